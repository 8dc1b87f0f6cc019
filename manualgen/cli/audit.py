"""What `audit` says on the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from textwrap import wrap
from typing import TYPE_CHECKING

from manualgen.auditing.words import TABLES

if TYPE_CHECKING:
    from manualgen.auditing.audit import Audit
    from manualgen.auditing.findings import Coverage, Finding, Remark
    from manualgen.auditing.groups import Group
    from manualgen.auditing.summary import SummaryLine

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
_FEW_GROUPS = 20  # more would push the summary off the screen
_WIDTH = 100


def text(audit: Audit, details: bool = False) -> str:
    """The report. Without `details`, the findings follow the summary only if they are few."""
    lines = [f"{audit.ship.name}: {_outcome(audit)}"]
    if audit.summary:
        lines += ["", *_summary(audit.summary)]
    if causes := [*audit.diagnoses, *audit.causes]:
        lines += ["", "Likely causes"]
        for cause in causes:
            lines += _wrapped(f"{_subject(cause)}:", "  ") + _wrapped(cause.text, "    ")
    if details or len(audit.groups) <= _FEW_GROUPS:
        by_space = groupby(audit.groups, lambda group: _space(group.worst))
        for space, groups in by_space:
            lines += ["", space, *(line for group in groups for line in _group(group))]
    else:
        lines += ["", "To see the findings of each line, add --details."]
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


def _summary(summary: Sequence[SummaryLine]) -> list[str]:
    rows = [("Worst first", "Findings", "Unsafe", "Worst figure", "Likely cause")]
    for line in summary:
        worst = line.worst
        name = _QUANTITIES[worst.quantity][0]
        figures = f"{name} {_figure(worst, worst.given)}, expected {_figure(worst, worst.expected)}"
        causes = "; ".join(cause.text for cause in line.causes)
        rows.append((_space(worst), str(line.findings), str(line.unsafe), figures, causes))
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip("<>><<", widths, strict=True))
    return [layout.format(*row).rstrip() for row in rows]


def _space(finding: Finding) -> str:
    return f"{TABLES[finding.table]}, {finding.id}" if finding.id else TABLES[finding.table]


def _figure(finding: Finding, value: float | None) -> str:
    _, unit, decimals = _QUANTITIES[finding.quantity]
    return "no grain" if value is None else f"{value:.{decimals}f}{unit}"


def _wrapped(words: str, indent: str) -> list[str]:
    return wrap(words, _WIDTH, initial_indent=indent, subsequent_indent=indent)


def _group(group: Group) -> Iterator[str]:
    """One line for a single finding, and for a run of them a second with the worst."""
    worst = group.worst
    name = _QUANTITIES[worst.quantity][0]
    against = "recomputed" if worst.table == "permissible_moments" else _AGAINST[worst.against]
    figures = f"given {_figure(worst, worst.given)}, {against} {_figure(worst, worst.expected)}"
    start = f"  {_SIDES[worst.unsafe]:<9}  {name}"
    if worst.state == "partly_filled_untrimmed":
        start += " with untrimmed ends"
    spans = _spans(group.spans)
    if group.count == 1:
        state = (worst.state or "full").replace("_", ", ")
        where = f"at {spans}" if spans else f"when {state}"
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
    return f"{_subject(remark)}: {remark.text}"


def _subject(remark: Remark) -> str:
    return f"{TABLES[remark.table]} {', '.join(remark.ids)}".rstrip()
