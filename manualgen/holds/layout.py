"""A hold's transverse section and plan with their dimensions, for the manual to draw."""

from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Sections
from manualgen.holds.deck import deck_at_hatch_sides
from manualgen.holds.portions import HAIR, in_line
from manualgen.holds.shifted_sections import Points
from manualgen.numeric import Array, floats
from manualgen.rules.grain.fittings import saucer_depth
from manualgen.schemas.spaces import Division, Hatch
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape


@dataclass(frozen=True)
class HatchInSection:
    """A hatch where the section cuts it. The heights are z, on the side where the deck is lower."""

    starboard: float
    port: float
    breadth: float
    coaming_top: float
    deck: float
    side_girder_foot: float
    end_beam_foot: float
    is_open: bool  # as a lower hatch of a combination is
    saucer_bottom: float | None


@dataclass(frozen=True)
class HatchInPlan:
    aft: float
    forward: float
    length: float
    end_breadths: tuple[float, float]
    side_girders: tuple[Points, ...]  # lines in x and y
    end_beams: tuple[Points, ...]


@dataclass(frozen=True)
class HoldLayout:
    """The section is at `x`, through the longest hatch. A combination has its top space's plan."""

    sounding_datum: float  # z
    ullage_datum: float | None  # z; None where the height of the coaming is not known
    x: float
    section: tuple[Points, ...]  # lines in y and z
    breadth: float  # of the section
    section_hatches: tuple[HatchInSection, ...]
    aft: float
    forward: float
    length: float
    plan: Points  # an outline in x and y
    plan_hatches: tuple[HatchInPlan, ...]
    divisions: tuple[Division, ...]


def hold_layout(hold: Hold, ship: Ship) -> HoldLayout | None:
    """None for a hold without a shape, and for a compartment, which its hold's drawing shows."""
    spaces = [ship.holds[member_id] for member_id in hold.members] or [hold]
    shapes = [space.shape for space in spaces if space.shape]
    if hold.compartment or len(shapes) < len(spaces):
        return None
    uppermost = shapes[0]
    x = _place_of_section(shapes)
    cut = [shape for shape in shapes if shape.aft < x < shape.forward]
    sides = np.concatenate([shape.space.slices([x])[0] for shape in cut])
    hatches = [
        _in_section(shape, hatch, x, ship, is_open=shape is not uppermost)
        for shape in cut
        for hatch in shape.hatches
        if hatch.aft < x < hatch.forward
    ]
    floor = min(shape.floor for shape in shapes)
    height = hold.tables.height
    return HoldLayout(
        sounding_datum=floor,
        ullage_datum=None if height is None else floor + height,
        x=x,
        section=tuple(map(_points, sides)),
        breadth=float(np.ptp(sides[:, :, 0])),
        section_hatches=tuple(hatches),
        aft=uppermost.aft,
        forward=uppermost.forward,
        length=uppermost.forward - uppermost.aft,
        plan=_plan(uppermost),
        plan_hatches=tuple(_in_plan(uppermost, hatch) for hatch in uppermost.hatches),
        divisions=tuple(division for shape in shapes for division in shape.divisions),
    )


def _points(values: Array) -> Points:
    return tuple(map(tuple, np.round(values, 3).tolist()))


def _place_of_section(shapes: list[HoldShape]) -> float:
    """The middle of the lowest space's longest hatch, or of that space if it has none."""
    lowest = shapes[-1]
    ends = [(hatch.aft, hatch.forward) for hatch in lowest.hatches]
    aft, forward = max(ends, key=np.ptp, default=(lowest.aft, lowest.forward))
    return (aft + forward) / 2


def _in_section(
    shape: HoldShape, hatch: Hatch, x: float, ship: Ship, is_open: bool
) -> HatchInSection:
    xs = floats([x])
    bare = Sections.of(shape.space.slices(xs))
    deck = float(deck_at_hatch_sides(shape, hatch, xs, bare).min())
    starboard, port = map(float, hatch.sides_at(x))
    return HatchInSection(
        starboard=starboard,
        port=port,
        breadth=port - starboard,
        coaming_top=hatch.coaming_top,
        deck=deck,
        side_girder_foot=deck - hatch.side_girder_depth,
        end_beam_foot=deck - hatch.end_beam_depth,
        is_open=is_open,
        saucer_bottom=deck - saucer_depth(ship.particulars.breadth) if shape.saucer else None,
    )


def _plan(shape: HoldShape) -> Points:
    """The outline runs forward along the starboard side, and back along the port side."""
    xs = [x for prism in shape.space.prisms for x in (prism.aft + HAIR, prism.forward - HAIR)]
    cuts = [(x, sides) for x, sides in zip(xs, shape.space.slices(xs), strict=True) if len(sides)]
    starboard = [(x, sides[:, :, 0].min()) for x, sides in cuts]
    port = [(x, sides[:, :, 0].max()) for x, sides in cuts]
    return _points(floats(starboard + port[::-1]))


def _in_plan(shape: HoldShape, hatch: Hatch) -> HatchInPlan:
    ends = [hatch.aft, hatch.forward]
    first, last = _girder_ends(shape, hatch)
    xs = sorted({first, *ends, last})
    girders = [np.column_stack([xs, ys]) for ys in hatch.sides_at(xs)]
    beams = [floats([(x, float(y)) for y in hatch.sides_at(x)]) for x in ends]
    return HatchInPlan(
        aft=hatch.aft,
        forward=hatch.forward,
        length=hatch.forward - hatch.aft,
        end_breadths=hatch.end_breadths,
        side_girders=tuple(map(_points, girders)),
        end_beams=tuple(map(_points, beams)),
    )


def _girder_ends(shape: HoldShape, hatch: Hatch) -> tuple[float, float]:
    """Side girders that continue run to the bulkhead, or half way to the next hatch (B 2.8.1)."""
    if not hatch.girders_continue:
        return hatch.aft, hatch.forward
    others = [other for other in shape.hatches if in_line(hatch, other)]
    abaft = [(other.forward + hatch.aft) / 2 for other in others if other.aft < hatch.aft]
    ahead = [(other.aft + hatch.forward) / 2 for other in others if other.aft > hatch.aft]
    return max(abaft, default=shape.aft), min(ahead, default=shape.forward)
