"""What `verify` finds wrong with a manual."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from manualgen.notices import N_

Kind = Literal["input", "result", "page", "unchecked"]
_MOST_LISTED = 40  # of one kind


@dataclass(frozen=True)
class Message:
    """Words that a report can translate. `text` is marked with `N_`, and `values` fill it."""

    text: str
    values: Mapping[str, str] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.text % self.values


@dataclass(frozen=True)
class Discrepancy:
    """`message` is the problem in words that can be translated, where there are such."""

    kind: Kind
    place: str
    problem: str
    message: Message | None = None

    @classmethod
    def of(cls, kind: Kind, place: str, message: Message) -> "Discrepancy":
        return cls(kind, place, str(message), message)


def shortened(discrepancies: list[Discrepancy]) -> list[Discrepancy]:
    surplus = len(discrepancies) - _MOST_LISTED
    if surplus <= 0:
        return discrepancies
    message = Message(N_("%(count)s more differ"), {"count": str(surplus)})
    rest = Discrepancy.of(discrepancies[0].kind, "elsewhere", message)
    return [*discrepancies[:_MOST_LISTED], rest]
