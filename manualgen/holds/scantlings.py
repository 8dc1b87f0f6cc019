"""The scantlings of a hold's temporary fittings (A 6.3.3).

A fitting that the Code does not allow is refused.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.errors import Place
from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import portions
from manualgen.holds.secured import UnsecuredVoids, unsecured_voids
from manualgen.rules.grain import fittings, one_side
from manualgen.schemas.spaces import TemporaryDivision
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape


@dataclass(frozen=True)
class OneSideLoad:
    """The load of grain on one side of a division (A 13). Loads are in kN per metre of it."""

    height: float
    extent: float
    load: float
    upper_reaction: float  # per cent
    k: float
    top_connection: float
    bottom_connection: float


@dataclass(frozen=True)
class Scantlings:
    """What a temporary division needs. These are least values, but for `greatest_spacing`.

    The modulus is in cm³, the breaking load in kN and the shore in mm.
    """

    division: TemporaryDivision
    one_side: OneSideLoad | None
    board_thickness: float
    greatest_spacing: float
    upright_modulus: float
    breaking_load: float  # of a stay; on one side, of a shore too
    shore: tuple[int, int, int] | None
    shore_is_bridged: bool


@dataclass(frozen=True)
class Securing:
    breadth: float
    overstow_height: float
    length: float | None  # None where the hold's length is not known
    lashings: int | None
    lashing_spacing: float | None
    unsecured_voids: tuple[UnsecuredVoids, ...]


@dataclass(frozen=True)
class Fittings:
    divisions: tuple[Scantlings, ...]
    saucer_depth: float | None
    bulkhead: OneSideLoad | None  # on a movable bulkhead, when this compartment is filled
    securing: Securing


def surface_breadth(hold: Hold, ship: Ship) -> float:
    """The greatest breadth that the grain can have in a hold; without a shape, the ship's."""
    shapes = [ship.holds[member_id].shape for member_id in hold.members] or [hold.shape]
    return max(shape.breadth if shape else ship.particulars.breadth for shape in shapes)


def hold_fittings(hold: Hold, ship: Ship) -> Fittings:
    height = hold.tables.height
    length = hold.shape.forward - hold.shape.aft if hold.shape else hold.length
    divisions = fitted_scantlings(hold, ship.holds)
    saucer_depth = None
    if hold.arrangement and hold.arrangement.saucer:
        saucer_depth = fittings.saucer_depth(ship.particulars.breadth)
    bulkhead = None
    if hold.compartment and hold.bulkheads and height and length:
        bulkhead = _one_side("transverse", height, length)
    return Fittings(divisions, saucer_depth, bulkhead, _securing(hold, ship, length))


def _securing(hold: Hold, ship: Ship, length: float | None) -> Securing:
    breadth = surface_breadth(hold, ship)
    lashings, spacing = fittings.lashings(length) if length else (None, None)
    return Securing(
        breadth=breadth,
        overstow_height=fittings.overstow_height(breadth),
        length=length,
        lashings=lashings,
        lashing_spacing=spacing,
        unsecured_voids=unsecured_voids(ship, hold),
    )


def extent_of_grain(division: TemporaryDivision, hold: HoldShape) -> float:
    """The greater distance from a division to a side of its hold."""
    return float(np.abs(hold.space.triangles[:, :, 1] - division.y).max())


def fitted_scantlings(hold: Hold, holds: Mapping[str, Hold]) -> tuple[Scantlings, ...]:
    """The scantlings of each division of a hold's arrangement."""
    if not (hold.arrangement and hold.shape):
        return ()
    # In a combination, the grain in the hatchway stands up to the top of the uppermost space.
    combinations = [other for other in holds.values() if hold.id in other.members[1:]]
    uppermost = [holds[combination.members[0]] for combination in combinations]
    above = [space.shape for space in uppermost if space.shape]
    by_division = []
    for division in hold.arrangement.divisions:
        head = None
        if division.loaded_on_one_side:
            head = _top_of_grain(division, hold.shape, above) - division.bottom
        extent = extent_of_grain(division, hold.shape)
        by_division.append(scantlings(division, extent, Place(""), head))
    return tuple(by_division)


def _top_of_grain(
    division: TemporaryDivision, hold: HoldShape, above: Sequence[HoldShape]
) -> float:
    """The z up to which grain loads one side of a division (A 13.1.1).

    It is the deck overhead or, within 1 m of a hatchway, the level of the grain in that.
    """
    levels = [division.top]
    for survey in map(DivisionLengths, portions(hold)):
        levels += survey.top(division)[survey.stands(division)].tolist()
    for hatch in hold.hatches:
        along = max(hatch.aft - division.forward, division.aft - hatch.forward, 0.0)
        across = max(abs(division.y - hatch.y) - hatch.greatest_breadth / 2, 0.0)
        if math.hypot(along, across) <= one_side.NEAR_A_HATCHWAY + 1e-9:
            levels += [hatch.coaming_top, *(upper.top for upper in above)]
    return max(levels)


