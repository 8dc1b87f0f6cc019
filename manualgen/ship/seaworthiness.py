"""What is known of a ship's strength, her windage and her load lines.

All is in our axes, with moulded draughts. Forces are in kN, and bending moments in kN·m.
"""

from dataclasses import dataclass

from manualgen.numeric import Array

Extent = tuple[float, float]  # the x of the aft end and of the forward end


@dataclass(frozen=True, eq=False)
class Limits:
    """The permissible still-water loads at each read-out point, as magnitudes above zero."""

    shear_positive: Array
    shear_negative: Array
    hogging: Array
    sagging: Array


@dataclass(frozen=True, eq=False)
class StrengthLimits:
    x: Array  # (points,), rising; there are two at least
    sea: Limits
    harbour: Limits | None


@dataclass(frozen=True, eq=False)
class Distribution:
    """The items of the lightship as it was surveyed, which may overlap. Each array is (items,).

    They are as given: neither corrected to the stated mass and LCG, nor changed by modifications.
    """

    aft: Array
    forward: Array  # equal to `aft` for a mass at a point
    mass: Array
    lcg: Array  # the middle of an item that states none


@dataclass(frozen=True, eq=False)
class BonjeanTable:
    """The immersed area of whole sections, in m². Nothing is known above the last draught."""

    x: Array  # (stations,), rising
    draughts: Array  # (draughts,), rising; at the first and below it, nothing is immersed
    areas: Array  # (stations, draughts)


@dataclass(frozen=True, eq=False)
class StrengthData:
    limits: StrengthLimits
    distribution: Distribution
    bonjean: BonjeanTable | None  # where one is imported; else the hull has a shape


@dataclass(frozen=True, eq=False)
class WindTable:
    """The side area above water. Each array is (rows,)."""

    draught: Array  # rising
    area: Array  # m²
    centre: Array  # its z


@dataclass(frozen=True, eq=False)
class WindData:
    """It has either a table or a profile."""

    table: WindTable | None
    profile: Array | None  # (points, 2) of x and z, anticlockwise; the first is not repeated
    bilge_keel_area: float  # m², of all together
    sharp_bilge: bool
    pressure: float  # Pa


@dataclass(frozen=True)
class AssignedLoadLine:
    """What the ship file assigns, in metres. What is None follows from the Convention's rules.

    The draughts are moulded, and any freeboards have been turned into them.
    """

    tropical_draught: float | None = None
    winter_draught: float | None = None
    winter_north_atlantic_draught: float | None = None
    fresh_water_allowance: float | None = None
    summer_freeboard: float | None = None
    keel_thickness: float = 0.0  # only for the printed draught marks
