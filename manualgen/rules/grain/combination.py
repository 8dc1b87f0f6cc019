"""Where voids go in way of the hatches of spaces loaded in combination (B 2.10 to B 2.12)."""

from collections.abc import Sequence
from dataclasses import dataclass

# Of the void that leaves the low side of a hold under a trunk, this share rises into the trunk. The
# rest goes to the hold's high side (figure B 4).
SHARE_OF_TRUNK = 2 / 3


@dataclass(frozen=True)
class Shares:
    """The fractions in which the void that leaves a deck's low side goes to other places.

    Without a division the two halves of the hatchway are one.
    """

    low_half_of_hatchway: float
    high_half_of_hatchway: float
    high_sides: tuple[float, ...]  # under each deck, from the top down to this one


def shares(deck: int, divided: Sequence[bool]) -> Shares:
    """Where the void from the low side of a lower deck goes (B 2.10 to B 2.12).

    The uppermost deck is 0. `divided` tells under which decks a centre-line division counts.
    """
    # This is how many decks are passed by a division that extends into the upper hatchway.
    division_reach = [*divided, False].index(False)
    if deck < division_reach:
        # The deck is abreast of that division (B 2.11.1).
        return Shares(1.0, 0.0, (0.0,) * (deck + 1))

    # Voids only rise, and none crosses a division at its own level (B 2.12).
    open_sides = 1 + max(level for level in range(deck + 1) if not divided[level])
    if deck == max(division_reach, 1):
        # It is the second deck (B 2.10.2), or the first one below the division (B 2.11.2).
        each_side = 0.5 / open_sides
        low_half = 0.5
        high_half = 0.0
    elif division_reach:
        # It is lower still, and each half of the divided hatchway takes a share (B 2.11.3).
        each_side = 1 / (open_sides + 2)
        low_half = each_side
        high_half = each_side
    else:
        # It is the third deck or a lower one, and the hatchway takes one share (B 2.10.3).
        each_side = 1 / (open_sides + 1)
        low_half = each_side
        high_half = 0.0
    high_sides = (each_side,) * open_sides + (0.0,) * (deck + 1 - open_sides)
    return Shares(low_half, high_half, high_sides)
