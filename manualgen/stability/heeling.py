"""Heels a hull in given states: her KN at every half degree, and her limit angles."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, bracket, floats, multiples, odd_spline
from manualgen.ship.tables import NOT_REACHED, Buoyancy, HullFigures
from manualgen.stability.free_trim import Afloat, FloatingHull, frames

# The heels at which the hull is always floated. They include 12° and 40° (A 6.2.7).
HEELS = (
    2.5, 5, 7.5, 10, 12, 13.5, 15, 17.5, 20, 22.5, 25,
    27.5, 30, 32.5, 35, 37.5, 40, 42.5, 45, 50, 55, 60,
)  # fmt: skip
FINE_HEELS = tuple(multiples(0.5, 0.5, HEELS[-1]).tolist())  # those of the stability diagram
_FURTHER_HEELS = (70.0, 80.0, 90.0)  # only to find limit angles
# Where two fair curves through KN part by more than this, in metres at each of FINE_HEELS, it may
# have a knuckle. The residual area can end at the top of a flat curve, which a tenth of a
# millimetre moves; but it cannot end past 40°.
_KN_TOLERANCE = np.where(floats(FINE_HEELS) < 42.5, 0.00003, 0.0005)
_ANGLE_TOLERANCE = 0.004  # degrees, of a limit angle


@dataclass(frozen=True, eq=False)
class Heeled:
    """What heeling a hull gives. The first axis of each array is that of the states."""

    kn_by_side: Array  # (states, 2, FINE_HEELS), to port and to starboard
    flooding: Array  # (states, 1), on the worse side
    deck_edge: Array  # (states, 1), on the worse side
    km: Array  # (states,)
    tcb: Array  # (states,), upright
    first_opening: Array  # (states,), the index of the point that sets the angle of flooding

    @classmethod
    def joined(cls, states: Sequence[tuple["Heeled", int]]) -> "Heeled":
        """One batch made of single states, each given as a batch and its index in that batch."""
        first_batch, _ = states[0]
        fields = {}
        for name in vars(first_batch):
            fields[name] = floats([getattr(batch, name)[index] for batch, index in states])
        return cls(**fields)

    def column(self, kind: str) -> Array:
        """The values of a table of "kn" (states, HEELS), "flooding" or "deck_edge" (states, 1)."""
        if kind == "kn":
            lesser_kn = self.kn_by_side.min(axis=1)
            return floats(lesser_kn[:, np.searchsorted(FINE_HEELS, HEELS)])
        return floats(getattr(self, kind))

    def buoyancy(self) -> Buoyancy:
        """The same figures in the form that a condition reads. The lesser KN counts."""
        kn = self.kn_by_side.min(axis=1)
        figures = HullFigures(FINE_HEELS, kn, self.km, self.flooding[:, 0], self.deck_edge[:, 0])
        to_port, to_starboard = self.kn_by_side.swapaxes(0, 1)
        return Buoyancy(figures, self.tcb, to_port, to_starboard, self.first_opening)


def heel_both_ways(
    sides: Sequence[tuple[Solid, Array]],
    deck_edge: Array,
    volumes: Array,
    pitches: Array,
) -> Heeled:
    """Heel the hull to port and to starboard at these volumes and pitches (states,), in radians.

    `sides` are the hull with her openings (n, 3) and, if she is unsymmetrical, their mirror image.
    `deck_edge` holds points (n, 3) too.
    """
    hulls = [FloatingHull(solid, volumes, pitches) for solid, _ in sides]
    by_side = []
    for hull, (_, openings) in zip(hulls, sides, strict=True):
        by_side.append(_heel_to_port(hull, openings, deck_edge))
    kn, flooding_angles, deck_edge_angles, first_openings = zip(*by_side, strict=True)

    unmirrored = hulls[0]
    waterplanes = unmirrored.hull.cut(frames(0 * pitches, pitches), unmirrored.upright.offset)
    # G was placed at the upright B.
    _, tcb, kb = unmirrored.centre_of_gravity.T
    return Heeled(
        kn_by_side=np.stack([kn[0], kn[-1]], axis=1),
        flooding=np.min(flooding_angles, axis=0)[:, None],
        deck_edge=np.min(deck_edge_angles, axis=0)[:, None],
        km=kb + waterplanes.inertia_across / volumes * np.cos(pitches),
        tcb=tcb if len(sides) > 1 else np.zeros(len(volumes)),
        first_opening=np.choose(np.argmin(flooding_angles, axis=0), first_openings),
    )


def _heel_to_port(
    hull: FloatingHull,
    openings: Array,
    deck_edge: Array,
) -> tuple[Array, Array, Array, Array]:
    """KN (states, FINE_HEELS), and the angles (states,) of flooding and of deck-edge immersion.

    The last array (states,) has the index of the opening that floods first.
    """
    by_heel = [hull.upright]
    point_sets = [points for points in (openings, deck_edge) if len(points)]
    still_dry = [hull.upright.freeboard(points) > 0 for points in point_sets]
    for afloat in hull.heeling((*HEELS, *_FURTHER_HEELS)):
        by_heel.append(afloat)
        for dry, points in zip(still_dry, point_sets, strict=True):
            dry &= afloat.freeboard(points) > 0
        # The further heels are needed only while some limit angle has not been reached.
        if len(by_heel) > len(HEELS) and not np.any(still_dry):
            break
    kn = _fine_kn(hull, by_heel[: len(HEELS) + 1])
    flooding_angle, first_opening = _immersion(hull, by_heel, openings)
    deck_edge_angle, _ = _immersion(hull, by_heel, deck_edge)
    return kn, flooding_angle, deck_edge_angle, first_opening


def _fine_kn(hull: FloatingHull, by_heel: Sequence[Afloat]) -> Array:
    """KN (states, FINE_HEELS), from the hull upright and at HEELS.

    The curve bends sharply where the deck edge goes under or the bilge comes out, and a spline
    swings about it there. Such a place shows in that the spline has not the hull's own slopes,
    and there the hull is floated at every angle.
    """

    def interpolated(name: str) -> Array:
        values = np.column_stack([getattr(afloat, name) for afloat in by_heel])
        rates = np.column_stack([getattr(afloat, f"{name}_rate") for afloat in by_heel])
        return _hermite(values, rates)

    # A hull whose B is off the centre line is taken as ballasted upright (A 7.3).
    ballast_lever = by_heel[0].kn[:, None] * np.cos(np.radians(FINE_HEELS))
    kn = interpolated("kn") - ballast_lever

    at_knots = np.searchsorted(FINE_HEELS, HEELS)
    spline = kn[:, at_knots] @ odd_spline(HEELS, FINE_HEELS)
    span_starts = np.append(0, at_knots[:-1] + 1)
    difference_by_span = np.maximum.reduceat(np.abs(kn - spline), span_starts, axis=1)
    doubtful = difference_by_span[:, np.searchsorted(HEELS, FINE_HEELS)] > _KN_TOLERANCE
    doubtful[:, at_knots] = False
    states, columns = np.nonzero(doubtful)
    if len(states):
        heels = floats(FINE_HEELS)[columns]
        pitches = interpolated("pitch")[doubtful]
        offsets = interpolated("offset")[doubtful]
        exact = hull.settle(states, heels, pitches, offsets)
        kn[doubtful] = exact.kn - ballast_lever[doubtful]
    return floats(kn)


def _hermite(values: Array, rates: Array) -> Array:
    """The cubics that have these values and slopes (states, 1 + HEELS), upright and at HEELS.

    The result has the shape (states, FINE_HEELS).
    """
    knots = floats([0.0, *HEELS])
    span, t = bracket(knots, FINE_HEELS)
    width = np.diff(knots)[span]
    rise = values[:, span + 1] - values[:, span]
    bend = (1 - t) * (rates[:, span] * width - rise) - t * (rates[:, span + 1] * width - rise)
    return floats(values[:, span] + t * rise + t * (1 - t) * bend)


def _immersion(hull: FloatingHull, by_heel: Sequence[Afloat], points: Array) -> tuple[Array, Array]:
    """The least heel (states,) at which one of the points (n, 3) reaches the water, and its index.

    The index means nothing where no point does.
    """
    angles = np.full(len(hull.volumes), NOT_REACHED)
    if not len(points):
        return angles, np.zeros_like(angles)

    def lowest_point(heel: Array, pitch: Array) -> Array:
        return floats(np.argmin(frames(heel, pitch)[:, 2] @ points.T, axis=1))

    first_points = lowest_point(by_heel[0].heel, by_heel[0].pitch)
    freeboards = floats([afloat.freeboard(points) for afloat in by_heel])
    angles[freeboards[0] <= 0] = 0.0

    # This is 0 both for a state that is wet upright and for one that is never wet.
    first_wet = np.argmax(freeboards <= 0, axis=0)
    states = np.flatnonzero(first_wet)
    if not states.size:
        return angles, first_points

    def settled(guess: Array) -> Array:
        heel, pitch, offset, _ = guess
        afloat = hull.settle(states, heel, pitch, offset)
        return floats([afloat.heel, afloat.pitch, afloat.offset, afloat.freeboard(points)])

    rows = []
    for afloat, freeboard in zip(by_heel, freeboards, strict=True):
        rows.append((afloat.heel, afloat.pitch, afloat.offset, freeboard))
    known = floats(rows)  # (heels, 4, states)
    dry = known[first_wet[states] - 1, :, states].T
    wet = known[first_wet[states], :, states].T
    heel, pitch, _, _ = _false_position(settled, dry, wet)
    angles[states] = heel
    first_points[states] = lowest_point(heel, pitch)
    return angles, first_points


def _false_position(settled: Callable[[Array], Array], dry: Array, wet: Array) -> Array:
    """The position of no freeboard, between a dry and a wet position of the hull.

    A position has the shape (4, states), with rows of heel, pitch, offset and freeboard. `settled`
    turns a guess at a position into the equilibrium at its heel.
    """
    heel = dry[0]
    for _ in range(50):
        guess = dry + dry[3] / (dry[3] - wet[3]) * (wet - dry)
        if np.abs(guess[0] - heel).max() < _ANGLE_TOLERANCE:
            return floats(guess)
        heel = guess[0]
        position = settled(guess)
        is_dry = position[3] > 0
        dry = np.where(is_dry, position, dry)
        wet = np.where(is_dry, wet, position)
    # The last heel that is known to be dry is on the safe side.
    return dry
