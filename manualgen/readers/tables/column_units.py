"""The unit of a column, from its heading and from what the ship file declares."""

import re

from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading, Meaning, as_one_word
from manualgen.readers.tables.vocabulary import IMPERIAL, KINDS, UNITS

_EXAMPLE_UNITS = {
    "mass": "t",
    "area": "m2",
    "volume": "m3",
    "inertia": "m4",
    "tpc": "t/cm",
    "mct": "t m/cm",
    "angle": "deg",
    "moment": "t m",
}
_STATED_UNIT = re.compile(
    r"\b(in|en|units?)\W+(feet|ft|inches|cm|mm|(centi|milli)met\w+)\b", re.IGNORECASE
)


def unit_factor(table: HeadedGrid, heading: Heading, meaning: Meaning) -> float:
    """The factor from the column's unit to ours.

    What is declared for the column must agree with what its heading says.
    """
    options = table.options
    dimension = table.dimensions[meaning.name]
    units = UNITS[dimension]
    is_length = units is UNITS["length"]
    key = _key_under_units(table.kind, meaning.name)
    example = f'units = {{ {key} = "{_EXAMPLE_UNITS.get(dimension, "m")}" }}'

    declared = as_one_word(options.units[key]) if key in options.units else None
    if declared is not None and declared not in units:
        problem = f'"{options.units[key]}" is not a unit of `{key}`'
        remedy = f"Write {example}; docs/tables.md lists the others."
        raise (table.named_at / "units").error(problem, remedy)
    if meaning.unknown and declared is None:
        problem = f'in the heading `{heading}`, "{meaning.unknown:.40}" is not understood'
        remedy = f"Rename it or, if it is `{key}` as we define it, declare its unit: {example}."
        raise table.heading.error(problem, remedy)
    if declared and meaning.unit and units[declared] != units[meaning.unit]:
        problem = f"the heading `{heading}` states another unit"
        raise (table.named_at / "units").error(problem, "Correct one of them.")

    unit = declared or meaning.unit or (options.unit if is_length else None)
    if unit is not None:
        return units[unit]
    # A column without a unit is taken to be in ours, unless the table suggests another.
    if units and dimension != "angle" and _is_imperial(table):
        problem = f"the table has feet or long tons, and `{heading}` has no unit"
        remedy = f"Add it to the heading, or declare it, as in {example}."
        raise table.heading.error(problem, remedy)
    if is_length and (stated := _STATED_UNIT.search(table.title)):
        problem = f'the title says "{stated[0]}", and `{heading}` has no unit'
        remedy = f"Declare the `unit` of all lengths, or of this column: {example}."
        raise table.heading.error(problem, remedy)
    return 1.0


def _key_under_units(kind: str, name: str) -> str:
    """The key that declares this column's unit. Columns that are headed by values share one."""
    if name in KINDS[kind]:
        return name
    return {"cross_curves": "kn", "offsets": "half_breadth"}.get(kind, "moment")


def _is_imperial(table: HeadedGrid) -> bool:
    declared = [table.options.unit, *map(as_one_word, table.options.units.values())]
    headed = [heading.meaning.unit for heading in table.numeric_headings if heading.meaning]
    return bool(IMPERIAL.intersection([*declared, *headed]))
