"""The statical stability diagram of figure A 7, for many ships' states at once.

Arrays of levers have the shape (states, angles); all others have the shape (states,).
"""

from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array, Indices, bracket, floats, multiples, odd_spline
from manualgen.rules.grain import criteria

# The spacing of the diagram, in degrees. Between points this close the curve is taken as straight,
# which is true to 0.1 mm.
STEP = 0.5
# Newton's method ends with a step of arm this small, in metres. About its square is then left.
_LAST_STEP = 1e-6


def diagram_angles(heels: tuple[float, ...]) -> Array:
    """Every STEP from upright to the last tabulated heel, and no further than 90°."""
    return multiples(STEP, 0.0, min(heels[-1], 90.0))


def righting_arms(heels: tuple[float, ...], kn: Array, kg: Array) -> Array:
    """GZ at `diagram_angles`, along a smooth curve through KN at `heels`.

    `kn` has the shape (states, heels).
    """
    return less_weight(fair_curves(heels, kn), kg)


def fair_curves(heels: tuple[float, ...], kn: Array) -> Array:
    """KN at `diagram_angles`, from KN at `heels` with the shape (states, heels)."""
    angles = tuple(diagram_angles(heels).tolist())
    if heels == angles[1:]:
        return np.column_stack([np.zeros(len(kn)), kn])
    return floats(kn @ odd_spline(heels, angles))


def less_weight(kn: Array, kg: Array) -> Array:
    """GZ from KN at the angles of the diagram."""
    angles = STEP * np.arange(kn.shape[1])
    return floats(kn - kg[:, None] * np.sin(np.radians(angles)))


@dataclass(frozen=True, eq=False)
class Residual:
    """`heel` is NaN, and `area` zero, where the heeling arm is nowhere met."""

    heel: Array
    greatest_difference: Array  # the angle of it
    end: Array  # the angle at which the area ends
    area: Array  # m·rad


def residual(gz: Array, upright_arm: Array, flooding: Array) -> Residual:
    """The angle of heel, and the area between the curves from there to the limit of A 7.1.2."""
    angles = STEP * np.arange(gz.shape[1])
    states = np.arange(len(gz))
    difference = gz - criteria.heeling_arm(upright_arm[:, None], angles)

    # The ship heels to where GZ first rises above the heeling arm.
    first_above = np.maximum(np.argmax(difference > 1e-12, axis=1), 1)
    below = difference[states, first_above - 1]
    above = difference[states, first_above]
    is_met = above > 1e-12
    rise = np.where(is_met, above - below, 1.0)
    heel = angles[first_above - 1] + STEP * np.clip(-below / rise, 0.0, 1.0)

    greatest = angle_of_greatest(difference)
    end = criteria.area_limit(greatest, flooding)

    # This is the trapezoidal rule up to both angles, in metres times steps, plus a constant.
    index, fraction = bracket(angles, [heel, end])
    running_sum = difference[:, : index.max(initial=0) + 1].cumsum(axis=1)
    low = difference[states, index]
    high = difference[states, index + 1]
    whole_steps = running_sum[states, index] - low / 2
    part_step = fraction * (low + fraction * (high - low) / 2)
    to_heel, to_end = whole_steps + part_step

    area = np.radians(STEP) * (to_end - to_heel)
    return Residual(
        heel=np.where(is_met, heel, np.nan),
        greatest_difference=greatest,
        end=end,
        area=np.where(is_met & (end > heel), area, 0.0),
    )


