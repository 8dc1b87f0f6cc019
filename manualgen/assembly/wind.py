"""The ship's windage, from a table or from her profile."""

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry.polygon import self_crossing, signed_area
from manualgen.numeric import Array, floats
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.windage import wind_table
from manualgen.schemas.seaworthiness import WindEntry
from manualgen.schemas.ship_file import Particulars
from manualgen.ship.dimensions import CHECK_X
from manualgen.ship.seaworthiness import WindData

_PRESSURES = (100.0, 5000.0)  # Pa
_GREATEST_BILGE_KEELS = 0.1  # of L · B; the Code's table ends at 0.04
_KEEL = (-0.3, 0.05)  # the z of the profile's lowest point, as shares of the depth
_LEAST_AREA = 0.7  # of L · D
_ROUND_HER_SIDE = "Give points [x, z] in order round her whole side view, from the keel."


def wind_data(
    given: WindEntry, ship: Particulars, files: TableFiles, place: Place
) -> WindData | None:
    """None if the section is empty."""
    if not (given.table or given.profile):
        problem = "there is no side area, so the weather criterion is not assessed"
        files.sources.warn(place, problem, "Add a `table` or a `profile`.")
        return None
    faults = Faults()
    if not _PRESSURES[0] <= given.pressure <= _PRESSURES[1]:
        problem = f"{given.pressure:g} Pa is not the pressure of a severe wind"
        faults.add(place / "pressure", problem, "Give it in Pa, or leave it out for 504 Pa.")
    if given.bilge_keel_area > _GREATEST_BILGE_KEELS * ship.length_bp * ship.breadth:
        problem = f"{given.bilge_keel_area:g} m² is more than the bilge keels of this ship can have"
        faults.add(place / "bilge_keel_area", problem, "Give that of all together, in m².")
    table = None
    profile = None
    with faults.gathering():
        if given.table:
            table = wind_table(files.rows(given.table, place / "table", "wind"), ship)
        else:
            profile = _profile(floats(given.profile or []), ship, place / "profile")
    faults.raise_any()
    return WindData(table, profile, given.bilge_keel_area, given.sharp_bilge, given.pressure)


def _profile(points: Array, ship: Particulars, place: Place) -> Array:
    """The outline (n, 2) of the points, anticlockwise and without repeats."""
    outline = points[(points != np.roll(points, -1, axis=0)).any(axis=1)]
    aft, lowest = points.min(axis=0)
    forward, highest = points.max(axis=0)
    length = ship.length_bp
    crossing = self_crossing(outline) if len(outline) > 3 else None
    if crossing is not None:
        problem = f"the profile crosses itself at x = {crossing[0]:.2f}, z = {crossing[1]:.2f} m"
        raise place.error(problem, _ROUND_HER_SIDE)
    if not (-0.25 < aft / length < 0.1 and 0.9 < forward / length < 1.25):
        problem = (
            f"the profile runs from x = {aft:.2f} to {forward:.2f} m,"
            f" which does not match a length_bp of {length:g} m"
        )
        raise place.error(problem, f"{_ROUND_HER_SIDE} {CHECK_X}")
    if not _KEEL[0] <= lowest / ship.depth <= _KEEL[1]:
        problem = f"the profile's lowest point is at z = {lowest:.2f} m, and not at the keel"
        raise place.error(problem, f"{_ROUND_HER_SIDE} Measure z up from the base line.")
    if highest < 0.98 * ship.depth:
        problem = f"the profile ends at z = {highest:.2f} m, below the deck at {ship.depth:g} m"
        raise place.error(problem, _ROUND_HER_SIDE)
    area = signed_area(outline)
    if abs(area) < _LEAST_AREA * length * ship.depth:
        problem = f"the profile encloses {abs(area):.0f} m², which is less than the hull's side"
        raise place.error(problem, _ROUND_HER_SIDE)
    return floats(outline if area > 0 else outline[::-1])
