"""Pairs each figure of a manual's results with the one that this release computes."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from manualgen.review.added_keys import keys_added_since
from manualgen.review.changes import NOISE
from manualgen.review.differences import is_number, labelled, same
from manualgen.review.earlier_releases import Json, computes_alike
from manualgen.version import VERSION

ABSENT = "nothing"  # stands for a key or a row that one side lacks
# The tables whose rows may differ between releases: the columns that divide each into parts, and
# the column by which a part is entered.
_ENTERED_BY = {
    "hydrostatics": (("trim",), "draught"),
    "cross_curves": (("trim", "heel"), "displacement"),
    "limit_angles": (("trim",), "displacement"),
    "tanks.soundings": ((), "sounding"),
    "holds.partly_filled": ((), "sounding"),
    "holds.partly_filled_untrimmed": ((), "sounding"),
    "holds.five_degree_rule.partly_filled": ((), "sounding"),
}
_ENTRIES = ("trim", "draught", "displacement", "heel", "kg", "sounding")
# Each release has its own warnings, and works its example in its own way.
_OWN_TO_A_RELEASE = ("input_warnings", "notices", "conditions.notices", "worked_example")
# A straight line between two rows may miss by this share of a column's greatest figure.
_CHORD = 0.005
_READ_BETWEEN_ROWS = ("moment", "inertia")


@dataclass(frozen=True)
class Figure:
    """A figure that differs.

    `name` is its `key` without the rows. `owner` is the id of its hold, tank or condition.
    """

    key: str
    name: str
    printed: Any
    now: Any
    owner: str = ""
    # The innermost tables of keys that hold it, on either side
    printed_row: Json = field(default_factory=dict)
    row_now: Json = field(default_factory=dict)
    is_layout: bool = False  # whether it only counts the rows of a table


def differing_figures(printed: Json, now: Json, release: str) -> list[Figure]:
    return list(_Pairing(release).within(Figure("", "", printed, now)))


class _Pairing:
    def __init__(self, release: str) -> None:
        self._is_alike = computes_alike(release)
        self._added = keys_added_since(release)
        self._skipped = {"program_version"} if release != VERSION else set()
        if not self._is_alike:
            self._skipped.update(_OWN_TO_A_RELEASE)

    def within(self, pair: Figure) -> Iterator[Figure]:
        printed = pair.printed
        now = pair.now
        if isinstance(printed, dict) and isinstance(now, dict):
            yield from self._keys(pair)
        elif isinstance(printed, list) and isinstance(now, list):
            if pair.name in _ENTERED_BY and not self._is_alike and printed and now:
                yield from self._entered_rows(pair)
            else:
                yield from self._rows(pair)
        elif not same(printed, now, NOISE):
            yield pair

    def _keys(self, pair: Figure) -> Iterator[Figure]:
        printed_row = pair.printed
        row_now = pair.now
        owner = pair.owner or str(row_now.get("id", ""))
        for key in {**printed_row, **row_now}:
            name = f"{pair.name}.{key}".lstrip(".")
            printed = printed_row.get(key, ABSENT)
            # A key that came later is as much amiss in an earlier manual as one that is gone.
            now = ABSENT if name in self._added else row_now.get(key, ABSENT)
            if printed == now or name in self._skipped:
                continue
            path = f"{pair.key}.{key}".lstrip(".")
            yield from self.within(Figure(path, name, printed, now, owner, printed_row, row_now))

    def _rows(self, pair: Figure) -> Iterator[Figure]:
        printed = labelled(pair.printed)
        now = labelled(pair.now)
        for label in {**printed, **now}:
            old = printed.get(label, ABSENT)
            new = now.get(label, ABSENT)
            owner = pair.owner or (label.strip('"') if label.startswith('"') else "")
            if old != new:
                key = f"{pair.key}[{label}]"
                yield from self.within(replace(pair, key=key, printed=old, now=new, owner=owner))

    def _entered_rows(self, pair: Figure) -> Iterator[Figure]:
        """Each printed row against ours at the same entry, which may lie between two of ours."""
        divided_by, entry = _ENTERED_BY[pair.name]
        printed = _parts(pair.printed, divided_by)
        now = _parts(pair.now, divided_by)
        if _layout(printed, entry) != _layout(now, entry):
            yield replace(pair, is_layout=True)
        for number, row in enumerate(pair.printed, 1):
            part = now.get(_part_of(row, divided_by))
            counterpart = _read(part, entry, row) if part else None
            if counterpart and counterpart != row:
                key = f"{pair.key}[{number}]"
                yield from self._keys(replace(pair, key=key, printed=row, now=counterpart))
        if not divided_by:
            yield from _misread_between_rows(pair, entry)


def _part_of(row: Json, divided_by: Sequence[str]) -> tuple[float, ...]:
    return tuple(round(row[key], 6) for key in divided_by)


def _parts(rows: Sequence[Json], divided_by: Sequence[str]) -> dict[tuple[float, ...], list[Json]]:
    parts = defaultdict(list)
    for row in rows:
        parts[_part_of(row, divided_by)].append(row)
    return parts


def _layout(parts: dict[tuple[float, ...], list[Json]], entry: str) -> dict[Any, list[float]]:
    return {key: [round(row[entry], 4) for row in rows] for key, rows in parts.items()}


def entries_of(rows: Sequence[Json], name: str) -> dict[Any, list[float]]:
    """The entries of each part of the table of this name."""
    divided_by, entry = _ENTERED_BY[name]
    return _layout(_parts(rows, divided_by), entry)


def _read(rows: Sequence[Json], entry: str, model: Json) -> Json | None:
    """The row at the entry of `model`, or None beyond the table.

    Between two rows, a figure that is as near to the model's as a chord can tell is the model's.
    """
    at = model[entry]
    nearest = min(rows, key=lambda row: abs(row[entry] - at))
    if same(nearest[entry], at, NOISE):
        return nearest
    entries = [row[entry] for row in rows]
    if not entries[0] < at < entries[-1]:
        return None
    read = dict(nearest)
    for key, value in model.items():
        column = [row.get(key) for row in rows]
        read[key] = value
        if is_number(value) and all(map(is_number, column)):
            figures = np.array(column, dtype=float)
            between = float(np.interp(at, entries, figures))
            if abs(between - value) > _CHORD * np.abs(figures).max() + NOISE:
                read[key] = between
    return read


def _misread_between_rows(pair: Figure, entry: str) -> Iterator[Figure]:
    """What a master would read in the printed table, at each row that only ours has."""
    printed_entries = {round(row[entry], 4) for row in pair.printed}
    for row in pair.now:
        read = None if round(row[entry], 4) in printed_entries else _read(pair.printed, entry, row)
        for key in _READ_BETWEEN_ROWS:
            if read and key in row and read[key] != row[key]:
                path = f"{pair.key}[{entry} {row[entry]:.3f}].{key}"
                yield Figure(path, f"{pair.name}.{key}", read[key], row[key], pair.owner, read, row)


def brief(value: Any) -> float | bool | str | None:
    """A figure as it is, and a row or a table in a few words."""
    if isinstance(value, dict | list):
        return f"{json.dumps(value, ensure_ascii=False):.60}"
    figure: float | bool | str | None = value
    return figure


def entry_of(figure: Figure) -> str:
    """Where a figure of a table is printed, such as "trim 0, displacement 4500, kg 5.5"."""
    if "id" in figure.row_now or figure.name.startswith("conditions"):
        return ""
    entries = [key for key in _ENTRIES if is_number(figure.printed_row.get(key))]
    return ", ".join(f"{key} {figure.printed_row[key]:g}" for key in entries)