def _one_side(direction: one_side.Direction, height: float, extent: float) -> OneSideLoad | None:
    """The load of grain of this height and extent; None if it is beyond the tables of A 13."""
    load = one_side.load(direction, height, extent)
    if load is None:
        return None
    reaction = one_side.upper_reaction(direction, height, extent)
    top_share, bottom_share = one_side.END_CONNECTIONS[direction]
    return OneSideLoad(
        height=height,
        extent=extent,
        load=load,
        upper_reaction=reaction,
        k=one_side.distribution_factor(reaction),
        top_connection=top_share * load,
        bottom_connection=bottom_share * load,
    )


def scantlings(
    division: TemporaryDivision, extent: float, place: Place, head: float | None = None
) -> Scantlings:
    """The scantlings that a temporary division needs (A 12, A 13).

    `extent` is the greater distance from the division to a side of the hold.

    Without a `head`, grain on one side stands as high as the division, and boards that are too thin
    even for that are refused. With one, the result says how thick they have to be.
    """
    spacing = division.upright_spacing
    thickness = division.board_thickness
    shore = division.shore
    own_height = division.top - division.bottom
    height = head or own_height
    span = min(division.upright_span or own_height, own_height)

    # A 12 gives the scantlings for grain on both sides, and no division may have less.
    least_thickness = max(fittings.LEAST_BOARD, spacing / 50)
    greatest_spacing = fittings.greatest_board_span(thickness)
    modulus = fittings.upright_modulus(spacing, span, division.uprights)
    breaking_load = fittings.stay_breaking_load(spacing, span)
    clause = "A 12.1"

    grain = None
    if division.loaded_on_one_side:
        grain = _one_side("longitudinal", height, extent)
        if grain is None:
            problem = (
                f"grain {height:g} m high and {extent:g} m wide is beyond tables A 13-1 and A 13-2"
            )
            raise place.error(problem, "Load the division on both sides.")
        thickness_for_load = one_side.board_thickness(spacing, grain.load, height, grain.k)
        greatest_spacing = min(greatest_spacing, spacing * thickness / thickness_for_load)
        if thickness_for_load > least_thickness:
            least_thickness = thickness_for_load
            clause = "A 13.3.4"
        modulus_for_load = one_side.upright_modulus(
            grain.load, height, grain.k, spacing, span, division.uprights
        )
        modulus = max(modulus, modulus_for_load)
        # A support takes the greatest pressure of the trapezium, but no more than the whole load.
        share_of_load = min(span / height * max(grain.k, 2 - grain.k), 1.0)
        support_load = grain.load * spacing * share_of_load
        cosine = np.cos(np.radians(shore.angle if shore else 0))
        breaking_load = max(breaking_load, one_side.SAFETY_FACTOR * support_load / cosine)

    if head is None and thickness < least_thickness - 1e-9:
        problem = (
            f"boards of {1000 * thickness:g} mm are too thin for a span of {spacing:g} m ({clause})"
        )
        raise (place / "board_thickness").error(problem, thicker_boards(least_thickness))
    return Scantlings(
        division=division,
        one_side=grain,
        board_thickness=least_thickness,
        greatest_spacing=greatest_spacing,
        upright_modulus=modulus,
        breaking_load=float(breaking_load),
        shore=_shore_size(division, place),
        shore_is_bridged=bool(shore and fittings.shore_needs_bridging(shore.length)),
    )


def _shore_size(division: TemporaryDivision, place: Place) -> tuple[int, int, int] | None:
    """The size of a division's shores, mm; None if it has none."""
    shore = division.shore
    if not shore:
        return None
    size = fittings.shore_size(shore.length, shore.angle, division.upright_spacing)
    if not size:
        problem = (
            f"A 12.4.4 allows no shore of {shore.length:g} m at {shore.angle:g}° to the horizontal"
        )
        remedy = "Keep it within 45°, and within 10° if it is longer than 8 m; or use stays."
        raise (place / "shore").error(problem, remedy)
    return size


def thicker_boards(least: float) -> str:
    """The remedy for boards that are too thin."""
    return f"Make them {np.ceil(1000 * least - 1e-6):g} mm, or set the uprights closer."
