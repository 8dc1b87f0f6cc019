"""Reads a TOML file into a schema."""

from typing import Any, TypeVar

from pydantic import ValidationError

from manualgen.errors import InputError, Place
from manualgen.files.sources import Source
from manualgen.files.text import text_of
from manualgen.files.toml_lines import Lines, subscript
from manualgen.files.toml_syntax import parse_text
from manualgen.schema.conventions import Axes
from manualgen.schema.faults import Finding, findings
from manualgen.schema.model import FileModel

S = TypeVar("S", bound=FileModel)


def read_toml(source: Source) -> tuple[dict[str, Any], Place]:
    """The contents, and the file's place. A fault at any place that is derived from that one is given its line."""
    text = text_of(source, source.at())
    data = parse_text(text, source.name)
    return data, Place(source.name, line_of=Lines(text, data))


def parse(schema: type[S], data: dict[str, Any], place: Place, axes: Axes | None = None) -> S:
    """Positions are given in `axes`, and come out in ours."""
    parsed, found = attempt(schema, data, place, axes)
    if parsed is None:
        raise InputError(*(one.fault for one in found))
    return parsed


def attempt(
    schema: type[S], data: dict[str, Any], place: Place, axes: Axes | None
) -> tuple[S | None, list[Finding]]:
    """The section, or else what is wrong with it."""
    if type(version := data.get("format")) is int and version > 1:
        raise (place / "format").error(
            f"format {version} is newer than this release reads", "Upgrade manualgen."
        )
    try:
        return schema.model_validate(data, context=axes), []
    except ValidationError as error:
        return None, findings(schema, data, place, error.errors(include_url=False))


def entry(place: Place, key: str, label: str | int) -> Place:
    """The place of an entry in a list: by its id where it has one, else by its number, counted from 1."""
    return place / (key + subscript(label))
