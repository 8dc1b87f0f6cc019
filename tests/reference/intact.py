"""The IS Code's A 2.2 and A 2.3, and the load lines, plainly. It shares no code with the product.

A curve is GZ at close angles from 0°, joined by straight lines. Angles are in degrees.
"""

import math
from dataclasses import dataclass

import numpy as np

LEAST = {
    "area_30": 0.055,
    "area_40": 0.09,
    "area_30_40": 0.03,
    "gz_30": 0.2,
    "angle_of_greatest_gz": 25.0,
    "gm": 0.15,
}
X1 = {
    2.4: 1.0,
    2.5: 0.98,
    2.6: 0.96,
    2.7: 0.95,
    2.8: 0.93,
    2.9: 0.91,
    3.0: 0.9,
    3.1: 0.88,
    3.2: 0.86,
    3.4: 0.82,
    3.5: 0.8,
}
X2 = {0.45: 0.75, 0.5: 0.82, 0.55: 0.89, 0.6: 0.95, 0.65: 0.97, 0.7: 1.0}
K = {0: 1.0, 1: 0.98, 1.5: 0.95, 2: 0.88, 2.5: 0.79, 3: 0.74, 3.5: 0.72, 4: 0.7}
S = {6: 0.1, 7: 0.098, 8: 0.093, 12: 0.065, 14: 0.053, 16: 0.044, 18: 0.038, 20: 0.035}


@dataclass(frozen=True)
class Curve:
    angles: np.ndarray
    gz: np.ndarray
    gm: float
    flooding_angle: float
    deck_edge_angle: float

    def at(self, angles):
        return np.sign(angles) * np.interp(np.abs(angles), self.angles, self.gz)

    def area_over(self, lever, start, end):
        angles = np.linspace(start, max(start, end), 1001)
        return float(np.trapezoid(self.at(angles) - lever, np.radians(angles)))

    def top(self):
        """The angle of the greatest GZ, by a parabola through the three points round it."""
        index = int(np.argmax(self.gz))
        if index in (0, len(self.gz) - 1):
            return float(self.angles[index])
        near = slice(index - 1, index + 2)
        square, linear, _ = np.polyfit(self.angles[near], self.gz[near], 2)
        return float(-linear / (2 * square))

    def crossings(self, lever):
        """Each angle at which GZ passes the lever, upwards first."""
        over = self.gz - lever
        before = np.flatnonzero((over[:-1] < 0) != (over[1:] < 0))
        share = over[before] / (over[before] - over[before + 1])
        return (self.angles[before] + share * np.diff(self.angles)[before]).tolist()


@dataclass(frozen=True)
class Exposed:
    """A ship in the wind. `area` is that above the water, and `centre` is its z."""

    displacement: float
    kg: float
    draught: float
    length: float
    breadth: float
    block: float
    area: float
    centre: float
    bilge_keel_area: float = 0.0
    sharp_bilge: bool = False
    pressure: float = 504.0


def general(curve):
    end = min(40.0, curve.flooding_angle)
    gz_30 = None
    if curve.flooding_angle >= 30:
        last = min(curve.flooding_angle, curve.angles[-1])
        gz_30 = float(curve.at(np.linspace(30, last, 1001)).max())
    figures = {
        "area_30": curve.area_over(0, 0, min(30.0, end)),
        "area_40": curve.area_over(0, 0, end),
        "area_30_40": curve.area_over(0, 30, end),
        "gz_30": gz_30,
        "angle_of_greatest_gz": curve.top(),
    }
    judged = figures | {"gm": curve.gm}
    met = [judged[key] is not None and judged[key] >= least for key, least in LEAST.items()]
    return figures | {"complies": all(met)}


def weather(curve, ship):
    arm = ship.centre - ship.draught / 2
    lever = ship.pressure * ship.area * arm / (1000 * 9.81 * ship.displacement)
    figures = dict.fromkeys(["steady_heel", "roll_angle", "area_a", "area_b"])
    figures |= {"wind_lever": lever, "complies": False}
    if steady := curve.crossings(lever):
        figures["steady_heel"] = steady[0]
    if curve.gm <= 0:
        return figures
    roll = figures["roll_angle"] = roll_angle(ship, curve.gm)
    gust = curve.crossings(1.5 * lever)
    if not gust:
        return figures
    end = min(50.0, curve.flooding_angle, curve.angles[-1], *gust[1:2])
    figures["area_a"] = -curve.area_over(1.5 * lever, steady[0] - roll, gust[0])
    figures["area_b"] = curve.area_over(1.5 * lever, gust[0], end)
    heel_is_met = steady[0] <= min(16.0, 0.8 * curve.deck_edge_angle)
    figures["complies"] = heel_is_met and figures["area_b"] >= figures["area_a"]
    return figures


def roll_angle(ship, gm):
    ratio = ship.breadth / ship.draught
    period = 2 * (0.373 + 0.023 * ratio - 0.00043 * ship.length) * ship.breadth / math.sqrt(gm)
    r = 0.73 + 0.6 * (ship.kg - ship.draught) / ship.draught
    k = _read(K, 100 * ship.bilge_keel_area / (ship.length * ship.breadth))
    if ship.sharp_bilge:
        k = 0.7
    return 109 * k * _read(X1, ratio) * _read(X2, ship.block) * math.sqrt(r * _read(S, period))


def draught_allowed(summer, zone, density, displacement, tpc, length):
    """`displacement` and `tpc` are those at the summer draught, in sea water."""
    winter = summer - summer / 48
    mark = {
        "summer": summer,
        "tropical": summer + summer / 48,
        "winter": winter,
        "winter_north_atlantic": winter - 0.05 if length <= 100 else winter,
    }[zone]
    allowance = displacement / (40 * tpc) / 100
    return mark + allowance * (1.025 - density) / 0.025


def _read(table, value):
    return float(np.interp(value, list(table), list(table.values())))
