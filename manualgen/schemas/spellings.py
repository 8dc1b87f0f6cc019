"""Values that were typed otherwise than the schema has them, and can mean only one thing."""

import re
import unicodedata
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

# A comma is left out on purpose: "1,250" may be either of two numbers.
_NUMBER = re.compile(r"[-+]?(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:e[-+]?\d{1,2})?", re.ASCII)
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


def as_meant(value: object, annotation: Any) -> object:
    """The keyword, number or truth that a text stands for, where the schema wants one.

    Anything else is left for the schema to judge.
    """
    if not isinstance(value, str | list):
        return value
    wanted = _bare(annotation)
    if isinstance(value, list):
        if get_origin(wanted) is not list:
            return value
        return [as_meant(item, get_args(wanted)[0]) for item in value]
    if get_origin(wanted) is Literal:
        keywords = {_keyword(str(choice)): choice for choice in get_args(wanted)}
        return keywords.get(_keyword(value), value)
    if wanted is bool:
        return _TRUTHS.get(_keyword(value), value)
    if wanted in (int, float):
        return number_of(value)
    return value


def number_of(value: object) -> object:
    """The number that a text in quotes spells. Anything else is returned as it is."""
    if not isinstance(value, str):
        return value
    text = _plain(value).replace("−", "-")
    if not _NUMBER.fullmatch(text):
        return value
    return int(text) if text.lstrip("+-").isdigit() else float(text)


def _plain(text: str) -> str:
    """The text in small letters, with full-width characters as ordinary ones."""
    return unicodedata.normalize("NFKC", text).strip().lower()


def _keyword(text: str) -> str:
    """One spelling for "Filled, trimmed", "FILLED-TRIMMED" and their like."""
    plain = _plain(text)
    # A decimal mark is a keyword that has no letters.
    return "_".join(re.findall(r"[^\W_]+", plain)) if re.match(r"[a-z]", plain) else plain


def _bare(annotation: Any) -> Any:
    """The type without its constraints, and without None as a second choice."""
    if get_origin(annotation) is Annotated:
        return _bare(get_args(annotation)[0])
    if get_origin(annotation) in (Union, UnionType):
        choices = [choice for choice in get_args(annotation) if choice is not type(None)]
        if len(choices) == 1:
            return _bare(choices[0])
    return annotation
