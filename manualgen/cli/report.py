"""What the commands say on the terminal of a manual and of a plan."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from manualgen.cli import outcomes
from manualgen.cli.figures import figure
from manualgen.review.outcome import passes

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.planning.plans import Plan, PlannedVoyage
    from manualgen.results.model import Results
    from manualgen.voyages.results import VoyagePlan

_LIMITS = outcomes.GOVERNING_CRITERIA | {
    "capacity": "the capacity of the holds",
    "draught": "the summer draught",
    "trim": "the trim",
    "draught_aft": "the draught aft",
    "list": "the list that more grain would give",
    "intact": "the general criteria of intact stability",
    "weather": "the weather criterion",
    "shear": "the shear force",
    "bending": "the bending moment",
    "printed_tables": "what the printed tables and curves show to comply",
    "margin": "the margin to be kept",
}


def is_sound(results: Results) -> bool:
    """Whether the manual is complete, and no condition in it fails."""
    return results.complete and passes(results, results.basis.judged_as_seaworthy)


def warnings(results: Results) -> Iterator[str]:
    yield from map(str, (*results.input_warnings, *results.notices))
    for item in results.items:
        yield from (f"the manual lacks {item.clause}: {notice}" for notice in item.lacks)
    for voyage in results.plans:
        notices = voyage.notices
        if voyage.stages:
            # The others are instructions to the master, which the manual prints.
            notices = tuple(notice for notice in notices if notice.code.startswith("waived_"))
        if notices:
            reasons = " ".join(map(str, notices))
            yield f"at {voyage.stowage_factor:.4g} m³/t, ends {voyage.ends}: {reasons}"
    for listed in results.voyages:
        if not listed.found:
            yield f"voyage {listed.id} has no stow: {' '.join(map(str, listed.notices))}"
    for condition in results.conditions:
        yield from condition_warnings(condition)


def tables_without_ullages(results: Results) -> Iterator[str]:
    """The level of grain is measured from the coaming, so a crew enters a table by ullage."""
    # An arrangement or a compartment has the height of its hold.
    spaces = [hold for hold in results.holds if hold.is_plain or hold.members]
    for hold in spaces:
        if hold.partly_filled and hold.height is None:
            table = "combinations" if hold.members else "holds"
            yield (
                f'the table of hold "{hold.id}" has no ullages. Give it `height` under [[{table}]]:'
                " the height from its floor to the top of the coaming."
            )


def blanks_in_authorization(results: Results) -> Iterator[str]:
    """An issuer identifies the ship by her flag and her IMO number."""
    blank = [f"`{key}`" for key in ("flag", "imo_number") if not getattr(results.ship, key)]
    if blank and is_sound(results):
        yield (
            f"[ship] has no {' and no '.join(blank)}, so the document of authorization is left"
            " blank there. Complete the ship file before the manual is submitted."
        )


def condition_warnings(condition: ConditionResult) -> Iterator[str]:
    yield from (f"condition {condition.id}: {notice}" for notice in condition.notices)


def failures(results: Results) -> Iterator[str]:
    """For the commands that print no verdicts. Any other ship has notices that say as much."""
    if results.basis.judged_as_seaworthy:
        for condition in results.conditions:
            if not condition.acceptable:
                yield f"condition {condition.id} {outcomes.outcome(condition, as_seaworthy=True)}."


def summary(results: Results, folder: Path, pdf_name: str) -> str:
    files = f"{pdf_name}, results.json, tables.xlsx and calculator.html"
    lines = [f"{results.ship.name}: wrote {files} in {folder}"]
    lines += condition_lines(results.conditions, results.basis.judged_as_seaworthy)
    lacking = ", ".join(item.clause for item in results.items if not item.complete)
    if lacking:
        lines.append(f"INCOMPLETE: the manual lacks {lacking}.")
    else:
        lines.append("It has every item of A 6.2 and A 6.3.")
    return "\n".join(lines)


def authorization(results: Results, path: Path) -> str:
    reasons = [f"it lacks {item.clause}" for item in results.items if not item.complete]
    for condition in results.conditions:
        if not condition.complies:
            reasons.append(f'condition "{condition.id}" fails')
        elif not passes(condition, results.basis.judged_as_seaworthy):
            failed = ", ".join(outcomes.other_failures(condition))
            reasons.append(f'condition "{condition.id}" fails ({failed})')
    if reasons:
        return f"REFUSED: no document is drawn up for this manual, as {'; '.join(reasons)}."
    return f"{results.ship.name}: wrote {path}, an unsigned draft."


def plan(planned: PlannedVoyage, folder: Path, as_seaworthy: bool) -> str:
    voyage = planned.plan
    if not voyage.stages:
        return "\n".join(map(str, voyage.notices))
    cargo = figure(voyage.cargo_mass, "mass", "t")
    limit = f", limited by {_LIMITS[voyage.limited_by]}" if voyage.limited_by else ""
    on_departure = figure(voyage.ballast_on_departure, "mass", "t")
    on_arrival = figure(voyage.ballast_on_arrival, "mass", "t")
    lines = [
        f"{cargo} of grain at {voyage.stowage_factor:.4g} m³/t{limit}",
        f"Slack holds: {', '.join(voyage.slack_holds) or 'none'}",
        f"Ballast: {on_departure} on departure, {on_arrival} on arrival",
        *margins(voyage),
        *_gap(voyage),
        *condition_lines(planned.conditions, as_seaworthy),
        *map(str, voyage.notices),
        *(f"Wrote {folder / stage.condition}.toml" for stage in voyage.stages),
    ]
    return "\n".join(lines)


def margins(voyage: Plan | VoyagePlan) -> Iterator[str]:
    least = {
        "heeling moment": voyage.heeling_moment_margin,
        "shear force": voyage.shear_margin,
        "bending moment": voyage.bending_margin,
    }
    kept = [
        f"{name} {figure(margin, 'percent_limit', '%')}"
        for name, margin in least.items()
        if margin is not None
    ]
    if kept:
        yield f"Margins kept on the voyage: {', '.join(kept)} ({voyage.margin_percent:g}% asked)"


def _gap(voyage: Plan) -> Iterator[str]:
    if voyage.gap_percent is not None:
        bound = figure(voyage.cargo_bound, "mass", "t")
        gap = figure(voyage.gap_percent, "ratio", "%")
        yield f"The solver's model allows at most {bound}: a gap of {gap}"


def condition_lines(
    conditions: Sequence[ConditionResult], as_seaworthy: bool, particulars: Sequence[str] = ()
) -> Iterator[str]:
    """A line to each condition, and one to each set of rules that was not assessed.

    `particulars`, if given, has the words that follow each id.
    """
    width = max((len(condition.id) for condition in conditions), default=0)
    for index, condition in enumerate(conditions):
        cells = [condition.id.ljust(width)]
        if particulars:
            cells.append(particulars[index])
        cells += _main_figures(condition)
        yield f"  {'  '.join(cells)}  {outcomes.outcome(condition, as_seaworthy)}"
    rule_sets = (each for condition in conditions for each in condition.rule_sets)
    lacking = dict.fromkeys(each.rules for each in rule_sets if each.assessment is None)
    yield from map(outcomes.not_assessed, lacking)


def _main_figures(condition: ConditionResult) -> Iterator[str]:
    yield f"{figure(condition.cargo_mass, 'mass'):>8} t of grain"
    yield f"heel {figure(condition.heel, 'heel', '°'):>6}"
    yield f"area {figure(condition.residual_area, 'residual_area')}"
    yield f"GM {figure(condition.gm, 'gm', 'm')}"
    if condition.strength:
        yield f"shear {figure(condition.strength.shear_percent, 'shear_percent', '%'):>5}"
        yield f"bending {figure(condition.strength.bending_percent, 'bending_percent', '%'):>5}"
