"""What a condition puts into each hold and tank.

The mass, the centre and the moment are read from the space's table.
"""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import get_args

from manualgen.errors import Faults, Place
from manualgen.holds.secured import unsecured_at
from manualgen.loading.bulkheads import loaded_spaces, standing_slots
from manualgen.loading.overstow import least_overstow, overstow_vcg
from manualgen.rules.grain import criteria
from manualgen.schemas.condition_file import HoldLoad, TankLoad, Weight
from manualgen.schemas.fields import State
from manualgen.schemas.parsing import entry
from manualgen.ship.dimensions import check_weight
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.tables import Filled, SoundingTable
from manualgen.stability.tanks import greatest_inertia, has_free_surface

OVERFILL = 1.002  # real conditions fill a tank to 100.1% by rounding
ROUNDED_DOWN = 0.999  # an overstow's mass may have been rounded down from the least that secures
LINSEED = r"linseed|flax|\blin\b"  # in the name of a grain


@dataclass(frozen=True)
class Grain:
    """The grain in one hold."""

    id: str
    name: str | None
    grain: str | None
    state: State
    secured_by: str | None
    stowage_factor: float
    sounding: float | None  # None in a filled hold
    ullage: float | None
    volume: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    moment: float  # volumetric, m⁴
    heeling_moment: float


@dataclass(frozen=True)
class Liquid:
    """The liquid in one tank."""

    id: str
    name: str | None
    percent: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    free_surface: str  # "actual" or "max", as the condition asks
    free_surface_moment: float


def contents(ship: Ship, given: GivenCondition) -> tuple[tuple[Grain, ...], tuple[Liquid, ...]]:
    """The condition's grain and liquids, in the order of the ship file."""
    condition = given.condition
    holds_place = given.place / "holds"
    tanks_place = given.place / "tanks"
    faults = Faults()
    _add_unknown(faults, "hold", condition.holds, ship.holds, holds_place)
    _add_unknown(faults, "tank", condition.tanks, ship.tanks, tanks_place)
    with faults.gathering():
        loaded = [hold for hold in ship.holds.values() if hold.id in condition.holds]
        _check_together(ship, loaded, holds_place)
        standing_slots(ship, loaded_spaces(ship, condition), condition.bulkheads, given.place)

    grains = []
    for key, hold in ship.holds.items():
        if key in condition.holds:
            with faults.gathering():
                grains.append(grain(ship, hold, condition.holds[key], holds_place / key))
    liquids = []
    for key, tank in ship.tanks.items():
        if key in condition.tanks:
            with faults.gathering():
                liquids.append(liquid(tank, condition.tanks[key], tanks_place / key))

    with faults.gathering():
        _check_ballast(ship, grains, liquids, tanks_place)
    for index, weight in enumerate(condition.weights):
        with faults.gathering():
            check_weight(weight, ship.particulars, entry(given.place, "weights", index))
    faults.raise_any()
    # An empty tank still counts if the condition asks for its maximum free surface.
    aboard = tuple(load for load in liquids if load.mass or load.free_surface_moment)
    return tuple(grains), aboard


def _add_unknown(
    faults: Faults, kind: str, named: Collection[str], known: Collection[str], place: Place
) -> None:
    """Add a fault for each hold or tank that the condition names and the ship lacks."""
    for key in named:
        if key not in known:
            remedy = f"Use one of {', '.join(known)}." if known else "Add it to the ship file."
            faults.add(place / key, f'the ship has no {kind} "{key}"', remedy)


def _members(ship: Ship, hold: Hold) -> list[Hold]:
    """The spaces of a combination, or else the hold itself."""
    return [ship.holds[key] for key in hold.members or [hold.id]]


def _check_together(ship: Ship, loaded: Sequence[Hold], place: Place) -> None:
    """Refuse spaces that share room."""
    times_loaded: Counter[str] = Counter()
    for hold in loaded:
        if not hold.compartment:
            times_loaded.update(space.fitted_in or space.id for space in _members(ship, hold))
    # The compartments of a hold load it once between them, unless they overlap.
    compartments = [hold.compartment for hold in loaded if hold.compartment]
    times_loaded.update({compartment.hold for compartment in compartments})
    for first, second in combinations(compartments, 2):
        if first.overlaps(second):
            times_loaded[first.hold] += 1
    for key, count in times_loaded.items():
        if count > 1:
            remedy = (
                "Load it in one arrangement, in one combination,"
                " or in compartments that do not overlap."
            )
            raise place.error(f'hold "{key}" is loaded twice', remedy)


