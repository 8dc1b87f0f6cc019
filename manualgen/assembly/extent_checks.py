"""Holds the extents of the tanks and the holds against their centres and their shapes."""

from collections.abc import Iterator
from dataclasses import dataclass

from manualgen.errors import Faults, Place, Subject
from manualgen.files.sources import Sources
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import Particulars, ShipFile
from manualgen.schemas.spaces import CargoSpaceEntry
from manualgen.ship.dimensions import CHECK_X, is_along_the_ship
from manualgen.ship.model import Hold, Ship
from manualgen.ship.seaworthiness import Extent
from manualgen.ship.tables import SoundingTable

_SAME_END = 0.5  # m


@dataclass(frozen=True)
class _Space:
    place: Place
    about: Subject
    extent: Extent | None
    stated: Extent | None  # by its own keys
    centres: list[float]  # every LCG that it imports
    needs_keys: bool = True  # if not, its extent is that of other spaces


def check_extents(ship: Ship, given: ShipFile, needed: bool) -> None:
    """Unless extents are `needed`, only those that the ship file states are checked."""
    faults = Faults()
    for space in _spaces(ship, given):
        if needed or space.stated:
            with faults.gathering():
                _check(space, ship.particulars, ship.sources)
    faults.raise_any()


def _check(space: _Space, ship: Particulars, sources: Sources) -> None:
    place = space.place / "aft" if space.stated else space.place
    if space.extent is None:
        if space.needs_keys:
            problem = "the extent of this space is not known, and [strength] needs it"
            remedy = "Give the x of its ends as `aft` and `forward`."
            raise sources.refusal(place, problem, remedy, space.about)
        return
    aft, forward = space.extent
    runs = f"from x = {aft:.6g} to {forward:.6g} m"
    if not is_along_the_ship(space.extent, ship).all():
        problem = f"`aft` and `forward` run {runs}, which is not on the ship"
        raise sources.refusal(place, problem, CHECK_X, space.about)
    for lcg in space.centres:
        if not aft < lcg < forward:
            problem = f"the space runs {runs}, and has an `lcg` outside that, at {lcg:.6g} m"
            ends = "`aft` and `forward`" if space.stated else "its extent"
            remedy = f"Correct {ends}, or the centre: all are measured from the same origin."
            raise sources.refusal(place, problem, remedy, space.about)
    if space.stated and max(abs(space.stated[0] - aft), abs(space.stated[1] - forward)) > _SAME_END:
        problem = f"`aft` and `forward` are passed over, for the space itself runs {runs}"
        sources.warn(place, problem, "Remove them, or correct the space.", space.about)


def _spaces(ship: Ship, given: ShipFile) -> Iterator[_Space]:
    """Each entry of the ship file that was not refused. No table is worked out from geometry."""
    for tank_entry in given.tanks:
        if tank := ship.tanks.get(tank_entry.id):
            # A tank by capacity and a mirror image have no table that was supplied as such.
            is_at_hand = not tank.computed and (tank_entry.extent or not tank_entry.mirror_of)
            table = tank.supplied or (tank.table if is_at_hand else None)
            yield _Space(
                entry(ship.place, "tanks", tank.id),
                Subject(tanks=(tank.id,)),
                tank.extent,
                tank_entry.extent,
                _centres(table),
                needs_keys=not tank_entry.mirror_of,
            )
    for hold_entry in given.holds:
        if hold := ship.holds.get(hold_entry.id):
            centres = _centres_of_grain(hold_entry, hold)
            if hold_entry.ballast_table and hold.id in ship.tanks:
                centres += _centres(ship.tanks[hold.id].supplied)
            # Stowed bulkheads leave less than the length that the keys give.
            stated = hold.extent if hold.stowed and hold_entry.extent else hold_entry.extent
            place = entry(ship.place, "holds", hold.id)
            yield _Space(place, Subject(holds=(hold.id,)), hold.extent, stated, centres)
    for combination in given.combinations:
        if hold := ship.holds.get(combination.id):
            place = entry(ship.place, "combinations", hold.id)
            centres = _centres_of_grain(combination, hold)
            about = Subject(holds=(hold.id,))
            yield _Space(place, about, hold.extent, None, centres, needs_keys=False)


def _centres_of_grain(given: CargoSpaceEntry, hold: Hold) -> list[float]:
    filled = [state.lcg for state in (given.filled_trimmed, given.filled_untrimmed) if state]
    return [*filled, *_centres(hold.tables.supplied), *_centres(hold.tables.supplied_untrimmed)]


def _centres(table: SoundingTable | None) -> list[float]:
    if table is None:
        return []
    # The centre of next to nothing is left out, for tables often give it as zero.
    is_filled = table["volume"] > 0.01 * table["volume"][-1]
    return [float(lcg) for lcg in table["lcg"][is_filled]]
