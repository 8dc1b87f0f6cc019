"""The worked example (A 6.3.5).

One condition is worked by both methods from the figures that the booklet prints.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from manualgen.holds.results import HoldResult
from manualgen.loading import by_hand, diagram
from manualgen.loading.by_hand import OutsidePrintedTable, Reading
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example_figures import (
    Afloat,
    ByTable,
    CurveMethod,
    CurvePoint,
    KgLimit,
    Ordinate,
    Outcomes,
    WorkedExample,
)
from manualgen.loading.example_weights import Weighing, weigh
from manualgen.loading.form_figures import FormFigures
from manualgen.loading.load_line import fresh_water_allowance, zone_draughts
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.verdict import judge, verdict
from manualgen.numeric import Array, floats
from manualgen.precision import printed
from manualgen.rules import load_line
from manualgen.rules.grain import criteria
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import NOT_REACHED
from manualgen.stability.flotation import Hydrostatics, reference_trim
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles, reached
from manualgen.stability.tanks import TankResult

UPRIGHT_QUANTITIES = ("displacement", "draught", "lcb", "lcf", "mct")
_AT_LIMIT = 100.0  # per cent of a permissible shear force or bending moment
_NO_FIGURE = -1  # stands for a cell of the table of permissible moments that has no moment


class MaximumKgRow(Protocol):
    """A row of the table of the maximum KGf."""

    @property
    def trim(self) -> float: ...
    @property
    def displacement(self) -> float: ...
    @property
    def kg(self) -> float | None: ...
    @property
    def minimum_kg(self) -> float | None: ...


@dataclass(frozen=True)
class PrintedTables:
    hydrostatics: Sequence[Hydrostatics]
    cross_curves: Sequence[CrossCurvePoint]
    limit_angles: Sequence[LimitAngles]
    permissible_moments: Sequence[PermissibleMoment]
    holds: Sequence[HoldResult]
    tanks: Sequence[TankResult]
    maximum_kg: Sequence[MaximumKgRow]


def work(ship: Ship, condition: ConditionResult, tables: PrintedTables) -> WorkedExample:
    """Raises OutsidePrintedTable where a master could not work the condition either."""
    weighing = weigh(condition, ship.lightship, tables.holds, tables.tanks)
    afloat, by_table, by_curve = both_methods(ship, weighing, condition.water_density, tables)
    kg_limits = _neighbouring_kg_limits(tables.maximum_kg, afloat)
    form = _form(ship, condition, weighing, afloat, by_table, by_curve, kg_limits)
    outcomes = _outcomes(form, by_curve)
    is_acceptable = by_curve.complies and outcomes.meets_other_rules
    return WorkedExample(
        condition=condition.id,
        weighing=weighing,
        afloat=afloat,
        by_table=by_table,
        by_curve=by_curve,
        kg_limits=kg_limits,
        form=form,
        outcomes=outcomes,
        agrees=by_curve.complies == condition.complies and is_acceptable == condition.acceptable,
    )


def both_methods(
    ship: Ship, weighing: Weighing, density: float, tables: PrintedTables
) -> tuple[Afloat, ByTable | None, CurveMethod]:
    """All that follows from the totals of the weights, for the verdict of A 7.1."""
    afloat = _afloat(ship, weighing, density, tables.hydrostatics)
    by_table = _by_table(weighing, afloat, density, tables.permissible_moments)
    return afloat, by_table, _by_curve(ship, weighing, afloat, tables)


def _form(
    ship: Ship,
    condition: ConditionResult,
    weighing: Weighing,
    afloat: Afloat,
    by_table: ByTable | None,
    by_curve: CurveMethod,
    kg_limits: Sequence[KgLimit],
) -> FormFigures:
    density = condition.water_density
    zone = condition.load_line.zone if condition.load_line else "summer"
    zone_draught = printed(zone_draughts(ship)[zone], "draught")
    allowance, _ = fresh_water_allowance(ship)
    allowed = load_line.draught_allowed(zone_draught, printed(allowance, "draught"), density)
    _, level_draught, lcb, lcf, mct = afloat.upright.result
    flooding, deck_edge = by_curve.limit_angles.values
    angle_of_list = None
    if afloat.gm > 0:
        angle_of_list = printed(math.degrees(math.atan(weighing.tcg / afloat.gm)), "list")
    maxima = [limit.maximum for limit in kg_limits if limit.maximum is not None]
    minima = [limit.minimum for limit in kg_limits if limit.minimum is not None]
    strength = condition.strength
    return FormFigures(
        heeling_moment=weighing.heeling_moment,
        displacement=weighing.displacement,
        lcg=weighing.lcg,
        tcg=weighing.tcg,
        kg=weighing.kg,
        free_surface_correction=weighing.free_surface_correction,
        kg_fluid=weighing.kg_fluid,
        water_density=density,
        table_displacement=afloat.table_displacement,
        level_draught=level_draught,
        lcb=lcb,
        lcf=lcf,
        mct=mct,
        trim=afloat.trim,
        draught=afloat.draught,
        draught_aft=printed(afloat.draught - afloat.trim / 2, "draught"),
        draught_forward=printed(afloat.draught + afloat.trim / 2, "draught"),
        zone=zone,
        zone_draught=zone_draught,
        draught_allowed=printed(allowed, "draught"),
        km=afloat.km.values[0],
        gm=afloat.gm,
        list=angle_of_list,
        table_moment=by_table.table_moment if by_table else None,
        permissible_moment=by_table.permissible_moment if by_table else None,
        heeling_arm=by_curve.heeling_arm,
        heeling_arm_at_40=by_curve.heeling_arm_at_40,
        flooding=reached(flooding),
        deck_edge=reached(deck_edge),
        heel_limit=by_curve.heel_limit,
        heel=by_curve.heel,
        greatest_difference_angle=by_curve.greatest_difference_angle,
        area_limit=by_curve.area_limit,
        interval=by_curve.interval or None,
        residual_area=by_curve.residual_area,
        # Beside a dash, the table permits nothing.
        maximum_kg=min(maxima) if maxima and len(maxima) == len(kg_limits) else None,
        minimum_kg=max(minima, default=None),
        # A pencil cannot find these two, so they are those of the computed condition.
        shear_percent=printed(strength.shear_percent, "shear_percent") if strength else None,
        bending_percent=printed(strength.bending_percent, "bending_percent") if strength else None,
    )


def _outcomes(form: FormFigures, by_curve: CurveMethod) -> Outcomes:
    heel, area, gm = by_curve.criteria
    has_kg_limits = form.maximum_kg is not None
    return Outcomes(
        gm=gm.complies,
        moment=_is_within(form.heeling_moment, form.permissible_moment),
        heel=heel.complies,
        residual_area=area.complies,
        maximum_kg=_is_within(form.kg_fluid, form.maximum_kg),
        minimum_kg=form.kg_fluid >= (form.minimum_kg or 0.0) if has_kg_limits else None,
        load_line=form.draught <= form.draught_allowed,
        shear=_is_within(form.shear_percent, _AT_LIMIT),
        bending=_is_within(form.bending_percent, _AT_LIMIT),
    )


def _is_within(value: float | None, maximum: float | None) -> bool | None:
    return None if value is None or maximum is None else value <= maximum


def _neighbouring_kg_limits(rows: Sequence[MaximumKgRow], afloat: Afloat) -> tuple[KgLimit, ...]:
    """The rows on either side of the displacement, at the trims on either side of the ship's.

    There are none where the table does not reach.
    """
    limits = []
    try:
        trims, _ = by_hand.serving_trims(list({row.trim for row in rows}), afloat.trim)
        for trim in trims:
            table = [row for row in rows if row.trim == trim]
            entries = [row.displacement for row in table]
            index, _ = by_hand.neighbours(entries, afloat.table_displacement)
            for row in table[index : index + 2]:
                maximum = None if row.kg is None else printed(row.kg, "maximum_kg")
                minimum = None if row.minimum_kg is None else printed(row.minimum_kg, "minimum_kg")
                limits.append(KgLimit(trim, row.displacement, maximum, minimum))
    except OutsidePrintedTable:
        return ()
    return tuple(limits)


def _trim_tables(
    rows: Iterable[Any], values: Callable[[Any], Iterable[float]]
) -> dict[float, list[list[float]]]:
    """For each trim, rows of a displacement followed by all the values that belong to it."""
    by_trim: dict[float, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        by_trim[row.trim][row.displacement] += values(row)
    tables = {}
    for trim, by_displacement in by_trim.items():
        tables[trim] = [[displacement, *rest] for displacement, rest in by_displacement.items()]
    return tables


def _afloat(ship: Ship, weighing: Weighing, density: float, rows: Sequence[Hydrostatics]) -> Afloat:
    length = ship.particulars.length_bp
    displacement = printed(weighing.displacement * SEA_WATER / density, "displacement")
    upright_tables = _trim_tables(rows, lambda row: (row.draught, row.lcb, row.lcf, row.mct))
    reference = reference_trim(tuple(upright_tables))
    upright = by_hand.interpolate(upright_tables[reference], displacement, UPRIGHT_QUANTITIES)
    _, draught, lcb, lcf, mct = upright.result
    # MCT is the moment that changes the trim by one centimetre.
    trim = printed(reference + displacement * (weighing.lcg - lcb) / (100 * mct), "trim")
    # The ship trims about her centre of flotation, so her draught amidships changes too.
    draught = printed(draught + (trim - reference) * (length / 2 - lcf) / length, "draught")
    km_tables = _trim_tables(rows, lambda row: [row.km])
    km = by_hand.read(km_tables, trim, displacement, ("displacement", "km"))
    return Afloat(
        table_displacement=displacement,
        reference_trim=reference,
        upright=upright,
        trim=trim,
        draught=draught,
        km=km,
        gm=printed(km.values[0] - weighing.kg_fluid, "gm"),
    )


def _by_table(
    weighing: Weighing, afloat: Afloat, density: float, rows: Sequence[PermissibleMoment]
) -> ByTable | None:
    """None where the table has no figure to interpolate from."""
    kgs = sorted({row.kg for row in rows})
    quantities = ("displacement", "permissible_moment", "permissible_moment")
    try:
        # A KG below the table is read in its first column, which errs on the safe side.
        index, fraction = by_hand.neighbours(kgs, max(weighing.kg_fluid, kgs[0]))
        kgs_either_side = kgs[index], kgs[index + 1]
        cells = [row for row in rows if row.kg in kgs_either_side]
        tables = _trim_tables(cells, lambda row: [_NO_FIGURE if row.moment is None else row.moment])
        reading = by_hand.read(tables, afloat.trim, afloat.table_displacement, quantities)
    except OutsidePrintedTable:
        return None
    if any(min(*at_trim.lower, *at_trim.upper) < 0 for at_trim in reading.sheets):
        return None
    low, high = reading.values
    moment = printed(low + fraction * (high - low), "permissible_moment")
    permissible = printed(moment * density / SEA_WATER, "permissible_moment")
    complies = weighing.heeling_moment <= permissible and afloat.gm >= criteria.MIN_GM
    return ByTable(kgs_either_side, reading, fraction, moment, permissible, complies)


def _read_limit_angles(rows: Sequence[LimitAngles], afloat: Afloat) -> Reading:
    """The angle of flooding and the angle at which the deck edge is immersed."""

    def angles(row: LimitAngles) -> list[float]:
        return [NOT_REACHED if angle is None else angle for angle in (row.flooding, row.deck_edge)]

    tables = _trim_tables(rows, angles)
    quantities = ("displacement", "flooding", "deck_edge")
    return by_hand.read(tables, afloat.trim, afloat.table_displacement, quantities)


def _printed_arm(upright_arm: float, heel: float) -> float:
    return printed(float(criteria.heeling_arm(upright_arm, heel)), "heeling_arm")


def _curve_point(heel: float, kn: float, kg: float, upright_arm: float) -> CurvePoint:
    sine = by_hand.sine(heel)
    kg_sine = printed(kg * sine, "lever")
    gz = printed(kn - kg_sine, "gz")
    return CurvePoint(heel, kn, sine, kg_sine, gz, _printed_arm(upright_arm, heel))


def simpson_table(
    angles: Array, gz: Array, upright_arm: float, heel: float | None, end: float
) -> tuple[tuple[Ordinate, ...], float, float]:
    """The seven ordinates of the residual area, their interval, and the sum of their products."""
    if heel is None or heel >= end:
        return (), 0.0, 0.0
    at = np.linspace(heel, end, 7)
    unrounded = np.interp(at, angles, gz) - criteria.heeling_arm(upright_arm, at)
    differences = [printed(difference, "lever") for difference in unrounded]
    multipliers, products, total = by_hand.simpson(differences)
    ordinates = tuple(map(Ordinate, at.tolist(), differences, multipliers, products))
    return ordinates, printed(float(at[1] - at[0]), "draught"), total


def _by_curve(ship: Ship, weighing: Weighing, afloat: Afloat, tables: PrintedTables) -> CurveMethod:
    heels = tuple(sorted({row.heel for row in tables.cross_curves}))
    kn_tables = _trim_tables(tables.cross_curves, lambda row: [row.kn])
    kn_quantities = ["displacement"] + ["kn"] * len(heels)
    kn = by_hand.read(kn_tables, afloat.trim, afloat.table_displacement, kn_quantities)
    limits = _read_limit_angles(tables.limit_angles, afloat)
    flooding, deck_edge = limits.values
    heel_limit = float(ship.heel_limit.at(deck_edge))
    arm = printed(weighing.heeling_moment / weighing.displacement, "heeling_arm")
    points = [
        _curve_point(angle, lever, weighing.kg_fluid, arm)
        for angle, lever in zip(heels, kn.values, strict=True)
    ]

    # The master reads these angles off the fair curve through those points.
    gz = diagram.righting_arms(heels, floats([kn.values]), floats([weighing.kg_fluid]))[0]
    drawn = verdict(gz, arm, afloat.gm, heel_limit, flooding)
    heel = None if drawn.heel is None else printed(drawn.heel, "heel")
    greatest = printed(drawn.greatest_difference_angle, "angle")
    end = float(criteria.area_limit(greatest, flooding))

    ordinates, interval, total = simpson_table(diagram.diagram_angles(heels), gz, arm, heel, end)
    area = printed(total * math.radians(interval) / 3, "residual_area")

    judged = judge(heel, heel_limit, area, afloat.gm)
    return CurveMethod(
        kn=kn,
        limit_angles=limits,
        points=tuple(points),
        heeling_arm=arm,
        heeling_arm_at_40=_printed_arm(arm, 40),
        heel=heel,
        heel_limit=heel_limit,
        greatest_difference_angle=greatest,
        area_limit=end,
        interval=interval,
        ordinates=ordinates,
        sum_of_products=total,
        residual_area=area,
        criteria=judged,
        curve=drawn.curve,
        complies=all(criterion.complies for criterion in judged),
    )
