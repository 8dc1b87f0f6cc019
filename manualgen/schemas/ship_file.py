"""The schema of the ship file."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from manualgen.schemas.approval import AuditFiles, Authorization, Modification
from manualgen.schemas.condition_file import Weight
from manualgen.schemas.conventions import Conventions
from manualgen.schemas.fields import (
    Coordinate,
    Date,
    Dimension,
    File,
    GeometryFile,
    Label,
    Name,
    OffsetsFile,
    Point,
    Positive,
    StowageFactor,
    X,
    Y,
    given_keys,
)
from manualgen.schemas.model import FileModel
from manualgen.schemas.rules import Rules
from manualgen.schemas.seaworthiness import LoadLineEntry, StrengthEntry, WindEntry
from manualgen.schemas.spaces import CombinationEntry, HoldEntry
from manualgen.schemas.tanks import TankEntry

# With any of these sections, a condition is judged by every set of rules that can be assessed.
SEAWORTHINESS = ("strength", "wind", "load_line")


def _without_repeats(values: list[float]) -> list[float]:
    for low, high in pairwise(sorted(values)):
        if low == high:
            raise ValueError(f"{low:g} stands twice in the list. Remove one.")
    return values


Distinct = AfterValidator(_without_repeats)


class Particulars(FileModel):
    name: Name
    keel_laid: Date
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
                f"the summer draught, {self.summer_draught:g} m,"
                f" is not less than the depth, {self.depth:g} m."
                " Correct `summer_draught` or `depth`."
            )
        return self


class Lightship(FileModel):
    mass: Positive
    lcg: X
    vcg: Dimension
    tcg: Y = 0.0


class LightshipEntry(Lightship):
    distribution: File | None = None
    source: Name | None = None  # such as the report of the inclining test
    date: Date | None = None  # of that test or survey

    @property
    def weight(self) -> Lightship:
        """The mass and its centre alone."""
        return Lightship.model_construct(mass=self.mass, lcg=self.lcg, vcg=self.vcg, tcg=self.tcg)


class DraughtMarks(FileModel):
    """The x of each scale of draught marks."""

    aft: X
    midships: X | None = None
    forward: X

    @model_validator(mode="after")
    def _run_from_aft(self) -> Self:
        given = [x for x in (self.aft, self.midships, self.forward) if x is not None]
        if any(after <= before for before, after in pairwise(given)):
            raise ValueError(
                "the marks do not lie in the order `aft`, `midships`, `forward`."
                " Give the x of each, and not its distance from a perpendicular."
            )
        return self


class Revision(FileModel):
    revision: Label
    date: Date
    description: Name


class ManualOptions(FileModel):
    languages: Annotated[list[str], Field(min_length=1)] = Field(default_factory=lambda: ["en"])
    stowage_factors: Annotated[list[StowageFactor], Distinct] = Field(
        default_factory=lambda: [1.25, 1.50, 1.75]
    )
    trims: Annotated[list[Coordinate], Field(min_length=1, max_length=25), Distinct] | None = None
    displacements: (
        Annotated[list[Positive], Field(min_length=1, max_length=500), Distinct] | None
    ) = None
    kgs: Annotated[list[Dimension], Field(min_length=1, max_length=200), Distinct] | None = None
    sounding_step: Annotated[float, Field(ge=0.01, le=5)] | None = None
    document_number: Label | None = None
    revision: Label = "0"
    date: Date | None = None
    revisions: list[Revision] = Field(default_factory=list)
    paper: Literal["A4", "Letter"] = "A4"
    decimal_mark: Literal[".", ","] | None = None


class Planning(FileModel):
    least_trim: Coordinate | None = None
    greatest_trim: Coordinate | None = None
    least_draught_aft: Dimension | None = None
    ballast_tanks: list[Label] | None = None
    weights: list[Weight] = Field(default_factory=list)
    # What is kept in hand of the permissible heeling moment, shear force and bending moment.
    margin_percent: Annotated[float, Field(ge=0, le=50)] = 5.0
    preferred_trim: Coordinate | None = None

    @model_validator(mode="after")
    def _preferred_trim_is_allowed(self) -> Self:
        trim = self.preferred_trim
        if trim is None:
            return self
        is_below = self.least_trim is not None and trim < self.least_trim
        is_above = self.greatest_trim is not None and trim > self.greatest_trim
        if is_below or is_above:
            raise ValueError(
                "`preferred_trim` does not lie between `least_trim` and `greatest_trim`."
                " Correct them: trim is negative by the stern."
            )
        return self


class MovableBulkheads(FileModel):
    count: Annotated[int, Field(ge=0, le=4)]
    # The slot of each when it is not in use, which is where the lightship includes it.
    stowed: list[Label] = Field(default_factory=list)
    mass: Annotated[float, Field(gt=0, le=1000)] | None = None  # of each
    vcg: Dimension | None = None

    @model_validator(mode="after")
    def _each_has_a_place(self) -> Self:
        if self.stowed and not len(self.stowed) == len(set(self.stowed)) == self.count:
            raise ValueError(
                f"`stowed` does not place each of the {self.count} bulkheads once."
                " Name a slot of its own for each."
            )
        if (self.mass is None) != (self.vcg is None):
            raise ValueError(
                "`mass` and `vcg` go together. Give both, for one bulkhead, or neither."
            )
        if self.mass and not self.stowed:
            raise ValueError(
                "it is not known where the lightship includes the bulkheads."
                " Name the slots in which they stand when not in use, as `stowed`."
            )
        return self


class HullTableFiles(FileModel):
    hydrostatics: File | None = None
    cross_curves: File | None = None
    flooding_angles: File | None = None
    deck_edge_angles: File | None = None
    bonjean: File | None = None


class HullEntry(FileModel):
    mesh: GeometryFile | None = None
    offsets: OffsetsFile | None = None
    shell_factor: Annotated[float, Field(ge=0.95, le=1.1)] | None = None
    deck_edge: list[Point] | None = None
    tables: HullTableFiles = Field(default_factory=HullTableFiles)
    no_openings_below_40_degrees: bool = False

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if self.mesh and self.offsets:
            raise ValueError("the hull has two shapes. Keep one of `mesh` and `offsets`.")
        keys_for_a_shape = given_keys(self, "shell_factor", "deck_edge")
        if keys_for_a_shape and not (self.mesh or self.offsets):
            raise ValueError(
                f"`{keys_for_a_shape[0]}` would have no effect on tables."
                " Remove it, or add `offsets` or a `mesh`."
            )
        return self


class Opening(FileModel):
    name: Name
    x: X
    y: Y
    z: Coordinate


class ConditionFile(FileModel):
    file: Annotated[str, Field(min_length=1)]


class ShipFile(FileModel):
    format: Literal[1]
    ship: Particulars
    lightship: LightshipEntry
    draught_marks: DraughtMarks | None = None
    conventions: Conventions = Field(default_factory=Conventions)
    modifications: list[Modification] = Field(default_factory=list)
    authorization: Authorization = Field(default_factory=Authorization)
    audit: AuditFiles = Field(default_factory=AuditFiles)
    rules: Rules = Field(default_factory=Rules)
    manual: ManualOptions = Field(default_factory=ManualOptions)
    planning: Planning = Field(default_factory=Planning)
    hull: HullEntry
    strength: StrengthEntry | None = None
    wind: WindEntry | None = None
    load_line: LoadLineEntry | None = None
    openings: list[Opening] = Field(default_factory=list)
    tanks: list[TankEntry] = Field(default_factory=list)
    holds: list[HoldEntry] = Field(default_factory=list)
    movable_bulkheads: MovableBulkheads | None = None
    combinations: list[CombinationEntry] = Field(default_factory=list)
    # Each is a Condition or a ConditionFile.
    conditions: list[dict[str, Any]] = Field(default_factory=list)
    # Each is a VoyageFile, or names one as a ConditionFile does.
    voyages: list[dict[str, Any]] = Field(default_factory=list)
