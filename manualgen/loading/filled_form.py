"""The calculation form (A 7.2), filled in with the unrounded figures of a condition."""

import math
from dataclasses import dataclass, replace

from manualgen.loading.condition import ConditionResult
from manualgen.loading.example import simpson_table
from manualgen.loading.example_figures import CurvePoint, Ordinate
from manualgen.loading.example_weights import LineKind, Mass, WeightLine
from manualgen.loading.form_figures import FormFigures
from manualgen.loading.load_line import draught_allowed, zone_draughts
from manualgen.loading.maximum_kg import intact_states, kg_range
from manualgen.numeric import existing, floats
from manualgen.rules.grain import criteria
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.flotation import Hydrostatics, hydrostatics_at, reference_trim

_HEELS = (5, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60)  # at which GZ is listed


@dataclass(frozen=True)
class Weights:
    """The table of weights and its totals."""

    lines: tuple[WeightLine, ...]
    displacement: float
    longitudinal_moment: float
    transverse_moment: float
    vertical_moment: float
    free_surface_moment: float


@dataclass(frozen=True)
class FilledForm:
    figures: FormFigures
    reference_trim: float  # of the table that gave LCB, LCF and MCT
    weights: Weights
    points: tuple[CurvePoint, ...]
    ordinates: tuple[Ordinate, ...]
    sum_of_products: float


def filled_form(ship: Ship, condition: ConditionResult) -> FilledForm:
    angles, gz = floats([(point.heel, point.gz) for point in condition.curve]).T
    ordinates, interval, total = simpson_table(
        angles, gz, condition.heeling_arm, condition.heel, condition.area_limit
    )
    reference = reference_trim(ship.hull.hydrostatics.trims)
    return FilledForm(
        figures=_figures(ship, condition, reference, interval),
        reference_trim=reference,
        weights=_weights(ship, condition),
        points=_points(condition),
        ordinates=ordinates,
        sum_of_products=total,
    )


def _line(kind: LineKind, key: str | None, name: str | None, item: Mass) -> WeightLine:
    return WeightLine(
        kind=kind,
        id=key,
        name=name,
        mass=item.mass,
        lcg=item.lcg,
        vcg=item.vcg,
        longitudinal_moment=item.mass * item.lcg,
        vertical_moment=item.mass * item.vcg,
        tcg=item.tcg,
        transverse_moment=item.mass * item.tcg,
    )


def _weights(ship: Ship, condition: ConditionResult) -> Weights:
    lines = [_line("lightship", None, None, ship.lightship)]
    lines += [_line("hold", grain.id, grain.name, grain) for grain in condition.holds]
    for tank in condition.tanks:
        line = replace(_line("tank", tank.id, tank.name, tank), percent=tank.percent)
        moment = tank.free_surface_moment
        lines.append(replace(line, free_surface=tank.free_surface, free_surface_moment=moment))
    lines += [_line("weight", weight.slot, weight.name, weight) for weight in condition.weights]
    return Weights(
        lines=tuple(lines),
        displacement=condition.displacement,
        longitudinal_moment=condition.displacement * condition.lcg,
        transverse_moment=condition.displacement * condition.tcg,
        vertical_moment=condition.displacement * condition.kg,
        free_surface_moment=condition.free_surface_moment,
    )


def _points(condition: ConditionResult) -> tuple[CurvePoint, ...]:
    points = []
    for point in condition.curve:
        if point.heel in _HEELS:
            sine = math.sin(math.radians(point.heel))
            kg_sine = condition.kg_fluid * sine
            kn = point.gz + kg_sine
            points.append(CurvePoint(point.heel, kn, sine, kg_sine, point.gz, point.heeling_arm))
    return tuple(points)


def _level_row(ship: Ship, displacement: float, trim: float) -> Hydrostatics | None:
    """None if the table of this trim ends sooner than that of the ship's own."""
    table = ship.hull.close.hydrostatics
    try:
        return hydrostatics_at(table, displacement, trim, ship.particulars.length_bp)
    except OutsideTable:
        return None


def _figures(
    ship: Ship, condition: ConditionResult, reference: float, interval: float
) -> FormFigures:
    density = condition.water_density
    table_displacement = condition.displacement * SEA_WATER / density
    level = _level_row(ship, table_displacement, reference)
    zone = condition.load_line.zone if condition.load_line else "summer"
    permissible = condition.permissible_moment
    kgs = kg_range(intact_states(ship, condition.displacement, condition.trim, density))
    strength = condition.strength
    return FormFigures(
        heeling_moment=condition.heeling_moment,
        displacement=condition.displacement,
        lcg=condition.lcg,
        tcg=condition.tcg,
        kg=condition.kg,
        free_surface_correction=condition.free_surface_correction,
        kg_fluid=condition.kg_fluid,
        water_density=density,
        table_displacement=table_displacement,
        level_draught=level.draught if level else None,
        lcb=level.lcb if level else None,
        lcf=level.lcf if level else None,
        mct=level.mct if level else None,
        trim=condition.trim,
        draught=condition.draught,
        draught_aft=condition.draught_aft,
        draught_forward=condition.draught_forward,
        zone=zone,
        zone_draught=zone_draughts(ship)[zone],
        draught_allowed=draught_allowed(ship, zone, density),
        km=condition.km,
        gm=condition.gm,
        list=condition.list,
        table_moment=None if permissible is None else permissible * SEA_WATER / density,
        permissible_moment=permissible,
        heeling_arm=condition.heeling_arm,
        heeling_arm_at_40=float(criteria.heeling_arm(condition.heeling_arm, 40)),
        flooding=condition.flooding_angle,
        deck_edge=condition.deck_edge_angle,
        heel_limit=condition.heel_limit,
        heel=condition.heel,
        greatest_difference_angle=condition.greatest_difference_angle,
        area_limit=condition.area_limit,
        interval=interval or None,
        residual_area=condition.residual_area,
        maximum_kg=existing(kgs.maximum[0]),
        minimum_kg=existing(kgs.minimum[0]),
        shear_percent=strength.shear_percent if strength else None,
        bending_percent=strength.bending_percent if strength else None,
    )
