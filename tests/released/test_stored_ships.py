"""The examples and starters of release 0.2.1 still open, and give its figures."""

import json

import pytest

import manualgen
from tests.released.stored import RELEASE, condition_files

FIGURES = json.loads((RELEASE / "figures.json").read_text(encoding="utf-8"))
TOLERANCES = {
    "displacement": {"abs": 0.05},
    "cargo_mass": {"abs": 0.05},
    "lcg": {"abs": 0.001},
    "kg": {"abs": 0.001},
    "free_surface_moment": {"abs": 0.05},
    "kg_fluid": {"abs": 0.001},
    "km": {"abs": 0.005},
    "gm": {"abs": 0.005},
    "draught": {"abs": 0.005},
    "trim": {"abs": 0.005},
    "heeling_moment": {"rel": 0.001},
    "permissible_moment": {"rel": 0.001},
    "heel": {"abs": 0.01},
    "heel_limit": {"abs": 0.01},
    "residual_area": {"abs": 0.001},
    "flooding_angle": {"abs": 0.05},
    "deck_edge_angle": {"abs": 0.05},
}
# Figures that have been corrected beyond the tolerance, each with its reason
CORRECTED = {
    # Release 0.2.1 interpolated the angle in its tables. It is now found on the hull itself.
    ("examples/bulk-carrier", "wheat-arrival"): {"deck_edge_angle": 19.24},
    ("starters/geometry", "wheat-departure"): {"deck_edge_angle": 14.55},
}


@pytest.mark.parametrize("name", FIGURES)
def test_a_released_ship_gives_the_released_figures(name, tmp_path):
    ship = RELEASE / name
    conditions = manualgen.check_voyage(ship, condition_files(ship, tmp_path))
    assert [condition.id for condition in conditions] == list(FIGURES[name])
    for condition in conditions:
        expected = FIGURES[name][condition.id] | CORRECTED.get((name, condition.id), {})
        assert condition.complies is expected.pop("complies")
        for key, value in expected.items():
            close = pytest.approx(value, **TOLERANCES[key])
            assert getattr(condition, key) == close, (condition.id, key)
