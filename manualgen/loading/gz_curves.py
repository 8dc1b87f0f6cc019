"""Readings from many GZ curves at once.

`gz` has the shape (states, angles), at the angles of the diagram. All else has the shape (states,).
Nothing is read beyond the last angle: such a reading is NaN, and so is one at an angle that is NaN.
"""

import numpy as np

from manualgen.loading.diagram import STEP
from manualgen.numeric import Array, Mask, bracket, floats


def angles_of(gz: Array) -> Array:
    return STEP * np.arange(gz.shape[1], dtype=np.float64)


def last_angle(gz: Array) -> float:
    return STEP * int(gz.shape[1] - 1)


def gz_at(gz: Array, angle: Array) -> Array:
    index, fraction = bracket(angles_of(gz), angle)
    states = np.arange(len(gz))
    low = gz[states, index]
    high = gz[states, index + 1]
    return _where_tabulated(gz, angle, low + fraction * (high - low))


def area_to(gz: Array, angle: Array) -> Array:
    """The area from upright to an angle, m·rad.

    GZ is an odd function, so the area is the same to either side.
    """
    angle = np.abs(angle)
    index, fraction = bracket(angles_of(gz), angle)
    states = np.arange(len(gz))
    low = gz[states, index]
    high = gz[states, index + 1]
    whole_steps = np.cumsum(gz, axis=1)[states, index] - (gz[:, 0] + low) / 2
    part_step = fraction * (low + fraction * (high - low) / 2)
    return _where_tabulated(gz, angle, np.radians(STEP) * (whole_steps + part_step))


def greatest_between(gz: Array, start: float, end: Array) -> Array:
    """The greatest GZ from `start`, which is an angle of the diagram, to `end`."""
    angles = angles_of(gz)
    within = (angles >= start) & (angles <= end[:, None])
    return floats(np.maximum(gz.max(axis=1, where=within, initial=-np.inf), gz_at(gz, end)))


def intercepts(gz: Array, lever: Array) -> tuple[Array, Array]:
    """The angles at which GZ first rises above a lever, and at which it next falls back to it.

    Both are NaN if it never rises above it. The second is the last angle if it stays above.
    """
    spare = gz - lever[:, None]
    is_above = spare > 0
    has_fallen = np.maximum.accumulate(is_above, axis=1) & ~is_above
    states = np.arange(len(gz))

    def crossing(is_past: Mask) -> Array:
        """The angle between the first point that is past the crossing and the one before it."""
        index = np.maximum(np.argmax(is_past, axis=1), 1)
        before = spare[states, index - 1]
        after = spare[states, index]
        change = np.where(before == after, np.inf, before - after)
        return floats(STEP * (index - 1 + np.clip(before / change, 0.0, 1.0)))

    is_reached = is_above.any(axis=1)
    second = np.where(has_fallen.any(axis=1), crossing(has_fallen), last_angle(gz))
    return np.where(is_reached, crossing(is_above), np.nan), np.where(is_reached, second, np.nan)


def _where_tabulated(gz: Array, angle: Array, values: Array) -> Array:
    return floats(np.where(angle <= last_angle(gz) + 1e-9, values, np.nan))
