"""Tables whose headings are values: angles of heel, waterlines, stations or KGs."""

import re
from dataclasses import replace

from manualgen.readers.tables.headings import Heading, Meaning, with_unit, words
from manualgen.readers.tables.numbers import is_number, number
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.vocabulary import UNITS

_VALUE = re.compile(r"(?P<before>[^\d]*?)(?P<value>[-−]?\d+(?:[.,]\d+)?)(?P<after>.*)", re.DOTALL)
_DEGREES = "|".join(UNITS["angle"].keys() - {"rad"})


def valued_columns(
    rows: Rows, prefixes: str, dimension: str, what: str, unit: str | None = None
) -> dict[str, tuple[str, float]]:
    """By the name under which each can now be read: the words before its value, and the value.

    A column that is left out would change the result silently, so one that may be among them is refused.
    """
    table = rows.table
    found: dict[str, tuple[str, float]] = {}
    units, group, columns, others = UNITS[dimension], "", [], []
    for heading in table.headings:
        if (meaning := heading.meaning) and not (is_number(meaning.name) or meaning.unknown):
            continue
        if not (parsed := _parsed(heading, prefixes, units)):
            others.append(heading)
            continue
        prefix, value, meaning, above = parsed
        # What heads the group stands over its first column only.
        unit = next((word for word in above[::-1] if word in units), unit)
        group = next((word for word in above if word in ("kn", "gz")), group)
        if meaning.name in found:
            raise table.heading.error(
                f"the heading `{heading}` is not a further {what}", "Remove or correct it."
            )
        found[meaning.name] = prefix or group, value
        table.adopt(heading, replace(meaning, unit=meaning.unit or unit), dimension)
        columns.append(heading.column)
    for heading in others:
        among = bool(columns) and columns[0] < heading.column < columns[-1]
        if (among or re.match(r"\d|(kn|gz)\d", "".join(words(str(heading))))) and any(
            map(is_number, table.cells(heading.column))
        ):
            remedy = f"Head each such column with its own {what}, as a plain number, and put other columns beside them."
            raise table.heading.error(f"the heading `{heading}` is not a further {what}", remedy)
    for heading in others:
        if {heading.column - 1, heading.column + 1} & {*columns} and any(
            map(is_number, table.cells(heading.column))
        ):
            problem = f"the column `{heading}` was left out"
            rows.sources.warn(
                table.heading,
                problem,
                f"If it belongs with those beside it, head it with its {what}.",
            )
    return found


def _parsed(
    heading: Heading, prefixes: str, units: dict[str, float]
) -> tuple[str, float, Meaning, list[str]] | None:
    pieces = (
        (heading.meaning.name,) if heading.meaning and not heading.meaning.rank else heading.pieces
    )
    for start in range(len(pieces) - 1, -1, -1):
        if match := _VALUE.fullmatch(" ".join(pieces[start:])[:200]):
            before, value = (
                "".join(words(match["before"].replace("#", "fr"))),
                number(match["value"].replace(",", ".")),
            )
            rest = [word for word in words(match["after"]) if not re.fullmatch(_DEGREES, word)]
            meaning = with_unit(Meaning(f"{value or 0:g}", 2), rest, units)
            if value is not None and re.fullmatch(f"({prefixes})?", before) and not meaning.unknown:
                return before, value, meaning, words(" ".join(pieces[:start]))
    return None
