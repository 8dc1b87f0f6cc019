"""A ship's load lines, and her draught held against them."""

from dataclasses import dataclass
from typing import Literal

from manualgen.precision import printed
from manualgen.rules import assessment, load_line
from manualgen.rules.assessment import Criterion
from manualgen.schemas.fields import Zone
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.stability.flotation import (
    Hydrostatics,
    displacement_at,
    hydrostatics_at,
    reference_trim,
)
from manualgen.stability.hull_rows import summer_displacement

# Where a fresh water allowance comes from: the ship file, Δ / (40 TPC), or 1/48 of the draught.
AllowanceSource = Literal["assigned", "displacement", "draught"]
_LAYER = 0.05  # m under the summer draught, whose displacement gives a TPC that the table lacks


@dataclass(frozen=True)
class MarkReading:
    """What one scale of draught marks reads, from the underside of the keel."""

    marks: str  # "aft", "midships" or "forward"
    x: float
    draught: float


@dataclass(frozen=True)
class LoadLineAssessment:
    """docs/results.md describes each field."""

    zone: Zone
    draught_allowed: float
    complies: bool
    criteria: tuple[Criterion, ...]
    # These are from the underside of the keel.
    marks_allowed: float
    marks_aft: float
    marks_amidships: float
    marks_forward: float
    # None unless the ship file says where the marks are. The figures above are at the
    # perpendiculars and amidships.
    at_marks: tuple[MarkReading, ...] | None = None


def zone_draughts(ship: Ship) -> dict[Zone, float]:
    """The moulded draught of each zone's load line in salt water: as assigned, or else by rule."""
    assigned = ship.load_line
    summer = ship.particulars.summer_draught
    winter = assigned.winter_draught or load_line.winter_draught(summer)
    north_atlantic = load_line.winter_north_atlantic_draught(winter, ship.particulars.length_bp)
    return {
        "tropical": assigned.tropical_draught or load_line.tropical_draught(summer),
        "summer": summer,
        "winter": winter,
        "winter_north_atlantic": assigned.winter_north_atlantic_draught or north_atlantic,
    }


def fresh_water_allowance(ship: Ship) -> tuple[float, AllowanceSource]:
    """The allowance in metres, and where it comes from."""
    if ship.load_line.fresh_water_allowance is not None:
        return ship.load_line.fresh_water_allowance, "assigned"
    summer = ship.particulars.summer_draught
    displacement = summer_displacement(ship)
    if displacement is None:
        return load_line.uncertified_fresh_water_allowance(summer), "draught"

    table = ship.hull.hydrostatics
    trim = reference_trim(table.trims)
    length = ship.particulars.length_bp
    row = hydrostatics_at(table, displacement, trim, length)
    tpc = row.tpc
    if not tpc:
        lighter = displacement_at(table, row.draught - _LAYER, trim, length)
        thickness = row.draught - hydrostatics_at(table, lighter, trim, length).draught
        if thickness <= 0:
            # The table begins at the summer draught or above it.
            return load_line.uncertified_fresh_water_allowance(summer), "draught"
        tpc = (displacement - lighter) / (100 * thickness)
    return load_line.fresh_water_allowance(displacement, tpc), "displacement"


def draught_allowed(ship: Ship, zone: Zone, density: float) -> float:
    """The maximum moulded draught amidships in this zone, in water of this density."""
    in_salt_water = zone_draughts(ship)[zone]
    if density == SEA_WATER:
        return in_salt_water
    allowance, _ = fresh_water_allowance(ship)
    return load_line.draught_allowed(in_salt_water, allowance, density)


def displacement_allowed(ship: Ship, zone: Zone, density: float, trim: float) -> float:
    """The displacement at `draught_allowed` and this trim, or at the table's end if sooner."""
    draught = draught_allowed(ship, zone, density)
    table = ship.hull.close.hydrostatics
    return displacement_at(table, draught, trim, ship.particulars.length_bp) * density / SEA_WATER


def assess_load_line(
    ship: Ship, zone: Zone, density: float, upright: Hydrostatics
) -> LoadLineAssessment:
    allowed = draught_allowed(ship, zone, density)
    # Load lines are assigned in whole millimetres, so nothing finer is compared.
    criterion = assessment.DRAUGHT.judge(
        printed(upright.draught, "draught"), printed(allowed, "draught")
    )
    keel = ship.load_line.keel_thickness
    return LoadLineAssessment(
        zone=zone,
        draught_allowed=allowed,
        complies=criterion.complies,
        criteria=(criterion,),
        marks_allowed=allowed + keel,
        marks_aft=upright.draught - upright.trim / 2 + keel,
        marks_amidships=upright.draught + keel,
        marks_forward=upright.draught + upright.trim / 2 + keel,
        at_marks=mark_readings(ship, upright.draught, upright.trim),
    )


def mark_readings(ship: Ship, draught: float, trim: float) -> tuple[MarkReading, ...] | None:
    """The marks from aft to forward, at this moulded draught amidships, with a straight keel."""
    if ship.draught_marks is None:
        return None
    length = ship.particulars.length_bp
    amidships = draught + ship.load_line.keel_thickness
    return tuple(
        MarkReading(marks, x, amidships + trim * (x / length - 0.5))
        for marks, x in ship.draught_marks
        if x is not None
    )
