"""Where the movable bulkheads stand in a condition."""

from collections.abc import Sequence

from manualgen.errors import Place
from manualgen.schemas.condition_file import Condition
from manualgen.ship.bulkheads import BulkheadSlot
from manualgen.ship.model import Hold, Ship

_OR_LIST_THEM = 'or list the slots in which the bulkheads stand, as in bulkheads = ["A", "B"].'


def loaded_spaces(ship: Ship, condition: Condition) -> list[Hold]:
    """The spaces that have grain or ballast, with the members of a combination in its place."""
    ids = [key for key in condition.holds if key in ship.holds]
    for key, load in condition.tanks.items():
        is_hold = key in ship.tanks and ship.tanks[key].is_hold
        if is_hold and (load.mass or load.percent or load.sounding):
            ids.append(key)
    return [ship.holds[member] for key in ids for member in ship.holds[key].members or [key]]


def stands_within(ship: Ship, slot: BulkheadSlot, space: Hold) -> bool:
    """Whether a bulkhead in this slot would take room that the space's tables give to the cargo."""
    part = space.compartment
    if part:
        return slot.hold == part.hold and slot.lies_between(part.aft, part.forward)
    return slot.hold == (space.fitted_in or space.id) and slot.id not in ship.bulkheads.stowed


def standing_slots(
    ship: Ship, spaces: Sequence[Hold], listed: Sequence[str] | None, place: Place
) -> list[str]:
    """The slots that have a bulkhead when these spaces are loaded.

    They are those `listed` by the condition at `place`. Else they are the slots that bound the
    spaces, and the other bulkheads are stowed.
    """
    needed = sorted({slot for space in spaces for slot in space.bulkheads})
    if len(needed) > ship.movable_bulkheads:
        problem = (
            f"these compartments need bulkheads in {', '.join(needed)},"
            f" and the ship has {ship.movable_bulkheads}"
        )
        raise (place / "holds").error(problem, _fewer_bulkheads(ship, spaces))
    if listed is not None:
        _check_listed(ship, spaces, listed, needed, place / "bulkheads")
        return list(listed)
    if not ship.bulkheads.stowed:
        return needed

    slots = {slot.id: slot for slot in ship.bulkheads.slots}
    free = []
    obstructed = []
    for key in ship.bulkheads.stowed:
        if space := next((one for one in spaces if stands_within(ship, slots[key], one)), None):
            obstructed.append((key, space))
        elif key not in needed:
            free.append(key)
    spare = ship.movable_bulkheads - len(needed)
    if len(free) < spare:
        key, space = obstructed[0]
        problem = f'a bulkhead that is not in use is stowed in slot {key}, within "{space.id}"'
        remedy = f"Load {_ending_at(ship, key, space)} in its place, {_OR_LIST_THEM}"
        raise (place / "holds" / space.id).error(problem, remedy)
    return needed + free[:spare]


def _check_listed(
    ship: Ship, spaces: Sequence[Hold], listed: Sequence[str], needed: Sequence[str], place: Place
) -> None:
    slots = {slot.id: slot for slot in ship.bulkheads.slots}
    for key in listed:
        if key not in slots:
            remedy = f"Use {', '.join(slots)}." if slots else "Remove the key."
            raise place.error(f'the ship has no bulkhead slot "{key}"', remedy)
        for space in spaces:
            if stands_within(ship, slots[key], space):
                problem = f'a bulkhead in slot {key} would stand within "{space.id}"'
                raise place.error(problem, "Move it, or load the compartments that it makes.")
    if missing := [key for key in needed if key not in listed]:
        problem = f"the loaded spaces need a bulkhead in {', '.join(missing)} too"
        raise place.error(problem, "Correct the list, or load other compartments.")
    count = ship.movable_bulkheads
    is_short = bool(ship.bulkheads.stowed) and len(listed) < count
    if is_short or len(listed) > count or len(set(listed)) < len(listed):
        problem = f"the ship has {count} movable bulkheads, and the list does not place each once"
        raise place.error(problem, "Give one slot to each bulkhead, whether in use or stowed.")


def _fewer_bulkheads(ship: Ship, spaces: Sequence[Hold]) -> str:
    """The remedy where the spaces need more bulkheads than there are."""
    for space in spaces:
        hold_id = space.fitted_in or space.id
        others = [
            f'"{other.id}"'
            for other in ship.holds.values()
            if other.compartment
            and other.compartment.hold == hold_id
            and set(other.bulkheads) < set(space.bulkheads)
        ]
        if others:
            return (
                f'Hold "{hold_id}" has bulkheads stowed in {", ".join(space.bulkheads)}.'
                f" With any of those in use elsewhere, load {' or '.join(others)} in its place."
            )
    return "Choose compartments that share their bulkheads."


def _ending_at(ship: Ship, slot: str, space: Hold) -> str:
    """Words for the longest part of a compartment that a bulkhead in this slot leaves."""
    lengths = {}
    for other in ship.holds.values():
        part = other.compartment
        is_within = part and space.compartment and space.compartment.encloses(part)
        if part and is_within and slot in part.bulkheads:
            lengths[f'"{other.id}"'] = part.forward - part.aft
    return max(lengths, key=lengths.__getitem__, default="a compartment that ends there")
