"""What all views of a ship share: her outlines, their extent, and the notes on each thing."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds.deck import deck_at_hatch_sides
from manualgen.numeric import Array, floats
from manualgen.previewing.model import Point, Space, Understood
from manualgen.previewing.notes import Note
from manualgen.previewing.outlines import bounds, silhouette
from manualgen.schemas.spaces import Hatch

# How far beyond the ship the drawing may reach, in her lengths, breadths and depths. What lies
# farther off, as a space in millimetres does, would leave her a speck.
_REACH = floats([1.05, 0.75, 1.5])
_WIND_REACH = floats([0.5, 0.0, 3.0])  # her masts stand higher than anything else


class Scene:
    def __init__(self, ship: Understood, notes: Sequence[Note]) -> None:
        self.ship = ship
        self.holds = [space for space in ship.spaces if space.kind == "hold"]
        self.tanks = [space for space in ship.spaces if space.kind == "tank"]
        self.outlines = {
            space: silhouette(space.triangles)
            for space in ship.spaces
            if space.triangles is not None
        }
        self.regions = [
            (note.region, note) for note in notes if note.region is not None and self._shows(note)
        ]
        self.is_hull_marked = ship.hull.refused or any(note.hull for note in notes)
        # A note that has a region is marked there instead.
        self.hull_numbers = [note.number for note in notes if note.hull and not self._shows(note)]
        self.deck_edge_numbers = [note.number for note in notes if note.deck_edge]
        self.wind_profile_numbers = [note.number for note in notes if note.wind_profile]
        self.numbers: dict[Space | Point, list[int]] = defaultdict(list)
        for note in notes:
            for space in note.spaces:
                self.numbers[space].append(note.number)
            for point in note.points:
                self.numbers[point].append(note.number)

    def _shows(self, note: Note) -> bool:
        """Whether a note has a region that is worth hatching."""
        if note.region is None:
            return False
        if note.hull:
            # To hatch most of her length would only hide her.
            return bool(np.ptp(note.region[:, 0]) < np.ptp(self.extent[:, 0]) / 2)
        # The region of a space without a shape is only a guess, which would look like a finding.
        return all(space in self.outlines for space in note.spaces)

    @cached_property
    def main_box(self) -> Array | None:
        """The corners (2, 3) of the box of her main dimensions, if all are known."""
        given = self.ship.dimensions
        if not (given.length and given.breadth and given.depth):
            return None
        half_breadth = given.breadth / 2
        return floats([(0, -half_breadth, 0), (given.length, half_breadth, given.depth)])

    @cached_property
    def extent(self) -> Array:
        """The least and the greatest x, y and z that the views show, shape (2, 3)."""
        ship = self.ship
        given = ship.dimensions
        half_breadth = (given.breadth or 0) / 2
        height = max(given.depth or 0, given.draught or 0)
        body = floats([(0, -half_breadth, 0), (given.length or 0, half_breadth, height)])
        if ship.hull.triangles is not None:
            body = bounds(np.concatenate([body, bounds(ship.hull.triangles)]))
        parts = [ship.hull.deck_edge, *self.outlines.values()]
        parts += [point.position[None] for point in ship.points]
        for space in ship.spaces:
            parts += [part.reshape(-1, 3) for part in (space.centre, space.box) if part is not None]
            parts += [floats([(hatch.aft, 0, hatch.coaming_top)]) for hatch in space.hatches]
        points = np.concatenate(parts)
        size = np.ptp(body, axis=0)
        if size.all():
            is_near = (points >= body[0] - _REACH * size) & (points <= body[1] + _REACH * size)
            points = points[is_near.all(axis=1)]
        extent = bounds(np.concatenate([body, points]))
        # A file that says next to nothing still gets a frame of a ship's proportions.
        length = np.ptp(extent[:, 0]) or 100.0
        lacking = np.maximum(length * floats([1, 0.04, 0.04]) - np.ptp(extent, axis=0), 0)
        return floats(extent + lacking * floats([(0, -0.5, 0), (1, 0.5, 1)]))

    @cached_property
    def side_extent(self) -> Array:
        """The `extent` of the profile and the plans, which take in her profile for the wind."""
        outline = self.ship.wind_profile
        if outline is None:
            return self.extent
        low, high = self.extent
        reach = _WIND_REACH * (high - low)
        return bounds(np.concatenate([self.extent, outline.clip(low - reach, high + reach)]))

    def middle(self, space: Space) -> Array | None:
        """The point (3,) at which a space is named."""
        span = self.span(space)
        return space.centre if span is None else floats(span.mean(axis=0))

    def span(self, space: Space) -> Array | None:
        """The corners (2, 3) of the box around a space."""
        return bounds(self.outlines[space]) if space in self.outlines else space.box

    def deck(self, space: Space, hatch: Hatch, xs: Array) -> Array:
        """The z of the deck at a hatch's starboard and port sides, shape (xs, 2)."""
        if space.shape:
            sections = Sections.of(space.shape.space.slices(xs))
            return deck_at_hatch_sides(space.shape, hatch, xs, sections)
        span = self.span(space)
        top = hatch.coaming_top if span is None else min(span[1, 2], hatch.coaming_top)
        return np.full((len(xs), 2), hatch.deck or top)
