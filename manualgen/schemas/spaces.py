"""The schema of the holds in the ship file, and of the shapes that tanks share with them."""

from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from manualgen.numeric import Array, floats
from manualgen.schemas.fields import (
    Coordinate,
    Dimension,
    File,
    GeometryFile,
    Label,
    Name,
    NotNegative,
    Positive,
    SectionPoint,
    X,
    Y,
    extent_of,
    given_keys,
)
from manualgen.schemas.model import FileModel

Outline = Annotated[
    list[Annotated[list[Coordinate], Field(min_length=2, max_length=2)]],
    Field(min_length=3, max_length=400),
]
Depth = Annotated[float, Field(ge=0, le=10)]


class SectionEntry(FileModel):
    x: X
    half_outline: Outline | None = None
    outline: Annotated[list[SectionPoint], Field(min_length=3, max_length=400)] | None = None

    @model_validator(mode="after")
    def _one_outline(self) -> Self:
        if len(given_keys(self, "half_outline", "outline")) != 1:
            raise ValueError(
                "the shape of the section is not clear."
                " Give exactly one of `half_outline` and `outline`."
            )
        return self


Sections = Annotated[list[SectionEntry], Field(min_length=2, max_length=400)]


def _in_order(section: FileModel, *pairs: tuple[str, str]) -> None:
    """Refuse a section unless the second key of each pair has the greater value."""
    for low, high in pairs:
        if getattr(section, low) >= getattr(section, high):
            raise ValueError(
                f"`{high}` is not greater than `{low}`."
                " Correct them: x runs forward, y to port and z up."
            )


class BoxEntry(FileModel):
    """A side that is left out is the hull's."""

    aft: X = -1000.0
    forward: X = 1000.0
    starboard: Y = -1000.0
    port: Y = 1000.0
    bottom: Coordinate = -1000.0
    top: Coordinate = 1000.0

    @model_validator(mode="after")
    def _has_room(self) -> Self:
        _in_order(self, ("aft", "forward"), ("starboard", "port"), ("bottom", "top"))
        return self


class WithExtent(FileModel):
    """The ends of a space that has no shape."""

    aft: X | None = None
    forward: X | None = None

    @property
    def extent(self) -> tuple[float, float] | None:
        return extent_of(self.aft, self.forward)

    @model_validator(mode="after")
    def _has_both_ends(self) -> Self:
        extent_of(self.aft, self.forward)
        return self


class FeedingHoles(FileModel):
    diameter: Annotated[float, Field(gt=0, le=2)]
    spacing: Dimension
    lower_edge_depth: Depth  # below the deck


class Hatch(FileModel):
    aft: X
    forward: X
    breadth: Dimension
    coaming_top: Dimension
    side_girder_depth: Depth
    end_beam_depth: Depth
    girders_continue: bool = False
    cover_void: Depth = 0.0
    feeding_holes: FeedingHoles | None = None
    trunk_wings_untrimmed: bool = False
    y: Y = 0.0  # of its centre
    # The z of the deck at its sides, where the shape leaves that in doubt.
    deck: Dimension | None = None
    breadth_forward: Dimension | None = None  # with this, `breadth` is that of the aft end

    @property
    def end_breadths(self) -> tuple[float, float]:
        """The breadth at its aft end and at its forward end."""
        return self.breadth, self.breadth_forward or self.breadth

    @property
    def greatest_breadth(self) -> float:
        return max(self.end_breadths)

    @property
    def tapers(self) -> bool:
        return self.breadth_forward not in (None, self.breadth)

    @property
    def sides(self) -> tuple[float, float]:
        """The y of its starboard side and of its port side, where it is widest."""
        return self.y - self.greatest_breadth / 2, self.y + self.greatest_breadth / 2

    def breadth_at(self, x: ArrayLike) -> Array:
        """The breadth at each x. Beyond an end of the hatch it is that of this end."""
        return floats(np.interp(floats(x), (self.aft, self.forward), self.end_breadths))

    def sides_at(self, x: ArrayLike) -> tuple[Array, Array]:
        """The y of its starboard side and of its port side at each x."""
        half_breadth = self.breadth_at(x) / 2
        return self.y - half_breadth, self.y + half_breadth

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        _in_order(self, ("aft", "forward"))
        holes = self.feeding_holes
        if holes and not holes.diameter <= holes.lower_edge_depth <= self.end_beam_depth:
            raise ValueError(
                "the feeding holes are not within the end beam."
                " Give `lower_edge_depth` below the deck, in metres:"
                " at least their `diameter`, and at most `end_beam_depth`."
            )
        return self


