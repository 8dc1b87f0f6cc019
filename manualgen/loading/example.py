"""The worked example (A 6.3.5).

One condition is worked by both methods from the figures that the booklet prints.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manualgen.holds.results import HoldResult
from manualgen.loading import by_hand, diagram
from manualgen.loading.by_hand import Interpolation, OutsidePrintedTable, Reading
from manualgen.loading.cautions import consumables_without_free_surface
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example_weights import Weighing, weigh
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.loading.verdict import Levers, judge, verdict
from manualgen.numeric import floats
from manualgen.precision import printed
from manualgen.rules.assessment import Criterion
from manualgen.rules.grain import criteria
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import NOT_REACHED
from manualgen.stability.flotation import Hydrostatics, reference_trim
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles
from manualgen.stability.tanks import TankResult

UPRIGHT_QUANTITIES = ("displacement", "draught", "lcb", "lcf", "mct")
_NO_FIGURE = -1  # stands for a cell of the table of permissible moments that has no moment


@dataclass(frozen=True)
class PrintedTables:
    hydrostatics: Sequence[Hydrostatics]
    cross_curves: Sequence[CrossCurvePoint]
    limit_angles: Sequence[LimitAngles]
    permissible_moments: Sequence[PermissibleMoment]
    holds: Sequence[HoldResult]
    tanks: Sequence[TankResult]


@dataclass(frozen=True)
class Afloat:
    """Trim, draught and GM, from the hydrostatic table."""

    table_displacement: float  # in sea water
    reference_trim: float
    upright: Interpolation  # of UPRIGHT_QUANTITIES
    trim: float
    draught: float
    km: Reading
    gm: float


@dataclass(frozen=True)
class ByTable:
    """The first method, which reads the table of permissible heeling moments."""

    kgs: tuple[float, float]
    reading: Reading  # at those two KGs
    fraction: float
    table_moment: float
    permissible_moment: float  # in the condition's water
    complies: bool


@dataclass(frozen=True)
class CurvePoint:
    heel: float
    kn: float
    sine: float
    kg_sine: float
    gz: float
    heeling_arm: float


@dataclass(frozen=True)
class Ordinate:
    heel: float
    difference: float
    multiplier: int
    product: float


@dataclass(frozen=True)
class CurveMethod:
    """The second method, which draws the statical stability diagram (figure A 7)."""

    kn: Reading
    limit_angles: Reading  # flooding and deck edge; 90 stands for "not reached"
    points: tuple[CurvePoint, ...]
    heeling_arm: float
    heeling_arm_at_40: float
    heel: float | None
    heel_limit: float
    greatest_difference_angle: float
    area_limit: float
    interval: float
    ordinates: tuple[Ordinate, ...]
    sum_of_products: float
    residual_area: float
    criteria: tuple[Criterion, ...]
    curve: tuple[Levers, ...]
    complies: bool


@dataclass(frozen=True)
class WorkedExample:
    """Unlike all other results, these figures are rounded.

    That is because each step starts from the printed one before it.
    """

    condition: str
    weighing: Weighing
    afloat: Afloat
    by_table: ByTable | None  # None where the table has no figure to interpolate from
    by_curve: CurveMethod


def worked_example(
    ship: Ship, conditions: Sequence[ConditionResult], tables: PrintedTables
) -> WorkedExample | None:
    """The example that teaches most, or None if no condition with grain can be worked."""
    candidates = []
    for condition in conditions:
        if not condition.holds:
            continue
        try:
            example = _work(ship, condition, tables)
        except OutsidePrintedTable:
            continue
        merit = _merit(ship, condition, example)
        if all(merit):
            return example
        candidates.append((merit, example))
    if not candidates:
        return None
    _, best = max(candidates, key=lambda candidate: candidate[0])
    return best


def _merit(ship: Ship, condition: ConditionResult, example: WorkedExample) -> tuple[bool, ...]:
    """What makes a good example, the most important first.

    It complies, both methods show that it does, its tanks in use are slack, it is the user's own,
    and it has a slack hold.
    """
    curve_agrees = example.by_curve.complies == condition.complies
    table_agrees = example.by_table is not None and example.by_table.complies == condition.complies
    has_tanks_in_use = not consumables_without_free_surface(ship, condition.tanks)
    has_slack_hold = any(line.reading and line.moment for line in example.weighing.holds)
    return (
        condition.complies,
        curve_agrees,
        table_agrees,
        has_tanks_in_use,
        not condition.generated,
        has_slack_hold,
    )


def _work(ship: Ship, condition: ConditionResult, tables: PrintedTables) -> WorkedExample:
    weighing = weigh(condition, ship.lightship, tables.holds, tables.tanks)
    afloat = _afloat(ship, weighing, condition.water_density, tables.hydrostatics)
    by_table = _by_table(weighing, afloat, condition.water_density, tables.permissible_moments)
    by_curve = _by_curve(ship, weighing, afloat, tables)
    return WorkedExample(condition.id, weighing, afloat, by_table, by_curve)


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
    sine = printed(math.sin(math.radians(heel)), "sine")
    kg_sine = printed(kg * sine, "lever")
    gz = printed(kn - kg_sine, "gz")
    return CurvePoint(heel, kn, sine, kg_sine, gz, _printed_arm(upright_arm, heel))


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

    # The residual area is summed by Simpson's first rule, from seven ordinates.
    ordinates: tuple[Ordinate, ...] = ()
    interval = 0.0
    total = 0.0
    if heel is not None and heel < end:
        angles = np.linspace(heel, end, 7)
        gz_at_angles = np.interp(angles, diagram.diagram_angles(heels), gz)
        unrounded = gz_at_angles - criteria.heeling_arm(arm, angles)
        differences = [printed(difference, "lever") for difference in unrounded]
        multipliers, products, total = by_hand.simpson(differences)
        ordinates = tuple(map(Ordinate, angles.tolist(), differences, multipliers, products))
        interval = printed(float(angles[1] - angles[0]), "draught")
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
