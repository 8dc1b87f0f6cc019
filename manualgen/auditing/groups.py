"""Gathers like findings, so that a reader sees one line for a run of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import median_low

from manualgen.auditing.findings import Finding
from manualgen.auditing.words import TABLES

_FEW = 2  # so many like findings are shown each on its own
_OUTLIER_RATIO = 5  # of a finding's severity to the median of its like
_COORDINATES = ("sounding", "trim", "draught", "displacement", "heel", "kg")


@dataclass(frozen=True)
class Group:
    """Findings in one quantity of one table, to the same side.

    `spans` has the least and greatest of each coordinate by which the table is entered.
    """

    count: int
    spans: dict[str, tuple[float, float]]
    worst: Finding


def grouped(findings: Sequence[Finding]) -> tuple[Group, ...]:
    """The groups, table by table and space by space, with what is unsafe first."""
    alike: dict[tuple[object, ...], list[Finding]] = {}
    space_order: dict[tuple[str, str | None], int] = {}
    for finding in findings:
        alike.setdefault(_likeness(finding), []).append(finding)
        space_order.setdefault((finding.table, finding.id), len(space_order))

    def position(group: Group) -> tuple[int, int, bool]:
        worst = group.worst
        return list(TABLES).index(worst.table), space_order[worst.table, worst.id], not worst.unsafe

    groups = [_group(run) for like in alike.values() for run in _runs(like)]
    return tuple(sorted(groups, key=position))


def _likeness(finding: Finding) -> tuple[object, ...]:
    """What findings must share to be shown on one line."""
    return (
        finding.table,
        finding.id,
        finding.state,
        finding.quantity,
        finding.against,
        finding.cause,
        finding.deviation > 0,
        finding.given is None,
        finding.expected is None,
    )


def _runs(like: list[Finding]) -> Iterator[list[Finding]]:
    """Split like findings into the runs that are each shown on one line.

    A figure that is far worse than the rest is a fault of its own, and must not hide among them.
    """
    limit = _OUTLIER_RATIO * median_low(finding.severity for finding in like)
    outliers = [finding for finding in like if finding.severity > limit]
    others = [finding for finding in like if finding.severity <= limit]
    for run in (outliers, others):
        if len(run) > _FEW:
            yield run
        else:
            yield from ([finding] for finding in run)


def _group(run: list[Finding]) -> Group:
    coordinates = {}
    for key in _COORDINATES:
        values = [getattr(finding, key) for finding in run]
        coordinates[key] = [value for value in values if value is not None]
    # Draught and displacement name the same row, so only one of them is shown.
    if len(coordinates["draught"]) == len(run) and run[0].kg is None:
        del coordinates["displacement"]
    else:
        del coordinates["draught"]
    spans = {key: (min(values), max(values)) for key, values in coordinates.items() if values}
    return Group(len(run), spans, max(run, key=lambda finding: finding.severity))
