"""Other people's axes and signs, and the way from them to ours."""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from manualgen.numeric import Array, floats
from manualgen.schemas.model import FileModel

_Origin = Literal["aft_perpendicular", "midships", "forward_perpendicular"]

# How far each origin lies forward of the aft perpendicular, as a share of the length.
_ORIGIN_SHARES = {"aft_perpendicular": 0.0, "midships": 0.5, "forward_perpendicular": 1.0}
_NUMBER = r"\d+\.?\d*|\.\d+"
# The groups are the frame number, and the sign, the size and the unit of an offset from it.
_FRAME = re.compile(
    rf"(?:#|fr\.?|frame)\s*(-?(?:{_NUMBER}))(?:\s*([-+])\s*({_NUMBER})\s*(mm|m)?)?", re.I | re.ASCII
)
_LETTERED = re.compile(rf"({_NUMBER})\s*([a-z]+)\.?", re.I | re.ASCII)
# The sign, in our axes, of a distance that is marked with one of these words.
FORE_AND_AFT = {"f": 1, "fwd": 1, "forward": 1, "fore": 1, "a": -1, "aft": -1}
SIDES = {"p": 1, "ps": 1, "port": 1, "s": -1, "sb": -1, "stb": -1, "stbd": -1, "starboard": -1}


class FrameSpacing(FileModel):
    """It holds up to the next entry's frame. The first entry holds abaft its frame too."""

    from_frame: Annotated[int, Field(ge=-1000, le=2000)]
    spacing: Annotated[float, Field(ge=0.1, le=10)]


class Conventions(FileModel):
    x_origin: _Origin = "aft_perpendicular"
    x_positive: Literal["forward", "aft"] = "forward"
    y_positive: Literal["port", "starboard"] = "port"
    trim_positive: Literal["by_the_head", "by_the_stern"] = "by_the_head"
    # It is given where tables measure draughts to the underside of the keel.
    keel_thickness: Annotated[float, Field(ge=0, le=0.5)] = 0.0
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
    """Carries what a file gives into our axes.

    In ours, x runs forward from the aft perpendicular, y runs to port, and trim is positive by the
    head. Arrays keep their shapes. Adding 0.0 turns the -0.0 of a reversed axis into 0.0.

    Its errors are ValueError, worded "problem. Remedy.".
    """

    length: float = 0.0
    conventions: Conventions = field(default_factory=Conventions)

    @property
    def are_ours(self) -> bool:
        return bool(self.x(0.0) == 0 and self.x(1.0) == 1 and self.y(1.0) == 1)

    def x(self, given: ArrayLike) -> Array:
        sign = 1 if self.conventions.x_positive == "forward" else -1
        return self._from_origin(floats(given) * sign)

    def y(self, given: ArrayLike) -> Array:
        sign = 1 if self.conventions.y_positive == "port" else -1
        return floats(given) * sign + 0.0

    def trim(self, given: ArrayLike) -> Array:
        sign = 1 if self.conventions.trim_positive == "by_the_head" else -1
        return floats(given) * sign + 0.0

    def points(self, given: Array) -> Array:
        """Points (..., 3) in our axes. One reversed axis turns a mesh inside out."""
        return np.stack([self.x(given[..., 0]), self.y(given[..., 1]), given[..., 2]], axis=-1)

    def lettered(self, forward: ArrayLike) -> Array:
        """The x of distances from midships, positive if marked F and negative if marked A."""
        if self.conventions.x_origin != "midships":
            raise ValueError(
                "positions marked F and A are measured from midships,"
                " and the ship file does not say so."
                ' Write x_origin = "midships" under [conventions].'
            )
        return self._from_origin(floats(forward))

    def frame(self, number: ArrayLike) -> Array:
        """The x of frames, whose numbers need not be whole."""
        entries = self.conventions.frames
        if not entries:
            raise ValueError(
                "a frame number needs the frame spacings. Give `frames` under [conventions]."
            )
        # The first and the last spacing hold without end, so frames far off the ship bound them.
        frames = [-1e6, *(entry.from_frame for entry in entries[1:]), 1e6]
        lengths = np.diff(frames) * [entry.spacing for entry in entries]
        distances = np.cumsum([0.0, *lengths])
        forward = np.interp(floats(number), frames, distances) - np.interp(0, frames, distances)
        return floats(np.round(forward + self.conventions.frame_zero, 6))

    def x_of_text(self, text: str) -> float:
        """The x of a position that is written as "#45", "fr 45 + 0.2" or "2.31 A"."""
        text = text.strip().replace("−", "-")
        if match := _FRAME.fullmatch(text):
            offset = _offset_from_frame(match)
            if abs(offset) > 10:
                raise ValueError(
                    f'"{text}" is more than 10 m from its frame.'
                    " Give the offset in metres, or add mm."
                )
            return float(self.frame(float(match[1]))) + offset
        match = _LETTERED.fullmatch(text)
        if match and match[2].lower() in FORE_AND_AFT:
            sign = FORE_AND_AFT[match[2].lower()]
            return float(self.lettered(sign * float(match[1])))
        raise ValueError(
            f'"{text:.40}" is not a position. Write a number without quotes,'
            ' a frame as "#45 + 0.2", or a distance from midships as "2.31 A".'
        )

    def _from_origin(self, forward: Array) -> Array:
        """The x of distances forward of the file's origin."""
        share = _ORIGIN_SHARES[self.conventions.x_origin]
        if not share:
            return forward + 0.0
        return np.round(forward + share * self.length, 9) + 0.0


def _offset_from_frame(match: re.Match[str]) -> float:
    """The distance forward of its frame of a position that matches `_FRAME`."""
    _, sign, size, unit = match.groups(default="")
    if not sign:
        return 0.0
    units_per_metre = 1000 if unit.lower() == "mm" else 1
    return float(sign + size) / units_per_metre
