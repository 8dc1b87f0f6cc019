"""The hull's tables from her shape (A 6.2.5 to A 6.2.7).

Each trim is worked out when it is first read. Trim is positive by the head.
"""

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
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.shapes import HullShape
from manualgen.ship.tables import Buoyancy, HullTable, TrimTable
from manualgen.stability.free_trim import NoEquilibrium, frames, sink
from manualgen.stability.heeling import Heeled, heel_both_ways

PRINTED_HEELS = (5.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 55.0, 60.0)
_DRAUGHT_STEP = 0.05  # m (MSC/Circ.920)
_DEEPEST_DRAUGHT = 1.15  # of the summer draught (MSC/Circ.920)
_FULLEST = 0.97  # of the hull's volume; nearer to sinking, a waterplane hardly remains
_FULLEST_AT_MARK = 0.99  # the same, for a ship whose deepest load line needs more
_MANY_STATES = 300  # half of so many is worth waiting for another process
_WIDEST_TRIM_STEP = 0.01  # of the length, between the trim tables that a ship is floated by
# A range that is widened by this much of a step takes in the next round row, unless it ends on one.
_NEARLY_A_STEP = 0.999
_MIRROR = floats([1, -1, 1])  # a point times this is its image in the centre plane


def default_trims(length: float) -> tuple[float, ...]:
    """Level keel, one trim by the head and three by the stern.

    They go in round steps of about 1/150 of the length.
    """
    if length > 25:
        round_steps = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5)
        step = min(round_steps, key=lambda candidate: abs(candidate - length / 150))
    else:
        step = round_step(length, 150)
    return tuple(round(step * count, 6) for count in range(-3, 2))


def close_trims(trims: Sequence[float], length: float, reach: float) -> tuple[float, ...]:
    """These trims, and enough others to cover in small steps all the range that they serve.

    A single trim serves those within `reach` of it.
    """
    widest_step = _WIDEST_TRIM_STEP * length
    if len(trims) == 1:
        count = math.ceil(2 * reach / widest_step - 1e-9)
        return tuple((trims[0] + reach * np.arange(-count, count + 1) / count).tolist())
    all_trims = set(trims)
    for low, high in pairwise(trims):
        count = math.ceil((high - low) / widest_step - 1e-9)
        all_trims.update(np.linspace(low, high, count + 1)[1:-1].tolist())
    return tuple(sorted(all_trims))


def is_symmetrical(solid: Solid, ship: Particulars) -> bool:
    """Whether the hull's moments are alike to either side, at three heels and two draughts."""
    heels = floats([15, 35, 55, 15, 35, 55])
    fractions_of_depth = floats([0.5, 0.5, 0.5, 1.0, 1.0, 1.0])
    axes = frames(np.concatenate([heels, -heels]), np.zeros(12))
    offsets = axes[:, 2, 2] * np.tile(fractions_of_depth, 2) * ship.depth
    cuts = solid.cut(axes, offsets)
    port, starboard = cuts.moment.reshape(2, -1, 3)
    difference = np.abs(port - starboard * _MIRROR)[:, 1:].max()
    return bool(difference < 1e-6 * ship.breadth * cuts.volume.max())


