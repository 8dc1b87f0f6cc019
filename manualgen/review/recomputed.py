"""What this release computes for the very tables and conditions that a manual printed.

Nothing is planned: which conditions to print was the choice of the manual's own release.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from pydantic import TypeAdapter, ValidationError

from manualgen.errors import InputError
from manualgen.files.limits import MOST_GRID_POINTS
from manualgen.holds.results import hold_results
from manualgen.loading.by_hand import OutsidePrintedTable
from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.loading.example import PrintedTables, work
from manualgen.loading.example_condition import EXAMPLE_ID, worked_example
from manualgen.loading.example_figures import WorkedExample
from manualgen.loading.moment_table import exact_moments_at, moment_table, moment_table_at
from manualgen.notices import Notice
from manualgen.numeric import floats
from manualgen.planning.plans import Plan
from manualgen.results.completeness import items
from manualgen.results.compute import gathered, printed_tables
from manualgen.results.listed_voyages import port_name
from manualgen.results.model import Results
from manualgen.results.printed_conditions import loading_of
from manualgen.results.reaching import MomentTable, entered_displacements
from manualgen.review.earlier_releases import Json, computes_alike
from manualgen.ship.model import Ship
from manualgen.ship.tables import OutsideTable
from manualgen.stability.hull_rows import check_requested_rows
from manualgen.voyages.results import VoyagePlan


@dataclass(frozen=True)
class Recomputed:
    """`refused` has the problem of each printed condition that can no longer be evaluated."""

    results: Results
    refused: dict[str, str]


def recompute(ship: Ship, printed: Json, release: str) -> Recomputed:
    """Raises InputError if the ship is refused."""
    check_requested_rows(ship)
    voyages = TypeAdapter(tuple[VoyagePlan, ...]).validate_python(printed.get("voyages", ()))
    port_names = {
        stage.condition: port_name(plan, stage) for plan in voyages for stage in plan.stages
    }
    conditions, refused = _conditions(ship, printed, port_names)
    stages = [condition for condition in conditions if condition.id in port_names]
    others = tuple(condition for condition in conditions if condition.id not in port_names)
    given = [condition for condition in conditions if not condition.generated]
    moments, notices = _moment_table(ship, printed, release, given, stages)
    tables = printed_tables(ship, hold_results(ship), moments)
    # Whether a voyage in ballast can be found is for the planner to say.
    if {"code": "no_ballast_voyage", "values": {}} in printed["notices"]:
        notices += (Notice("no_ballast_voyage"),)
    plans = TypeAdapter(tuple[Plan, ...]).validate_python(printed["plans"])
    example = _example(ship, printed, others, tables) if computes_alike(release) else None
    results = gathered(ship, tables, conditions, plans, voyages, example, notices)
    if not computes_alike(release):
        # Another release worked its example in its own way, from its own tables.
        required = items(ship, conditions, printed["worked_example"] is not None)
        results = replace(results, items=required, complete=all(each.complete for each in required))
    return Recomputed(results, refused)


def _conditions(
    ship: Ship, printed: Json, names: Mapping[str, str | None]
) -> tuple[tuple[ConditionResult, ...], dict[str, str]]:
    """`names` are those of the planned conditions that have one, by their ids."""
    given = {each.condition.id: each for each in ship.conditions}
    planned = {each["id"]: each for each in printed["conditions"] if each["id"] not in given}
    conditions = []
    refused = {}
    for key in (*given, *planned):
        try:
            loading = given.get(key) or loading_of(ship, planned[key], names.get(key))
            conditions.append(replace(evaluate(ship, loading), generated=key in planned))
        except InputError as error:
            refused[key] = error.faults[0].problem
        except ValidationError:
            refused[key] = "it is not a loading condition"
    return tuple(conditions), refused


def _moment_table(
    ship: Ship,
    printed: Json,
    release: str,
    given: list[ConditionResult],
    stages: list[ConditionResult],
) -> MomentTable:
    cells = printed["permissible_moments"]
    trims = list(dict.fromkeys(cell["trim"] for cell in cells))
    displacements = sorted({cell["displacement"] for cell in cells})
    kgs = sorted({cell["kg"] for cell in cells})
    if not 0 < len(trims) * len(displacements) * len(kgs) <= MOST_GRID_POINTS:
        return moment_table(ship, given)
    if computes_alike(release):
        # The planned conditions may have added columns, and the stages of a voyage rows too.
        return moment_table(ship, given, kgs, entered_displacements(stages))
    grid = (floats(trims), floats(displacements), floats(kgs))
    try:
        if "lowered_for" in cells[0]:
            return moment_table_at(ship, *grid)
        return exact_moments_at(ship, *grid), ()
    except OutsideTable:
        return moment_table(ship, given)


def _example(
    ship: Ship, printed: Json, conditions: tuple[ConditionResult, ...], tables: PrintedTables
) -> WorkedExample | None:
    if printed["worked_example"] is None:
        inputs = [loading_of(ship, each).condition for each in printed["conditions"]]
        return worked_example(ship, inputs, conditions, tables)[0]
    for condition in conditions:
        if condition.id == printed["worked_example"]["condition"] and condition.holds:
            try:
                example = work(ship, condition, tables)
            except OutsidePrintedTable:
                return None
            is_constructed = condition.generated and condition.id.startswith(EXAMPLE_ID)
            return replace(example, constructed=is_constructed)
    return None
