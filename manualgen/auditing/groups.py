"""Gathers like findings, so that a reader sees one line for a run of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from manualgen.auditing.findings import Finding
from manualgen.auditing.words import TABLES

_FEW = 2  # so many like findings are shown each on its own
_COORDINATES = ("sounding", "trim", "draught", "displacement", "heel", "kg")


@dataclass(frozen=True)
class Group:
    """Findings in one quantity of one table, to the same side. `spans` has the least and greatest of each entry."""

    count: int
    spans: dict[str, tuple[float, float]]
    worst: Finding


def grouped(findings: Sequence[Finding]) -> tuple[Group, ...]:
    """Table by table and space by space, with what is unsafe first."""
    alike: dict[tuple[object, ...], list[Finding]] = {}
    for one in findings:
        absent = one.given is None, one.expected is None
        key = (
            one.table,
            one.id,
            one.state,
            one.quantity,
            one.against,
            one.cause,
            one.deviation > 0,
            absent,
        )
        alike.setdefault(key, []).append(one)
    groups = [_group(run) for like in alike.values() for run in _runs(like)]
    spaces = {
        key: index
        for index, key in enumerate(dict.fromkeys((one.table, one.id) for one in findings))
    }
    return tuple(
        sorted(
            groups,
            key=lambda g: (
                list(TABLES).index(g.worst.table),
                spaces[g.worst.table, g.worst.id],
                not g.worst.unsafe,
            ),
        )
    )


def _runs(like: list[Finding]) -> Iterator[list[Finding]]:
    """A figure that is far worse than the rest of its run is a fault of its own, and must not hide in it."""
    ranked = sorted(like, key=_severity)
    usual = _severity(ranked[(len(ranked) - 1) // 2])
    rest, apart = (
        [one for one in like if _severity(one) <= 5 * usual],
        [o for o in like if _severity(o) > 5 * usual],
    )
    for run in (apart, rest):
        yield from [run] if len(run) > _FEW else ([one] for one in run)


def _severity(finding: Finding) -> float:
    return abs(finding.deviation) / (finding.tolerance or 1.0)


def _group(run: list[Finding]) -> Group:
    entries = {
        key: [value for one in run if (value := getattr(one, key)) is not None]
        for key in _COORDINATES
    }
    if len(entries["draught"]) == len(run) and run[0].kg is None:
        del entries["displacement"]
    else:
        del entries["draught"]
    spans = {key: (min(values), max(values)) for key, values in entries.items() if values}
    return Group(len(run), spans, max(run, key=_severity))
