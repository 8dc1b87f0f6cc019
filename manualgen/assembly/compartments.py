"""The compartments that movable grain bulkheads make in a hold, and their shapes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import TypeVar

from manualgen.assembly.stowage import slots_in_hold
from manualgen.errors import Place
from manualgen.holds.portions import in_line
from manualgen.schemas.spaces import Division, Hatch, HoldEntry, Slot
from manualgen.ship.bulkheads import Bulkheads
from manualgen.ship.model import Compartment
from manualgen.ship.shapes import HoldShape, ShortenedSpace

_ROUNDING = 0.005  # m
_SHORTEST_HATCH = 1.0  # m; a compartment with less cannot be loaded

_Fitting = TypeVar("_Fitting", Hatch, Division)


def compartments(
    given: HoldEntry, aft: float, forward: float, count: int, ship: Bulkheads
) -> Iterator[tuple[str, Compartment]]:
    """Each length between two bulkheads, or a bulkhead and an end of the hold, with its id.

    The hold runs from `aft` to `forward`, and the ship has `count` movable bulkheads. If some are
    stowed in the hold, its whole length without them is a compartment too.
    """
    slots = slots_in_hold(given, aft, forward, ship)
    fewest = 0 if any(slot.id in ship.stowed for slot in slots) else 1
    # None stands for an end of the hold.
    boundaries: list[Slot | None] = [None, *slots, None]
    for aft_slot, forward_slot in combinations(boundaries, 2):
        bulkheads = tuple(slot.id for slot in (aft_slot, forward_slot) if slot)
        if not fewest <= len(bulkheads) <= count:
            continue
        compartment = Compartment(
            hold=given.id,
            aft=aft_slot.forward if aft_slot else aft,
            forward=forward_slot.aft if forward_slot else forward,
            bulkheads=bulkheads,
        )
        if not _can_be_made(compartment, count, ship):
            continue
        aft_name = aft_slot.id if aft_slot else "aft"
        forward_name = forward_slot.id if forward_slot else "fwd"
        yield f"{given.id}:{aft_name}-{forward_name}", compartment


def _can_be_made(part: Compartment, count: int, ship: Bulkheads) -> bool:
    """Whether a length is more than slots, and leaves room for the bulkheads outside it."""
    within = [
        slot
        for slot in ship.slots
        if slot.hold == part.hold and slot.lies_between(part.aft, part.forward)
    ]
    length_of_slots = sum(slot.forward - slot.aft for slot in within)
    has_length = part.forward - part.aft - length_of_slots > 2 * _ROUNDING
    return has_length and (not ship.stowed or len(ship.slots) - len(within) >= count)


def shortened(shape: HoldShape, part: Compartment) -> HoldShape | None:
    """The shape of a compartment of a hold, or None if it has no hatch to be loaded through."""
    pieces = [_cut_to(hatch, part) for hatch in shape.hatches]
    pieces = [piece for piece in pieces if piece.forward - piece.aft > _ROUNDING]
    hatches = [piece for piece in pieces if _length_of_opening(piece, pieces) >= _SHORTEST_HATCH]
    if not hatches:
        return None
    divisions = [_cut_to(division, part) for division in shape.divisions]
    divisions = [division for division in divisions if division.forward - division.aft > _ROUNDING]
    return replace(
        shape,
        space=ShortenedSpace(shape.space, part.aft, part.forward),
        hatches=tuple(hatches),
        divisions=tuple(divisions),
        feeders=None,
        whole=shape,
    )


def _length_of_opening(hatch: Hatch, hatches: Sequence[Hatch]) -> float:
    """The length of a hatch together with those that it meets, which make one opening with it."""
    return sum(
        other.forward - other.aft
        for other in hatches
        if in_line(hatch, other)
        and other.aft < hatch.forward + _ROUNDING
        and hatch.aft < other.forward + _ROUNDING
    )


def with_stowed_bulkheads(shape: HoldShape, room: Compartment, place: Place) -> HoldShape:
    """The shape of a hold, cut to the `room` that its stowed bulkheads leave."""
    if not shape.hatches:
        return replace(
            shape, space=ShortenedSpace(shape.space, room.aft, room.forward), whole=shape
        )
    short = shortened(shape, room)
    if short is None:
        problem = "the stowed bulkheads leave the hold no hatch"
        raise (place / "bulkhead_slots").error(problem, "Correct their `aft` and `forward`.")
    return replace(short, feeders=shape.feeders)


def _cut_to(fitting: _Fitting, compartment: Compartment) -> _Fitting:
    """What lies within a compartment of a hatch or a division.

    Of one that lies wholly outside, the length is not positive.
    """
    aft = max(fitting.aft, compartment.aft)
    forward = min(fitting.forward, compartment.forward)
    changes = {"aft": aft, "forward": forward}
    if isinstance(fitting, Hatch) and fitting.tapers:
        changes["breadth"] = float(fitting.breadth_at(aft))
        changes["breadth_forward"] = float(fitting.breadth_at(forward))
    return fitting.model_copy(update=changes)
