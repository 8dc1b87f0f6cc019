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
    """Entries of lists are paired by id if all have one, and else by place. `tolerance` is relative, above 1."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key in {**old, **new}:
            yield from differences(
                old.get(key), new.get(key), tolerance, f"{path}.{key}" if path else key
            )
    elif _are_lists_of_tables(old, new):
        before, after = _labelled(old or []), _labelled(new or [])
        for label in {**before, **after}:
            yield from differences(
                before.get(label), after.get(label), tolerance, f"{path}[{label}]"
            )
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for number, pair in enumerate(zip(old, new, strict=True), 1):
            yield from differences(*pair, tolerance, f"{path}[{number}]")
    elif not _same(old, new, tolerance):
        yield Difference(path, old, new)


def _same(old: Any, new: Any, tolerance: float) -> bool:
    if is_number(old) and is_number(new) and max(abs(old), abs(new)) < 1e300:
        return math.isclose(old, new, rel_tol=tolerance, abs_tol=tolerance)
    return type(old) is type(new) and bool(old == new)


def _are_lists_of_tables(*sides: Any) -> bool:
    lists = [side for side in sides if side is not None]
    return any(lists) and all(
        isinstance(side, list) and all(isinstance(row, dict) for row in side) for side in lists
    )


def _labelled(rows: list[dict[str, Any]]) -> dict[str, Any]:
    by_id = {f'"{row["id"]}"': row for row in rows if "id" in row}
    return (
        by_id
        if len(by_id) == len(rows)
        else {str(number): row for number, row in enumerate(rows, 1)}
    )
