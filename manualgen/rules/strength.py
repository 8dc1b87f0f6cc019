"""Still-water shear force and bending moment, held against the limits that class has assigned.

Signs are those of IACS UR S11: hogging is positive, and shear force is the sum from aft of weight
less buoyancy.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.rules.spreads import Curves

GREATEST_PERCENT = 100.0  # of the limits at sea
# A correction of the lightship or the buoyancy that exceeds one of these is reported.
NOTICEABLE_MASS = 1.0  # per cent of the mass
NOTICEABLE_CENTRE = 0.5  # per cent of the length
# Sectional areas that need more than these are not those of the ship in the hydrostatic table.
INCREDIBLE_MASS = 10.0
INCREDIBLE_CENTRE = 5.0
# The curves are worked out at least this often between the first and the last row of the limits.
INTERVALS = 400

_THIRDS = floats([1, 2]) / 3


@dataclass(frozen=True, eq=False)
class Envelope:
    """The limits of one quantity as magnitudes, at rising x (rows,), joined by straight lines."""

    x: Array
    positive: Array
    negative: Array

    def at(self, xs: ArrayLike) -> tuple[Array, Array]:
        """The positive limit and the magnitude of the negative one, each in the shape of `xs`."""
        xs = floats(xs)
        return np.interp(xs, self.x, self.positive), np.interp(xs, self.x, self.negative)

    def limit(self, xs: ArrayLike, values: ArrayLike) -> Array:
        """The limit that applies to each value, with its sign."""
        positive, negative = self.at(xs)
        return np.where(floats(values) >= 0, positive, -negative)

    def percent(self, xs: ArrayLike, values: ArrayLike) -> Array:
        """Each value as a per cent of the limit of its own sign."""
        return 100 * floats(values) / self.limit(xs, values)


@dataclass(frozen=True)
class Peak:
    """Where a curve takes the greatest share of its limit."""

    x: float
    value: float
    limit: float  # of the same sign
    percent: float


def greatest_shear(curves: Curves, limits: Envelope) -> Peak:
    """The greatest from the first row to the last, on either side of any point load."""
    ends = np.column_stack([curves.shear_forward[:-1], curves.shear_aft[1:]])
    at_knots = np.column_stack([curves.shear_aft, curves.shear_forward])
    return _peak(curves.x, at_knots, ends, curves.load, limits)


def greatest_bending(curves: Curves, limits: Envelope) -> Peak:
    """The greatest from the first row to the last."""
    ends = np.column_stack([curves.bending[:-1], curves.bending[1:]])
    slopes = np.column_stack([curves.shear_forward[:-1], curves.shear_aft[1:]])
    return _peak(curves.x, curves.bending[:, None], ends, slopes, limits)


def _peak(knots: Array, at_knots: Array, ends: Array, slopes: Array, limits: Envelope) -> Peak:
    """The peak of a curve that is a cubic between its knots, which include the rows of the limits.

    `at_knots` has the shape (knots, sides). `ends` and `slopes` are the values and the slopes at
    both ends of each interval, shape (knots − 1, 2).

    A cubic never exceeds a straight limit by more than its four Bézier points do. They are its two
    ends, and the points on the tangents there at a third of the interval. So no peak between two
    knots is missed, and on short intervals next to nothing is added to it.
    """
    length = np.diff(knots)[:, None]
    inner_xs = knots[:-1, None] + length * _THIRDS
    inner_values = ends + slopes * length * (1 / 3, -1 / 3)
    xs = np.append(np.repeat(knots, at_knots.shape[1]), inner_xs)
    values = np.append(at_knots, inner_values)

    is_limited = (xs >= limits.x[0]) & (xs <= limits.x[-1])
    percents = np.where(is_limited, limits.percent(xs, values), -1.0)
    # Of peaks that differ only by binary noise, the aftermost knot is named on every machine.
    worst = int(np.argmax(percents >= percents.max() - 1e-9))
    return Peak(
        x=float(xs[worst]),
        value=float(values[worst]),
        limit=float(limits.limit(xs[worst], values[worst])),
        percent=abs(float(percents.max())),
    )
