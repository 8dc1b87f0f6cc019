"""The ways to fit a ship's holds.

These are her temporary fittings, and the places of her movable bulkheads.
"""

from collections.abc import Iterator
from itertools import combinations, product

from manualgen.errors import InputError
from manualgen.loading.bulkheads import standing_slots, stands_within
from manualgen.ship.model import Hold, Ship

_MOST_FITTED = 24  # layouts with fittings that are tried


def whole_holds(ship: Ship) -> list[Hold]:
    """The holds without fittings or bulkheads.

    Combinations are left out: they hold no more than their spaces do apart.
    """
    return [hold for hold in ship.holds.values() if hold.is_plain]


def other_layouts(ship: Ship) -> Iterator[list[Hold]]:
    """With fittings in one hold, then in two and so on; and then with bulkheads."""
    choices = []
    for hold in whole_holds(ship):
        arrangements = [other for other in ship.holds.values() if other.fitted_in == hold.id]
        choices.append([hold, *arrangements])
    layouts = [list(layout) for layout in product(*choices)]
    layouts.sort(key=lambda layout: sum(not hold.is_plain for hold in layout))
    fitted = layouts[1:]  # the first has no fittings
    if len(fitted) > _MOST_FITTED:
        # The last, which has the most fittings, is always tried.
        fitted = [*fitted[: _MOST_FITTED - 1], fitted[-1]]
    yield from fitted
    yield from _moved_layouts(ship) if ship.bulkheads.stowed else _divided_layouts(ship)


def slots_of(ship: Ship, layout: list[Hold]) -> list[str]:
    """Where the movable bulkheads stand in a layout."""
    return standing_slots(ship, layout, None, ship.place)


def _moved_layouts(ship: Ship) -> Iterator[list[Hold]]:
    """The spaces that there are with one bulkhead out of its stowage, then with two, and so on."""
    stowed = ship.bulkheads.stowed
    slots = {slot.id: slot for slot in ship.bulkheads.slots}
    working = [key for key in slots if key not in stowed]
    for count in range(1, len(stowed) + 1):
        left_stowed = combinations(stowed, len(stowed) - count)
        for idle, in_use in product(left_stowed, combinations(working, count)):
            standing = {*idle, *in_use}
            spaces = [
                space
                for space in ship.holds.values()
                if (space.is_plain or space.compartment)
                and standing.issuperset(space.bulkheads)
                and not any(stands_within(ship, slots[key], space) for key in standing)
            ]
            # A hold with its bulkheads stowed is a compartment too, and must not count twice.
            whole = {space.id for space in spaces if space.is_plain}
            layout = [
                space
                for space in spaces
                if not (space.compartment and space.compartment.hold in whole)
            ]
            try:
                slots_of(ship, layout)
            except InputError:
                continue  # one of these bulkheads bounds no space that can be loaded
            yield layout


def _divided_layouts(ship: Ship) -> Iterator[list[Hold]]:
    """The spaces that there are with one bulkhead in place, then with two, and so on."""
    parts = [(hold, hold.compartment) for hold in ship.holds.values() if hold.compartment]
    slots = list(dict.fromkeys(slot for _, part in parts for slot in part.bulkheads))
    for count in range(1, ship.movable_bulkheads + 1):
        for chosen in combinations(slots, count):
            bounded = [(hold, part) for hold, part in parts if set(part.bulkheads) <= set(chosen)]
            compartments = []
            divided_ids = set()
            for hold, part in bounded:
                # A compartment that encloses another has one of these bulkheads inside it.
                if not any(other is not part and part.encloses(other) for _, other in bounded):
                    compartments.append(hold)
                    divided_ids.add(part.hold)
            undivided = [hold for hold in whole_holds(ship) if hold.id not in divided_ids]
            yield undivided + compartments
