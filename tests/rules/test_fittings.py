"""Values of A 11 to A 18, read from the Code or worked separately."""

import numpy as np
import pytest

from manualgen.rules.grain import fittings, one_side


@pytest.mark.parametrize(
    ("thickness", "span"), [(0.05, 2.5), (0.06, 3.0), (0.07, 3.5), (0.08, 4.0), (0.1, 5.0)]
)
def test_span_of_shifting_boards(thickness, span):
    assert fittings.greatest_board_span(thickness) == pytest.approx(span)


@pytest.mark.parametrize(
    ("span", "material", "modulus"),
    [(4.2, "steel", 133.2), (1.5, "steel", 53.28), (4.2, "wood", 1665)],
)
def test_uprights_3_m_apart_loaded_on_both_sides(span, material, modulus):
    assert fittings.upright_modulus(3, span, material) == pytest.approx(modulus)


@pytest.mark.parametrize(
    ("length", "angle", "spacing", "size"),
    [
        (3, 10, 4, (150, 100, 140)),
        (3, 11, 4, (150, 150, 165)),
        (5.5, 0, 2, (150, 150, 180)),
        (7, 0, 4, (200, 150, 190)),
        (7, 45, 4, (200, 150, 200)),
        (9, 0, 4, (200, 150, 215)),
        (3, 0, 4 * 1.1**4, (165, 110, 154)),
        (3, 46, 4, None),
        (9, 11, 4, None),
    ],
)
def test_shores(length, angle, spacing, size):
    assert fittings.shore_size(length, angle, spacing) == size


def test_bridging_stays_saucers_overstows_and_lashings():
    assert [fittings.shore_needs_bridging(length) for length in (6.9, 7)] == [False, True]
    assert fittings.stay_breaking_load(3, 2) == pytest.approx(88.2)
    saucer_depths = [fittings.saucer_depth(breadth) for breadth in (8, 13.7, 30)]
    assert saucer_depths == pytest.approx([1.2, 1.5, 1.8])
    assert [fittings.overstow_height(breadth) for breadth in (16, 24)] == [1.2, 1.5]
    assert fittings.lashings(24.6) == pytest.approx((11, 2.4))
    assert fittings.lashings(24.8) == pytest.approx((12, 2.2))


@pytest.mark.parametrize(
    ("direction", "height", "extent", "load", "reaction"),
    [
        ("longitudinal", 4, 5, 49.18, 50.1),
        (
            "longitudinal",
            2.25,
            2.5,
            (13.631 + 14.759 + 19.466 + 21.182) / 4,
            (44.5 + 46.7 + 45.4 + 47.6) / 4,
        ),
        ("longitudinal", 10, 9, 100 * (2.159 + 2.358) / 2, 50.2),
        ("longitudinal", 4, 11, None, 50.1),
        ("transverse", 3, 12, 28.684, 45.2),
        ("transverse", 4.5, 2, 34.274, 43.7),
        ("transverse", 10, 4, 144.4, 44.9),
        ("transverse", 10, 90, 185.9, 45.6),
    ],
)
def test_loads_and_reactions_on_one_side(direction, height, extent, load, reaction):
    assert one_side.load(direction, height, extent) == pytest.approx(load)
    assert one_side.upper_reaction(direction, height, extent) == pytest.approx(reaction)


@pytest.mark.parametrize("direction", ["longitudinal", "transverse"])
@pytest.mark.parametrize("extent", [2, 3, 4, 5, 6, 7, 8, 10])
def test_the_tables_meet_the_formulas_at_6_m(direction, extent):
    by_formula = one_side.load(direction, 6 + 1e-9, extent)
    assert one_side.load(direction, 6, extent) == pytest.approx(by_formula, rel=0.02)


def test_boards_and_uprights_on_one_side():
    assert one_side.distribution_factor(45) == pytest.approx(1.3)
    assert one_side.board_thickness(2, 41.836, 5, 1.21) == pytest.approx(0.044)
    assert one_side.upright_modulus(49, 5, 1.0, 2, 4, "steel") == pytest.approx(200)
    assert one_side.upright_modulus(31.4, 4, 1.2, 1, 2, "wood") == pytest.approx(300)


@pytest.mark.parametrize(
    ("name", "millimetres"),
    [
        ("HOUSING", 75),
        ("TEST_STRIP", 50),
        ("DUNNAGE_THICKNESS", 25),
        ("DUNNAGE_WIDTHS", (150, 300)),
        ("PLATFORM_BEARER_SPACING", 1200),
        ("PLATFORM_BOARD", 25),
        ("PLATFORM_GAP", 100),
        ("MIN_OVERSTOW", 1200),
        ("CLOTH_OVERLAP", 1800),
        ("FLOOR_THICKNESS", 25),
        ("FLOOR_WIDTHS", (150, 300)),
        ("SINGLE_FLOOR_THICKNESS", 50),
        ("BOTTOM_BEARER", (50, 150)),
        ("BOTTOM_BEARER_SPACING", 2400),
        ("LASHING_BEARER", (25, 150)),
        ("MESH_WIRE", 3),
        ("MESH_SQUARE", 150),
        ("MESH_OVERLAP", 75),
        ("LAYERED_MESH_SQUARE", 75),
        ("BOUNDARY_PLANK", (50, 150)),
        ("LASHING_PLANK", (25, 150)),
        ("END_LASHING", 300),
        ("LASHING_SPACING", 2400),
        ("WIRE_ROPE", 19),
        ("STRAP", (1.3, 50)),
        ("TURNBUCKLE", 32),
        ("SHACKLE", 25),
        ("ATTACHMENT_DEPTH", 450),
    ],
)
def test_sizes_are_the_codes(name, millimetres):
    assert np.multiply(getattr(fittings, name), 1000) == pytest.approx(millimetres)


def test_strengths_and_counts_are_the_codes():
    assert (fittings.BUNDLE_LINING, fittings.BUNDLE_LINING_WITH_LASHINGS) == (2687, 1344)
    assert (fittings.MESH_CLOTH, fittings.MESH_WIRE_STRENGTH) == (1344, 52)
    assert (fittings.STRAP_BREAKING_LOAD, fittings.CRIMP_SEALS, fittings.WIRE_CLIPS) == (49, 3, 4)
