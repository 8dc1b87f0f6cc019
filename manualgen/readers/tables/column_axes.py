"""The axes of a column of centres or trims, where its heading or a title states them."""

import re
from dataclasses import replace

from manualgen.readers.tables import statements
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading, qualifiers_in, words
from manualgen.schemas.conventions import Axes

_ORIGINS = ("aft_perpendicular", "midships", "forward_perpendicular")
# The words by which a title shows that it speaks of a dimension.
_SUBJECTS = {
    "x": re.compile(r"\b(lc[bfg]s?|x[bcfg]?|longitudinal|long'?l|cent(re|er)s)\b", re.I),
    "y": re.compile(r"\b(tcgs?|yg?|transverse|cent(re|er)s)\b", re.I),
    "trim": re.compile(r"\btrims?\b", re.I),
}
_FROM = re.compile(
    r"\b(?:(?P<side>aft|abaft|fwd|forward) of|abaft|from|origin\W+(at )?).{0,40}", re.I
)


def column_axes(
    table: HeadedGrid, heading: Heading, dimension: str, declared: Axes, has_letters: bool
) -> Axes:
    """The declared axes, as amended by the table. A ValueError has a problem and a remedy."""
    if dimension not in _SUBJECTS:
        return declared
    # Conventions that are declared for this very file go before its titles.
    clauses = [] if table.options.conventions else _clauses(table, dimension)
    own = str(heading)
    directions = {"port", "starboard"} if dimension == "y" else {"forward", "aft"}
    senses = _senses([own]) & directions or _senses(clauses) & directions
    sense = _the_one(senses)
    if dimension == "x":
        assert heading.meaning
        origins = set(heading.meaning.qualifiers).intersection(_ORIGINS) or _origins(clauses)
        return _along(declared, _the_one(origins), sense, has_letters)
    if not sense:
        return declared
    if dimension == "y":
        return _amended(declared, y_positive=sense)
    return _amended(declared, trim_positive="by_the_stern" if sense == "aft" else "by_the_head")


def _clauses(table: HeadedGrid, dimension: str) -> list[str]:
    """The parts of the titles and notes that speak of this dimension."""
    clauses = []
    for _, note in (*table.titles, *table.footnotes):
        for sentence in re.split(r";|\. (?=[A-Z])|(?<=[,)]) (?=[Tt]rim|TRIM|[LT]C[BFG])", note):
            is_of_trim = dimension == "x" and _SUBJECTS["trim"].search(sentence)
            # "LCG 28 m from AP" gives one position, and not the axis of a column.
            is_a_position = re.search(r"\d ?m? (from|aft|abaft|fwd|forward)", sentence, re.I)
            if _SUBJECTS[dimension].search(sentence) and not (is_of_trim or is_a_position):
                clauses.append(sentence)
    return clauses


def _senses(texts: list[str]) -> set[str]:
    """ "Aft of midships" states a sense too, where no sign is spoken of."""
    senses = {sense for text in texts for sense in statements.senses(text)}
    sides = [match["side"] for text in texts for match in _FROM.finditer(text) if match["side"]]
    along = senses & {"forward", "aft"}
    if along or any(re.search(r"/|\bor\b|\(-\)", text) for text in texts):
        return senses
    return senses | {"forward" if side.lower().startswith("f") else "aft" for side in sides}


def _origins(clauses: list[str]) -> set[str]:
    phrases = [match[0] for clause in clauses for match in _FROM.finditer(clause)]
    found = {each for phrase in phrases for each in qualifiers_in(words(phrase))}
    return found.intersection(_ORIGINS)


def _the_one(stated: set[str]) -> str:
    if len(stated) > 1:
        listed = " and ".join(sorted(stated)).replace("_", " ")
        raise ValueError(
            f"the table speaks of both {listed}."
            " Declare its axes: { file = ..., conventions = { ... } }, and correct its headings."
        )
    return next(iter(stated), "")


def _along(declared: Axes, origin: str, sense: str, has_letters: bool) -> Axes:
    """Half of a statement is enough only where the other half can be in no doubt."""
    conventions = declared.conventions
    if origin and origin != conventions.x_origin:
        # A ship lies forward of her aft perpendicular, and F and A give their own sense.
        if not sense and (origin == "aft_perpendicular" or has_letters):
            sense = "forward"
        if not sense:
            raise ValueError(
                "x has another origin than is declared."
                f' Write x_origin = "{origin}" under [conventions].'
            )
    is_undeclared = conventions.x_origin == "aft_perpendicular" and conventions.x_positive != "aft"
    if sense == "aft" and not origin and is_undeclared:
        raise ValueError(
            "x is positive aft, from an origin that is not stated."
            ' Give x_origin, and x_positive = "aft", under [conventions].'
        )
    origin = origin or conventions.x_origin
    return _amended(declared, x_origin=origin, x_positive=sense or conventions.x_positive)


def _amended(axes: Axes, **conventions: str) -> Axes:
    return replace(axes, conventions=axes.conventions.model_copy(update=conventions))
