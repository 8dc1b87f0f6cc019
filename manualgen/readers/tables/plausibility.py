"""Holds imported tables against themselves and the ship. What cannot be true is refused; the unlikely is a warning."""

from collections.abc import Mapping, Sequence

import numpy as np

from manualgen.numeric import Array, Indices, floats
from manualgen.readers.tables.rows import Rows
from manualgen.schema.ship_file import Particulars
from manualgen.schema.units import SEA_WATER
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable, TrimTable

_MOST_WARNINGS = 5  # of one kind in one column
_DECLARE_X = (
    "If x is from midships or positive aft, say so under [conventions]; else check its unit."
)


def spikes(entry: Array, values: Array, tolerance: Array | float, ends: bool = False) -> Indices:
    """The rows that stand off the line through their neighbours, where the curve would be fair without them."""
    if len(entry) < 5:
        return np.zeros(0, dtype=np.intp)

    def off(row: Indices, before: Indices, after: Indices) -> Array:
        before, after = np.clip(before, 0, len(entry) - 1), np.clip(after, 0, len(entry) - 1)
        share = (entry[row] - entry[before]) / (entry[after] - entry[before])
        return floats(
            np.abs(values[row] - values[before] - share * (values[after] - values[before]))
        )

    rows, least = np.arange(1, len(entry) - 1), np.broadcast_to(tolerance, entry.shape)
    own = off(rows, rows - 1, rows + 1)
    without = np.maximum(off(rows - 1, rows - 2, rows + 1), off(rows + 1, rows - 1, rows + 2))
    found = rows[(own > least[rows]) & (own > 4 * without)]
    if (
        ends
        and not (found >= len(entry) - 3).any()
        and own[-1] > max(2 * least[-1], 20 * own[-3:-1].max())
    ):
        found = np.append(found, len(entry) - 1)
    return found


def _warn_of_spikes(
    rows: Rows, entry: Array, tolerances: Mapping[str, Array | float], ends: bool
) -> None:
    for column, tolerance in tolerances.items():
        values = rows.numbers([column])[:, 0]
        for row in spikes(entry, values, tolerance, ends)[:_MOST_WARNINGS]:
            rows.warn(row, column, f"{values[row]:.10g} is out of line with the rows around it")


def check_hydrostatics(rows: Rows, sheet: TrimTable, ship: Particulars) -> None:
    found, mass = dict(zip(HYDROSTATIC_COLUMNS, sheet.values.T, strict=True)), sheet.displacements
    draught, length = found["draught"], ship.length_bp
    for column in ("lcb", "lcf"):
        if not 0.2 < (middle := float(np.median(found[column]))) / length < 0.8:
            problem = f"{column.upper()} lies {middle:.2f} m forward of the aft perpendicular, in a length of {length:g} m"
            raise rows.place(0, column).error(problem, _DECLARE_X)
    tpc = "tpc" if rows.has("tpc") else "waterplane_area"
    by_tpc = 100 * np.diff(draught) * (found["tpc"][1:] + found["tpc"][:-1]) / 2
    ratio = float(np.median(np.diff(mass) / by_tpc))
    problem = f"the displacement rises {ratio:.3g} times as fast as TPC says"
    if not 0.7 < ratio < 1.4:
        raise rows.place(0, tpc).error(
            problem, "Check the units of the draught, the displacement and TPC."
        )
    if abs(ratio - 1) > 0.04:
        rows.warn(0, tpc, problem)
    else:
        slack = 0.05 * by_tpc + 50 * np.diff(draught) * np.abs(np.diff(found["tpc"])) + 1.5
        for row in np.flatnonzero(np.abs(np.diff(mass) - by_tpc) > slack)[:_MOST_WARNINGS]:
            gained = f"the displacement rises by {mass[row + 1] - mass[row]:.1f} t"
            rows.warn(
                row + 1,
                "displacement",
                f"{gained} from the row before, where TPC gives {by_tpc[row]:.1f} t",
            )
    if (
        not 0.25
        < (fullness := mass[-1] / max(SEA_WATER * length * ship.breadth * draught[-1], 1e-9))
        < 1.1
    ):
        rows.warn(-1, "displacement", f"this gives a block coefficient of {fullness:.2f}")
    if not 0.25 < (share := float(np.median(12 * found["mct"] / found["tpc"])) / length) < 2:
        rows.warn(
            0,
            "mct",
            f"MCT is {share:.3g} times that of a box with this length and TPC; its unit may be another",
        )
    for row in np.flatnonzero(found["kb"] > draught + abs(sheet.trim) / 2)[:_MOST_WARNINGS]:
        rows.warn(row, "kb", "KB is above the waterline")
    tolerances: dict[str, Array | float] = dict.fromkeys(("lcb", "lcf"), 0.002 * length)
    tolerances |= {"kb": 0.03, "km": 0.005 * found["km"], "mct": 0.02 * found["mct"]}
    _warn_of_spikes(rows, draught, tolerances | {tpc: 0.02 * rows.numbers([tpc])[:, 0]}, ends=True)


