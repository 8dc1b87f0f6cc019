"""Generated box ships with three holds, small enough that all their stows can be listed."""

import math
import random
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from tests.reference.wall_sided import TABLES, WallSided
from tests.reference.worst import write_table

# She overhangs aft, so that her LCF is not amidships. Trimmed by the stern, she then reaches her
# summer displacement before her marks, and by the head she reaches her marks first.
HULL = WallSided(100.0, 10.0, (-6.0, 100.0), (18.0, 18.0))
DRAUGHTS = np.arange(2.0, 9.01, 0.25)
TRIMS = 0.5, 0.0, -1.0, -2.0
FLOOR = 1.2
HOLD_HEIGHT = 9.6
LEVELS = np.linspace(0, HOLD_HEIGHT, 25)
FILLED_MOMENT = 250.0
# The aft and forward ends, breadth and density of each tank. All are as high as the floor.
TANKS = {
    "FO": (0.0, 24.0, 10.0, 0.95),
    "A": (-6.0, 22.0, 8.0, 1.025),
    "M": (26.0, 70.0, 12.0, 1.025),
    "F": (70.0, 100.0, 10.0, 1.025),
}
# The limit that each kind of ship is drawn to run into.
KINDS = "marks", "shear", "bending", "heel", "intact", "weather", "trim", "mixed"


@dataclass(frozen=True)
class BoxTrader:
    holds: tuple  # the aft and forward ends and the breadth of each
    light: tuple  # mass, LCG and VCG
    summer_draught: float
    stowage_factor: float
    margin_percent: float
    house_height: float  # of a side that runs her whole length
    limits: np.ndarray  # columns of x, positive and negative shear, hogging and sagging


def generate(seed):
    draw = random.Random(f"trader {seed}")
    kind = KINDS[seed % len(KINDS)]

    def pick(usual, **by_kind):
        return round(draw.uniform(*by_kind.get(kind, usual)), 2)

    bulkheads = 8.0, float(draw.randrange(30, 38)), float(draw.randrange(60, 68)), 90.0
    holds = tuple(
        (aft, forward, pick((13, 16.5), heel=(16, 17.5), intact=(9, 11)))
        for aft, forward in pairwise(bulkheads)
    )
    light = (
        pick((4200, 5000), intact=(8500, 9500)),
        pick((42, 44.5), marks=(42, 46), intact=(45, 46.5), trim=(47, 52), mixed=(41, 48)),
        pick((5, 6), heel=(7.5, 8.6), intact=(5.9, 6.5), weather=(6.5, 8), mixed=(6.5, 8)),
    )
    shear = pick((25000, 30000), shear=(8000, 12000), mixed=(10000, 14000))
    bending = pick((400000, 500000), bending=(110000, 190000), mixed=(160000, 230000))
    limits = [
        [x, *(round(size * draw.uniform(0.9, 1.1)) for size in (shear, shear, bending, bending))]
        for x in bulkheads
    ]
    return BoxTrader(
        holds,
        light,
        summer_draught=pick((7.0, 7.5), intact=(8.3, 8.7)),
        stowage_factor=pick((1.15, 1.4), marks=(1.1, 1.25), intact=(1.1, 1.25)),
        margin_percent=draw.choice([0.0, 5.0, 5.0, 10.0]),
        house_height=pick((2, 4), weather=(22, 30)),
        limits=np.array(limits).T,
    )


def slack_moments(length, breadth, levels=LEVELS):
    """At each level: of a surface at 25° that is clear of floor and top, or meets one of them."""
    slope = math.tan(math.radians(25))
    room = np.minimum(levels, HOLD_HEIGHT + 0.15 - levels)
    triangle = breadth * room * (breadth / 2 - np.sqrt(2 * breadth * room / slope) / 3)
    return 1.12 * length * np.where(room > breadth * slope / 2, breadth**3 * slope / 12, triangle)


def write(ship, folder):
    mass, lcg, vcg = ship.light
    roof = HULL.depth + ship.house_height
    text = (
        'format = 1\n[ship]\nname = "Trader"\nkeel_laid = 2020-01-01\nlength_bp = 100.0\n'
        f"breadth = 18.0\ndepth = 10.0\nsummer_draught = {ship.summer_draught}\n"
        f'[lightship]\nmass = {mass}\nlcg = {lcg}\nvcg = {vcg}\ndistribution = "lightship.csv"\n'
        f"[manual]\nstowage_factors = [{ship.stowage_factor}]\n"
        f"[planning]\nmargin_percent = {ship.margin_percent}\n"
        '[strength]\nlimits = "limits.csv"\n'
        f"[wind]\nprofile = [[-6, 0], [100, 0], [100, {roof}], [-6, {roof}]]\n"
        f"{TABLES}"
    )
    for number, (aft, forward, breadth) in enumerate(ship.holds, 1):
        floor = (forward - aft) * breadth
        middle = (aft + forward) / 2
        moments = slack_moments(forward - aft, breadth)
        rows = [
            (round(level, 2), level * floor, middle, FLOOR + level / 2, moment)
            for level, moment in zip(LEVELS, moments, strict=True)
        ]
        write_table(folder / f"{number}.csv", "sounding,volume,lcg,vcg,moment", rows)
        text += (
            f'[[holds]]\nid = "{number}"\naft = {aft}\nforward = {forward}\n'
            f'table = "{number}.csv"\nmoments_include_vertical_shift = true\n'
            f"filled_trimmed = {{ volume = {HOLD_HEIGHT * floor}, lcg = {middle}, "
            f"vcg = {FLOOR + HOLD_HEIGHT / 2}, moment = {FILLED_MOMENT} }}\n"
        )
    for key, (aft, forward, breadth, density) in TANKS.items():
        floor = (forward - aft) * breadth
        rows = [
            (level, level * floor, (aft + forward) / 2, 0, level / 2, floor * breadth**2 / 12)
            for level in (0, FLOOR / 2, FLOOR)
        ]
        write_table(folder / f"{key}.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
        contents = "fuel" if key == "FO" else "ballast"
        text += (
            f'[[tanks]]\nid = "{key}"\naft = {aft}\nforward = {forward}\n'
            f'contents = "{contents}"\ndensity = {density}\ntable = "{key}.csv"\n'
        )
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    write_table(folder / "lightship.csv", "aft,forward,mass,lcg", [(-6, 100, mass, lcg)])
    heading = "x,shear_positive,shear_negative,hogging,sagging"
    write_table(folder / "limits.csv", heading, ship.limits.T)
    HULL.write_tables(folder, DRAUGHTS, TRIMS)
