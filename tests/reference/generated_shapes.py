"""The sections of generated holds.

A side is drawn as if it were the port one: a list of (y, z) from the centre line outboard.
"""

from dataclasses import dataclass
from math import radians, tan

from tests.reference.generated_hatches import draw


@dataclass(frozen=True)
class Station:
    x: float
    inset: float  # how far taper brings the sides in
    rise: float  # how far sheer or a raised deck lifts the upper deck


@dataclass(frozen=True)
class Deck:
    """A plain deck, flat or cambered, from side to side."""

    crown: float
    camber: float = 0.0

    def at(self, y):
        return self.crown - self.camber * abs(y)

    def line(self, side, station):
        return [(0.0, self.crown), (side - station.inset, self.at(side - station.inset))]


@dataclass(frozen=True)
class Hopper:
    """One side of the floor of the lowest hold."""

    floor: float
    breadth: float
    height: float

    def line(self, side, station):
        y = side - station.inset
        knuckle = [(y - self.breadth, self.floor)] if self.breadth else []
        return [(0.0, self.floor), *knuckle, (y, self.floor + self.height)]


@dataclass(frozen=True)
class Top:
    """One side of the upper deck, with its steps and its topside tank."""

    deck: Deck
    trunk: tuple | None = None  # the y of its side, and its height
    passages: tuple = ()  # each one's breadth from the side, and how far it steps down
    topside: tuple | None = None  # the y where it starts, its upright part, and its slope

    def line(self, side, station):
        points = [(0.0, self.deck.crown)]
        side -= station.inset
        dropped = 0.0
        steps = [self.trunk] if self.trunk else []
        steps += [(side - breadth, drop) for breadth, drop in self.passages]
        for y, drop in steps:
            points.append((y, self.deck.at(y) - dropped))
            dropped += drop
            points.append((y, self.deck.at(y) - dropped))
        if self.topside:
            y, upright, slope = self.topside
            z = self.deck.at(y) - dropped
            points.append((y, z))
            if upright:
                points.append((y, z - upright))
            points.append((side, z - upright - slope * (side - y)))
        else:
            points.append((side, self.deck.at(side) - dropped))
        return [(y, z + station.rise) for y, z in points]


def stations(random, features, aft, forward, hatches, greatest_inset):
    """Where the sections stand. Taper and sheer run from a knuckle to one bulkhead."""
    at_bow = random.random() < 0.5
    start = aft if at_bow else forward
    end = forward if at_bow else aft
    knuckle = round(start + random.choice([0, random.uniform(0.3, 0.7)]) * (end - start), 2)
    inset = draw(random, 0.4 * greatest_inset, greatest_inset) if "taper" in features else 0.0
    sheer = 0.0
    if "sheer" in features:
        sheer = random.choice([draw(random, 0.08, 0.2), draw(random, 0.4, 0.6)])

    def station(x, raised):
        share = max((x - knuckle) / (end - knuckle), 0.0)
        return Station(x, share * inset, share * sheer + raised)

    xs = {aft, forward, knuckle} if inset or sheer else {aft, forward}
    if not features & {"raised_deck", "slightly_raised_deck"}:
        return [station(x, 0.0) for x in sorted(xs)]
    height = draw(random, 0.5, 1.2) if "raised_deck" in features else draw(random, 0.1, 0.22)
    clear = random.choice([0, random.uniform(0.2, 0.6)])  # of the end, between hatch and step
    if random.random() < 0.5:
        hatch_end = max(hatch["forward"] for hatch in hatches)
        step = round(hatch_end + clear * (forward - hatch_end), 2)
        abaft = 0.0
        before = height
    else:
        hatch_end = min(hatch["aft"] for hatch in hatches)
        step = round(hatch_end + clear * (aft - hatch_end), 2)
        abaft = height
        before = 0.0
    result = [station(x, abaft) for x in sorted(xs | {step}) if x <= step]
    return result + [station(x, before) for x in sorted(xs | {step}) if x >= step]


def hopper(random, features, floor, side, depth):
    if "steep_hopper" in features:
        slope = tan(radians(random.uniform(35, 55)))
    elif "flat_hopper" in features:
        slope = tan(radians(random.uniform(12, 26)))
    else:
        return Hopper(floor, 0.0, 0.0)
    breadth = round(min(random.uniform(0.15, 0.3) * side, 0.25 * depth / slope), 2)
    return Hopper(floor, breadth, round(breadth * slope, 2))


def top(random, features, deck, hatch, side, depth):
    """One side of the upper deck. `hatch` is the outermost hatch side's y, and its breadth."""
    hatch_side, hatch_breadth = hatch
    room = side - hatch_side
    trunk = None
    if "raised_trunk" in features:
        y = round(hatch_side + random.uniform(0.12, 0.22) * room, 2)
        trunk = (y, draw(random, 0.45, min(0.15 * depth, 1.4)))
    if features & {"passage", "two_steps"}:
        inner = (draw(random, 0.35 * room, 0.45 * room), draw(random, 0.08 * depth, 0.2 * depth))
        outer = (draw(random, 0.12 * room, 0.25 * room), draw(random, 0.06 * depth, 0.15 * depth))
        return Top(deck, trunk, (inner, outer) if "two_steps" in features else (inner,))
    if "specially_suitable" in features:
        # A 2.7 allows no more than a ledge beside the hatch.
        ledge = random.choice([0, draw(random, 0.01 * hatch_breadth, 0.025 * hatch_breadth)])
        upright = random.choice([0, draw(random, 0.4, 0.9)])
        slope = tan(radians(random.uniform(32, 37)))
        return Top(deck, topside=(round(hatch_side + ledge, 4), upright, slope))
    if features & {"steep_topside", "flat_topside"}:
        angle = random.uniform(33, 45) if "steep_topside" in features else random.uniform(12, 26)
        slope = tan(radians(angle))
        breadth = min(random.uniform(0.45, 0.7) * room, 0.4 * depth / slope)
        return Top(deck, trunk, topside=(round(side - breadth, 2), 0.0, slope))
    return Top(deck, trunk)


def sections(stations, sides, floors, tops):
    """The sections of one space. The other arguments each give starboard and then port."""
    result = []
    for station in stations:
        halves = []
        for side, floor, top in zip(sides, floors, tops, strict=True):
            halves.append(floor.line(side, station) + top.line(side, station)[::-1])
        starboard, port = halves
        points = port + [(-y, z) for y, z in reversed(starboard[1:-1])]
        outline = [[round(y, 4), round(z, 4)] for y, z in points]
        result.append({"x": station.x, "outline": outline})
    return result