def _check_ballast(
    ship: Ship, grains: Sequence[Grain], liquids: Sequence[Liquid], place: Place
) -> None:
    """Refuse ballast in a hold that has grain, under whichever name."""
    with_grain = {space.hold_id for load in grains for space in _members(ship, ship.holds[load.id])}
    for water in liquids:
        if water.mass and ship.tanks[water.id].is_hold and water.id in with_grain:
            problem = f'hold "{water.id}" has both grain and ballast'
            raise (place / water.id).error(problem, "Remove one of them.")


def table_of(hold: Hold, state: State) -> Filled | SoundingTable | None:
    """The hold's figures for a state. A secured hold is sounded as a partly filled one is."""
    name = "partly_filled" if state == "secured" else state
    table: Filled | SoundingTable | None = getattr(hold.tables, name)
    return table


def lacks_table_of_2026(ship: Ship, hold: Hold) -> bool:
    """Whether a hold might be partly filled with untrimmed ends, had it a table for that."""
    tables = hold.tables
    is_known = "partly_filled_untrimmed" in tables.computed or tables.supplied_untrimmed
    return hold.specially_suitable and ship.rules.allows_partly_filled_untrimmed and not is_known


def _check_securing(hold: Hold, load: HoldLoad, place: Place) -> None:
    """Refuse a saucer, a bundle or strapping where it may not be used."""
    is_linseed = load.linseed or re.search(LINSEED, load.grain or "", re.IGNORECASE)
    if hold.shape and hold.shape.saucer and is_linseed:
        problem = "no saucer or bundle may be used with linseed (A 14.1)"
        raise place.error(problem, "Choose an arrangement with a division.")
    if hold.members and load.state == "secured" and load.secured_by != "overstowing":
        problem = (
            "voids that rise from the deck below can loosen strapping,"
            " so it earns nothing in a combination"
        )
        remedy = 'Load the spaces apart, or write secured_by = "overstowing".'
        raise (place / "state").error(problem, remedy)


def grain(ship: Ship, hold: Hold, load: HoldLoad, place: Place) -> Grain:
    """The mass, centre and heeling moment of what the condition loads in one hold."""
    table = table_of(hold, load.state)
    if table is None:
        usable = ", ".join(state for state in get_args(State) if table_of(hold, state))
        problem = f'hold "{hold.id}" has no table for {load.state}'
        remedy = f"Use one of {usable}."
        if load.state == "partly_filled_untrimmed" and lacks_table_of_2026(ship, hold):
            remedy += " Or name its table as `partly_filled_untrimmed` in the ship file."
        raise (place / "state").error(problem, remedy)
    _check_securing(hold, load, place)

    row = _level(hold, table, load, place) if isinstance(table, SoundingTable) else vars(table)
    sounding = row.get("sounding")
    height = hold.tables.height
    moment = row["moment"]
    state = load.state
    if state == "secured":
        least = least_overstow(ship, hold, row["sounding"], load.stowage_factor)
        if load.overstow_mass and load.overstow_mass < least * ROUNDED_DOWN:
            state = "partly_filled"  # it does not secure the surface
        else:
            # Grain can still shift in the voids that the securing does not reach.
            voids = unsecured_at(ship, hold, row["sounding"])
            moment = voids.volumetric_moment if voids else 0.0
    return Grain(
        id=hold.id,
        name=hold.name,
        grain=load.grain,
        state=state,
        secured_by=load.secured_by if state == "secured" else None,
        stowage_factor=load.stowage_factor,
        sounding=sounding,
        ullage=None if sounding is None or height is None else height - sounding,
        volume=row["volume"],
        mass=row["volume"] / load.stowage_factor,
        lcg=row["lcg"],
        tcg=row["tcg"],
        vcg=row["vcg"],
        moment=moment,
        heeling_moment=criteria.heeling_moment(moment, load.stowage_factor),
    )


def overstows(ship: Ship, given: GivenCondition, holds: Sequence[Grain]) -> list[Weight]:
    """Each overstow as a weight, whether or not it is heavy enough to secure its surface."""
    weights = []
    for beneath in holds:
        load = given.condition.holds[beneath.id]
        if not load.overstow_mass or beneath.sounding is None:
            continue
        place = given.place / "holds" / beneath.id
        vcg = overstow_vcg(ship, ship.holds[beneath.id], load, beneath.sounding, place)
        weight = Weight(
            name=f"{beneath.id} (A 16)",
            mass=load.overstow_mass,
            lcg=beneath.lcg,
            tcg=beneath.tcg,
            vcg=vcg,
        )
        weights.append(weight)
    return weights


