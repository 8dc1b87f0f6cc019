"""What the schemas of the ship file and the condition file have in common."""

import datetime
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints, ValidationInfo

from manualgen.schema import units
from manualgen.schema.conventions import Axes, Conventions
from manualgen.schema.dates import date_of
from manualgen.schema.model import FileModel
from manualgen.schema.translated_text import main_text


def _text_of_integer(value: object) -> object:
    return str(value) if type(value) is int else value


def _axes(info: ValidationInfo) -> Axes:
    return info.context or Axes()


def _x(value: object, info: ValidationInfo) -> object:
    if isinstance(value, str):
        return _axes(info).x_of_text(value)
    return (
        float(_axes(info).x(value))
        if isinstance(value, int | float) and _is_modest(value)
        else value
    )


def _is_modest(value: float) -> bool:
    return not isinstance(value, bool) and abs(value) < 1e9


def _point(value: object, info: ValidationInfo) -> object:
    """[x, y, z], or [y, z]."""
    if not isinstance(value, list) or len(value) not in (2, 3):
        return value
    *x, y, z = value
    across = float(_axes(info).y(y)) if isinstance(y, int | float) and _is_modest(y) else y
    return [*(_x(one, info) for one in x), across, z]


Positive = Annotated[float, Field(gt=0, le=1e7)]
NotNegative = Annotated[float, Field(ge=0, le=1e7)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
X = Annotated[Coordinate, BeforeValidator(_x, json_schema_input_type=float | str)]
Y = Annotated[Coordinate, AfterValidator(lambda value, info: float(_axes(info).y(value)))]
Point = Annotated[
    list[Coordinate],
    Field(min_length=3, max_length=3),
    BeforeValidator(_point, json_schema_input_type=list[float | str]),
]
SectionPoint = Annotated[
    list[Coordinate], Field(min_length=2, max_length=2), BeforeValidator(_point)
]
Dimension = Annotated[float, Field(gt=0, le=1000)]
_IN_LANGUAGES = BeforeValidator(main_text, json_schema_input_type=str | dict[str, str])
Name = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200), _IN_LANGUAGES
]
Note = Annotated[
    str, StringConstraints(strip_whitespace=True, min_length=1, max_length=2000), _IN_LANGUAGES
]
Label = Annotated[
    str,
    StringConstraints(strip_whitespace=True, min_length=1, max_length=60),
    BeforeValidator(_text_of_integer),
]
StowageFactor = Annotated[
    float, BeforeValidator(units.stowage_factor, json_schema_input_type=float | str)
]

Date = Annotated[
    datetime.date, BeforeValidator(date_of, json_schema_input_type=datetime.date | str)
]
Contents = Literal["ballast", "fuel", "lubricant", "fresh_water", "other"]
Stage = Literal["departure", "intermediate", "arrival"]
State = Literal[
    "filled_trimmed", "filled_untrimmed", "partly_filled", "partly_filled_untrimmed", "secured"
]


class FileOptions(FileModel):
    file: Annotated[str, Field(min_length=1)]
    sheet: Annotated[str, BeforeValidator(_text_of_integer)] | None = None
    unit: Literal["m", "cm", "mm", "ft", "in"] | None = None  # of lengths
    encoding: str | None = None
    columns: dict[str, Annotated[str, BeforeValidator(_text_of_integer)]] = Field(
        default_factory=dict
    )
    units: dict[str, str] = Field(default_factory=dict)
    decimal_mark: Literal[".", ","] | None = None
    trim: Coordinate | None = None  # of a hull table that has no column for it
    heading_row: Annotated[int, Field(ge=1)] | None = None
    conventions: Conventions | None = None  # in place of the ship's


class GeometryFileOptions(FileOptions):
    part: Name | None = None  # of a file that holds several


def _with_options(value: object) -> object:
    return {"file": value} if isinstance(value, str) else value


File = Annotated[
    FileOptions, BeforeValidator(_with_options, json_schema_input_type=str | FileOptions)
]
GeometryFile = Annotated[
    GeometryFileOptions,
    BeforeValidator(_with_options, json_schema_input_type=str | GeometryFileOptions),
]


def given_keys(section: FileModel, *keys: str) -> list[str]:
    return [key for key in keys if getattr(section, key) is not None]
