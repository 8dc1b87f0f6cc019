"""What `check` says of one loading condition."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from manualgen.cli.figures import figure
from manualgen.cli.outcomes import GOVERNING_CRITERIA, not_assessed, outcome, provisions_of
from manualgen.cli.workings import working
from manualgen.notices import PROVISIONS

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.results.unauthorized import Provision
    from manualgen.rules.assessment import Criterion


def verdict(condition: ConditionResult, as_seaworthy: bool) -> str:
    """A condition's figures, and how it fares by each set of rules."""
    lines = [f"{condition.name or condition.id}: {outcome(condition, as_seaworthy)}", ""]
    lines += _flotation(condition)
    lines += _grain_rules(condition)
    for each in condition.rule_sets:
        lines.append("")
        if each.assessment is None:
            lines.append(f"  {not_assessed(each.rules)}")
            continue
        lines.append(f"  {each.rules.short_name}: {_met(each.assessment.complies)}")
        lines += map(_criterion, each.assessment.criteria)
        lines += (f"    {line}" for line in working(each.assessment))
    return "\n".join(lines)


def _flotation(condition: ConditionResult) -> list[str]:
    displacement = figure(condition.displacement, "mass", "t")
    cargo = figure(condition.cargo_mass, "mass", "t")
    amidships = figure(condition.draught, "length", "m")
    aft = figure(condition.draught_aft, "length", "m")
    forward = figure(condition.draught_forward, "length", "m")
    trim = figure(condition.trim, "trim", "m")
    kg = figure(condition.kg, "kg", "m")
    kg_fluid = figure(condition.kg_fluid, "kg", "m")
    return [
        f"  Displacement     {displacement}, of which grain {cargo}",
        f"  Draught          {amidships} amidships, {aft} aft, {forward} forward; trim {trim}",
        f"  KG               {kg}, corrected for free surfaces {kg_fluid}",
    ]


def _grain_rules(condition: ConditionResult) -> Iterator[str]:
    provisions = provisions_of(condition)
    five_degrees = condition.five_degree_rule
    if five_degrees:
        moment = figure(five_degrees.heeling_moment, "heeling_moment", "t·m")
        heel = figure(five_degrees.heel, "heel", "°")
        yield ""
        yield f"  By the 5° rule of A.264(VIII), a heeling moment of {moment} lists her {heel}"
        return
    yield _heeling_moment(condition)
    yield ""
    yield from map(_provision, provisions) if provisions else map(_criterion, condition.criteria)


def _heeling_moment(condition: ConditionResult) -> str:
    moment = figure(condition.heeling_moment, "heeling_moment", "t·m")
    permissible = figure(condition.permissible_moment, "permissible_moment", "t·m")
    criterion = GOVERNING_CRITERIA[condition.governed_by]
    return f"  Heeling moment   {moment}; permissible {permissible}, set by {criterion}"


def _criterion(criterion: Criterion) -> str:
    requirement = criterion.requirement
    name = f"{requirement.clause}  {requirement.short_name}"
    value = figure(criterion.value, requirement.key, requirement.unit)
    limit = figure(criterion.limit, requirement.limit_quantity, requirement.unit)
    margin = figure(criterion.margin, requirement.limit_quantity, requirement.unit)
    return (
        f"  {name:<23} {value:>12}   {requirement.bound:>8} {limit:<12}"
        f"  margin {margin:>13}   {_met(criterion.complies)}"
    )


def _met(complies: bool) -> str:
    return "met" if complies else "NOT MET"


def _provision(provision: Provision) -> str:
    met = "master to confirm" if provision.met is None else _met(provision.met)
    line = f"  {provision.clause}  {met:<18}{PROVISIONS[provision.clause]}"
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
