"""What the wind and the waves find of a ship at each draught."""

from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import ArrayLike

from manualgen.geometry.polygon import sides_of
from manualgen.geometry.sections import Sections
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.rules.intact import weather
from manualgen.ship.model import Ship
from manualgen.ship.seaworthiness import WindData, WindTable
from manualgen.ship.tables import OutsideTable

DRAUGHT_TOLERANCE = 0.0005  # m; half of the last printed digit
_ROWS = 50  # at most, from the keel to the deck


@dataclass(frozen=True, eq=False)
class Exposure:
    """The terms of A 2.3 that do not depend on KG, in some states. The arrays have one shape.

    The area, the arm and the lever are NaN at a draught outside the windage table.
    """

    breadth: float
    draught: Array
    waterline_length: Array
    block_coefficient: Array
    area: Array
    arm: Array  # Z
    lever: Array  # lw1
    k: Array
    x1: Array
    x2: Array


@dataclass(frozen=True, eq=False)
class Windage:
    """A table by moulded draught, joined by straight lines. Each array has the shape (rows,)."""

    wind: WindData
    breadth: float
    draught: Array
    area: Array
    centre: Array
    waterline_length: Array

    def check_range(self, draught: float) -> None:
        low, high = self.draught[[0, -1]].tolist()
        if not low - DRAUGHT_TOLERANCE <= draught <= high + DRAUGHT_TOLERANCE:
            key = "table" if self.wind.table else "profile"
            raise OutsideTable(f"`{key}` under [wind]", "draught", draught, low, high, "m")

    def exposure(self, draught: ArrayLike, displacement: ArrayLike, density: float) -> Exposure:
        """At these draughts amidships and displacements, in water of this density."""
        draught, displacement = np.broadcast_arrays(floats(draught), floats(displacement))
        beyond = np.abs(draught - np.clip(draught, self.draught[0], self.draught[-1]))
        is_covered = beyond <= DRAUGHT_TOLERANCE
        area = np.where(is_covered, np.interp(draught, self.draught, self.area), np.nan)
        centre = np.where(is_covered, np.interp(draught, self.draught, self.centre), np.nan)
        arm = weather.wind_arm(centre, draught)
        length = floats(np.interp(draught, self.draught, self.waterline_length))
        block_coefficient = displacement / density / (length * self.breadth * draught)
        wind = self.wind
        return Exposure(
            breadth=self.breadth,
            draught=draught,
            waterline_length=length,
            block_coefficient=block_coefficient,
            area=area,
            arm=arm,
            lever=weather.wind_lever(wind.pressure, area, arm, displacement),
            k=weather.bilge_factor(wind.bilge_keel_area, length, self.breadth, wind.sharp_bilge),
            x1=weather.factor(weather.X1, self.breadth / draught),
            x2=weather.factor(weather.X2, block_coefficient),
        )


# Every condition of a ship reads the same table, and a large mesh takes a while to measure.
_KNOWN: WeakKeyDictionary[Ship, Windage] = WeakKeyDictionary()


def windage(ship: Ship) -> Windage | None:
    """The ship's windage table, or None if her file has no [wind]."""
    if ship.wind is None:
        return None
    if ship not in _KNOWN:
        _KNOWN[ship] = _tabulate(ship, ship.wind)
    return _KNOWN[ship]


def _tabulate(ship: Ship, wind: WindData) -> Windage:
    particulars = ship.particulars
    step = round_step(particulars.depth, _ROWS)
    round_draughts = multiples(step, step, particulars.depth + step)
    table = wind.table
    if table is None:
        assert wind.profile is not None
        table = _profile_table(wind.profile, round_draughts)

    draughts = table.draught
    lengths = np.full(len(draughts), particulars.length_bp)
    if ship.hull_shape:
        # An imported table may have too few rows to follow the length of the waterline.
        inner = round_draughts[(round_draughts > draughts[0]) & (round_draughts < draughts[-1])]
        draughts = np.union1d(draughts, inner)
        lengths = _waterline_lengths(ship.hull_shape.buoyant, draughts)
    return Windage(
        wind=wind,
        breadth=particulars.breadth,
        draught=draughts,
        area=floats(np.interp(draughts, table.draught, table.area)),
        centre=floats(np.interp(draughts, table.draught, table.centre)),
        waterline_length=lengths,
    )


def _profile_table(profile: Array, draughts: Array) -> WindTable:
    """The profile cut level at each of the draughts (rows,) that leaves some of it above water."""
    above = Sections.of([sides_of(profile)]).above(draughts[None])
    area = above.area[0]
    is_exposed = area > 1e-9
    centre = above.z_moment[0][is_exposed] / area[is_exposed]
    return WindTable(draughts[is_exposed], area[is_exposed], centre)


def _waterline_lengths(triangles: Array, draughts: Array) -> Array:
    """The length overall of the level waterline at each draught (rows,) of a closed mesh."""
    # In a closed mesh each edge is run once each way, so those that rise are all there are.
    starts = triangles[:, :, ::2].reshape(-1, 2)
    ends = np.roll(triangles[:, :, ::2], -1, axis=1).reshape(-1, 2)
    rises = ends[:, 1] > starts[:, 1]
    x_low, z_low = starts[rises].T
    x_high, z_high = ends[rises].T
    lengths = []
    # A row at the keel or over the deck has the length of the nearest waterline that there is.
    for level in np.clip(draughts, z_low.min() + 1e-3, z_high.max()).tolist():
        crossed = (z_low < level) & (level <= z_high)
        fraction = (level - z_low[crossed]) / (z_high[crossed] - z_low[crossed])
        lengths.append(np.ptp(x_low[crossed] + fraction * (x_high[crossed] - x_low[crossed])))
    return floats(lengths)
