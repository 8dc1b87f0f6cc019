"""The product against the second calculation of shear and bending, on generated ships.

`python -m tests.reference.compare_strength 200` tries 200 ships, and exits with 1 if a bound is
missed. Even seeds have a hull shape, and odd ones have Bonjean tables.
"""

import random
import sys
from dataclasses import dataclass

import numpy as np

import manualgen
from tests.reference.wall_sided import SEA, TABLES, WallSided
from tests.reference.worst import run, write_table

BOUNDS = {
    "shear at a row (% of the limit)": 0.3,
    "bending at a row (% of the limit)": 0.3,
    "greatest shear (% of the limit)": 0.3,
    "greatest bending (% of the limit)": 0.3,
    "wrong verdicts": 0,
}
LENGTH = 100.0
DEPTH = 11.0
FLOOR = 1.5
SHIP_FILE = """\
format = 1
[ship]
name = "Girder"
keel_laid = 2020-01-01
length_bp = 100.0
breadth = {breadth}
depth = 11.0
summer_draught = 8.5
[lightship]
mass = {mass}
lcg = {lcg}
vcg = 5.5
distribution = "lightship.csv"
[manual]
stowage_factors = []
trims = {trims}
[strength]
limits = "limits.csv"
"""
OFFSETS = '[hull]\noffsets = "offsets.csv"\nno_openings_below_40_degrees = true\n'


@dataclass(frozen=True)
class Loaded:
    """A space or a weight: its text in each file, its tonnes by slice, and its VCG."""

    in_ship: str
    in_condition: str
    load: np.ndarray
    vcg: float


def generate_hull(draw):
    breadth = round(draw.uniform(15, 20), 1)
    stations = -round(draw.uniform(0, 5), 1), 6.0, 12.0, 30.0, 50.0, 70.0, 88.0, 94.0, 100.0
    aft = draw.uniform(0.3, 1)
    forward = draw.uniform(0.1, 1)
    shares = aft, (aft + 2) / 3, 1, 1, 1, 1, 1, (forward + 2) / 3, forward
    return WallSided(LENGTH, DEPTH, stations, tuple(round(breadth * s, 2) for s in shares))


def lightship(hull, draw, folder):
    """Her stated mass and LCG differ a little from those of her items."""
    girder = hull.girder
    items = [(hull.stations[0], 100.0, round(draw.uniform(3500, 4500)), draw.uniform(47, 51))]
    for _ in range(4):
        aft = round(draw.uniform(0, 85), 1)
        length = round(draw.uniform(2, 15), 1)
        lcg = aft + length * draw.uniform(0.1, 0.9)
        items.append((aft, round(aft + length, 1), round(draw.uniform(20, 200)), lcg))
    write_table(folder / "lightship.csv", "aft,forward,mass,lcg", items)
    load = sum(girder.spread(mass, aft, forward, lcg) for aft, forward, mass, lcg in items)
    mass = load.sum() * draw.uniform(0.992, 1.008)
    return girder.fitted(load, mass, girder.centre(load) + draw.uniform(-0.4, 0.4))


