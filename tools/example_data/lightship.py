"""A lightship's distribution: her items where they stand, and the hull steel as a coffin."""

from dataclasses import dataclass

import numpy as np

# The steel of the middle third of a full ship, per metre, over its mean along the whole length.
MIDDLE_ORDINATE = 1.17


@dataclass(frozen=True)
class Item:
    name: str
    aft: float
    forward: float
    mass: float
    lcg: float


def evenly(name: str, aft: float, forward: float, mass: float) -> Item:
    return Item(name, aft, forward, mass, (aft + forward) / 2)


def with_hull_steel(
    items: list[Item], stern: float, bow: float, mass: float, lcg: float
) -> list[Item]:
    """The items, after the three parts of a coffin that makes up this mass and this LCG."""
    steel = mass - sum(item.mass for item in items)
    moment = mass * lcg - sum(item.mass * item.lcg for item in items)
    third = (bow - stern) / 3
    aft_knuckle = round(stern + third, 1)
    fore_knuckle = round(bow - third, 1)
    middle = MIDDLE_ORDINATE * steel / (bow - stern)

    def coffin(at_stern: float, at_bow: float) -> list[Item]:
        return [
            _trapezium("Hull steel aft", stern, aft_knuckle, at_stern, middle),
            _trapezium("Hull steel amidships", aft_knuckle, fore_knuckle, middle, middle),
            _trapezium("Hull steel forward", fore_knuckle, bow, middle, at_bow),
        ]

    # The mass and the moment are linear in the two end ordinates.
    bare = _totals(coffin(0, 0))
    rates = np.column_stack([_totals(coffin(1, 0)) - bare, _totals(coffin(0, 1)) - bare])
    at_stern, at_bow = np.linalg.solve(rates, np.array([steel, moment]) - bare)
    return [*coffin(at_stern, at_bow), *items]


def _trapezium(name: str, aft: float, forward: float, at_aft: float, at_forward: float) -> Item:
    length = forward - aft
    centre = aft + length * (at_aft + 2 * at_forward) / (3 * (at_aft + at_forward))
    return Item(name, aft, forward, length * (at_aft + at_forward) / 2, centre)


def _totals(items: list[Item]) -> np.ndarray:
    return np.array([(item.mass, item.mass * item.lcg) for item in items]).sum(axis=0)
