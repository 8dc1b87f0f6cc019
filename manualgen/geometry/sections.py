"""Many plane sections at once, and the parts of them that lie above straight lines.

A section is kept as the sides that bound it from above and from below. The area above a line is then what lies
between the line and the upper sides, less what lies between the line and the lower ones, whatever the shape.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from manualgen.numeric import Array, Indices, floats


@dataclass(frozen=True, eq=False)
class Region:
    """An area and its first moments about the axes."""

    area: Array
    y_moment: Array
    z_moment: Array

    def total(self, weights: ArrayLike = 1.0) -> "Region":
        """The sum over the lines of each section, shape (sections, 1)."""
        return Region(
            *((part * weights).sum(axis=1, keepdims=True) for part in vars(self).values())
        )


@dataclass(frozen=True, eq=False)
class Sections:
    """Sides from (y0, z0) to y1 ≥ y0 at a slope; `sign` is 1 above, −1 below, and 0 for padding.

    Each array has the shape (sections, 1, sides). The middle axis is that of the lines which cut a section, so the
    arguments and results of the methods have the shape (sections, lines), or broadcast to it.
    """

    y0: Array
    y1: Array
    z0: Array
    slope: Array
    sign: Array

    @classmethod
    def of(cls, outlines: Sequence[Array]) -> "Sections":
        """From the anticlockwise sides (n, 2 ends, 2) of each section."""
        kept = [sides[np.abs(sides[:, 0, 0] - sides[:, 1, 0]) > 1e-9] for sides in outlines]
        packed = np.zeros((len(kept), max(1, *map(len, kept)), 2, 2))
        for row, sides in zip(packed, kept, strict=True):
            row[: len(sides)] = sides
        (ya, za), (yb, zb) = packed[:, None].transpose(3, 4, 0, 1, 2)
        sign = np.sign(ya - yb)
        slope = (zb - za) / np.where(sign == 0, 1.0, yb - ya)
        return cls(np.minimum(ya, yb), np.maximum(ya, yb), np.where(sign > 0, zb, za), slope, sign)

    @property
    def z1(self) -> Array:
        return self.z0 + self.slope * (self.y1 - self.y0)

    def extent(self) -> tuple[Array, Array, Array, Array]:
        """The least and greatest y, then z; each of shape (sections, 1)."""
        real, z = self.sign != 0, (self.z0, self.z1)
        return (
            np.min(self.y0, axis=2, where=real, initial=1e9),
            np.max(self.y1, axis=2, where=real, initial=-1e9),
            np.min(np.minimum(*z), axis=2, where=real, initial=1e9),
            np.max(np.maximum(*z), axis=2, where=real, initial=-1e9),
        )

    def top_at(self, y: float) -> Array:
        """The greatest z at this y, shape (sections, 1); −∞ where the section does not reach it."""
        over = (self.sign > 0) & (self.y0 <= y) & (y <= self.y1)
        return floats(
            np.max(self.z0 + self.slope * (y - self.y0), axis=2, where=over, initial=-np.inf)
        )

    def floor_at(self, y: float) -> Array:
        """The least z at this y; ∞ where the section does not reach it."""
        return -Sections(self.y0, self.y1, -self.z0, -self.slope, -self.sign).top_at(y)

    def take(self, rows: Indices) -> "Sections":
        """Some of the sections."""
        return Sections(*(values[rows] for values in vars(self).values()))

    def mirrored(self) -> "Sections":
        return Sections(-self.y1, -self.y0, self.z1, -self.slope, self.sign)

    def between(self, low: ArrayLike, high: ArrayLike) -> "Sections":
        """The part between two values of y, which may differ from line to line."""
        low, high = floats(low)[..., None], floats(high)[..., None]
        y0, y1 = np.clip(self.y0, low, high), np.clip(self.y1, low, high)
        z0 = self.z0 + self.slope * (np.clip(y0, self.y0, self.y1) - self.y0)
        return Sections(y0, y1, z0, self.slope, np.where(y1 > y0, self.sign, 0.0))

    def with_top(self, low: float, high: float, top: float) -> "Sections":
        """With the uppermost sides between two values of y raised to the height `top`."""
        inner = self.between(low, high)
        middle = (inner.y0 + inner.y1) / 2
        spans = (inner.sign > 0) & (inner.y0 < middle.mT) & (middle.mT < inner.y1)
        heights = np.where(spans, inner.z0 + inner.slope * (middle.mT - inner.y0), -np.inf)
        uppermost = (inner.sign > 0) & (
            (inner.z0 + inner.z1) / 2 >= heights.max(axis=2)[:, None] - 1e-9
        )
        inner = replace(
            inner,
            z0=np.where(uppermost, top, inner.z0),
            slope=np.where(uppermost, 0.0, inner.slope),
        )
        parts = self.between(-np.inf, low), inner, self.between(high, np.inf)
        joined = {
            name: np.concatenate([getattr(part, name) for part in parts], axis=2)
            for name in vars(self)
        }
        order = np.argsort(joined["sign"] == 0, axis=2, kind="stable")[
            ..., : (joined["sign"] != 0).sum(axis=2).max()
        ]
        return Sections(
            **{name: np.take_along_axis(values, order, axis=2) for name, values in joined.items()}
        )

    def clear_of(self, level: ArrayLike, slope: ArrayLike) -> tuple[Array, Array, Array, Array]:
        """Of each side, the part above the line z = level + slope · y: the y of its ends, and their heights over it."""
        level, slope = floats(level)[..., None], floats(slope)[..., None]
        width = self.y1 - self.y0
        left = self.z0 - level - slope * self.y0
        right = left + (self.slope - slope) * width
        over_left, over_right = np.maximum(left, 0), np.maximum(right, 0)
        per_height = width / np.maximum(np.abs(right - left), 1e-12) * (over_left + over_right > 0)
        return (
            self.y0 + (over_left - left) * per_height,
            self.y1 - (over_right - right) * per_height,
            over_left,
            over_right,
        )

    def above(self, level: ArrayLike, slope: ArrayLike = 0.0) -> Region:
        """The part above the line z = level + slope · y."""
        ya, yb, ha, hb = self.clear_of(level, slope)
        width = self.sign * (yb - ya)
        area = (width * (ha + hb)).sum(axis=-1) / 2
        y_moment = (width * (ha * (2 * ya + yb) + hb * (ya + 2 * yb))).sum(axis=-1) / 6
        about_line = (width * (ha * ha + ha * hb + hb * hb)).sum(axis=-1) / 6
        return Region(area, y_moment, about_line + floats(level) * area + floats(slope) * y_moment)

    def area_above(self, level: ArrayLike, slope: ArrayLike = 0.0) -> Array:
        ya, yb, ha, hb = self.clear_of(level, slope)
        return floats((self.sign * (yb - ya) * (ha + hb)).sum(axis=-1) / 2)

    def level_for(self, area: Array, slope: float) -> Array:
        """The level of the line at this slope that has `area` above it, or all of the section if that is less.

        Between the levels of the corners the area is a quadratic in the level, so this needs no iteration.
        """
        corners = np.concatenate([self.z0 - slope * self.y0, self.z1 - slope * self.y1], axis=2)[
            :, 0
        ]
        real = np.tile(self.sign[:, 0] != 0, 2)
        lowest = np.min(corners, axis=1, where=real, initial=1e9, keepdims=True)
        knots = -np.sort(-np.where(real, corners, lowest), axis=1)
        at_knots, halfway = (
            self.area_above(knots, slope),
            self.area_above((knots[:, :-1] + knots[:, 1:]) / 2, slope),
        )
        span = np.clip((at_knots[:, None] < area[..., None]).sum(axis=2) - 1, 0, knots.shape[1] - 2)
        upper, lower, first, last, middle = (
            np.take_along_axis(values, span, axis=1)
            for values in (knots, knots[:, 1:], at_knots, at_knots[:, 1:], halfway)
        )
        bend, rest = 2 * (first - 2 * middle + last), np.maximum(area - first, 0)
        rate = last - first - bend
        share = (
            2
            * rest
            / np.maximum(rate + np.sqrt(np.maximum(rate * rate + 4 * bend * rest, 0)), 1e-300)
        )
        return floats(upper + np.minimum(share, 1) * (lower - upper))