def shaped_hold(key, aft, forward, girder, draw):
    """It tapers, and has a hatch trunk that holds grain when it is filled."""
    halves = round(draw.uniform(4.5, 7), 1), round(draw.uniform(4.5, 7), 1)
    sections = ", ".join(
        f"{{ x = {x}, half_outline = [[0, {FLOOR}], [{y}, {FLOOR}], [{y}, 11], [0, 11]] }}"
        for x, y in zip((aft, forward), halves, strict=True)
    )
    in_ship = (
        f'[[holds]]\nid = "{key}"\nsections = [{sections}]\n'
        f"[[holds.hatches]]\naft = {aft + 2}\nforward = {forward - 6}\nbreadth = 7.0\n"
        "coaming_top = 12.5\nside_girder_depth = 0.5\nend_beam_depth = 0.5\n"
    )
    step = girder.x[1] - girder.x[0]
    breadths = 2 * np.interp(girder.x, (aft, forward), halves) * girder.between(aft, forward)
    if draw.random() < 0.5:
        height = draw.uniform(2, 8)
        load = breadths * height * step / 1.5
        state = f'state = "partly_filled", mass = {load.sum()}'
        vcg = FLOOR + height / 2
    else:
        below = breadths * (DEPTH - FLOOR)
        trunk = 7.0 * 1.5 * girder.between(aft + 2, forward - 6)
        load = (below + trunk) * step / 1.5
        state = 'state = "filled_trimmed"'
        vcg = np.average([6.25, 11.75], weights=[below.sum(), trunk.sum()])
    return Loaded(in_ship, f"holds.{key} = {{ {state}, stowage_factor = 1.5 }}\n", load, vcg)


def tabulated_hold(key, aft, forward, girder, draw):
    volume = round((forward - aft) * draw.uniform(60, 120))
    lcg = aft + (forward - aft) * draw.uniform(0.42, 0.58)
    in_ship = (
        f'[[holds]]\nid = "{key}"\naft = {aft}\nforward = {forward}\n'
        f"filled_trimmed = {{ volume = {volume}, lcg = {lcg}, vcg = 6.0, moment = 300.0 }}\n"
    )
    in_condition = f'holds.{key} = {{ state = "filled_trimmed", stowage_factor = 1.5 }}\n'
    return Loaded(in_ship, in_condition, girder.spread(volume / 1.5, aft, forward, lcg), 6.0)


def wedge_tank(girder, draw):
    """Its floor rises 3 m aft, so that a low filling covers only a part of its length."""
    sections = ", ".join(
        f"{{ x = {x}, outline = [[-2, {z}], [2, {z}], [2, 6], [-2, 6]] }}"
        for x, z in ((2.0, 4.0), (12.0, 1.0))
    )
    in_ship = f'[[tanks]]\nid = "W"\ncontents = "ballast"\ndensity = 1.0\nsections = [{sections}]\n'
    level = draw.uniform(2, 5.8)
    depths = np.maximum(level - np.interp(girder.x, (2, 12), (4, 1)), 0) * girder.between(2, 12)
    load = 4 * depths * (girder.x[1] - girder.x[0])
    vcg = np.average(level - depths / 2, weights=load)
    return Loaded(in_ship, f"tanks.W = {{ mass = {load.sum()} }}\n", load, vcg)


