"""The scantlings of a hold's temporary fittings (A 6.3.3). A fitting that the Code does not allow is refused."""

from dataclasses import dataclass

import numpy as np

from manualgen.errors import Place
from manualgen.rules import fittings, one_side
from manualgen.ship.model import Hold
from manualgen.ship.space_entries import TemporaryDivision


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


@dataclass(frozen=True)
class Fittings:
    divisions: tuple[Scantlings, ...]
    saucer_depth: float | None
    bulkhead: OneSideLoad | None  # on a movable bulkhead, when this compartment is filled
    securing: Securing


def hold_fittings(hold: Hold, ship_breadth: float) -> Fittings:
    fitted, shape, height = hold.arrangement, hold.shape, hold.tables.height
    across = shape.space.triangles[:, :, 1] if shape else np.array([-0.5, 0.5]) * ship_breadth
    length = shape.forward - shape.aft if shape else hold.length
    count, spacing = fittings.lashings(length) if length else (None, None)
    breadth = float(np.ptp(across))
    return Fittings(
        divisions=tuple(
            scantlings(one, float(np.abs(across - one.y).max()), Place(""))
            for one in (fitted.divisions if fitted else ())
        ),
        saucer_depth=fittings.saucer_depth(ship_breadth) if fitted and fitted.saucer else None,
        bulkhead=_one_side("transverse", height, length) if hold.compartment and height and length else None,
        securing=Securing(breadth, fittings.overstow_height(breadth), length, count, spacing),
    )


def _one_side(direction: one_side.Direction, height: float, extent: float) -> OneSideLoad | None:
    if (load := one_side.load(direction, height, extent)) is None:
        return None
    reaction, (top, bottom) = one_side.upper_reaction(direction, height, extent), one_side.END_CONNECTIONS[direction]
    return OneSideLoad(
        height, extent, load, reaction, one_side.distribution_factor(reaction), top * load, bottom * load
    )


def scantlings(division: TemporaryDivision, extent: float, place: Place) -> Scantlings:
    """`extent` is the greater distance from the division to a side of the hold."""
    spacing, thickness, shore, height = (
        division.upright_spacing,
        division.board_thickness,
        division.shore,
        division.top - division.bottom,
    )
    span = min(division.upright_span or height, height)
    least, widest, loaded = max(fittings.LEAST_BOARD, spacing / 50), fittings.greatest_board_span(thickness), None
    modulus, breaking, clause = (
        fittings.upright_modulus(spacing, span, division.uprights),
        fittings.stay_breaking_load(spacing, span),
        "A 12.1",
    )
    if division.loaded_on_one_side:
        if (loaded := _one_side("longitudinal", height, extent)) is None:
            problem = f"grain {height:g} m high and {extent:g} m wide is beyond tables A 13-1 and A 13-2"
            raise place.error(problem, "Load the division on both sides.")
        for_load = one_side.board_thickness(spacing, loaded.load, height, loaded.k)
        widest = min(widest, spacing * thickness / for_load)
        if for_load > least:
            least, clause = for_load, "A 13.3.4"
        modulus = max(
            modulus, one_side.upright_modulus(loaded.load, height, loaded.k, spacing, span, division.uprights)
        )
        borne = loaded.load * spacing * min(span / height * max(loaded.k, 2 - loaded.k), 1.0)
        breaking = max(breaking, one_side.SAFETY_FACTOR * borne / np.cos(np.radians(shore.angle if shore else 0)))
    if thickness < least - 1e-9:
        problem = f"boards of {1000 * thickness:g} mm are too thin for a span of {spacing:g} m ({clause})"
        raise (place / "board_thickness").error(
            problem, f"Make them {np.ceil(1000 * least - 1e-6):g} mm, or set the uprights closer."
        )
    size = fittings.shore_size(shore.length, shore.angle, spacing) if shore else None
    if shore and not size:
        problem = f"A 12.4.4 allows no shore of {shore.length:g} m at {shore.angle:g}° to the horizontal"
        raise (place / "shore").error(
            problem, "Keep it within 45°, and within 10° if it is longer than 8 m; or use stays."
        )
    bridged = bool(shore and fittings.shore_needs_bridging(shore.length))
    return Scantlings(division, loaded, least, widest, modulus, float(breaking), size, bridged)