def _level(hold: Hold, table: SoundingTable, load: HoldLoad, place: Place) -> dict[str, float]:
    """The row of a hold's table at the mass, sounding or ullage that the condition gives."""
    if load.mass is not None:
        key = "mass"
        value = load.mass * load.stowage_factor
    elif load.sounding is not None:
        key = "sounding"
        value = load.sounding
    elif load.ullage is not None and hold.tables.height is not None:
        key = "ullage"
        value = hold.tables.height - load.ullage
    else:
        problem = f'the top of the coaming of hold "{hold.id}" is not known'
        remedy = "Give a sounding or a mass, or give the hold its `height` in the ship file."
        raise (place / "ullage").error(problem, remedy)
    column = "volume" if key == "mass" else "sounding"
    low, high = table[column][[0, -1]]
    if low - 1e-6 <= value <= high + 1e-6:
        return table.at(column, value)

    if value > high:
        cause = "the grain does not fit"
        remedy = "Load less, or enter the hold as filled."
    elif value < low and load.state == "partly_filled_untrimmed":
        cause = "the grain is below the hatch end beams"
        remedy = "Load more, or trim the ends and use partly_filled."
    else:
        cause = "the grain is too low"
        remedy = "Load more, or choose another state."
    unit = "m³" if column == "volume" else "m"
    problem = (
        f"{cause}: a {column} of {value:.2f} {unit} is outside the {load.state} table"
        f' of hold "{hold.id}", whose range is {low:.2f} to {high:.2f} {unit}'
    )
    raise (place / key).error(problem, remedy)


def _liquid_volume(tank: Tank, load: TankLoad, place: Place) -> float:
    """The volume, m³, at the sounding, percentage or mass that the condition gives."""
    table = tank.table
    if load.sounding is not None and not tank.by_level:
        problem = f'tank "{tank.id}" is given by its capacity alone, and has no soundings'
        raise (place / "sounding").error(problem, "Give a `mass` or a `percent`.")
    if load.sounding is not None:
        key = "sounding"
        low, high = table["sounding"][[0, -1]]
        # A sounding of zero means an empty tank, wherever the table starts.
        if load.sounding and not low <= load.sounding <= high * OVERFILL:
            problem = (
                f'{load.sounding:g} m is outside the table of tank "{tank.id}",'
                f" {low:g} to {high:g} m"
            )
            remedy = "Correct the sounding, or write percent = 100 for a full tank."
            raise (place / key).error(problem, remedy)
        volume = table.at("sounding", load.sounding)["volume"] if load.sounding >= low else 0.0
    elif load.percent is not None:
        key = "percent"
        volume = tank.capacity * load.percent / 100
    else:
        key = "mass"
        volume = (load.mass or 0.0) / tank.density

    if volume > tank.capacity * OVERFILL * (1 + 1e-9):
        problem = f'tank "{tank.id}" is overfilled, to {100 * volume / tank.capacity:.1f}%'
        remedy = f"It holds at most {tank.capacity * tank.density:.1f} t."
        raise (place / key).error(problem, remedy)
    least_volume = table["volume"][0]
    if 0 < volume < least_volume:
        problem = (
            f'{volume:.2f} m³ is below the table of tank "{tank.id}",'
            f" which starts at {least_volume:g} m³"
        )
        raise (place / key).error(problem, "Extend the table down to the empty tank.")
    return volume


def liquid(tank: Tank, load: TankLoad, place: Place) -> Liquid:
    """The mass, centre and free surface moment of what the condition puts in one tank."""
    volume = _liquid_volume(tank, load, place)
    level = tank.table.at("volume", volume)
    if load.free_surface == "max":
        inertia = greatest_inertia(tank)
    elif has_free_surface(tank, volume):
        inertia = level["inertia"]
    else:
        inertia = 0.0
    return Liquid(
        id=tank.id,
        name=tank.name,
        percent=100 * volume / tank.capacity,
        mass=volume * tank.density,
        lcg=level["lcg"],
        tcg=level["tcg"],
        vcg=level["vcg"],
        free_surface=load.free_surface,
        free_surface_moment=tank.density * inertia,
    )
