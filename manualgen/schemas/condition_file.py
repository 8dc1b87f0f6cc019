"""The schema of a loading condition, in a file of its own or inside the ship file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from manualgen.schemas.fields import (
    Coordinate,
    Label,
    Name,
    NotNegative,
    Positive,
    Stage,
    State,
    StowageFactor,
    X,
    Y,
    Zone,
    extent_of,
    given_keys,
)
from manualgen.schemas.model import FileModel
from manualgen.schemas.units import SEA_WATER


class HoldLoad(FileModel):
    state: State
    stowage_factor: StowageFactor
    grain: Name | None = None
    linseed: bool = False  # or a seed like it, for which no saucer may be used
    secured_by: Literal["overstowing", "strapping", "wire_mesh"] | None = None
    overstow_mass: Positive | None = None
    overstow_vcg: Coordinate | None = None
    mass: Positive | None = None
    sounding: Positive | None = None
    ullage: NotNegative | None = None

    @model_validator(mode="after")
    def _amount_suits_state(self) -> Self:
        amounts = given_keys(self, "mass", "sounding", "ullage")
        is_filled = self.state.startswith("filled")
        if is_filled and amounts:
            raise ValueError(
                f"a filled hold takes no `{amounts[0]}`,"
                " because the Code fixes its mass as volume over stowage factor."
                f' Remove `{amounts[0]}`, or write state = "partly_filled".'
            )
        if self.secured_by and self.state != "secured":
            raise ValueError(
                '`secured_by` goes with state = "secured". Remove it, or change the state.'
            )
        if (self.secured_by == "overstowing") != (self.overstow_mass is not None):
            raise ValueError(
                "an overstow has to be weighed."
                ' Give secured_by = "overstowing" together with `overstow_mass`.'
            )
        if self.overstow_vcg is not None and self.overstow_mass is None:
            raise ValueError(
                "`overstow_vcg` goes with `overstow_mass`. Remove it, or give the overstow."
            )
        if not is_filled and len(amounts) != 1:
            raise ValueError(
                "the amount of grain is not clear."
                " Give exactly one of `mass`, `sounding` and `ullage`."
            )
        return self


class TankLoad(FileModel):
    mass: NotNegative | None = None
    percent: NotNegative | None = None
    sounding: NotNegative | None = None
    free_surface: Literal["actual", "max"] = "actual"

    @model_validator(mode="after")
    def _one_amount(self) -> Self:
        if len(given_keys(self, "mass", "percent", "sounding")) != 1:
            raise ValueError(
                "the amount of liquid is not clear."
                " Give exactly one of `mass`, `percent` and `sounding`."
            )
        return self


class Centre(FileModel):
    """Where a weight is. Without `aft` and `forward`, it bears on the hull at one point."""

    lcg: X
    vcg: Coordinate
    tcg: Y = 0.0
    aft: X | None = None
    forward: X | None = None

    @property
    def extent(self) -> tuple[float, float] | None:
        return extent_of(self.aft, self.forward)

    @model_validator(mode="after")
    def _is_within_extent(self) -> Self:
        if self.extent and not self.extent[0] < self.lcg < self.extent[1]:
            raise ValueError(
                "`lcg` does not lie between `aft` and `forward`."
                " Correct them: all three are measured from the same origin."
            )
        return self


class _Item(FileModel):
    name: Name
    mass: NotNegative


# The keys of the last base come first in a file that we write.
class Weight(Centre, _Item):
    pass


class Condition(FileModel):
    format: Literal[1] = 1
    id: Label
    name: Name | None = None
    stage: Stage
    # The axes that the weights are given in, where those of the manual and the ship file differ.
    axes: Literal["manual", "ship_file"] | None = None
    five_degree_rule: bool = False  # whether it is judged by that rule of A.264(VIII)
    water_density: Annotated[float, Field(ge=0.99, le=1.05)] = SEA_WATER
    zone: Zone = "summer"  # whose load line applies
    # The slots in which the movable bulkheads stand, where the loaded spaces leave that open.
    bulkheads: list[Label] | None = None
    holds: dict[str, HoldLoad] = Field(default_factory=dict)
    tanks: dict[str, TankLoad] = Field(default_factory=dict)
    weights: list[Weight] = Field(default_factory=list)
