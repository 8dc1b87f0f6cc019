"""What a condition puts into each hold and tank: mass, centre and moment, read from the space's table."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import get_args

from manualgen.errors import Faults, Place
from manualgen.holds.secured import unsecured_at
from manualgen.loading.overstow import least_overstow, overstow_vcg
from manualgen.rules.grain import criteria
from manualgen.schema.condition_file import HoldLoad, TankLoad, Weight
from manualgen.schema.fields import State
from manualgen.schema.parsing import entry
from manualgen.ship.dimensions import check_weight
from manualgen.ship.model import GivenCondition, Hold, Ship, Tank
from manualgen.ship.tables import Filled, SoundingTable
from manualgen.stability.tanks import greatest_inertia, has_free_surface

OVERFILL = 1.002  # real conditions fill a tank to 100.1% by rounding
_ROUNDED_DOWN = 0.999  # an overstow's mass may have been


@dataclass(frozen=True)
class Grain:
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
    condition, faults, grains, liquids = given.condition, Faults(), [], []
    for kind, named, known in (
        ("hold", condition.holds, ship.holds),
        ("tank", condition.tanks, ship.tanks),
    ):
        for key in (key for key in named if key not in known):
            remedy = f"Use one of {', '.join(known)}." if known else "Add it to the ship file."
            faults.add(given.place / f"{kind}s" / key, f'the ship has no {kind} "{key}"', remedy)
    with faults.gathering():
        _check_together(
            ship,
            [hold for hold in ship.holds.values() if hold.id in condition.holds],
            given.place / "holds",
        )
    for key in (key for key in ship.holds if key in condition.holds):
        with faults.gathering():
            grains.append(
                grain(ship, ship.holds[key], condition.holds[key], given.place / "holds" / key)
            )
    for key in (key for key in ship.tanks if key in condition.tanks):
        with faults.gathering():
            liquids.append(
                liquid(ship.tanks[key], condition.tanks[key], given.place / "tanks" / key)
            )
    with faults.gathering():
        _check_ballast(ship, grains, liquids, given.place / "tanks")
    for index, weight in enumerate(condition.weights):
        with faults.gathering():
            check_weight(weight, ship.particulars, entry(given.place, "weights", index))
    faults.raise_any()
    return tuple(grains), tuple(
        found for found in liquids if found.mass or found.free_surface_moment
    )


def _check_together(ship: Ship, loaded: Sequence[Hold], place: Place) -> None:
    """Refuse spaces that share room, or that need more movable bulkheads than the ship has."""
    parts = [hold.compartment for hold in loaded if hold.compartment]
    spaces = [
        ship.holds[key]
        for hold in loaded
        if not hold.compartment
        for key in hold.members or [hold.id]
    ]
    counts = Counter(space.fitted_in or space.id for space in spaces)
    counts.update({part.hold for part in parts})
    counts.update(one.hold for one, other in combinations(parts, 2) if one.overlaps(other))
    for key in (key for key, count in counts.items() if count > 1):
        remedy = "Load it in one arrangement, in one combination, or in compartments that do not overlap."
        raise place.error(f'hold "{key}" is loaded twice', remedy)
    if (
        len(slots := sorted({slot for part in parts for slot in part.bulkheads}))
        > ship.movable_bulkheads
    ):
        problem = f"these compartments need bulkheads in {', '.join(slots)}, and the ship has {ship.movable_bulkheads}"
        raise place.error(problem, "Choose compartments that share their bulkheads.")


def _check_ballast(
    ship: Ship, grains: Sequence[Grain], liquids: Sequence[Liquid], place: Place
) -> None:
    """Refuse ballast in a hold that has grain, under whichever name."""
    spaces = [
        ship.holds[key] for load in grains for key in ship.holds[load.id].members or [load.id]
    ]
    loaded = {
        space.compartment.hold if space.compartment else space.fitted_in or space.id
        for space in spaces
    }
    for water in liquids:
        if water.mass and ship.tanks[water.id].is_hold and water.id in loaded:
            raise (place / water.id).error(
                f'hold "{water.id}" has both grain and ballast', "Remove one of them."
            )


def table_of(hold: Hold, state: State) -> Filled | SoundingTable | None:
    found: Filled | SoundingTable | None = getattr(
        hold.tables, "partly_filled" if state == "secured" else state
    )
    return found


def grain(ship: Ship, hold: Hold, load: HoldLoad, place: Place) -> Grain:
    tables = hold.tables
    if (table := table_of(hold, load.state)) is None:
        usable = ", ".join(state for state in get_args(State) if table_of(hold, state))
        raise (place / "state").error(
            f'hold "{hold.id}" has no table for {load.state}', f"Use one of {usable}."
        )
    if (
        hold.shape
        and hold.shape.saucer
        and (load.linseed or re.search(r"(?i)linseed|flax|\blin\b", load.grain or ""))
    ):
        raise place.error(
            "no saucer or bundle may be used with linseed (A 14.1)",
            "Choose an arrangement with a division.",
        )
    if hold.members and load.state == "secured" and load.secured_by != "overstowing":
        problem = "voids that rise from the deck below can loosen strapping, so it earns nothing in a combination"
        raise (place / "state").error(
            problem, 'Load the spaces apart, or write secured_by = "overstowing".'
        )
    row = _level(hold, table, load, place) if isinstance(table, SoundingTable) else vars(table)
    sounding = row.get("sounding")
    moment = row["moment"]
    state = load.state
    if state == "secured":
        least = least_overstow(ship, hold, row["sounding"], load.stowage_factor)
        if load.overstow_mass and load.overstow_mass < least * _ROUNDED_DOWN:
            state = "partly_filled"  # it does not secure the surface
        else:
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
        ullage=None if sounding is None or tables.height is None else tables.height - sounding,
        volume=row["volume"],
        mass=row["volume"] / load.stowage_factor,
        lcg=row["lcg"],
        tcg=row["tcg"],
        vcg=row["vcg"],
        moment=moment,
        heeling_moment=criteria.heeling_moment(moment, load.stowage_factor),
    )


def overstows(ship: Ship, given: GivenCondition, holds: Sequence[Grain]) -> list[Weight]:
    """Each is a weight, whether or not it is heavy enough to secure its surface."""
    found = []
    for under in holds:
        load = given.condition.holds[under.id]
        if load.overstow_mass and under.sounding is not None:
            vcg = overstow_vcg(
                ship, ship.holds[under.id], load, under.sounding, given.place / "holds" / under.id
            )
            name = f"{under.id} (A 16)"
            found.append(
                Weight(name=name, mass=load.overstow_mass, lcg=under.lcg, tcg=under.tcg, vcg=vcg)
            )
    return found


def _level(hold: Hold, table: SoundingTable, load: HoldLoad, place: Place) -> dict[str, float]:
    if load.mass is not None:
        key, column, value, unit = "mass", "volume", load.mass * load.stowage_factor, "m³"
    elif load.sounding is not None:
        key, column, value, unit = "sounding", "sounding", load.sounding, "m"
    elif load.ullage is not None and hold.tables.height is not None:
        key, column, value, unit = "ullage", "sounding", hold.tables.height - load.ullage, "m"
    else:
        remedy = "Give a sounding or a mass, or give the hold its `height` in the ship file."
        raise (place / "ullage").error(
            f'the top of the coaming of hold "{hold.id}" is not known', remedy
        )
    low, high = table[column][[0, -1]]
    if low - 1e-6 <= value <= high + 1e-6:
        return table.at(column, value)
    cause = "the grain does not fit" if value > high else "the grain is too low"
    remedy = (
        "Load less, or enter the hold as filled."
        if value > high
        else "Load more, or choose another state."
    )
    if value < low and load.state == "partly_filled_untrimmed":
        cause, remedy = (
            "the grain is below the hatch end beams",
            "Load more, or trim the ends and use partly_filled.",
        )
    raise (place / key).error(
        f'{cause}: a {column} of {value:.2f} {unit} is outside the {load.state} table of hold "{hold.id}",'
        f" whose range is {low:.2f} to {high:.2f} {unit}",
        remedy,
    )


def liquid(tank: Tank, load: TankLoad, place: Place) -> Liquid:
    table = tank.table
    if load.sounding is not None:
        key, (low, high) = "sounding", table["sounding"][[0, -1]]
        if load.sounding and not low <= load.sounding <= high * OVERFILL:
            problem = f'{load.sounding:g} m is outside the table of tank "{tank.id}", {low:g} to {high:g} m'
            raise (place / key).error(
                problem, "Correct the sounding, or write percent = 100 for a full tank."
            )
        volume = table.at("sounding", load.sounding)["volume"] if load.sounding >= low else 0.0
    elif load.percent is not None:
        key, volume = "percent", tank.capacity * load.percent / 100
    else:
        key, volume = "mass", (load.mass or 0.0) / tank.density
    if volume > tank.capacity * OVERFILL * (1 + 1e-9):
        problem = f'tank "{tank.id}" is overfilled, to {100 * volume / tank.capacity:.1f}%'
        raise (place / key).error(
            problem, f"It holds at most {tank.capacity * tank.density:.1f} t."
        )
    if 0 < volume < table["volume"][0]:
        problem = f'{volume:.2f} m³ is below the table of tank "{tank.id}", which starts at {table["volume"][0]:g} m³'
        raise (place / key).error(problem, "Extend the table down to the empty tank.")
    level = table.at("volume", volume)
    inertia = level["inertia"] if has_free_surface(tank, volume) else 0.0
    return Liquid(
        id=tank.id,
        name=tank.name,
        percent=100 * volume / tank.capacity,
        mass=volume * tank.density,
        lcg=level["lcg"],
        tcg=level["tcg"],
        vcg=level["vcg"],
        free_surface=load.free_surface,
        free_surface_moment=tank.density
        * (greatest_inertia(tank) if load.free_surface == "max" else inertia),
    )
