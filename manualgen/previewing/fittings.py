"""A hold's hatches, girders, divisions and bulkhead slots, in each view."""

from collections.abc import Iterator

import numpy as np

from manualgen.booklet.figures.canvas import BLACK, WHITE
from manualgen.numeric import Array, floats
from manualgen.previewing.drawing import GREY
from manualgen.previewing.model import Space
from manualgen.previewing.scene import Scene
from manualgen.previewing.view import View
from manualgen.schemas.spaces import Division, Hatch

GIRDER = 1.6  # pt
DIVISION_WEIGHT = 2.4  # pt
DIVISION = "#2e7d32"
_INSIDE = 0.01  # m; the deck is looked for this far within the end of a hatch


def in_profile(view: View, scene: Scene, hold: Space) -> None:
    for division, dashes in _divisions(hold):
        corners = [(division.aft, 0, division.bottom), (division.forward, 0, division.top)]
        outline = view.box_outline(corners)
        view.outline(outline, 1.0, DIVISION, dashes=dashes)
        view.sides(outline[[[0, 2], [1, 3]]], 0.3, DIVISION)
    for hatch in hold.hatches:
        xs = floats([hatch.aft, hatch.forward])
        deck = scene.deck(hold, hatch, xs + floats([_INSIDE, -_INSIDE])).min(axis=1)
        top = np.full(2, hatch.coaming_top)
        coaming = np.concatenate([_along(xs, deck), _along(xs, top)[::-1]])
        view.outline(coaming, 0.8, fill=WHITE)
        beams = np.stack([_along(xs, top), _along(xs, deck - hatch.end_beam_depth)], axis=1)
        view.sides(beams, GIRDER)
        view.line(_along(xs, deck - hatch.side_girder_depth), 0.5)
        for end, x, z in zip(_girder_ends(scene, hold, hatch), xs, deck, strict=True):
            foot = z - hatch.side_girder_depth
            view.line([(x, 0, foot), (end, 0, foot)], 0.5, "dashed")
    _draw_slots(view, scene, hold)


def in_plan(view: View, scene: Scene, hold: Space) -> None:
    for hatch in hold.hatches:
        xs = hatch.aft, hatch.forward
        starboard, port = ([(x, float(hatch.sides_at(x)[side]), 0) for x in xs] for side in (0, 1))
        view.outline([*starboard, *port[::-1]], GIRDER)
        for side in (starboard, port):
            for (x, y, _), end in zip(side, _girder_ends(scene, hold, hatch), strict=True):
                view.line([(x, y, 0), (end, y, 0)], 0.8, "dashed")
    for division, dashes in _divisions(hold):
        ends = [(division.aft, division.y, 0), (division.forward, division.y, 0)]
        view.line(ends, DIVISION_WEIGHT, dashes, DIVISION)
    _draw_slots(view, scene, hold)


def in_section(view: View, scene: Scene, hold: Space, x: float) -> None:
    for hatch in hold.hatches:
        if not hatch.aft <= x <= hatch.forward:
            continue
        sides = [float(y) for y in hatch.sides_at(x)]
        view.line([(x, y, hatch.coaming_top) for y in sides], 0.6)
        for y, deck in zip(sides, scene.deck(hold, hatch, floats([x]))[0], strict=True):
            view.line([(x, y, hatch.coaming_top), (x, y, deck - hatch.side_girder_depth)], GIRDER)
    for division, dashes in _divisions(hold):
        if division.aft <= x <= division.forward:
            ends = [(x, division.y, division.bottom), (x, division.y, division.top)]
            view.line(ends, DIVISION_WEIGHT, dashes, DIVISION)


def name_slots(view: View, scene: Scene, hold: Space) -> None:
    span = scene.span(hold)
    starboard = (scene.extent if span is None else span)[0, 1]
    for slot in hold.slots:
        name = f"{slot.id} (stowed)" if slot.id in scene.ship.stowed else slot.id
        view.label(((slot.aft + slot.forward) / 2, starboard, 0), name)


def _draw_slots(view: View, scene: Scene, hold: Space) -> None:
    span = scene.span(hold)
    for slot in hold.slots:
        corners = (scene.extent if span is None else span).copy()
        corners[:, 0] = slot.aft, slot.forward
        fill = BLACK if slot.id in scene.ship.stowed else GREY
        view.outline(view.box_outline(corners), 0.4, BLACK, fill)


def _divisions(hold: Space) -> Iterator[tuple[Division, str]]:
    """Each division, with the dashes that tell a temporary one."""
    yield from ((division, "solid") for division in hold.divisions)
    yield from ((division, "dashed") for division in hold.temporary_divisions)


def _girder_ends(scene: Scene, hold: Space, hatch: Hatch) -> tuple[float, float]:
    """How far aft and forward the side girders run: to the next hatch, or to the hold's end."""
    span = scene.span(hold)
    if span is None or not hatch.girders_continue:
        return hatch.aft, hatch.forward
    abaft = [other.forward for other in hold.hatches if other.forward <= hatch.aft]
    ahead = [other.aft for other in hold.hatches if other.aft >= hatch.forward]
    return max([span[0, 0], *abaft]), min([span[1, 0], *ahead])


def _along(xs: Array, zs: Array) -> Array:
    """Points (n, 3) in the centre plane."""
    return np.column_stack([xs, np.zeros(len(xs)), zs])
