"""The kind of answer that every set of rules gives: a list of criteria.

A set of rules lists its requirements here. The terminal, the booklet and the planner loop over
criteria and know none of them by name.
"""

from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np

from manualgen.notices import N_
from manualgen.numeric import Array, Mask, existing, floats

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


@dataclass(frozen=True, eq=False)
class Measure:
    """A requirement, held against many states at once. A value that does not exist is NaN."""

    requirement: Requirement
    value: Array  # (states,)
    limit: Array | float

    @property
    def margin(self) -> Array:
        return floats(self.requirement.sense * (self.value - self.limit))

    @property
    def met(self) -> Mask:
        return self.margin >= -_ROUNDING

    def criterion(self, state: int = 0) -> Criterion:
        limit = np.broadcast_to(self.limit, self.value.shape)[state]
        return self.requirement.judge(existing(self.value[state]), float(limit))


@dataclass(frozen=True)
class RuleSet:
    """A set of rules besides the Grain Code."""

    key: str  # of its assessment, in a condition's results
    name: str  # in the booklet
    short_name: str  # on the terminal
    requirements: tuple[Requirement, ...]


class Assessment(Protocol):
    """What a set of rules says of one condition."""

    @property
    def complies(self) -> bool: ...
    @property
    def criteria(self) -> tuple[Criterion, ...]: ...


@dataclass(frozen=True)
class Assessed:
    """A set of rules with its assessment, which is None if the ship's file lacks the data."""

    rules: RuleSet
    assessment: Assessment | None


HEEL = Requirement(
    key="heel",
    clause="A 7.1.1",
    name=N_("Angle of heel due to the shift of grain"),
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
    name=N_("Initial metacentric height, corrected for free surface"),
    short_name="Corrected GM",
    bound="at least",
    unit=N_("m"),
    limit_quantity="gm",
)
GRAIN_CODE = (HEEL, RESIDUAL_AREA, GM)

# "IS" is part A of the 2008 Intact Stability Code, and "ICLL" the Load Line Convention of 1966.
AREA_30 = Requirement(
    key="area_30",
    clause="IS 2.2.1",
    name=N_("Area under GZ up to 30°"),
    short_name="Area to 30°",
    bound="at least",
    unit=N_("m·rad"),
    limit_quantity="area_30",
)
AREA_40 = Requirement(
    key="area_40",
    clause="IS 2.2.1",
    name=N_("Area under GZ up to 40° or the angle of flooding, if less"),
    short_name="Area to 40°",
    bound="at least",
    unit=N_("m·rad"),
    limit_quantity="area_40",
)
AREA_30_40 = Requirement(
    key="area_30_40",
    clause="IS 2.2.1",
    name=N_("Area under GZ from 30° to 40° or the angle of flooding, if less"),
    short_name="Area 30°–40°",
    bound="at least",
    unit=N_("m·rad"),
    limit_quantity="area_30_40",
)
GZ_30 = Requirement(
    key="gz_30",
    clause="IS 2.2.2",
    name=N_("Maximum GZ at 30° or more"),
    short_name="GZ from 30°",
    bound="at least",
    unit=N_("m"),
    limit_quantity="gz_30",
)
ANGLE_OF_GREATEST_GZ = Requirement(
    key="angle_of_greatest_gz",
    clause="IS 2.2.3",
    name=N_("Angle of maximum GZ"),
    short_name="Maximum GZ at",
    bound="at least",
    unit="°",
    limit_quantity="angle_of_greatest_gz",
)
INTACT_GM = Requirement(
    key="intact_gm",
    clause="IS 2.2.4",
    name=N_("Initial metacentric height, corrected for free surface"),
    short_name="Corrected GM",
    bound="at least",
    unit=N_("m"),
    limit_quantity="gm",
)
INTACT = RuleSet(
    key="intact",
    name=N_("General criteria of intact stability"),
    short_name="Intact stability",
    requirements=(AREA_30, AREA_40, AREA_30_40, GZ_30, ANGLE_OF_GREATEST_GZ, INTACT_GM),
)

STEADY_HEEL = Requirement(
    key="steady_heel",
    clause="IS 2.3.1.2",
    name=N_("Angle of heel under steady wind"),
    short_name="Steady heel",
    bound="at most",
    unit="°",
    limit_quantity="heel_limit",
)
AREA_RATIO = Requirement(
    key="area_ratio",
    clause="IS 2.3.1.4",
    name=N_("Area b, as a percentage of area a"),
    short_name="Area b / a",
    bound="at least",
    unit="%",
    limit_quantity="area_ratio",
)
WEATHER = RuleSet(
    key="weather",
    name=N_("Weather criterion"),
    short_name="Weather criterion",
    requirements=(STEADY_HEEL, AREA_RATIO),
)

SHEAR = Requirement(
    key="shear_percent",
    clause="Class",
    name=N_("Shear force, as a percentage of the limit at sea"),
    short_name="Shear force",
    bound="at most",
    unit="%",
    limit_quantity="percent_limit",
)
BENDING = Requirement(
    key="bending_percent",
    clause="Class",
    name=N_("Bending moment, as a percentage of the limit at sea"),
    short_name="Bending moment",
    bound="at most",
    unit="%",
    limit_quantity="percent_limit",
)
STRENGTH = RuleSet(
    key="strength",
    name=N_("Longitudinal strength in still water"),
    short_name="Strength",
    requirements=(SHEAR, BENDING),
)

DRAUGHT = Requirement(
    key="draught",
    clause="ICLL 12",
    name=N_("Moulded draught amidships"),
    short_name="Draught",
    bound="at most",
    unit=N_("m"),
    limit_quantity="draught",
)
LOAD_LINE = RuleSet(
    key="load_line",
    name=N_("Load line"),
    short_name="Load line",
    requirements=(DRAUGHT,),
)

RULE_SETS = (INTACT, WEATHER, STRENGTH, LOAD_LINE)

REQUIREMENTS = {
    requirement.key: requirement
    for requirements in (GRAIN_CODE, *(rules.requirements for rules in RULE_SETS))
    for requirement in requirements
}
