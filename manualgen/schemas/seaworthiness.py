"""The schema of `[strength]`, `[wind]` and `[load_line]`."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from manualgen.schemas.fields import File, NotNegative, Positive, ProfilePoint, given_keys
from manualgen.schemas.model import FileModel

WIND_PRESSURE = 504.0  # Pa (2008 IS Code, A 2.3.2)


class StrengthEntry(FileModel):
    limits: File | None = None


class WindEntry(FileModel):
    table: File | None = None
    # Round her whole side view, from the keel.
    profile: Annotated[list[ProfilePoint], Field(min_length=3, max_length=1000)] | None = None
    bilge_keel_area: NotNegative = 0.0  # m², of all together
    sharp_bilge: bool = False
    pressure: Positive = WIND_PRESSURE

    @model_validator(mode="after")
    def _one_side_area(self) -> Self:
        if self.table and self.profile:
            raise ValueError("the side area is given twice. Keep one of `table` and `profile`.")
        if self.model_fields_set and not given_keys(self, "table", "profile"):
            raise ValueError("the side area is not known. Add a `table` or a `profile`.")
        return self


class LoadLineEntry(FileModel):
    """As assigned, in metres. A zone has a moulded draught or a freeboard."""

    tropical_draught: Positive | None = None
    winter_draught: Positive | None = None
    winter_north_atlantic_draught: Positive | None = None
    summer_freeboard: Positive | None = None
    tropical_freeboard: Positive | None = None
    winter_freeboard: Positive | None = None
    winter_north_atlantic_freeboard: Positive | None = None
    fresh_water_allowance: NotNegative | None = None
    keel_thickness: NotNegative | None = None
