"""Where two documents of JSON or TOML differ."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Difference:
    """A side that lacks the key has None."""

    path: str
    old: Any
    new: Any


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def differences(old: Any, new: Any, tolerance: float = 0.0, path: str = "") -> Iterator[Difference]:
    """Each value that differs, with the path that leads to it.

    Entries of lists are paired by id if all have one, and else by place. `tolerance` is relative
    for numbers above 1, and absolute below.
    """
    if isinstance(old, dict) and isinstance(new, dict):
        for key in {**old, **new}:
            key_path = f"{path}.{key}" if path else key
            yield from differences(old.get(key), new.get(key), tolerance, key_path)
    elif _are_lists_of_tables(old, new):
        before = labelled(old or [])
        after = labelled(new or [])
        for label in {**before, **after}:
            row_path = f"{path}[{label}]"
            yield from differences(before.get(label), after.get(label), tolerance, row_path)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, (old_entry, new_entry) in enumerate(zip(old, new, strict=True), 1):
            yield from differences(old_entry, new_entry, tolerance, f"{path}[{number}]")
    elif not same(old, new, tolerance):
        yield Difference(path, old, new)


def same(old: Any, new: Any, tolerance: float) -> bool:
    # JSON allows integers that are too great for a float.
    if is_number(old) and is_number(new) and max(abs(old), abs(new)) < 1e300:
        return math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance)
    return type(old) is type(new) and bool(old == new)


def _are_lists_of_tables(*sides: Any) -> bool:
    """Whether each side that is there is a list of tables, and not all of them are empty."""
    present = [side for side in sides if side is not None]
    return any(present) and all(map(_is_list_of_tables, present))


def _is_list_of_tables(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(row, dict) for row in value)


def labelled(rows: list[Any]) -> dict[str, Any]:
    """The rows by their ids if all have one, and else by their places."""
    by_id = {f'"{row["id"]}"': row for row in rows if isinstance(row, dict) and "id" in row}
    if len(by_id) == len(rows):
        return by_id
    return {str(number): row for number, row in enumerate(rows, 1)}
