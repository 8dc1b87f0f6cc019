"""The scantlings of a hold's temporary fittings (A 6.3.3). A fitting that the Code does not allow is refused."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.errors import Place
from manualgen.holds.divisions import DivisionLengths
from manualgen.holds.portions import portions
from manualgen.holds.secured import UnsecuredVoids, unsecured_voids
from manualgen.rules.grain import fittings, one_side
from manualgen.schema.spaces import TemporaryDivision
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape


@dataclass(frozen=True)
class OneSideLoad:
    """Per metre of the division, kN."""

    height: float
    extent: float
    load: float
    upper_reaction: float  # per cent
    k: float
    top_connection: float
    bottom_connection: float


@dataclass(frozen=True)
class Scantlings:
    """Least values, but for `greatest_spacing`. The modulus is in cm³, the breaking load in kN and the shore in mm."""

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
    """The greatest that the grain can have in a hold; without a shape, the ship's."""
    shapes = [ship.holds[key].shape for key in hold.members] or [hold.shape]
    return max(shape.breadth if shape else ship.particulars.breadth for shape in shapes)


def hold_fittings(hold: Hold, ship: Ship) -> Fittings:
    fitted = hold.arrangement
    shape = hold.shape
    height = hold.tables.height
    length = shape.forward - shape.aft if shape else hold.length
    count, spacing = fittings.lashings(length) if length else (None, None)
    breadth = surface_breadth(hold, ship)
    return Fittings(
        divisions=fitted_scantlings(hold, ship.holds),
        saucer_depth=fittings.saucer_depth(ship.particulars.breadth)
        if fitted and fitted.saucer
        else None,
        bulkhead=_one_side("transverse", height, length)
        if hold.compartment and height and length
        else None,
        securing=Securing(
            breadth,
            fittings.overstow_height(breadth),
            length,
            count,
            spacing,
            unsecured_voids(ship, hold),
        ),
    )


def extent_of_grain(division: TemporaryDivision, hold: HoldShape) -> float:
    """The greater distance from a division to a side of its hold."""
    return float(np.abs(hold.space.triangles[:, :, 1] - division.y).max())


def fitted_scantlings(hold: Hold, holds: Mapping[str, Hold]) -> tuple[Scantlings, ...]:
    """Of the divisions of an arrangement."""
    if not (hold.arrangement and hold.shape):
        return ()
    # In a combination, the grain in the hatchway stands up to the top of the uppermost space.
    uppermost = [
        holds[other.members[0]] for other in holds.values() if hold.id in other.members[1:]
    ]
    above = [space.shape for space in uppermost if space.shape]
    found = []
    for one in hold.arrangement.divisions:
        head = (
            _top_of_grain(one, hold.shape, above) - one.bottom if one.loaded_on_one_side else None
        )
        found.append(scantlings(one, extent_of_grain(one, hold.shape), Place(""), head))
    return tuple(found)


def _top_of_grain(
    division: TemporaryDivision, hold: HoldShape, above: Sequence[HoldShape]
) -> float:
    """The deck overhead or, within 1 m of a hatchway, the level of the grain in that (A 13.1.1)."""
    levels = [division.top]
    for survey in map(DivisionLengths, portions(hold)):
        levels += survey.top(division)[survey.stands(division)].tolist()
    for hatch in hold.hatches:
        along = max(hatch.aft - division.forward, division.aft - hatch.forward, 0.0)
        across = max(abs(division.y - hatch.y) - hatch.breadth / 2, 0.0)
        if math.hypot(along, across) <= one_side.NEAR_A_HATCHWAY + 1e-9:
            levels += [hatch.coaming_top, *(upper.top for upper in above)]
    return max(levels)


def _one_side(direction: one_side.Direction, height: float, extent: float) -> OneSideLoad | None:
    if (load := one_side.load(direction, height, extent)) is None:
        return None
    reaction, (top, bottom) = (
        one_side.upper_reaction(direction, height, extent),
        one_side.END_CONNECTIONS[direction],
    )
    return OneSideLoad(
        height,
        extent,
        load,
        reaction,
        one_side.distribution_factor(reaction),
        top * load,
        bottom * load,
    )


def scantlings(
    division: TemporaryDivision, extent: float, place: Place, head: float | None = None
) -> Scantlings:
    """`extent` is the greater distance from the division to a side of the hold.

    Without a `head`, grain on one side stands as high as the division, and boards that are too thin
    even for that are refused. With one, the result says how thick they have to be.
    """
    spacing = division.upright_spacing
    thickness = division.board_thickness
    shore = division.shore
    own_height = division.top - division.bottom
    height = head or own_height
    span = min(division.upright_span or own_height, own_height)
    least = max(fittings.LEAST_BOARD, spacing / 50)
    widest = fittings.greatest_board_span(thickness)
    modulus = fittings.upright_modulus(spacing, span, division.uprights)
    breaking = fittings.stay_breaking_load(spacing, span)
    clause = "A 12.1"
    loaded = None
    if division.loaded_on_one_side:
        if (loaded := _one_side("longitudinal", height, extent)) is None:
            problem = (
                f"grain {height:g} m high and {extent:g} m wide is beyond tables A 13-1 and A 13-2"
            )
            raise place.error(problem, "Load the division on both sides.")
        for_load = one_side.board_thickness(spacing, loaded.load, height, loaded.k)
        widest = min(widest, spacing * thickness / for_load)
        if for_load > least:
            least = for_load
            clause = "A 13.3.4"
        modulus = max(
            modulus,
            one_side.upright_modulus(
                loaded.load, height, loaded.k, spacing, span, division.uprights
            ),
        )
        borne = loaded.load * spacing * min(span / height * max(loaded.k, 2 - loaded.k), 1.0)
        breaking = max(
            breaking,
            one_side.SAFETY_FACTOR * borne / np.cos(np.radians(shore.angle if shore else 0)),
        )
    if head is None and thickness < least - 1e-9:
        problem = (
            f"boards of {1000 * thickness:g} mm are too thin for a span of {spacing:g} m ({clause})"
        )
        raise (place / "board_thickness").error(problem, thicker_boards(least))
    size = fittings.shore_size(shore.length, shore.angle, spacing) if shore else None
    if shore and not size:
        problem = (
            f"A 12.4.4 allows no shore of {shore.length:g} m at {shore.angle:g}° to the horizontal"
        )
        raise (place / "shore").error(
            problem, "Keep it within 45°, and within 10° if it is longer than 8 m; or use stays."
        )
    bridged = bool(shore and fittings.shore_needs_bridging(shore.length))
    return Scantlings(division, loaded, least, widest, modulus, float(breaking), size, bridged)


def thicker_boards(least: float) -> str:
    """The remedy for boards that are too thin."""
    return f"Make them {np.ceil(1000 * least - 1e-6):g} mm, or set the uprights closer."
