"""What `audit` says on the terminal."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import groupby
from typing import TYPE_CHECKING

from manualgen.auditing.words import TABLES

if TYPE_CHECKING:
    from manualgen.auditing.audit import Audit
    from manualgen.auditing.findings import Remark
    from manualgen.auditing.groups import Group

_QUANTITIES = {  # name, unit and decimals
    **{
        key: (key.upper(), " m", 3) for key in ("kb", "km", "kn", "vcg", "tcg", "lcb", "lcf", "lcg")
    },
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
_ENTRIES = {"displacement": ("displacement", " t"), "heel": ("heel", "°"), "kg": ("KG", " m")}
_SIDES = {True: "UNSAFE", False: "safe side", None: "neither"}
_AGAINST = {"geometry": "the geometry gives", "tables": "the other figures give"}


def text(audit: Audit) -> str:
    lines = [f"{audit.ship.name}: {_outcome(audit)}"]
    for (table, space), groups in groupby(
        audit.groups, lambda group: (group.worst.table, group.worst.id)
    ):
        own = [
            one
            for one in audit.diagnoses
            if one.table == table and (space is None or space in one.ids)
        ]
        lines += [
            "",
            TABLES[table] + (f", {space}" if space else ""),
            *(f"  {one.text}" for one in own),
        ]
        lines += [line for group in groups for line in _group(group)]
    sections = {
        "Figures compared": [
            f"{TABLES[one.table]}: {one.geometry} with the geometry, {one.tables} with other figures"
            for one in audit.compared
        ],
        "Not compared": list(map(_remark, audit.not_compared)),
        "Warnings": list(map(str, audit.warnings)),
    }
    for heading, entries in sections.items():
        lines += ["", heading, *(f"  {entry}" for entry in entries)] if entries else []
    return "\n".join(lines)


def _outcome(audit: Audit) -> str:
    if count := len(audit.findings):
        unsafe = sum(bool(one.unsafe) for one in audit.findings)
        return f"{count} finding{'s' * (count > 1)}, {unsafe} on the unsafe side"
    if any(one.geometry or one.tables for one in audit.compared):
        return "no findings in what could be compared"
    return (
        "nothing could be compared"
        if audit.not_compared
        else "no table is imported, so there is nothing to compare"
    )


def _group(group: Group) -> Iterator[str]:
    worst = group.worst
    name, unit, decimals = _QUANTITIES[worst.quantity]
    given, expected = (
        "no grain" if v is None else f"{v:.{decimals}f}{unit}"
        for v in (worst.given, worst.expected)
    )
    against = "recomputed" if worst.table == "permissible_moments" else _AGAINST[worst.against]
    figures = f"given {given}, {against} {expected}"
    start, spans = f"  {_SIDES[worst.unsafe]:<9}  {name}", _spans(group.spans)
    if group.count == 1:
        where = f"at {spans}" if spans else f"when {str(worst.state).replace('_', ', ')}"
        yield f"{start} {where}: {figures}"
        return
    yield f"{start} too {'great' if worst.deviation > 0 else 'small'} in {group.count} figures: {spans}"
    yield f"  {'':<9}    worst at {_spans({key: (getattr(worst, key),) * 2 for key in group.spans})}: {figures}"


def _spans(spans: Mapping[str, tuple[float, ...]]) -> str:
    return ", ".join(
        f"{name} {' to '.join(dict.fromkeys(f'{round(value, 3):g}' for value in span))}{unit}"
        for key, span in spans.items()
        for name, unit in [_ENTRIES.get(key, (key, " m"))]
    )


def _remark(remark: Remark) -> str:
    return f"{TABLES[remark.table]}{' ' * bool(remark.ids)}{', '.join(remark.ids)}: {remark.text}"
