"""Where the voids of one deck go when the grain shifts (B 2.8, B 2.9, B 3, B 5.1)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds import voids
from manualgen.holds.bays import Bays, Voids
from manualgen.holds.stations import Stations
from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import FREE_SHIFT, tangent


@dataclass(frozen=True, eq=False)
class FinalVoid:
    """What lies in parts of the sections above the lines z = level + slope · y."""

    parts: Sections
    levels: Array  # (sections, parts)
    slope: float

    @property
    def region(self) -> Region:
        return self.parts.above(self.levels, self.slope).total()

    def surface_at(self, y: float, side: int) -> Array:
        """The z of the shifted grain just to the low (−1) or the high side (1) of y.

        The shape is (sections,), with ∞ where none of the parts lies there.
        """
        near = y + side * 1e-6
        spans = (self.parts.y0 <= near) & (near <= self.parts.y1) & (self.parts.sign != 0)
        surfaces = np.where(spans.any(axis=2), self.levels + self.slope * y, np.inf)
        return floats(surfaces.min(axis=1))


@dataclass(frozen=True, eq=False)
class Shift:
    """The voids of some sections before the shift and after it.

    Each region has the shape (sections, 1), and so have the area and the moment.
    """

    initial: tuple[Region, ...]
    final: tuple[FinalVoid, ...]

    @staticmethod
    def together(shifts: Iterable["Shift"]) -> "Shift":
        shifts = list(shifts)
        initial = tuple(void for shift in shifts for void in shift.initial)
        final = tuple(void for shift in shifts for void in shift.final)
        return Shift(initial, final)

    @property
    def void_area(self) -> Array:
        return floats(sum(void.area for void in self.initial))

    @property
    def moment(self) -> Array:
        """The first moment of the final voids less that of the initial ones, m⁴ per m (B 2.2)."""
        after = sum(void.region.y_moment for void in self.final)
        before = sum(void.y_moment for void in self.initial)
        return floats(after - before)


@dataclass(frozen=True, eq=False)
class RisingVoid:
    """Void that reaches a deck from below, and the y at which it does."""

    y: float
    area: Array  # (sections, 1)


def filled_shift(
    stations: Stations, voids_of: Voids, angle: float, rising: Sequence[RisingVoid] = ()
) -> Shift:
    """The shift in a filled space. Each compartment between its divisions shifts on its own."""
    return Shift.together(
        _in_compartment(part, voids_of, angle, rising) for part in stations.compartments()
    )


def _in_compartment(
    part: Stations, voids_of: Voids, angle: float, rising: Sequence[RisingVoid]
) -> Shift:
    low, high = part.bounds
    girders = [index for index in part.girders if low < part.hatch_sides[index] < high]
    bays = Bays(part, voids_of, -tangent(angle), girders)
    initial = voids_of(part)
    # A bay has the voids of all the strips from one girder to the next.
    first_strips = [0] + [index + 1 for index in girders]
    areas = np.add.reduceat(initial.area, first_strips, axis=1)
    for void in rising:
        if low < void.y <= high:
            bay = np.searchsorted(bays.edges, void.y) - 1
            areas[:, bay] += void.area[:, 0]
    levels = _shifted_levels(bays, areas, bay_by_bay=part.portion.kind == "hatch")
    final = FinalVoid(*bays.surfaces(levels), bays.slope)
    return Shift((initial.total(),), (final,))


def _shifted_levels(bays: Bays, areas: Array, bay_by_bay: bool) -> Array:
    """The level of the shifted surface in each bay, from the area of void that each had.

    Both have the shape (sections, bays). A bay's excess passes `bay_by_bay` in way of a hatch
    (figure B 2-2), and in the ends straight to the high side (figure B 2-1).
    """
    last = bays.count - 1
    # A bay has room for what lies above the line through the foot of the girder on its high side.
    room = [bays.area_above(bay, bay, bays.feet[:, bay, None]) for bay in range(last)]
    kept = []
    passing = np.zeros((len(areas), 1))
    for bay in range(last):
        own = areas[:, bay, None]
        offered = own + passing if bay_by_bay else own
        kept.append(np.minimum(offered, room[bay]))
        passing = passing + own - kept[bay]

    # What the high side cannot hold passes back under its girder. It fills the next bay, and then
    # the two share one surface.
    levels = np.zeros(areas.shape)
    shared = areas[:, last, None] + passing
    # This marks the sections in which the current bay has one surface with all beyond it.
    sharing = np.ones(shared.shape, dtype=bool)
    for bay in range(last, -1, -1):
        held = shared
        if bay > 0:
            low_foot = bays.feet[:, bay - 1, None]
            held = np.minimum(shared, bays.area_above(bay, last, low_foot))
        if not sharing.all():
            levels[:, bay, None] = bays.level_for(bay, bay, kept[bay])
        if sharing.any():
            levels[:, bay:] = np.where(sharing, bays.level_for(bay, last, held), levels[:, bay:])
        if bay > 0:
            kept[bay - 1] = kept[bay - 1] + np.where(sharing, shared - held, 0.0)
            sharing &= (shared > held) & (kept[bay - 1] > room[bay - 1])
            shared = held + kept[bay - 1]
    return levels


def has_step(stations: Stations) -> bool:
    """Whether the top steps down towards the high side, other than at a girder."""
    return Bays(stations, voids.trimmed_voids, -1.0, stations.girders).has_pockets


def level_void(stations: Stations, above: Region) -> Region:
    """The void over a level surface, but never less than that of the filled, trimmed section.

    `above` is what lies above the surface. It and the result have the shape (sections, levels).
    """
    least = voids.trimmed_voids(stations).total()
    # The share of that void which is lacking lies where that void does.
    lacking = np.clip(1 - above.area / np.maximum(least.area, 1e-12), 0, 1)
    moment = above.y_moment + lacking * least.y_moment
    return Region(np.maximum(above.area, least.area), moment, above.z_moment)


def free_moment(stations: Stations, void: Region, angle: float = FREE_SHIFT) -> Array:
    """The moment when the surface becomes one line across the section (B 5.1), m⁴ per m.

    The void and the result have the shape (sections, levels).
    """
    slope = -tangent(angle)
    level = stations.sections.level_for(void.area, slope)
    shifted = stations.sections.above(level, slope)
    return shifted.y_moment - void.y_moment
