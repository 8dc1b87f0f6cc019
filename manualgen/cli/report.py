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

_GOVERNORS = {
    "heel": "the angle of heel",
    "deck_edge": "the deck edge",
    "residual_area": "residual area",
    "gm": "GM",
}
_LIMITS = _GOVERNORS | {
    "capacity": "the capacity of the holds",
    "draught": "the summer draught",
    "trim": "the trim",
    "draught_aft": "the draught aft",
    "list": "the list that more grain would give",
}


def figure(value: float | None, quantity: str, unit: str = "") -> str:
    return "none" if value is None else f"{printed(value, quantity):.{decimals(quantity)}f}{unit}"


def warnings(results: Results) -> Iterator[str]:
    yield from map(str, (*results.input_warnings, *results.notices))
    for item in results.items:
        yield from (f"the manual lacks {item.clause}: {notice}" for notice in item.lacks)
    for found in (found for found in results.plans if not found.stages):
        yield f"at {found.stowage_factor:.4g} m³/t, ends {found.ends}: {' '.join(map(str, found.notices))}"
    for condition in results.conditions:
        yield from condition_warnings(condition)


def plan(found: Plan, folder: Path) -> str:
    if not found.stages:
        return "\n".join(map(str, found.notices))
    limit = f", limited by {_LIMITS[found.limited_by]}" if found.limited_by else ""
    return "\n".join(
        [
            f"{figure(found.cargo_mass, 'mass', ' t')} of grain at {found.stowage_factor:.4g} m³/t{limit}",
            f"Slack holds: {', '.join(found.slack_holds) or 'none'}",
            f"Ballast: {figure(found.ballast_on_departure, 'mass', ' t')} on departure,"
            f" {figure(found.ballast_on_arrival, 'mass', ' t')} on arrival",
            *map(str, found.notices),
            *(f"Wrote {folder / stage.condition}.toml" for stage in found.stages),
        ]
    )


def condition_warnings(condition: ConditionResult) -> Iterator[str]:
    yield from (f"condition {condition.id}: {notice}" for notice in condition.notices)


def summary(results: Results, folder: Path, booklet: str) -> str:
    lines = [f"{results.ship.name}: wrote {booklet}, results.json and tables.xlsx in {folder}"]
    width = max((len(condition.id) for condition in results.conditions), default=0)
    for condition in results.conditions:
        lines.append(
            f"  {condition.id:<{width}}  {figure(condition.cargo_mass, 'mass'):>8} t of grain"
            f"  heel {figure(condition.heel, 'heel', '°'):>6}  area {figure(condition.residual_area, 'residual_area')}"
            f"  GM {figure(condition.gm, 'gm', ' m')}  {_outcome(condition)}"
        )
    lacking = ", ".join(item.clause for item in results.items if not item.complete)
    lines.append(
        f"INCOMPLETE: the manual lacks {lacking}."
        if lacking
        else "It has every item of A 6.2 and A 6.3."
    )
    return "\n".join(lines)


def authorization(results: Results, path: Path) -> str:
    reasons = [f"it lacks {item.clause}" for item in results.items if not item.complete]
    reasons += [f'condition "{one.id}" fails' for one in results.conditions if not one.complies]
    if reasons:
        return f"REFUSED: no document is drawn up for this manual, as {'; '.join(reasons)}."
    return f"{results.ship.name}: wrote {path}, an unsigned draft."


def verdict(condition: ConditionResult) -> str:
    c = condition
    lines = [
        f"{c.name or c.id}: {_outcome(c)}",
        "",
        f"  Displacement     {figure(c.displacement, 'mass', ' t')},"
        f" of which grain {figure(c.cargo_mass, 'mass', ' t')}",
        f"  Draught          {figure(c.draught, 'length', ' m')} amidships,"
        f" {figure(c.draught_aft, 'length', ' m')} aft,"
        f" {figure(c.draught_forward, 'length', ' m')} forward; trim {figure(c.trim, 'trim', ' m')}",
        f"  KG               {figure(c.kg, 'kg', ' m')}, corrected for free surfaces {figure(c.kg_fluid, 'kg', ' m')}",
        f"  Heeling moment   {figure(c.heeling_moment, 'heeling_moment', ' t·m')}; permissible"
        f" {figure(c.permissible_moment, 'permissible_moment', ' t·m')}, set by {_GOVERNORS[c.governed_by]}",
        "",
    ]
    if provisions := getattr(c, "provisions", ()):
        return "\n".join([*lines, *map(_provision, provisions)])
    if five := c.five_degree_rule:
        heeling = f"{figure(five.heeling_moment, 'heeling_moment', ' t·m')} lists her {figure(five.heel, 'heel', '°')}"
        lines[-2:] = ["", f"  By the 5° rule of A.264(VIII), a heeling moment of {heeling}"]
        return "\n".join(lines)
    return "\n".join([*lines, *map(_criterion, c.criteria)])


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


def _provision(one: Provision) -> str:
    detail = f"holds {', '.join(one.holds)}" if one.holds else ""
    if one.limit is not None and one.clause == "A 9.1.5":
        detail = (
            f"{figure(one.value, 'gm')} m against {figure(one.limit, 'free_surface_correction')} m"
        )
    elif one.limit is not None:
        detail = (
            f"{figure(one.value, 'mass')} t against {figure(one.limit, 'permissible_moment')} t"
        )
    outcome = {True: "met", False: "NOT MET", None: "master to confirm"}[one.met]
    return f"  {one.clause}  {outcome:<18}{PROVISIONS[one.clause]}{': ' * bool(detail)}{detail}"


def _outcome(condition: ConditionResult) -> str:
    if provisions := getattr(condition, "provisions", ()):
        failed = ", ".join(one.clause for one in provisions if one.met is False)
        return (
            f"FAILS {failed}" if failed else "meets A 9.1, if the master confirms what is marked so"
        )
    if condition.five_degree_rule:
        return "meets the 5° rule" if condition.complies else "FAILS the 5° rule"
    failed = ", ".join(one.clause for one in condition.criteria if not one.complies)
    return f"FAILS {failed}" if failed else "complies"
