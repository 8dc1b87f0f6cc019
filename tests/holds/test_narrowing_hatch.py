"""A hatch that narrows, against closed forms and against sums of strips of even breadth."""

import numpy as np
import pytest
from scipy.integrate import quad

from manualgen.assembly.compartments import shortened
from manualgen.errors import InputError, Place
from manualgen.geometry import mesh
from manualgen.holds.ballast import with_trunks
from manualgen.holds.checks import check_hatches, check_specially_suitable
from manualgen.holds.combination import CombinationStates
from manualgen.holds.states import HoldStates
from manualgen.holds.sums import Sums
from manualgen.ship.model import Compartment
from manualgen.ship.shapes import HoldShape
from tests.shapes import BOX, T25, hold, wedge

NO_GIRDERS = {"side_girder_depth": 0, "end_beam_depth": 0}


def box(breadth, floor=0, top=6):
    return [[0, floor], [breadth / 2, floor], [breadth / 2, top], [0, top]]


def coaster(top=6):
    """20 m at a breadth of 11 m, then 12 m that narrow to 7.6 m; all hatch, and 7 m high."""
    common = NO_GIRDERS | {"breadth": 11, "coaming_top": 7}
    return hold(
        [(0, box(11, top=top)), (20, box(11, top=top)), (32, box(7.6, top=top))],
        common | {"aft": 0, "forward": 20},
        common | {"aft": 20, "forward": 32, "breadth_forward": 7.6},
    )


def along_coaster(per_metre):
    return 20 * per_metre(11) + quad(per_metre, 7.6, 11)[0] * 12 / 3.4


@pytest.mark.parametrize("top", [6, 7], ids=["to the deck", "with the trunk"])
def test_a_box_coaster_has_the_closed_forms(top):
    shape = coaster(top)
    check_hatches(shape, Place(""))
    check_specially_suitable(shape, Place(""))
    states = HoldStates(shape)
    filled = states.trimmed_figures()
    assert filled.volume == pytest.approx(7 * along_coaster(lambda b: b))
    assert filled.moment == pytest.approx(along_coaster(lambda b: wedge(0.15 * b, b / 2)))
    assert states.trimmed_void()[0] == pytest.approx(0.15 * along_coaster(lambda b: b))
    slack = Sums.total(states.partly_filled(np.array([3.5])))
    assert slack.moments[:, 0] == pytest.approx(along_coaster(lambda b: b**3 * T25 / 12))
    assert mesh.signed_volume(with_trunks(shape)) == pytest.approx(filled.volume)


def test_a_compartment_has_the_breadths_at_its_bulkheads():
    part = shortened(coaster(), Compartment("1", 26, 32, ("A",)))
    assert HoldStates(part).trimmed_figures().volume == pytest.approx(7 * 6 * (9.3 + 7.6) / 2)


def test_a_bulkhead_just_beyond_the_knuckle_invents_no_deck():
    part = shortened(coaster(), Compartment("1", 0, 20.6, ("A",)))
    area = 20 * 11 + 0.6 * (11 + 10.83) / 2
    assert HoldStates(part).trimmed_figures().volume == pytest.approx(7 * area)


def test_a_hatch_that_narrows_less_than_its_hold_is_refused():
    hatch = {"aft": 0, "forward": 12, "breadth": 11, "breadth_forward": 8}
    with pytest.raises(InputError, match="wider than its hold"):
        check_hatches(hold([(0, box(11)), (12, box(7.6))], hatch), Place(""))


def by_portion(breadths, divisions=(), dispensation=False):
    """The volume and the moments of every state, shape (aft end, hatch and forward end; 12)."""
    hatch = {"aft": 12, "forward": 15, "breadth": breadths[0], "breadth_forward": breadths[1]}
    plain = hold([(11, BOX), (16, BOX)], hatch | {"girders_continue": True}, divisions=divisions)
    states = HoldStates(
        HoldShape(plain.space, plain.hatches, plain.divisions, dispensation=dispensation)
    )
    levels = np.array([9.7, 10.6])
    parts = zip(
        states.filled_trimmed,
        states.filled_untrimmed,
        states.partly_filled(levels),
        states.partly_filled_untrimmed(levels),
        strict=True,
    )
    return np.array(
        [np.hstack([[one.volume, one.moments[0]] for one in sums]).ravel() for sums in parts]
    )


def mean_of_strips(figures_at, low, high):
    """The mean over the breadths from `low` to `high`, by Gauss's rule of three points."""
    points, weights = np.polynomial.legendre.leggauss(3)
    return weights @ [figures_at(b) for b in (low + high + points * (high - low)) / 2] / 2


@pytest.mark.parametrize(
    "options", [{}, {"dispensation": True}, {"divisions": [{"y": 1, "aft": 12, "bottom": 5}]}]
)
def test_every_state_is_the_sum_of_strips_with_hatches_of_even_breadth(options):
    aft_end, hatch, forward_end = by_portion((12, 9), **options)
    strips = mean_of_strips(lambda breadth: by_portion((breadth, breadth), **options)[1], 9, 12)
    assert hatch == pytest.approx(strips, rel=2e-3)
    assert aft_end == pytest.approx(by_portion((12, 12), **options)[0])
    assert forward_end == pytest.approx(by_portion((9, 9), **options)[2])


def test_a_combination_is_the_sum_of_strips_too():
    def figures(aft, forward):
        hatch = {"aft": 0, "forward": 6, "breadth": 12}
        narrowing = {"breadth": aft, "breadth_forward": forward, "coaming_top": 6.5}
        upper = hold([(x, box(20, 6.5, 10)) for x in (0, 6)], hatch)
        lower = hold([(x, box(20)) for x in (0, 6)], hatch | narrowing)
        states = CombinationStates([upper, lower])
        filled = states.trimmed_figures()
        slack = Sums.total(states.partly_filled(np.array([7.0])))
        return [filled.volume, filled.moment, slack.volume[0], slack.moments[0, 0]]

    strips = mean_of_strips(lambda breadth: figures(breadth, breadth), 9, 12)
    assert figures(12, 9) == pytest.approx(strips, rel=2e-3)


def test_the_plan_shows_the_hatch_narrowing(barge):
    barge.edit("ship.toml", "breadth = 10.0", "breadth = 10.0\nbreadth_forward = 6.0")
    results = barge.compute()
    assert set(results.arrangement.hatches[0].plan) == {(16, -5), (16, 5), (34, -3), (34, 3)}
    assert results.holds[0].filled_trimmed.volume == pytest.approx(6300 + 18 * 8 * 1.2)
