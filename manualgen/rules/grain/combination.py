"""Where voids go in way of the hatches when spaces are loaded in combination (B 2.10 to B 2.12)."""

from collections.abc import Sequence
from dataclasses import dataclass

# Figure B 4: of the void that leaves the low side of a hold under a trunk. The rest goes to its high side.
SHARE_OF_TRUNK = 2 / 3


@dataclass(frozen=True)
class Shares:
    """Of the void that leaves a deck's low side. Without a division the two halves of the hatchway are one."""

    low_half_of_hatchway: float
    high_half_of_hatchway: float
    high_sides: tuple[float, ...]  # under each deck, from the top down to this one


def shares(deck: int, divided: Sequence[bool]) -> Shares:
    """For a deck below the uppermost, which is 0. `divided` tells under which decks a centre-line division counts."""
    reach = [*divided, False].index(
        False
    )  # how many decks a division passes that extends into the upper hatchway
    if deck < reach:  # B 2.11.1
        return Shares(1.0, 0.0, (0.0,) * (deck + 1))
    # Voids only rise, and none crosses a division at its own level (B 2.12).
    sides = 1 + max(level for level in range(deck + 1) if not divided[level])
    if deck == max(reach, 1):  # B 2.10.2, B 2.11.2
        low, high, each = 0.5, 0.0, 0.5 / sides
    elif reach:  # B 2.11.3
        low = high = each = 1 / (sides + 2)
    else:  # B 2.10.3
        low, high, each = 1 / (sides + 1), 0.0, 1 / (sides + 1)
    return Shares(low, high, (each,) * sides + (0.0,) * (deck + 1 - sides))
