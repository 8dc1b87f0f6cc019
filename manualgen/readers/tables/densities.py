"""The density of the water that a hull table is for."""

import re
from collections.abc import Callable

from manualgen.errors import Place
from manualgen.readers.tables import statements
from manualgen.readers.tables.grid import text
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading
from manualgen.readers.tables.vocabulary import WEIGHED
from manualgen.schemas.units import SEA_WATER

Warn = Callable[[Place, str, str], None]

_FRESH_WATER = 1.0  # t/m³
_WATERS = (0.99, 1.04)  # t/m³; the least and the greatest in which a ship floats
_DECLARE = "Declare the density of its water: {{ file = ..., density = {:.3f} }}."


def to_sea_water(table: HeadedGrid, heading: Heading, warn: Warn) -> float:
    """The factor from a column of displacement, TPC or MCT to the same in sea water."""
    density = water_density(table, heading, warn) or SEA_WATER
    if density != SEA_WATER:
        problem = f"the table is for water of {density:.3f} t/m³, and was converted"
        remedy = f"Check that density. The manual's tables are for {SEA_WATER} t/m³."
        warn(table.heading, problem, remedy)
    return SEA_WATER / density


def water_density(table: HeadedGrid, heading: Heading, warn: Warn) -> float | None:
    """The density of the water that a column of a hull table is for, if that is stated."""
    own = _heading_with_its_group(table, heading)
    stated = _waters(own, is_heading=True)
    if len(stated) == 1:
        return stated[0]
    declared = table.options.density
    if statements.FRESH_WATER.search(own):
        # "Fresh water" over some columns may stand over fewer of them than it is meant for.
        density = declared or _of_the_titles(table, warn)
        if density is None or density == SEA_WATER:
            problem = f"`{own}` is for fresh water, and the manual's tables are for sea water"
            raise table.heading.error(problem, _DECLARE.format(_FRESH_WATER))
        return density
    if statements.SALT_WATER.search(own):
        density = declared or _of_the_titles(table, warn)
        return density if density and density > 1.015 else SEA_WATER
    density = declared or _of_the_titles(table, warn)
    displacements = table.candidates("displacement")
    if density is None and displacements and heading not in displacements:
        return water_density(table, displacements[0], warn)
    return density


def _heading_with_its_group(table: HeadedGrid, heading: Heading) -> str:
    """A merged heading that was saved as text stands over the first of its columns only."""
    top = table.heading_rows.start
    if len(table.heading_rows) > 1 and table.grid.cell(top, heading.column) == "":
        for other in reversed(table.headings[: heading.column]):
            group = text(table.grid.cell(top, other.column))
            is_its_own = other.meaning and other.meaning.name in WEIGHED
            if group and not is_its_own and _speaks_of_water(group):
                return f"{group} {heading}"
            if group:
                break
    return str(heading)


def _speaks_of_water(words: str) -> bool:
    return bool(statements.FRESH_WATER.search(words) or _waters(words))


def _waters(words: str, is_heading: bool = False) -> list[float]:
    low, high = _WATERS
    return [each for each in statements.densities(words, is_heading) if low <= each <= high]


def _of_the_titles(table: HeadedGrid, warn: Warn) -> float | None:
    """What the titles and the sheet's name state, or else a note that says nothing more."""
    stated: dict[float, Place] = {}
    bare_notes = [
        (place, note)
        for place, note in table.footnotes
        if len(re.findall(r"\w+", statements.without_densities(note))) < 5
        and not re.search(r"\d", statements.without_densities(note))
    ]
    for texts in (table.titles, bare_notes):
        for place, title in texts:
            stated |= dict.fromkeys(_waters(title), place)
        for place, title in texts:
            is_of_something_else = re.search(r"\d ?(mm|cm|m)\b|allowance|tank", title, re.I)
            if not stated and statements.FRESH_WATER.search(title) and not is_of_something_else:
                stated[_FRESH_WATER] = place
                if statements.SALT_WATER.search(title):
                    stated[SEA_WATER] = place
        if stated:
            break
    if len(stated) < 2:
        return next(iter(stated), None)
    listed = " and ".join(f"{density:.3f}" for density in stated)
    problem = f"the titles speak of water of {listed} t/m³"
    place = list(stated.values())[-1]
    if SEA_WATER not in stated:
        raise place.error(problem, _DECLARE.format(next(iter(stated))))
    warn(place, f"{problem}, and the table is taken as for sea water", _DECLARE.format(SEA_WATER))
    return SEA_WATER
