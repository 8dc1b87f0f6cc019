"""A box barge, 100 by 20 by 13 m, in pieces that a test can leave out or spoil."""

from pathlib import Path

from manualgen.assembly.read import read_despite_faults
from manualgen.files.sources import Sources
from manualgen.previewing.notes import notes_of
from manualgen.previewing.understanding import understood

PARTICULARS = """format = 1
[ship]
name = "Barge"
keel_laid = 1990-01-01
length_bp = 100.0
breadth = 20.0
depth = 13.0
summer_draught = 8.0
"""
LIGHTSHIP = "[lightship]\nmass = 3000.0\nlcg = 48.0\nvcg = 6.5\n"
HULL = '[hull]\noffsets = "offsets.csv"\nno_openings_below_40_degrees = true\n'
TABULATED_HULL = """[hull]
no_openings_below_40_degrees = true
[hull.tables]
hydrostatics = "hydrostatics.csv"
"""
HOLD = """[[holds]]
id = "A"
sections = [
  { x = 10.0, half_outline = [[0, 1.5], [9, 1.5], [9, 12], [0, 12]] },
  { x = 40.0, half_outline = [[0, 1.5], [9, 1.5], [9, 12], [0, 12]] },
]
[[holds.hatches]]
aft = 16.0
forward = 34.0
breadth = 10.0
coaming_top = 13.2
side_girder_depth = 0.8
end_beam_depth = 0.6
"""
TABULATED_HOLD = """[[holds]]
id = "B"
table = "hold.csv"
length = 30.0
moments_include_vertical_shift = true
filled_trimmed = { volume = 5400.0, lcg = 65.0, vcg = 6.5, moment = 300.0 }
"""
TANK = """[[tanks]]
id = "DB"
contents = "ballast"
density = 1.025
box = { aft = 10.0, forward = 40.0, top = 1.5 }
"""
TABULATED_TANKS = "".join(
    f'[[tanks]]\nid = "{key}"\nname = "{name}"\ncontents = "fuel"\ndensity = 0.9\n'
    'table = "tanks.csv"\n'
    for key, name in (("F1", "Fuel port"), ("F2", "Fuel starboard"))
)
WHOLE = PARTICULARS + LIGHTSHIP + HULL + HOLD + TABULATED_HOLD + TANK + TABULATED_TANKS


def offsets(length=100):
    return "x,z,half_breadth\n" + "".join(f"{x},{z},10\n" for x in (0, length) for z in (0, 13))


def hydrostatics(lcb=50):
    rows = [
        f"{t},{2050 * t},{t / 2},{t / 2 + 100 / (3 * t):.3f},{lcb},{lcb},20.5,170.8\n"
        for t in range(2, 11)
    ]
    return "draught,displacement,kb,km,lcb,lcf,tpc,mct\n" + "".join(rows)


def hold_table(moment=7000):
    """Of a box 30 m long and 18 m broad."""
    rows = [f"{s},{540 * s},65,{1.5 + s / 2},{moment * s * (10 - s) / 25}\n" for s in range(10)]
    return "sounding,volume,lcg,vcg,moment\n" + "".join(rows)


def tank_tables(port=5):
    rows = [
        f"{key},{s},{20 * s},90,{tcg},{s / 2},27\n"
        for key, tcg in (("F1", port), ("F2", -port))
        for s in range(7)
    ]
    return "id,sounding,volume,lcg,tcg,vcg,inertia\n" + "".join(rows)


def write(folder: Path, text: str, **tables: str) -> Path:
    files = {
        "offsets": offsets(),
        "hydrostatics": hydrostatics(),
        "hold": hold_table(),
        "tanks": tank_tables(),
    }
    for name, table in (files | tables).items():
        (folder / f"{name}.csv").write_text(table)
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    return folder


def read(folder: Path, text: str, **tables: str):
    """The ship as it is drawn, and the notes on it."""
    sources = Sources(write(folder, text, **tables))
    reading = read_despite_faults(sources, "ship.toml")
    reading.warn_of_slips()
    warnings = sources.warnings
    ship = understood(reading)
    return ship, notes_of(reading, warnings, ship)
