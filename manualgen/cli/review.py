"""What `verify` and `diff` say on the terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from manualgen.results.json import json_text

if TYPE_CHECKING:
    from manualgen.review.changes import Change
    from manualgen.review.diff import Diff
    from manualgen.review.verify import Verification


def verification(found: Verification) -> str:
    lines = [f"{found.ship}, revision {found.revision}"] * bool(found.ship) + [
        f"Fingerprint {found.fingerprint}",
        "",
    ]
    for item in found.items:
        page = f"page {item.page}" if item.page else "in the earlier manual"
        lines.append(
            f"  {item.clause}  {item.title:<42} {page}{'  INCOMPLETE' * (not item.complete)}"
        )
    lines += ["", *found.remarks, *(f"{one.place}: {one.problem}." for one in found.discrepancies)]
    if found.agrees:
        lines.append(
            "VERIFIED: the embedded results and the printed pages are those that the embedded input gives."
        )
        lines += ["But the manual is INCOMPLETE."] * (not found.complete)
        lines += ["But a condition in it FAILS."] * (not found.complies)
    else:
        lines.append("NOT VERIFIED.")
    return _printable(lines)


def difference(found: Diff) -> str:
    if not found.differs:
        return "Nothing has changed."
    lines = ["Input:"] if found.inputs else ["The input is the same."]
    for one in found.inputs:
        what = (
            f"added {_value(one.new)}"
            if one.old is None
            else f"removed {_value(one.old)}"
            if one.new is None
            else ""
        )
        lines.append(
            f"  {': '.join(filter(None, [one.file, one.place]))}: {what or _from_to(one.old, one.new)}"
        )
    lines += [
        "",
        "Tables and conditions:" if found.tables else "No table or condition has changed.",
    ]
    lines += [line for change in found.tables for line in _change(change)]
    lines += ["", f"Chapters that change: {', '.join(found.chapters)}."] * bool(found.chapters)
    again = ", ".join(found.needs_approval)
    return _printable(
        [
            *lines,
            "",
            f"To be approved again: {again}." if again else "Nothing under A 6.3 has changed.",
        ]
    )


def _change(change: Change) -> list[str]:
    name = " ".join(filter(None, [change.table, change.id, change.state]))
    rows = f"; {change.rows_added} rows added, {change.rows_removed} removed" * (
        change.kind == "changed" and bool(change.rows_added or change.rows_removed)
    )
    lines = [f"  {change.clause}  {name}: {change.kind}{rows}"]
    for amount in change.amounts:
        at = ", ".join(f"{key} {value:g}" for key, value in amount.at.items())
        lines.append(
            f"{'':13}{amount.quantity} {_from_to(amount.old, amount.new)}{f', the most, at {at}' * bool(at)}"
        )
    return lines


def _from_to(old: object, new: object) -> str:
    by = f" ({new - old:+.4g})" if isinstance(old, float) and isinstance(new, float) else ""
    return f"{_value(old)} → {_value(new)}{by}"


def _value(value: object) -> str:
    return f"{value:.7g}" if isinstance(value, float) else json_text(value)[:200]


def _printable(lines: list[str]) -> str:
    """An outsider's text must not steer the terminal, or start a line of its own."""
    return "\n".join("".join(c if c.isprintable() else " " for c in line) for line in lines)
