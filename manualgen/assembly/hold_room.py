"""The most grain that some of a ship's spaces take together, whatever her stability."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from math import inf

from manualgen.ship.model import Compartment, Hold

# The holds that a combination takes up, and the tonnes that it takes more than they do apart.
_Gain = tuple[frozenset[str], float]


def room_in(space: Hold, stowage_factor: float) -> float:
    """The tonnes that one space takes."""
    return min(_greatest_volume(space) / stowage_factor, space.greatest_mass or inf)


def room_together(holds: Mapping[str, Hold], ids: Iterable[str], stowage_factor: float) -> float:
    """The tonnes that these spaces take, if no two that share room are both loaded.

    The ship may have too few movable bulkheads for that many compartments, so this is a bound.
    """
    by_hold: dict[str, float] = defaultdict(float)
    compartments = defaultdict(list)
    combinations = []
    for key in ids:
        space = holds[key]
        mass = room_in(space, stowage_factor)
        if space.members:
            members = frozenset(holds[member].hold_id for member in space.members)
            combinations.append((members, mass))
        elif space.compartment:
            compartments[space.hold_id].append((space.compartment, mass))
        else:
            by_hold[space.hold_id] = max(by_hold[space.hold_id], mass)
    for key, parts in compartments.items():
        by_hold[key] = max(by_hold[key], _most_end_to_end(parts))
    gains = [
        (members, mass - sum(by_hold[key] for key in members)) for members, mass in combinations
    ]
    return sum(by_hold.values()) + _greatest_gain(gains)


def _greatest_volume(space: Hold) -> float:
    tables = space.tables
    if tables.filled_trimmed:
        return tables.filled_trimmed.volume
    volumes = [tables.filled_untrimmed.volume] if tables.filled_untrimmed else []
    for table in (tables.partly_filled, tables.partly_filled_untrimmed):
        if table is not None:
            volumes.append(float(table["volume"][-1]))
    return max(volumes, default=0.0)


def _most_end_to_end(parts: Sequence[tuple[Compartment, float]]) -> float:
    """The greatest sum of the masses of compartments of one hold that do not overlap."""
    # The forward end of each compartment, and the most that it and those abaft it take.
    reached: list[tuple[float, float]] = []
    for part, mass in sorted(parts, key=lambda item: item[0].forward):
        abaft = max((most for end, most in reached if end <= part.aft), default=0.0)
        reached.append((part.forward, abaft + mass))
    return max(most for _, most in reached)


def _greatest_gain(gains: Sequence[_Gain]) -> float:
    """The greatest sum of the gains of combinations that have no hold in common."""

    @cache
    def best(left: tuple[_Gain, ...]) -> float:
        if not left:
            return 0.0
        members, gain = left[0]
        compatible = tuple(other for other in left[1:] if not other[0] & members)
        return max(best(left[1:]), gain + best(compatible))

    return best(tuple(item for item in gains if item[1] > 0))
