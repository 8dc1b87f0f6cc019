"""What `verify` finds wrong with a manual."""

from dataclasses import dataclass
from typing import Literal

_MOST_LISTED = 40  # of one kind


@dataclass(frozen=True)
class Discrepancy:
    kind: Literal["input", "result", "page", "unchecked"]
    place: str
    problem: str


def shortened(discrepancies: list[Discrepancy]) -> list[Discrepancy]:
    surplus = len(discrepancies) - _MOST_LISTED
    if surplus <= 0:
        return discrepancies
    rest = Discrepancy(discrepancies[0].kind, "elsewhere", f"{surplus} more differ")
    return [*discrepancies[:_MOST_LISTED], rest]
