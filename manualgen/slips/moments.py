"""Holds imported grain moments, and the inertia of tanks, against the size of their spaces."""

from collections.abc import Sequence

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from manualgen.ship.model import Hold, Ship
from manualgen.ship.tables import SoundingTable
from manualgen.slips.blocks import (
    MOMENT_FACTOR,
    SLOPE,
    greatest_length,
    layer_areas,
    least_length,
    plan_area,
)
from manualgen.slips.spaces import Space, imported_filled, subject

_DIVIDED = 0.25  # a division on the centre line leaves this share of the moment
_FEET = 0.3048**-4  # ft⁴ in a m⁴
# How far the grain of a filled hold can move at most, as a share of the ship's breadth.
_GREATEST_SHIFT = {"filled_trimmed": 0.1, "filled_untrimmed": 0.25}
_GIVE_M4 = "Give volumetric heeling moments of the whole hold, in m⁴"
_PER_METRE = f"{_GIVE_M4}; these may be for one metre of its length, or in another unit."


def check_moments(ship: Ship, spaces: Sequence[Space]) -> None:
    for space in spaces:
        if space.kind == "tank":
            _check_inertia(ship, space)
            continue
        hold = ship.holds[space.id]
        finding = _of_table(ship, space, space.table, spaces) if space.table else None
        if finding:
            about = subject([space], ("moment",))
            ship.sources.warn(space.place / "table", *finding, about)
        _check_filled(ship, space, hold, table_is_sound=not finding)


def _of_table(
    ship: Ship, space: Space, table: SoundingTable, spaces: Sequence[Space]
) -> tuple[str, str] | None:
    """The problem and the remedy, if the moments of a partly filled hold do not suit its size."""
    hold = ship.holds[space.id]
    greatest = float(table["moment"].max())
    area = plan_area(table)
    start = f"the moments of {space} reach {greatest:.5g} m⁴"
    most = MOMENT_FACTOR * area * ship.particulars.breadth**2
    if greatest > 1.3 * most:
        problem = f"{start}, but its plan area allows {most:.5g} m⁴ even at the ship's full breadth"
        cause = (
            "they may be in ft⁴" if greatest > _FEET * most / 10 else "their unit may be another"
        )
        return problem, f"{_GIVE_M4}; {cause}, or they may be moments of inertia."

    known_length = hold.length or (hold.shape.forward - hold.shape.aft if hold.shape else None)
    # The longer that a hold of this volume is, the narrower it is and the less its moments are.
    length = known_length or _room_between_holds(ship, space, spaces)
    expected = _moments_of_prism(table, length)
    peak = float(expected.max())
    divisions = len({division.y for division in hold.shape.divisions}) if hold.shape else 0
    least = peak * min(_DIVIDED, 1 / (divisions + 1) ** 2)
    factor = _factor_by_form_of_curve(ship, table)
    # Several divisions make moments as small as this, but then the curve is that of a narrow hold.
    if greatest < 0.75 * least and not (factor and factor < 1.5):
        problem = (
            f"{start}, but with {area:.0f} m² of plan in a length of"
            f" {'' if known_length else 'at most '}{length:.1f} m"
            f" they are at least {least:.0f} m⁴, even with a division"
        )
        return problem, _PER_METRE
    if factor and factor > 6:
        problem = (
            f"{start}, but they rise with the sounding as those of a far broader hold do,"
            f" which are about {factor:.0f} times as great"
        )
        return problem, _PER_METRE
    if not known_length or divisions or not peak:
        return None

    problem = f"{start}, which is {greatest / peak:.2f} times what its length and volumes give"
    # A division that reaches part of the way down changes the moment at some levels only.
    is_large = (expected > 0.6 * peak) & (np.arange(len(expected)) <= expected.argmax())
    ratios = table["moment"][is_large] / expected[is_large]
    if ratios.min() > 0.45 and ratios.max() < 0.85 and np.ptp(ratios) < 0.1 * ratios.max():
        cause = f"these may be in t·m, for a stowage factor of about {peak / greatest:.2f} m³/t"
        return problem, f"{_GIVE_M4}; unless the hold has a division, {cause}."
    if greatest > 2.2 * MOMENT_FACTOR * area**3 / length**2:
        return problem, f"{_GIVE_M4}, and check its length."
    return None


def _room_between_holds(ship: Ship, space: Space, spaces: Sequence[Space]) -> float:
    """The greatest length of a hold, which ends where the next at its height must begin."""
    lengths = [greatest_length(ship, space)]
    bottom, top = space.heights
    for other in spaces:
        is_level_with_it = abs(other.centre[2] - space.centre[2]) < 0.2 * (top - bottom)
        if other.kind == "hold" and is_level_with_it:
            length = 2 * abs(other.centre[0] - space.centre[0]) - least_length(ship, other)
            # A hold that leaves less room than that is beside this one, or is reported as overlap.
            if length >= least_length(ship, space):
                lengths.append(length)
    return float(min(lengths))


