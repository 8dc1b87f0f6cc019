"""The unit of a column, from its heading and from what the ship file declares."""

from collections.abc import Mapping
from dataclasses import replace

from manualgen.readers.tables import statements
from manualgen.readers.tables.headed_grid import HeadedGrid
from manualgen.readers.tables.headings import Heading, Meaning, as_one_word, with_unit
from manualgen.readers.tables.title_units import ALL_LENGTHS, UNCLEAR, stated_units
from manualgen.readers.tables.vocabulary import IMPERIAL, KINDS, MASS_MOMENTS, UNITS, WEIGHED

_EXAMPLE_UNITS = {
    "mass": "t",
    "area": "m2",
    "volume": "m3",
    "inertia": "m4",
    "tpc": "t/cm",
    "mct": "t m/cm",
    "angle": "deg",
    "moment": "t m",
    "force": "kN",
    "bending": "kN m",
}


def unit_factor(table: HeadedGrid, heading: Heading, meaning: Meaning) -> float:
    """The factor from the column's unit to ours."""
    unit = unit_of(table, heading, meaning)
    return UNITS[table.dimensions[meaning.name]][unit] if unit else 1.0


def unit_of(table: HeadedGrid, heading: Heading, meaning: Meaning) -> str | None:
    """The column's unit, or None if it has none and is taken to be in ours.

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
    if meaning.name in WEIGHED:
        meaning = _without_fresh_water(meaning, units)
    if meaning.unknown and declared is None:
        problem = f'in the heading `{heading}`, "{meaning.unknown:.40}" is not understood'
        remedy = f"Rename it or, if it is `{key}` as we define it, declare its unit: {example}."
        raise table.heading.error(problem, remedy)
    if declared and meaning.unit and _size(declared, dimension) != _size(meaning.unit, dimension):
        problem = f"the heading `{heading}` states another unit"
        raise (table.named_at / "units").error(problem, "Correct one of them.")

    unit = declared or meaning.unit or (options.unit if is_length else None)
    if unit is not None:
        return unit
    titled = _titled_units(table)
    for subject in (key, ALL_LENGTHS):
        if titled.get(subject) in units:
            return titled[subject]
    if "moment" in meaning.qualifiers:
        problem = f"`{heading}` may be in m⁴ or in t·m"
        remedy = f'Add its unit to the heading, or declare it: {example} or "t m".'
        raise table.heading.error(problem, remedy)
    # A column without a unit is taken to be in ours, unless the table suggests another.
    if units and dimension != "angle" and _is_imperial(table):
        problem = f"the table has feet or long tons, and `{heading}` has no unit"
        remedy = f"Add it to the heading, or declare it, as in {example}."
        raise table.heading.error(problem, remedy)
    unclear = titled.get(UNCLEAR)
    if unclear in units and (unclear not in _stated_for_columns(table)):
        problem = f'the title says "in {unclear}", and `{heading}` has no unit'
        whole = "the `unit` of all lengths, or " if is_length else ""
        raise table.heading.error(problem, f"Declare {whole}that of this column: {example}.")
    return None


def _size(unit: str, dimension: str) -> tuple[float, bool]:
    return UNITS[dimension][unit], dimension == "inertia" and unit in MASS_MOMENTS


def _without_fresh_water(meaning: Meaning, units: Mapping[str, float]) -> Meaning:
    """Fresh water is a matter of density, which is settled on its own."""
    if not statements.FRESH_WATER.search(meaning.unknown):
        return meaning
    of_water = ("in", "fw", "f", "w", "fresh", "water", "freshwater")
    rest = [word for word in meaning.unknown.split() if word not in of_water]
    return with_unit(replace(meaning, unknown=""), rest, units)


def _titled_units(table: HeadedGrid) -> dict[str, str]:
    titled: dict[str, str] = {}
    for _, title in table.titles:
        titled |= stated_units(title, table.kind)
    # A note below the table counts where it names what it is about.
    for _, note in table.footnotes[:20]:
        noted = stated_units(note, table.kind)
        noted.pop(UNCLEAR, None)
        titled = noted | titled
    return titled


def _key_under_units(kind: str, name: str) -> str:
    """The key that declares this column's unit. Columns that are headed by values share one."""
    if name in KINDS[kind]:
        return name
    return {"cross_curves": "kn", "offsets": "half_breadth", "bonjean": "area"}.get(kind, "moment")


def _is_imperial(table: HeadedGrid) -> bool:
    return bool(
        IMPERIAL.intersection([*_stated_for_columns(table), *_titled_units(table).values()])
    )


def _stated_for_columns(table: HeadedGrid) -> list[str | None]:
    declared = [table.options.unit, *map(as_one_word, table.options.units.values())]
    headed = [heading.meaning.unit for heading in table.numeric_headings if heading.meaning]
    return [*declared, *headed]
