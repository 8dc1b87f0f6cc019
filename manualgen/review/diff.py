"""What changed between two manuals or ships.

It is told for the input, for the tables, and so for what has to be approved again.
"""

import difflib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from manualgen.errors import InputError
from manualgen.files.sources import Source
from manualgen.files.text import text_of
from manualgen.review.changes import Change, changes
from manualgen.review.differences import differences
from manualgen.review.editions import ManualData, edition_of, reading
from manualgen.review.pivot import as_of_today
from manualgen.review.revision import changed_chapters, needing_approval
from manualgen.schemas.parsing import read_toml_or_json

_MOST_LINES = 20  # listed of one file
_MOST_LINES_COMPARED = 50_000  # of both sides together; longer files are told apart by size


@dataclass(frozen=True)
class InputChange:
    """A change in an input file.

    `place` is a key or a line, or empty for the whole file. What is absent on one side is None
    there.
    """

    file: str
    place: str
    old: Any
    new: Any


@dataclass(frozen=True)
class Diff:
    differs: bool
    inputs: tuple[InputChange, ...]
    tables: tuple[Change, ...]
    chapters: tuple[str, ...]
    needs_approval: tuple[str, ...]  # clauses of A 6.3
    # The next two are None where this release refuses an input, and so cannot tell them apart.
    by_modification: tuple[Change, ...] | None = None  # with both inputs computed by this release
    by_release: tuple[Change, ...] | None = None  # from the old manual to what its input now gives


def diff(old: Path, new: Path) -> Diff:
    before = edition_of(old)
    after = edition_of(new)
    with reading(before, after):
        tables = changes(before.results, after.results)
        chapters = changed_chapters(before.results, after.results)
    inputs = tuple(_input_changes(before, after))
    by_modification, by_release = _by_cause(before, after, tables)
    return Diff(
        differs=bool(inputs or tables or chapters),
        inputs=inputs,
        tables=tables,
        chapters=chapters,
        needs_approval=needing_approval(chapters),
        by_modification=by_modification,
        by_release=by_release,
    )


def _by_cause(
    old: ManualData, new: ManualData, tables: tuple[Change, ...]
) -> tuple[tuple[Change, ...] | None, tuple[Change, ...] | None]:
    """What the change of input changes, and what the change of release does."""
    if old.results.get("program_version") == new.results.get("program_version"):
        return tables, ()
    if list(old.inputs.values()) == list(new.inputs.values()):
        return (), tables
    pivot = as_of_today(old)
    new_today = pivot and as_of_today(new)
    if pivot is None or new_today is None:
        return None, None
    with reading(old):
        return changes(pivot, new_today), changes(old.results, pivot)


def _input_changes(old: ManualData, new: ManualData) -> Iterator[InputChange]:
    """Files are paired by name, but the two ship files are compared whatever their names."""
    ship_file = next(iter(new.inputs))
    old_files = dict(old.inputs)
    old_files[ship_file] = old_files.pop(next(iter(old.inputs)))
    for name in {**new.inputs, **old_files}:
        before = old_files.get(name)
        after = new.inputs.get(name)
        if before is None or after is None:
            yield InputChange(name, "", _size(before), _size(after))
        elif before != after:
            has_keys = name == ship_file or name.endswith((".toml", ".json"))
            yield from _changes_in_file(Source(name, before), Source(name, after), has_keys)


def _size(data: bytes | None) -> str | None:
    return None if data is None else f"{len(data)} bytes"


def _changes_in_file(old: Source, new: Source, has_keys: bool) -> list[InputChange]:
    """By key for TOML and JSON, by line for other text, and by size for whatever cannot be read."""
    try:
        if has_keys:
            old_keys, _ = read_toml_or_json(old)
            new_keys, _ = read_toml_or_json(new)
            return [
                InputChange(new.name, difference.path, difference.old, difference.new)
                for difference in differences(old_keys, new_keys)
            ]
        before = text_of(old, old.at(), "latin-1").splitlines()
        after = text_of(new, new.at(), "latin-1").splitlines()
    except InputError:
        before = after = []
    if not before or len(before) + len(after) > _MOST_LINES_COMPARED:
        return [InputChange(new.name, "", f"{len(old.data)} bytes", f"{len(new.data)} other bytes")]
    return _changed_lines(new.name, before, after)


def _changed_lines(file: str, before: list[str], after: list[str]) -> list[InputChange]:
    opcodes = difflib.SequenceMatcher(None, before, after).get_opcodes()
    runs = [bounds for operation, *bounds in opcodes if operation != "equal"]
    listed = []
    for old_start, old_stop, new_start, new_stop in runs[:_MOST_LINES]:
        old_text = _excerpt(before[old_start:old_stop])
        new_text = _excerpt(after[new_start:new_stop])
        listed.append(InputChange(file, _lines(new_start, new_stop), old_text, new_text))
    if len(runs) > _MOST_LINES:
        listed.append(InputChange(file, "further on", None, f"{len(runs) - _MOST_LINES} more"))
    return listed


def _lines(start: int, stop: int) -> str:
    return f"lines {start + 1} to {stop}" if stop - start > 1 else f"line {start + 1}"


def _excerpt(lines: list[str]) -> str | None:
    if not lines:
        return None
    ellipsis = " ..." if len(lines) > 1 else ""
    return lines[0][:200] + ellipsis
