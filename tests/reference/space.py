"""The shape of one hold: its sections, its hatches and their girders."""

from dataclasses import dataclass, replace
from itertools import pairwise

from tests.reference.strips import TINY, Edge, strip_at, strips_of

BESIDE = 1e-5  # m: how far to one side of a line to look, to be clear of a step on it


@dataclass(frozen=True)
class Hatch:
    aft: float
    forward: float
    breadth: float
    coaming_top: float
    side_girder_depth: float
    end_beam_depth: float
    y: float = 0.0
    girders_continue: bool = False
    cover_void: float = 0.0
    feeding_holes: dict | None = None
    trunk_wings_untrimmed: bool = False

    @property
    def starboard(self):
        return self.y - self.breadth / 2

    @property
    def port(self):
        return self.y + self.breadth / 2

    @property
    def sides(self):
        return self.starboard, self.port

    def beyond(self, x):
        """How far x is beyond the nearer end beam: 0 in way of the hatch."""
        return max(self.aft - x, x - self.forward, 0.0)

    def nearer_side(self, y):
        return self.port if y > self.y else self.starboard

    def inboard(self, side):
        """A y just within the hatch from one of its sides."""
        return side - BESIDE if side > self.y else side + BESIDE

    def in_line_with(self, other):
        return self.starboard < other.port and other.starboard < self.port

    def abreast_of(self, other):
        return self.aft < other.forward and other.aft < self.forward


@dataclass(frozen=True)
class Division:
    y: float
    aft: float
    forward: float
    bottom: float
    top: float


class Space:
    """A hold. `lines` are further values of y at which its sections must be cut."""

    def __init__(self, hold, tween_deck=False, lines=()):
        self.sections = hold["sections"]
        self.hatches = [Hatch(**hatch) for hatch in hold["hatches"]]
        self.divisions = [Division(**division) for division in hold.get("divisions", [])]
        self.trimming_dispensation = hold.get("trimming_dispensation", False)
        self.specially_suitable = hold.get("specially_suitable", False)
        self.tween_deck = tween_deck
        self.aft = self.sections[0]["x"]
        self.forward = self.sections[-1]["x"]
        self.lines = [0.0, *lines]
        self.lines += [side for hatch in self.hatches for side in hatch.sides]
        self.lines += [division.y for division in self.divisions]
        self._strips = {}
        self.trimmed = {}  # the strips with their voids at each x, as they are worked out

    @property
    def greatest_breadth(self):
        across = [[y for y, _ in section["outline"]] for section in self.sections]
        return max(max(ys) - min(ys) for ys in across)

    @property
    def top(self):
        decks = [z for section in self.sections for _, z in section["outline"]]
        return max(decks + [hatch.coaming_top for hatch in self.hatches])

    @property
    def hatch_ends(self):
        return [x for hatch in self.hatches for x in (hatch.aft, hatch.forward)]

    @property
    def cuts(self):
        """Each x at which a section may change abruptly."""
        cuts = [section["x"] for section in self.sections] + self.hatch_ends
        for division in self.divisions:
            cuts += [division.aft, division.forward]
        for hatch in self.hatches:
            following = [other for other in self.hatches if other.aft >= hatch.forward]
            cuts += [(hatch.forward + other.aft) / 2 for other in following]
        return cuts

    def outline(self, x):
        for aft, forward in pairwise(self.sections):
            if aft["x"] <= x <= forward["x"] and aft["x"] < forward["x"]:
                share = (x - aft["x"]) / (forward["x"] - aft["x"])
                points = zip(aft["outline"], forward["outline"], strict=True)
                return [
                    (y0 + share * (y1 - y0), z0 + share * (z1 - z0))
                    for (y0, z0), (y1, z1) in points
                ]
        raise ValueError(f"x = {x} is outside the hold")

    def strips(self, x):
        """The section at x, with the trunks of its hatches, and no voids."""
        if x not in self._strips:
            strips = strips_of(self.outline(x), self.lines)
            self._strips[x] = [self._with_trunk(strip, x) for strip in strips]
        return self._strips[x]

    def _with_trunk(self, strip, x):
        for hatch in self.hatches_at(x):
            if hatch.starboard < strip.middle < hatch.port:
                top = Edge(strip.y0, hatch.coaming_top, strip.y1, hatch.coaming_top)
                return replace(strip, top=top, in_hatchway=True)
        return strip

    def hatches_at(self, x):
        return [hatch for hatch in self.hatches if hatch.beyond(x) == 0]

    def divisions_at(self, x):
        return [division for division in self.divisions if division.aft <= x <= division.forward]

    def serving(self, x):
        """The nearest hatch (B 2.8.1) of each line of hatches, from starboard to port."""
        by_distance = sorted(self.hatches, key=lambda hatch: hatch.beyond(x))
        chosen = by_distance[:1]
        for hatch in by_distance[1:]:
            in_line = any(hatch.in_line_with(other) for other in chosen)
            if not in_line:
                chosen.append(hatch)
        return sorted(chosen, key=lambda hatch: hatch.y)

    def end_length(self, hatch, x):
        """From the hatch's end to the bulkhead, or half way to the next in line (B 2.8.1)."""
        others = [other for other in self.hatches if other.in_line_with(hatch)]
        if x > hatch.forward:
            gaps = [other.aft - hatch.forward for other in others if other.aft > hatch.aft]
            return min(gaps) / 2 if gaps else self.forward - hatch.forward
        gaps = [hatch.aft - other.forward for other in others if other.aft < hatch.aft]
        return min(gaps) / 2 if gaps else hatch.aft - self.aft

    def deck_at_side(self, hatch, side, x):
        return strip_at(self.strips(x), hatch.inboard(side)).deck.at(side)

    def deck_at_corner(self, hatch, side, x):
        """The deck at the point of the hatch's side that is nearest to x."""
        if hatch.beyond(x) > 0:
            x = min(max(x, hatch.aft + BESIDE), hatch.forward - BESIDE)
        return self.deck_at_side(hatch, side, x)

    def girders(self, x):
        """The y and the z of the foot of each side girder in the section."""
        feet = []
        for hatch in self.serving(x):
            if hatch.beyond(x) == 0 or hatch.girders_continue:
                for side in hatch.sides:
                    feet.append((side, self.deck_at_side(hatch, side, x) - hatch.side_girder_depth))
        return feet

    def floor_and_top(self, x, y):
        """What a division at y must span to close the section. At a step, the gap suffices."""
        strips = self.strips(x)
        faces = [strip_at(strips, y - BESIDE), strip_at(strips, y + BESIDE)]
        floor = max(strip.floor.at(y) for strip in faces)
        top = min(strip.top.at(y) for strip in faces)
        return floor, top

    def reaches_floor(self, division, x):
        floor, _ = self.floor_and_top(x, division.y)
        return division.bottom <= floor + TINY

    def reaches_top(self, division, x):
        _, top = self.floor_and_top(x, division.y)
        return division.top >= top - TINY
