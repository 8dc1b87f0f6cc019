"""Floats a hull at given heels with her trim free, many displacements at a time.

The waterplane is n·p = offset, where n is the upward vertical after heeling to port about the x
axis and then pitching bow up. Newton's method finds offset and pitch together, with derivatives
that are the waterplane's own area and inertia. Whatever it leaves unsettled is found by bracketing;
an unsettled point is never returned.

Heel is in degrees, but pitch is in radians. Arrays have the shape (states,) unless it is given.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.geometry.solid import Cuts, Solid
from manualgen.numeric import Array, Indices, Mask, floats

NEWTON_STEPS = 12
# A step that moves the waterplane by less than this fraction of the hull's length is the last. It
# is still applied as a correction, so the error is of the order of its square.
_TOLERANCE = 2e-5
_GREATEST_PITCH = 1.4  # rad
# The derivatives hold only near the present waterplane, so one step may move it only so far.
_GREATEST_PITCH_STEP = 0.05  # rad
_GREATEST_SINKAGE_STEP = 0.03  # of the hull's length


class NoEquilibrium(Exception):
    """No waterplane was found at which the hull floats with this volume and heel."""

    def __init__(self, volume: float, heel: float) -> None:
        super().__init__(f"no equilibrium for {volume:g} m³ at a heel of {heel:g}°")
        self.volume = volume
        self.heel = heel


@dataclass(frozen=True, eq=False)
class Afloat:
    """A hull in equilibrium in several states.

    Shapes are (states,). Heel is in degrees and pitch in radians; rates are per degree of heel.
    """

    heel: Array
    pitch: Array
    offset: Array
    kn: Array
    pitch_rate: Array
    offset_rate: Array
    kn_rate: Array

    def take(self, states: Indices) -> "Afloat":
        """The states that have these numbers."""
        return Afloat(*(values[states] for values in vars(self).values()))

    def freeboard(self, points: Array) -> Array:
        """In each state, the least height above the water among the points (n, 3)."""
        verticals = frames(self.heel, self.pitch)[:, 2]
        return floats((verticals @ points.T).min(axis=1) - self.offset)


def frames(heel: Array, pitch: Array) -> Array:
    """For each state the level axes forward and to port, and the upward vertical.

    They are in ship coordinates, and have the shape (states, 3 axes, 3).
    """
    sin_heel = np.sin(np.radians(heel))
    cos_heel = np.cos(np.radians(heel))
    sin_pitch = np.sin(pitch)
    cos_pitch = np.cos(pitch)
    forward = [cos_pitch, sin_heel * sin_pitch, -cos_heel * sin_pitch]
    to_port = [0 * sin_heel, cos_heel, sin_heel]
    upward = [sin_pitch, -sin_heel * cos_pitch, cos_heel * cos_pitch]
    return floats([forward, to_port, upward]).transpose(2, 0, 1)


class FloatingHull:
    """A hull at several volumes. Each state's G is where its B is upright at the given pitch."""

    def __init__(self, hull: Solid, volumes: Array, pitch: ArrayLike) -> None:
        self.hull = hull
        self.volumes = volumes
        self.length = float(hull.high[0] - hull.low[0])
        heel = np.zeros(len(volumes))
        pitches = np.broadcast_to(floats(pitch), volumes.shape)
        offset, cuts = sink(hull, frames(heel, pitches), volumes)
        self.centre_of_gravity = cuts.centroid  # (states, 3)
        self.upright = self.settle(np.arange(len(volumes)), heel, pitches, offset)

    def heeling(self, heels: Sequence[float]) -> Iterator[Afloat]:
        """The states at each heel in turn, each started from those at the two heels before."""
        states = np.arange(len(self.volumes))
        previous = self.upright
        latest = self.upright
        for heel in heels:
            step = heel - latest.heel[0]
            # At first there is no earlier step, and an infinite one makes the guess straight.
            last_step = (latest.heel[0] - previous.heel[0]) or np.inf
            pitch = _extrapolated(
                latest.pitch, latest.pitch_rate, previous.pitch_rate, step, last_step
            )
            offset = _extrapolated(
                latest.offset, latest.offset_rate, previous.offset_rate, step, last_step
            )
            previous = latest
            latest = self.settle(states, np.full(len(states), float(heel)), pitch, offset)
            yield latest

    def settle(self, states: Indices, heel: Array, pitch: Array, offset: Array) -> Afloat:
        """The equilibrium of these states at these heels, from a guess at pitch and offset."""
        # The rows are the fields of `Afloat` that follow the heel.
        solution = np.stack([pitch, offset, *np.zeros((4, len(states)))])
        unsettled = np.arange(len(states))
        for _ in range(NEWTON_STEPS):
            guess = solution[:2, unsettled]
            improved, settled = self._newton_step(states[unsettled], heel[unsettled], *guess)
            solution[:, unsettled] = improved
            unsettled = unsettled[~settled]
            if not unsettled.size:
                return Afloat(heel, *solution)

        # One more step from the bracketed waterplane confirms it, and gives KN and the rates.
        bracketed = self._bracket(states[unsettled], heel[unsettled], pitch[unsettled])
        improved, settled = self._newton_step(states[unsettled], heel[unsettled], *bracketed)
        solution[:, unsettled] = improved
        if not settled.all():
            failed = unsettled[~settled][0]
            raise NoEquilibrium(self.volumes[states[failed]], heel[failed])
        return Afloat(heel, *solution)

    def _newton_step(
        self, states: Indices, heel: Array, pitch: Array, offset: Array
    ) -> tuple[Array, Mask]:
        """One step of Newton's method.

        The results are the fields of `Afloat` that follow the heel, as rows (6, states) after the
        step, and whether the step was too small to matter.
        """
        axes = frames(heel, pitch)
        volume = self.volumes[states]
        cuts = self.hull.cut(axes, offset)

        # G and the moments of the immersed volume are resolved on the level axes, as (3, states).
        gravity = np.einsum("pij,pj->ip", axes, self.centre_of_gravity[states])
        moment = np.einsum("pij,pj->ip", axes, cuts.moment)
        trimming_moment, transverse_moment, vertical_moment = moment - cuts.volume * gravity
        missing_volume = volume - cuts.volume

        # The stiffness in pitch is the volume times the longitudinal GM. Where it or the waterplane
        # vanishes, an infinite divisor gives no step, and the state stays unsettled.
        stiffness = cuts.inertia_along + vertical_moment
        solvable = (cuts.area > 1e-9) & (np.abs(stiffness) > 1e-9)
        area = np.where(solvable, cuts.area, np.inf)
        stiffness = np.where(solvable, stiffness, np.inf)
        sinkage = missing_volume / area
        pitch_step = (trimming_moment + missing_volume * (cuts.along - gravity[0])) / stiffness
        movement = np.abs(sinkage) + np.abs(pitch_step) * self.length / 2
        settled = solvable & (movement < _TOLERANCE * self.length)

        sin_pitch = np.sin(pitch)
        cos_pitch = np.cos(pitch)
        kn = (moment[1] + missing_volume * cuts.across - pitch_step * cuts.product) / volume
        coupling = cos_pitch * cuts.product + sin_pitch * transverse_moment
        pitch_rate = np.radians(coupling) / stiffness
        offset_rate = cuts.along * pitch_rate - np.radians(cos_pitch * cuts.across)
        # B moves along the curve of buoyancy, while the axis that KN is measured on turns.
        height_moment = cos_pitch * moment[2] - sin_pitch * moment[0]
        moment_rate = np.radians(height_moment + cos_pitch * cuts.inertia_across)
        kn_rate = (moment_rate - pitch_rate * cuts.product) / volume

        pitch_step = np.clip(pitch_step, -_GREATEST_PITCH_STEP, _GREATEST_PITCH_STEP)
        greatest_sinkage = _GREATEST_SINKAGE_STEP * self.length
        sinkage = np.clip(sinkage, -greatest_sinkage, greatest_sinkage)
        # The hull pitches about her centre of flotation.
        offset = offset + sinkage + pitch_step * cuts.along
        return np.stack([pitch + pitch_step, offset, kn, pitch_rate, offset_rate, kn_rate]), settled

    def _bracket(self, states: Indices, heel: Array, pitch: Array) -> tuple[Array, Array]:
        """Pitch and offset by bisection.

        The bracket is found by walking from `pitch` the way that the hull herself would turn.
        """
        volumes = self.volumes[states]

        def trimming_lever(trial_pitch: Array) -> Array:
            axes = frames(heel, trial_pitch)
            _, cuts = sink(self.hull, axes, volumes)
            return floats(
                np.einsum("pj,pj->p", axes[:, 0], cuts.centroid - self.centre_of_gravity[states])
            )

        near = np.clip(pitch, -_GREATEST_PITCH, _GREATEST_PITCH)
        far = near
        direction = np.where(trimming_lever(near) > 0, 1.0, -1.0)
        for step in 0.005 * 1.5 ** np.arange(15):
            still_turning = trimming_lever(far) * direction > 0
            if not still_turning.any():
                break
            further = np.clip(far + direction * step, -_GREATEST_PITCH, _GREATEST_PITCH)
            near = np.where(still_turning, far, near)
            far = np.where(still_turning, further, far)
        balanced_pitch = _bisect(lambda trial: trimming_lever(trial) * direction, near, far)
        offset, _ = sink(self.hull, frames(heel, balanced_pitch), volumes)
        return balanced_pitch, offset


