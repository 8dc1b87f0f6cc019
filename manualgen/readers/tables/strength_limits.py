"""The permissible shear forces and bending moments, from a table."""

import re

import numpy as np

from manualgen.errors import Faults
from manualgen.numeric import Array
from manualgen.readers.tables.column_checks import check_columns, refuse_where
from manualgen.readers.tables.column_units import unit_factor, unit_of
from manualgen.readers.tables.headings import MAPPED
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.positions import column_of_positions, refuse_off_the_ship
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.subjects import warn
from manualgen.rules.constants import GRAVITY
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.seaworthiness import Limits, StrengthLimits

_LIMITS = ("shear_positive", "shear_negative", "hogging", "sagging")
_OTHER_UNIT = re.compile(r"\b(mn|mnm|tonnes?|tons?|tf?[ ·.*-]?m|1000)\b|\(t\)|\[t\]", re.I)
_HARBOUR = re.compile(r"harbou?r|in port", re.I)
_SEA = re.compile(r"\bsea", re.I)
# The range of the greatest limit, as a share of the weight of the box L · B · d, and for a moment
# of that weight times L. Ships lie near the geometric mean, and a wrong unit is a factor of ten.
_USUAL_SHARES = {"shear_positive": (0.02, 0.5), "hogging": (0.0025, 0.08)}


def strength_limits(rows: Rows, ship: Particulars) -> StrengthLimits:
    position = column_of_positions(rows, "x", "frame")
    sea = columns_of_limits(rows, "")
    harbour = columns_of_limits(rows, "harbour_")
    _refuse_harbour_alone(rows, bool(harbour))
    # A missing column is asked for under its own name, and is refused for that.
    sea = {name: sea.get(name, name) for name in _LIMITS}
    columns = list(dict.fromkeys([*sea.values(), *harbour.values()]))
    rows = rows.in_order(position, columns)
    check_columns(rows, rising=[position])
    x = rows.numbers([position])[:, 0]
    refuse_off_the_ship(rows, position, x, ship)
    _refuse_unclear_units(rows, columns)

    faults = Faults()
    magnitudes = {}
    for column in columns:
        with faults.gathering():
            magnitudes[column] = _magnitudes(rows, column)
    faults.raise_any()
    at_sea = {name: magnitudes[column] for name, column in sea.items()}
    _refuse_unclear_sense(rows, sea, at_sea)
    _warn_of_size(rows, sea, at_sea, ship)
    if "shear" in sea.values():
        _warn_of_unread_columns(rows)
    if not harbour:
        return StrengthLimits(x, Limits(**at_sea), None)
    in_harbour = {name: magnitudes[column] for name, column in harbour.items()}
    _warn_of_harbour_limits(rows, harbour, in_harbour, at_sea)
    return StrengthLimits(x, Limits(**at_sea), Limits(**at_sea | in_harbour))


def columns_of_limits(rows: Rows, prefix: str) -> dict[str, str]:
    """The column of each limit that the table has. One of shear may serve for both signs."""
    columns: dict[str, str] = {}
    for name in _LIMITS:
        for column in (prefix + name, prefix + name.partition("_")[0]):
            if rows.table.candidates(column):
                columns.setdefault(name, column)
    return columns


def _refuse_harbour_alone(rows: Rows, has_harbour_columns: bool) -> None:
    title = rows.table.title
    is_vouched_for = "hogging" in rows.table.options.columns
    if _HARBOUR.search(title) and not (_SEA.search(title) or has_harbour_columns or is_vouched_for):
        raise rows.heading.error(
            "the title says that these limits are for harbour, and those at sea decide",
            "Give the limits at sea, with any for harbour in further columns.",
        )


