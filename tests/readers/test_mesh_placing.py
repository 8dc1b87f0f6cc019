"""A misplaced hull is refused with options that put her right."""

import re
import tomllib

import numpy as np
import pytest

from manualgen.errors import InputError, Place
from manualgen.schemas.conventions import Conventions
from manualgen.ship.dimensions import check_hull
from tests.readers.meshes import BOX, ghs, measures, particulars, read, refusal, text_stl
from tests.readers.test_ghs import FEET, hull
from tests.readers.test_mesh_repair import FINE, PORT, at, joined, without
from tests.readers.test_modelled_hulls import SHARD, box

OPEN_HALF = without(without(PORT, 1, 0), 2, 12)
DOME = box((80, 90), (-1, 1), (-2, 0))


def followed(data, **options):
    """The hull that is read with the options that her refusal suggests."""
    keys = re.search(r"give the file (.*?)\.( |$)", refusal(data, **options))[1]
    options |= tomllib.loads(f"options = {{ {keys} }}")["options"]
    if isinstance(options.get("conventions"), dict):
        options["conventions"] = Conventions(**options["conventions"])
    triangles, _ = read(data, **options)
    check_hull(triangles, particulars(), Place("ship.toml"))
    return triangles


MISPLACED = {
    "a model": (FINE / 40, {}),
    "a model in millimetres": (FINE * 1000 / 32, {"unit": "mm"}),
    "an open half of a model": (OPEN_HALF / 40, {}),
    "from midships and the waterline": (at(FINE, -50, 0, -8.4), {}),
    "from the side": (at(FINE, 0, 10, 0), {}),
    "a model, far away": (at(FINE, 731, -55, 20) / 25, {}),
    "in millimetres, from the bow": (at(FINE, -100, 0, 0) * 1000, {}),
    "in feet, declared as metres": (FINE * FEET, {"unit": "m"}),
    "a wrong scale and shift": (FINE / 40, {"scale": 20.0, "shift": [3.0, 0.0, 1.0]}),
    "in millimetres, with a far shard": (joined(FINE, SHARD) * 1000, {}),
    "in other axes": (
        at(FINE, -50, 0, 0) / 40,
        {"ships_conventions": Conventions(x_positive="aft")},
    ),
}


@pytest.mark.parametrize("kind", MISPLACED)
def test_the_suggested_options_give_the_hull(kind):
    triangles, options = MISPLACED[kind]
    assert measures(followed(text_stl(triangles), **options)) == pytest.approx(BOX, abs=1e-3)


@pytest.mark.parametrize("data", [hull(scale=FEET / 40), hull(ends=(130, 230)), hull(scale=1000)])
def test_the_suggested_options_give_a_ghs_hull(data):
    assert measures(followed(ghs(data))) == pytest.approx(BOX, abs=1e-3)


def test_heights_from_the_foot_of_a_dome_are_refused():
    triangles = followed(text_stl(at(joined(FINE, DOME), 0, 0, 2)))
    assert np.unique(triangles[:, :, 2])[[0, -1]] == pytest.approx((-2, 12))


def test_a_keel_is_left_below_the_base_line_by_a_shift_along_her():
    triangles = followed(text_stl(at(joined(FINE, box((0, 100), (-1, 1), (-1, 0))), -50, 0, 0)))
    assert np.unique(triangles[:, :, 2])[[0, -1]] == pytest.approx((-1, 12))


def test_a_keel_may_run_below_the_base_line_but_the_bottom_may_not():
    check_hull(joined(FINE, box((0, 100), (-1, 1), (-2, 0))), particulars(), Place("ship.toml"))
    with pytest.raises(InputError, match=r"from z = -2\.00"):
        check_hull(box((0, 100), (-10, 10), (-2, 12)), particulars(), Place("ship.toml"))


def test_a_hull_that_lies_on_her_side_is_named_as_such():
    assert "with z up" in refusal(text_stl(FINE[:, :, [0, 2, 1]]))


def test_no_scale_is_suggested_for_a_ship_that_is_a_little_larger():
    triangles, _ = read(text_stl(FINE * 1.2))
    assert measures(triangles)[0] == pytest.approx(BOX[0] * 1.2**3)
