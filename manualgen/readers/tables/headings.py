"""Finds the headings of a table among its titles and notes, and what each of them names.

Throughout, `kind` is one of the vocabulary's KINDS, and `mapped` is the user's own heading for
each of our names that the ship file gives under `columns`.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from manualgen.readers.tables.grid import Grid, text
from manualgen.readers.tables.numbers import is_figure, is_number
from manualgen.readers.tables.vocabulary import (
    KINDS,
    OTHER_SENSES,
    QUALIFIERS,
    UNITS,
    UNKNOWN_UNITS,
)

# The ranks of a meaning. Where several headings name one column, the least rank counts.
MAPPED = 0
OUR_NAME = 1
SYNONYM = 2

_SEARCHED_ROWS = 60
_MOST_ROWS_BELOW = 3  # the rest of a name, a symbol, a unit
_MOST_WORDS = 5  # of one name, unit or qualifier
_SIGNS = {"∆": "Δ", "º": " deg ", "°": " deg ", "%": " percent ", "(')": " ft ", '(")': " in "}


@dataclass(frozen=True)
class Meaning:
    """`unknown` is what the heading says besides our name, its unit and its qualifiers."""

    name: str
    rank: int  # MAPPED, OUR_NAME or SYNONYM
    unit: str | None = None
    qualifiers: tuple[str, ...] = ()
    unknown: str = ""


@dataclass(frozen=True)
class Heading:
    column: int
    pieces: tuple[str, ...]  # its cells, from the top down
    meaning: Meaning | None

    def __str__(self) -> str:
        return " ".join(" ".join(self.pieces).split())


def words(heading: str) -> list[str]:
    """The words of a heading in lower case, without accents and signs."""
    plain = heading[:200]
    for sign, word in _SIGNS.items():
        plain = plain.replace(sign, word)
    decomposed = unicodedata.normalize("NFKD", plain)
    unaccented = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
    return re.findall(r"[^\W_]+", unaccented.casefold())


def as_one_word(heading: str) -> str:
    """As the vocabulary would spell it: "t·m/cm" becomes "tmcm"."""
    return "".join(words(heading))


def find_headings(
    grid: Grid, kind: str, mapped: Mapping[str, str], line: int | None
) -> tuple[range, list[Heading]]:
    """The rows of the headings, and the heading of each column.

    The headings stand around the row that names most columns, or start at `line` if it is given.
    """
    if line:
        row = grid.lines.index(line)
        rows = _heading_rows(grid, row, _named_in_row(grid, row, kind, mapped))
    else:
        rows = _likeliest_heading_rows(grid, kind, mapped)
        if _has_group_headings_above(grid, rows.start):
            rows = range(rows.start - 1, rows.stop)
    return rows, _headings(grid, rows, kind, mapped)


def _likeliest_heading_rows(grid: Grid, kind: str, mapped: Mapping[str, str]) -> range:
    best_rows = range(1)
    most_names = 0
    for row in range(min(len(grid.rows), _SEARCHED_ROWS)):
        if all(cell == "" or is_number(cell) for cell in grid.rows[row]):
            continue
        named = _named_in_row(grid, row, kind, mapped)
        meanings = [heading.meaning for heading in named if heading.meaning]
        names = {meaning.name for meaning in meanings if not meaning.unknown}
        if len(names) > most_names:
            most_names = len(names)
            best_rows = _heading_rows(grid, row, named)
    return best_rows


def _named_in_row(grid: Grid, row: int, kind: str, mapped: Mapping[str, str]) -> list[Heading]:
    """The headings with a meaning that begin in this row. A name may run on into the next."""
    named = []
    for span in (1, 2):
        for heading in _headings(grid, range(row, row + span), kind, mapped):
            cell = text(grid.cell(row, heading.column))
            if heading.meaning and _begins_in(heading, cell, kind, mapped):
                named.append(heading)
    return named


def _heading_rows(grid: Grid, row: int, named: Sequence[Heading]) -> range:
    """This row, and those below it until the figures begin."""
    end = row + 1
    if not named:
        return range(row, end)
    columns = [column for column, cell in enumerate(grid.rows[row]) if is_number(cell)]
    columns += [heading.column for heading in named]
    limit = min(len(grid.rows), row + 1 + _MOST_ROWS_BELOW)
    while end < limit and not any(is_figure(grid.cell(end, column)) for column in columns):
        end += 1
    return range(row, end)


def _has_group_headings_above(grid: Grid, row: int) -> bool:
    """Whether the line just above this row heads groups of columns, and is not a title.

    One cell alone is a title, unless it is such as "Extreme" or "Fresh water". So is a row with
    "Ship:" in it.
    """
    if row == 0 or grid.lines[row] - grid.lines[row - 1] != 1:
        return False
    cells = [text(cell) for cell in grid.rows[row - 1] if cell != ""]
    if any(cell.endswith(":") for cell in cells):
        return False
    if len(cells) > 1:
        return True
    word = as_one_word(cells[0])
    return word in QUALIFIERS or any(word in senses for senses in OTHER_SENSES.values())


def _qualifiers(heading_words: Sequence[str]) -> tuple[str, ...]:
    """The qualifiers among the words. Each may be written as up to three words."""
    qualifiers = []
    for start in range(len(heading_words)):
        for count in (1, 2, 3):
            phrase = "".join(heading_words[start : start + count])
            if phrase in QUALIFIERS:
                qualifiers.append(QUALIFIERS[phrase])
    return tuple(qualifiers)


def _begins_in(heading: Heading, cell: str, kind: str, mapped: Mapping[str, str]) -> bool:
    """Whether this cell is needed for the name, which a title above the heading is not."""
    if not cell:
        return False
    below = heading.pieces[1:]
    return not (below and _meaning(below, kind, mapped))


def _headings(grid: Grid, rows: range, kind: str, mapped: Mapping[str, str]) -> list[Heading]:
    """The heading of each column, if these rows are read as the headings."""
    rows = range(rows.start, min(rows.stop, len(grid.rows)))
    headings = []
    for column in range(max(len(grid.rows[row]) for row in rows)):
        cells = [text(grid.cell(row, column)) for row in rows]
        # A merged cell repeats its text in each of its rows.
        pieces = tuple(dict.fromkeys(filter(None, cells)))
        headings.append(Heading(column, pieces, _meaning(pieces, kind, mapped)))
    return headings


def _meaning(pieces: Sequence[str], kind: str, mapped: Mapping[str, str]) -> Meaning | None:
    return _mapped_meaning(pieces, kind, mapped) or _vocabulary_meaning(pieces, kind)


def _mapped_meaning(pieces: Sequence[str], kind: str, mapped: Mapping[str, str]) -> Meaning | None:
    """The user may give the whole heading or one of its rows, with or without the unit."""
    whole = " ".join(pieces)
    forms = set()
    for piece in (whole, *pieces):
        forms.add(_without_spaces(piece))
        forms.add(_without_spaces(_without_unit(piece)))
    forms.discard("")
    for name, theirs in mapped.items():
        if _without_spaces(theirs) in forms:
            return _mapped_to(name, whole, kind)
    return None


def _mapped_to(name: str, heading: str, kind: str) -> Meaning:
    """The meaning of a heading that is mapped to `name`, with any unit that it states."""
    if name not in KINDS[kind]:
        return Meaning(name, MAPPED)
    units = UNITS[KINDS[kind][name].dimension]
    heading_words = words(heading)
    endings = ["".join(heading_words[start:]) for start in range(1, len(heading_words))]
    bracketed = [as_one_word(part) for part in re.findall(r"[\[(]([^\])]*)", heading[:200])]
    unit = next((word for word in (*endings, *bracketed) if word in units), None)
    stated = words(_unit_part(heading))
    is_some_unit = any("".join(stated) in known for known in (*UNITS.values(), UNKNOWN_UNITS))
    # Tons are taken as tonnes, with a warning.
    is_tons = stated in (["ton"], ["tons"])
    is_wrong_unit = not unit and is_some_unit and not is_tons
    unknown = " ".join(stated) if is_wrong_unit else ""
    return Meaning(name, MAPPED, unit, _qualifiers(heading_words), unknown)


def _without_spaces(heading: str) -> str:
    return "".join(heading.casefold().split())


def _without_unit(heading: str) -> str:
    """Without what ends it in brackets or after a comma."""
    return re.sub(r"\s*(\[[^\[\]]*\]|\([^()]*\)|,[^,]*)$", "", heading)


def _unit_part(heading: str) -> str:
    return heading.removeprefix(_without_unit(heading))


@cache
def _vocabulary(kind: str) -> dict[str, Meaning]:
    """The meaning of each word that may head a column in this kind of table."""
    meanings = {}
    for name, quantity in KINDS[kind].items():
        for spelling in quantity.words.split():
            word, _, unit = spelling.partition("=")
            meanings[word] = Meaning(name, SYNONYM, unit or None)
        meanings[name.replace("_", "")] = Meaning(name, OUR_NAME)
    return meanings


def _vocabulary_meaning(pieces: Sequence[str], kind: str) -> Meaning | None:
    meanings = []
    for name, above in _readings(pieces):
        meaning = _look_up(words(name), above, kind)
        if meaning:
            meanings.append(meaning)
    if not meanings:
        return None
    first = meanings[0]
    understood = [meaning for meaning in meanings if not meaning.unknown]
    if first.unknown and len(words(" ".join(pieces))[0]) > 2:
        # "Draught aft" over "T" is not to be taken for the draught, but "Draught" over "T" is.
        return understood[0] if understood and _repeats_its_name(first, kind) else first
    if understood:
        return understood[0]
    return first if _has_other_sense(first) else None


def _readings(pieces: Sequence[str]) -> list[tuple[str, Sequence[str]]]:
    """Each text that may be the column's name, with the pieces that then stand above it.

    A row above the name may head a group of columns, and a name may come in two languages.
    """
    readings = [(" ".join(pieces[start:]), pieces[:start]) for start in range(len(pieces))]
    readings += [
        (name.partition("/")[2], above) for name, above in readings if "/" in _without_unit(name)
    ]
    # Below or after a name, "t" and "kg" are units, unlike T and KG.
    later = [
        (name, above) for name, above in readings[1:] if name.strip(" ()[]") not in ("t", "kg")
    ]
    return readings[:1] + later


def _has_other_sense(meaning: Meaning) -> bool:
    return meaning.unknown in OTHER_SENSES.get(meaning.name, ())


def _repeats_its_name(meaning: Meaning, kind: str) -> bool:
    """Whether the rest of the heading only names the same column again, as a symbol does."""
    again = _look_up(meaning.unknown.split(), (), kind)
    return bool(again and again.name == meaning.name and not again.unknown)


def _look_up(name_words: Sequence[str], above: Sequence[str], kind: str) -> Meaning | None:
    """The meaning of the longest known name with which the words begin."""
    for count in range(min(len(name_words), _MOST_WORDS), 0, -1):
        meaning = _vocabulary(kind).get("".join(name_words[:count]))
        if meaning:
            return _in_context(meaning, name_words[count:], above, kind)
    return None


def _in_context(meaning: Meaning, rest: Sequence[str], above: Sequence[str], kind: str) -> Meaning:
    """With what the words after the name, and the pieces above it, add to its meaning."""
    units = UNITS[KINDS[kind][meaning.name].dimension]
    meaning = with_unit(meaning, rest, units)
    spellings = [as_one_word(part) for piece in above for part in (piece, _unit_part(piece))]
    unit_above = next((word for word in spellings if word in units), None)
    group_words = words(" ".join(above))
    other_senses = OTHER_SENSES.get(meaning.name, ())
    other_sense = next((word for word in (*group_words, *rest) if word in other_senses), "")
    return replace(
        meaning,
        unit=meaning.unit or unit_above,
        qualifiers=(*meaning.qualifiers, *_qualifiers(group_words)),
        unknown=meaning.unknown or other_sense,
    )


def with_unit(meaning: Meaning, rest: Sequence[str], units: Mapping[str, float]) -> Meaning:
    """Add the words that follow the name, which are a unit and qualifiers in any order."""
    has_unit = False
    while rest:
        # "Sounding in cm" is not in inches.
        if rest[0] in ("in", "en") and "".join(rest[1:]) in units:
            rest = rest[1:]
        for count in range(min(len(rest), _MOST_WORDS), 0, -1):
            phrase = "".join(rest[:count])
            if phrase in QUALIFIERS:
                meaning = replace(meaning, qualifiers=(*meaning.qualifiers, QUALIFIERS[phrase]))
                break
            if phrase in units and not has_unit:
                meaning = replace(meaning, unit=phrase)
                has_unit = True
                break
        else:
            return replace(meaning, unknown=" ".join(rest))
        rest = rest[count:]
    return meaning
