"""From a ship to her results."""

from collections.abc import Sequence
from typing import cast

from manualgen.errors import Faults
from manualgen.holds.results import HoldResult, hold_results
from manualgen.loading.condition import ConditionResult, evaluate_all
from manualgen.loading.example import PrintedTables
from manualgen.loading.example_condition import worked_example
from manualgen.loading.example_figures import WorkedExample
from manualgen.loading.moment_table import PermissibleMoment, moment_table
from manualgen.loading.strength_tables import strength_tables
from manualgen.notices import Notice
from manualgen.planning.plans import Plan
from manualgen.planning.typical import typical_conditions
from manualgen.results.arrangement import arrangement
from manualgen.results.buoyant_body import buoyant_body
from manualgen.results.completeness import items, remarks
from manualgen.results.listed_voyages import listed_voyages
from manualgen.results.model import FORMAT, Basis, Document, Results
from manualgen.results.modifications import Modifications, inclining_notices
from manualgen.results.reaching import table_reaching
from manualgen.results.references import references
from manualgen.results.seaworthiness import MaximumKg, load_lines, maximum_kg, wind
from manualgen.results.unauthorized import unauthorized_holds
from manualgen.rules.grain.unauthorized import greatest_cargo
from manualgen.ship.model import Ship
from manualgen.stability import hull_rows
from manualgen.stability.tanks import tank_result
from manualgen.version import VERSION
from manualgen.voyages.plans import check_voyage
from manualgen.voyages.results import VoyagePlan


def compute(ship: Ship) -> Results:
    """Every figure of the manual. Raises InputError with all the faults that computing finds."""
    faults = Faults()
    with faults.gathering():
        hull_rows.check_requested_rows(ship)
    with faults.gathering():
        given = evaluate_all(ship, ship.conditions)
    for voyage in ship.voyages:
        with faults.gathering():
            check_voyage(ship, voyage)
    faults.raise_any()
    # The holds come before the plans, which may have to wait for cross curves from another process.
    holds = hold_results(ship)
    moments, moment_notices = moment_table(ship, given)
    typical = typical_conditions(ship, moments)
    conditions = given + typical.conditions
    voyages = listed_voyages(ship, moments, (condition.id for condition in conditions))
    stages = tuple(stage for voyage in voyages for stage in voyage.conditions)
    if stages:
        moments, moment_notices = table_reaching(ship, given, typical.lacking_kgs, stages)
    elif typical.lacking_kgs:
        moments, moment_notices = moment_table(ship, given, typical.lacking_kgs)
    tables = printed_tables(ship, holds, moments)
    inputs = [each.condition for each in ship.conditions] + list(typical.inputs)
    example, constructed = worked_example(ship, inputs, conditions, tables)
    notices = (*moment_notices, *typical.notices)
    # The stages come last and are not worked, so a voyage renumbers nothing and keeps the example.
    conditions += constructed + stages
    voyage_plans = tuple(voyage.plan for voyage in voyages)
    return gathered(ship, tables, conditions, typical.plans, voyage_plans, example, notices)


def printed_tables(
    ship: Ship, holds: Sequence[HoldResult], moments: Sequence[PermissibleMoment]
) -> PrintedTables:
    summer = hull_rows.summer_displacement(ship)
    return PrintedTables(
        hydrostatics=hull_rows.hydrostatic_rows(ship),
        cross_curves=hull_rows.cross_curve_rows(ship),
        limit_angles=hull_rows.limit_angle_rows(ship),
        permissible_moments=moments,
        holds=holds,
        tanks=tuple(tank_result(tank, summer) for tank in ship.tanks.values()),
        maximum_kg=maximum_kg(ship, moments),
    )


def gathered(
    ship: Ship,
    tables: PrintedTables,
    conditions: tuple[ConditionResult, ...],
    plans: tuple[Plan, ...],
    voyages: tuple[VoyagePlan, ...],
    example: WorkedExample | None,
    notices: Sequence[Notice],
) -> Results:
    """The results with these tables and conditions. `notices` are those that came with them."""
    required_items = items(ship, conditions, example is not None)
    return Results(
        format=FORMAT,
        program_version=VERSION,
        complete=all(item.complete for item in required_items),
        complies=all(condition.complies for condition in conditions),
        ship=ship.particulars,
        lightship=ship.lightship,
        modifications=Modifications(ship.surveyed, ship.changes) if ship.changes else None,
        document=document(ship),
        authorization=ship.authorization,
        basis=basis(ship),
        arrangement=arrangement(ship),
        items=required_items,
        notices=(
            *inclining_notices(ship),
            *remarks(ship, conditions),
            *notices,
        ),
        input_warnings=ship.sources.warnings,
        hydrostatics=tuple(tables.hydrostatics),
        cross_curves=tuple(tables.cross_curves),
        limit_angles=tuple(tables.limit_angles),
        permissible_moments=tuple(tables.permissible_moments),
        tanks=tuple(tables.tanks),
        holds=tuple(tables.holds),
        conditions=conditions,
        plans=plans,
        worked_example=example,
        translations=dict(ship.sources.translations),
        acceptable=all(condition.acceptable for condition in conditions),
        load_lines=load_lines(ship),
        maximum_kg=tuple(cast("Sequence[MaximumKg]", tables.maximum_kg)),
        wind=wind(ship),
        strength=strength_tables(ship),
        references=references(ship),
        without_authorization=unauthorized_holds(ship),
        voyages=voyages,
    )


def basis(ship: Ship) -> Basis:
    summer = hull_rows.summer_displacement(ship)
    deadweight = None if summer is None else summer - ship.lightship.mass
    keel_laid = ship.particulars.keel_laid
    cargo_limit = summer and greatest_cargo(summer - ship.lightship.mass, keel_laid)
    return Basis(
        summer_displacement=summer,
        summer_deadweight=deadweight,
        greatest_cargo_without_authorization=cargo_limit,
        deck_edge_limits_heel=ship.heel_limit.by_deck_edge,
        has_flooding_angles=ship.hull.flooding is not None,
        has_deck_edge_angles=ship.hull.deck_edge is not None,
        least_trim=ship.hull.trim_range[0],
        greatest_trim=ship.hull.trim_range[1],
        computed=tuple(table.kind for table in ship.hull.all if table.computed),
        shell_factor=ship.hull_shape.shell_factor if ship.hull_shape else None,
        rules=ship.rules,
        buoyant_body=buoyant_body(ship),
        movable_bulkheads=ship.bulkheads if ship.bulkheads.stowed else None,
        judged_as_seaworthy=ship.judged_as_seaworthy,
    )


def document(ship: Ship) -> Document:
    manual = ship.manual
    return Document(manual.document_number, manual.revision, manual.date, tuple(manual.revisions))
