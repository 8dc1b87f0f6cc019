"""The units that a title or the name of a sheet states, as in "Soundings in cm"."""

import re

from manualgen.readers.tables.headings import as_one_word, meaning_of, words
from manualgen.readers.tables.vocabulary import KINDS, UNITS

ALL_LENGTHS = "all lengths"
UNCLEAR = "some columns"

_UNIT = (
    r"feet|ft[3³]?|inches|cm|mm|(?:centi|milli)?met(?:re|er)s|m|lit(?:re|er)s|long tons"
    r"|cubic (?:feet|met(?:re|er)s)|m[3³]|tonnes"
)
_STATED = re.compile(
    rf"(?P<subject>[^.;,:()\[\]]*?)(?:\b(?:in|en|units?)\W+|[(\[])(?P<unit>{_UNIT})(?![\w/^])",
    re.I,
)
_OF_ALL_LENGTHS = {"dimensions", "lengths", "measurements", "distances"}
_LEVERS = {"cross_curves": "kn", "cross_curve_points": "kn"}


def stated_units(title: str, kind: str) -> dict[str, str]:
    """The unit of each column that the title names, of ALL_LENGTHS, or of what is UNCLEAR."""
    found: dict[str, str] = {}
    for match in _STATED.finditer(title[:500].replace("_", " ")):
        unit = as_one_word(match["unit"])
        subjects = _subjects(match["subject"], kind)
        # "Sounding table (cm)" may mean all its lengths, or its soundings only.
        if subjects or not _is_ours(unit):
            found |= dict.fromkeys(subjects or [UNCLEAR], unit)
    # The unit of a stated trim is not that of any column.
    found.pop("trim", None)
    return found


def _is_ours(unit: str) -> bool:
    return any(units.get(unit) == 1 for units in UNITS.values())


def _subjects(phrase: str, kind: str) -> list[str]:
    """The columns that the words just before a unit name, as in "Soundings and ullages are"."""
    subjects = []
    for word in reversed(words(phrase[-150:])):
        if word in ("are", "is", "given", "values", "and"):
            continue
        if word in _OF_ALL_LENGTHS:
            return [ALL_LENGTHS]
        name = _column(word, kind) or _column(word.removesuffix("s"), kind)
        if not name:
            break
        subjects.append(name)
    return subjects


def _column(word: str, kind: str) -> str:
    if word in ("kn", "gz") and kind in _LEVERS:
        return _LEVERS[kind]
    meaning = meaning_of([word], kind, {}) if len(word) > 2 else None
    is_measured = meaning and UNITS[KINDS[kind][meaning.name].dimension]
    return meaning.name if meaning and is_measured else ""
