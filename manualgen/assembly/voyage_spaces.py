"""Looks up the holds and the tanks that a voyage names."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate

from manualgen.assembly.hold_room import room_in, room_together
from manualgen.assembly.partial_ship import possible_owners
from manualgen.assembly.voyage_names import choices
from manualgen.errors import Faults, Place
from manualgen.loading.contents import liquid
from manualgen.precision import MASS_TOLERANCE
from manualgen.schemas.condition_file import TankLoad
from manualgen.ship.model import Hold, Tank


@dataclass(frozen=True, eq=False)
class ShipSpaces:
    """The holds and tanks of a ship that may have faults.

    To name a space that she declares, and that was refused, is no further fault.
    """

    holds: Mapping[str, Hold]
    tanks: Mapping[str, Tank]
    # The ids in the ship file, of faulty entries too. They are None if they cannot all be told.
    declared_holds: Sequence[str] | None = ()
    declared_tanks: Sequence[str] | None = ()

    @property
    def has_all_holds(self) -> bool:
        return self.declared_holds is not None and set(self.declared_holds) <= self.holds.keys()

    @property
    def has_all_tanks(self) -> bool:
        return self.declared_tanks is not None and set(self.declared_tanks) <= self.tanks.keys()

    def masses(
        self, loads: Mapping[str, TankLoad], place: Place, faults: Faults
    ) -> dict[str, float]:
        """The tonnes in each of the tanks that has no fault."""
        masses = {}
        for key, load in loads.items():
            tank = self.tanks.get(key)
            if tank and not tank.is_hold:
                with faults.gathering():
                    masses[key] = liquid(tank, load, place / key).mass
            elif self.declared_tanks is not None and key not in self.declared_tanks:
                faults.add(place / key, *self._no_such_tank(key))
        return masses

    def _no_such_tank(self, key: str) -> tuple[str, str]:
        """The problem and the remedy."""
        if key in self.holds or key in (self.declared_holds or ()):
            remedy = "Remove it: in a voyage, a hold takes the parcels and no ballast."
            return f'"{key}" is a hold, and not a tank', remedy
        known = [tank.id for tank in self.tanks.values() if not tank.is_hold]
        known += self.declared_tanks or ()
        remedy = choices(key, known) if known else "Add it to the ship file."
        return f'the ship has no tank "{key}"', remedy

    def allowed(self, named: Sequence[str] | None, place: Place) -> tuple[str, ...]:
        """The ids of the spaces that a parcel's `holds` stand for, in the ship's order."""
        if named is None:
            return tuple(self.holds)
        if not named:
            remedy = "Name the holds that it may go into, or leave `holds` out for any."
            raise place.error("the parcel is allowed no hold", remedy)
        self._check_hold_ids(named, place)
        # A hold stands for all the ways to load it.
        brought = {
            key for key, hold in self.holds.items() if not hold.members and hold.hold_id in named
        }
        allowed = brought | set(named)
        return tuple(
            key
            for key, hold in self.holds.items()
            if key in allowed or (brought & set(hold.members) and allowed >= set(hold.members))
        )

    def _check_hold_ids(self, named: Sequence[str], place: Place) -> None:
        if self.declared_holds is None:
            return
        refused = set(self.declared_holds) - self.holds.keys()
        plain = [key for key, hold in self.holds.items() if hold.is_plain]
        known = [*plain, *self.declared_holds, *self.holds]
        faults = Faults()
        for key in dict.fromkeys(named):
            # A ship without holds is refused once, for all parcels.
            if known and key not in self.holds and not possible_owners(key) & refused:
                faults.add(place, f'the ship has no hold "{key}"', choices(key, known))
        faults.raise_any()

    def check_room(
        self, ids: Sequence[str], mass: float, stowage_factor: float, place: Place
    ) -> None:
        """Refuse a parcel that is more than the spaces of these ids take together."""
        if not (self.holds and self.has_all_holds):
            return
        # Most parcels fit the plain holds, and then no other space's table need be worked out.
        plain = (self.holds[key] for key in ids if self.holds[key].is_plain)
        totals = accumulate(room_in(hold, stowage_factor) for hold in plain)
        if any(total >= mass for total in totals):
            return
        room = room_together(self.holds, ids, stowage_factor)
        # The mass of filled holds may be given to the nearest tenth, as it is printed.
        if mass <= room + MASS_TOLERANCE:
            return
        is_restricted = len(ids) < len(self.holds)
        problem = (
            f"the parcel of {mass:.10g} t does not fit: at {stowage_factor:.3f} m³/t,"
            f" {'the holds that it may go into' if is_restricted else 'all her holds'}"
            f" take at most {room:.1f} t"
        )
        other = "allow more `holds`" if is_restricted else "correct its `stowage_factor`"
        raise place.error(problem, f"Load less, or {other}.")
