"""Floats a hull at given heels with her trim free, many displacements at a time.

The waterplane is n·p = offset, where n is the upward vertical after heeling to port about the x axis and then pitching
bow up. Newton's method finds offset and pitch together, with derivatives that are the waterplane's own area and
inertia. Whatever it leaves unsettled is found by bracketing; an unsettled point is never returned.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from manualgen.geometry.solid import Cuts, Solid
from manualgen.numeric import Array, Indices, Mask, floats

NEWTON_STEPS = 12
_TOLERANCE = 2e-5  # of the hull's length. The last step is applied as a correction, so the error is of its square
_GREATEST_PITCH = 1.4  # rad


class NoEquilibrium(Exception):
    def __init__(self, volume: float, heel: float) -> None:
        super().__init__(f"no equilibrium for {volume:g} m³ at a heel of {heel:g}°")
        self.volume, self.heel = volume, heel


@dataclass(frozen=True, eq=False)
class Afloat:
    """Shapes are (states,). Heel is in degrees and pitch in radians; rates are per degree of heel."""

    heel: Array
    pitch: Array
    offset: Array
    kn: Array
    pitch_rate: Array
    offset_rate: Array
    kn_rate: Array

    def take(self, states: Indices) -> "Afloat":
        return Afloat(*(values[states] for values in vars(self).values()))

    def freeboard(self, points: Array) -> Array:
        """The least height above the water among the points (n, 3)."""
        return floats((frames(self.heel, self.pitch)[:, 2] @ points.T).min(axis=1) - self.offset)


def frames(heel: Array, pitch: Array) -> Array:
    """For each state the level axes forward and to port, and the upward vertical, in ship coordinates."""
    sin, cos, rise, run = (
        np.sin(np.radians(heel)),
        np.cos(np.radians(heel)),
        np.sin(pitch),
        np.cos(pitch),
    )
    rows = [[run, sin * rise, -cos * rise], [0 * sin, cos, sin], [rise, -sin * run, cos * run]]
    return floats(rows).transpose(2, 0, 1)


class FloatingHull:
    """A hull at several volumes. Each state's G is where its B is upright at the given pitch."""

    def __init__(self, hull: Solid, volumes: Array, pitch: ArrayLike) -> None:
        self.hull, self.volumes, self.length = hull, volumes, float(hull.high[0] - hull.low[0])
        heel, pitches = np.zeros(len(volumes)), np.broadcast_to(floats(pitch), volumes.shape)
        offset, cuts = sink(hull, frames(heel, pitches), volumes)
        self.gravity = cuts.centroid
        self.upright = self.settle(np.arange(len(volumes)), heel, pitches, offset)

    def heeling(self, heels: Sequence[float]) -> Iterator[Afloat]:
        """The states at each heel in turn, each started from the two before."""
        states, before, last = np.arange(len(self.volumes)), self.upright, self.upright
        for heel in heels:
            step, stride = heel - last.heel[0], (last.heel[0] - before.heel[0]) or np.inf
            pitch, offset = (
                value + step * (rate + step * (rate - earlier) / (2 * stride))
                for value, rate, earlier in (
                    (last.pitch, last.pitch_rate, before.pitch_rate),
                    (last.offset, last.offset_rate, before.offset_rate),
                )
            )
            before, last = (
                last,
                self.settle(states, np.full(len(states), float(heel)), pitch, offset),
            )
            yield last

    def settle(self, states: Indices, heel: Array, pitch: Array, offset: Array) -> Afloat:
        """The equilibrium of these states at these heels, from a first guess at pitch and offset."""
        found = np.stack([pitch, offset, *np.zeros((4, len(states)))])
        unsettled = np.arange(len(states))
        for _ in range(NEWTON_STEPS):
            found[:, unsettled], settled = self._step(
                states[unsettled], heel[unsettled], *found[:2, unsettled]
            )
            if not (unsettled := unsettled[~settled]).size:
                return Afloat(heel, *found)
        bracketed = self._bracket(states[unsettled], heel[unsettled], pitch[unsettled])
        found[:, unsettled], settled = self._step(states[unsettled], heel[unsettled], *bracketed)
        for index in unsettled[~settled]:
            raise NoEquilibrium(self.volumes[states[index]], heel[index])
        return Afloat(heel, *found)

    def _step(
        self, states: Indices, heel: Array, pitch: Array, offset: Array
    ) -> tuple[Array, Mask]:
        """One step of Newton's method: the rows of `Afloat` after it, and whether it was too small to matter."""
        axes, volume = frames(heel, pitch), self.volumes[states]
        cuts = self.hull.cut(axes, offset)
        gravity = np.einsum("pij,pj->ip", axes, self.gravity[states])
        moment = np.einsum("pij,pj->ip", axes, cuts.moment)
        along, across, up = moment - cuts.volume * gravity
        lack = volume - cuts.volume
        stiffness = cuts.inertia_along + up
        sound = (cuts.area > 1e-9) & (np.abs(stiffness) > 1e-9)
        area, stiffness = np.where(sound, cuts.area, np.inf), np.where(sound, stiffness, np.inf)
        sinkage, turn = lack / area, (along + lack * (cuts.along - gravity[0])) / stiffness
        settled = sound & (
            np.abs(sinkage) + np.abs(turn) * self.length / 2 < _TOLERANCE * self.length
        )
        kn = (moment[1] + lack * cuts.across - turn * cuts.product) / volume
        pitch_rate = np.radians(np.cos(pitch) * cuts.product + np.sin(pitch) * across) / stiffness
        offset_rate = cuts.along * pitch_rate - np.radians(np.cos(pitch) * cuts.across)
        # B moves along the curve of buoyancy, while the axis that KN is measured on turns.
        height = np.cos(pitch) * moment[2] - np.sin(pitch) * moment[0]
        swing = np.radians(height + np.cos(pitch) * cuts.inertia_across)
        kn_rate = (swing - pitch_rate * cuts.product) / volume
        turn, sinkage = (
            np.clip(turn, -0.05, 0.05),
            np.clip(sinkage, -0.03 * self.length, 0.03 * self.length),
        )
        offset = offset + sinkage + turn * cuts.along
        return np.stack([pitch + turn, offset, kn, pitch_rate, offset_rate, kn_rate]), settled

    def _bracket(self, states: Indices, heel: Array, pitch: Array) -> tuple[Array, Array]:
        """Pitch and offset by bisection, after walking from `pitch` the way that the hull herself would turn."""

        def lever(trial: Array) -> Array:
            axes = frames(heel, trial)
            centroid = sink(self.hull, axes, self.volumes[states])[1].centroid
            return floats(np.einsum("pj,pj->p", axes[:, 0], centroid - self.gravity[states]))

        near = far = np.clip(pitch, -_GREATEST_PITCH, _GREATEST_PITCH)
        way = np.where(lever(near) > 0, 1.0, -1.0)
        for step in 0.005 * 1.5 ** np.arange(15):
            if not (short := lever(far) * way > 0).any():
                break
            near = np.where(short, far, near)
            far = np.where(short, np.clip(far + way * step, -_GREATEST_PITCH, _GREATEST_PITCH), far)
        found = _bisect(lambda trial: lever(trial) * way, near, far)
        return found, sink(self.hull, frames(heel, found), self.volumes[states])[0]


