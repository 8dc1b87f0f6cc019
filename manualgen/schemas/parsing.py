"""Reads a TOML or JSON file into a schema."""

import re
from typing import Any, TypeVar

from pydantic import ValidationError

from manualgen.errors import InputError, Place
from manualgen.files.json_syntax import parse_json
from manualgen.files.sources import Source
from manualgen.files.text import text_of
from manualgen.files.toml_lines import Lines, subscript
from manualgen.files.toml_syntax import parse_text, with_plain_spaces
from manualgen.schemas.conventions import Axes
from manualgen.schemas.faults import Finding, findings
from manualgen.schemas.model import FileModel
from manualgen.schemas.spellings import number_of

S = TypeVar("S", bound=FileModel)


def read_toml(source: Source) -> tuple[dict[str, Any], Place]:
    """The contents of a TOML file, and the file's place.

    A fault at any place that is derived from that one is given its line.
    """
    text = with_plain_spaces(text_of(source, source.at()))
    data = parse_text(text, source.name)
    return data, Place(source.name, line_of=Lines(text, data))


def read_toml_or_json(source: Source) -> tuple[dict[str, Any], Place]:
    """The same for a file that may be either. No TOML begins as a JSON object does."""
    text = text_of(source, source.at())
    if not re.match(r"\s*(?:\[\s*)?\{", text):
        try:
            return read_toml(source)
        except InputError:
            if not source.name.lower().endswith(".json"):
                raise
    return parse_json(text, source.name)


def parse(schema: type[S], data: dict[str, Any], place: Place, axes: Axes | None = None) -> S:
    """The section, or a refusal. Positions are given in `axes`, and come out in ours."""
    parsed, schema_findings = attempt(schema, data, place, axes)
    if parsed is None:
        raise InputError(*(finding.fault for finding in schema_findings))
    return parsed


def attempt(
    schema: type[S], data: dict[str, Any], place: Place, axes: Axes | None
) -> tuple[S | None, list[Finding]]:
    """The section, or else what is wrong with it."""
    version = number_of(data.get("format"))
    if type(version) is int and version > 1:
        problem = f"format {version} is newer than this release reads"
        raise (place / "format").error(problem, "Upgrade manualgen.")
    try:
        return schema.model_validate(data, context=axes), []
    except ValidationError as error:
        return None, findings(schema, data, place, error.errors(include_url=False))


def entry(place: Place, key: str, label: str | int) -> Place:
    """The place of an entry in a list.

    It goes by its id where it has one, and else by its number, counted from 1.
    """
    return place / (key + subscript(label))