def tabulated_tank(girder, draw, folder):
    """Its centre moves forward as it fills, from outside the middle third."""
    rows = [(s, 40 * s, 90.5 + 0.6 * s, 0, s / 2, 80) for s in range(6)]
    write_table(folder / "tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    _, volume, lcg, _, vcg, _ = draw.choice(rows[1:])
    in_ship = (
        '[[tanks]]\nid = "T"\ncontents = "ballast"\ndensity = 1.0\n'
        'aft = 89.0\nforward = 98.0\ntable = "tank.csv"\n'
    )
    load = girder.spread(volume, 89, 98, lcg)
    return Loaded(in_ship, f"tanks.T = {{ mass = {volume} }}\n", load, vcg)


def weight(girder, draw, has_extent):
    """A point weight never stands on a row of the limits, where its shear has two values."""
    mass = round(draw.uniform(20, 250))
    lcg = draw.randrange(15, 85) + 0.505
    text = f'[[weights]]\nname = "Deck cargo"\nmass = {mass}\nlcg = {lcg}\nvcg = 12.0\n'
    if not has_extent:
        return Loaded("", text, girder.point(mass, lcg - 0.001), 12.0)
    aft = round(lcg - draw.uniform(1, 10), 1)
    forward = round(lcg + draw.uniform(1, 10), 1)
    text += f"aft = {aft}\nforward = {forward}\n"
    return Loaded("", text, girder.spread(mass, aft, forward, lcg), 12.0)


def limits(rows, draw, folder):
    """Columns of x, positive and negative shear, hogging and sagging."""
    scale = draw.uniform(0.5, 1.5)
    table = []
    for x in rows:
        taper = min(1, 0.3 + min(x, 100 - x) / 40)
        sizes = 12000, 12000, 200000 * taper, 200000 * taper
        table.append([x, *(round(scale * size * draw.uniform(0.8, 1.2)) for size in sizes)])
    write_table(folder / "limits.csv", "x,shear_positive,shear_negative,hogging,sagging", table)
    return np.array(table).T


def try_ship(seed, folder, worst):
    draw = random.Random(seed)
    hull = generate_hull(draw)
    girder = hull.girder
    has_shape = seed % 2 == 0
    light = lightship(hull, draw, folder)
    bulkheads = 13.0, float(draw.randrange(34, 42)), float(draw.randrange(58, 66)), 87.0
    table = limits((5.0, *bulkheads, 95.0), draw, folder)
    holds = [
        draw.choice([shaped_hold, tabulated_hold])(key, *bulkheads[key - 1 : key + 1], girder, draw)
        for key in (1, 2, 3)
    ]
    others = [wedge_tank(girder, draw), tabulated_tank(girder, draw, folder)]
    others += [weight(girder, draw, has_extent) for has_extent in (False, True)]
    aboard = draw.choice([holds, holds, holds[::2], holds[1:2]]) + others
    density = draw.choice([SEA, SEA, 1.0, 1.015])

    total = light + sum(each.load for each in aboard)
    mass = total.sum()
    kg = (5.5 * light.sum() + sum(each.vcg * each.load.sum() for each in aboard)) / mass
    draught, trim = hull.float_at(mass / density, girder.centre(total), kg)
    areas = hull.areas(girder.x, draught, trim)
    trims = np.floor(trim) + np.array([-0.5, 0.5, 1.5])
    if has_shape:
        hull.write_offsets(folder)
    else:
        hull.write_tables(folder, np.round(draught) + np.arange(-1, 1.1, 0.5), trims)
        areas = np.interp(girder.x, hull.stations, hull.areas(hull.stations, draught, trim))
    shear, bending = girder.forces(total - girder.fitted(areas, mass, girder.centre(total)))

    text = SHIP_FILE.format(
        breadth=max(hull.breadths),
        mass=light.sum(),
        lcg=girder.centre(light),
        trims=trims.tolist(),
    )
    text += OFFSETS if has_shape else TABLES
    text += "".join(each.in_ship for each in holds + others)
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    text = f'id = "c"\nstage = "departure"\nwater_density = {density}\n'
    text += "".join(each.in_condition for each in aboard)
    (folder / "c.toml").write_text(text, encoding="utf-8")
    _compare(
        manualgen.check(folder, folder / "c.toml").strength, girder, shear, bending, table, worst
    )


def _compare(found, girder, shear, bending, table, worst):
    rows = table[0]
    greatest = 0.0
    for name, curve, columns in (("shear", shear, table[1:3]), ("bending", bending, table[3:5])):
        ours = np.array([getattr(station, name) for station in found.stations])
        errors = np.abs(ours - np.interp(rows, girder.edges, curve)) / columns.min(axis=0)
        worst.note(f"{name} at a row (% of the limit)", 100 * errors.max())
        percent = girder.percent(curve, rows, *columns)
        error = abs(getattr(found, f"{name}_percent") - percent)
        worst.note(f"greatest {name} (% of the limit)", error)
        greatest = max(greatest, percent)
    worst.counts[f"strength {'met' if found.complies else 'failed'}"] += 1
    worst.note("wrong verdicts", abs(greatest - 100) > 0.3 and found.complies != (greatest < 100))


if __name__ == "__main__":
    sys.exit(run(try_ship, BOUNDS, *map(int, sys.argv[1:] or ["200"])))
