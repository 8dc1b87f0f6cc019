"""The statical stability diagram of figure A 7, for many ships' states at once.

Arrays of levers have the shape (states, angles); all others have the shape (states,).
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, bracket, floats, multiples, odd_spline
from manualgen.rules import criteria

STEP = 0.5  # degrees; between points this close the curve is taken as straight, which is true to 0.1 mm


def diagram_angles(heels: tuple[float, ...]) -> Array:
    return multiples(STEP, 0.0, min(heels[-1], 90.0))


def righting_arms(heels: tuple[float, ...], kn: Array, kg: Array) -> Array:
    """GZ at `diagram_angles`, along a smooth curve through KN at `heels`, shape (states, heels)."""
    angles = diagram_angles(heels)
    return floats(kn @ odd_spline(heels, tuple(angles.tolist())) - kg[:, None] * np.sin(np.radians(angles)))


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
        return floats(running[states, index] - low / 2 + fraction * (low + fraction * (high - low) / 2))

    area = np.where(met & (end > heel), np.radians(STEP) * (integral(end) - integral(heel)), 0.0)
    return Residual(np.where(met, heel, np.nan), greatest, end, area)


def _angle_of_greatest(values: Array) -> Array:
    """The top of the parabola through the greatest value and its neighbours."""
    top: Indices = np.argmax(values, axis=1)
    middle = np.clip(top, 1, values.shape[1] - 2)
    before, at, after = (values[np.arange(len(values)), middle + offset] for offset in (-1, 0, 1))
    bend = np.minimum(before - 2 * at + after, -1e-15)
    return floats(STEP * np.where(top == middle, top + (before - after) / (2 * bend), top))


def arm_at_heel_limit(gz: Array, limit: Array) -> Array:
    """The greatest λ₀ whose first crossing with GZ is not beyond `limit`."""
    angles = STEP * np.arange(round(criteria.MAX_HEEL / STEP) + 1)
    index, fraction = bracket(angles, limit)
    low, high = (gz[np.arange(len(gz)), index + offset] for offset in (0, 1))
    at_limit = (low + fraction * (high - low)) / criteria.heeling_arm(1.0, limit)
    before = np.where(angles <= limit[:, None], gz[:, : len(angles)] / criteria.heeling_arm(1.0, angles), 0.0)
    return floats(np.maximum(at_limit, before.max(axis=1)))


def arm_at_area_limit(gz: Array, flooding: Array, ceiling: Array) -> Array:
    """The greatest λ₀, up to `ceiling`, below which the residual area always suffices; negative where it never does.

    With its end held, the area is a convex function of λ₀, and the end only moves outward as λ₀ grows. So Newton's
    method from zero never steps past the first failure, and every iterate is itself a permissible arm.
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
    return arm
