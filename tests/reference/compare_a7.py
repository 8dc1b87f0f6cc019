"""The product against the second calculation of A 7, on generated prisms.

`python -m tests.reference.compare_a7 300` tries 300 ships, and exits with 1 if a bound is missed.
"""

import random
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path

import numpy as np

import manualgen
from tests.reference.a7 import Afloat, under_water

LENGTH = 100.0
SEA = 1.025
KINDS = ("shallow box", "box", "deep box", "flared", "chined", "low freeboard")
BOUNDS = {
    "arm of a condition, too high (mm)": 1.0,
    "arm in the table, too high (mm)": 1.0,
    "arm interpolated in the table, too high (tolerances)": 1.0,
    "arm, too low (% or mm)": 2.0,  # whichever figure is the less
    "heel, too small (°)": 0.02,
    "heel, too great (°)": 0.1,
    "area, too great (mm·rad)": 0.5,
    "area, too small (mm·rad)": 1.0,
    "limit angle (°)": 0.01,
    "wrong verdicts": 0,
    "verdicts at odds with the permissible moment": 0,
}
SHIP_FILE = """\
format = 1
[ship]
name = "Prism"
keel_laid = 2020-01-01
length_bp = 100.0
breadth = {breadth}
depth = {depth}
summer_draught = {draught}
[lightship]
mass = {light}
lcg = 50.0
vcg = {vcg}
[manual]
stowage_factors = []
trims = [0.0]
[hull]
offsets = "offsets.csv"
{openings}
"""
HOLD = """\
[[holds]]
id = "{id}"
filled_trimmed = {{ volume = 10.0, lcg = 50.0, vcg = {vcg}, moment = {moment} }}
[[conditions]]
id = "{id}"
stage = "departure"
holds = {{ {id} = {{ state = "filled_trimmed", stowage_factor = 1.25 }} }}
weights = [{{ name = "Load", mass = {mass}, lcg = 50.0, vcg = {load_vcg} }}]
"""


@dataclass(frozen=True)
class Prism:
    side: list  # points (y, z) from the keel up to the deck edge
    draught: float
    opening: tuple | None

    @property
    def section(self):
        return [*self.side, *((-y, z) for y, z in reversed(self.side))]

    def displacement(self, draught):
        return SEA * LENGTH * under_water(self.section, 0.0, draught)[0]

    def afloat(self, displacement):
        return Afloat(self.section, displacement / SEA / LENGTH, self.side[-1], self.opening)


def generate(seed):
    draw = random.Random(seed).uniform
    kind = KINDS[seed % len(KINDS)]
    half = round(draw(6, 14), 2)
    ratio = {"shallow box": draw(0.15, 0.3), "deep box": draw(0.7, 1.0)}.get(kind, draw(0.35, 0.7))
    depth = round(2 * half * ratio, 2)
    side = [(half, 0.0), (half, depth)]
    if kind == "flared":
        side = [(round(half * draw(0.6, 0.9), 2), 0.0), (half, depth)]
    if kind == "chined":
        chine = (half, round(depth * draw(0.1, 0.5), 2))
        side = [(round(half * draw(0.1, 0.8), 2), 0.0), chine, (half, depth)]
    share = draw(0.88, 0.95) if kind == "low freeboard" else draw(0.6, 0.85)
    opening = (round(half * draw(0.1, 0.95), 2), round(depth + draw(0.3, 2.5), 2))
    return Prism(side, round(share * depth, 2), opening if draw(0, 1) < 0.6 else None)


def write(prism, states, folder):
    """`states` are a displacement, a KG and a heeling arm each. Each gets a hold of its own."""
    half, depth = prism.side[-1]
    light = round(0.25 * prism.displacement(prism.draught), 1)
    vcg = 0.6 * depth
    openings = "no_openings_below_40_degrees = true"
    if prism.opening:
        openings = '[[openings]]\nname = "Vent"\nx = 50.0\ny = {}\nz = {}'.format(*prism.opening)
    sizes = {"breadth": 2 * half, "depth": depth, "draught": prism.draught}
    text = SHIP_FILE.format(light=light, vcg=vcg, openings=openings, **sizes)
    for index, (mass, kg, arm) in enumerate(states):
        load = mass - light - 8.0
        load_vcg = (mass * kg - (light + 8.0) * vcg) / load
        moment = arm * mass * 1.25
        text += HOLD.format(id=f"c{index}", vcg=vcg, moment=moment, mass=load, load_vcg=load_vcg)
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    rows = [f"{x},{z},{y}" for x in (0, 50, 100) for y, z in prism.side]
    (folder / "offsets.csv").write_text("\n".join(["x,z,half_breadth", *rows]) + "\n")


