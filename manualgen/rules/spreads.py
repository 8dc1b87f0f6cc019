"""Mass spread along the ship, and the shear force and bending moment that it causes.

Masses are in t, forces in kN and moments in kN·m. A downward load is positive.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, floats
from manualgen.rules.constants import GRAVITY

_SHORTEST = 1e-3  # m; a load that is no longer than this acts at a point


@dataclass(frozen=True, eq=False)
class Spread:
    """Trapezia and point loads, which may overlap."""

    # (trapezia, 4): the x of the aft and the forward end, and the t/m at each of them
    trapezia: Array = field(default_factory=lambda: np.zeros((0, 4)))
    points: Array = field(default_factory=lambda: np.zeros((0, 2)))  # (points, 2): x and mass

    @property
    def mass(self) -> float:
        aft, forward, at_aft, at_forward = self.trapezia.T
        return float((forward - aft) @ (at_aft + at_forward) / 2 + self.points[:, 1].sum())

    @property
    def moment(self) -> float:
        """The static moment about x = 0, t·m."""
        aft, forward, at_aft, at_forward = self.trapezia.T
        levers = at_aft * (2 * aft + forward) + at_forward * (aft + 2 * forward)
        return float((forward - aft) @ levers / 6 + self.points[:, 0] @ self.points[:, 1])

    @property
    def knots(self) -> Array:
        """Every x at which a load begins, ends or acts, in rising order."""
        return np.union1d(self.trapezia[:, :2], self.points[:, 0])

    def times(self, constant: float, slope: float = 0.0) -> "Spread":
        """Multiplied by `constant + slope · x` at each point and at both ends of each trapezium."""
        trapezia = self.trapezia.copy()
        trapezia[:, 2:] *= constant + slope * trapezia[:, :2]
        points = self.points.copy()
        points[:, 1] *= constant + slope * points[:, 0]
        return Spread(trapezia, points)

    def fitted(self, mass: float, lcg: float) -> "Spread | None":
        """Multiplied by the linear function of x that gives it this mass and centre.

        The result is None if no function does that without turning a part of the load negative.
        """
        present_mass = self.mass
        if present_mass <= 0:
            return None
        centre = self.moment / present_mass
        # Only the slope of the function gives a moment about the present centre.
        tilted = self.times(-centre, 1.0)
        inertia = tilted.moment - centre * tilted.mass
        if inertia <= present_mass * _SHORTEST**2:
            return self.times(mass / present_mass) if abs(lcg - centre) <= _SHORTEST else None
        slope = mass * (lcg - centre) / inertia
        at_centre = (mass - slope * tilted.mass) / present_mass
        fitted = self.times(at_centre - slope * centre, slope)
        is_negative = (fitted.trapezia[:, 2:] < -1e-9).any() or (fitted.points[:, 1] < 0).any()
        return None if is_negative else fitted

    def forces(self, xs: ArrayLike) -> tuple[Array, Array]:
        """The shear force and the bending moment at each x (xs,), from what lies aft of it.

        A point load at that very x counts.
        """
        xs = floats(xs)
        knots = np.union1d(self.knots, xs)
        curves = self.curves(knots)
        index = np.searchsorted(knots, xs)
        return curves.shear_forward[index], curves.bending[index]

    def curves(self, knots: Array) -> "Curves":
        """The exact sums from aft, at rising `knots` that include the spread's own."""
        trapezia = self.trapezia[self.trapezia[:, 1] > self.trapezia[:, 0]]
        aft, forward, at_aft, at_forward = trapezia.T
        first = np.searchsorted(knots, aft)
        last = np.searchsorted(knots, forward)

        def between_knots(values: Array) -> Array:
            """For each interval, the sum of the values of the trapezia that cover it."""
            begun = np.bincount(first, values, len(knots))
            ended = np.bincount(last, values, len(knots))
            return floats(np.cumsum(begun - ended)[:-1])

        # Each trapezium is a straight line, so between two knots their sum is one too.
        slopes = (at_forward - at_aft) / (forward - aft)
        slope = GRAVITY * between_knots(slopes)
        intercept = GRAVITY * between_knots(at_aft - slopes * aft)
        load_aft = intercept + slope * knots[:-1]
        load_forward = intercept + slope * knots[1:]

        length = np.diff(knots)
        at_knots = np.searchsorted(knots, self.points[:, 0])
        jumps = GRAVITY * np.bincount(at_knots, self.points[:, 1], len(knots))
        shear = np.cumsum(jumps + np.append(0.0, length * (load_aft + load_forward) / 2))
        growth = length * shear[:-1] + length**2 * (2 * load_aft + load_forward) / 6
        return Curves(
            x=knots,
            shear_aft=shear - jumps,
            shear_forward=shear,
            bending=np.cumsum(np.append(0.0, growth)),
            load=np.column_stack([load_aft, load_forward]),
        )


@dataclass(frozen=True, eq=False)
class Curves:
    """Shear and bending at some knots (knots,), between which the load is a straight line."""

    x: Array
    shear_aft: Array  # just aft of each knot
    shear_forward: Array  # just forward of it, which differs under a point load
    bending: Array
    load: Array  # kN/m at both ends of each interval, shape (knots − 1, 2)


def total(spreads: Sequence[Spread]) -> Spread:
    """All these loads together."""
    spreads = [Spread(), *spreads]
    trapezia = np.concatenate([spread.trapezia for spread in spreads])
    return Spread(trapezia, np.concatenate([spread.points for spread in spreads]))


def through(xs: Array, tonnes_per_metre: Array) -> Spread:
    """Straight lines between these loads at rising stations (stations,), and nothing beyond."""
    ends = [xs[:-1], xs[1:], tonnes_per_metre[:-1], tonnes_per_metre[1:]]
    return Spread(np.column_stack(ends))


def over_extent(mass: float, lcg: float, extent: tuple[float, float] | None) -> Spread:
    """A trapezium from aft to forward that has this centre, or a point if there is no extent.

    If the centre lies outside the middle third, it is a triangle from the nearer end.
    """
    aft, forward = extent or (lcg, lcg)
    length = min(forward - aft, 3 * (lcg - aft), 3 * (forward - lcg))
    if length <= _SHORTEST:
        return Spread(points=floats([(lcg, mass)]))
    if lcg < (aft + forward) / 2:
        forward = aft + length
    else:
        aft = forward - length
    tilt = min(max(6 * (lcg - (aft + forward) / 2) / length, -1.0), 1.0)
    mean = mass / length
    return Spread(floats([(aft, forward, mean * (1 - tilt), mean * (1 + tilt))]))


def divided(spread: Spread, longest: float) -> Spread:
    """The same load in trapezia no longer than this, so that `times` follows its product closely.

    A level trapezium stays whole, for its product with a straight line is straight.
    """
    parts = [Spread(points=spread.points)]
    for aft, forward, at_aft, at_forward in spread.trapezia:
        count = 1 if at_aft == at_forward else int(np.ceil((forward - aft) / longest))
        xs, loads = np.linspace((aft, at_aft), (forward, at_forward), count + 1).T
        parts.append(through(xs, loads))
    return total(parts)
