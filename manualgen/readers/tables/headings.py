"""Finds the headings of a table among its titles and notes, and what each of them names."""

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

_SEARCHED_ROWS = 60
_MOST_ROWS_BELOW = 3  # the rest of a name, a symbol, a unit
_SIGNS = {"∆": "Δ", "º": " deg ", "°": " deg ", "%": " percent ", "(')": " ft ", '(")': " in "}


@dataclass(frozen=True)
class Meaning:
    """`unknown` is what the heading says besides our name, its unit and its qualifiers."""

    name: str
    rank: int  # the least counts: 0 for one that is mapped, 1 for our own name, 2 for another word
    unit: str | None = None
    qualifiers: tuple[str, ...] = ()
    unknown: str = ""


@dataclass(frozen=True)
class Heading:
    column: int
    pieces: tuple[str, ...]  # from the top down
    meaning: Meaning | None

    def __str__(self) -> str:
        return " ".join(" ".join(self.pieces).split())


def words(heading: str) -> list[str]:
    """In lower case, without accents and signs."""
    plain = heading[:200]
    for sign, word in _SIGNS.items():
        plain = plain.replace(sign, word)
    plain = unicodedata.normalize("NFKD", plain)
    return re.findall(
        r"[^\W_]+", "".join(c for c in plain if not unicodedata.combining(c)).casefold()
    )


def find_headings(
    grid: Grid, kind: str, mapped: Mapping[str, str], line: int | None
) -> tuple[range, list[Heading]]:
    """The rows of the headings, around the row that names most columns, and the heading of each column."""
    rows = [grid.lines.index(line)] if line else range(min(len(grid.rows), _SEARCHED_ROWS))
    best: tuple[int, range] = 0, range(rows[0], rows[0] + 1)
    for row in rows:
        if not line and all(cell == "" or is_number(cell) for cell in grid.rows[row]):
            continue
        named = [
            h
            for span in (1, 2)
            for h in _headings(grid, range(row, row + span), kind, mapped)
            if h.meaning
        ]
        named = [h for h in named if _begins_in(h, text(grid.cell(row, h.column)), kind, mapped)]
        if (
            score := len({h.meaning.name for h in named if h.meaning and not h.meaning.unknown})
        ) > best[0] or line:
            end = row + 1
            while named and end < min(len(grid.rows), row + 1 + _MOST_ROWS_BELOW):
                valued = [column for column, cell in enumerate(grid.rows[row]) if is_number(cell)]
                if any(
                    is_figure(grid.cell(end, column))
                    for column in (*valued, *(h.column for h in named))
                ):
                    break
                end += 1
            best = score, range(row, end)
    start = best[1].start
    if (
        start
        and not line
        and _heads_groups([text(cell) for cell in grid.rows[start - 1] if cell != ""])
    ):
        start -= grid.lines[start] - grid.lines[start - 1] == 1
    return range(start, best[1].stop), _headings(grid, range(start, best[1].stop), kind, mapped)


def _heads_groups(cells: Sequence[str]) -> bool:
    """One cell alone is a title, unless it is such as "Extreme" or "Fresh water". So is a row with "Ship:" in it."""
    if any(cell.endswith(":") for cell in cells):
        return False
    word = "".join(words(cells[0]))
    return (
        len(cells) > 1
        or word in QUALIFIERS
        or any(word in senses for senses in OTHER_SENSES.values())
    )


def _runs(found: Sequence[str]) -> list[str]:
    """Each word, and each run of a few words written as one."""
    return [
        "".join(found[start : start + count]) for start in range(len(found)) for count in (1, 2, 3)
    ]


def _qualifiers(found: Sequence[str]) -> tuple[str, ...]:
    return tuple(QUALIFIERS[run] for run in _runs(found) if run in QUALIFIERS)


def _begins_in(heading: Heading, cell: str, kind: str, mapped: Mapping[str, str]) -> bool:
    """Whether this cell is needed for the name, which a title above the heading is not."""
    below = heading.pieces[1:]
    return bool(cell) and not (below and (_mapped(below, kind, mapped) or _meaning(below, kind)))


def _headings(grid: Grid, rows: range, kind: str, mapped: Mapping[str, str]) -> list[Heading]:
    rows, found = range(rows.start, min(rows.stop, len(grid.rows))), []
    for column in range(max(len(grid.rows[row]) for row in rows)):
        pieces = tuple(dict.fromkeys(filter(None, (text(grid.cell(row, column)) for row in rows))))
        found.append(
            Heading(column, pieces, _mapped(pieces, kind, mapped) or _meaning(pieces, kind))
        )
    return found


