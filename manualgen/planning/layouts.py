"""The ways to fit a ship's holds: her temporary fittings, and the places of her movable bulkheads."""

from collections.abc import Iterator
from itertools import combinations, product

from manualgen.ship.model import Hold, Ship

_MOST_FITTED = 24  # layouts with fittings that are tried


def whole_holds(ship: Ship) -> list[Hold]:
    """Combinations are left out: they hold no more than their spaces do apart."""
    return [hold for hold in ship.holds.values() if hold.is_plain]


def other_layouts(ship: Ship) -> Iterator[list[Hold]]:
    """With fittings in one hold, then in two and so on; and then with bulkheads."""
    whole = whole_holds(ship)
    choices = [
        [hold, *(other for other in ship.holds.values() if other.fitted_in == hold.id)]
        for hold in whole
    ]
    fitted = sorted(
        map(list, product(*choices)), key=lambda layout: sum(not hold.is_plain for hold in layout)
    )[1:]
    yield from fitted if len(fitted) <= _MOST_FITTED else [*fitted[: _MOST_FITTED - 1], fitted[-1]]
    yield from _divided_layouts(ship)


def _divided_layouts(ship: Ship) -> Iterator[list[Hold]]:
    """The spaces that there are with one bulkhead in place, then with two, and so on."""
    parts = [(hold, hold.compartment) for hold in ship.holds.values() if hold.compartment]
    slots = list(dict.fromkeys(slot for _, part in parts for slot in part.bulkheads))
    for count in range(1, ship.movable_bulkheads + 1):
        for chosen in combinations(slots, count):
            bounded = [(hold, part) for hold, part in parts if set(part.bulkheads) <= set(chosen)]
            undivided = [
                (hold, part)
                for hold, part in bounded
                if not any(other is not part and part.encloses(other) for _, other in bounded)
            ]
            divided = {part.hold for _, part in undivided}
            yield [hold for hold in whole_holds(ship) if hold.id not in divided] + [
                hold for hold, _ in undivided
            ]
