"""Other people's axes and signs, and the way from them to ours."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from manualgen.numeric import Array, floats
from manualgen.schema.model import FileModel

_NUMBER = r"\d+\.?\d*|\.\d+"
_FRAME = re.compile(
    rf"(?:#|fr\.?|frame)\s*(-?(?:{_NUMBER}))(?:\s*([-+])\s*({_NUMBER})\s*(mm|m)?)?", re.I | re.ASCII
)
_LETTERED = re.compile(rf"({_NUMBER})\s*([a-z]+)\.?", re.I | re.ASCII)
FORE_AND_AFT = {"f": 1, "fwd": 1, "forward": 1, "fore": 1, "a": -1, "aft": -1}
SIDES = {"p": 1, "ps": 1, "port": 1, "s": -1, "sb": -1, "stb": -1, "stbd": -1, "starboard": -1}


class FrameSpacing(FileModel):
    """It holds up to the next entry's frame. The first entry holds abaft its frame too."""

    from_frame: Annotated[int, Field(ge=-1000, le=2000)]
    spacing: Annotated[float, Field(ge=0.1, le=10)]


class Conventions(FileModel):
    x_origin: Literal["aft_perpendicular", "midships", "forward_perpendicular"] = (
        "aft_perpendicular"
    )
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Literal["port", "starboard"] = "port"
    trim_positive: Literal["by_the_head", "by_the_stern"] = "by_the_head"
    keel_thickness: Annotated[float, Field(ge=0, le=0.5)] = (
        0.0  # where tables give draughts to its underside
    )
    assumed_kg: Annotated[float, Field(ge=0, le=100)] | None = None  # where the cross curves are GZ
    frames: Annotated[list[FrameSpacing], Field(max_length=100)] = Field(default_factory=list)
    frame_zero: Annotated[float, Field(ge=-1000, le=1000)] = 0.0  # forward of the aft perpendicular

    @model_validator(mode="after")
    def _frames_rise(self) -> Self:
        if any(after.from_frame <= before.from_frame for before, after in pairwise(self.frames)):
            raise ValueError(
                "the frame spacings are out of order. List them by rising `from_frame`."
            )
        return self


@dataclass(frozen=True)
class Axes:
    """Carries what a file gives into our axes. Its errors are ValueError, worded "problem. Remedy."."""

    length: float = 0.0
    conventions: Conventions = field(default_factory=Conventions)

    @property
    def are_ours(self) -> bool:
        return bool(self.x(0.0) == 0 and self.x(1.0) == 1 and self.y(1.0) == 1)

    def x(self, given: ArrayLike) -> Array:
        return self._from_origin(
            floats(given) * (1 if self.conventions.x_positive == "forward" else -1)
        )

    def y(self, given: ArrayLike) -> Array:
        return floats(given) * (1 if self.conventions.y_positive == "port" else -1) + 0.0

    def trim(self, given: ArrayLike) -> Array:
        return floats(given) * (1 if self.conventions.trim_positive == "by_the_head" else -1) + 0.0

    def points(self, given: Array) -> Array:
        """Of shape (..., 3). One reversed axis turns a mesh inside out."""
        return np.stack([self.x(given[..., 0]), self.y(given[..., 1]), given[..., 2]], axis=-1)

    def lettered(self, forward: ArrayLike) -> Array:
        """The x of distances that are marked F, and so positive, or A."""
        if self.conventions.x_origin != "midships":
            raise ValueError(
                "positions marked F and A are measured from midships, and the ship file does not say so."
                ' Write x_origin = "midships" under [conventions].'
            )
        return self._from_origin(floats(forward))

    def frame(self, number: ArrayLike) -> Array:
        if not (spacings := self.conventions.frames):
            raise ValueError(
                "a frame number needs the frame spacings. Give `frames` under [conventions]."
            )
        knots = [-1e6, *(one.from_frame for one in spacings[1:]), 1e6]
        along = np.cumsum([0.0, *(np.diff(knots) * [one.spacing for one in spacings])])
        forward = np.interp(floats(number), knots, along) - np.interp(0, knots, along)
        return floats(np.round(forward + self.conventions.frame_zero, 6))

    def x_of_text(self, text: str) -> float:
        """From "#45", "fr 45 + 0.2" or "2.31 A"."""
        text = text.strip().replace("−", "-")
        if match := _FRAME.fullmatch(text):
            offset = (
                float(f"{match[2]}{match[3]}") / (1000 if (match[4] or "").lower() == "mm" else 1)
                if match[2]
                else 0.0
            )
            if abs(offset) > 10:
                raise ValueError(
                    f'"{text}" is more than 10 m from its frame. Give the offset in metres, or add mm.'
                )
            return float(self.frame(float(match[1]))) + offset
        if (match := _LETTERED.fullmatch(text)) and (sign := FORE_AND_AFT.get(match[2].lower())):
            return float(self.lettered(sign * float(match[1])))
        raise ValueError(
            f'"{text:.40}" is not a position. Write a number without quotes, a frame as "#45 + 0.2",'
            ' or a distance from midships as "2.31 A".'
        )

    def _from_origin(self, forward: Array) -> Array:
        share = {"aft_perpendicular": 0.0, "midships": 0.5, "forward_perpendicular": 1.0}[
            self.conventions.x_origin
        ]
        return np.round(forward + share * self.length, 9) + 0.0 if share else forward + 0.0
