"""An invented bulk carrier of nine holds and 100,000 tonnes deadweight, with a voyage for her."""

import math
from itertools import pairwise

import numpy as np
from large_ships import write_csv

LENGTH = 250.0
HALF_BREADTH = 20.0
DEPTH = 20.4
TANK_TOP = 2.2
BILGE_RADIUS = 2.0
BULKHEADS = [34.0 + 22 * number for number in range(10)]
SHIP = f"""\
format = 1
[ship]
name = "Nine holds"
keel_laid = 2026-02-09
length_bp = {LENGTH}
breadth = {2 * HALF_BREADTH}
depth = {DEPTH}
summer_draught = 14.2
[lightship]
mass = 17000.0
lcg = 117.0
vcg = 11.5
distribution = "lightship.csv"
[planning]
least_trim = -3.5
greatest_trim = 0.0
least_draught_aft = 7.0
weights = [{{ name = "Crew and stores", mass = 250.0, lcg = 30.0, vcg = 21.0 }}]
[hull]
offsets = "offsets.csv"
[strength]
limits = "strength-limits.csv"
[load_line]
keel_thickness = 0.02
[wind]
profile = [[0, 0], [250, 0], [250, 24], [234, 24], [234, 22.6], [32, 22.6], [32, 40], [12, 40],
  [12, {DEPTH}], [0, {DEPTH}]]
[[openings]]
name = "Engine room ventilator"
x = 20.0
y = 11.0
z = 27.0
"""
LIGHTSHIP = (0, 250, 14500, 130.0), (6, 34, 2000, 18.5), (34, 232, 500, 134.0)
VOYAGE = """\
[tanks]
FO1P = { percent = 96 }
FO1S = { percent = 96 }
FO2P = { percent = 80 }
FO2S = { percent = 80 }
GO = { percent = 90 }
FWP = { percent = 100 }
FWS = { percent = 100 }

[consumption]
fuel = 42.0
fresh_water = 9.0

[[ports]]
name = "River port"
water_density = 1.0
greatest_draught = 13.9

[[ports]]
name = "First discharge"
days = 21

[[ports]]
name = "Second discharge"
days = 5
zone = "winter"
water_density = 1.015
greatest_draught = 12.0

[[ports]]
name = "Third discharge"
days = 4
greatest_draught = 10.5

[[parcels]]
grain = "Wheat"
stowage_factor = 1.25
mass = 28000.0
discharge = "First discharge"

[[parcels]]
grain = "Barley"
stowage_factor = 1.45
mass = 22000.0
discharge = "Second discharge"

[[parcels]]
grain = "Maize"
stowage_factor = 1.35
"""


def half_breadth(x, z):
    """Her run is finer at the keel than on deck, and her entrance is an ellipse."""
    run = 60 - 30 * z / DEPTH
    transom = 0.7 * (z / DEPTH) ** 2
    aft = 1 - (1 - transom) * max(1 - x / run, 0) ** 2
    forward = math.sqrt(1 - max((x - 218) / 32, 0) ** 2)
    bilge = BILGE_RADIUS - math.sqrt(BILGE_RADIUS**2 - max(BILGE_RADIUS - z, 0) ** 2)
    return round((HALF_BREADTH - bilge) * aft * forward, 3)


def side(x):
    """The half breadth of a hold."""
    return round(half_breadth(x, TANK_TOP) - 0.3, 2)


def hold_outline(x):
    hopper = [[round(side(x) - 5, 2), TANK_TOP], [side(x), 7.2]]
    return [[0, TANK_TOP], *hopper, [side(x), 13.2], [9, 19.6], [9, DEPTH], [0, DEPTH]]


def bottom_outline(x):
    return [[0, 0], [round(side(x) - 2, 2), 0], [side(x), TANK_TOP], *hold_outline(x)[2::-1]]


def topside_outline(x):
    return [[side(x), 13.2], [side(x), DEPTH], [9, DEPTH], [9, 19.6]]


def sections(key, outline, ends):
    rows = ", ".join(f"{{ x = {x}, {key} = {outline(x)} }}" for x in ends)
    return f"sections = [{rows}]"


def hold(number, aft, forward):
    return (
        f'[[holds]]\nid = "{number}"\nspecially_suitable = true\n'
        f"{sections('half_outline', hold_outline, (aft, forward))}\n"
        f"[[holds.hatches]]\naft = {aft + 3.5}\nforward = {forward - 3.5}\nbreadth = 18.0\n"
        "coaming_top = 22.0\nside_girder_depth = 0.8\nend_beam_depth = 1.0\ncover_void = 0.05\n"
    )


def tank(key, contents, density, shape):
    return f'[[tanks]]\nid = "{key}"\ncontents = "{contents}"\ndensity = {density}\n{shape}\n'


def pair(key, contents, density, shape):
    port = tank(f"{key}P", contents, density, shape)
    return port + tank(f"{key}S", contents, density, f'mirror_of = "{key}P"')


def box(**faces):
    return "box = { " + ", ".join(f"{face} = {at}" for face, at in faces.items()) + " }"


def write(folder):
    """Her files, and voyage.toml."""
    stations = [*range(0, 60, 4), 60, 100, 140, 180, *range(218, 251, 2)]
    levels = [0, 0.3, 1, 2, 4, 7, 10, 13, 16, 18, DEPTH]
    offsets = [(x, z, half_breadth(x, z)) for x in stations for z in levels]
    write_csv(folder / "offsets.csv", ("x", "z", "half_breadth"), offsets)
    write_csv(folder / "lightship.csv", ("aft", "forward", "mass", "lcg"), LIGHTSHIP)
    moments = np.interp(BULKHEADS, (0, 75, 175, 250), (6e5, 2.6e6, 2.6e6, 6e5)).round()
    limits = [(x, 55000, 55000, m, 0.9 * m) for x, m in zip(BULKHEADS, moments, strict=True)]
    headings = "x", "shear_positive", "shear_negative", "hogging", "sagging"
    write_csv(folder / "strength-limits.csv", headings, limits)

    text = SHIP
    for number, (forward, aft) in enumerate(pairwise(reversed(BULKHEADS)), 1):
        text += hold(number, aft, forward)
        for key, outline in (("DB", bottom_outline), ("TS", topside_outline)):
            shape = sections("outline", outline, (aft, forward))
            text += pair(f"{key}{number}", "ballast", 1.025, shape)
    text += tank("FP", "ballast", 1.025, box(aft=238, top=15))
    text += tank("AP", "ballast", 1.025, box(forward=8, top=15))
    text += pair("FO1", "fuel", 0.97, box(aft=24, forward=34, starboard=10, bottom=12, top=20))
    text += pair("FO2", "fuel", 0.97, box(aft=14, forward=24, starboard=10, bottom=12, top=20))
    text += tank("GO", "fuel", 0.86, box(aft=22, forward=32, starboard=-4, port=4, top=2))
    text += pair("FW", "fresh_water", 1.0, box(forward=8, starboard=6, bottom=17, top=20))
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    (folder / "voyage.toml").write_text(VOYAGE, encoding="utf-8")
