"""A ship's movable grain bulkheads, and the slots in which they can stand."""

from collections.abc import Collection
from dataclasses import dataclass

_ROUNDING = 0.005  # m


@dataclass(frozen=True)
class BulkheadSlot:
    id: str
    hold: str
    aft: float
    forward: float

    @property
    def centre(self) -> float:
        return (self.aft + self.forward) / 2

    def lies_between(self, aft: float, forward: float) -> bool:
        """Whether a bulkhead in it would stand within this length, and not merely bound it."""
        return aft + _ROUNDING < self.forward and self.aft < forward - _ROUNDING


@dataclass(frozen=True)
class Bulkheads:
    """The lightship includes the bulkheads, standing in the slots `stowed`."""

    slots: tuple[BulkheadSlot, ...] = ()
    stowed: tuple[str, ...] = ()  # one slot to each bulkhead; none if the ship file does not say
    mass: float | None = None  # of each
    vcg: float | None = None

    def moves(self, standing: Collection[str]) -> list[tuple[BulkheadSlot, float]]:
        """What to add to the lightship when the bulkheads stand in these slots.

        Each entry is a slot and a mass, which is negative in a stowage that has been left.
        """
        if not self.mass:
            return []
        left = [slot for slot in self.slots if slot.id in self.stowed and slot.id not in standing]
        taken = [slot for slot in self.slots if slot.id in standing and slot.id not in self.stowed]
        return [(slot, -self.mass) for slot in left] + [(slot, self.mass) for slot in taken]
