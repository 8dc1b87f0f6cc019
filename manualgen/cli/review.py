"""What `verify` and `diff` say on the terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from manualgen.results.json import json_text
from manualgen.review.outcome import passes

if TYPE_CHECKING:
    from manualgen.review.changes import Change
    from manualgen.review.diff import Diff, InputChange
    from manualgen.review.verification import Explanation, Verification

_OUTCOMES = {
    "sound": (
        "VERIFIED: the embedded results and the printed pages are those that the embedded"
        " input gives."
    ),
    "corrected": (
        "VERIFIED: no alteration was found in this manual of release {release}. This release"
        " corrects some of its figures, and all of those are safe as printed."
    ),
    "unsafe": (
        "UNSAFE: no alteration was found in this manual of release {release}, but that release"
        " printed figures on the unsafe side. Have the manual revised."
    ),
    "altered": (
        "NOT VERIFIED: the manual is ALTERED. No known correction of release {release} explains"
        " the discrepancies above."
    ),
}


def verification(outcome: Verification) -> str:
    lines = []
    if outcome.ship:
        lines.append(f"{outcome.ship}, revision {outcome.revision}")
    lines += [f"Fingerprint {outcome.fingerprint}", ""]
    for item in outcome.items:
        page = f"page {item.page}" if item.page else "in the earlier manual"
        mark = "" if item.complete else "  INCOMPLETE"
        lines.append(f"  {item.clause}  {item.title:<42} {page}{mark}")
    lines += ["", *outcome.remarks]
    for discrepancy in outcome.discrepancies:
        lines.append(f"{discrepancy.place}: {discrepancy.problem}.")
    for explanation in outcome.explanations:
        lines += _explanation(explanation)
    lines += ["", _OUTCOMES[outcome.outcome].format(release=f"{outcome.release:.20}")]
    if outcome.agrees:
        if not outcome.complete:
            lines.append("But the manual is INCOMPLETE.")
        if not passes(outcome, outcome.judged_as_seaworthy):
            lines.append("But a condition in it FAILS.")
    return _printable(lines)


def _explanation(explanation: Explanation) -> list[str]:
    """A correction with its worst figures. Safe ones need no action, so they are only counted."""
    verdict = f"{explanation.unsafe} UNSAFE" if explanation.unsafe else "all safe as printed"
    lines = ["", f"{explanation.sentence} Figures that differ: {explanation.figures}, {verdict}."]
    unsafe = [row for row in explanation.worst if not row.safe]
    for row in unsafe:
        place = f"{row.key} ({row.at})" if row.at else row.key
        lines.append(f"  {place}: printed {_value(row.printed)}, now {_value(row.now)}")
    if explanation.unsafe > len(unsafe):
        lines.append(f"  and {explanation.unsafe - len(unsafe)} more, which --json lists")
    return lines


def difference(diff: Diff) -> str:
    if not diff.differs:
        return "Nothing has changed."
    lines = ["Input:" if diff.inputs else "The input is the same."]
    lines += map(_input_change, diff.inputs)
    if diff.by_release and diff.by_modification is not None:
        lines += _changes("Changed by the input:", diff.by_modification)
        lines += _changes("Changed by manualgen's corrections and additions:", diff.by_release)
    else:
        lines += _changes("Tables and conditions:", diff.tables)
    if diff.by_release is None:
        lines += ["", "This release refuses an input, so its own corrections are among these."]
    if diff.chapters:
        lines += ["", f"Chapters that change: {', '.join(diff.chapters)}."]
    if diff.needs_approval:
        lines += ["", f"To be approved again: {', '.join(diff.needs_approval)}."]
    else:
        lines += ["", "Nothing under A 6.3 has changed."]
    return _printable(lines)


def _changes(heading: str, changes: tuple[Change, ...]) -> list[str]:
    lines = [line for change in changes for line in _change(change)]
    return ["", heading, *(lines or ["  No table or condition has changed."])]


def _input_change(change: InputChange) -> str:
    place = ": ".join(filter(None, [change.file, change.place]))
    if change.old is None:
        return f"  {place}: added {_value(change.new)}"
    if change.new is None:
        return f"  {place}: removed {_value(change.old)}"
    return f"  {place}: {_from_to(change.old, change.new)}"


def _change(change: Change) -> list[str]:
    name = " ".join(filter(None, [change.table, change.id, change.state]))
    heading = f"  {change.clause}  {name}: {change.kind}"
    if change.kind == "changed" and (change.rows_added or change.rows_removed):
        heading += f"; {change.rows_added} rows added, {change.rows_removed} removed"
    lines = [heading]
    for amount in change.amounts:
        line = f"{'':13}{amount.quantity} {_from_to(amount.old, amount.new)}"
        if amount.at:
            row = ", ".join(f"{key} {value:g}" for key, value in amount.at.items())
            line += f", the most, at {row}"
        lines.append(line)
    return lines


def _from_to(old: object, new: object) -> str:
    by = f" ({new - old:+.4g})" if isinstance(old, float) and isinstance(new, float) else ""
    return f"{_value(old)} → {_value(new)}{by}"


def _value(value: object) -> str:
    return f"{value:.7g}" if isinstance(value, float) else json_text(value)[:200]


def _printable(lines: list[str]) -> str:
    """An outsider's text must not steer the terminal, or start a line of its own."""

    def cleaned(line: str) -> str:
        return "".join(character if character.isprintable() else " " for character in line)

    return "\n".join(map(cleaned, lines))
