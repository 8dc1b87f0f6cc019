"""What the commands say on the terminal."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from manualgen.notices import PROVISIONS
from manualgen.precision import decimals, printed

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.planning.plans import Plan
    from manualgen.results.model import Results
    from manualgen.results.unauthorized import Provision
    from manualgen.rules.assessment import Criterion

_GOVERNING_CRITERIA = {
    "heel": "the angle of heel",
    "deck_edge": "the deck edge",
    "residual_area": "residual area",
    "gm": "GM",
}
_LIMITS = _GOVERNING_CRITERIA | {
    "capacity": "the capacity of the holds",
    "draught": "the summer draught",
    "trim": "the trim",
    "draught_aft": "the draught aft",
    "list": "the list that more grain would give",
}


def figure(value: float | None, quantity: str, unit: str = "") -> str:
    """The value as the booklet rounds that quantity."""
    return "none" if value is None else f"{printed(value, quantity):.{decimals(quantity)}f}{unit}"


def warnings(results: Results) -> Iterator[str]:
    yield from map(str, (*results.input_warnings, *results.notices))
    for item in results.items:
        yield from (f"the manual lacks {item.clause}: {notice}" for notice in item.lacks)
    for voyage in results.plans:
        if not voyage.stages:
            reasons = " ".join(map(str, voyage.notices))
            yield f"at {voyage.stowage_factor:.4g} m³/t, ends {voyage.ends}: {reasons}"
    for condition in results.conditions:
        yield from condition_warnings(condition)


def plan(voyage: Plan, folder: Path) -> str:
    if not voyage.stages:
        return "\n".join(map(str, voyage.notices))
    cargo = figure(voyage.cargo_mass, "mass", " t")
    limit = f", limited by {_LIMITS[voyage.limited_by]}" if voyage.limited_by else ""
    on_departure = figure(voyage.ballast_on_departure, "mass", " t")
    on_arrival = figure(voyage.ballast_on_arrival, "mass", " t")
    lines = [
        f"{cargo} of grain at {voyage.stowage_factor:.4g} m³/t{limit}",
        f"Slack holds: {', '.join(voyage.slack_holds) or 'none'}",
        f"Ballast: {on_departure} on departure, {on_arrival} on arrival",
        *map(str, voyage.notices),
        *(f"Wrote {folder / stage.condition}.toml" for stage in voyage.stages),
    ]
    return "\n".join(lines)


def condition_warnings(condition: ConditionResult) -> Iterator[str]:
    yield from (f"condition {condition.id}: {notice}" for notice in condition.notices)


def summary(results: Results, folder: Path, pdf_name: str) -> str:
    lines = [f"{results.ship.name}: wrote {pdf_name}, results.json and tables.xlsx in {folder}"]
    width = max((len(condition.id) for condition in results.conditions), default=0)
    for condition in results.conditions:
        cargo = figure(condition.cargo_mass, "mass")
        heel = figure(condition.heel, "heel", "°")
        area = figure(condition.residual_area, "residual_area")
        gm = figure(condition.gm, "gm", " m")
        lines.append(
            f"  {condition.id:<{width}}  {cargo:>8} t of grain"
            f"  heel {heel:>6}  area {area}  GM {gm}  {_outcome(condition)}"
        )
    lacking = ", ".join(item.clause for item in results.items if not item.complete)
    if lacking:
        lines.append(f"INCOMPLETE: the manual lacks {lacking}.")
    else:
        lines.append("It has every item of A 6.2 and A 6.3.")
    return "\n".join(lines)


def authorization(results: Results, path: Path) -> str:
    reasons = [f"it lacks {item.clause}" for item in results.items if not item.complete]
    failing = [condition for condition in results.conditions if not condition.complies]
    reasons += [f'condition "{condition.id}" fails' for condition in failing]
    if reasons:
        return f"REFUSED: no document is drawn up for this manual, as {'; '.join(reasons)}."
    return f"{results.ship.name}: wrote {path}, an unsigned draft."


def verdict(condition: ConditionResult) -> str:
    """A condition's figures, and how it fares by the rules that it is judged by."""
    lines = [f"{condition.name or condition.id}: {_outcome(condition)}", "", *_flotation(condition)]
    provisions = _provisions(condition)
    five_degrees = condition.five_degree_rule
    if provisions:
        lines += [_heeling_moment(condition), "", *map(_provision, provisions)]
    elif five_degrees:
        moment = figure(five_degrees.heeling_moment, "heeling_moment", " t·m")
        heel = figure(five_degrees.heel, "heel", "°")
        rule = f"  By the 5° rule of A.264(VIII), a heeling moment of {moment} lists her {heel}"
        lines += ["", rule]
    else:
        lines += [_heeling_moment(condition), "", *map(_criterion, condition.criteria)]
    return "\n".join(lines)


