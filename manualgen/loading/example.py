"""The worked example (A 6.3.5): one condition, worked by both methods from the figures that the booklet prints."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from manualgen.holds.rows import HoldResult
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
from manualgen.schema.units import SEA_WATER
from manualgen.ship.model import Ship
from manualgen.ship.tables import NOT_REACHED
from manualgen.stability.flotation import Hydrostatics, reference_trim
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles
from manualgen.stability.tanks import TankResult

UPRIGHT_QUANTITIES = ("displacement", "draught", "lcb", "lcf", "mct")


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
    table_displacement: float  # in sea water
    reference_trim: float
    upright: Interpolation  # of UPRIGHT_QUANTITIES
    trim: float
    draught: float
    km: Reading
    gm: float


@dataclass(frozen=True)
class ByTable:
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
class ByCurve:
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
    """Unlike all other results, these figures are rounded, for each step starts from the printed one before it."""

    condition: str
    weighing: Weighing
    afloat: Afloat
    by_table: ByTable | None  # None where the table has no figure to interpolate from
    by_curve: ByCurve


def worked_example(
    ship: Ship, conditions: Sequence[ConditionResult], tables: PrintedTables
) -> WorkedExample | None:
    """The example that teaches most: it complies, both methods show that it does, its tanks in use are slack, it is
    the user's own, and it has a slack hold."""
    candidates = []
    for condition in (condition for condition in conditions if condition.holds):
        try:
            example = _work(ship, condition, tables)
        except OutsidePrintedTable:
            continue
        by_table = example.by_table is not None and example.by_table.complies == condition.complies
        slack = any(line.reading and line.moment for line in example.weighing.holds)
        merit: tuple[bool, ...] = (
            condition.complies,
            example.by_curve.complies == condition.complies,
            by_table,
        )
        follows_the_steps = not consumables_without_free_surface(ship, condition.tanks)
        merit += follows_the_steps, not condition.generated, slack
        if all(merit):
            return example
        candidates.append((merit, example))
    return max(candidates, key=lambda candidate: candidate[0])[1] if candidates else None


def _work(ship: Ship, condition: ConditionResult, tables: PrintedTables) -> WorkedExample:
    weighing = weigh(condition, ship.lightship, tables.holds, tables.tanks)
    afloat = _afloat(ship, weighing, condition.water_density, tables.hydrostatics)
    by_table = _by_table(weighing, afloat, condition.water_density, tables.permissible_moments)
    return WorkedExample(
        condition.id, weighing, afloat, by_table, _by_curve(ship, weighing, afloat, tables)
    )


def _sheets(
    rows: Iterable[Any], values: Callable[[Any], Iterable[float]]
) -> dict[float, list[list[float]]]:
    """For each trim, rows of a displacement followed by all the values that belong to it."""
    found: dict[float, dict[float, list[float]]] = defaultdict(lambda: defaultdict(list))
    for row in rows:
        found[row.trim][row.displacement] += values(row)
    return {trim: [[mass, *rest] for mass, rest in sheet.items()] for trim, sheet in found.items()}


def _afloat(ship: Ship, weighing: Weighing, density: float, rows: Sequence[Hydrostatics]) -> Afloat:
    length, entry = (
        ship.particulars.length_bp,
        printed(weighing.displacement * SEA_WATER / density, "displacement"),
    )
    sheets = _sheets(rows, lambda row: (row.draught, row.lcb, row.lcf, row.mct))
    reference = reference_trim(tuple(sheets))
    upright = by_hand.interpolate(sheets[reference], entry, UPRIGHT_QUANTITIES)
    _, draught, lcb, lcf, mct = upright.result
    trim = printed(reference + entry * (weighing.lcg - lcb) / (100 * mct), "trim")
    draught = printed(draught + (trim - reference) * (length / 2 - lcf) / length, "draught")
    km = by_hand.read(_sheets(rows, lambda row: [row.km]), trim, entry, ("displacement", "km"))
    return Afloat(
        entry,
        reference,
        upright,
        trim,
        draught,
        km,
        printed(km.values[0] - weighing.kg_fluid, "gm"),
    )


