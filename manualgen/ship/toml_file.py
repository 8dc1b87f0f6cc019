"""Reads a TOML file into a schema, and words what the schema finds wrong."""

import difflib
import re
import tomllib
from collections.abc import Iterator, Sequence
from typing import Any, TypeVar, get_args

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from manualgen.errors import Fault, InputError, Place
from manualgen.ship.conventions import Axes
from manualgen.ship.section import Section
from manualgen.ship.sources import Source
from manualgen.ship.text_file import text_of

S = TypeVar("S", bound=Section)

_REMEDIES = {
    "float_type": "Write a number with a decimal point and without quotes.",
    "finite_number": "Write a finite number.",
    "date_type": "Write a date such as 2002-01-31, without quotes.",
    "bool_type": "Write true or false, without quotes.",
    "string_type": "Write a text in quotes.",
    "list_type": "Write a list in square brackets, or give each entry a heading in [[double brackets]].",
    "model_type": "Write a table of keys and values.",
    "dict_type": "Write a table of keys and values.",
}


def read_toml(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(text_of(source, source.at()))
    except (ValueError, RecursionError) as error:
        match = re.fullmatch(r"(.*) \(at (.*)\)", str(error))
        reason, place = match.groups() if match else (str(error), "")
        raise source.at(place).error(f"this is not valid TOML ({reason})", "Correct the line.") from None


def parse(schema: type[S], data: dict[str, Any], place: Place, axes: Axes | None = None) -> S:
    """Positions are given in `axes`, and come out in ours."""
    if type(version := data.get("format")) is int and version > 1:
        raise (place / "format").error(f"format {version} is newer than this release reads", "Upgrade manualgen.")
    try:
        return schema.model_validate(data, context=axes)
    except ValidationError as error:
        raise InputError(*(_fault(schema, data, place, details) for details in error.errors())) from None


def entry(place: Place, key: str, label: str | int) -> Place:
    """The place of an entry in a list: by its id where it has one, else by its number, counted from 1."""
    return place / (f'{key}["{label}"]' if isinstance(label, str) else f"{key}[{label + 1}]")


def _fault(schema: type[Section], data: dict[str, Any], root: Place, details: ErrorDetails) -> Fault:
    location, kind = details["loc"], details["type"]
    place = _place(root, data, location)
    if kind == "missing":
        return place.fault("this key is missing", "Add it.")
    if kind == "extra_forbidden":
        known = _keys(schema, location[:-1])
        close = difflib.get_close_matches(str(location[-1]).lower(), known, n=1)
        remedy = f"Did you mean `{close[0]}`?" if close else f"Remove it; the keys here are {', '.join(known)}."
        return place.fault("this key is not known", remedy)
    if kind == "value_error":  # our validators raise "problem. Remedy."
        problem, _, remedy = str(details["ctx"]["error"]).partition(". ")
        return place.fault(problem, remedy)
    given = details["input"]
    shown = {dict: "a table", list: "this list", str: f'"{given!s:.60}"', bool: str(given).lower()}.get(type(given))
    remedy = _REMEDIES.get(kind) or re.sub(r"^\w+ should", "It should", details["msg"]) + "."
    return place.fault(f"{shown or f'{given!s:.60}'} will not do here", remedy)


def _place(place: Place, data: Any, location: Sequence[str | int]) -> Place:
    for key in location:
        if isinstance(key, str):
            place, data = place / key, data.get(key) if isinstance(data, dict) else None
        else:
            data = data[key] if isinstance(data, list) and key < len(data) else None
            label = str(data["id"]) if isinstance(data, dict) and "id" in data else key
            place = entry(Place(place.file), place.path, label)
    return place


def _keys(schema: type[Section], location: Sequence[str | int]) -> list[str]:
    """The keys that the section at `location` takes."""
    steps = iter(location)
    for key in steps:
        if isinstance(key, str) and (field := schema.model_fields.get(key)):
            schema = next(_sections(field.annotation), schema)
            if getattr(field.annotation, "__origin__", None) is dict:
                next(steps, None)  # an id, which may happen to be the name of a key
    return [field.alias or name for name, field in schema.model_fields.items()]


def _sections(annotation: object) -> Iterator[type[Section]]:
    if isinstance(annotation, type) and not get_args(annotation) and issubclass(annotation, Section):
        yield annotation
    for argument in get_args(annotation):
        yield from _sections(argument)