def _refuse_unclear_units(rows: Rows, columns: list[str]) -> None:
    """A column without a unit is in kN or kN·m, unless the table speaks of other units."""
    table = rows.table
    bare = []
    has_other_unit = any(_OTHER_UNIT.search(note) for _, note in (*table.titles, *table.footnotes))
    for column in columns:
        heading = table.find(column)
        assert heading.meaning
        if unit_of(table, heading, heading.meaning) is None:
            bare.append(column)
        has_other_unit |= unit_factor(table, heading, heading.meaning) != 1
    if bare and has_other_unit:
        unit = "kN" if "shear" in bare[0] else "kN m"
        raise rows.heading.error(
            f"the table speaks of other units than kN, and `{table.find(bare[0])}` has no unit",
            f'Add it to each heading, or declare it, as in units = {{ {bare[0]} = "{unit}" }}.',
        )


def _magnitudes(rows: Rows, column: str) -> Array:
    """A column (rows,) without its sign, which must be the same throughout."""
    values = rows.numbers([column])[:, 0]
    remedy = "Give the limit that class assigns, or leave out a row at the very end of the ship."
    refuse_where(rows, column, values == 0, "a limit of zero can never be met", remedy)
    usual_sign = 1 if np.median(values) >= 0 else -1
    problem = "this limit has another sign than the rest of its column"
    remedy = "Check it against the source, and give all as magnitudes."
    refuse_where(rows, column, values * usual_sign < 0, problem, remedy)
    return np.abs(values)


def _refuse_unclear_sense(rows: Rows, columns: dict[str, str], limits: dict[str, Array]) -> None:
    """A source that counts hogging as negative may count shear the other way round as well."""
    positive = rows.table.find(columns["shear_positive"])
    is_vouched_for = positive.meaning and positive.meaning.rank == MAPPED
    if is_vouched_for or np.array_equal(limits["shear_positive"], limits["shear_negative"]):
        return
    for name in ("hogging", "shear_positive"):
        if rows.numbers([columns[name]])[0, 0] < 0:
            raise rows.place(0, columns[name]).error(
                f"`{name}` is written negative, so it is not clear which shear limit is which",
                "Shear is positive where the weight abaft a point exceeds the buoyancy. Name the"
                ' headings in that sense: columns = { shear_positive = "...",'
                ' shear_negative = "..." }.',
            )


def _warn_of_size(
    rows: Rows, columns: dict[str, str], limits: dict[str, Array], ship: Particulars
) -> None:
    weight = GRAVITY * SEA_WATER * ship.length_bp * ship.breadth * ship.summer_draught
    scales = {"shear_positive": (weight, "kN"), "hogging": (weight * ship.length_bp, "kN·m")}
    for name, (scale, unit) in scales.items():
        least, most = _USUAL_SHARES[name]
        row = int(limits[name].argmax())
        greatest = limits[name][row]
        if not least < greatest / scale < most:
            size = "small" if greatest / scale <= least else "large"
            problem = f"{greatest:.6g} {unit} is a very {size} limit for a ship of this size"
            remedy = "Check it, and name any other unit, such as t or t·m, in the heading."
            warn(rows, row, columns[name], problem, remedy)


def _warn_of_unread_columns(rows: Rows) -> None:
    """Where one column serves for both signs of shear, the other may have been overlooked."""
    table = rows.table
    for heading in table.headings:
        if not heading.meaning and all(map(is_number, table.cells(heading.column))):
            problem = f"the column `{heading}` was left out, and one shear limit serves both signs"
            remedy = 'If it is the other, write columns = { shear_negative = "..." }.'
            rows.sources.warn(rows.heading, problem, remedy)


def _warn_of_harbour_limits(
    rows: Rows, columns: dict[str, str], harbour: dict[str, Array], sea: dict[str, Array]
) -> None:
    missing = ", ".join(f"`harbour_{name}`" for name in _LIMITS if name not in harbour)
    if missing:
        problem = f"there is no {missing}, so the limit at sea is taken in its place"
        rows.sources.warn(rows.heading, problem, "Give all four limits for harbour, or none.")
    for name, limits in harbour.items():
        for row in np.flatnonzero(limits < sea[name])[:1]:
            problem = "the limit in harbour is less than that at sea"
            warn(rows, row, columns[name], problem, "Check that the columns are not exchanged.")