def _mapped(pieces: Sequence[str], kind: str, mapped: Mapping[str, str]) -> Meaning | None:
    """The user may give the whole heading or one of its rows, with or without the unit."""
    whole = " ".join(pieces)
    forms = {
        "".join(form.casefold().split())
        for piece in (whole, *pieces)
        for form in (piece, _without_unit(piece))
    }
    for name, theirs in mapped.items():
        if "".join(theirs.casefold().split()) in forms - {""}:
            if name not in KINDS[kind]:
                return Meaning(name, 0)
            units, tail = UNITS[KINDS[kind][name].dimension], words(whole)
            bracketed = [
                "".join(words(part)) for part in re.findall(r"[\[(]([^\])]*)", whole[:200])
            ]
            ends = ["".join(tail[start:]) for start in range(1, len(tail))]
            unit = next((word for word in (*ends, *bracketed) if word in units), None)
            stated = words(whole.removeprefix(_without_unit(whole)))
            foreign = not unit and any(
                "".join(stated) in other for other in (*UNITS.values(), UNKNOWN_UNITS)
            )
            foreign &= stated not in (["ton"], ["tons"])  # taken as tonnes, with a warning
            return Meaning(
                name, 0, unit, _qualifiers(tail), unknown=" ".join(stated) if foreign else ""
            )
    return None


def _without_unit(heading: str) -> str:
    return re.sub(r"\s*(\[[^\[\]]*\]|\([^()]*\)|,[^,]*)$", "", heading)


@cache
def _vocabulary(kind: str) -> dict[str, Meaning]:
    found = {}
    for name, quantity in KINDS[kind].items():
        for word, _, unit in (spelling.partition("=") for spelling in quantity.words.split()):
            found[word] = Meaning(name, 2, unit or None)
        found[name.replace("_", "")] = Meaning(name, 1)
    return found


def _meaning(pieces: Sequence[str], kind: str) -> Meaning | None:
    """A row above the name may head a group of columns, and a name may come in two languages."""
    texts = [(" ".join(pieces[start:]), pieces[:start]) for start in range(len(pieces))]
    texts += [
        (whole.partition("/")[2], above) for whole, above in texts if "/" in _without_unit(whole)
    ]
    texts[1:] = [
        one for one in texts[1:] if one[0].strip(" ()[]") not in ("t", "kg")
    ]  # units, unlike T and KG
    found = [meaning for whole, above in texts if (meaning := _named(words(whole), above, kind))]
    if found and found[0].unknown and len(words(" ".join(pieces))[0]) > 2:
        # "Draught aft" over "T" is not to be taken for the draught, but "Draught" over "T" is.
        return next((m for m in found[1:] if not m.unknown and _repeats(found[0], kind)), found[0])
    return next(
        (meaning for meaning in found if not meaning.unknown),
        found[0] if found and _is_other(found[0]) else None,
    )


def _is_other(meaning: Meaning) -> bool:
    return meaning.unknown in OTHER_SENSES.get(meaning.name, ())


def _repeats(meaning: Meaning, kind: str) -> bool:
    again = _named(meaning.unknown.split(), (), kind)
    return bool(again and again.name == meaning.name and not again.unknown)


def _named(found: Sequence[str], above: Sequence[str], kind: str) -> Meaning | None:
    for count in range(min(len(found), 5), 0, -1):
        if meaning := _vocabulary(kind).get("".join(found[:count])):
            units = UNITS[KINDS[kind][meaning.name].dimension]
            meaning = with_unit(meaning, found[count:], units)
            stated = [
                part
                for piece in above
                for part in (piece, piece.removeprefix(_without_unit(piece)))
            ]
            over = [word for part in stated if (word := "".join(words(part))) in units]
            group = words(" ".join(above))
            other = [
                word
                for word in (*group, *found[count:])
                if word in OTHER_SENSES.get(meaning.name, ())
            ]
            return replace(
                meaning,
                unit=meaning.unit or (over[0] if over else None),
                qualifiers=(*meaning.qualifiers, *_qualifiers(group)),
                unknown=meaning.unknown or " ".join(other[:1]),
            )
    return None


def with_unit(meaning: Meaning, rest: Sequence[str], units: Mapping[str, float]) -> Meaning:
    """What follows the name is a unit and qualifiers, in any order."""
    stated = False
    while rest:
        if (
            rest[0] in ("in", "en") and "".join(rest[1:]) in units
        ):  # "Sounding in cm" is not in inches
            rest = rest[1:]
        runs = [(count, "".join(rest[:count])) for count in range(min(len(rest), 5), 0, -1)]
        known = [
            (count, run)
            for count, run in runs
            if run in QUALIFIERS or (run in units and not stated)
        ]
        if not known:
            return replace(meaning, unknown=" ".join(rest))
        count, run = known[0]
        if run in QUALIFIERS:
            meaning = replace(meaning, qualifiers=(*meaning.qualifiers, QUALIFIERS[run]))
        else:
            meaning, stated = replace(meaning, unit=run), True
        rest = rest[count:]
    return meaning
