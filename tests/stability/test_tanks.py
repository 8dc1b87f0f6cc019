import pytest


def test_a_printed_free_surface_moment_is_the_greatest_since_the_row_before(box):
    rows = [(0, 0, 50, 0, 0, 10), (0.9, 360, 50, 0, 0.45, 910), (2, 800, 50, 0, 1, 470)]
    box.table("tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    (tank,) = box.compute().tanks
    inertias = [fill.free_surface_moment / 1.025 for fill in tank.fills]
    assert inertias == pytest.approx([0, 210, 410, 610, 810, 910, 870, 790, 710, 630, 550])
    expected = (820, 910, 910 * 1.025 / (2050 * 11.5))
    assert (tank.mass, tank.inertia, tank.correction) == pytest.approx(expected)
