"""A ship's data for shear and bending: what the manual prints, and all that the sums start from."""

from dataclasses import dataclass

import numpy as np

from manualgen.loading.space_areas import space_areas
from manualgen.loading.strength_loads import Correction, hull_girder
from manualgen.notices import Notice
from manualgen.numeric import Array, interpolate, multiples, round_step
from manualgen.rules import strength
from manualgen.rules.constants import GRAVITY
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.model import Hold, Ship, Tank
from manualgen.ship.seaworthiness import BonjeanTable, Limits, StrengthLimits

Rows = tuple[tuple[float, ...], ...]
# A table of more stations or draughts than these is printed as an extract.
_PRINTED_STATIONS = 45
_PRINTED_DRAUGHTS = 13


@dataclass(frozen=True)
class LimitRow:
    """The limits at one read-out point, as magnitudes. The first four are those at sea."""

    x: float
    shear_positive: float
    shear_negative: float
    hogging: float
    sagging: float
    harbour_shear_positive: float | None = None
    harbour_shear_negative: float | None = None
    harbour_hogging: float | None = None
    harbour_sagging: float | None = None


@dataclass(frozen=True)
class LightshipItem:
    aft: float
    forward: float
    mass: float
    lcg: float


@dataclass(frozen=True)
class Bonjean:
    """The immersed areas of whole sections, m²."""

    x: tuple[float, ...]
    draughts: tuple[float, ...]
    areas: Rows  # a row to each x, and a column to each draught


@dataclass(frozen=True)
class SpaceExtent:
    """Where a hold or tank lies. One with a shape also has the areas of its sections."""

    id: str
    aft: float
    forward: float
    x: tuple[float, ...] = ()
    volumes: tuple[float, ...] = ()
    areas: Rows = ()  # under the level: a row to each volume, and a column to each x


@dataclass(frozen=True)
class StrengthMethod:
    """The constants of the calculation. All but the first two are per cents."""

    gravity: float = GRAVITY
    intervals: int = strength.INTERVALS
    greatest_percent: float = strength.GREATEST_PERCENT
    noticeable_mass: float = strength.NOTICEABLE_MASS
    noticeable_centre: float = strength.NOTICEABLE_CENTRE
    incredible_mass: float = strength.INCREDIBLE_MASS
    incredible_centre: float = strength.INCREDIBLE_CENTRE


@dataclass(frozen=True)
class StrengthTables:
    """docs/strength.md describes each field."""

    limits: tuple[LimitRow, ...]
    distribution: tuple[LightshipItem, ...]  # as given
    distribution_mass: float
    distribution_lcg: float
    lightship_correction: Correction
    # The lightship as it is counted: corrected, and with the modifications.
    lightship_trapezia: Rows  # aft, forward, and the t/m at each of them
    lightship_points: Rows  # x and mass
    bonjean_computed: bool  # from the hull's shape
    bonjean: Bonjean
    printed_bonjean: Bonjean  # the same, or an extract that fits on a page
    holds: tuple[SpaceExtent, ...]
    tanks: tuple[SpaceExtent, ...]
    method: StrengthMethod
    notices: tuple[Notice, ...]


def strength_tables(ship: Ship) -> StrengthTables | None:
    """The tables of a ship that has strength limits."""
    if ship.strength is None:
        return None
    girder = hull_girder(ship)
    items = ship.strength.distribution
    rows = np.column_stack([items.aft, items.forward, items.mass, items.lcg]).tolist()
    is_computed = ship.strength.bonjean is None
    return StrengthTables(
        limits=limit_rows(ship.strength.limits),
        distribution=tuple(LightshipItem(*row) for row in rows),
        distribution_mass=float(items.mass.sum()),
        distribution_lcg=float(np.average(items.lcg, weights=items.mass)),
        lightship_correction=girder.lightship_correction,
        lightship_trapezia=_rows(girder.lightship.trapezia),
        lightship_points=_rows(girder.lightship.points),
        bonjean_computed=is_computed,
        bonjean=_bonjean(girder.bonjean),
        printed_bonjean=_bonjean(_extract(girder.bonjean, ship.particulars, is_computed)),
        holds=tuple(_extent(ship, hold) for hold in ship.holds.values()),
        tanks=tuple(_extent(ship, tank) for tank in ship.tanks.values()),
        method=StrengthMethod(),
        notices=girder.lightship_correction.notices("lightship_corrected"),
    )


def limit_rows(limits: StrengthLimits) -> tuple[LimitRow, ...]:
    def columns(given: Limits | None) -> list[Array]:
        if given is None:
            return []
        return [given.shear_positive, given.shear_negative, given.hogging, given.sagging]

    rows = np.column_stack([limits.x, *columns(limits.sea), *columns(limits.harbour)])
    return tuple(LimitRow(*row) for row in rows.tolist())


def _rows(table: Array) -> Rows:
    return tuple(map(tuple, table.tolist()))


def _bonjean(table: BonjeanTable) -> Bonjean:
    return Bonjean(tuple(table.x.tolist()), tuple(table.draughts.tolist()), _rows(table.areas))


def _extract(table: BonjeanTable, ship: Particulars, is_computed: bool) -> BonjeanTable:
    """The table at round stations and draughts, unless it was imported and is small enough."""
    xs = table.x
    if is_computed or len(xs) > _PRINTED_STATIONS:
        stations = multiples(ship.length_bp / 20, xs[0] + 0.01, xs[-1] - 0.01)
        xs = np.union1d(stations, xs[[0, -1]])
    draughts = table.draughts
    if is_computed or len(draughts) > _PRINTED_DRAUGHTS:
        deepest = min(ship.depth, draughts[-1])
        step = round_step(deepest, _PRINTED_DRAUGHTS)
        draughts = multiples(step, step, deepest)
    at_stations = interpolate(table.x, table.areas, xs)
    return BonjeanTable(xs, draughts, interpolate(table.draughts, at_stations.T, draughts).T)


def _extent(ship: Ship, space: Hold | Tank) -> SpaceExtent:
    assert space.extent, "a ship with [strength] is refused unless every space has an extent"
    aft, forward = space.extent
    table = space_areas(ship, space)
    if table is None:
        return SpaceExtent(space.id, aft, forward)
    xs = tuple(table.x.tolist())
    volumes = tuple(table.volumes.tolist())
    return SpaceExtent(space.id, aft, forward, xs, volumes, _rows(table.areas))
