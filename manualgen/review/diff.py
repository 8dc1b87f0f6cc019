"""What changed between two manuals or ships: in the input, in the tables, and so in what has to be approved again."""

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
from manualgen.review.revision import changed_chapters, needing_approval
from manualgen.schema.parsing import read_toml

_MOST_LINES = 20  # listed of one file


@dataclass(frozen=True)
class InputChange:
    """`place` is a key or a line, or empty for the whole file. What is absent on one side is None there."""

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


def diff(old: Path, new: Path) -> Diff:
    before, after = edition_of(old), edition_of(new)
    with reading(before, after):
        tables, chapters = (
            changes(before.results, after.results),
            changed_chapters(before.results, after.results),
        )
    inputs = tuple(_input_changes(before, after))
    return Diff(
        bool(inputs or tables or chapters), inputs, tables, chapters, needing_approval(chapters)
    )


def _input_changes(old: ManualData, new: ManualData) -> Iterator[InputChange]:
    """The two ship files are compared whatever their names."""
    (_, first), *earlier = old.inputs.items()
    ship_file, before = next(iter(new.inputs)), dict(earlier)
    before[ship_file] = first
    for name in {**new.inputs, **before}:
        was, now = before.get(name), new.inputs.get(name)
        if was is None or now is None:
            yield InputChange(
                name, "", *(None if data is None else f"{len(data)} bytes" for data in (was, now))
            )
        elif was != now:
            yield from _within(
                Source(name, was), Source(name, now), name == ship_file or name.endswith(".toml")
            )


def _within(old: Source, new: Source, is_toml: bool) -> list[InputChange]:
    try:
        if is_toml:
            found = differences(read_toml(old)[0], read_toml(new)[0])
            return [InputChange(new.name, one.path, one.old, one.new) for one in found]
        before, after = (
            text_of(source, source.at(), "latin-1").splitlines() for source in (old, new)
        )
    except InputError:
        before = after = []
    if not before or len(before) + len(after) > 50_000:
        return [InputChange(new.name, "", f"{len(old.data)} bytes", f"{len(new.data)} other bytes")]
    runs = [
        run
        for run in difflib.SequenceMatcher(None, before, after).get_opcodes()
        if run[0] != "equal"
    ]
    listed = [
        InputChange(new.name, _lines(c, d), _excerpt(before[a:b]), _excerpt(after[c:d]))
        for _, a, b, c, d in runs[:_MOST_LINES]
    ]
    return listed + [
        InputChange(new.name, "further on", None, f"{len(runs) - _MOST_LINES} more")
    ] * (len(runs) > _MOST_LINES)


def _lines(start: int, stop: int) -> str:
    return f"lines {start + 1} to {stop}" if stop - start > 1 else f"line {start + 1}"


def _excerpt(lines: list[str]) -> str | None:
    return lines[0][:200] + " ..." * (len(lines) > 1) if lines else None
