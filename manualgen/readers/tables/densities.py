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
_WATERS = (0.95, 1.1)  # t/m³; the least and the greatest in which a ship floats
_NOT_OF_THE_TABLE = re.compile(r"allowance|tank|water (draught|draft|freeboard|mark|load)", re.I)
_IS_FOR = re.compile(
    r"\b((is|are) (all )?(given )?(for|in)|calculated|computed|based on|valid)\b", re.I
)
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
    """What the titles and the sheet's name state, or else a note that plainly states it."""
    plain_notes = [(place, note) for place, note in table.footnotes if _is_plain(note)]
    stated = _stated_in(table.titles) or _stated_in(plain_notes)
    noted = _stated_in(table.footnotes)
    if not stated and noted and SEA_WATER not in noted:
        # Such a note may only tell the master how to correct for other water.
        stated = {SEA_WATER: table.heading} | noted
    if len(stated) < 2:
        return next(iter(stated), None)
    listed = " and ".join(f"{density:.3f}" for density in stated if density != SEA_WATER)
    problem = f"the titles and notes speak of water of {listed} t/m³"
    place = list(stated.values())[-1]
    if SEA_WATER not in stated:
        raise place.error(problem, _DECLARE.format(next(iter(stated))))
    warn(place, f"{problem}, and the table is taken as for sea water", _DECLARE.format(SEA_WATER))
    return SEA_WATER


def _is_plain(note: str) -> bool:
    """Whether the note says which water the table is for, and does not merely speak of one."""
    rest = re.findall(r"\w+", statements.without_densities(note))
    return bool(_IS_FOR.search(note)) or (len(rest) < 5 and not any(map(str.isdigit, rest)))


def _stated_in(texts: list[tuple[Place, str]]) -> dict[float, Place]:
    stated = {density: place for place, words in texts for density in _waters(words)}
    for place, words in texts:
        is_fresh = statements.FRESH_WATER.search(words) and not _NOT_OF_THE_TABLE.search(words)
        if is_fresh and not stated:
            stated[_FRESH_WATER] = place
            if statements.SALT_WATER.search(words):
                stated[SEA_WATER] = place
    return stated
