"""Many plane sections at once, and the parts of them that lie above straight lines.

A section is kept as the sides that bound it from above and from below. The area above a line is
then what lies between the line and the upper sides, less what lies between the line and the lower
ones, whatever the shape.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, Indices, floats


@dataclass(frozen=True, eq=False)
class Region:
    """An area and its first moments about the axes, each of the shape (sections, lines)."""

    area: Array
    y_moment: Array
    z_moment: Array

    def total(self, weights: ArrayLike = 1.0) -> "Region":
        """The sum over the lines of each section, shape (sections, 1)."""
        weights = floats(weights)
        return Region(
            area=(self.area * weights).sum(axis=1, keepdims=True),
            y_moment=(self.y_moment * weights).sum(axis=1, keepdims=True),
            z_moment=(self.z_moment * weights).sum(axis=1, keepdims=True),
        )


@dataclass(frozen=True, eq=False)
class Sections:
    """The sides of many sections. Each side runs from (y0, z0) to y1 ≥ y0 at a slope.

    `sign` is 1 for a side that bounds its section from above, −1 for one that bounds it from below,
    and 0 for the padding that gives all the sections as many sides.

    Each array has the shape (sections, 1, sides). The middle axis is that of the lines which cut a
    section, so the arguments and results of the methods have the shape (sections, lines), or
    broadcast to it.
    """

    y0: Array
    y1: Array
    z0: Array
    slope: Array
    sign: Array

    @classmethod
    def of(cls, outlines: Sequence[Array]) -> "Sections":
        """From the anticlockwise sides (n, 2 ends, 2) of each section."""
        # A vertical side has no area under it, so it is left out.
        kept = [sides[np.abs(sides[:, 0, 0] - sides[:, 1, 0]) > 1e-9] for sides in outlines]
        padded = np.zeros((len(kept), max(1, *map(len, kept)), 2, 2))
        for row, sides in zip(padded, kept, strict=True):
            row[: len(sides)] = sides
        (y_start, z_start), (y_end, z_end) = padded[:, None].transpose(3, 4, 0, 1, 2)
        sign = np.sign(y_start - y_end)
        return cls(
            y0=np.minimum(y_start, y_end),
            y1=np.maximum(y_start, y_end),
            z0=np.where(sign > 0, z_end, z_start),
            slope=(z_end - z_start) / np.where(sign == 0, 1.0, y_end - y_start),
            sign=sign,
        )

    @property
    def z1(self) -> Array:
        return self.z0 + self.slope * (self.y1 - self.y0)

    def extent(self) -> tuple[Array, Array, Array, Array]:
        """The least and greatest y, then z; each of shape (sections, 1)."""
        real = self.sign != 0
        z1 = self.z1
        return (
            np.min(self.y0, axis=2, where=real, initial=1e9),
            np.max(self.y1, axis=2, where=real, initial=-1e9),
            np.min(np.minimum(self.z0, z1), axis=2, where=real, initial=1e9),
            np.max(np.maximum(self.z0, z1), axis=2, where=real, initial=-1e9),
        )

    def top_at(self, y: ArrayLike) -> Array:
        """The greatest z at this y, shape (sections, 1); −∞ where the section does not reach it."""
        y = floats(y)[..., None]
        overhead = (self.sign > 0) & (self.y0 <= y) & (y <= self.y1)
        heights = self.z0 + self.slope * (y - self.y0)
        return floats(np.max(heights, axis=2, where=overhead, initial=-np.inf))

    def floor_at(self, y: ArrayLike) -> Array:
        """The least z at this y, shape (sections, 1); ∞ where the section does not reach it."""
        upside_down = Sections(self.y0, self.y1, -self.z0, -self.slope, -self.sign)
        return -upside_down.top_at(y)

    def take(self, rows: Indices) -> "Sections":
        """The sections that have these numbers."""
        return Sections(*(values[rows] for values in vars(self).values()))

    def mirrored(self) -> "Sections":
        """The mirror images in y = 0."""
        return Sections(-self.y1, -self.y0, self.z1, -self.slope, self.sign)

    def between(self, low: ArrayLike, high: ArrayLike) -> "Sections":
        """The part between two values of y, which may differ from line to line."""
        low = floats(low)[..., None]
        high = floats(high)[..., None]
        y0 = np.clip(self.y0, low, high)
        y1 = np.clip(self.y1, low, high)
        z0 = self.z0 + self.slope * (np.clip(y0, self.y0, self.y1) - self.y0)
        return Sections(y0, y1, z0, self.slope, np.where(y1 > y0, self.sign, 0.0))

    def with_top(self, low: ArrayLike, high: ArrayLike, top: float) -> "Sections":
        """With the uppermost sides between two values of y raised to the height `top`."""
        inner = self.between(low, high)

        # A side is uppermost if no other passes over its middle. Every side is tried against every
        # other, in arrays of the shape (sections, sides, sides).
        middles = ((inner.y0 + inner.y1) / 2).mT
        spans_middle = (inner.sign > 0) & (inner.y0 < middles) & (middles < inner.y1)
        heights = np.where(spans_middle, inner.z0 + inner.slope * (middles - inner.y0), -np.inf)
        highest = heights.max(axis=2)[:, None]
        uppermost = (inner.sign > 0) & ((inner.z0 + inner.z1) / 2 >= highest - 1e-9)

        raised = replace(
            inner,
            z0=np.where(uppermost, top, inner.z0),
            slope=np.where(uppermost, 0.0, inner.slope),
        )
        return _joined([self.between(-np.inf, low), raised, self.between(high, np.inf)])

    def clear_of(self, level: ArrayLike, slope: ArrayLike) -> tuple[Array, Array, Array, Array]:
        """The part of each side that lies above the line z = level + slope · y.

        The results are the y of its left and right ends, and then their heights over the line. Each
        has the shape (sections, lines, sides).
        """
        level = floats(level)[..., None]
        slope = floats(slope)[..., None]
        width = self.y1 - self.y0
        left = self.z0 - level - slope * self.y0
        right = left + (self.slope - slope) * width
        over_left = np.maximum(left, 0)
        over_right = np.maximum(right, 0)
        # An end that is under the line is moved along the side to where that crosses the line.
        run_per_rise = (
            width / np.maximum(np.abs(right - left), 1e-12) * (over_left + over_right > 0)
        )
        return (
            self.y0 + (over_left - left) * run_per_rise,
            self.y1 - (over_right - right) * run_per_rise,
            over_left,
            over_right,
        )

    def above(self, level: ArrayLike, slope: ArrayLike = 0.0) -> Region:
        """The part above the line z = level + slope · y."""
        # Between each side and the line lies a trapezium, of height h0 at y0 and h1 at y1.
        y0, y1, h0, h1 = self.clear_of(level, slope)
        width = self.sign * (y1 - y0)
        area = (width * (h0 + h1)).sum(axis=-1) / 2
        y_moment = (width * (h0 * (2 * y0 + y1) + h1 * (y0 + 2 * y1))).sum(axis=-1) / 6
        moment_about_line = (width * (h0 * h0 + h0 * h1 + h1 * h1)).sum(axis=-1) / 6
        z_moment = moment_about_line + floats(level) * area + floats(slope) * y_moment
        return Region(area, y_moment, z_moment)

    def area_above(self, level: ArrayLike, slope: ArrayLike = 0.0) -> Array:
        """The area above the line z = level + slope · y, without the work of its moments."""
        y0, y1, h0, h1 = self.clear_of(level, slope)
        return floats((self.sign * (y1 - y0) * (h0 + h1)).sum(axis=-1) / 2)

    def level_for(self, area: Array, slope: float) -> Array:
        """The level of the line at this slope that has `area` above it.

        If the section is smaller than that, all of it is above the line. Between the levels of the
        corners the area is a quadratic in the level, so this needs no iteration.
        """
        # The knots are the levels of the lines through the corners, from the top down.
        end_levels = [self.z0 - slope * self.y0, self.z1 - slope * self.y1]
        corner_levels = np.concatenate(end_levels, axis=2)[:, 0]
        real = np.tile(self.sign[:, 0] != 0, 2)
        lowest = np.min(corner_levels, axis=1, where=real, initial=1e9, keepdims=True)
        knots = -np.sort(-np.where(real, corner_levels, lowest), axis=1)
        areas_at_knots = self.area_above(knots, slope)
        areas_halfway = self.area_above((knots[:, :-1] + knots[:, 1:]) / 2, slope)

        knots_above = (areas_at_knots[:, None] < area[..., None]).sum(axis=2)
        span = np.clip(knots_above - 1, 0, knots.shape[1] - 2)
        upper_level = np.take_along_axis(knots, span, axis=1)
        lower_level = np.take_along_axis(knots[:, 1:], span, axis=1)
        upper_area = np.take_along_axis(areas_at_knots, span, axis=1)
        lower_area = np.take_along_axis(areas_at_knots[:, 1:], span, axis=1)
        middle_area = np.take_along_axis(areas_halfway, span, axis=1)

        # At the fraction t of the way down the span, the area has grown by linear · t +
        # quadratic · t². This form of the root still holds where the quadratic term vanishes.
        quadratic = 2 * (upper_area - 2 * middle_area + lower_area)
        linear = lower_area - upper_area - quadratic
        growth = np.maximum(area - upper_area, 0)
        discriminant = np.maximum(linear * linear + 4 * quadratic * growth, 0)
        fraction = 2 * growth / np.maximum(linear + np.sqrt(discriminant), 1e-300)
        return floats(upper_level + np.minimum(fraction, 1) * (lower_level - upper_level))


def _joined(parts: Sequence[Sections]) -> Sections:
    """The sections that have the sides of all these parts, with no more padding than they need."""
    fields = {}
    for name in vars(parts[0]):
        fields[name] = np.concatenate([getattr(part, name) for part in parts], axis=2)
    padding = fields["sign"] == 0
    most_sides = (~padding).sum(axis=2).max()
    order = np.argsort(padding, axis=2, kind="stable")[..., :most_sides]
    return Sections(*(np.take_along_axis(values, order, axis=2) for values in fields.values()))
