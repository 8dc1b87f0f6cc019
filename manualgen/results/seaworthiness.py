"""The ship's limits besides the Grain Code's, as the manual gives them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.loading.load_line import (
    AllowanceSource,
    draught_allowed,
    fresh_water_allowance,
)
from manualgen.loading.maximum_kg import intact_states, kg_range
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.windage import windage
from manualgen.numeric import existing, floats
from manualgen.rules.load_line import FRESH_WATER
from manualgen.schemas.fields import Zone
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.stability.hull_rows import level_displacement


@dataclass(frozen=True)
class Mark:
    """One load line. Its masses are None where the hydrostatic table does not reach it."""

    zone: Zone
    fresh_water: bool
    draught: float  # moulded
    draught_at_marks: float  # from the underside of the keel
    freeboard: float | None  # where the summer freeboard is given
    displacement: float | None
    deadweight: float | None
    assigned: bool  # by the ship file; if not, it follows from the Convention's rules


@dataclass(frozen=True)
class LoadLines:
    marks: tuple[Mark, ...]  # in the order TF, F, T, S, W, WNA
    fresh_water_allowance: float
    allowance_from: AllowanceSource
    keel_thickness: float


@dataclass(frozen=True)
class MaximumKg:
    """The limits of the corrected KG in sea water, by A 2.2 and, with [wind], by A 2.3."""

    trim: float
    displacement: float
    draught: float
    kg: float | None  # None where no KG meets the criteria
    governed_by: str  # the key of a requirement
    minimum_kg: float | None  # None unless a lower KG fails A 2.3


@dataclass(frozen=True)
class WindRow:
    """The displacement and the lever are at level keel in sea water, as far as the tables go."""

    draught: float
    area: float
    centre: float
    arm: float
    waterline_length: float
    displacement: float | None
    wind_lever: float | None


@dataclass(frozen=True)
class Wind:
    pressure: float
    bilge_keel_area: float
    sharp_bilge: bool
    profile: tuple[tuple[float, float], ...] | None
    rows: tuple[WindRow, ...]


def load_lines(ship: Ship) -> LoadLines:
    allowance, source = fresh_water_allowance(ship)
    given = ship.load_line
    is_assigned: dict[Zone, bool] = {
        "tropical": given.tropical_draught is not None,
        "summer": True,
        "winter": given.winter_draught is not None,
        "winter_north_atlantic": given.winter_north_atlantic_draught is not None,
    }
    fresh_zones: tuple[Zone, ...] = ("tropical", "summer")
    marks = [
        _mark(ship, zone, FRESH_WATER, is_assigned[zone] and source == "assigned")
        for zone in fresh_zones
    ]
    marks += [_mark(ship, zone, SEA_WATER, assigned) for zone, assigned in is_assigned.items()]
    return LoadLines(tuple(marks), allowance, source, given.keel_thickness)


def _mark(ship: Ship, zone: Zone, density: float, assigned: bool) -> Mark:
    draught = draught_allowed(ship, zone, density)
    in_sea_water = level_displacement(ship, draught)
    displacement = None if in_sea_water is None else in_sea_water * density / SEA_WATER
    summer_freeboard = ship.load_line.summer_freeboard
    deeper = draught - ship.particulars.summer_draught
    return Mark(
        zone=zone,
        fresh_water=density == FRESH_WATER,
        draught=draught,
        draught_at_marks=draught + ship.load_line.keel_thickness,
        freeboard=None if summer_freeboard is None else summer_freeboard - deeper,
        displacement=displacement,
        deadweight=None if displacement is None else displacement - ship.lightship.mass,
        assigned=assigned,
    )


def maximum_kg(ship: Ship, moments: Sequence[PermissibleMoment]) -> tuple[MaximumKg, ...]:
    """One row to each trim and displacement of the permissible moments, as far as [wind] reaches.

    The hull has been heeled in those very states already.
    """
    rows = list(dict.fromkeys((moment.trim, moment.displacement) for moment in moments))
    trims, displacements = floats(rows).T
    states = intact_states(ship, displacements, trims)
    limits = kg_range(states)
    is_covered = np.isfinite(states.exposure.lever) if states.exposure else np.full(len(rows), True)
    return tuple(
        MaximumKg(
            trim=trim,
            displacement=displacement,
            draught=float(states.draught[index]),
            kg=existing(limits.maximum[index]),
            governed_by=limits.governed_by[index],
            minimum_kg=existing(limits.minimum[index]),
        )
        for index, (trim, displacement) in enumerate(rows)
        if is_covered[index]
    )


def wind(ship: Ship) -> Wind | None:
    table = windage(ship)
    if table is None:
        return None
    # Nothing floats at a draught of zero, with which an imported table may begin.
    draughts = table.draught[table.draught > 0]
    displacements = [level_displacement(ship, draught) for draught in draughts.tolist()]
    masses = [displacement or np.nan for displacement in displacements]
    exposure = table.exposure(draughts, masses, SEA_WATER)
    centres = table.centre[table.draught > 0]
    rows = tuple(
        WindRow(
            draught=float(draughts[index]),
            area=float(exposure.area[index]),
            centre=float(centres[index]),
            arm=float(exposure.arm[index]),
            waterline_length=float(exposure.waterline_length[index]),
            displacement=displacement,
            wind_lever=existing(exposure.lever[index]),
        )
        for index, displacement in enumerate(displacements)
    )
    given = table.wind
    profile = None if given.profile is None else tuple((x, z) for x, z in given.profile.tolist())
    return Wind(given.pressure, given.bilge_keel_area, given.sharp_bilge, profile, rows)