class Division(FileModel):
    y: Y
    aft: X
    forward: X
    bottom: Coordinate
    top: Coordinate

    @model_validator(mode="after")
    def _has_extent(self) -> Self:
        _in_order(self, ("aft", "forward"), ("bottom", "top"))
        return self


class Shore(FileModel):
    length: Dimension
    angle: Annotated[float, Field(ge=0, lt=90)] = 0.0  # to the horizontal


class TemporaryDivision(Division):
    """Shifting boards on uprights, which are held by shores or else by stays."""

    board_thickness: Annotated[float, Field(gt=0, le=0.5)]
    upright_spacing: Dimension
    upright_span: Dimension | None = None  # the greatest unsupported height; by default, all of it
    uprights: Literal["steel", "wood"] = "steel"
    shore: Shore | None = None
    loaded_on_one_side: bool = False


class Arrangement(FileModel):
    id: Label
    name: Name | None = None
    divisions: list[TemporaryDivision] = Field(default_factory=list)
    saucer: Literal["bagged", "bundle"] | None = None

    @model_validator(mode="after")
    def _has_a_fitting(self) -> Self:
        if not (self.divisions or self.saucer):
            raise ValueError("the arrangement has no fitting. Give it `divisions` or a `saucer`.")
        return self


class WingFeeders(FileModel):
    """
    A pair, each of this size, along all of the hold's deck (A.264(VIII), Part B, Section III).
    """

    volume: Positive
    breadth: Annotated[float, Field(gt=0, le=10)]
    vcg: Dimension


class FilledEntry(FileModel):
    volume: Positive
    lcg: X
    vcg: Dimension
    moment: NotNegative


class Slot(FileModel):
    """Where a movable bulkhead can stand, and the length that it then takes from the hold."""

    id: Label
    aft: X
    forward: X

    @model_validator(mode="after")
    def _faces_are_in_order(self) -> Self:
        if self.forward < self.aft:
            raise ValueError("`forward` is less than `aft`. Correct them: x runs forward.")
        return self


class PartFiles(FileModel):
    table: File
    limits: File


class CargoSpaceEntry(FileModel):
    """What a hold and a combination have in common."""

    id: Label
    name: Name | None = None
    greatest_mass: Positive | None = None
    table: File | None = None
    moments_include_vertical_shift: bool | None = None
    filled_trimmed: FilledEntry | None = None
    filled_untrimmed: FilledEntry | None = None
    height: Dimension | None = None
    length: Dimension | None = None
    void_depth: Annotated[float, Field(ge=0.1, le=3)] | None = None

    @property
    def is_tabulated(self) -> bool:
        return bool(given_keys(self, "table", "filled_trimmed", "filled_untrimmed"))

    @property
    def has_table(self) -> bool:
        """Whether it imports any table by level."""
        return self.table is not None

    @model_validator(mode="after")
    def _factor_is_known(self) -> Self:
        if self.has_table and self.moments_include_vertical_shift is None:
            raise ValueError(
                "`moments_include_vertical_shift` is missing."
                " Set it to true if the moments of the table already"
                " include the factor 1.12 for partly filled holds, and to false if they do not."
            )
        return self


class CombinationEntry(CargoSpaceEntry):
    holds: Annotated[list[Label], Field(min_length=2)]  # from the top down
    trunked: bool = False  # whether the lowest hatch is trunked up through the spaces above (B 4)


