"""Words what a schema finds wrong with the contents of a TOML file."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args

from pydantic_core import ErrorDetails

from manualgen.errors import Fault, Place
from manualgen.files.toml_lines import labels, subscript
from manualgen.schema.model import FileModel

Location = tuple[str | int, ...]

_MOST_FAULTS = 500  # of one file; it takes the wrong file to have more
_REMEDIES = {
    "float_type": "Write a number with a decimal point and without quotes.",
    "finite_number": "Write a finite number.",
    "date_type": "Write a date such as 2002-01-31.",
    "bool_type": "Write true or false, without quotes.",
    "string_type": "Write a text in quotes.",
    "list_type": "Write a list in square brackets, or give each entry a heading in [[double brackets]].",
    "model_type": "Write a table of keys and values.",
    "dict_type": "Write a table of keys and values.",
}


@dataclass(frozen=True)
class Finding:
    fault: Fault
    locations: tuple[
        Location, ...
    ]  # its own and, of a mistyped key, that of the key that was meant
    from_validator: bool  # and so it may rest on other values


def findings(
    schema: type[FileModel], data: dict[str, Any], root: Place, errors: Sequence[ErrorDetails]
) -> list[Finding]:
    missing: dict[Location, list[str]] = defaultdict(list)
    for details in (details for details in errors if details["type"] == "missing"):
        missing[details["loc"][:-1]].append(str(details["loc"][-1]))
    found, meant = [], set()
    for details in errors[:_MOST_FAULTS]:
        location = meaning = details["loc"]
        place, section = _follow(root, data, location)
        if details["type"] == "extra_forbidden":
            known, typed = _keys(schema, location[:-1]), str(location[-1])
            free = [key for key in known if key not in section]
            close = _closest(typed, free, missing[location[:-1]]) or _closest(typed, known)
            remedy = (
                f"Did you mean `{close}`?"
                if close
                else f"Remove it; the keys here are {', '.join(known)}."
            )
            fault, meaning = (
                place.fault("this key is not known", remedy),
                (*location[:-1], close or typed),
            )
            meant.add(meaning)
        else:
            fault = place.fault(*_wording(details))
        found.append(
            (Finding(fault, (location, meaning), details["type"] == "value_error"), details["type"])
        )
    return [one for one, kind in found if not (kind == "missing" and one.locations[0] in meant)]


def _wording(details: ErrorDetails) -> tuple[str, str]:
    kind, given = details["type"], details["input"]
    if kind == "missing":
        return "this key is missing", "Add it."
    if (
        kind == "value_error"
    ):  # our validators raise "problem. Remedy.", and the problem may quote the user
        message = str(details["ctx"]["error"])
        quoted = (
            len(given) + 2 if isinstance(given, str) and message.startswith(f'"{given}"') else 0
        )
        problem, _, remedy = message[quoted:].partition(". ")
        return message[:quoted] + problem, remedy or "Correct it."
    shown = {
        dict: "a table",
        list: "this list",
        str: f'"{given!s:.60}"',
        bool: str(given).lower(),
    }.get(type(given))
    remedy = _REMEDIES.get(kind) or re.sub(r"^\w+ should", "It should", details["msg"]) + "."
    choices = re.findall(r"'([^']*)'", details["msg"]) if kind == "literal_error" else []
    if isinstance(given, str) and (close := _closest(given, choices)):
        remedy = f'Did you mean "{close}"? {remedy}'
    return f"{shown or f'{given!s:.60}'} will not do here", remedy


def _closest(typed: str, choices: Iterable[str], favoured: Sequence[str] = ()) -> str | None:
    plain = re.sub(r"[\s-]", "_", typed[:100].strip().lower())
    scores = {
        choice: difflib.SequenceMatcher(None, plain, choice.lower()).ratio() for choice in choices
    }
    close = (choice for choice, score in scores.items() if score >= 0.6)
    return max(close, key=lambda choice: scores[choice] + 0.1 * (choice in favoured), default=None)


def _follow(place: Place, data: Any, location: Location) -> tuple[Place, Any]:
    """The place of a location, and the table or list that holds it."""
    holder = data
    for key in location:
        holder = data
        if isinstance(key, str):
            place, data = place / key, data.get(key) if isinstance(data, dict) else None
        else:
            present = isinstance(data, list) and key < len(data)
            label, data = (labels(data[: key + 1])[key], data[key]) if present else (key, None)
            place = replace(place, path=place.path + subscript(label))
    return place, holder


def _keys(schema: type[FileModel], location: Location) -> list[str]:
    """The keys that the section at `location` takes."""
    steps = iter(location)
    for key in steps:
        if isinstance(key, str) and (field := schema.model_fields.get(key)):
            schema = next(_sections(field.annotation), schema)
            if getattr(field.annotation, "__origin__", None) is dict:
                next(steps, None)  # an id, which may happen to be the name of a key
    return [field.alias or name for name, field in schema.model_fields.items()]


def _sections(annotation: object) -> Iterator[type[FileModel]]:
    if (
        isinstance(annotation, type)
        and not get_args(annotation)
        and issubclass(annotation, FileModel)
    ):
        yield annotation
    for argument in get_args(annotation):
        yield from _sections(argument)
