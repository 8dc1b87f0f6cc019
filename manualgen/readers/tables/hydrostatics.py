"""Turns a booklet's hydrostatics into ours. A column may follow from others, or be done without."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from manualgen.numeric import Array, floats
from manualgen.readers.tables import plausibility
from manualgen.readers.tables.column_checks import check_columns, refuse_where
from manualgen.readers.tables.rows import Rows
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, TrimTable

_POSITIVE = ("displacement", "km", "bm", "bml", "kml", "tpc", "waterplane_area", "mct")
# What each column may be worked out from, the best first.
_SOURCES: dict[str, list[tuple[str, ...]]] = {
    "km": [("kb", "bm")],
    "kb": [("km", "bm"), ("kml", "bml")],
    "tpc": [("waterplane_area",)],
    "mct": [("bml",), ("kml", "kb"), ("kml", "km", "bm")],
}
_BY_TRIM = ("lcf", "mct")  # these also follow from tables for several trims


def imported_hydrostatics(rows: Rows, reach: float, ship: Particulars) -> HullTable:
    by_trim = rows.by_trim()
    columns = _columns_to_read(rows, has_trims=len(by_trim) > 1)
    in_order = []
    trim_tables = []
    for trim, given in by_trim.items():
        at_trim = given.in_order("draught", columns)
        in_order.append(at_trim)
        trim_tables.append(_trim_table(at_trim, trim, columns, ship.length_bp))
    plausibility.check_sense_of_trim(rows, trim_tables, ship)
    for at_trim, trim_table in zip(in_order, trim_tables, strict=True):
        plausibility.check_hydrostatics(at_trim, trim_table, ship)
    completed = _completed_by_trim(rows, trim_tables, ship.length_bp)
    return HullTable.of("hydrostatics", completed, reach)


def _columns_to_read(rows: Rows, has_trims: bool) -> list[str]:
    """A column that is needed and is not there is listed too, so that it is refused."""
    columns = ["displacement"]
    for name in HYDROSTATIC_COLUMNS:
        sources = next((each for each in _SOURCES.get(name, ()) if all(map(rows.has, each))), ())
        is_spared = name in ("kb", "tpc") or (name in _BY_TRIM and has_trims)
        if sources and not rows.has(name):
            columns += sources
        elif rows.table.candidates(name) or not is_spared:
            _refuse_if_trim_is_unknown(rows, name)
            columns.append(name)
    return list(dict.fromkeys(columns))


def _refuse_if_trim_is_unknown(rows: Rows, name: str) -> None:
    if name in _BY_TRIM and not rows.table.candidates(name):
        unknown = "her trim" if name == "mct" else "her draught when trimmed"
        other = "BML, or KML and KB, or " if name == "mct" else ""
        raise rows.heading.error(
            f"there is no column `{name}` among {rows.table.listing}, so {unknown} cannot be found",
            f'Add it, or name the heading that it has: columns = {{ {name} = "..." }}.'
            f" In its place you may give {other}tables for several trims.",
        )


def _trim_table(rows: Rows, trim: float, columns: Sequence[str], length: float) -> TrimTable:
    """What is neither given nor follows is NaN."""
    given = dict(zip(columns, rows.numbers(columns).T, strict=True))
    positive = [name for name in columns if name in _POSITIVE]
    check_columns(rows, rising=["draught", "displacement"], positive=positive)
    absent = np.full(len(rows), np.nan)
    displacement = given["displacement"]

    def first_of(name: str, *others: Array) -> Array:
        return next((each for each in (figures(name), *others) if not np.isnan(each[0])), absent)

    def figures(name: str) -> Array:
        return floats(given.get(name, absent))

    kb = first_of("kb", figures("km") - figures("bm"), figures("kml") - figures("bml"))
    km = first_of("km", kb + figures("bm"))
    bml = first_of("bml", figures("kml") - kb)
    refuse_where(rows, "km", km <= kb, "KM is not above KB", "Check both against the source.")
    refuse_where(rows, "kml", bml <= 0, "KML is not above KB", "Check both against the source.")
    given |= {
        "kb": kb,
        "km": km,
        "tpc": first_of("tpc", figures("waterplane_area") * (SEA_WATER / 100)),
        "mct": first_of("mct", displacement * bml / (100 * length)),
    }
    values = np.column_stack([figures(name) for name in HYDROSTATIC_COLUMNS])
    return TrimTable(trim, displacement, values)


def _completed_by_trim(rows: Rows, tables: Sequence[TrimTable], length: float) -> list[TrimTable]:
    """With the MCT and LCF that the tables imply, since a master needs both to work by hand.

    At one displacement, a metre of trim moves B by 100 · MCT / Δ, and changes the draught
    amidships by (L / 2 − LCF) / L.
    """
    column = HYDROSTATIC_COLUMNS.index
    absent = [name for name in _BY_TRIM if np.isnan(tables[0].values[0, column(name)])]
    if not absent:
        return list(tables)
    completed = []
    for index, table in enumerate(tables):
        # The rates are those of a parabola through the three nearest trims.
        start = max(min(index - 1, len(tables) - 3), 0)
        near = tables[start : start + 3]
        figures = np.stack([_at(each, table.displacements, rows) for each in near])
        trims = [each.trim for each in near]
        rates = np.gradient(figures, trims, axis=0, edge_order=2 if len(near) == 3 else 1)
        draught_rate, moment_rate = rates[index - start]
        implied = {"lcf": length * (0.5 - draught_rate), "mct": moment_rate / 100}
        if "mct" in absent and implied["mct"].min() <= 0:
            problem = "the table has no MCT, and its LCB does not move forward with every trim"
            raise rows.heading.error(problem, "Add a column `mct`, or correct LCB.")
        values = table.values.copy()
        for name in absent:
            values[:, column(name)] = implied[name]
        completed.append(replace(table, values=values))
    names = " or ".join(name.upper() for name in absent)
    problem = f"the table has no {names}, so the manual gives what follows between its trims"
    rows.sources.warn(rows.heading, problem, "Add the booklet's own figures if it has them.")
    return completed


def _at(table: TrimTable, displacements: Array, rows: Rows) -> Array:
    """The draught and the moment Δ · LCB, shape (2, displacements).

    At one draught the displacement differs a little with the trim, so the first and the last
    step of the table are carried on by as much as one more step.
    """
    known = table.displacements
    upper = np.clip(np.searchsorted(known, displacements), 1, len(known) - 1)
    share = (displacements - known[upper - 1]) / (known[upper] - known[upper - 1])
    overreach = np.abs(displacements - np.clip(displacements, known[0], known[-1]))
    if (overreach > np.maximum(known[upper] - known[upper - 1], 0.03 * known[-1])).any():
        problem = "MCT and LCF follow from other trims only where these cover the same draughts"
        raise rows.heading.error(problem, "Add both columns, or give every trim the same draughts.")
    lcb = table.values[:, HYDROSTATIC_COLUMNS.index("lcb")]
    figures = np.stack([table.values[:, 0], known * lcb])
    return floats(figures[:, upper - 1] + share * (figures[:, upper] - figures[:, upper - 1]))