def sink(hull: Solid, axes: Array, volumes: Array) -> tuple[Array, Cuts]:
    """The offsets at which planes of these directions cut off these volumes: Newton's method within a bracket."""
    middle, reach = (
        axes[:, 2] @ (hull.low + hull.high) / 2,
        np.abs(axes[:, 2]) @ (hull.high - hull.low) / 2,
    )
    low, high = middle - reach, middle + reach
    offset = low + (high - low) * volumes / hull.volume / 2
    for _ in range(200):
        cuts = hull.cut(axes, offset)
        lack = volumes - cuts.volume
        if (settled := np.abs(lack) < 1e-10 * hull.volume).all():
            return offset, cuts
        low, high = np.where(lack > 0, offset, low), np.where(lack > 0, high, offset)
        newton = offset + lack / np.maximum(cuts.area, 1e-12)
        offset = np.where(
            settled, offset, np.where((low < newton) & (newton < high), newton, (low + high) / 2)
        )
    raise NoEquilibrium(volumes[~settled][0], 0.0)


def _bisect(function: Callable[[Array], Array], positive: Array, negative: Array) -> Array:
    for _ in range(32):
        middle = (positive + negative) / 2
        above = function(middle) > 0
        positive, negative = np.where(above, middle, positive), np.where(above, negative, middle)
    return (positive + negative) / 2


def cross_curves(hull: Solid, volumes: Array, heels: Sequence[float], pitch: float = 0.0) -> Array:
    """KN, shape (volumes, heels), heeling to port."""
    return np.column_stack(
        [state.kn for state in FloatingHull(hull, volumes, pitch).heeling(heels)]
    )
