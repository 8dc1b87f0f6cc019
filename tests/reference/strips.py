"""A section as a row of upright trapezoids, and what a sloping line cuts from one."""

from dataclasses import dataclass, replace
from itertools import pairwise

TINY = 1e-7  # m: lengths that differ by less are equal


@dataclass(frozen=True)
class Edge:
    """A straight line across the ship, from (y0, z0) to (y1, z1), with y0 < y1."""

    y0: float
    z0: float
    y1: float
    z1: float

    @property
    def slope(self):
        return (self.z1 - self.z0) / (self.y1 - self.y0)

    def at(self, y):
        return self.z0 + self.slope * (y - self.y0)

    def between(self, y0, y1):
        return Edge(y0, self.at(y0), y1, self.at(y1))

    def mirrored(self):
        return Edge(-self.y1, self.z1, -self.y0, self.z0)

    def above(self, height, slope):
        """Area and first moment of what is under this edge and over z = height - slope * y."""
        y0 = self.y0
        y1 = self.y1
        depth0 = self.z0 - height + slope * y0
        depth1 = self.z1 - height + slope * y1
        if depth0 <= 0 and depth1 <= 0:
            return 0.0, 0.0
        if depth0 < 0:
            y0 += (y1 - y0) * depth0 / (depth0 - depth1)
            depth0 = 0.0
        elif depth1 < 0:
            y1 -= (y1 - y0) * depth1 / (depth1 - depth0)
            depth1 = 0.0
        area = (y1 - y0) * (depth0 + depth1) / 2
        moment = (y1 - y0) * (depth0 * (2 * y0 + y1) + depth1 * (y0 + 2 * y1)) / 6
        return area, moment


@dataclass(frozen=True)
class Strip:
    """A trapezoid of a section, with the void that it has before the shift."""

    floor: Edge
    deck: Edge  # the top of the outline
    top: Edge  # the deck, or in a hatchway the top of the coaming
    in_hatchway: bool = False
    void: float = 0.0
    void_moment: float = 0.0

    @property
    def y0(self):
        return self.floor.y0

    @property
    def y1(self):
        return self.floor.y1

    @property
    def middle(self):
        return (self.y0 + self.y1) / 2

    @property
    def area(self):
        return (self.y1 - self.y0) * (self.top.at(self.middle) - self.floor.at(self.middle))

    def above(self, height, slope):
        """Area and first moment of the part that is over z = height - slope * y."""
        area, moment = self.top.above(height, slope)
        area_under_floor, moment_under_floor = self.floor.above(height, slope)
        return area - area_under_floor, moment - moment_under_floor

    def with_void(self, area, moment):
        return replace(self, void=area, void_moment=moment)

    def mirrored(self):
        return Strip(
            floor=self.floor.mirrored(),
            deck=self.deck.mirrored(),
            top=self.top.mirrored(),
            in_hatchway=self.in_hatchway,
            void=self.void,
            void_moment=-self.void_moment,
        )


def distinct(values):
    """The values in rising order, with those that are all but equal taken once."""
    kept = []
    for value in sorted(values):
        if not kept or value - kept[-1] > TINY:
            kept.append(value)
    return kept


def strips_of(outline, lines):
    """Cut an outline at each of its corners and at each y of `lines`."""
    edges = []
    for start, end in pairwise([*outline, outline[0]]):
        if abs(start[0] - end[0]) > TINY:
            edges.append(Edge(*min(start, end), *max(start, end)))
    corners = [y for y, _ in outline]
    inside = [y for y in lines if min(corners) < y < max(corners)]
    strips = []
    for y0, y1 in pairwise(distinct(corners + inside)):
        middle = (y0 + y1) / 2
        crossed = [edge.between(y0, y1) for edge in edges if edge.y0 < middle < edge.y1]
        assert len(crossed) == 2, "an upright line must meet one floor and one deck"
        floor, deck = sorted(crossed, key=lambda edge: edge.z0 + edge.z1)
        strips.append(Strip(floor, deck, deck))
    return strips


def strip_at(strips, y):
    """The strip that has this y, or else the nearest."""
    return min(strips, key=lambda strip: max(strip.y0 - y, y - strip.y1))


def between(strips, y0, y1):
    return [strip for strip in strips if y0 < strip.middle < y1]


def split(strips, lines):
    """The groups of strips that upright lines part, in order of y."""
    limits = [-float("inf"), *sorted(lines), float("inf")]
    groups = [between(strips, y0, y1) for y0, y1 in pairwise(limits)]
    return [group for group in groups if group]


def mirrored(strips):
    return [strip.mirrored() for strip in reversed(strips)]


def void_of(strips):
    return sum(strip.void for strip in strips)


def void_moment_of(strips):
    return sum(strip.void_moment for strip in strips)


def area_of(strips):
    return sum(strip.area for strip in strips)