def _extrapolated(
    value: Array, rate: Array, earlier_rate: Array, step: float, last_step: float
) -> Array:
    """The value one `step` on, along the parabola that had `earlier_rate` one `last_step` back."""
    return value + step * (rate + step * (rate - earlier_rate) / (2 * last_step))


def sink(hull: Solid, axes: Array, volumes: Array) -> tuple[Array, Cuts]:
    """The offsets at which planes with these axes (states, 3, 3) cut off these volumes.

    The cuts there are returned too. This is Newton's method, kept within a bracket.
    """
    middle = axes[:, 2] @ (hull.low + hull.high) / 2
    reach = np.abs(axes[:, 2]) @ (hull.high - hull.low) / 2
    low = middle - reach
    high = middle + reach
    offset = low + (high - low) * volumes / hull.volume / 2
    for _ in range(200):
        cuts = hull.cut(axes, offset)
        missing_volume = volumes - cuts.volume
        settled = np.abs(missing_volume) < 1e-10 * hull.volume
        if settled.all():
            return offset, cuts
        low = np.where(missing_volume > 0, offset, low)
        high = np.where(missing_volume > 0, high, offset)
        newton = offset + missing_volume / np.maximum(cuts.area, 1e-12)
        within_bracket = (low < newton) & (newton < high)
        next_offset = np.where(within_bracket, newton, (low + high) / 2)
        offset = np.where(settled, offset, next_offset)
    raise NoEquilibrium(volumes[~settled][0], 0.0)


def _bisect(function: Callable[[Array], Array], positive: Array, negative: Array) -> Array:
    """The roots of a function, between arguments at which it is positive and negative."""
    for _ in range(32):
        middle = (positive + negative) / 2
        above = function(middle) > 0
        positive = np.where(above, middle, positive)
        negative = np.where(above, negative, middle)
    return (positive + negative) / 2


def cross_curves(hull: Solid, volumes: Array, heels: Sequence[float], pitch: float = 0.0) -> Array:
    """KN, shape (volumes, heels), heeling to port. `pitch` is that of the upright hull."""
    floating_hull = FloatingHull(hull, volumes, pitch)
    return np.column_stack([afloat.kn for afloat in floating_hull.heeling(heels)])
