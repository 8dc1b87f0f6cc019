"""What the schemas of the ship file and the condition file have in common."""

import datetime
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints

from manualgen.ship import units


class Section(BaseModel):
    """A table of a TOML file. Unknown keys are refused, and nothing is converted silently."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False, defer_build=True)


def _text_of_integer(value: object) -> object:
    return str(value) if type(value) is int else value


Positive = Annotated[float, Field(gt=0, le=1e7)]
NotNegative = Annotated[float, Field(ge=0, le=1e7)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
Dimension = Annotated[float, Field(gt=0, le=1000)]
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Label = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=60), BeforeValidator(_text_of_integer)
]
StowageFactor = Annotated[float, BeforeValidator(units.stowage_factor, json_schema_input_type=float | str)]

Date = datetime.date
Contents = Literal["ballast", "fuel", "lubricant", "fresh_water", "other"]
Stage = Literal["departure", "intermediate", "arrival"]
State = Literal["filled_trimmed", "filled_untrimmed", "partly_filled", "partly_filled_untrimmed", "secured"]


class FileOptions(Section):
    file: Annotated[str, Field(min_length=1)]
    encoding: str | None = None
    columns: dict[str, str] = Field(default_factory=dict)


class GeometryFileOptions(FileOptions):
    unit: Literal["m", "cm", "mm", "ft", "in"] = "m"


def _with_options(value: object) -> object:
    return {"file": value} if isinstance(value, str) else value


File = Annotated[FileOptions, BeforeValidator(_with_options, json_schema_input_type=str | FileOptions)]
GeometryFile = Annotated[
    GeometryFileOptions, BeforeValidator(_with_options, json_schema_input_type=str | GeometryFileOptions)
]


def given_keys(section: Section, *keys: str) -> list[str]:
    return [key for key in keys if getattr(section, key) is not None]
