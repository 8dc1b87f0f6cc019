"""The hull's tables from her shape (A 6.2.5 to A 6.2.7). Each trim is worked out when it is first read."""

import copy
import math
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from manualgen.errors import Place
from manualgen.geometry import mesh
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.schema.ship_file import Particulars
from manualgen.schema.units import SEA_WATER
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import Buoyancy, HullTable, TrimTable
from manualgen.stability.free_trim import NoEquilibrium, frames, sink
from manualgen.stability.heeling import Heeled, heel_both_ways

PRINTED_HEELS = (5.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 55.0, 60.0)
_DRAUGHT_STEP, _DEEPEST_DRAUGHT = 0.05, 1.15  # m, and of the summer draught (MSC/Circ.920)
_FULLEST = 0.97  # of the hull's volume; nearer to sinking, a waterplane hardly remains
_WIDEST_TRIM_STEP = 0.01  # of the length, between the sheets that a ship is floated by


def default_trims(length: float) -> tuple[float, ...]:
    """One by the head and three by the stern, in round steps of about 1/150 of the length."""
    steps = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5) if length > 25 else (round_step(length, 150),)
    step = min(steps, key=lambda step: abs(step - length / 150))
    return tuple(round(step * count, 6) for count in range(-3, 2))


def close_trims(trims: Sequence[float], length: float, reach: float) -> tuple[float, ...]:
    """These trims, and enough others to cover in small steps all the range that they serve."""
    widest = _WIDEST_TRIM_STEP * length
    if len(trims) == 1:
        count = math.ceil(2 * reach / widest - 1e-9)
        return tuple((trims[0] + reach * np.arange(-count, count + 1) / count).tolist())
    found = {*trims}
    for low, high in pairwise(trims):
        count = math.ceil((high - low) / widest - 1e-9)
        found.update(np.linspace(low, high, count + 1)[1:-1].tolist())
    return tuple(sorted(found))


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
        self._heeled: dict[float, Callable[[], Heeled]] = {}  # by trim
        self._known: dict[tuple[float, float], tuple[Heeled, int]] = {}  # by displacement and trim

    def table(self, kind: str, reach: float, close: bool = False) -> HullTable:
        """`kind` is "hydrostatics", "kn", "flooding" or "deck_edge". `close` adds trims."""
        trims = close_trims(self.trims, self.ship.length_bp, reach) if close else self.trims

        def sheet(index: int) -> TrimTable:
            trim = trims[index]
            if kind == "hydrostatics":
                return self._hydrostatics(trim)
            return TrimTable(trim, self._displacements, self._sheet(trim).column(kind))

        rows = None if kind == "hydrostatics" else lambda: self._displacements
        return HullTable(kind, trims, cache(sheet), reach, True, self._share_work, rows)

    def cut(self, displacements: Array, trims: Array) -> Buoyancy:
        """The hull in these very states (states,), with nothing interpolated between rows."""
        states = list(zip(displacements.tolist(), trims.tolist(), strict=True))
        for trim in self.trims:
            wanted = displacements[trims == trim]
            if np.isin(self._displacements, wanted).mean() > 0.25:  # the sheet is needed anyway
                self._remember(self._displacements, trim, self._sheet(trim))
        if new := sorted({state for state in states if state not in self._known}):
            masses, new_trims = floats(new).T
            self._remember(masses, new_trims, self._heel_states(masses, new_trims))
        return Heeled.joined([self._known[state] for state in states]).buoyancy()

    def _remember(self, displacements: Array, trims: ArrayLike, heeled: Heeled) -> None:
        each = np.broadcast_to(floats(trims), displacements.shape)
        for index, state in enumerate(zip(displacements.tolist(), each.tolist(), strict=True)):
            self._known.setdefault(state, (heeled, index))

    def _sheet(self, trim: float) -> Heeled:
        return self._heeled.setdefault(trim, cache(partial(self._heel, trim)))()

    def _share_work(self, helper: Executor) -> None:
        """It heels the hull at every other trim."""
        twin = copy.copy(self)  # it is sent in the background, and must not change meanwhile
        twin._heeled = {}
        twin._known = {}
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
        high = min(
            max(deepest, needed.max()) + step * 0.999, max(self.ship.depth, needed.max() + step)
        )
        return multiples(step, needed.min() - step * 0.999, high)

    @cached_property
    def _displacements(self) -> Array:
        """Round figures from lightship to the deepest draught, and the given ones."""
        deepest = self.shape.solid.level_cuts(self._draughts[-1:]).volume[0] * self.density
        high = min(deepest, self.greatest)
        step = round_step(high - min(self.lightship, high / 2), 50)
        rows = multiples(
            step,
            max(self.lightship - step * 0.999, step / 2),
            min(high + step * 0.999, self.greatest),
        )
        return np.union1d(
            rows if rows[0] <= self.lightship else [self.lightship, *rows], self.given
        )

    def _wider_draughts(self, trim: float) -> Array:
        """For a trim that is not printed: enough to cover the displacements of those that are."""
        step = round(float(self._draughts[1] - self._draughts[0]), 9)
        more = min(abs(trim - printed) for printed in self.trims) / 2 + step
        return multiples(step, self._draughts[0] - more, self._draughts[-1] + more)

    def _hydrostatics(self, trim: float) -> TrimTable:
        draughts = self._draughts if trim in self.trims else self._wider_draughts(trim)
        length = self.ship.length_bp
        pitch = self._pitch(trim)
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
        return TrimTable(trim, cuts.volume[afloat] * self.density, np.column_stack(columns)[afloat])

    @cached_property
    def _sides(self) -> list[tuple[Solid, Array]]:
        """The hull and her openings for heeling to port, and mirrored for starboard unless that would be the same."""
        solid, openings, flip = self.shape.solid, self.shape.openings, floats([1, -1, 1])
        heels = floats([15, 35, 55, 15, 35, 55])
        axes = frames(np.concatenate([heels, -heels]), np.zeros(12))
        cuts = solid.cut(
            axes, axes[:, 2, 2] * np.tile(np.repeat([0.5, 1.0], 3), 2) * self.ship.depth
        )
        port, starboard = cuts.moment.reshape(2, -1, 3)
        if (
            np.abs(port - starboard * flip)[:, 1:].max()
            < 1e-6 * self.ship.breadth * cuts.volume.max()
        ):
            return [(solid, np.concatenate([openings, openings * flip]))]
        return [(solid, openings), (Solid(mesh.mirrored(self.shape.buoyant)), openings * flip)]

    def _heel(self, trim: float) -> Heeled:
        return self._heel_states(self._displacements, np.full(len(self._displacements), trim))

    def _heel_states(self, displacements: Array, trims: Array) -> Heeled:
        volumes = displacements / self.density
        pitches = -np.arctan(trims / self.ship.length_bp)
        try:
            return heel_both_ways(self._sides, self.shape.deck_edge, volumes, pitches)
        except NoEquilibrium as error:
            mass = error.volume * self.density
            trim = trims[np.argmin(np.abs(volumes - error.volume))]
            problem = f"the hull finds no equilibrium at {mass:.0f} t, {error.heel:g}° of heel and {trim:g} m of trim"
            raise self.place.error(
                problem, "Check her shape, and the `trims` and `displacements`."
            ) from None
