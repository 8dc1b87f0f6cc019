"""The hull's tables from her shape (A 6.2.5 to A 6.2.7). Each trim is worked out when it is first read."""

import copy
import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cache, cached_property, partial

import numpy as np

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.ship.shapes import HullShape
from manualgen.ship.ship_file import Particulars
from manualgen.ship.tables import NOT_REACHED, HullTable, Sheet
from manualgen.ship.units import SEA_WATER
from manualgen.stability.free_trim import Afloat, Floater, NoEquilibrium, frames, sink

HEELS = (2.5, 5, 7.5, 10, 12, 13.5, 15, 17.5, 20, 22.5, 25, 27.5, 30, 32.5, 35, 37.5, 40, 42.5, 45, 50, 55, 60)
PRINTED_HEELS = (5.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 55.0, 60.0)
_FURTHER_HEELS = (70.0, 80.0, 90.0)  # only to find limit angles
_DRAUGHT_STEP, _DEEPEST_DRAUGHT = 0.05, 1.15  # m, and of the summer draught (MSC/Circ.920)
_FULLEST = 0.97  # of the hull's volume; nearer to sinking, a waterplane hardly remains


def default_trims(length: float) -> tuple[float, ...]:
    """One by the head and three by the stern, in round steps of about 1/150 of the length."""
    steps = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5) if length > 25 else (round_step(length, 150),)
    step = min(steps, key=lambda step: abs(step - length / 150))
    return tuple(round(step * count, 6) for count in range(-3, 2))


@dataclass(frozen=True, eq=False)
class _Heeled:
    kn: Array  # (displacements, HEELS)
    flooding: Array  # (displacements, 1)
    deck_edge: Array


