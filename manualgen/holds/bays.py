"""The bays into which girders cut a section, and how much void each holds above the shifted grain.

The shifted surface is a line z = level + slope · y that falls towards the high side. A lower level
leaves more void above it.
"""

from collections.abc import Callable

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds.deck import LOOK
from manualgen.holds.stations import WIDE, Stations
from manualgen.holds.voids import steps_down
from manualgen.numeric import Array, Mask, floats

# Gives the void of each strip before the shift, shape (sections, strips).
Voids = Callable[[Stations], Region]
_ABOVE_ALL = 1e4  # m; the level of a surface that leaves no void
_HALVINGS = 48


class Bays:
    """The bays of some sections, numbered from the low side to the high side.

    Levels and areas have the shape (sections, 1), unless they are given for each bay or girder.

    Beyond a step down in the top, a bay has a pocket. The void that was in it does not move back
    across the step, so its surface lies no higher than the level at which it holds that void.
    """

    def __init__(
        self, stations: Stations, voids_of: Voids, slope: float, girders: list[int]
    ) -> None:
        """`girders` are the indices of the hatch sides that part the bays."""
        self.stations = stations
        self.slope = slope
        girder_y = stations.hatch_sides[girders]
        self.edges = np.concatenate([[-WIDE], girder_y, [WIDE]])
        self.count = len(girders) + 1
        # This is the level of the line through the foot of each girder, shape (sections, girders).
        self.feet = stations.girder_feet[:, girders] - slope * girder_y

        # A step at a girder makes no pocket, because the bay ends there anyway.
        step_y, step_z = steps_down(stations.sections)
        at_girder = (np.abs(step_y[..., None] - girder_y) < LOOK).any(axis=2)
        is_step = np.isfinite(step_y) & ~at_girder
        in_any_section = is_step.any(axis=0)
        self.has_pockets = bool(in_any_section.any())
        step_y = np.where(is_step, step_y, WIDE)[:, in_any_section]
        step_feet = np.where(is_step, step_z, 0.0)[:, in_any_section] - slope * step_y

        # Girders and steps together cut the section into cells.
        boundaries = np.hstack([np.broadcast_to(girder_y, self.feet.shape), step_y])
        order = np.argsort(boundaries, axis=1, kind="stable")
        boundaries = np.take_along_axis(boundaries, order, axis=1)
        cell_edges = np.pad(boundaries, ((0, 0), (1, 1)), constant_values=(-WIDE, WIDE))
        self._cells = stations.sections.between(cell_edges[:, :-1], cell_edges[:, 1:])
        self._bay_of_cell = np.searchsorted(girder_y, cell_edges[:, :-1], side="right")
        self._highest_levels = np.full(self._bay_of_cell.shape, _ABOVE_ALL)
        if self.has_pockets:
            feet = np.take_along_axis(np.hstack([self.feet, step_feet]), order, axis=1)
            self._keep_pockets(voids_of, cell_edges, feet, is_step=order >= len(girders))

    def _keep_pockets(self, voids_of: Voids, cell_edges: Array, feet: Array, is_step: Mask) -> None:
        """Limit the level in each cell beyond a step, so that the cell keeps its void.

        `cell_edges` has the shape (sections, cells + 1). `feet` and `is_step` describe the girder
        or step between each two cells, and have the shape (sections, cells − 1).
        """
        # A step that a section lacks, and the side of the hold, let no void pass under them.
        feet = np.where(cell_edges[:, 1:-1] < WIDE, feet, -_ABOVE_ALL)
        feet = np.pad(feet, ((0, 0), (0, 1)), constant_values=-_ABOVE_ALL)
        passed_on = np.zeros((len(cell_edges), 1))
        for index in range(1, is_step.shape[1] + 1):
            cell = self.stations.cut(cell_edges[:, index, None], cell_edges[:, index + 1, None])
            is_pocket = is_step[:, index - 1, None]
            low_foot = feet[:, index - 1, None]
            high_foot = feet[:, index, None]
            void = np.where(is_pocket, voids_of(cell).total().area + passed_on, 0.0)
            passed_on = np.maximum(void - cell.sections.area_above(high_foot, self.slope), 0.0)
            level = cell.sections.level_for(void, self.slope)
            level = np.maximum(level, np.maximum(low_foot, high_foot))
            self._highest_levels[:, index] = np.where(void > 0, level, _ABOVE_ALL)[:, 0]

    def area_above(self, first: int, last: int, level: Array) -> Array:
        """The void in the bays from `first` to `last`, when they share a surface at this level."""
        areas = self._cells.area_above(np.minimum(level, self._highest_levels), self.slope)
        in_these_bays = (first <= self._bay_of_cell) & (self._bay_of_cell <= last)
        return floats(np.maximum((areas * in_these_bays).sum(axis=1, keepdims=True), 0.0))

    def level_for(self, first: int, last: int, area: Array) -> Array:
        """The level of the one surface above which these bays have this much void."""
        together = self.stations.sections.between(self.edges[first], self.edges[last + 1])
        low = together.level_for(area, self.slope)
        if not self.has_pockets:
            return low
        # What the pockets keep is missing from the rest, whose surface is then higher.
        high = np.maximum(together.level_for(0 * area, self.slope), low)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            too_low = self.area_above(first, last, middle) >= area
            low = np.where(too_low, middle, low)
            high = np.where(too_low, high, middle)
        return low

    def surfaces(self, levels: Array) -> tuple[Sections, Array]:
        """The cells and the level in each, (sections, cells), from `levels`, (sections, bays)."""
        in_cells = np.take_along_axis(levels, self._bay_of_cell, axis=1)
        return self._cells, np.minimum(in_cells, self._highest_levels)
