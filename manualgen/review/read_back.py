"""Turns the JSON of results into the objects that it was written from.

Nothing is validated or converted as it would be in a ship file: the values are already in metres
and tonnes, and are to be printed exactly as they stand.
"""

import dataclasses
import datetime
import math
from collections.abc import Iterator, Mapping
from enum import Enum
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from pydantic import BaseModel


def read_back(kind: Any, value: Any) -> Any:
    """`value`, as `json.loads` gives it, as an object of the type `kind`."""
    origin = get_origin(kind) or kind
    arguments = get_args(kind)
    if origin is Annotated:
        return read_back(arguments[0], value)
    if value is None:
        # JSON has no infinity, and null is written for it.
        return math.inf if kind is float else None
    if origin in (Union, UnionType):
        return read_back(max(arguments, key=lambda member: _fit(member, value)), value)
    if isinstance(value, list):
        is_fixed = origin is tuple and len(arguments) == len(value) and ... not in arguments
        kinds = arguments if is_fixed else [arguments[0] if arguments else Any] * len(value)
        items = list(map(read_back, kinds, value))
        if hasattr(origin, "_fields"):
            return origin(*items)
        return items if origin is list else tuple(items)
    if isinstance(value, dict):
        if _is_record(origin):
            return _record(origin, value)
        item_kind = arguments[1] if arguments else Any
        return {key: read_back(item_kind, item) for key, item in value.items()}
    if kind is datetime.date:
        return datetime.date.fromisoformat(value)
    if isinstance(kind, type) and issubclass(kind, Enum):
        return kind(value)
    return value


def _record(declared: Any, entries: Mapping[str, Any]) -> Any:
    """A field may hold a subclass of what it declares, which its keys then tell."""
    kind = min(_family(declared), key=lambda member: len(entries.keys() ^ _fields(member).keys()))
    values = {
        name: read_back(field_kind, entries[key])
        for key, (name, field_kind) in _fields(kind).items()
        if key in entries
    }
    return kind.model_construct(**values) if issubclass(kind, BaseModel) else kind(**values)


def _fit(kind: Any, value: Any) -> float:
    """How well one member of a union suits a value that is not null."""
    origin = get_origin(kind) or kind
    if origin is Annotated:
        return _fit(get_args(kind)[0], value)
    if kind is NoneType:
        return -math.inf
    if _is_record(origin):
        if not isinstance(value, dict):
            return -math.inf
        return 1 / (1 + len(value.keys() ^ _fields(origin).keys()))
    if isinstance(value, list):
        return origin in (tuple, list)
    return origin is type(value)


def _is_record(kind: Any) -> bool:
    if not isinstance(kind, type):
        return False
    return dataclasses.is_dataclass(kind) or issubclass(kind, BaseModel)


def _family(kind: Any) -> Iterator[Any]:
    yield kind
    for subclass in kind.__subclasses__():
        yield from _family(subclass)


@cache
def _fields(kind: Any) -> dict[str, tuple[str, Any]]:
    """The name and the type of each field, by its key in JSON."""
    if issubclass(kind, BaseModel):
        return {
            field.serialization_alias or name: (name, field.annotation)
            for name, field in kind.model_fields.items()
        }
    hints = get_type_hints(kind)
    return {field.name: (field.name, hints[field.name]) for field in dataclasses.fields(kind)}
