"""The ways to place a ship's movable bulkheads."""

from collections.abc import Iterator
from itertools import combinations

from manualgen.ship.model import Hold, Ship


def whole_holds(ship: Ship) -> list[Hold]:
    """Combinations are left out: they hold no more than their spaces do apart."""
    return [hold for hold in ship.holds.values() if not hold.members and not hold.compartment]


def divided_layouts(ship: Ship) -> Iterator[list[Hold]]:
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
            yield [hold for hold in whole_holds(ship) if hold.id not in divided] + [hold for hold, _ in undivided]