class HullTabulator:
    def __init__(
        self,
        shape: HullShape,
        ship: Particulars,
        lightship: float,
        trims: Sequence[float],
        displacements: Sequence[float],
        place: Place,
    ) -> None:
        """The tables will have rows for `displacements`, among others."""
        self.shape, self.ship, self.trims, self.place = shape, ship, tuple(sorted(trims)), place
        self.density = SEA_WATER * shape.shell_factor
        self.greatest = _FULLEST * shape.solid.volume * self.density
        self.lightship, self.given = lightship, floats(displacements)
        self._heeled: dict[float, Callable[[], _Heeled]] = {}  # by trim

    def table(self, kind: str, reach: float) -> HullTable:
        """`kind` is "hydrostatics", "kn", "flooding" or "deck_edge"."""

        def sheet(index: int) -> Sheet:
            trim = self.trims[index]
            if kind == "hydrostatics":
                return self._hydrostatics(trim)
            heeled = self._heeled.setdefault(trim, cache(partial(self._heel, trim)))()
            return Sheet(trim, self._displacements, getattr(heeled, kind))

        return HullTable(kind, self.trims, cache(sheet), reach, computed=True, share_work=self._share_work)

    def _share_work(self, helper: Executor) -> None:
        """It heels the hull at every other trim."""
        twin = copy.copy(self)  # it is sent in the background, and must not change meanwhile
        twin._heeled = {}
        for trim in self.trims[::2]:
            self._heeled[trim] = helper.submit(twin._heel, trim).result

    def _pitch(self, trim: float) -> float:
        return -math.atan(trim / self.ship.length_bp)

    @cached_property
    def _draughts(self) -> Array:
        """From lightship to 115% of the summer draught or to the deck, and as far as the given displacements need."""
        masses = floats([min([self.lightship, *self.given]), max([self.lightship, *self.given])])
        pitch = np.repeat([self._pitch(trim) for trim in self.trims], 2)
        volumes = np.tile(masses / self.density, len(self.trims))
        offsets, _ = sink(self.shape.solid, frames(0 * pitch, pitch), volumes)
        needed = offsets / np.cos(pitch) - np.tan(pitch) * self.ship.length_bp / 2
        deepest = min(_DEEPEST_DRAUGHT * self.ship.summer_draught, self.ship.depth)
        step = min(_DRAUGHT_STEP, round_step(deepest, 40))
        high = min(max(deepest, needed.max()) + step * 0.999, max(self.ship.depth, needed.max() + step))
        return multiples(step, needed.min() - step * 0.999, high)

    @cached_property
    def _displacements(self) -> Array:
        """Round figures from lightship to the deepest draught, and the given ones."""
        deepest = self.shape.solid.level_cuts(self._draughts[-1:]).volume[0] * self.density
        high = min(deepest, self.greatest)
        step = round_step(high - min(self.lightship, high / 2), 50)
        rows = multiples(step, max(self.lightship - step * 0.999, step / 2), min(high + step * 0.999, self.greatest))
        return np.union1d(rows if rows[0] <= self.lightship else [self.lightship, *rows], self.given)

    def _hydrostatics(self, trim: float) -> Sheet:
        draughts, length, pitch = self._draughts, self.ship.length_bp, self._pitch(trim)
        sin, cos = math.sin(pitch), math.cos(pitch)
        offsets = draughts * cos + sin * length / 2
        cuts = self.shape.solid.cut(frames(0 * draughts, np.full(len(draughts), pitch)), offsets)
        afloat = (cuts.volume > 0) & (cuts.area > 1e-9)
        (lcb, _, kb), volume = cuts.centroid.T, np.maximum(cuts.volume, 1e-12)
        columns = [
            draughts,
            kb,
            kb + cuts.inertia_across / volume * cos,
            lcb,
            cuts.along * cos + offsets * sin,
            cuts.area * cos * self.density / 100,
            cuts.inertia_along * cos**3 * self.density / (100 * length),
        ]
        return Sheet(trim, cuts.volume[afloat] * self.density, np.column_stack(columns)[afloat])

    @cached_property
    def _sides(self) -> list[tuple[Solid, Array]]:
        """The hull and her openings for heeling to port, and mirrored for starboard unless that would be the same."""
        solid, openings, flip = self.shape.solid, self.shape.openings, floats([1, -1, 1])
        heels = floats([15, 35, 55, 15, 35, 55])
        axes = frames(np.concatenate([heels, -heels]), np.zeros(12))
        cuts = solid.cut(axes, axes[:, 2, 2] * np.tile(np.repeat([0.5, 1.0], 3), 2) * self.ship.depth)
        port, starboard = cuts.moment.reshape(2, -1, 3)
        if np.abs(port - starboard * flip)[:, 1:].max() < 1e-6 * self.ship.breadth * cuts.volume.max():
            return [(solid, np.concatenate([openings, openings * flip]))]
        return [(solid, openings), (Solid(mesh.mirrored(self.shape.buoyant)), openings * flip)]

    def _heel(self, trim: float) -> _Heeled:
        """The worse of the two sides."""
        try:
            sides = [self._heel_to_port(solid, openings, trim) for solid, openings in self._sides]
        except NoEquilibrium as error:
            mass = error.volume * self.density
            problem = f"the hull finds no equilibrium at {mass:.0f} t, {error.heel:g}° of heel and {trim:g} m of trim"
            raise self.place.error(problem, "Check her shape, and the `trims` and `displacements`.") from None
        return _Heeled(*(np.min([getattr(side, kind) for side in sides], axis=0) for kind in vars(sides[0])))

    def _heel_to_port(self, solid: Solid, openings: Array, trim: float) -> _Heeled:
        floater = Floater(solid, self._displacements / self.density, self._pitch(trim))
        states, limits = [floater.upright], (openings, self.shape.deck_edge)
        dry = [floater.upright.freeboard(points) > 0 for points in limits if len(points)]
        for state in floater.heeling((*HEELS, *_FURTHER_HEELS)):
            states.append(state)
            dry = [was & (state.freeboard(p) > 0) for was, p in zip(dry, filter(len, limits), strict=True)]
            if len(states) > len(HEELS) and not np.any(dry):
                break
        # A hull whose B is off the centre line is taken as ballasted upright.
        kn = np.column_stack([s.kn - states[0].kn * np.cos(np.radians(s.heel)) for s in states[1 : len(HEELS) + 1]])
        flooding, deck_edge = (_immersion_angle(floater, states, points)[:, None] for points in limits)
        return _Heeled(kn, flooding, deck_edge)


def _immersion_angle(floater: Floater, states: Sequence[Afloat], points: Array) -> Array:
    """The least heel at which one of the points reaches the water."""
    angles = np.full(len(floater.volumes), NOT_REACHED)
    if not len(points):
        return angles
    freeboards = floats([state.freeboard(points) for state in states])
    first = np.argmax(freeboards <= 0, axis=0)
    angles[freeboards[0] <= 0] = 0.0
    if (rows := np.flatnonzero(first)).size:
        known = floats(
            [(state.heel, state.pitch, state.offset, h) for state, h in zip(states, freeboards, strict=True)]
        )

        def settled(guess: Array) -> Array:
            state = floater.settle(rows, guess[0], guess[1], guess[2])
            return floats([state.heel, state.pitch, state.offset, state.freeboard(points)])

        angles[rows] = _false_position(settled, known[first[rows] - 1, :, rows].T, known[first[rows], :, rows].T)
    return angles


def _false_position(settled: Callable[[Array], Array], dry: Array, wet: Array) -> Array:
    """The heel of no freeboard, between states given as rows of heel, pitch, offset and freeboard."""
    heel = dry[0]
    for _ in range(50):
        guess = dry + dry[3] / (dry[3] - wet[3]) * (wet - dry)
        if np.abs(guess[0] - heel).max() < 0.004:
            return floats(guess[0])
        found, heel = settled(guess), guess[0]
        dry, wet = np.where(found[3] > 0, found, dry), np.where(found[3] > 0, wet, found)
    return floats(dry[0])  # the last heel that is known to be dry
