"""Heels a hull in given states: her KN at every half degree, and her limit angles."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, bracket, floats, multiples, odd_spline
from manualgen.ship.tables import NOT_REACHED, Buoyancy, HullFigures
from manualgen.stability.free_trim import Afloat, FloatingHull, frames

HEELS = (
    2.5,
    5,
    7.5,
    10,
    12,
    13.5,
    15,
    17.5,
    20,
    22.5,
    25,
    27.5,
    30,
    32.5,
    35,
    37.5,
    40,
    42.5,
    45,
    50,
    55,
    60,
)
FINE_HEELS = tuple(multiples(0.5, 0.5, HEELS[-1]).tolist())  # those of the stability diagram
_FURTHER_HEELS = (70.0, 80.0, 90.0)  # only to find limit angles
# m, by angle. Where two fair curves through KN part by more, it may have a knuckle. The residual
# area can end at the top of a flat curve, which a tenth of a millimetre moves; but not past 40°.
_DOUBT = np.where(floats(FINE_HEELS) < 42.5, 0.00003, 0.0005)


@dataclass(frozen=True, eq=False)
class Heeled:
    """The first axis of each array is that of the states."""

    kn_by_side: Array  # (states, 2, FINE_HEELS), to port and to starboard
    flooding: Array  # (states, 1), on the worse side
    deck_edge: Array
    km: Array
    tcb: Array

    @classmethod
    def joined(cls, states: Sequence[tuple["Heeled", int]]) -> "Heeled":
        """Of single states, each given by its index in a batch."""
        names = vars(states[0][0])
        return cls(*(floats([getattr(batch, name)[at] for batch, at in states]) for name in names))

    def column(self, kind: str) -> Array:
        """The values of a table of "kn", "flooding" or "deck_edge"."""
        if kind == "kn":
            return floats(self.kn_by_side.min(axis=1)[:, np.searchsorted(FINE_HEELS, HEELS)])
        return floats(getattr(self, kind))

    def buoyancy(self) -> Buoyancy:
        kn = self.kn_by_side.min(axis=1)
        figures = HullFigures(FINE_HEELS, kn, self.km, self.flooding[:, 0], self.deck_edge[:, 0])
        return Buoyancy(figures, self.tcb, self.kn_by_side[:, 0], self.kn_by_side[:, 1])


def heel_both_ways(
    sides: Sequence[tuple[Solid, Array]],
    deck_edge: Array,
    volumes: Array,
    pitches: Array,
) -> Heeled:
    """`sides` are the hull with her openings and, if she is unsymmetrical, their mirror image."""
    floaters = [FloatingHull(solid, volumes, pitches) for solid, _ in sides]
    found = []
    for floater, (_, openings) in zip(floaters, sides, strict=True):
        found.append(_heel_to_port(floater, openings, deck_edge))
    kn, flooding, immersion = zip(*found, strict=True)
    upright = floaters[0]
    cuts = upright.hull.cut(frames(0 * pitches, pitches), upright.upright.offset)
    return Heeled(
        kn_by_side=np.stack([kn[0], kn[-1]], axis=1),
        flooding=np.min(flooding, axis=0)[:, None],
        deck_edge=np.min(immersion, axis=0)[:, None],
        km=upright.gravity[:, 2] + cuts.inertia_across / volumes * np.cos(pitches),
        tcb=upright.gravity[:, 1] if len(sides) > 1 else np.zeros(len(volumes)),
    )


def _heel_to_port(
    floater: FloatingHull,
    openings: Array,
    deck_edge: Array,
) -> tuple[Array, Array, Array]:
    """KN at FINE_HEELS, and the angles of flooding and of deck-edge immersion."""
    states = [floater.upright]
    limits = [points for points in (openings, deck_edge) if len(points)]
    dry = [floater.upright.freeboard(points) > 0 for points in limits]
    for state in floater.heeling((*HEELS, *_FURTHER_HEELS)):
        states.append(state)
        dry = [was & (state.freeboard(points) > 0) for was, points in zip(dry, limits, strict=True)]
        if len(states) > len(HEELS) and not np.any(dry):
            break
    kn = _fine_kn(floater, states[: len(HEELS) + 1])
    flooding = _immersion_angle(floater, states, openings)
    return kn, flooding, _immersion_angle(floater, states, deck_edge)


def _fine_kn(floater: FloatingHull, states: Sequence[Afloat]) -> Array:
    """KN between the states, which are upright and at HEELS.

    The curve bends sharply where the deck edge goes under or the bilge comes out, and a spline
    swings about it there. Such a place shows in that the spline has not the hull's own slopes,
    and there the hull is floated at every angle.
    """

    def joined(name: str) -> Array:
        values = np.column_stack([getattr(state, name) for state in states])
        rates = np.column_stack([getattr(state, f"{name}_rate") for state in states])
        return _hermite(values, rates)

    # A hull whose B is off the centre line is taken as ballasted upright (A 7.3).
    ballasted = states[0].kn[:, None] * np.cos(np.radians(FINE_HEELS))
    kn = joined("kn") - ballasted
    at_knots = np.searchsorted(FINE_HEELS, HEELS)
    doubt = np.abs(kn - kn[:, at_knots] @ odd_spline(HEELS, FINE_HEELS))
    by_span = np.maximum.reduceat(doubt, np.append(0, at_knots[:-1] + 1), axis=1)
    doubtful = by_span[:, np.searchsorted(HEELS, FINE_HEELS)] > _DOUBT
    doubtful[:, at_knots] = False
    rows, columns = np.nonzero(doubtful)
    if len(rows):
        heels = floats(FINE_HEELS)[columns]
        exact = floater.settle(rows, heels, joined("pitch")[doubtful], joined("offset")[doubtful])
        kn[doubtful] = exact.kn - ballasted[doubtful]
    return floats(kn)


def _hermite(values: Array, rates: Array) -> Array:
    """At FINE_HEELS, the cubics that have these values and slopes upright and at HEELS."""
    knots = floats([0.0, *HEELS])
    span, t = bracket(knots, FINE_HEELS)
    width = np.diff(knots)[span]
    rise = values[:, span + 1] - values[:, span]
    bow = (1 - t) * (rates[:, span] * width - rise) - t * (rates[:, span + 1] * width - rise)
    return floats(values[:, span] + t * rise + t * (1 - t) * bow)


def _immersion_angle(floater: FloatingHull, states: Sequence[Afloat], points: Array) -> Array:
    """The least heel at which one of the points reaches the water."""
    angles = np.full(len(floater.volumes), NOT_REACHED)
    if not len(points):
        return angles
    freeboards = floats([state.freeboard(points) for state in states])
    first = np.argmax(freeboards <= 0, axis=0)
    angles[freeboards[0] <= 0] = 0.0
    if (rows := np.flatnonzero(first)).size:
        known = floats(
            [
                (state.heel, state.pitch, state.offset, h)
                for state, h in zip(states, freeboards, strict=True)
            ]
        )

        def settled(guess: Array) -> Array:
            state = floater.settle(rows, guess[0], guess[1], guess[2])
            return floats([state.heel, state.pitch, state.offset, state.freeboard(points)])

        angles[rows] = _false_position(
            settled, known[first[rows] - 1, :, rows].T, known[first[rows], :, rows].T
        )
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