class HullTabulator:
    """Works out the tables of one hull, and keeps what it has worked out."""

    def __init__(
        self,
        shape: HullShape,
        ship: Particulars,
        lightship: float,
        trims: Sequence[float],
        displacements: Sequence[float],
        place: Place,
        deepest_mark: float = 0.0,
    ) -> None:
        """The tables will have rows for `displacements`, and reach the draught `deepest_mark`."""
        self.shape = shape
        self.ship = ship
        self.lightship = lightship
        self.trims = tuple(sorted(trims))
        self.given_displacements = floats(displacements)
        self.place = place
        self.deepest_mark = deepest_mark
        # This is the displacement of each cubic metre of the moulded shape, with its shell.
        self.density = SEA_WATER * shape.shell_factor
        # This is the greatest displacement that a table may reach.
        self.greatest = _FULLEST * shape.solid.volume * self.density
        # For each trim, this holds a function that gives the hull heeled at every row of the table.
        self._heeled_by_trim: dict[float, Callable[[], Heeled]] = {}
        # For each displacement and trim, this holds a batch that has the state, and its index.
        self._known_states: dict[tuple[float, float], tuple[Heeled, int]] = {}
        self._helper: Executor | None = None

    def table(self, kind: str, reach: float, close: bool = False) -> HullTable:
        """The table of "hydrostatics", "kn", "flooding" or "deck_edge".

        `reach` is how far from its trim a table that has only one may be read. `close` adds trims.
        """
        trims = close_trims(self.trims, self.ship.length_bp, reach) if close else self.trims

        def trim_table(index: int) -> TrimTable:
            trim = trims[index]
            if kind == "hydrostatics":
                return self._hydrostatics(trim)
            return TrimTable(trim, self._displacements, self._heeled_at(trim).column(kind))

        # The hydrostatics go by draught, so their displacements differ from trim to trim.
        rows = None if kind == "hydrostatics" else lambda: self._displacements
        return HullTable(
            kind,
            trims,
            cache(trim_table),
            reach,
            computed=True,
            share_work=self._share_work,
            rows=rows,
        )

    def cut(self, displacements: Array, trims: Array) -> Buoyancy:
        """The hull in these very states (states,), with nothing interpolated between rows."""
        states = list(zip(displacements.tolist(), trims.tolist(), strict=True))
        for trim in self.trims:
            # The whole trim table is needed anyway, so it is used if it has many of the states.
            wanted = displacements[trims == trim]
            if np.isin(self._displacements, wanted).mean() > 0.25:
                self._remember(self._displacements, trim, self._heeled_at(trim))
        new_states = sorted({state for state in states if state not in self._known_states})
        if new_states:
            self._learn(*floats(new_states).T)
        return Heeled.joined([self._known_states[state] for state in states]).buoyancy()

    def _learn(self, displacements: Array, trims: Array) -> None:
        """Heel the hull in these states (states,), and keep them."""
        if len(displacements) < _MANY_STATES:
            self._remember(displacements, trims, self._heel_states(displacements, trims))
            return
        # They are halved even without a helper, since a batch has a say in its last digits.
        own = displacements[::2], trims[::2]
        other = displacements[1::2], trims[1::2]
        pending = self._helper and self._helper.submit(self._snapshot()._heel_states, *other)
        self._remember(*own, self._heel_states(*own))
        self._remember(*other, pending.result() if pending else self._heel_states(*other))

    def _remember(self, displacements: Array, trims: ArrayLike, heeled: Heeled) -> None:
        """Keep the states of a batch, which has these displacements (states,) and trims."""
        trim_of_each = np.broadcast_to(floats(trims), displacements.shape)
        states = zip(displacements.tolist(), trim_of_each.tolist(), strict=True)
        for index, state in enumerate(states):
            self._known_states.setdefault(state, (heeled, index))

    def _heeled_at(self, trim: float) -> Heeled:
        """The hull heeled at every row of this trim's table, which is worked out only once."""
        heeled = self._heeled_by_trim.setdefault(trim, cache(partial(self._heel, trim)))
        return heeled()

    def _share_work(self, helper: Executor) -> None:
        """Have another process heel the hull at somewhat more than half of the trims.

        This process keeps the smaller share, since it has the holds to work out meanwhile. Later,
        the other takes half of each large batch of states.
        """
        self._helper = helper
        snapshot = self._snapshot()
        own_count = max(len(self.trims) - 2, 0) // 2
        for trim in self.trims[own_count:]:
            self._heeled_by_trim[trim] = helper.submit(snapshot._heel, trim).result

    def _snapshot(self) -> "HullTabulator":
        """A copy for another process. It is sent in the background, so it must not change."""
        snapshot = copy.copy(self)
        snapshot._heeled_by_trim = {}
        snapshot._known_states = {}
        snapshot._helper = None
        return snapshot

    def _pitch(self, trim: float) -> float:
        """The angle of this trim in radians, positive with the bow up."""
        return -math.atan(trim / self.ship.length_bp)

    @cached_property
    def _at_deepest_mark(self) -> float:
        """The most that she displaces at her deepest mark, at level keel or at any of the trims."""
        pitches = floats([0.0, *(self._pitch(trim) for trim in self.trims)])
        offsets = self.deepest_mark * np.cos(pitches) + np.sin(pitches) * self.ship.length_bp / 2
        solid = self.shape.solid
        volume = solid.cut(frames(0 * pitches, pitches), offsets).volume.max()
        return float(min(volume, _FULLEST_AT_MARK * solid.volume) * self.density)

    @cached_property
    def _draughts(self) -> Array:
        """The draughts (rows,) of the hydrostatic table.

        They run from lightship to 115% of the summer draught or to the deck, and as far as the
        given displacements and the deepest mark need.
        """
        # Float her at the least and the greatest displacement, at each trim.
        displacements = [self.lightship, *self.given_displacements]
        extremes = floats([min(displacements), max(*displacements, self._at_deepest_mark)])
        pitches = np.repeat([self._pitch(trim) for trim in self.trims], 2)
        volumes = np.tile(extremes / self.density, len(self.trims))
        offsets, _ = sink(self.shape.solid, frames(0 * pitches, pitches), volumes)
        needed = offsets / np.cos(pitches) - np.tan(pitches) * self.ship.length_bp / 2

        deepest = min(_DEEPEST_DRAUGHT * self.ship.summer_draught, self.ship.depth)
        step = min(_DRAUGHT_STEP, round_step(deepest, 40))
        low = needed.min() - step * _NEARLY_A_STEP
        high = max(deepest, needed.max()) + step * _NEARLY_A_STEP
        # The rows pass the deck only if one of those displacements needs them to.
        ceiling = max(self.ship.depth, needed.max() + step)
        return multiples(step, low, min(high, ceiling))

    @cached_property
    def _displacements(self) -> Array:
        """The displacements (rows,) of the cross curves and the limit angles.

        They are round figures from lightship to the deepest draught, and the given ones. Where
        no round figure is left between the deepest mark and sinking, the last is at that mark.
        """
        at_deepest = self.shape.solid.level_cuts(self._draughts[-1:]).volume[0] * self.density
        heaviest = min(at_deepest, self.greatest)
        step = round_step(heaviest - min(self.lightship, heaviest / 2), 50)
        low = max(self.lightship - step * _NEARLY_A_STEP, step / 2)
        high = min(heaviest + step * _NEARLY_A_STEP, self.greatest)
        rows = multiples(step, low, high)
        if rows[0] > self.lightship:
            rows = np.append(self.lightship, rows)
        if rows[-1] < self._at_deepest_mark:
            fine_step = step / 100
            last = math.ceil(self._at_deepest_mark / fine_step) * fine_step
            rows = np.append(rows, round(last, 9))
        return np.union1d(rows, self.given_displacements)

    def _wider_draughts(self, trim: float) -> Array:
        """The draughts (rows,) for a trim that is not printed.

        They are enough to cover the displacements of the trims that are.
        """
        step = round(float(self._draughts[1] - self._draughts[0]), 9)
        margin = min(abs(trim - printed) for printed in self.trims) / 2 + step
        return multiples(step, self._draughts[0] - margin, self._draughts[-1] + margin)

    def _hydrostatics(self, trim: float) -> TrimTable:
        """The hydrostatics at one trim, at each draught whose waterplane meets the hull."""
        draughts = self._draughts if trim in self.trims else self._wider_draughts(trim)
        length = self.ship.length_bp
        pitch = self._pitch(trim)
        sin_pitch = math.sin(pitch)
        cos_pitch = math.cos(pitch)
        offsets = draughts * cos_pitch + sin_pitch * length / 2
        cuts = self.shape.solid.cut(frames(0 * draughts, np.full(len(draughts), pitch)), offsets)

        lcb, _, kb = cuts.centroid.T
        km = kb + cuts.inertia_across / np.maximum(cuts.volume, 1e-12) * cos_pitch
        lcf = cuts.along * cos_pitch + offsets * sin_pitch
        tpc = cuts.area * cos_pitch * self.density / 100
        # MCT takes the longitudinal GM as BM, since the table does not know KG.
        mct = cuts.inertia_along * cos_pitch**3 * self.density / (100 * length)
        rows = np.column_stack([draughts, kb, km, lcb, lcf, tpc, mct])
        afloat = (cuts.volume > 0) & (cuts.area > 1e-9)
        return TrimTable(trim, cuts.volume[afloat] * self.density, rows[afloat])

    @cached_property
    def _sides(self) -> list[tuple[Solid, Array]]:
        """The hull and her openings (n, 3) for heeling to port, and mirrored for starboard.

        A symmetrical hull is heeled only to port, with her openings on both sides.
        """
        solid = self.shape.solid
        openings = self.shape.openings
        if is_symmetrical(solid, self.ship):
            return [(solid, np.concatenate([openings, openings * _MIRROR]))]
        mirror_image = Solid(mesh.mirrored(self.shape.buoyant))
        return [(solid, openings), (mirror_image, openings * _MIRROR)]

    def _heel(self, trim: float) -> Heeled:
        """Heel the hull at every row of this trim's table."""
        return self._heel_states(self._displacements, np.full(len(self._displacements), trim))

    def _heel_states(self, displacements: Array, trims: Array) -> Heeled:
        """Heel the hull in these states (states,), or refuse her if she finds no equilibrium."""
        volumes = displacements / self.density
        pitches = -np.arctan(trims / self.ship.length_bp)
        try:
            return heel_both_ways(self._sides, self.shape.deck_edge, volumes, pitches)
        except NoEquilibrium as error:
            displacement = error.volume * self.density
            trim = trims[np.argmin(np.abs(volumes - error.volume))]
            problem = (
                f"the hull finds no equilibrium at {displacement:.0f} t,"
                f" {error.heel:g}° of heel and {trim:g} m of trim"
            )
            remedy = "Check her shape, and the `trims` and `displacements`."
            raise self.place.error(problem, remedy) from None
