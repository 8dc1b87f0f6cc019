"""The schema of the tanks in the ship file."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from manualgen.schemas.fields import (
    Contents,
    Coordinate,
    Dimension,
    File,
    GeometryFile,
    Label,
    Name,
    NotNegative,
    Positive,
    X,
    Y,
    given_keys,
)
from manualgen.schemas.spaces import BoxEntry, Sections, WithExtent

_FULL_TANK_KEYS = ("capacity", "lcg", "tcg", "vcg", "inertia")


class TankEntry(WithExtent):
    id: Label
    name: Name | None = None
    contents: Contents
    density: Annotated[float, Field(ge=0.4, le=3)]
    table: File | None = None
    sections: Sections | None = None
    mesh: GeometryFile | None = None
    box: BoxEntry | None = None
    mirror_of: Label | None = None
    height: Dimension | None = None  # sounding plus ullage, for a table by ullage
    structure_percent: Annotated[float, Field(ge=0, le=50)] | None = None
    # A tank without soundings has its capacity, its centre when full and its greatest inertia.
    capacity: Positive | None = None
    lcg: X | None = None
    tcg: Y | None = None
    vcg: Coordinate | None = None
    inertia: NotNegative | None = None
    free_surface_moment: NotNegative | None = None  # t·m, in place of the inertia

    @model_validator(mode="after")
    def _capacity_is_complete(self) -> Self:
        given = given_keys(self, *_FULL_TANK_KEYS, "free_surface_moment")
        if given and self.table:
            raise ValueError(
                f"the tank has both a `table` and `{given[0]}`."
                " Keep the table, or the keys of a tank by capacity."
            )
        if "free_surface_moment" in given:
            if "inertia" in given:
                raise ValueError(
                    "the free surface is given twice."
                    " Keep one of `inertia` and `free_surface_moment`."
                )
            given.append("inertia")
        missing = ", ".join(f"`{key}`" for key in _FULL_TANK_KEYS if key not in given)
        if given and missing:
            raise ValueError(
                f"a tank by capacity lacks {missing}."
                " Give its `capacity` in m³, its `lcg`, `tcg` and `vcg` when full,"
                " and its greatest `inertia` in m⁴ or `free_surface_moment` in t·m."
            )
        return self

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        shapes = given_keys(self, "sections", "mesh", "box", "mirror_of")
        if len(shapes) > 1 or not (shapes or self.table or self.capacity):
            raise ValueError(
                "the shape of the tank is not clear."
                " Give it a `table`, a `capacity`,"
                " or exactly one of `sections`, `mesh`, `box` and `mirror_of`."
            )
        if self.structure_percent is not None and (not shapes or self.mirror_of):
            raise ValueError(
                "`structure_percent` would have no effect on a table or a mirror image."
                " Remove it from this tank."
            )
        return self
