"""The box with three holds, fuel and ballast, and an exhaustive search on her.

The search uses closed forms alone.
"""

import math
from itertools import product

import numpy as np

from manualgen.assembly.read import read_ship
from manualgen.planning.files import requested_voyage
from tests.ships import BREADTH, LENGTH, SEA, SHIP_FILE, BoxShip

# The LCG, length and breadth of each hold. They are 14 m high from z = 2.
HOLDS = {
    "1": (78, 18, 13),
    "2": (52, 24, 14),
    "3": (25, 22, 12),
}
# The same of each tank. They are 2 m high from z = 0.
TANKS = {
    "FO": (45, 30, 14),
    "A": (15, 24, 10),
    "M": (50, 40, 6),
    "F": (85, 20, 10),
}
FUEL = 0.95
LEVELS = np.arange(0, 14.01, 0.5)


def slack_moment(length, breadth, sounding):
    """The moment of a box's surface at 25°.

    The surface is clear of floor and top, or cuts off a triangle against one of them.
    """
    slope = math.tan(math.radians(25))
    room = np.minimum(sounding, 14.15 - sounding)
    triangle = breadth * room * (breadth / 2 - np.sqrt(2 * breadth * room / slope) / 3)
    return 1.12 * length * np.where(room > breadth * slope / 2, breadth**3 * slope / 12, triangle)


class Trader(BoxShip):
    def __init__(self, folder):
        super().__init__(folder)
        self.hull(trims=(0.5, 0, -1))
        text = SHIP_FILE[: SHIP_FILE.index("[[holds]]")]
        text = text.replace("stowage_factors = []", "stowage_factors = [1.3]")
        for key, (lcg, length, breadth) in HOLDS.items():
            rows = [
                (s, s * length * breadth, lcg, 2 + s / 2, slack_moment(length, breadth, s))
                for s in LEVELS
            ]
            self.table(f"{key}.csv", "sounding,volume,lcg,vcg,moment", rows)
            volume = 14 * length * breadth
            text += (
                f'[[holds]]\nid = "{key}"\ntable = "{key}.csv"\n'
                "moments_include_vertical_shift = true\n"
                f"filled_trimmed = {{ volume = {volume}, lcg = {lcg}, vcg = 9, moment = 200 }}\n"
            )
        for key, (lcg, length, breadth) in TANKS.items():
            text += self.tank(key, lcg, length, breadth)
        (folder / "ship.toml").write_text(text, encoding="utf-8")

    def tank(self, key, lcg, length, breadth, tcg=0):
        rows = [
            (s, s * length * breadth, lcg, tcg, s / 2, length * breadth**3 / 12) for s in (0, 1, 2)
        ]
        self.table(f"{key}.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
        contents, density = ("fuel", FUEL) if key == "FO" else ("ballast", SEA)
        return (
            f'[[tanks]]\nid = "{key}"\ncontents = "{contents}"\n'
            f'density = {density}\ntable = "{key}.csv"\n'
        )

    def lightship(self, mass, lcg, vcg):
        self.edit(
            "ship.toml",
            "mass = 14000.0\nlcg = 50.0\nvcg = 7.0",
            f"mass = {mass}\nlcg = {lcg}\nvcg = {vcg}",
        )

    def planning(self, text):
        self.edit("ship.toml", "[manual]", f"[planning]\n{text}\n[manual]")

    def voyage(self):
        """The plan for the first stowage factor, and its conditions."""
        ship = read_ship(self.folder)
        voyage = requested_voyage(ship, ship.manual.stowage_factors[0], None, untrimmed=False)
        return voyage.plan, list(voyage.conditions)


def liquid(key, share):
    """Mass, its two moments, the free surface moment, and no heeling moment."""
    lcg, length, breadth = TANKS[key]
    density = FUEL if key == "FO" else SEA
    mass = share * 2 * length * breadth * density
    surface = density * length * breadth**3 / 12 * (0 < share < 0.98)
    return np.array([mass, mass * lcg, mass * share, surface, 0])


def most_cargo(light, factor, above=0.0):
    """The most cargo of every stow with soundings 0.2 m apart; 0 if none is `above` this mass.

    Each ballast tank is empty, half full or full throughout.

    The residual area is left out, which can only let more stows pass.
    """
    stows = np.zeros((1, 5))
    for lcg, length, breadth in HOLDS.values():
        soundings = np.append(np.arange(0, 14.01, 0.2), 14)
        slack = np.interp(soundings[:-1], LEVELS, slack_moment(length, breadth, LEVELS))
        moments = np.append(slack, 200)
        mass = soundings * length * breadth / factor
        rows = np.column_stack(
            [mass, mass * lcg, mass * (2 + soundings / 2), 0 * mass, moments / factor]
        )
        stows = (stows[:, None] + rows).reshape(-1, 5)
    heaviest = SEA * LENGTH * BREADTH * 11.5 - light[0]
    stows = stows[(stows[:, 0] > above) & (stows[:, 0] <= heaviest)]
    best = 0.0
    sin = math.sin(math.radians(12))
    tan = math.tan(math.radians(12))
    lightship = np.array([light[0], light[0] * light[1], light[0] * light[2], 0, 0])
    for shares in product((0, 0.5, 1), repeat=3):
        ship = lightship + sum(map(liquid, "AMF", shares))
        left = stows[stows[:, 0] > best]
        for fuel in (1, 0.97, 0.1):
            mass, longitudinal, vertical, surface, heeling = (left + ship + liquid("FO", fuel)).T
            draught = mass / (SEA * LENGTH * BREADTH)
            kg = vertical / mass
            bm = BREADTH**2 / 12 / draught
            longitudinal_gm = LENGTH**2 / 12 / draught - kg + draught / 2
            trim = LENGTH * (longitudinal / mass - 50) / longitudinal_gm
            gm = draught / 2 + bm - kg - surface / mass
            stable = (gm >= 0.3) & (sin * (gm + bm * tan**2 / 2) >= 0.94 * heeling / mass)
            within_limits = (draught >= 8.5) & (draught <= 11.5) & (trim >= -1) & (trim <= 0.5)
            left = left[stable & within_limits]
        best = left[:, 0].max(initial=best)
    return best
