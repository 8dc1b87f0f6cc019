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

Voids = Callable[[Stations], Region]  # gives those of each strip before the shift
_ABOVE_ALL = 1e4  # m; the level of a surface that leaves no void
_HALVINGS = 48


class Bays:
    """Levels and areas have the shape (sections, 1), unless they are given for each bay or girder.

    Beyond a step down in the top, a bay has a pocket. The void that was in it does not move back
    across the step, so its surface lies no higher than the level at which it holds that void.
    """

    def __init__(self, stations: Stations, find: Voids, slope: float, girders: list[int]) -> None:
        """`girders` are the hatch sides that part the bays."""
        self.stations = stations
        self.slope = slope
        girder_y = stations.hatch_sides[girders]
        self.edges = np.concatenate([[-WIDE], girder_y, [WIDE]])
        self.count = len(girders) + 1
        # The level of the line through the foot of each girder, shape (sections, girders)
        self.feet = stations.girder_feet[:, girders] - slope * girder_y

        step_y, step_z = steps_down(stations.sections)
        at_girder = (np.abs(step_y[..., None] - girder_y) < LOOK).any(axis=2)
        is_step = np.isfinite(step_y) & ~at_girder
        wanted = is_step.any(axis=0)
        self.has_pockets = bool(wanted.any())
        step_y = np.where(is_step, step_y, WIDE)[:, wanted]
        step_feet = np.where(is_step, step_z, 0.0)[:, wanted] - slope * step_y

        # Girders and steps together cut the section into cells.
        every_girder = np.broadcast_to(girder_y, self.feet.shape)
        members = np.hstack([every_girder, step_y])
        order = np.argsort(members, axis=1, kind="stable")
        starts = np.pad(
            np.take_along_axis(members, order, axis=1),
            ((0, 0), (1, 1)),
            constant_values=(-WIDE, WIDE),
        )
        self._cells = stations.sections.between(starts[:, :-1], starts[:, 1:])
        self._bay_of_cell = np.searchsorted(girder_y, starts[:, :-1], side="right")
        self._highest = np.full(self._bay_of_cell.shape, _ABOVE_ALL)
        if self.has_pockets:
            feet = np.take_along_axis(np.hstack([self.feet, step_feet]), order, axis=1)
            self._keep_pockets(find, starts, feet, after_step=order >= len(girders))

    def _keep_pockets(self, find: Voids, edges: Array, feet: Array, after_step: Mask) -> None:
        """`feet` and `after_step` are of the member on the low side of each cell but the first."""
        feet = np.pad(
            np.where(edges[:, 1:-1] < WIDE, feet, -_ABOVE_ALL),
            ((0, 0), (0, 1)),
            constant_values=-_ABOVE_ALL,
        )
        passed_on = np.zeros((len(edges), 1))
        for member in range(after_step.shape[1]):
            is_pocket = after_step[:, member, None]
            cell = self.stations.cut(edges[:, member + 1, None], edges[:, member + 2, None])
            void = np.where(is_pocket, find(cell).total().area + passed_on, 0.0)
            next_foot = feet[:, member + 1, None]
            passed_on = np.maximum(void - cell.sections.area_above(next_foot, self.slope), 0.0)
            level = cell.sections.level_for(void, self.slope)
            level = np.maximum(level, np.maximum(feet[:, member, None], next_foot))
            self._highest[:, member + 1] = np.where(void > 0, level, _ABOVE_ALL)[:, 0]

    def area_above(self, first: int, last: int, level: Array) -> Array:
        """The void in the bays from `first` to `last`, when they share a surface at this level."""
        areas = self._cells.area_above(np.minimum(level, self._highest), self.slope)
        among = (first <= self._bay_of_cell) & (self._bay_of_cell <= last)
        return floats(np.maximum((areas * among).sum(axis=1, keepdims=True), 0.0))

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
        """From the level in each bay, the cells with the level in each."""
        in_cells = np.take_along_axis(levels, self._bay_of_cell, axis=1)
        return self._cells, np.minimum(in_cells, self._highest)