def _flotation(condition: ConditionResult) -> list[str]:
    displacement = figure(condition.displacement, "mass", " t")
    cargo = figure(condition.cargo_mass, "mass", " t")
    amidships = figure(condition.draught, "length", " m")
    aft = figure(condition.draught_aft, "length", " m")
    forward = figure(condition.draught_forward, "length", " m")
    trim = figure(condition.trim, "trim", " m")
    kg = figure(condition.kg, "kg", " m")
    kg_fluid = figure(condition.kg_fluid, "kg", " m")
    return [
        f"  Displacement     {displacement}, of which grain {cargo}",
        f"  Draught          {amidships} amidships, {aft} aft, {forward} forward; trim {trim}",
        f"  KG               {kg}, corrected for free surfaces {kg_fluid}",
    ]


def _heeling_moment(condition: ConditionResult) -> str:
    moment = figure(condition.heeling_moment, "heeling_moment", " t·m")
    permissible = figure(condition.permissible_moment, "permissible_moment", " t·m")
    criterion = _GOVERNING_CRITERIA[condition.governed_by]
    return f"  Heeling moment   {moment}; permissible {permissible}, set by {criterion}"


def _criterion(criterion: Criterion) -> str:
    requirement = criterion.requirement
    unit = requirement.unit if requirement.unit == "°" else f" {requirement.unit}"
    value = figure(criterion.value, requirement.key, unit)
    limit = figure(criterion.limit, requirement.limit_quantity, unit)
    margin = figure(criterion.margin, requirement.limit_quantity, unit)
    outcome = "met" if criterion.complies else "NOT MET"
    return (
        f"  {requirement.clause}  {requirement.short_name:<14} {value:>12}"
        f"   {requirement.bound:>8} {limit:<12}  margin {margin:>13}   {outcome}"
    )


def _provisions(condition: ConditionResult) -> tuple[Provision, ...]:
    """Only a condition that was judged by A 9.1 has any."""
    return getattr(condition, "provisions", ())


def _provision(provision: Provision) -> str:
    outcome = {True: "met", False: "NOT MET", None: "master to confirm"}[provision.met]
    line = f"  {provision.clause}  {outcome:<18}{PROVISIONS[provision.clause]}"
    detail = _provision_detail(provision)
    return f"{line}: {detail}" if detail else line


def _provision_detail(provision: Provision) -> str:
    if provision.limit is None:
        return f"holds {', '.join(provision.holds)}" if provision.holds else ""
    # Each limit is printed as a quantity that rounds to its safe side: the least GM upwards, and
    # the greatest cargo downwards.
    if provision.clause == "A 9.1.5":
        least_gm = figure(provision.limit, "free_surface_correction")
        return f"{figure(provision.value, 'gm')} m against {least_gm} m"
    greatest_cargo = figure(provision.limit, "permissible_moment")
    return f"{figure(provision.value, 'mass')} t against {greatest_cargo} t"


def _outcome(condition: ConditionResult) -> str:
    provisions = _provisions(condition)
    if provisions:
        failed = [provision.clause for provision in provisions if provision.met is False]
        if_none_fails = "meets A 9.1, if the master confirms what is marked so"
    elif condition.five_degree_rule:
        failed = [] if condition.complies else ["the 5° rule"]
        if_none_fails = "meets the 5° rule"
    else:
        failed = [criterion.clause for criterion in condition.criteria if not criterion.complies]
        if_none_fails = "complies"
    return f"FAILS {', '.join(failed)}" if failed else if_none_fails
