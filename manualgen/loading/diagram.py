"""The statical stability diagram of figure A 7, for many ships' states at once.

Arrays of levers have the shape (states, angles); all others have the shape (states,).
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, bracket, floats, multiples, odd_spline
from manualgen.rules.grain import criteria

STEP = 0.5  # degrees; between points this close the curve is taken as straight, which is true to 0.1 mm


def diagram_angles(heels: tuple[float, ...]) -> Array:
    return multiples(STEP, 0.0, min(heels[-1], 90.0))


def righting_arms(heels: tuple[float, ...], kn: Array, kg: Array) -> Array:
    """GZ at `diagram_angles`, along a smooth curve through KN at `heels`, shape (states, heels)."""
    return less_weight(fair_curves(heels, kn), kg)


def fair_curves(heels: tuple[float, ...], kn: Array) -> Array:
    """KN at `diagram_angles`."""
    angles = tuple(diagram_angles(heels).tolist())
    if heels == angles[1:]:
        return np.column_stack([np.zeros(len(kn)), kn])
    return floats(kn @ odd_spline(heels, angles))


def less_weight(kn: Array, kg: Array) -> Array:
    """GZ from KN at the angles of the diagram."""
    return floats(kn - kg[:, None] * np.sin(np.radians(STEP * np.arange(kn.shape[1]))))


@dataclass(frozen=True, eq=False)
class Residual:
    """`heel` is NaN, and `area` zero, where the heeling arm is nowhere met."""

    heel: Array
    greatest_difference: Array  # the angle of it
    end: Array
    area: Array


def residual(gz: Array, upright_arm: Array, flooding: Array) -> Residual:
    """The angle of heel, and the area between the curves from there to the limit of A 7.1.2."""
    angles, states = STEP * np.arange(gz.shape[1]), np.arange(len(gz))
    difference = gz - criteria.heeling_arm(upright_arm[:, None], angles)
    first = np.maximum(np.argmax(difference > 1e-12, axis=1), 1)
    below, above = difference[states, first - 1], difference[states, first]
    met = above > 1e-12
    heel = angles[first - 1] + STEP * np.clip(-below / np.where(met, above - below, 1.0), 0.0, 1.0)
    greatest = _angle_of_greatest(difference)
    end = criteria.area_limit(greatest, flooding)
    running = np.cumsum(difference, axis=1)

    def integral(upto: Array) -> Array:
        index, fraction = bracket(angles, upto)
        low, high = difference[states, index], difference[states, index + 1]
        return floats(
            running[states, index] - low / 2 + fraction * (low + fraction * (high - low) / 2)
        )

    area = np.where(met & (end > heel), np.radians(STEP) * (integral(end) - integral(heel)), 0.0)
    return Residual(np.where(met, heel, np.nan), greatest, end, area)


def _angle_of_greatest(values: Array) -> Array:
    """The top of a parabola or of a cubic about the greatest value, whichever comes sooner.

    Either may overshoot beside a knuckle, and 0.05° at the end of the area is worth a millimetre
    of arm.
    """
    top: Indices = np.argmax(values, axis=1)
    last = values.shape[1] - 1
    near = np.clip(top[:, None] + np.arange(-2, 3), 0, last)
    first, before, at, after, final = np.take_along_axis(values, near, axis=1).T
    slope = (after - before) / 2
    bend = np.minimum(before - 2 * at + after, -1e-15)
    skew = np.where((top >= 2) & (top <= last - 2), (final - first) / 2 - 2 * slope, 0.0)
    shift = -slope / bend
    shift += np.clip(skew * (1 - 3 * shift**2) / (6 * bend), -0.25, 0.0)
    return floats(STEP * np.where((top > 0) & (top < last), top + shift, top))


def arm_at_heel_limit(gz: Array, limit: Array) -> Array:
    """The greatest λ₀ whose first crossing with GZ is not beyond `limit`."""
    angles = STEP * np.arange(round(criteria.MAX_HEEL / STEP) + 1)
    index, fraction = bracket(angles, limit)
    low, high = (gz[np.arange(len(gz)), index + offset] for offset in (0, 1))
    at_limit = (low + fraction * (high - low)) / criteria.heeling_arm(1.0, limit)
    before = np.where(
        angles <= limit[:, None], gz[:, : len(angles)] / criteria.heeling_arm(1.0, angles), 0.0
    )
    return floats(np.maximum(at_limit, before.max(axis=1)))


def arm_at_area_limit(gz: Array, flooding: Array, ceiling: Array) -> Array:
    """The greatest λ₀, up to `ceiling`, below which the residual area always suffices; negative where it never does.

    With its end held, the area is a convex function of λ₀, and the end only moves outward as λ₀ grows. So Newton's
    method from zero never steps past the first failure, and every iterate is itself a permissible arm.
    That fails only if the end leaps across a trough below the heeling arm, so a curve that has a
    trough is checked afterwards.
    """
    arm, active = np.zeros(len(gz)), np.arange(len(gz))
    for iteration in range(60):
        found = residual(gz[active], arm[active], flooding[active])
        spare = found.area - criteria.MIN_RESIDUAL_AREA
        if iteration == 0:
            arm[:] = np.minimum(spare, 0.0) / np.radians(30)  # about the arm that is lacking
        heel = np.nan_to_num(found.heel)
        loss = np.radians(found.end - heel) * criteria.heeling_arm(1.0, (found.end + heel) / 2)
        step = np.maximum(spare, 0.0) / np.maximum(loss, 1e-9) * (1 - 1e-9)
        arm[active] = np.minimum(arm[active] + step, ceiling[active])
        active = active[(step > 1e-8) & (arm[active] < ceiling[active])]
        if not active.size:
            break
    falls = gz[:, 1:] < gz[:, :-1]
    troughs = np.flatnonzero((falls[:, :-1] & ~falls[:, 1:]).any(axis=1) & (arm > 0))
    if troughs.size:
        arm[troughs] = _last_that_passes(gz[troughs], flooding[troughs], arm[troughs])
    return arm


def _last_that_passes(gz: Array, flooding: Array, arm: Array) -> Array:
    """`arm`, or where the area fails with it, the arm at which that begins."""
    least = criteria.MIN_RESIDUAL_AREA - 1e-9
    failing = np.flatnonzero(residual(gz, arm, flooding).area < least)
    low = np.zeros(len(failing))
    high = arm[failing]
    for _ in range(24 if failing.size else 0):
        middle = (low + high) / 2
        passes = residual(gz[failing], middle, flooding[failing]).area >= least
        low = np.where(passes, middle, low)
        high = np.where(passes, high, middle)
    found = arm.copy()
    found[failing] = low
    return found
