"""Densities, units and axes that a title or a heading states."""

import pytest

from manualgen.errors import InputError
from tests.readers.table_text import figures, read
from tests.readers.tables import xlsx


def first(rows, *columns):
    return pytest.approx(figures(rows, *columns)[0])


@pytest.mark.parametrize(
    "text",
    [
        "Density of water = 1.000 t/m3\nT,Δ,TPC\n1,720,7.2",
        "Specific gravity:,1.0\nT,Δ,TPC\n1,720,7.2",
        "Water density,1000,kg/m3\nT,Δ,TPC\n1,720,7.2",
        "Hydrostatics in fresh water\nT,Δ,TPC\n1,720,7.2",
        "T,Δ,TPC\n1,720,7.2\nDensity 1.000",
        "T,Δ,TPC\n1,720,7.2\nAll values are for water of density 1.000 t/m3",
        "Fresh water; trim 0 m\nT,Δ,TPC\n1,720,7.2",
        "T,Δ,TPC\nTrim 0 m; density 1.000\n1,720,7.2",
        "T,Displ. (1.000 t/m3),TPC\n1,720,7.2",
        "T,Displ FW (1.000),Displ SW (1.025),TPC\n1,720,738,7.38",
        ",Density 1.000,,\nT,Vol,Δ,TPC\n1,720,720,7.2",
        "Fresh water allowance 95 mm\nT,Δ,TPC\n1,738,7.38",
        "T,Δ,TPC\n1,738,7.38\nIn water of density 1.000 she lies deeper by the allowance",
        "Specific gravity = 1.025; (Density = 1.025 tonne/m^3)\nT,Δ,TPC\n1,738,7.38",
    ],
)
def test_masses_of_water_come_out_in_sea_water(text):
    assert first(read(text, "hydrostatics"), "displacement", "tpc") == [738, 7.38]


@pytest.mark.parametrize(
    "text", ["T,Displ (FW)\n1,720", "T,DISPFW\n1,720", ",Fresh water,\nT,Vol,Δ\n1,720,720"]
)
def test_a_heading_for_fresh_water_asks_for_its_density(text):
    with pytest.raises(InputError, match=r"fresh water.*density = 1\.000"):
        figures(read(text, "hydrostatics"), "displacement")
    assert first(read(text, "hydrostatics", density=1.0), "displacement") == [738]


def test_the_name_of_a_sheet_is_a_title():
    book = xlsx({"FW, draughts in cm": [["T", "Δ"], [100, 720]]})
    assert first(read(book, "hydrostatics"), "draught", "displacement") == [1, 738]


@pytest.mark.parametrize(
    "text",
    [
        "volume,FSM tonne.m\n60,153",
        "volume,Max. FSM (t·m)\n60,153",
        "volume,FSM [m4]\n60,180",
        "volume,IT,FSM (t-m)\n60,180,1",
        "Density 1.025\nvolume,FSM (tm)\n60,184.5",
        "volume,FSM (t.m) at SG 1.0\n60,180",
        "volume,Weight,FSM M.-MT\n60,54,162",
        "volume,SG,FSM (tm)\n60,0.9,162",
    ],
)
def test_a_free_surface_moment_is_turned_into_an_inertia(text):
    # The surface is 10 m by 6 m, so its inertia is 10 × 6³ / 12.
    assert first(read(text, "tank", tank_density=0.85), "inertia") == [180]


def test_a_grain_moment_in_tonne_metres_needs_its_stowage_factor():
    text = "volume,Heeling moment (t·m)\n360,1200"
    with pytest.raises(InputError, match=r"not m⁴.*stowage_factor"):
        figures(read(text, "hold"), "moment")
    assert first(read(text, "hold", stowage_factor=1.25), "moment") == [1500]
    assert first(read(f"S.F. = 1.25 m3/t\n{text}", "hold"), "moment") == [1500]


@pytest.mark.parametrize(
    "text",
    [
        "LCG from midships (+ve aft) m,TCG (+ stbd)\n10,-2",
        "LCG aft of midships,TCG (-ve port)\n10,-2",
        '"LCG from MS (+ fwd, - aft)",TCG\n-10,2',
        "LCG aft of FP,TCG\n40,2",
        "LCG from midships,TCG\n10 A,2",
        "LCG from zero pt. (+ve fwd) m,TCG\n20,2",
        "LCG is measured from midships and positive aft; TCG positive to starboard\nLCG,TCG\n10,-2",
        "LCG,TCG\n-10,2\nLCG is negative aft of midships",
        "Trim is positive aft\nLCG,TCG\n20,2",
        "All dimensions in mm\nLCG,TCG\n20000,2000",
    ],
)
def test_centres_are_read_in_the_axes_that_the_table_states(text):
    assert first(read(text, "tank"), "lcg", "tcg") == [20, 2]


@pytest.mark.parametrize(
    ("text", "column", "says"),
    [
        ("LCG from midships,V\n10,1", "lcg", 'x_origin = "midships"'),
        ("LCG (+aft),V\n5,1", "lcg", "origin that is not stated"),
        ("V,FSM\n1,153", "inertia", "may be in m⁴ or in t·m"),
        ("Density 0.85 or density 0.99\nV,FSM tm\n1,153", "inertia", "several densities"),
        ("All dimensions in feet\nsounding,V\n1,100", "volume", "has no unit"),
        ("Calibration (cm)\nsounding,V\n100,1", "sounding", 'title says "in cm"'),
    ],
)
def test_half_a_statement_is_refused(text, column, says):
    with pytest.raises(InputError, match=says):
        figures(read(text, "tank", tank_density=0.85), column)
