"""A condition's still-water shear force and bending moment, against the ship's limits.

Forces are in kN and moments in kN·m. docs/strength.md gives the method.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.section_areas import needed_rows
from manualgen.loading.contents import Grain, Liquid
from manualgen.loading.strength_loads import (
    Correction,
    Envelopes,
    HullGirder,
    buoyancy_spread,
    deadweight_spreads,
    hull_girder,
)
from manualgen.loading.strength_tables import LimitRow, limit_rows
from manualgen.notices import Notice
from manualgen.numeric import Array
from manualgen.rules.assessment import BENDING, SHEAR, Criterion
from manualgen.rules.spreads import Curves, total
from manualgen.rules.strength import GREATEST_PERCENT, Peak, greatest_bending, greatest_shear
from manualgen.ship.model import GivenCondition, Ship
from manualgen.stability.flotation import Hydrostatics

DIAGRAM_TOLERANCE = 0.002  # of the greatest limit; finer than a line on the page


@dataclass(frozen=True)
class Station:
    """The figures at one row of the limits. Each limit is that at sea, with its value's sign."""

    x: float
    shear: float  # under a point load, on the side that takes more of its limit
    bending: float
    shear_limit: float
    bending_limit: float
    shear_percent: float
    bending_percent: float
    harbour_shear_percent: float | None
    harbour_bending_percent: float | None


@dataclass(frozen=True)
class GirderPoint:
    """A point of the diagram. Under a point load there are two at one x."""

    x: float
    shear: float
    bending: float


@dataclass(frozen=True)
class Strength:
    """The per cents are the greatest anywhere from the first row of the limits to the last."""

    stations: tuple[Station, ...]
    shear_percent: float
    bending_percent: float
    complies: bool  # with the limits at sea
    criteria: tuple[Criterion, ...]
    harbour_shear_percent: float | None
    harbour_bending_percent: float | None
    greatest_shear: Peak  # of the limits at sea
    greatest_bending: Peak
    curve: tuple[GirderPoint, ...]  # from the very stern to the very bow
    limits: tuple[LimitRow, ...]
    buoyancy_correction: Correction
    notices: tuple[Notice, ...]


def assess_strength(
    ship: Ship,
    given: GivenCondition,
    holds: Sequence[Grain],
    tanks: Sequence[Liquid],
    upright: Hydrostatics,
) -> Strength | None:
    """The strength of a condition that has these contents and floats so, if the ship has limits.

    It raises `OutsideTable` at a draught that the Bonjean table lacks.
    """
    if ship.strength is None:
        return None
    girder = hull_girder(ship)
    weight = total([girder.lightship, *deadweight_spreads(ship, given, holds, tanks)])
    displacement = weight.mass
    buoyancy, correction = buoyancy_spread(
        ship,
        displacement,
        lcg=weight.moment / displacement,
        draught=upright.draught,
        trim=upright.trim,
        density=given.condition.water_density,
    )
    load = total([weight, buoyancy])
    curves = load.curves(np.union1d(load.knots, girder.grid))

    shear = greatest_shear(curves, girder.sea.shear)
    bending = greatest_bending(curves, girder.sea.bending)
    criteria = (
        SHEAR.judge(shear.percent, GREATEST_PERCENT),
        BENDING.judge(bending.percent, GREATEST_PERCENT),
    )
    harbour = girder.harbour
    notices = girder.lightship_correction.notices("lightship_corrected")
    notices += correction.notices("buoyancy_corrected")
    return Strength(
        stations=_stations(curves, girder),
        shear_percent=shear.percent,
        bending_percent=bending.percent,
        complies=all(criterion.complies for criterion in criteria),
        criteria=criteria,
        harbour_shear_percent=greatest_shear(curves, harbour.shear).percent if harbour else None,
        harbour_bending_percent=(
            greatest_bending(curves, harbour.bending).percent if harbour else None
        ),
        greatest_shear=shear,
        greatest_bending=bending,
        curve=_diagram(curves, girder.sea),
        limits=limit_rows(ship.strength.limits),
        buoyancy_correction=correction,
        notices=notices,
    )


def _stations(curves: Curves, girder: HullGirder) -> tuple[Station, ...]:
    sea = girder.sea
    harbour = girder.harbour
    xs = sea.shear.x
    knots = np.searchsorted(curves.x, xs)
    aft = curves.shear_aft[knots]
    forward = curves.shear_forward[knots]
    shear = np.where(sea.shear.percent(xs, aft) > sea.shear.percent(xs, forward), aft, forward)
    bending = curves.bending[knots]
    absent = np.full(len(xs), None)
    columns = {
        "x": xs,
        "shear": shear,
        "bending": bending,
        "shear_limit": sea.shear.limit(xs, shear),
        "bending_limit": sea.bending.limit(xs, bending),
        "shear_percent": sea.shear.percent(xs, shear),
        "bending_percent": sea.bending.percent(xs, bending),
        "harbour_shear_percent": harbour.shear.percent(xs, shear) if harbour else absent,
        "harbour_bending_percent": harbour.bending.percent(xs, bending) if harbour else absent,
    }
    return tuple(
        Station(**{name: values.item(row) for name, values in columns.items()})
        for row in range(len(xs))
    )


def _diagram(curves: Curves, limits: Envelopes) -> tuple[GirderPoint, ...]:
    """As few points as draw both curves truly with straight lines."""
    aft = np.column_stack([curves.x, curves.shear_aft, curves.bending])
    forward = np.column_stack([curves.x, curves.shear_forward, curves.bending])
    jumps = np.flatnonzero(curves.shear_aft != curves.shear_forward)
    points: Array = np.insert(forward, jumps, aft[jumps], axis=0)

    # The two sides of a point load are set a hair apart, so that the entry rises.
    entry = points[:, 0] + 1e-9 * np.arange(len(points))
    scales = (limits.shear.positive.max(), limits.bending.positive.max())
    kept = needed_rows(entry, points[:, 1:] / scales, DIAGRAM_TOLERANCE)
    kept |= np.isin(points[:, 0], limits.shear.x)
    return tuple(GirderPoint(*point) for point in points[kept].tolist())
