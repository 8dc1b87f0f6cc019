"""What the schemas of the ship file and the condition file have in common."""

import datetime
from typing import Annotated, Literal

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    StringConstraints,
    ValidationInfo,
)

from manualgen.schemas import units
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.dates import date_of
from manualgen.schemas.model import FileModel
from manualgen.schemas.translated_text import main_text


def _text_of_integer(value: object) -> object:
    return str(value) if type(value) is int else value


def _axes(info: ValidationInfo) -> Axes:
    return info.context or Axes()


def _x(value: object, info: ValidationInfo) -> object:
    """An x in our axes. What is not a position is left for the schema to refuse."""
    if isinstance(value, str):
        return _axes(info).x_of_text(value)
    if isinstance(value, int | float) and _is_convertible(value):
        return float(_axes(info).x(value))
    return value


def _y(value: float, info: ValidationInfo) -> float:
    return float(_axes(info).y(value))


def _is_convertible(value: float) -> bool:
    """Whether it is a true number, and small enough to be carried into our axes."""
    return not isinstance(value, bool) and abs(value) < 1e9


def _point(value: object, info: ValidationInfo) -> object:
    """A point [x, y, z], or a point [y, z] of a section, in our axes."""
    if not isinstance(value, list) or len(value) not in (2, 3):
        return value
    *xs, y, z = value
    if isinstance(y, int | float) and _is_convertible(y):
        y = _y(y, info)
    return [*(_x(x, info) for x in xs), y, z]


def _profile_point(value: object, info: ValidationInfo) -> object:
    """A point [x, z] of a side view, in our axes."""
    if not isinstance(value, list) or len(value) != 2:
        return value
    return [_x(value[0], info), value[1]]


Positive = Annotated[float, Field(gt=0, le=1e7)]
NotNegative = Annotated[float, Field(ge=0, le=1e7)]
Coordinate = Annotated[float, Field(ge=-1000, le=1000)]
X = Annotated[Coordinate, BeforeValidator(_x, json_schema_input_type=float | str)]
Y = Annotated[Coordinate, AfterValidator(_y)]
Point = Annotated[
    list[Coordinate],
    Field(min_length=3, max_length=3),
    BeforeValidator(_point, json_schema_input_type=list[float | str]),
]
SectionPoint = Annotated[
    list[Coordinate], Field(min_length=2, max_length=2), BeforeValidator(_point)
]
ProfilePoint = Annotated[
    list[Coordinate],
    Field(min_length=2, max_length=2),
    BeforeValidator(_profile_point, json_schema_input_type=list[float | str]),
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
Zone = Literal["summer", "winter", "winter_north_atlantic", "tropical"]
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
    # t/m³; of the water of a hull table, or of the liquid of a free surface moment in t·m
    density: Annotated[float, Field(ge=0.4, le=3)] | None = None
    stowage_factor: StowageFactor | None = None  # of grain moments in t·m
    heading_row: Annotated[int, Field(ge=1)] | None = None
    conventions: Conventions | None = None  # in place of the ship's


class GeometryFileOptions(FileOptions):
    part: Name | None = None  # of a file that holds several
    scale: Annotated[float, Field(ge=1e-6, le=1e6)] | None = None  # applied first
    # It is applied last, in metres and our axes, whatever the conventions are.
    shift: Annotated[list[Coordinate], Field(min_length=3, max_length=3)] | None = None


def _neither_scaled_nor_shifted(options: GeometryFileOptions) -> GeometryFileOptions:
    if options.scale not in (None, 1) or any(options.shift or ()):
        raise ValueError(
            "`scale` and `shift` apply to a mesh, and not to offsets."
            " Leave them out, and give the offsets at full size, with their `unit` and"
            " `conventions`."
        )
    return options


def _with_options(value: object) -> object:
    """The bare name of a file stands for a table with that name and no options."""
    return {"file": value} if isinstance(value, str) else value


File = Annotated[
    FileOptions, BeforeValidator(_with_options, json_schema_input_type=str | FileOptions)
]
GeometryFile = Annotated[
    GeometryFileOptions,
    BeforeValidator(_with_options, json_schema_input_type=str | GeometryFileOptions),
]
OffsetsFile = Annotated[GeometryFile, AfterValidator(_neither_scaled_nor_shifted)]


def extent_of(aft: float | None, forward: float | None) -> tuple[float, float] | None:
    """The extent that the keys `aft` and `forward` give, if they do."""
    if aft is None and forward is None:
        return None
    if aft is None or forward is None:
        raise ValueError("`aft` and `forward` go together. Give the x of both ends, or of neither.")
    if forward <= aft:
        raise ValueError(
            "`forward` does not lie forward of `aft`."
            " Give `aft` as the end nearer the stern, whichever way x runs."
        )
    return aft, forward


def given_keys(section: FileModel, *keys: str) -> list[str]:
    """Those of the keys that the section has a value for."""
    return [key for key in keys if getattr(section, key) is not None]
