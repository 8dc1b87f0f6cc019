"""The limits of KG, against the wall-sided formula and against a scan of KGs."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.loading.maximum_kg import IntactStates, kg_range
from tests.loading.test_weather import ANGLES, PROFILE, exposure
from tests.sampling import examples
from tests.ships import BREADTH, km


def state(knuckle, flooding, lever):
    """A ship with a KM of 9 m, whose form stops helping her at an angle of heel."""
    heel = np.radians(ANGLES)
    kn = np.sin(heel) * (9 - 4 * np.maximum(heel - math.radians(knuckle), 0))
    one = np.ones(1)
    return IntactStates(kn[None], 9 * one, 10 * one, flooding * one, 90 * one, exposure(lever))


def test_box_is_limited_by_the_area_to_30_degrees_or_by_gm(box):
    rows = box.compute().maximum_kg
    cosine = math.cos(math.radians(30))
    for row in rows:
        by_form = BREADTH**2 / 12 / row.draught * (1 / cosine + cosine - 2) / 2
        gm_for_area = (0.055 - by_form) / (1 - cosine)
        assert row.kg == pytest.approx(km(row.draught) - max(gm_for_area, 0.15), abs=0.002)
        if abs(gm_for_area - 0.15) > 0.002:
            assert row.governed_by == ("area_30" if gm_for_area > 0.15 else "intact_gm")
    assert {row.governed_by for row in rows} == {"area_30", "intact_gm"}


def test_a_condition_at_the_maximum_kg_passes_and_one_just_above_it_fails(box):
    box.append(f"\n[wind]\n{PROFILE}\npressure = 1000.0\n")
    box.edit("ship.toml", "[manual]", "[manual]\ndisplacements = [20000, 20500, 21000]")
    results = box.compute()
    row = next(row for row in results.maximum_kg if (row.trim, row.displacement) == (0, 20500))
    assert row.governed_by == "steady_heel"
    vcg = 7.0 + (row.kg - results.conditions[0].kg_fluid) * 20500 / 14000
    box.edit("ship.toml", "vcg = 7.0", f"vcg = {vcg}")
    assert box.check().weather.complies
    box.edit("ship.toml", f"vcg = {vcg}", f"vcg = {vcg + 0.001}")
    assert not box.check().weather.complies

    at_10_m = next(row for row in results.wind.rows if row.draught == 10)
    assert (at_10_m.area, at_10_m.displacement) == pytest.approx((1800, 20500))
    assert at_10_m.wind_lever == pytest.approx(results.conditions[0].weather.wind_lever)


@examples(8)
@given(st.floats(10, 50), st.floats(32, 60), st.floats(0.005, 0.3))
def test_every_kg_within_the_range_passes_and_the_next_above_it_fails(knuckle, flooding, lever):
    states = state(knuckle, flooding, lever)
    found = kg_range(states)
    lowest = np.nan_to_num(found.minimum, nan=3.0)
    assert all(states.meets(kg) for kg in np.linspace(lowest, found.maximum, 8))
    assert not states.meets(found.maximum + 0.001)


def test_a_stiff_ship_that_floods_early_has_a_minimum_kg_too():
    states = state(knuckle=60, flooding=32, lever=0.01)
    # At a light draught r is large, so a short period rolls her past the angle of flooding.
    states.exposure.draught[:] = 3.1
    found = kg_range(states)
    assert states.meets(found.minimum)
    assert not states.meets(found.minimum - 0.001)


def test_no_kg_serves_a_ship_that_floods_before_30_degrees():
    found = kg_range(state(knuckle=30, flooding=25, lever=0.01))
    assert (math.isnan(found.maximum[0]), found.governed_by) == (True, ("area_30_40",))