def _factor_by_form_of_curve(ship: Ship, table: SoundingTable) -> float | None:
    """The factor by which small moments seem to have been divided, if the rows show it.

    The broader a hold is, the deeper its grain must be before the moment stops rising. That tells a
    narrow hold from a broad one with moments in another unit.
    """
    area = plan_area(table)
    breadth = ship.particulars.breadth
    moments = table["moment"]
    if moments.max() > MOMENT_FACTOR * area * (0.4 * breadth) ** 2:
        return None
    # The upper rows are left out, for hatch and voids shape the curve there.
    is_low = (table["volume"] > 0) & (table["volume"] < 0.5 * table["volume"][-1])
    if is_low.sum() < 3 or not moments[is_low].any():
        return None
    given = moments[is_low]
    if given[0] > 0.9 * given.max():
        return None
    lengths = area / breadth * np.geomspace(1, 10, 16)
    curves = floats([_moments_of_prism(table, length)[is_low] for length in lengths])
    factors = (curves**2).sum(axis=1) / np.maximum(curves @ given, 1e-9)
    misfits = np.abs(curves / factors[:, None] - given).max(axis=1) / given.max()
    best = int(misfits.argmin())
    as_given = int(np.abs(np.log(factors)).argmin())
    if misfits[as_given] < 0.05:
        return 1.0
    is_clear = misfits[best] < 0.05 and misfits[as_given] > 3 * misfits[best]
    return float(factors[best]) if is_clear else None


def _moments_of_prism(table: SoundingTable, length: float) -> Array:
    """The moments (rows,) that a hold of these volumes has if its section is the same all along."""
    soundings = table["sounding"]
    edges = np.linspace(soundings[0], soundings[-1], 41)
    heights = (edges[1:] + edges[:-1]) / 2
    thickness = edges[1] - edges[0]
    half_breadths = np.diff(np.interp(edges, soundings, table["volume"])) / thickness / length / 2

    # In each layer, the shifted grain lies beyond the y at which its surface cuts that layer.
    reach = SLOPE * half_breadths.max()
    levels = np.linspace(edges[0] - reach, edges[-1] + reach, 81)
    cut_at = np.clip((heights - levels[:, None]) / SLOPE, -half_breadths, half_breadths)
    volumes = (half_breadths - cut_at).sum(axis=1) * thickness * length
    moments = (half_breadths**2 - cut_at**2).sum(axis=1) / 2 * thickness * length
    filled = table["volume"] - table["volume"][0]
    return floats(PARTLY_FILLED_FACTOR * np.interp(filled, volumes, moments))


def _check_filled(ship: Ship, space: Space, hold: Hold, table_is_sound: bool) -> None:
    breadth = ship.particulars.breadth
    bottom, top = space.heights
    length = hold.length or greatest_length(ship, space)
    least_breadth = min(space.volume / max(top - bottom, 0.1) / length, breadth)
    least = 3e-4 * space.volume * least_breadth
    if space.table and table_is_sound:
        least = max(least, 0.008 * space.table["moment"].max())
    given = imported_filled(hold)
    for state, filled in given.items():
        problem = f"a moment of {filled.moment:g} m⁴"
        if filled.moment < least:
            problem += f" is too little for {space}, since a filled hold always has voids (B 1.1)"
            remedy = f"{_GIVE_M4}; this may be for one metre of its length, or left out."
        elif filled.moment > _GREATEST_SHIFT[state] * filled.volume * breadth:
            problem += (
                f" would move all the grain of {space} by {filled.moment / filled.volume:.1f} m"
            )
            remedy = f"{_GIVE_M4}; this may be in ft⁴."
        elif filled.moment < 0.9 * given.get("filled_trimmed", filled).moment:
            problem += f" is less than that of {space} when trimmed, which has the smaller voids"
            remedy = "Check both against the source; they may have changed places."
        else:
            continue
        about = subject([space], ("moment",))
        ship.sources.warn(space.place / state / "moment", problem, remedy, about)


def _check_inertia(ship: Ship, space: Space) -> None:
    """A surface of a given area has an inertia between those of its narrowest and broadest form."""
    table = space.table
    if table is None or not table["inertia"].any():
        return
    inertia = float(table["inertia"].max())
    # Few rows show less than the greatest area.
    area = float(layer_areas(table).max()) * (1 if len(table.rows) > 4 else 3)
    half_breadth = ship.particulars.breadth / 2
    # The broadest form is a strip at each side of the ship.
    most = area * half_breadth**2
    off_centre = float(np.abs(table["tcg"][table["volume"] > 0.1 * space.volume]).min())
    if 0.2 * half_breadth < off_centre < half_breadth:
        # A tank on one side is taken to be twice as broad as its centre allows a box to be.
        most = min(most, area * (4 * (half_breadth - off_centre) + 1) ** 2 / 12)
    least = plan_area(table) ** 3 / 12 / greatest_length(ship, space) ** 2
    if inertia > most + 1:
        limit = f"at most {most:.4g}"
        cause = "this may be in another unit, or about the other axis"
    elif inertia < 0.2 * least - 1:
        limit = f"at least {least:.4g}"
        cause = "this may be in another unit, or the volumes may be"
    else:
        return
    problem = (
        f"the inertia of {space} reaches {inertia:.5g} m⁴,"
        f" where its volumes and its place allow {limit} m⁴"
    )
    remedy = f"Give the surface's inertia about its own fore-and-aft axis, in m⁴; {cause}."
    ship.sources.warn(space.place / "table", problem, remedy, subject([space], ("inertia",)))
