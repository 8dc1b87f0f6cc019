"""Moments of a free surface or of grain that are given in t·m, where ours are in m⁴."""

import re
from collections.abc import Callable

import numpy as np

from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.readers.tables import statements
from manualgen.readers.tables.column_units import unit_of
from manualgen.readers.tables.densities import Warn
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading
from manualgen.readers.tables.marks import marks_of
from manualgen.readers.tables.shown_units import unit_of_label
from manualgen.readers.tables.vocabulary import MASS_MOMENTS

_LIQUIDS = (0.4, 3.0)  # t/m³; the least and the greatest of what a tank may hold
_ROUNDING = 0.003  # t/m³; of a density that is found from a rounded mass and volume
_HEAVIEST_GRAIN = 0.99  # t/m³


def is_mass_moment(table: HeadedGrid, heading: Heading, warn: Warn) -> bool:
    """Whether the column is in t·m or the like, by its heading or by its number format."""
    assert heading.meaning
    stated = unit_of(table, heading, heading.meaning)
    labels = {marks_of(cell).label for cell in table.cells(heading.column)}
    units = {stated, *map(unit_of_label, labels)} - {None, ""}
    kinds = {unit in MASS_MOMENTS for unit in units}
    if len(kinds) > 1:
        problem = f"`{heading}` is in m⁴ and in t·m, by its heading and its number formats"
        raise table.heading.error(problem, "Give it one unit.")
    if not units and re.search(r"fsm|free surface mom|heeling mom", str(heading), re.IGNORECASE):
        remedy = f'Declare its unit: units = {{ {heading.meaning.name} = "m4" }} or "t m".'
        if "vol" not in str(heading).lower():
            warn(table.heading, f"`{heading}` is taken as m⁴, not t·m", remedy)
    return True in kinds


def density_of_moment(
    table: HeadedGrid, heading: Heading, column: Callable[[str], Array], own: float | None
) -> Array | float:
    """For each row, the density that the table states or shows, or else the tank's `own`.

    `column` gives the figures (rows,) of another of the table's columns.
    """
    if stated := _stated_density(table, heading):
        return stated
    shown = np.full(len(table.body), np.nan)
    if _understands(table, "density"):
        shown = column("density")
    elif _understands(table, "mass"):
        shown = _masses_by_volumes(table, column("mass"), np.nan_to_num(column("volume")))
    is_shown = (shown >= _LIQUIDS[0]) & (shown <= _LIQUIDS[1])
    if own is None:
        if not is_shown.all():
            raise _no_density(table, heading, "nothing")
        return shown
    return np.where(is_shown & (np.abs(shown - own) > _ROUNDING), shown, own)


def _understands(table: HeadedGrid, name: str) -> bool:
    meanings = [heading.meaning for heading in table.candidates(name)]
    return len(meanings) == 1 and not (meanings[0] and meanings[0].unknown)


def _masses_by_volumes(table: HeadedGrid, mass: Array, volume: Array) -> Array:
    """Each tank's fullest row shows its density best. The arrays have shape (rows,)."""
    ids = table.texts("id") if _understands(table, "id") else [""] * len(table.body)
    fullest = {ids[row]: row for row in np.argsort(volume).tolist()}
    rows = [fullest[each] for each in ids]
    return floats(mass[rows] / np.maximum(volume[rows], 1e-9))


def _stated_density(table: HeadedGrid, heading: Heading) -> float | None:
    """The density, t/m³, at which a tank's or a hold's table says that it gives a moment."""
    options = table.options
    if options.stowage_factor:
        return 1 / options.stowage_factor
    if options.density:
        return options.density
    is_of_grain = table.kind == "hold"
    titles = [title for _, title in (*table.titles, *table.footnotes)]
    for texts, is_heading in (([str(heading)], not is_of_grain), (titles, False)):
        found = {1 / each for words in texts for each in statements.stowage_factors(words)}
        if not (found and is_of_grain):
            found = {each for words in texts for each in statements.densities(words, is_heading)}
        if len(found) > 1:
            raise _no_density(table, heading, "several densities")
        # Grain floats, so a hold's table that speaks of water does not speak of its cargo.
        if found and not (is_of_grain and min(found) >= _HEAVIEST_GRAIN):
            return found.pop()
    return None


def _no_density(table: HeadedGrid, heading: Heading, stated: str) -> InputError:
    key = "stowage_factor" if table.kind == "hold" else "density"
    return table.heading.error(
        f"`{heading}` is in t·m, not m⁴, and the table states {stated} to convert it by",
        f"Declare what it was worked out for: {{ file = ..., {key} = ... }}.",
    )
