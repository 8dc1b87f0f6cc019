"""The tables that the hull's strength needs, each held against the rest of the ship."""

from collections.abc import Iterable

import numpy as np

from manualgen.errors import Place, Subject
from manualgen.numeric import floats
from manualgen.readers.tables.bonjean import bonjean_table
from manualgen.readers.tables.distribution import distribution
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.strength_limits import strength_limits
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.ship_file import Lightship, Particulars
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import Hold
from manualgen.ship.seaworthiness import BonjeanTable, Distribution, StrengthLimits
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable

# The calculation corrects a smaller disagreement, and warns from a fifth of these on.
_GREATEST_MASS_ERROR = 0.05
_GREATEST_CENTRE_ERROR = 0.025  # of the length
# m; a read-out point is at a frame, and a hold may reach past that into a corrugation.
_UNCOVERED = 0.5
_CHECK_AXES = "Declare any other origin or direction of x under [conventions]."


class StrengthTables:
    """Reads the tables. A table is held against whatever else is given, and not None."""

    def __init__(self, ship: Particulars, files: TableFiles) -> None:
        self._ship = ship
        self._files = files

    def limits(self, file: FileOptions, holds: Iterable[Hold], place: Place) -> StrengthLimits:
        limits = strength_limits(self._files.rows(file, place, "strength"), self._ship)
        first, last = limits.x[[0, -1]]
        uncovered = {
            hold.id: hold.extent
            for hold in holds
            if hold.is_plain
            and hold.extent
            and (hold.extent[0] < first - _UNCOVERED or hold.extent[1] > last + _UNCOVERED)
        }
        if uncovered:
            hold_id, (aft, forward) = next(iter(uncovered.items()))
            problem = (
                f"the limits run from x = {first:.6g} to {last:.6g} m,"
                f' and do not cover hold "{hold_id}", from {aft:.6g} to {forward:.6g} m'
            )
            remedy = f"Give rows from the aft end of the holds to their forward end. {_CHECK_AXES}"
            about = Subject(holds=tuple(uncovered), tables=("strength",))
            raise self._files.sources.refusal(place, problem, remedy, about)
        return limits

    def distribution(
        self, file: FileOptions, lightship: Lightship | None, place: Place
    ) -> Distribution:
        items = distribution(self._files.rows(file, place, "distribution"), self._ship)
        if lightship is None:
            return items
        about = Subject(tables=("distribution",))
        mass = items.mass.sum()
        if abs(mass / lightship.mass - 1) > _GREATEST_MASS_ERROR:
            problem = (
                f"the items add up to {mass:.6g} t,"
                f" and the lightship's `mass` is {lightship.mass:g} t"
            )
            remedy = (
                "Give the mass of each item in tonnes, and not per metre."
                " List the whole lightship as it was surveyed, without any row of totals."
            )
            raise self._files.sources.refusal(place, problem, remedy, about)
        lcg = items.mass @ items.lcg / mass
        if abs(lcg - lightship.lcg) > _GREATEST_CENTRE_ERROR * self._ship.length_bp:
            problem = (
                f"the items have their centre at x = {lcg:.2f} m,"
                f" and the lightship's `lcg` is at {lightship.lcg:.2f} m"
            )
            remedy = f"Correct the items or the `lcg`. {_CHECK_AXES}"
            raise self._files.sources.refusal(place, problem, remedy, about)
        return items

    def bonjean(
        self, file: FileOptions, hydrostatics: HullTable | None, place: Place
    ) -> BonjeanTable:
        ship = self._ship
        table = bonjean_table(self._files.rows(file, place, "bonjean"), ship)
        misfit = None
        if table.draughts[-1] < ship.summer_draught:
            problem = (
                f"a station ends at a draught of {table.draughts[-1]:g} m,"
                f" below the summer draught of {ship.summer_draught:g} m"
            )
            misfit = problem, "Give the areas of each station up to the deck."
        elif hydrostatics:
            misfit = _misfit_of_buoyancy(table, hydrostatics, ship)
        if misfit:
            raise self._files.sources.refusal(place, *misfit, Subject(tables=("bonjean",)))
        return table


def _misfit_of_buoyancy(
    table: BonjeanTable, hydrostatics: HullTable, ship: Particulars
) -> tuple[str, str] | None:
    """A problem and its remedy, if the sections belie the hydrostatics near the summer draught."""
    upright = hydrostatics.trim_table(int(np.abs(hydrostatics.trims).argmin()))
    columns = dict(zip(HYDROSTATIC_COLUMNS, upright.values.T, strict=True))
    draught = float(np.clip(ship.summer_draught, *columns["draught"][[0, -1]]))
    displacement = np.interp(draught, columns["draught"], upright.displacements)
    lcb = np.interp(draught, columns["draught"], columns["lcb"])

    local_draughts = draught + upright.trim * (table.x / ship.length_bp - 0.5)
    sections = zip(local_draughts, table.areas, strict=True)
    areas = floats([np.interp(local, table.draughts, curve) for local, curve in sections])
    # The areas run straight between the stations, which may be far apart.
    xs = np.union1d(table.x, np.linspace(table.x[0], table.x[-1], 201))
    areas = np.interp(xs, table.x, areas)
    volume = float(np.trapezoid(areas, xs))
    if abs(SEA_WATER * volume / displacement - 1) > _GREATEST_MASS_ERROR:
        return (
            f"at a draught of {draught:g} m the sections displace {SEA_WATER * volume:.0f} t,"
            f" and the hydrostatics give {displacement:.0f} t",
            "Give the area of each whole section, both sides together, in m²,"
            " at its x from stern to bow, and not at a station's number.",
        )
    centre = float(np.trapezoid(areas * xs, xs)) / volume
    if abs(centre - lcb) > _GREATEST_CENTRE_ERROR * ship.length_bp:
        return (
            f"at a draught of {draught:g} m the sections have their centre at x = {centre:.2f} m,"
            f" and the hydrostatics have LCB at {lcb:.2f} m",
            f"Check the x of the stations. {_CHECK_AXES}",
        )
    return None
