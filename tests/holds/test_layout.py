"""The section and plan of the barge's hold, against the dimensions in her ship file."""

import numpy as np
import pytest

from manualgen.assembly.read import read_ship
from manualgen.holds.layout import hold_layout
from manualgen.holds.secured import unsecured_voids


def layout_of(folder):
    ship = read_ship(folder.folder)
    return hold_layout(ship.holds["1"], ship)


def test_the_section_goes_through_the_hatch_and_has_both_datums(barge):
    layout = layout_of(barge)
    assert (layout.x, layout.breadth) == pytest.approx((25, 20))
    assert (layout.sounding_datum, layout.ullage_datum) == pytest.approx((1.5, 13.2))
    (hatch,) = layout.section_hatches
    assert (hatch.starboard, hatch.port, hatch.deck) == pytest.approx((-5, 5, 12))
    assert (hatch.side_girder_foot, hatch.end_beam_foot) == pytest.approx((11.2, 11.4))


@pytest.mark.parametrize(("continued", "ends"), [("true", (10, 40)), ("false", (16, 34))])
def test_side_girders_reach_the_bulkheads_only_if_they_continue(barge, continued, ends):
    barge.edit("ship.toml", "girders_continue = true", f"girders_continue = {continued}")
    layout = layout_of(barge)
    assert np.ptp(layout.plan, axis=0) == pytest.approx((30, 20))
    (hatch,) = layout.plan_hatches
    assert hatch.end_beams == (((16, -5), (16, 5)), ((34, -5), (34, 5)))
    assert [(girder[0][0], girder[-1][0]) for girder in hatch.side_girders] == [ends, ends]


def test_a_hold_from_tables_has_no_layout(box):
    assert layout_of(box) is None


def test_the_voids_of_a_secured_hold_begin_at_an_ullage_too(barge):
    ship = read_ship(barge.folder)
    (step,) = unsecured_voids(ship, ship.holds["1"])
    assert step.sounding + step.ullage == pytest.approx(13.2 - 1.5)