class Comparison:
    """The worst of each figure, with the seed that gave it."""

    def __init__(self):
        self.worst = dict.fromkeys(BOUNDS, (0.0, None))
        self.counts = Counter()
        self.seed = None

    @property
    def misses(self):
        return {name: found for name, found in self.worst.items() if found[0] > BOUNDS[name]}

    def try_ship(self, seed, folder):
        self.seed = seed
        prism = generate(seed)
        draw = random.Random(-seed - 1)
        states = []
        references = []
        for _ in range(3):
            mass = prism.displacement(prism.draught) * draw.uniform(0.5, 1.0)
            afloat = prism.afloat(mass)
            kg = _telling_kg(afloat, prism.side[-1][1], draw)
            permissible = afloat.permissible_arm(kg)
            states.append((mass, kg, max(permissible or 0.05, 0.01) * draw.uniform(0.7, 1.2)))
            references.append((afloat, permissible))
        write(prism, states, folder)
        results = manualgen.compute(folder)
        for found, state, reference in zip(results.conditions, states, references, strict=True):
            self._condition(found, *state, *reference)
        self._table(prism, results, draw)

    def _note(self, name, value):
        if value > self.worst[name][0]:
            self.worst[name] = (float(value), self.seed)

    def _arms(self, where, found, expected):
        """None is no grain at all."""
        self._note(f"arm {where}, too high (mm)", 1000 * ((found or 0.0) - (expected or 0.0)))
        lack = (expected or 0.0) - (found or 0.0)
        self._note("arm, too low (% or mm)", lack / max(0.001, (expected or 0) / 100))

    def _condition(self, found, mass, kg, arm, afloat, permissible):
        self.counts[f"conditions governed by {found.governed_by}"] += 1
        expected = afloat.judge(kg, arm)
        moment = found.permissible_moment
        self._arms("of a condition", moment and moment / mass, permissible)
        self._note("limit angle (°)", abs((found.flooding_angle or 90) - afloat.flooding_angle))
        self._note("limit angle (°)", abs((found.deck_edge_angle or 90) - afloat.deck_edge_angle))
        # Beyond the limit of heel the curves may barely touch, and the angle is then ill defined.
        if expected.heel is not None and expected.heel <= found.heel_limit:
            self._note("heel, too small (°)", expected.heel - found.heel)
            self._note("heel, too great (°)", found.heel - expected.heel)
            self._note("area, too great (mm·rad)", 1000 * (found.residual_area - expected.area))
            if expected.area < 0.15 and "lesser_shift_fails" not in [n.code for n in found.notices]:
                self._note("area, too small (mm·rad)", 1000 * (expected.area - found.residual_area))
        complies = permissible is not None and arm <= permissible
        # The product may fail a ship as far within her limit as its arm may be too low.
        spare = (permissible or 0.0) - arm
        is_clear = spare < -0.001 or spare > max(0.002, 0.02 * arm)
        wrong = is_clear and found.complies != complies
        self._note("wrong verdicts", wrong)
        within = moment is not None and found.heeling_moment <= moment
        self._note("verdicts at odds with the permissible moment", found.complies != within)

    def _table(self, prism, results, draw):
        rows = defaultdict(dict)
        for cell in results.permissible_moments:
            rows[cell.displacement][cell.kg] = cell
        masses = sorted(rows)
        low = draw.randrange(len(masses) - 1)
        afloat = prism.afloat(masses[low])
        cells = list(rows[masses[low]].values())
        by_area = [cell for cell in cells if cell.governed_by == "residual_area" and cell.moment]
        for cell in [*draw.sample(cells, 2), *draw.sample(by_area, min(2, len(by_area)))]:
            self.counts[f"cells governed by {cell.governed_by}"] += 1
            moment = cell.exact_moment or cell.moment
            arm = moment and moment / cell.displacement
            self._arms("in the table", arm, afloat.permissible_arm(cell.kg))
        warned = sum(n.values["moment"] for n in results.notices if n.code == "coarse_moments")
        self.counts["tables that warn of their steps"] += bool(warned)
        self._between(prism, rows[masses[low]], rows[masses[low + 1]], warned, draw)

    def _between(self, prism, lower, upper, warned, draw):
        """As a master reads it, in the last columns that both rows have figures in."""
        kgs = [kg for kg in lower if lower[kg].moment is not None and upper[kg].moment is not None]
        if len(kgs) < 2:
            return
        first = draw.randrange(max(len(kgs) - 4, 0), len(kgs) - 1)
        pair = kgs[first : first + 2]
        ends = [lower[kgs[0]].displacement, upper[kgs[0]].displacement]
        mass = draw.uniform(*ends)
        kg = draw.uniform(*pair)
        by_row = [np.interp(kg, pair, [row[key].moment for key in pair]) for row in (lower, upper)]
        expected = (prism.afloat(mass).permissible_arm(kg) or 0.0) * mass
        tolerance = max(0.01 * expected, 0.001 * mass, warned)
        self.counts["interpolations"] += 1
        excess = np.interp(mass, ends, by_row) - expected
        self._note("arm interpolated in the table, too high (tolerances)", excess / tolerance)


def _telling_kg(afloat, depth, draw):
    """Mostly just under the KG at which she can carry no grain, where the area governs."""
    low = 0.3 * depth
    high = min(afloat.km, 1.5 * depth)
    for _ in range(8):
        middle = (low + high) / 2
        if afloat.judge(middle, 0.0).complies:
            low = middle
        else:
            high = middle
    return max(low - depth * draw.uniform(-0.01, 0.3) * draw.random(), 0.3 * depth)


def main(count, first=0):
    comparison = Comparison()
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(first, first + count):
            comparison.try_ship(seed, Path(folder))
    for name, (value, seed) in comparison.worst.items():
        print(f"{name}: {value:.3f}, at most {BOUNDS[name]} (seed {seed})")
    for name, number in sorted(comparison.counts.items()):
        print(f"{name}: {number}")
    return int(bool(comparison.misses))


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:] or ["300"])))
