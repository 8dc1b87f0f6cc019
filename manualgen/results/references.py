"""What positions and the lightship refer to: frames, draught marks and the lightship's survey."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from manualgen.numeric import multiples, round_step
from manualgen.ship.model import LightshipSurvey, Ship

_FRAME_NUMBERS = np.arange(-2000, 12000)  # more than any ship has, at the closest spacing
_MOST_NUMBERED_FRAMES = 20


@dataclass(frozen=True)
class FrameRange:
    """Frames at one spacing. `aft` and `forward` are the x of the first and of the last."""

    first: int
    last: int
    spacing: float
    aft: float
    forward: float


@dataclass(frozen=True)
class Frame:
    number: int
    x: float


@dataclass(frozen=True)
class MarkPlace:
    """A scale of draught marks. It reads `share_of_trim` times the trim more than amidships."""

    marks: str  # "aft", "midships" or "forward"
    x: float
    share_of_trim: float


@dataclass(frozen=True)
class HoldEnds:
    id: str
    aft: float
    forward: float


@dataclass(frozen=True)
class References:
    """Each is None or empty where the ship file does not give it."""

    frames: tuple[FrameRange, ...] = ()
    numbered_frames: tuple[Frame, ...] = ()  # those of a drawing's scale
    draught_marks: tuple[MarkPlace, ...] = ()
    hold_ends: tuple[HoldEnds, ...] = ()  # of the holds that have no shape
    lightship: LightshipSurvey = field(default_factory=LightshipSurvey)


def references(ship: Ship) -> References:
    length = ship.particulars.length_bp
    marks = [(key, x) for key, x in ship.draught_marks or () if x is not None]
    tabulated = [hold for hold in ship.holds.values() if hold.is_plain and not hold.shape]
    frames = _frame_ranges(ship)
    return References(
        frames=frames,
        numbered_frames=_numbered_frames(ship, frames[0].first, frames[-1].last) if frames else (),
        draught_marks=tuple(MarkPlace(key, x, x / length - 0.5) for key, x in marks),
        hold_ends=tuple(HoldEnds(hold.id, *hold.extent) for hold in tabulated if hold.extent),
        lightship=ship.lightship_survey,
    )


def _frame_ranges(ship: Ship) -> tuple[FrameRange, ...]:
    """The ranges from the aft perpendicular to the forward one."""
    axes = ship.axes
    if not axes.conventions.frames:
        return ()
    xs = axes.frame(_FRAME_NUMBERS)
    first = int(_FRAME_NUMBERS[xs <= 0].max(initial=_FRAME_NUMBERS[0]))
    last = int(_FRAME_NUMBERS[xs >= ship.particulars.length_bp].min(initial=_FRAME_NUMBERS[-1]))
    changes = [entry.from_frame for entry in axes.conventions.frames[1:]]
    ends = [first, *(frame for frame in changes if first < frame < last), last]
    ranges = []
    for low, high in pairwise(ends):
        aft, forward = axes.frame([low, high]).tolist()
        ranges.append(FrameRange(low, high, round((forward - aft) / (high - low), 6), aft, forward))
    return tuple(ranges)


def _numbered_frames(ship: Ship, first: int, last: int) -> tuple[Frame, ...]:
    step = max(round_step(last - first, _MOST_NUMBERED_FRAMES, (1, 2, 5)), 1)
    numbers = multiples(step, first, last).tolist()
    return tuple(Frame(int(number), float(ship.axes.frame(number))) for number in numbers)
