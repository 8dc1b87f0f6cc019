"""A worksheet before it is written: its title, its columns and its rows."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from manualgen.i18n.terms import METRE, Term


class Worksheet(NamedTuple):
    """The title is a message that is still to be translated. A column is a term or its key."""

    title: str
    columns: Sequence[str | Term]
    rows: Sequence[Sequence[Any]]


def in_metres(heading: str, quantity: str = "length") -> Term:
    return Term(heading, METRE, quantity)


def values(row: object, keys: Sequence[str]) -> list[Any]:
    return [getattr(row, key) for key in keys]
