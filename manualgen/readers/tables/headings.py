"""What the heading of a column names.

Throughout, `kind` is one of the vocabulary's KINDS, and `mapped` is the user's own heading for
each of our names that the ship file gives under `columns`.
"""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache

from manualgen.readers.tables import statements
from manualgen.readers.tables.limit_headings import limit_named, with_signs_in_words
from manualgen.readers.tables.vocabulary import (
    KINDS,
    OTHER_SENSES,
    QUALIFIERS,
    UNITS,
    UNKNOWN_UNITS,
    UNMISTAKABLE_UNITS,
    WEIGHED,
)

# The ranks of a meaning. Where several headings name one column, the least rank counts.
MAPPED = 0
OUR_NAME = 1
SYNONYM = 2
LAST_RESORT = 3

_MOST_WORDS = 7  # of one name, unit or qualifier
_SIGNS = {"∆": "Δ", "º": " deg ", "°": " deg ", "%": " percent ", "(')": " ft ", '(")': " in "}


@dataclass(frozen=True)
class Meaning:
    """`unknown` is what the heading says besides our name, its unit and its qualifiers."""

    name: str
    rank: int  # MAPPED, OUR_NAME, SYNONYM or LAST_RESORT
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


def qualifiers_in(heading_words: Sequence[str]) -> tuple[str, ...]:
    """The qualifiers among the words. Each may be written as up to four words."""
    qualifiers = []
    for start in range(len(heading_words)):
        for count in (1, 2, 3, 4):
            phrase = "".join(heading_words[start : start + count])
            if phrase in QUALIFIERS:
                qualifiers.append(QUALIFIERS[phrase])
    return tuple(qualifiers)


def meaning_of(pieces: Sequence[str], kind: str, mapped: Mapping[str, str]) -> Meaning | None:
    pieces = [piece for index, piece in enumerate(pieces) if not _repeats_a_unit(pieces, index)]
    meaning = _mapped_meaning(pieces, kind, mapped)
    if kind == "strength":
        meaning = meaning or _meaning_of_limit(pieces)
    return meaning or _vocabulary_meaning(tuple(pieces), kind)


def _meaning_of_limit(pieces: Sequence[str]) -> Meaning | None:
    named = limit_named(words(with_signs_in_words(pieces)))
    if named is None:
        return None
    name, rest = named
    meaning = with_unit(Meaning(name, OUR_NAME), rest, UNITS[KINDS["strength"][name].dimension])
    # What is not understood may be a multiplier, as in "kN·m × 1000".
    return replace(meaning, unit=None) if meaning.unknown else meaning


def _repeats_a_unit(pieces: Sequence[str], index: int) -> bool:
    """The heading "Sounding m" over "m" is in metres, and not in mm."""
    if index == 0:
        return False
    unit = words(pieces[index])
    is_unit = "".join(unit) in UNMISTAKABLE_UNITS
    return is_unit and words(pieces[index - 1])[1:][-len(unit) :] == unit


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
    is_some_unit = any("".join(stated) in known for known in (UNMISTAKABLE_UNITS, UNKNOWN_UNITS))
    # Tons are taken as tonnes, with a warning.
    is_tons = stated in (["ton"], ["tons"])
    is_wrong_unit = not unit and is_some_unit and not is_tons
    unknown = " ".join(stated) if is_wrong_unit else ""
    return Meaning(name, MAPPED, unit, qualifiers_in(heading_words), unknown)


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
            rank = LAST_RESORT if spelling.startswith("?") else SYNONYM
            spelling, _, qualifier = spelling.removeprefix("?").partition(":")
            word, _, unit = spelling.partition("=")
            meanings[word] = Meaning(name, rank, unit or None, (qualifier,) if qualifier else ())
        if quantity.dimension not in ("force", "bending"):
            meanings[name.replace("_", "")] = Meaning(name, OUR_NAME)
    return meanings


# Finding a table's rows of headings asks this of the same cells many times.
@lru_cache(maxsize=1 << 12)
def _vocabulary_meaning(pieces: tuple[str, ...], kind: str) -> Meaning | None:
    meanings = []
    for name, above in _readings(pieces):
        meaning = _with_statements(name, above, kind)
        # "Tank" over "Volume" is no id.
        if meaning and not (meaning.unknown and meaning.rank == LAST_RESORT and len(pieces) > 1):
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


def _with_statements(name: str, above: Sequence[str], kind: str) -> Meaning | None:
    """A density or the sense of an axis is no unknown word, for it is heeded later."""
    meaning = _look_up(words(name), above, kind)
    if not meaning or not meaning.unknown:
        return meaning
    if KINDS[kind][meaning.name].dimension in ("x", "y", "trim"):
        return _look_up(words(statements.without_senses(name)), above, kind)
    if meaning.name in (*WEIGHED, "inertia", "moment", "mass"):
        return _look_up(words(statements.without_densities(name)), above, kind)
    return meaning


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
    found = []
    for count in range(min(len(name_words), _MOST_WORDS), 0, -1):
        meaning = _vocabulary(kind).get("".join(name_words[:count]))
        # "TK" over "m" is a length in metres, and not TKM.
        ends_in_its_unit = count > 1 and list(name_words[count - 1 :]) == ["m"]
        if meaning and not (ends_in_its_unit and name_words[0] != "k"):
            found.append(_in_context(meaning, name_words[count:], above, kind))
    # The t of "FSM t·m" begins its unit, though "FSMt" is a name.
    understood = [each for each in found if each.name == found[0].name and not each.unknown]
    return next(iter(understood or found), None)


def _in_context(meaning: Meaning, rest: Sequence[str], above: Sequence[str], kind: str) -> Meaning:
    """With what the words after the name, and the pieces above it, add to its meaning."""
    units = UNITS[KINDS[kind][meaning.name].dimension]
    meaning = with_unit(meaning, rest, units)
    # The name may be said twice, as in "Immersion (TPc) tonne/cm".
    again = _look_up(meaning.unknown.split(), (), kind) if meaning.unknown else None
    if (
        again
        and again.name == meaning.name
        and not (again.unknown or (meaning.unit and again.unit))
    ):
        qualifiers = (*meaning.qualifiers, *again.qualifiers)
        meaning = Meaning(meaning.name, meaning.rank, meaning.unit or again.unit, qualifiers)
    spellings = [as_one_word(part) for piece in above for part in (piece, _unit_part(piece))]
    unit_above = next((word for word in spellings if word in units), None)
    group_words = words(" ".join(above))
    other_senses = OTHER_SENSES.get(meaning.name, ())
    other_sense = next((word for word in (*group_words, *rest) if word in other_senses), "")
    return replace(
        meaning,
        unit=meaning.unit or unit_above,
        qualifiers=(*meaning.qualifiers, *qualifiers_in(group_words)),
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
            if phrase in units and not has_unit and list(rest[:count]) != ["m", "m"]:
                meaning = replace(meaning, unit=phrase)
                has_unit = True
                break
        else:
            return replace(meaning, unknown=" ".join(rest))
        rest = rest[count:]
    return meaning
