"""What `audit` says on the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import TYPE_CHECKING

from manualgen.auditing.words import TABLES

if TYPE_CHECKING:
    from manualgen.auditing.audit import Audit
    from manualgen.auditing.findings import Coverage, Remark
    from manualgen.auditing.groups import Group

_LENGTHS = ("kb", "km", "kn", "vcg", "tcg", "lcb", "lcf", "lcg")
# The name, unit and decimals of each quantity.
_QUANTITIES = {
    **{key: (key.upper(), " m", 3) for key in _LENGTHS},
    "displacement": ("displacement", " t", 1),
    "tpc": ("TPC", " t/cm", 2),
    "mct": ("MCT", " t·m/cm", 2),
    "flooding": ("flooding angle", "°", 1),
    "deck_edge": ("deck-edge angle", "°", 1),
    "volume": ("volume", " m³", 2),
    "inertia": ("inertia", " m⁴", 1),
    "moment": ("moment", " m⁴", 1),
    "permissible_moment": ("moment", " t·m", 0),
}
# The name and unit of what a table is entered by. Any other goes by its key, and is in metres.
_ENTRIES = {"displacement": ("displacement", " t"), "heel": ("heel", "°"), "kg": ("KG", " m")}
_SIDES = {True: "UNSAFE", False: "safe side", None: "neither"}
_AGAINST = {"geometry": "the geometry gives", "tables": "the other figures give"}


def text(audit: Audit) -> str:
    lines = [f"{audit.ship.name}: {_outcome(audit)}"]
    by_space = groupby(audit.groups, lambda group: (group.worst.table, group.worst.id))
    for (table, space), groups in by_space:
        lines += ["", f"{TABLES[table]}, {space}" if space else TABLES[table]]
        for diagnosis in audit.diagnoses:
            if diagnosis.table == table and (space is None or space in diagnosis.ids):
                lines.append(f"  {diagnosis.text}")
        for group in groups:
            lines += _group(group)
    lists = {
        "Figures compared": list(map(_coverage, audit.compared)),
        "Not compared": list(map(_remark, audit.not_compared)),
        "Warnings": list(map(str, audit.warnings)),
    }
    for heading, entries in lists.items():
        if entries:
            lines += ["", heading, *(f"  {entry}" for entry in entries)]
    return "\n".join(lines)


def _outcome(audit: Audit) -> str:
    if audit.findings:
        count = len(audit.findings)
        noun = "findings" if count > 1 else "finding"
        unsafe = sum(bool(finding.unsafe) for finding in audit.findings)
        return f"{count} {noun}, {unsafe} on the unsafe side"
    if any(coverage.geometry or coverage.tables for coverage in audit.compared):
        return "no findings in what could be compared"
    if audit.not_compared:
        return "nothing could be compared"
    return "no table is imported, so there is nothing to compare"


def _group(group: Group) -> Iterator[str]:
    """One line for a single finding, and for a run of them a second with the worst."""
    worst = group.worst
    name, unit, decimals = _QUANTITIES[worst.quantity]

    def figure(value: float | None) -> str:
        return "no grain" if value is None else f"{value:.{decimals}f}{unit}"

    against = "recomputed" if worst.table == "permissible_moments" else _AGAINST[worst.against]
    figures = f"given {figure(worst.given)}, {against} {figure(worst.expected)}"
    start = f"  {_SIDES[worst.unsafe]:<9}  {name}"
    spans = _spans(group.spans)
    if group.count == 1:
        where = f"at {spans}" if spans else f"when {str(worst.state).replace('_', ', ')}"
        yield f"{start} {where}: {figures}"
        return
    direction = "great" if worst.deviation > 0 else "small"
    worst_place = _spans({key: (getattr(worst, key),) for key in group.spans})
    yield f"{start} too {direction} in {group.count} figures: {spans}"
    yield f"  {'':<9}    worst at {worst_place}: {figures}"


def _spans(spans: Mapping[str, tuple[float, ...]]) -> str:
    """Such as "trim 0 m, draught 4 to 6.5 m". Ends that print alike are printed once."""
    parts = []
    for key, span in spans.items():
        name, unit = _ENTRIES.get(key, (key, " m"))
        ends = dict.fromkeys(f"{round(value, 3):g}" for value in span)
        parts.append(f"{name} {' to '.join(ends)}{unit}")
    return ", ".join(parts)


def _coverage(coverage: Coverage) -> str:
    return (
        f"{TABLES[coverage.table]}: {coverage.geometry} with the geometry,"
        f" {coverage.tables} with other figures"
    )


def _remark(remark: Remark) -> str:
    subject = TABLES[remark.table]
    if remark.ids:
        subject += f" {', '.join(remark.ids)}"
    return f"{subject}: {remark.text}"
