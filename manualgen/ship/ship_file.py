"""The schema of the ship file."""

import datetime
from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from manualgen.ship.fields import (
    Contents,
    Coordinate,
    Dimension,
    Label,
    Name,
    NotNegative,
    Positive,
    Section,
    StowageFactor,
)


class FileOptions(Section):
    file: Annotated[str, Field(min_length=1)]
    encoding: str | None = None
    columns: dict[str, str] = Field(default_factory=dict)


def _with_options(value: object) -> object:
    return {"file": value} if isinstance(value, str) else value


def _without_repeats(values: list[float]) -> list[float]:
    for low, high in pairwise(sorted(values)):
        if low == high:
            raise ValueError(f"{low:g} stands twice in the list. Remove one.")
    return values


File = Annotated[FileOptions, BeforeValidator(_with_options, json_schema_input_type=str | FileOptions)]
Distinct = AfterValidator(_without_repeats)


class Particulars(Section):
    name: Name
    keel_laid: datetime.date
    length_bp: Dimension
    breadth: Dimension
    depth: Dimension
    summer_draught: Dimension
    imo_number: Label | None = None
    length_overall: Dimension | None = None
    flag: Name | None = None
    port: Name | None = None
    call_sign: Name | None = None
    builder: Name | None = None
    class_: Name | None = Field(None, alias="class")
    tonnage: Positive | None = None

    @model_validator(mode="after")
    def _deck_is_dry(self) -> Self:
        if self.summer_draught >= self.depth:
            raise ValueError(
                f"the summer draught, {self.summer_draught:g} m, is not less than the depth, {self.depth:g} m."
                " Correct `summer_draught` or `depth`."
            )
        return self


class Lightship(Section):
    mass: Positive
    lcg: Coordinate
    vcg: Dimension
    tcg: Coordinate = 0.0


class Revision(Section):
    revision: Label
    date: datetime.date
    description: Name


class ManualOptions(Section):
    languages: Annotated[list[str], Field(min_length=1)] = Field(default_factory=lambda: ["en"])
    stowage_factors: Annotated[list[StowageFactor], Distinct] = Field(default_factory=lambda: [1.25, 1.50, 1.75])
    trims: Annotated[list[Coordinate], Field(min_length=1, max_length=25), Distinct] | None = None
    displacements: Annotated[list[Positive], Field(min_length=1, max_length=500), Distinct] | None = None
    kgs: Annotated[list[Dimension], Field(min_length=1, max_length=200), Distinct] | None = None
    sounding_step: Annotated[float, Field(ge=0.01, le=5)] | None = None
    document_number: Label | None = None
    revision: Label = "0"
    date: datetime.date | None = None
    revisions: list[Revision] = Field(default_factory=list)
    paper: Literal["A4", "Letter"] = "A4"


class HullTableFiles(Section):
    hydrostatics: File
    cross_curves: File
    flooding_angles: File | None = None
    deck_edge_angles: File | None = None


class HullEntry(Section):
    tables: HullTableFiles
    no_openings_below_40_degrees: bool = False


class TankEntry(Section):
    id: Label
    name: Name | None = None
    contents: Contents
    density: Annotated[float, Field(ge=0.4, le=3)]
    table: File


class FilledEntry(Section):
    volume: Positive
    lcg: Coordinate
    vcg: Dimension
    moment: NotNegative


class HoldEntry(Section):
    id: Label
    name: Name | None = None
    specially_suitable: bool = False
    table: File | None = None
    moments_include_vertical_shift: bool | None = None
    filled_trimmed: FilledEntry | None = None
    filled_untrimmed: FilledEntry | None = None
    height: Dimension | None = None

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        if self.table and self.moments_include_vertical_shift is None:
            raise ValueError(
                "`moments_include_vertical_shift` is missing. Set it to true if the moments of the table already"
                " include the factor 1.12 for partly filled holds, and to false if they do not."
            )
        if not (self.table or self.filled_trimmed or self.filled_untrimmed):
            raise ValueError("the hold has no data. Give it a `table` and `filled_trimmed`.")
        return self


class ConditionFile(Section):
    file: Annotated[str, Field(min_length=1)]


class ShipFile(Section):
    format: Literal[1]
    ship: Particulars
    lightship: Lightship
    manual: ManualOptions = Field(default_factory=ManualOptions)
    hull: HullEntry
    tanks: list[TankEntry] = Field(default_factory=list)
    holds: list[HoldEntry] = Field(default_factory=list)
    conditions: list[dict[str, Any]] = Field(default_factory=list)  # each a Condition or a ConditionFile
