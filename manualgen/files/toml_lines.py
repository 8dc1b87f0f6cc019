"""The line on which a key of a TOML file stands. It is looked for only when there is a fault to report."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

_HEADING = re.compile(r"\s*\[([^\[\]]+)\]\s*(?:#.*)?")


def labels(entries: list[Any]) -> list[str | int]:
    """What the entries of a list go by: the id, or the index where there is none or an earlier entry has taken it."""
    found: dict[str | int, None] = {}
    for index, one in enumerate(entries):
        given = id_of(one)
        found[given if given and given not in found else index] = None
    return list(found)


def id_of(entry: object) -> str | None:
    given = entry.get("id") if isinstance(entry, dict) else None
    return str(given).strip() or None if type(given) in (str, int) else None


def subscript(label: str | int) -> str:
    return f'["{label}"]' if isinstance(label, str) else f"[{label + 1}]"


class Lines:
    """`data` is what `text` was parsed into. It must not be deeply nested, or toml_rs overflows its stack."""

    def __init__(self, text: str, data: dict[str, Any]) -> None:
        self._text, self._data = text, data

    def __call__(self, path: str) -> int | None:
        """The line of a path such as `holds["1"].hatches[2].aft`, or of the nearest key or table that encloses it."""
        ends = [match.start() for match in re.finditer(r"[.\[]|$", path)]
        return next(filter(None, (self._lines.get(path[:end]) for end in reversed(ends))), None)

    @cached_property
    def _lines(self) -> dict[str, int]:
        try:
            import toml_rs

            nodes = toml_rs.load_with_metadata(self._text).meta["nodes"]
            return dict(self._within(self._data, nodes, "", (), 0))
        except (
            ImportError,
            ValueError,
            LookupError,
            TypeError,
        ):  # the path of keys still says where the fault is
            return {}

    @cached_property
    def _headings(self) -> dict[tuple[str, ...], list[int]]:
        """The lines of the [tables], which toml_rs does not give."""
        found = defaultdict(list)
        for number, line in enumerate(self._text.split("\n"), 1):
            if match := _HEADING.fullmatch(line):
                found[tuple(key.strip(" \t\"'") for key in match[1].split("."))].append(number)
        return found

    def _within(
        self, value: object, nodes: Any, path: str, keys: tuple[str, ...], start: int
    ) -> Iterator[tuple[str, int]]:
        if isinstance(value, dict):
            for key, item in value.items():
                yield from self._of(
                    item, nodes[key], f"{path}.{key}" if path else key, (*keys, key), start
                )
        elif isinstance(value, list):
            for label, item, node in zip(labels(value), value, nodes, strict=True):
                yield from self._of(item, node, path + subscript(label), keys, start)

    def _of(
        self, value: object, node: Any, path: str, keys: tuple[str, ...], start: int
    ) -> Iterator[tuple[str, int]]:
        """`start` is the line of the enclosing entry."""
        line = node.get("key_line") or node.get("value_line")
        line = line[0] if isinstance(line, tuple) else line
        if isinstance(line, int):
            yield path, line
            yield from self._within(value, node["value"], path, keys, line)
            return
        inner = dict(self._within(value, node, path, keys, start))
        heading = next((number for number in self._headings.get(keys, ()) if number >= start), 0)
        yield path, min(filter(None, [heading, *inner.values()]), default=start)
        yield from inner.items()
