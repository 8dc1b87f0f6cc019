"""One line to each space, and to each table of the hull, with the worst first."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from manualgen.auditing.findings import Cause, Finding, Findings, TablePlace, cause_of


@dataclass(frozen=True)
class SummaryLine:
    """The findings of one space or table. `worst` is unsafe if any of them is."""

    table: str
    id: str | None
    findings: int
    unsafe: int
    worst: Finding
    causes: tuple[Cause, ...]


def summary(ledger: Findings) -> tuple[SummaryLine, ...]:
    by_space: dict[TablePlace, list[Finding]] = {}
    for finding in ledger.findings:
        by_space.setdefault(TablePlace(finding.table, finding.id), []).append(finding)
    lines = [_line(table, found, ledger.causes_in(table)) for table, found in by_space.items()]
    return tuple(sorted(lines, key=lambda line: _gravity(line.worst), reverse=True))


def _line(table: TablePlace, findings: list[Finding], causes: Sequence[Cause]) -> SummaryLine:
    diagnosed = Counter(finding.cause for finding in findings if finding.cause)
    factors = [cause_of(code, None, count) for code, count in diagnosed.items()]
    return SummaryLine(
        table=table.table,
        id=table.id,
        findings=len(findings),
        unsafe=sum(bool(finding.unsafe) for finding in findings),
        worst=max(findings, key=_gravity),
        causes=(*factors, *causes),
    )


def _gravity(finding: Finding) -> tuple[bool, float]:
    return bool(finding.unsafe), finding.severity