def angle_of_greatest(values: Array) -> Array:
    """The top of a parabola or of a cubic about the greatest value, whichever comes sooner.

    Either may overshoot beside a knuckle, and 0.05° at the end of the area is worth a millimetre
    of arm.
    """
    top: Indices = np.argmax(values, axis=1)
    last = values.shape[1] - 1
    near = np.minimum(np.maximum(top + np.arange(-2, 3)[:, None], 0), last)
    first, before, at, after, final = values[np.arange(len(values)), near]
    # These are the first three derivatives by central differences, in steps of the diagram.
    slope = (after - before) / 2
    bend = np.minimum(before - 2 * at + after, -1e-15)
    skew = np.where((top >= 2) & (top <= last - 2), (final - first) / 2 - 2 * slope, 0.0)
    shift = -slope / bend  # from the greatest value to the top of the parabola
    # The cubic may only move the top to a smaller angle, which ends the area sooner.
    shift += np.clip(skew * (1 - 3 * shift**2) / (6 * bend), -0.25, 0.0)
    return floats(STEP * np.where((top > 0) & (top < last), top + shift, top))


def arm_at_heel_limit(gz: Array, limit: Array) -> Array:
    """The greatest λ₀ whose first crossing with GZ is not beyond `limit`."""
    angles = STEP * np.arange(round(criteria.MAX_HEEL / STEP) + 1)
    index, fraction = bracket(angles, limit)
    states = np.arange(len(gz))
    low = gz[states, index]
    high = gz[states, index + 1]
    at_limit = (low + fraction * (high - low)) / criteria.heeling_arm(1.0, limit)
    # A curve that falls before the limit can bear a greater arm at a smaller angle.
    at_angles = gz[:, : len(angles)] / criteria.heeling_arm(1.0, angles)
    before_limit = np.where(angles <= limit[:, None], at_angles, 0.0)
    return floats(np.maximum(at_limit, before_limit.max(axis=1)))


def arm_at_area_limit(gz: Array, flooding: Array, ceiling: Array) -> Array:
    """The greatest λ₀, up to `ceiling`, below which the residual area always suffices.

    It is negative where the area never does.

    With its end held, the area is a convex function of λ₀, and the end only moves outward as λ₀
    grows. So Newton's method from zero never steps past the first failure, and every iterate is
    itself a permissible arm. That fails only if the end leaps across a trough below the heeling
    arm, so a curve that has a trough is checked afterwards.
    """
    arm = np.zeros(len(gz))
    active = np.arange(len(gz))  # the states that have not yet converged
    for iteration in range(60):
        current = residual(gz[active], arm[active], flooding[active])
        spare_area = current.area - criteria.MIN_RESIDUAL_AREA
        if iteration == 0:
            arm[:] = np.minimum(spare_area, 0.0) / np.radians(30)  # about the arm that is lacking
        heel = np.where(np.isnan(current.heel), 0.0, current.heel)
        # This is the area that is lost for each metre of λ₀.
        loss = np.radians(current.end - heel) * criteria.heeling_arm(1.0, (current.end + heel) / 2)
        step = np.maximum(spare_area, 0.0) / np.maximum(loss, 1e-9) * (1 - 1e-9)
        arm[active] = np.minimum(arm[active] + step, ceiling[active])
        active = active[(step > _LAST_STEP) & (arm[active] < ceiling[active])]
        if not active.size:
            break

    falls = gz[:, 1:] < gz[:, :-1]
    has_trough = (falls[:, :-1] & ~falls[:, 1:]).any(axis=1)
    troughs = np.flatnonzero(has_trough & (arm > 0))
    if troughs.size:
        arm[troughs] = _last_that_passes(gz[troughs], flooding[troughs], arm[troughs])
    return arm


def _last_that_passes(gz: Array, flooding: Array, arm: Array) -> Array:
    """`arm`, or where the area fails with it, the arm at which that begins, found by bisection."""
    least_area = criteria.MIN_RESIDUAL_AREA - 1e-9
    failing = np.flatnonzero(residual(gz, arm, flooding).area < least_area)
    passing_arm = arm.copy()
    if not failing.size:
        return passing_arm
    low = np.zeros(len(failing))
    high = arm[failing]
    for _ in range(24):
        middle = (low + high) / 2
        passes = residual(gz[failing], middle, flooding[failing]).area >= least_area
        low = np.where(passes, middle, low)
        high = np.where(passes, high, middle)
    passing_arm[failing] = low
    return passing_arm
