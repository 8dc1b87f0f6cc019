"""Chooses the condition of the worked example, or makes one that uses every line of the form.

Such a condition has a slack hold, and floats off level keel in dock water.
"""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from manualgen.errors import InputError
from manualgen.loading.by_hand import OutsidePrintedTable
from manualgen.loading.cautions import consumables_without_free_surface
from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.loading.contents import Grain, table_of
from manualgen.loading.example import PrintedTables, work
from manualgen.loading.example_figures import WorkedExample
from manualgen.precision import printed
from manualgen.rules.grain import criteria
from manualgen.schemas.condition_file import Condition, HoldLoad
from manualgen.schemas.fields import State
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import GivenCondition, Ship
from manualgen.ship.tables import SoundingTable

DOCK_WATER = 1.015  # t/m³
EXAMPLE_ID = "worked-example"
_BETWEEN_ROWS = 0.4  # the level lies this far from one row to the next, so that it is interpolated
_HIGHEST_SHARE = 0.85  # of the hold's depth; a level above it is tried last, as hardly slack
_MOMENT_SHARE = 0.9  # of the permissible moment, so that a pencil shows the margin too
_MOST_BASES = 4  # conditions that are varied; each variant cuts the hull anew


class _Merit(NamedTuple):
    """What makes a good example, the most important first."""

    complies: bool
    curve_agrees: bool
    table_agrees: bool
    is_acceptable: bool
    all_agrees: bool  # the load line and the maximum KGf too
    has_tanks_in_use: bool
    has_slack_hold: bool
    is_off_level_keel: bool
    is_in_dock_water: bool


class _Candidate(NamedTuple):
    merit: _Merit
    condition: ConditionResult
    example: WorkedExample


def worked_example(
    ship: Ship,
    inputs: Sequence[Condition],
    conditions: Sequence[ConditionResult],
    tables: PrintedTables,
) -> tuple[WorkedExample | None, tuple[ConditionResult, ...]]:
    """The example that teaches most, and its condition if that was made for it.

    `inputs` give the `conditions` with grain as a file does.
    There is no example if none with grain can be worked.
    """
    # The sort is stable, so of equals the user's own come first.
    candidates = sorted(
        _candidates(ship, conditions, tables), key=lambda each: each.merit, reverse=True
    )
    if not candidates:
        return None, ()
    best = candidates[0]
    # A ship file that asks for no planned conditions gets one only for want of a slack hold.
    if all(best.merit) or (best.merit.has_slack_hold and not ship.manual.stowage_factors):
        return best.example, ()

    given = {condition.id: condition for condition in inputs}
    bases = [each.condition for each in candidates if each.condition.acceptable]
    # One slack hold shows the method, and a second only repeats it.
    bases.sort(key=lambda base: sum(map(_is_slack, base.holds)) > 1)
    for base in bases[:_MOST_BASES]:
        variants = _variants(ship, given[base.id], base, taken={each.id for each in conditions})
        for made in _candidates(ship, variants, tables):
            if made.merit > best.merit:
                return replace(made.example, constructed=True), (made.condition,)
    return best.example, ()


def _candidates(
    ship: Ship, conditions: Iterable[ConditionResult], tables: PrintedTables
) -> Iterator[_Candidate]:
    """The conditions with grain that can be worked by A 7.1 from the printed tables."""
    for condition in conditions:
        if not condition.holds or condition.five_degree_rule:
            continue
        try:
            example = work(ship, condition, tables)
        except OutsidePrintedTable:
            continue
        by_table = example.by_table
        merit = _Merit(
            complies=condition.complies,
            curve_agrees=example.by_curve.complies == condition.complies,
            table_agrees=by_table is not None and by_table.complies == condition.complies,
            is_acceptable=condition.acceptable,
            all_agrees=example.agrees and example.outcomes.maximum_kg is not None,
            has_tanks_in_use=not consumables_without_free_surface(ship, condition.tanks),
            has_slack_hold=any(_is_slack(grain) for grain in condition.holds),
            is_off_level_keel=example.afloat.trim != example.afloat.reference_trim,
            is_in_dock_water=condition.water_density != SEA_WATER,
        )
        yield _Candidate(merit, condition, example)


def _variants(
    ship: Ship, given: Condition, result: ConditionResult, taken: Collection[str]
) -> Iterator[ConditionResult]:
    """The condition in dock water, with each hold in turn slack, where that is acceptable.

    `result` is that of `given`, and `taken` are the ids that other conditions have.
    """
    name = EXAMPLE_ID
    while name in taken:
        name += "-2"
    known_notices = {notice.code for notice in result.notices}
    spare_moment = _MOMENT_SHARE * (result.permissible_moment or 0.0) - result.heeling_moment
    # A hold that is slack already needs the smallest change.
    for grain in sorted(result.holds, key=lambda grain: (not _is_slack(grain), grain.volume)):
        load = _slack_load(ship, grain, given.holds[grain.id], spare_moment)
        if load is None:
            continue
        holds = given.holds | {grain.id: load}
        changes = {"id": name, "name": None, "water_density": DOCK_WATER, "holds": holds}
        try:
            variant = evaluate(ship, GivenCondition(given.model_copy(update=changes), ship.place))
        except InputError:
            continue  # it has left the ship's tables
        is_as_quiet = {notice.code for notice in variant.notices} <= known_notices
        if variant.acceptable and is_as_quiet and _keeps_the_margin(ship, variant):
            yield replace(variant, generated=True)


def _keeps_the_margin(ship: Ship, condition: ConditionResult) -> bool:
    """It is printed among the typical conditions, so it has as much in hand as a planned one."""
    share = 1 - ship.planning.margin_percent / 100
    strength = condition.strength
    if strength and max(strength.shear_percent, strength.bending_percent) > 100 * share:
        return False
    return condition.heeling_moment <= share * (condition.permissible_moment or 0.0)


def _is_slack(grain: Grain) -> bool:
    """Whether the hold is partly filled, and its surface free to shift."""
    return grain.state in ("partly_filled", "partly_filled_untrimmed")


def _slack_load(ship: Ship, grain: Grain, load: HoldLoad, spare_moment: float) -> HoldLoad | None:
    """Less grain in this hold, at the highest level whose heeling moment the ship can bear."""
    hold = ship.holds[grain.id]
    state: State = grain.state if _is_slack(grain) else "partly_filled"
    table = table_of(hold, state)
    if not isinstance(table, SoundingTable):
        return None
    soundings = table["sounding"].tolist()
    levels = []
    for lower, upper in pairwise(soundings):
        sounding = printed(lower + _BETWEEN_ROWS * (upper - lower), "sounding")
        if not lower < sounding < min(upper, grain.sounding or math.inf):
            continue
        moment = table.at("sounding", sounding)["moment"]
        added = criteria.heeling_moment(moment, grain.stowage_factor) - grain.heeling_moment
        if added <= spare_moment:
            levels.append(sounding)
    if not levels:
        return None
    level = max(levels, key=lambda level: (level <= _HIGHEST_SHARE * soundings[-1], level))
    height = hold.tables.height
    return HoldLoad(
        state=state,
        stowage_factor=load.stowage_factor,
        grain=load.grain,
        linseed=load.linseed,
        sounding=level if height is None else None,
        ullage=None if height is None else printed(height - level, "ullage"),
    )