def _by_table(
    weighing: Weighing, afloat: Afloat, density: float, rows: Sequence[PermissibleMoment]
) -> ByTable | None:
    kgs = sorted({row.kg for row in rows})
    try:
        index, fraction = by_hand.neighbours(kgs, max(weighing.kg_fluid, kgs[0]))
        pair = kgs[index], kgs[index + 1]
        sheets = _sheets(
            (row for row in rows if row.kg in pair),
            lambda row: [-1 if row.moment is None else row.moment],
        )
        quantities = ("displacement", "permissible_moment", "permissible_moment")
        reading = by_hand.read(sheets, afloat.trim, afloat.table_displacement, quantities)
    except OutsidePrintedTable:
        return None
    if any(min(*sheet.lower, *sheet.upper) < 0 for sheet in reading.sheets):
        return None
    low, high = reading.values
    moment = printed(low + fraction * (high - low), "permissible_moment")
    permissible = printed(moment * density / SEA_WATER, "permissible_moment")
    complies = weighing.heeling_moment <= permissible and afloat.gm >= criteria.MIN_GM
    return ByTable(pair, reading, fraction, moment, permissible, complies)


def _by_curve(ship: Ship, weighing: Weighing, afloat: Afloat, tables: PrintedTables) -> ByCurve:
    heels = tuple(sorted({row.heel for row in tables.cross_curves}))
    entry = afloat.trim, afloat.table_displacement
    kn = by_hand.read(
        _sheets(tables.cross_curves, lambda row: [row.kn]),
        *entry,
        ["displacement"] + ["kn"] * len(heels),
    )
    sheets = _sheets(
        tables.limit_angles,
        lambda row: [NOT_REACHED if a is None else a for a in (row.flooding, row.deck_edge)],
    )
    limits = by_hand.read(sheets, *entry, ("displacement", "flooding", "deck_edge"))
    flooding, heel_limit = limits.values[0], float(ship.heel_limit.at(limits.values[1]))
    arm = printed(weighing.heeling_moment / weighing.displacement, "heeling_arm")

    def arm_at(angle: float) -> float:
        return printed(float(criteria.heeling_arm(arm, angle)), "heeling_arm")

    points = []
    for angle, lever in zip(heels, kn.values, strict=True):
        sine = printed(math.sin(math.radians(angle)), "sine")
        kg_sine = printed(weighing.kg_fluid * sine, "lever")
        points.append(
            CurvePoint(angle, lever, sine, kg_sine, printed(lever - kg_sine, "gz"), arm_at(angle))
        )

    # What the master reads off the fair curve through those points
    gz = diagram.righting_arms(heels, floats([kn.values]), floats([weighing.kg_fluid]))[0]
    drawn = verdict(gz, arm, afloat.gm, heel_limit, flooding)
    heel = None if drawn.heel is None else printed(drawn.heel, "heel")
    greatest = printed(drawn.greatest_difference_angle, "angle")
    end = float(criteria.area_limit(greatest, flooding))
    stations = np.linspace(heel, end, 7) if heel is not None and heel < end else floats([])
    differences = np.interp(stations, diagram.diagram_angles(heels), gz) - criteria.heeling_arm(
        arm, stations
    )
    read_off = [printed(difference, "lever") for difference in differences]
    multipliers, products, total = by_hand.simpson(read_off) if read_off else ((), (), 0.0)
    interval = printed(float(stations[1] - stations[0]), "draught") if read_off else 0.0
    area = printed(total * math.radians(interval) / 3, "residual_area")
    held = judge(heel, heel_limit, area, afloat.gm)
    return ByCurve(
        kn=kn,
        limit_angles=limits,
        points=tuple(points),
        heeling_arm=arm,
        heeling_arm_at_40=arm_at(40),
        heel=heel,
        heel_limit=heel_limit,
        greatest_difference_angle=greatest,
        area_limit=end,
        interval=interval,
        ordinates=tuple(map(Ordinate, stations.tolist(), read_off, multipliers, products)),
        sum_of_products=total,
        residual_area=area,
        criteria=held,
        curve=drawn.curve,
        complies=all(criterion.complies for criterion in held),
    )
