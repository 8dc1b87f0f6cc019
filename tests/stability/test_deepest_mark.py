"""The tables from a hull's shape reach her tropical fresh-water mark, however low her freeboard."""

import numpy as np
import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.loading.moment_steps import row_displacements
from tests.prisms import Hull

BOX = {x: [(10, 0), (10, 12)] for x in (0, 50, 100)}


@pytest.mark.parametrize(
    ("summer", "assigned", "mark"),
    [
        # By rule, a box is allowed 1/48 of her draught in the tropics and 1/40 in fresh water.
        (11.1, "", 11.1 * (1 + 1 / 48 + 1 / 40)),
        (11.35, "", 11.35 * (1 + 1 / 48 + 1 / 40)),
        (11.0, "tropical_draught = 11.4\nfresh_water_allowance = 0.35", 11.75),
    ],
)
def test_a_box_with_little_freeboard_can_be_loaded_to_it(tmp_path, summer, assigned, mark):
    Hull(tmp_path, BOX, manual="stowage_factors = []").append(f"[load_line]\n{assigned}\n")
    ship = tmp_path / "ship.toml"
    ship.write_text(ship.read_text().replace("= 10.5", f"= {summer}"))
    load = 100 * 20 * (mark - 0.001) - 3000
    condition = tmp_path / "condition.toml"
    condition.write_text(
        'id = "c"\nstage = "departure"\nzone = "tropical"\nwater_density = 1.0\n'
        f'weights = [{{ name = "Load", mass = {load}, lcg = 50.0, vcg = 4.0 }}]\n'
    )
    found = manualgen.check(ship, condition)
    assert found.draught == pytest.approx(mark - 0.001, abs=1e-4)
    assert found.load_line.complies


def test_the_permissible_moments_reach_it_too(tmp_path):
    Hull(tmp_path, BOX)
    rows = row_displacements(read_ship(tmp_path), np.zeros(1), ())
    assert rows[-1] >= 1.025 * 100 * 20 * 10.5 * (1 + 1 / 48 + 1 / 40)
