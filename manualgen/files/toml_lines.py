"""The line on which a key of a TOML file stands.

It is looked for only when there is a fault to report.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

_HEADING = re.compile(r"\s*\[([^\[\]]+)\]\s*(?:#.*)?")


def labels(entries: list[Any]) -> list[str | int]:
    """What messages call the entries of a list.

    An entry goes by its id, or by its index where it has none or an earlier entry has taken it.
    """
    taken: dict[str | int, None] = {}
    for index, entry in enumerate(entries):
        entry_id = id_of(entry)
        label = entry_id if entry_id and entry_id not in taken else index
        taken[label] = None
    return list(taken)


def id_of(entry: object) -> str | None:
    """The id of an entry that has not been validated, or None if it has no usable one."""
    entry_id = entry.get("id") if isinstance(entry, dict) else None
    if type(entry_id) not in (str, int):
        return None
    return str(entry_id).strip() or None


def subscript(label: str | int) -> str:
    """A label as it stands in a path: an id in quotes, or an index counted from 1."""
    return f'["{label}"]' if isinstance(label, str) else f"[{label + 1}]"


def enclosing_line(lines: Mapping[str, int], path: str) -> int | None:
    """The line of a path such as `holds["1"].hatches[2].aft`.

    If the file has no such path, it is the line of the nearest key or table that encloses it.
    """
    ends = [match.start() for match in re.finditer(r"[.\[]|$", path)]
    for end in reversed(ends):
        if line := lines.get(path[:end]):
            return line
    return None


class Lines:
    """Finds the line of a path of keys in a TOML text.

    `data` is what `text` was parsed into. It must not be deeply nested, or toml_rs overflows its
    stack.
    """

    def __init__(self, text: str, data: dict[str, Any]) -> None:
        self._text = text
        self._data = data

    def __call__(self, path: str) -> int | None:
        return enclosing_line(self._lines, path)

    @cached_property
    def _lines(self) -> dict[str, int]:
        """The line of every path in the file."""
        try:
            import toml_rs

            nodes = toml_rs.load_with_metadata(self._text).meta["nodes"]
            return dict(self._lines_within(self._data, nodes, "", (), 0))
        except (ImportError, ValueError, LookupError, TypeError):
            # Without a line, the path of keys still says where the fault is.
            return {}

    @cached_property
    def _headings(self) -> dict[tuple[str, ...], list[int]]:
        """The lines of the [tables], which toml_rs does not give."""
        lines_by_keys = defaultdict(list)
        for number, line in enumerate(self._text.split("\n"), 1):
            if match := _HEADING.fullmatch(line):
                keys = tuple(key.strip(" \t\"'") for key in match[1].split("."))
                lines_by_keys[keys].append(number)
        return lines_by_keys

    def _lines_within(
        self, value: object, nodes: Any, path: str, keys: tuple[str, ...], start: int
    ) -> Iterator[tuple[str, int]]:
        """The path and the line of everything that a table or a list contains."""
        if isinstance(value, dict):
            for key, item in value.items():
                item_path = f"{path}.{key}" if path else key
                yield from self._lines_of(item, nodes[key], item_path, (*keys, key), start)
        elif isinstance(value, list):
            for label, item, node in zip(labels(value), value, nodes, strict=True):
                yield from self._lines_of(item, node, path + subscript(label), keys, start)

    def _lines_of(
        self, value: object, node: Any, path: str, keys: tuple[str, ...], start: int
    ) -> Iterator[tuple[str, int]]:
        """The path and the line of a value, and then of everything that it contains.

        `start` is the line of the enclosing entry.
        """
        line = node.get("key_line") or node.get("value_line")
        if isinstance(line, tuple):
            line = line[0]
        if isinstance(line, int):
            yield path, line
            yield from self._lines_within(value, node["value"], path, keys, line)
            return
        # A table has no line of its own, so it takes that of its heading or of its first key.
        inner = dict(self._lines_within(value, node, path, keys, start))
        heading = next((number for number in self._headings.get(keys, ()) if number >= start), 0)
        yield path, min(filter(None, [heading, *inner.values()]), default=start)
        yield from inner.items()
