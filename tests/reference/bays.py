"""Where the voids of one section come to rest.

The high side is always that of greater y: the other way is worked on the mirror image. A grain
surface is z = height - slope * y, and is known by its height on the centre line.
"""

from dataclasses import dataclass, replace
from math import inf, isclose, radians, tan

from scipy.optimize import brentq

from tests.reference.strips import TINY, mirrored, split, void_moment_of, void_of
from tests.reference.void_depths import is_flat

TAN_15 = tan(radians(15))  # B 2.3
TAN_25 = tan(radians(25))  # B 3.2.1, B 3.3.2, B 4 and B 5.1


@dataclass(frozen=True)
class Section:
    strips: list
    girders: list  # the y and z of each foot
    divisions: list  # the y of each that counts
    in_way_of_hatch: bool

    def mirrored(self):
        return replace(
            self,
            strips=mirrored(self.strips),
            girders=[(-y, z) for y, z in self.girders],
            divisions=[-y for y in self.divisions],
        )

    def foot(self, y):
        """The foot of the girder at y. Of two that stand back to back, the lower."""
        return y, min(z for girder_y, z in self.girders if abs(girder_y - y) < 10 * TINY)


class Bay:
    """Strips whose void shares one surface, but for what stays beyond a step."""

    def __init__(self, strips, slope):
        self.strips = list(strips)
        self.slope = slope
        self.void = void_of(strips)
        self.limits = [inf] * len(strips)  # the highest that the surface may be in each strip

    @property
    def y0(self):
        return self.strips[0].y0

    @property
    def y1(self):
        return self.strips[-1].y1

    def above(self, height):
        area = 0.0
        moment = 0.0
        for strip, limit in zip(self.strips, self.limits, strict=True):
            strip_area, strip_moment = strip.above(min(height, limit), self.slope)
            area += strip_area
            moment += strip_moment
        return area, moment

    def capacity(self, foot):
        """The void above the surface that passes through a point (B 2.4)."""
        y, z = foot
        area, _ = self.above(z + self.slope * y)
        return area

    def spill(self, foot):
        """Give up the void that the girder with this foot cannot hold."""
        excess = max(self.void - self.capacity(foot), 0.0)
        self.void -= excess
        return excess

    def height(self):
        """That of the surface above which the bay has its void."""
        reach = self.slope * max(max(-strip.y0, strip.y1) for strip in self.strips)
        lowest = min(min(strip.floor.z0, strip.floor.z1) for strip in self.strips) - reach
        highest = max(max(strip.top.z0, strip.top.z1) for strip in self.strips) + reach

        def surplus(height):
            area, _ = self.above(height)
            return area - self.void

        if surplus(highest) >= -1e-10:
            return highest
        if surplus(lowest) <= 1e-10:
            return lowest
        return brentq(surplus, lowest, highest, xtol=1e-10)

    def surface_in(self, index, y):
        """The z of the shifted grain at y, in the strip with this index."""
        z = min(self.height(), self.limits[index]) - self.slope * y
        return min(z, self.strips[index].top.at(y))

    def keep_void_beyond(self, steps):
        """Let no void move back across the steps, given as the strips that follow them."""
        for index in reversed(range(len(self.strips))):
            strip = self.strips[index]
            if strip in steps:
                beyond = Bay(self.strips[index:], self.slope)
                beyond.limits = self.limits[index:]
                beyond.spill((strip.y0, strip.top.z0))
                height = beyond.height()
                self.limits[index:] = [min(limit, height) for limit in beyond.limits]

    def join(self, higher):
        self.strips += higher.strips
        self.limits += higher.limits
        self.void += higher.void


def steps_in(strips):
    """The strips with a flat top to which the deck has stepped down from the low side."""
    steps = []
    for index in range(1, len(strips)):
        before = strips[index - 1].deck
        strip = strips[index]
        upright = before.z1 > strip.deck.z0 + 10 * TINY
        sloping = before.slope < 0 and not is_flat(before)
        if is_flat(strip.deck) and not strip.in_hatchway and (upright or sloping):
            steps.append(strip)
    return steps


def bays_of(strips, lines, slope):
    """The bays between the girders at these lines, from the low side to the high side."""
    bays = [Bay(group, slope) for group in split(strips, lines)]
    steps = steps_in(strips)
    for bay in bays:
        bay.keep_void_beyond(steps)
    return bays


def compartments_of(section, slope):
    """The bays on each side of the divisions, across which no void passes (B 2.6)."""
    lines = [y for y, _ in section.girders]
    return [bays_of(strips, lines, slope) for strips in split(section.strips, section.divisions)]


def transfer(section, bays):
    """Pass the voids from bay to bay in one compartment, and give the bays that result."""
    for index, bay in enumerate(bays[:-1]):
        # Figure B 2-2 in way of a hatch, and figure B 2-1 in the ends.
        receiver = bays[index + 1] if section.in_way_of_hatch else bays[-1]
        receiver.void += bay.spill(section.foot(bay.y1))
    bays = list(bays)
    while len(bays) > 1:
        # The last bay passes back under its girder what it cannot hold.
        foot = section.foot(bays[-1].y0)
        excess = bays[-1].spill(foot)
        bays[-2].void += excess
        if excess == 0 or bays[-2].void <= bays[-2].capacity(foot):
            break
        last = bays.pop()
        bays[-1].join(last)
    return bays


def shifted(section, slope):
    """The bays of a filled section after the shift."""
    return [bay for bays in compartments_of(section, slope) for bay in transfer(section, bays)]


def moment_of_shift(strips, bays):
    """The first moment of the final voids in the bays, less that of the strips' initial ones."""
    settled = [bay.above(bay.height()) for bay in bays]
    final_area = sum(area for area, _ in settled)
    assert isclose(final_area, void_of(strips), abs_tol=1e-5), "void is not conserved (B 2.5)"
    return sum(moment for _, moment in settled) - void_moment_of(strips)


def moment_of_one_surface(strips):
    """The moment when all the void settles above one line at 25° (B 5.1)."""
    return moment_of_shift(strips, [Bay(strips, TAN_25)])
