"""A 7 for a prism at level keel, slowly and plainly. It shares no code with the product.

A section is a list of points (y, z), anticlockwise, with y to port. Angles are in degrees, and
a positive heel is to port. A prism at level keel does not trim as it heels.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq, minimize_scalar

ANGLES = np.linspace(0.0, 60.0, 1201)


def height(point, heel):
    """Above the keel, along the vertical of the heeled ship."""
    angle = math.radians(heel)
    return point[1] * math.cos(angle) - point[0] * math.sin(angle)


def under_water(section, heel, level):
    """The area of the section below the water, and the y and z of its centre."""
    wet = []
    for start, end in pairwise([*section, section[0]]):
        first = height(start, heel) - level
        second = height(end, heel) - level
        if first <= 0:
            wet.append(start)
        if first * second < 0:
            share = first / (first - second)
            wet.append(tuple(a + share * (b - a) for a, b in zip(start, end, strict=True)))
    area = 0.0
    y_moment = 0.0
    z_moment = 0.0
    for (y0, z0), (y1, z1) in pairwise([*wet, *wet[:1]]):
        cross = y0 * z1 - y1 * z0
        area += cross / 2
        y_moment += cross * (y0 + y1) / 6
        z_moment += cross * (z0 + z1) / 6
    if area < 1e-12:
        return 0.0, 0.0, 0.0
    return area, y_moment / area, z_moment / area


@dataclass(frozen=True)
class Judged:
    heel: float | None
    area: float
    complies: bool


class Afloat:
    """A prism with this much of its section under water. The criteria take it as symmetrical."""

    def __init__(self, section, area, deck_edge=None, opening=None):
        self.section = section
        self.area = area
        self.deck_edge_angle = self.immersion(deck_edge)
        self.flooding_angle = self.immersion(opening)

    def level(self, heel):
        heights = [height(point, heel) for point in self.section]

        def surplus(level):
            return under_water(self.section, heel, level)[0] - self.area

        return brentq(surplus, min(heights), max(heights), xtol=1e-12)

    def kn(self, heel):
        _, y, z = under_water(self.section, heel, self.level(heel))
        return y * math.cos(math.radians(heel)) + z * math.sin(math.radians(heel))

    def gz(self, heel, kg):
        return self.kn(heel) - kg * math.sin(math.radians(heel))

    @cached_property
    def km(self):
        return self.kn(0.01) / math.sin(math.radians(0.01))

    @cached_property
    def curve(self):
        return np.array([self.kn(heel) for heel in ANGLES.tolist()])

    def immersion(self, point):
        """The least heel at which the point is wet; 90 if there is none."""

        def freeboard(heel):
            return height(point, heel) - self.level(heel)

        for heel in range(90) if point else ():
            if freeboard(heel + 1) <= 0:
                return brentq(freeboard, heel, heel + 1) if freeboard(heel) > 0 else 0.0
        return 90.0

    def judge(self, kg, arm):
        """A 7.1, for a heeling arm that is `arm` upright and 0.8 of that at 40°."""
        difference = self.curve - kg * np.sin(np.radians(ANGLES)) - arm * (1 - ANGLES / 200)
        above = np.flatnonzero(difference[1:] > 0) + 1
        if not len(above):
            return Judged(None, 0.0, False)
        crossing = slice(above[0] - 1, above[0] + 1)
        heel = float(np.interp(0.0, difference[crossing], ANGLES[crossing]))
        top = ANGLES[np.argmax(difference)]
        if top < 40.1:
            top = minimize_scalar(
                lambda angle: arm * (1 - angle / 200) - self.gz(angle, kg),
                bounds=(top - 0.05, top + 0.05),
                options={"xatol": 1e-4},
            ).x
        end = min(top, self.flooding_angle, 40.0)
        angles = np.linspace(heel, max(heel, end), 2001)
        area = float(np.trapezoid(np.interp(angles, ANGLES, difference), np.radians(angles)))
        heel_is_met = heel <= min(12.0, self.deck_edge_angle)
        return Judged(heel, area, heel_is_met and area >= 0.075 and self.km - kg >= 0.3)

    def permissible_arm(self, kg):
        """The arm at which she first fails, going up from none; None if she fails with none."""
        if not self.judge(kg, 0.0).complies:
            return None
        low = 0.0
        while self.judge(kg, low + 0.01 + 0.02 * low).complies:
            low += 0.01 + 0.02 * low
        high = low + 0.01 + 0.02 * low
        while high - low > 1e-6:
            middle = (low + high) / 2
            if self.judge(kg, middle).complies:
                low = middle
            else:
                high = middle
        return low
