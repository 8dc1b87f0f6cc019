"""Which spaces can be loaded together, and where the movable bulkheads then stand."""

from collections.abc import Callable, Hashable, Iterator, Sequence

from manualgen.loading.bulkheads import stands_within
from manualgen.planning.model import Rule
from manualgen.ship.model import Hold, Ship


def whole_holds(ship: Ship) -> list[Hold]:
    """The holds without fittings or bulkheads."""
    return [hold for hold in ship.holds.values() if hold.is_plain]


def all_spaces(ship: Ship) -> list[Hold]:
    """The holds, their arrangements with fittings, and their compartments.

    A typical voyage leaves out the combinations: they hold no more than their spaces do apart.
    """
    return [hold for hold in ship.holds.values() if not hold.members]


def holds_of(ship: Ship, space: Hold) -> list[str]:
    """The ids of the holds whose room a space takes. A combination has several."""
    return [ship.holds[key].hold_id for key in space.members or [space.id]]


def layout_rules(
    ship: Ship, spaces: Sequence[Hold], ways_to_load: Callable[[Hold], Sequence[Hashable]]
) -> Iterator[Rule]:
    """The rules on the options that load each space. The key of a bulkhead's option is its slot."""

    def loaded(among: Sequence[Hold]) -> dict[Hashable, float]:
        return {key: 1 for space in among for key in ways_to_load(space)}

    for rivals in _rivals(ship, spaces):
        yield Rule(loaded(rivals), 1)
    slots = ship.bulkheads.slots
    for slot in slots:
        for rivals in _rivals(ship, [space for space in spaces if slot.id in space.bulkheads]):
            yield Rule(loaded(rivals) | {slot: -1}, 0)
        for rivals in _rivals(
            ship, [space for space in spaces if stands_within(ship, slot, space)]
        ):
            yield Rule(loaded(rivals) | {slot: 1}, 1)
    yield Rule(dict.fromkeys(slots, 1), ship.movable_bulkheads)
    # Where the lightship includes the bulkheads, each has to stand somewhere.
    yield Rule(dict.fromkeys(slots, -1), -len(ship.bulkheads.stowed))


def _rivals(ship: Ship, spaces: Sequence[Hold]) -> list[tuple[Hold, ...]]:
    """The largest sets of spaces that all share some room, so that only one can be loaded."""
    sets = []
    for space in spaces:
        for key in holds_of(ship, space):
            same_hold = [other for other in spaces if key in holds_of(ship, other)]
            sets.append(tuple(other for other in same_hold if _covers_start(other, space)))
    sets = list(dict.fromkeys(sets))
    return [rivals for rivals in sets if not any(set(rivals) < set(other) for other in sets)]


def _covers_start(space: Hold, other: Hold) -> bool:
    """Whether a space takes the room at the aft end of another in the same hold."""
    if space.compartment is None:
        return True
    part = space.compartment
    return other.compartment is not None and part.aft <= other.compartment.aft < part.forward