def check_sense_of_trim(rows: Rows, sheets: Sequence[TrimTable], ship: Particulars) -> None:
    """B moves forward as the ship trims by the head."""
    first, last, lcb = sheets[0], sheets[-1], HYDROSTATIC_COLUMNS.index("lcb")
    moved = (
        np.interp(first.displacements, last.displacements, last.values[:, lcb], np.nan, np.nan)
        - first.values[:, lcb]
    )
    if np.isfinite(moved).any() and np.nanmedian(moved) < -1e-4 * ship.length_bp:
        raise rows.heading.error(
            "LCB moves aft as the ship trims by the head",
            'Under [conventions], write trim_positive = "by_the_stern" or x_positive = "aft", whichever is so.',
        )


def check_cross_curves(
    rows: Rows, columns: Sequence[str], heel: float, sheet: TrimTable, upright: HullTable
) -> None:
    """`sheet` has a row for each of `rows`, and `heel` is its least angle: there KN is close to KM · sin φ."""
    kn, mass = sheet.values, sheet.displacements
    _warn_of_spikes(
        rows,
        mass,
        {key: 0.03 + 0.005 * np.abs(kn[:, i]) for i, key in enumerate(columns)},
        ends=False,
    )
    same = (np.diff(kn, axis=0) == 0).all(axis=1)
    for row in np.flatnonzero(same & (np.diff(mass) > 0.01 * mass[1:]))[:_MOST_WARNINGS]:
        rows.warn(row + 1, columns[0], "the row has the very figures of the one before")
    try:
        low, high = upright.displacement_range(sheet.trim)
    except OutsideTable:
        return
    if heel > 15 or not (within := np.flatnonzero((mass >= low) & (mass <= high))).size:
        return
    found = dict(zip(HYDROSTATIC_COLUMNS, upright.at(mass[within], sheet.trim).T, strict=True))
    expected = found["km"] * np.sin(np.radians(heel))
    ratio = kn[within, 0] / expected
    if not 0.6 < np.median(ratio) < 1.6:
        problem = f"KN at {heel:g}° is about {np.median(ratio):.2f} times KM · sin {heel:g}°, and should be close to it"
        remedy = "Check its unit. If these are GZ for an assumed KG, give `assumed_kg` under [conventions]."
        raise rows.place(within[0], columns[0]).error(problem, remedy)
    # Bilge and deck edge take more off KN, at the ends of the table, than flare adds.
    half_breadth = np.sqrt(
        3 * np.abs(found["draught"] * (found["km"] - found["kb"]))
    )  # of a box with this BM
    least = np.where(
        half_breadth * np.tan(np.radians(heel)) > found["draught"], 0.2, 0.97 - 0.015 * heel
    )  # bilge out
    odd = (ratio > 1.03 + 0.004 * heel + 0.005 / expected) | (ratio < least - 0.005 / expected)
    for index in np.flatnonzero(odd)[:_MOST_WARNINGS]:
        problem = f"KN is {kn[within[index], 0]:.3f} m, where KM · sin {heel:g}° is {expected[index]:.3f} m"
        rows.warn(within[index], columns[0], problem)


def check_angles(rows: Rows, sheet: TrimTable) -> None:
    _warn_of_spikes(rows, sheet.displacements, {"angle": 3.0}, ends=False)


def check_space(rows: Rows, found: Mapping[str, Array], ship: Particulars) -> None:
    """Of a tank or a partly filled hold."""
    sounding, volume, vcg = found["sounding"], found["volume"], found["vcg"]
    filled = volume > 0.01 * volume[-1]
    for column, low, high, remedy in (
        ("lcg", -0.15 * ship.length_bp, 1.15 * ship.length_bp, _DECLARE_X),
        ("tcg", -ship.breadth, ship.breadth, "Check it and its unit."),
        ("vcg", -0.1 * ship.depth, 3 * ship.depth + 20, "Check it and its unit."),
    ):
        for row in np.flatnonzero(
            filled & ~((found.get(column, low) >= low) & (found.get(column, low) <= high))
        ).tolist():
            raise rows.place(row, column).error(
                f"the centre, at {found[column][row]:.10g} m, is not on the ship", remedy
            )
    if sounding[-1] > 2 * ship.depth + 5:
        entry = "sounding" if rows.has("sounding") else "ullage"
        rows.warn(
            -1,
            entry,
            f"a space {sounding[-1]:.10g} m high is far deeper than the ship; the unit may be another",
        )
    if volume[-1] > 2 * ship.length_bp * ship.breadth * ship.depth:
        rows.warn(
            -1,
            "volume",
            f"{volume[-1]:.10g} m³ is more than the whole ship holds; the unit may be another",
        )
    rises = np.diff(sounding) * np.diff(volume) / np.maximum(volume[1:], 1e-9)
    for row in np.flatnonzero(filled[:-1] & (np.diff(vcg) <= 0) & (rises > 0.02))[:_MOST_WARNINGS]:
        rows.warn(
            row + 1, "vcg", "the centre does not rise from the row before, though the volume does"
        )
    part = rows.take(np.flatnonzero(filled).tolist())
    tolerances = {"volume": 0.02 * volume[-1], "vcg": 0.05, "lcg": 0.3, "tcg": 0.1}
    tolerances |= {
        key: share * found[key].max()
        for key, share in (("moment", 0.05), ("inertia", 0.3))
        if key in found
    }
    _warn_of_spikes(
        part,
        sounding[filled],
        {key: value for key, value in tolerances.items() if key in found},
        False,
    )
