"""Spreads, their shear and bending, and the greatest per cent, against beam theory."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from manualgen.numeric import floats
from manualgen.rules.spreads import Spread, divided, over_extent, through, total
from manualgen.rules.strength import Envelope, greatest_bending, greatest_shear

G = 9.81


def envelope(*rows):
    return Envelope(*floats(rows).T)


def curves_of(load, limits, intervals=400):
    grid = np.linspace(limits.x[0], limits.x[-1], intervals + 1)
    return load.curves(np.union1d(load.knots, np.append(grid, limits.x)))


@st.composite
def items(draw):
    """A mass, its LCG, and its extent or None."""
    aft = draw(st.integers(0, 90))
    length = draw(st.integers(0, 100 - aft))
    lcg = aft + length * draw(st.integers(0, 20)) / 20
    return draw(st.integers(1, 1000)), lcg, (aft, aft + length) if length else None


def afloat(weights):
    """The weights, on a buoyancy that balances them."""
    weight = total([over_extent(*item) for item in weights])
    buoyancy = over_extent(weight.mass, weight.moment / weight.mass, (-10, 110))
    return total([weight, buoyancy.times(-1)])


@pytest.mark.parametrize(
    ("lcg", "trapezium"),
    [
        (16, (10, 22, 10, 10)),
        (17, (10, 22, 5, 15)),
        (14, (10, 22, 20, 0)),
        (12, (10, 16, 40, 0)),
        (21, (19, 22, 0, 80)),
    ],
)
def test_a_load_is_a_trapezium_or_a_triangle_from_the_nearer_end(lcg, trapezium):
    assert over_extent(120, lcg, (10, 22)).trapezia[0] == approx(trapezium)


@pytest.mark.parametrize("extent", [None, (10, 10), (10, 22)])
def test_a_load_without_length_is_a_point(extent):
    assert over_extent(120, 10, extent).points.tolist() == [[10, 120]]


def test_the_forces_of_a_triangle_are_those_of_a_cantilever():
    shear, bending = over_extent(90, 20, (0, 30)).forces([40, -1, 15])
    assert shear == approx([90 * G, 0, 22.5 * G])
    assert bending == approx([90 * G * 20, 0, 22.5 * G * 5])


@given(st.lists(items(), min_size=1, max_size=6))
def test_forward_of_all_loads_the_forces_are_their_weight_and_its_moment(weights):
    shear, bending = total([over_extent(*item) for item in weights]).forces([120])
    assert shear[0] == approx(G * sum(mass for mass, _, _ in weights))
    assert bending[0] == approx(G * sum(mass * (120 - lcg) for mass, lcg, _ in weights))


def test_a_correction_is_a_linear_function_of_x():
    # A triangle of 2 x t/m on 0 to 1, times 1 + x, has a mass of 5/3 and a moment of 7/6.
    triangle = divided(over_extent(1, 2 / 3, (0, 1)), longest=0.05)
    fitted = triangle.fitted(mass=5 / 3, lcg=0.7)
    assert (fitted.mass, fitted.moment) == approx((5 / 3, 7 / 6))
    assert fitted.forces([0.5])[0] == approx(G * (0.5**2 + 2 * 0.5**3 / 3), rel=2e-3)


def test_a_correction_reaches_point_loads():
    fitted = Spread(points=floats([(0, 10), (10, 10)])).fitted(mass=40, lcg=7.5)
    assert fitted.points[:, 1] == approx([10, 30])


def test_no_correction_makes_a_weight_negative_or_moves_a_point():
    assert through(floats([0, 30]), floats([1, 1])).fitted(30, 21) is None
    assert over_extent(5, 10, None).fitted(5, 11) is None
    assert Spread().fitted(5, 11) is None


def test_each_value_takes_the_limit_of_its_own_sign():
    limits = envelope((0, 100, 50), (10, 200, 150))
    assert limits.percent([5, 5], [75, -75]) == approx([50, 75])


def test_a_peak_between_the_knots_is_not_missed():
    # A beam on two supports sags by w l² / 8.
    supports = Spread(points=floats([(0, -50), (100, -50)]))
    load = total([over_extent(100, 50, (0, 100)), supports])
    limits = envelope((0, 1, G * 1250), (100, 1, G * 1250))
    assert greatest_bending(curves_of(load, limits, intervals=3), limits).percent >= 100
    peak = greatest_bending(curves_of(load, limits, intervals=399), limits)
    assert 100 <= peak.percent < 100.001
    assert (peak.x, peak.limit) == approx((50, -G * 1250), abs=0.1)


@pytest.mark.parametrize("rows", [(0, 100), (50, 100), (0, 50)])
@pytest.mark.parametrize(("positive", "negative"), [(100, 200), (200, 100)])
def test_both_sides_of_a_point_load_count_even_at_an_end_row(rows, positive, negative):
    limits = envelope(*((x, G * positive, G * negative) for x in rows))
    peak = greatest_shear(curves_of(afloat([(100, 50, None)]), limits), limits)
    assert (peak.x, peak.percent) == approx((50, 50))
    assert (peak.value > 0) == (positive < negative)


def test_nothing_is_judged_beyond_the_rows():
    limits = envelope((80, G * 100, G * 100), (100, G * 100, G * 100))
    peak = greatest_shear(curves_of(afloat([(100, 50, None)]), limits), limits)
    assert (peak.x, peak.percent) == approx((80, 25))


@given(st.lists(items(), min_size=1, max_size=6), st.integers(1, 12))
def test_the_greatest_per_cent_is_never_understated_by_the_grid(weights, intervals):
    load = afloat(weights)
    limits = envelope((3, 2000, 900), (41, 9000, 8000), (97, 700, 3000))
    xs = np.linspace(3, 97, 3001)
    for greatest, values in zip((greatest_shear, greatest_bending), load.forces(xs), strict=True):
        sampled = limits.percent(xs, values).max()
        assert greatest(curves_of(load, limits, intervals), limits).percent >= sampled - 1e-6


@given(st.lists(items(), min_size=1, max_size=6))
def test_a_mirror_image_has_the_same_bending_and_the_opposite_shear(weights):
    images = [
        (mass, 100 - lcg, extent and (100 - extent[1], 100 - extent[0]))
        for mass, lcg, extent in weights
    ]
    xs = np.arange(0.123, 100, 7)
    shear, bending = afloat(weights).forces(xs)
    image_shear, image_bending = afloat(images).forces(100 - xs)
    assert image_shear == approx(-shear, abs=1e-5)
    assert image_bending == approx(bending, abs=1e-3)
