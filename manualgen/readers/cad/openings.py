"""Tells an open deck or transom of a hull from a hole in her side or bottom."""

from dataclasses import dataclass

import numpy as np

from manualgen.geometry.nearness import is_near
from manualgen.geometry.rims import Rim
from manualgen.numeric import Array, Mask
from manualgen.schemas.ship_file import Particulars

# The least height of a deck's edge as a share of the depth, at distances from midships as shares
# of the length. A sheer line may fall towards one end, and there may be a sunken deck.
_FROM_MIDSHIPS = (0.0, 0.3)
_LEAST_HEIGHTS = (0.98, 0.75)

_FLATNESS = 0.04  # of the depth: how far from straight a transom's edge may be, seen from the side
_END = 0.1  # of the length: how far inside a perpendicular a transom may stand
_GREATEST_RAKE = 1.75  # along her for each metre of height, which is about 60° from the vertical


@dataclass(frozen=True)
class Opening:
    has_deck: bool
    has_stern_transom: bool
    has_bow_transom: bool


def is_at_deck(points: Array, ship: Particulars) -> Mask:
    """Which of the points (n, 3) are high enough to be on the edge of a deck."""
    share = np.interp(np.abs(points[:, 0] / ship.length_bp - 0.5), _FROM_MIDSHIPS, _LEAST_HEIGHTS)
    return np.asarray(points[:, 2] >= np.maximum(share * ship.depth, ship.summer_draught))


def opening_of(rim: Rim, ship: Particulars) -> Opening | None:
    """What the rim is the edge of; None if it is not wholly that of a deck and transoms."""
    profile = _in_short_steps(rim.profile, ship.depth / 20)
    at_deck = np.flatnonzero(is_at_deck(profile, ship))
    if not len(at_deck):
        # A low transom is open, or the end of a shaft's boss. At the bow it would be a lost bulb.
        return Opening(False, True, False) if _is_transom(profile, 0.0, ship) else None
    first = at_deck[0]
    last = at_deck[-1]
    if len(at_deck) != last - first + 1:
        return None
    ends = [profile[: first + 1], profile[last:]]
    low_ends = [end for end in ends if len(end) > 1]
    at_stern = [_is_transom(end, 0.0, ship) for end in low_ends]
    at_bow = [_is_transom(end, ship.length_bp, ship) for end in low_ends]
    if sum(at_stern) + sum(at_bow) < len(low_ends):
        return None
    has_deck = not low_ends or np.ptp(profile[at_deck, 0]) > _END * ship.length_bp
    return Opening(bool(has_deck), any(at_stern), any(at_bow))


def low_top(rim: Rim, ship: Particulars) -> float | None:
    """The height amidships of a rim that would be a deck's, were the depth stated lower."""
    profile = _in_short_steps(rim.profile, ship.depth / 20)
    height = float(profile[np.argmin(np.abs(profile[:, 0] - ship.length_bp / 2)), 2])
    if not 0 < height < ship.depth or np.ptp(profile[:, 0]) < 0.9 * ship.length_bp:
        return None
    lower = ship.model_copy(update={"depth": height, "summer_draught": height / 2})
    return height if opening_of(rim, lower) else None


def _in_short_steps(line: Array, step: float) -> Array:
    """The line (n, 3), with points added so that no straight side passes a height unseen."""
    along = np.concatenate([[0.0], np.cumsum(np.linalg.norm(np.diff(line, axis=0), axis=1))])
    marks = np.union1d(along, np.linspace(0, along[-1], min(int(along[-1] / step) + 2, 5000)))
    return np.column_stack([np.interp(marks, along, values) for values in line.T])


def _is_transom(edge: Array, perpendicular: float, ship: Particulars) -> bool:
    """Whether an edge (n, 3) is near that x, and is steep and straight when seen from the side."""
    seen = edge * (1, 0, 1)
    chord = seen[[np.argmin(seen[:, 2]), np.argmax(seen[:, 2])]]
    run, _, rise = np.abs(chord[1] - chord[0])
    tolerance = _FLATNESS * ship.depth
    return bool(
        np.abs(edge[:, 0] - perpendicular).max() <= _END * ship.length_bp
        and run <= _GREATEST_RAKE * rise + tolerance
        and is_near(seen, chord[None], tolerance).all()
    )
