"""The kind of answer that every set of rules gives: a list of criteria.

A set of rules lists its requirements here. The terminal, the booklet and the planner loop over
criteria and know none of them by name.
"""

from dataclasses import dataclass
from typing import Literal

from manualgen.notices import N_

_ROUNDING = 1e-9  # a value that equals its limit meets it


@dataclass(frozen=True)
class Requirement:
    """What one clause asks of one quantity. The limit may differ from ship to ship."""

    key: str  # in the results, and the quantity that decides how the value is printed
    clause: str
    name: str  # in the booklet
    short_name: str  # on the terminal
    bound: Literal["at most", "at least"]
    unit: str
    limit_quantity: str  # decides how the limit and the margin are rounded to the safe side

    @property
    def sense(self) -> int:
        """1 if a greater value is better, and −1 if a lesser one is."""
        return 1 if self.bound == "at least" else -1

    def judge(self, value: float | None, limit: float) -> "Criterion":
        """Hold a value against its limit. A value that does not exist fails."""
        if value is None:
            return Criterion(self.key, value=None, limit=limit, margin=None, complies=False)
        margin = self.sense * (value - limit)
        return Criterion(self.key, value, limit, margin, complies=margin >= -_ROUNDING)


@dataclass(frozen=True)
class Criterion:
    """A requirement, held against one condition. `margin` is negative where it fails."""

    criterion: str  # the key of the requirement
    value: float | None
    limit: float
    margin: float | None
    complies: bool

    @property
    def requirement(self) -> Requirement:
        return REQUIREMENTS[self.criterion]

    @property
    def clause(self) -> str:
        return self.requirement.clause


HEEL = Requirement(
    key="heel",
    clause="A 7.1.1",
    name=N_("Angle of heel after the shift"),
    short_name="Angle of heel",
    bound="at most",
    unit="°",
    limit_quantity="heel_limit",
)
RESIDUAL_AREA = Requirement(
    key="residual_area",
    clause="A 7.1.2",
    name=N_("Residual area"),
    short_name="Residual area",
    bound="at least",
    unit=N_("m·rad"),
    limit_quantity="residual_area",
)
GM = Requirement(
    key="gm",
    clause="A 7.1.3",
    name=N_("GM, corrected for free surfaces"),
    short_name="Corrected GM",
    bound="at least",
    unit=N_("m"),
    limit_quantity="gm",
)
GRAIN_CODE = (HEEL, RESIDUAL_AREA, GM)

REQUIREMENTS = {requirement.key: requirement for requirement in GRAIN_CODE}