class HoldEntry(CargoSpaceEntry, WithExtent):
    specially_suitable: bool = False
    trimming_dispensation: bool = False
    wing_feeders: WingFeeders | None = None
    sections: Sections | None = None
    mesh: GeometryFile | None = None
    box: BoxEntry | None = None
    structure_percent: Annotated[float, Field(ge=0, le=50)] | None = None
    tween_deck: bool = False  # it stands on a space that the ship file does not show
    ballast_density: Annotated[float, Field(ge=0.99, le=1.05)] | None = None
    ballast_table: File | None = None
    hatches: list[Hatch] = Field(default_factory=list)
    divisions: list[Division] = Field(default_factory=list)
    bulkhead_slots: Annotated[list[Slot], Field(max_length=12)] = Field(default_factory=list)
    arrangements: Annotated[list[Arrangement], Field(max_length=6)] = Field(default_factory=list)
    parts: PartFiles | None = None
    partly_filled_untrimmed: File | None = None  # the table of the state of 2026

    @property
    def has_table(self) -> bool:
        return bool(self.table or self.partly_filled_untrimmed)

    @model_validator(mode="after")
    def _may_be_untrimmed(self) -> Self:
        if self.partly_filled_untrimmed and not self.specially_suitable:
            raise ValueError(
                "only a specially suitable hold may be partly filled with untrimmed ends (A 10.4)."
                " Write specially_suitable = true if it is one, or remove the table."
            )
        if self.partly_filled_untrimmed and not (self.table or self.hatches):
            raise ValueError(
                "`partly_filled_untrimmed` covers only the levels in the hatchway."
                " Add the `table` of the hold with a level surface."
            )
        return self

    @model_validator(mode="after")
    def _is_described(self) -> Self:
        shapes = given_keys(self, "sections", "mesh", "box")
        if len(shapes) > 1 or not (shapes or self.is_tabulated):
            raise ValueError(
                "the shape of the hold is not clear."
                " Give it one of `sections`, `mesh` and `box`, or a `table` and `filled_trimmed`."
            )
        if self.structure_percent is not None and not shapes:
            raise ValueError(
                "`structure_percent` would have no effect on a table. Remove it from this hold."
            )
        if self.ballast_table and self.ballast_density is None:
            raise ValueError("the density of the ballast is not known. Add `ballast_density`.")
        if self.ballast_density and not (self.hatches or self.ballast_table):
            raise ValueError(
                "the free surface of ballast in this hold is not known."
                " Add `ballast_table`, with the columns of a tank's table,"
                " or the hold's shape and hatches."
            )
        if shapes and not (self.hatches or self.is_tabulated):
            raise ValueError(
                "the hold has no hatch, and its voids depend on one. Add [[holds.hatches]]."
            )
        if self.arrangements and not self.hatches:
            raise ValueError(
                "`arrangements` are worked out from the hold's shape. Add it, with its hatches."
            )
        if (self.trimming_dispensation or self.wing_feeders) and not self.hatches:
            raise ValueError(
                "`trimming_dispensation` and `wing_feeders` are worked out from the hold's shape."
                " Add it with its hatches,"
                " or give the approved figures as `filled_untrimmed` and `filled_trimmed`."
            )
        if self.trimming_dispensation + self.specially_suitable + bool(self.wing_feeders) > 1:
            raise ValueError(
                "the hold has more than one way to be filled without trimming."
                " Keep one of `specially_suitable`, `trimming_dispensation` and `wing_feeders`."
            )
        if self.divisions and not self.hatches:
            raise ValueError(
                "`divisions` would have no effect on imported tables."
                " Remove them, or add a shape and hatches."
            )
        if self.bulkhead_slots and not (self.hatches or self.parts):
            raise ValueError(
                "`bulkhead_slots` need the hold's shape and hatches, or tables of its `parts`."
                " Add them."
            )
        if self.parts and not (self.bulkhead_slots and self.table):
            raise ValueError(
                "`parts` serve only a hold that has a `table` and `bulkhead_slots`. Add those."
            )
        if self.hatches and not shapes:
            raise ValueError(
                "`hatches` would have no effect on a hold without a shape."
                " Remove them, or add `sections`."
            )
        return self
