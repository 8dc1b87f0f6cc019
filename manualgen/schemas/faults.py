"""Words what a schema finds wrong with the contents of a file."""

import difflib
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args

from pydantic_core import ErrorDetails

from manualgen.errors import Fault, Place
from manualgen.files.toml_lines import labels, subscript
from manualgen.schemas.model import FileModel

# The keys and the indices that lead to a value, as pydantic gives them.
Location = tuple[str | int, ...]

_MOST_FAULTS = 500  # of one file; it takes the wrong file to have more
_REMEDIES = {
    "float_type": "Write a number with a decimal point and without quotes.",
    "finite_number": "Write a finite number.",
    "date_type": "Write a date such as 2002-01-31.",
    "bool_type": "Write true or false, without quotes.",
    "string_type": "Write a text in quotes.",
    "list_type": (
        "Write a list in square brackets, or give each entry a heading in [[double brackets]]."
    ),
    "model_type": "Write a table of keys and values.",
    "dict_type": "Write a table of keys and values.",
}


@dataclass(frozen=True)
class Finding:
    """A fault, with what is needed to tell which other parts of the file can still be judged."""

    fault: Fault
    # Its own location and, for a mistyped key, that of the key that was meant.
    locations: tuple[Location, ...]
    # A fault that one of our validators raised may rest on other values.
    from_validator: bool


def findings(
    schema: type[FileModel], data: dict[str, Any], root: Place, errors: Sequence[ErrorDetails]
) -> list[Finding]:
    """Pydantic's errors in our own words, each at its place in the file."""
    missing_keys: dict[Location, list[str]] = defaultdict(list)
    for details in errors:
        if details["type"] == "missing":
            missing_keys[details["loc"][:-1]].append(str(details["loc"][-1]))

    kinds_and_findings = []
    mistyped = set()
    for details in errors[:_MOST_FAULTS]:
        kind = details["type"]
        location = details["loc"]
        place, section = _follow(root, data, location)
        if kind == "extra_forbidden":
            parent = location[:-1]
            typed = str(location[-1])
            known = _keys(schema, parent)
            unused = [key for key in known if key not in section]
            closest = closest_of(typed, unused, missing_keys[parent]) or closest_of(typed, known)
            if closest:
                remedy = f"Did you mean `{closest}`?"
            else:
                remedy = f"Remove it; the keys here are {', '.join(known)}."
            fault = place.fault("this key is not known", remedy)
            intended = (*parent, closest or typed)
            mistyped.add(intended)
        else:
            fault = place.fault(*_wording(details))
            intended = location
        finding = Finding(fault, (location, intended), from_validator=kind == "value_error")
        kinds_and_findings.append((kind, finding))

    # A mistyped key is one fault, so the key that was meant is not reported as missing too.
    return [
        finding
        for kind, finding in kinds_and_findings
        if not (kind == "missing" and finding.locations[0] in mistyped)
    ]


def _wording(details: ErrorDetails) -> tuple[str, str]:
    """The problem and the remedy of any error but an unknown key."""
    kind = details["type"]
    value = details["input"]
    if kind == "missing":
        return "this key is missing", "Add it."
    if value is None:
        return "null will not do here", "Give a value, or leave out the key if it is optional."
    if kind == "value_error":
        return _problem_and_remedy(str(details["ctx"]["error"]), value)
    remedy = _REMEDIES.get(kind) or re.sub(r"^\w+ should", "It should", details["msg"]) + "."
    if kind == "literal_error" and isinstance(value, str):
        choices = re.findall(r"'([^']*)'", details["msg"])
        if closest := closest_of(value, choices):
            remedy = f'Did you mean "{closest}"? {remedy}'
    return f"{_shown(value)} will not do here", remedy


def _problem_and_remedy(message: str, value: object) -> tuple[str, str]:
    """Split the message of one of our validators, which is worded "problem. Remedy."."""
    # The problem may start by quoting the user, and a full stop in the quotation does not end it.
    quotation = ""
    if isinstance(value, str) and message.startswith(f'"{value}"'):
        quotation = f'"{value}"'
    problem, _, remedy = message.removeprefix(quotation).partition(". ")
    return quotation + problem, remedy or "Correct it."


def _shown(value: object) -> str:
    """What a message calls a value of a TOML file."""
    if type(value) is dict:
        return "a table"
    if type(value) is list:
        return "this list"
    if type(value) is str:
        return f'"{value:.60}"'
    if type(value) is bool:
        return str(value).lower()
    return f"{value!s:.60}"


def closest_of(typed: str, choices: Iterable[str], favoured: Sequence[str] = ()) -> str | None:
    """The choice that is most like what was typed, or None if none is much like it."""
    plain = re.sub(r"[\s-]", "_", typed[:100].strip().lower())
    scores = {
        choice: difflib.SequenceMatcher(None, plain, choice.lower()).ratio() for choice in choices
    }
    close = (choice for choice, score in scores.items() if score >= 0.6)
    return max(close, key=lambda choice: scores[choice] + 0.1 * (choice in favoured), default=None)


def _follow(place: Place, data: Any, location: Location) -> tuple[Place, Any]:
    """The place of a location, and the table or list that contains it."""
    container = data
    for key in location:
        container = data
        if isinstance(key, str):
            place = place / key
            data = container.get(key) if isinstance(container, dict) else None
            continue
        if isinstance(container, list) and key < len(container):
            label = labels(container[: key + 1])[key]
            data = container[key]
        else:
            label = key
            data = None
        place = replace(place, path=place.path + subscript(label))
    return place, container


def _keys(schema: type[FileModel], location: Location) -> list[str]:
    """The keys that the section at `location` takes."""
    steps = iter(location)
    for key in steps:
        if isinstance(key, str) and key in schema.model_fields:
            annotation = schema.model_fields[key].annotation
            schema = next(_models_in(annotation), schema)
            if getattr(annotation, "__origin__", None) is dict:
                # The next step is an id, which may happen to be the name of a key.
                next(steps, None)
    return [field.alias or name for name, field in schema.model_fields.items()]


def _models_in(annotation: object) -> Iterator[type[FileModel]]:
    """The models that a type annotation names, at any depth."""
    arguments = get_args(annotation)
    if isinstance(annotation, type) and not arguments and issubclass(annotation, FileModel):
        yield annotation
    for argument in arguments:
        yield from _models_in(argument)
