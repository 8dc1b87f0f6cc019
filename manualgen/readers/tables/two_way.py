"""Tables whose headings are values: angles of heel, waterlines, stations or KGs."""

import re
from dataclasses import dataclass, replace

from manualgen.readers.tables.headings import (
    MAPPED,
    SYNONYM,
    Heading,
    Meaning,
    as_one_word,
    with_unit,
    words,
)
from manualgen.readers.tables.numbers import is_number, number, with_plain_signs
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.vocabulary import UNITS

_VALUE = re.compile(
    r"(?P<before>[^\d]*?)(?P<value>-?\d+(?:[.,]\d+)?(?:[eE][-+]\d+)?)(?P<after>.*)", re.DOTALL
)
# A dash that follows a word sets it off, as in "KN–10". Any other dash is a minus.
_DASH_AFTER_A_WORD = re.compile(r"(?<=[^\W\d])[–‒‐‑—]")
HEEL_PREFIXES = "((kn|gz|lk)m?)?(at|heel|angle|phi|φ|θ)?"
# What may follow an angle. Columns for both sides are refused, as two for one angle.
_DEGREES = "|".join([*UNITS["angle"].keys() - {"rad"}, "starb|stbd|starboard|sb|port|ps|s|p|heel"])


@dataclass(frozen=True)
class _ValuedHeading:
    prefix: str  # the words before the value, written as one
    value: float
    meaning: Meaning
    words_above: list[str]


def columns_headed_by_values(
    rows: Rows, prefixes: str, dimension: str, what: str, unit: str | None = None
) -> dict[str, tuple[str, float]]:
    """The columns that are headed by a value, by the name under which each can now be read.

    Each has the words before its value, and the value. `prefixes` is a pattern for those words,
    `dimension` and `unit` are those of the cells, and `what` is a message's word for the value.
    """
    table = rows.table
    units = UNITS[dimension]
    valued: dict[str, tuple[str, float]] = {}
    columns = []
    other_headings = []
    group = ""
    for heading in table.headings:
        meaning = heading.meaning
        if meaning and not (is_number(meaning.name) or meaning.unknown):
            continue
        parsed = _parsed(heading, prefixes, units)
        if not parsed:
            other_headings.append(heading)
            continue
        # What heads a group stands over its first column only, and holds for those that follow.
        unit = next((word for word in parsed.words_above[::-1] if word in units), unit)
        group = next((word for word in parsed.words_above if word in ("kn", "gz")), group)
        meaning = parsed.meaning
        if meaning.name in valued:
            problem = f"the heading `{heading}` is not a further {what}"
            raise table.heading.error(problem, "Remove or correct it.")
        valued[meaning.name] = (parsed.prefix or group, parsed.value)
        table.adopt(heading, replace(meaning, unit=meaning.unit or unit), dimension)
        columns.append(heading.column)
    _check_left_out(rows, other_headings, columns, what)
    return valued


def _check_left_out(rows: Rows, headings: list[Heading], columns: list[int], what: str) -> None:
    """A column that is left out would change the result silently.

    So one that may be among the valued `columns` is refused, and one beside them gets a warning.
    """
    table = rows.table

    def has_numbers(heading: Heading) -> bool:
        return any(map(is_number, table.cells(heading.column)))

    for heading in headings:
        is_among = bool(columns) and columns[0] < heading.column < columns[-1]
        looks_valued = re.match(r"\d|(kn|gz)\d", as_one_word(str(heading)))
        if (is_among or looks_valued) and has_numbers(heading):
            raise table.heading.error(
                f"the heading `{heading}` is not a further {what}",
                f"Head each such column with its own {what}, as a plain number,"
                " and put other columns beside them.",
            )
    for heading in headings:
        is_beside = heading.column - 1 in columns or heading.column + 1 in columns
        if is_beside and has_numbers(heading):
            remedy = f"If it belongs with those beside it, head it with its {what}."
            column = f"the column `{heading}`" if str(heading) else "a column without a heading"
            rows.sources.warn(table.heading, f"{column} was left out", remedy)


def is_headed_by_angle(heading: Heading) -> bool:
    return _parsed(heading, HEEL_PREFIXES, UNITS["length"]) is not None


def _parsed(heading: Heading, prefixes: str, units: dict[str, float]) -> _ValuedHeading | None:
    """The value in a heading, which is sought from its lowest row upward."""
    pieces = heading.pieces
    if heading.meaning and heading.meaning.rank == MAPPED:
        pieces = (heading.meaning.name,)
    for start in reversed(range(len(pieces))):
        text = _DASH_AFTER_A_WORD.sub(" ", " ".join(pieces[start:])[:200])
        match = _VALUE.fullmatch(with_plain_signs(text))
        if not match:
            continue
        prefix = as_one_word(match["before"].replace("#", "fr"))
        value = number(match["value"].replace(",", "."))
        if value is None or not re.fullmatch(f"({prefixes})?", prefix):
            continue
        rest = [word for word in words(match["after"]) if not re.fullmatch(_DEGREES, word)]
        meaning = with_unit(Meaning(f"{value:g}", SYNONYM), rest, units)
        if not meaning.unknown:
            return _ValuedHeading(prefix, value, meaning, words(" ".join(pieces[:start])))
    return None
