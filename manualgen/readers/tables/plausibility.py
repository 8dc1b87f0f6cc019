"""Holds imported tables against themselves and the ship.

What cannot be true is refused; the unlikely is a warning.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from manualgen.numeric import Array, Indices, Mask, floats
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.subjects import refusal, subject, warn
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, OutsideTable, TrimTable

_MOST_WARNINGS = 5  # of one kind in one column
_DECLARE_X = (
    "If x is from midships or positive aft, say so under [conventions]; else check its unit."
)


def spikes(entry: Array, values: Array, tolerance: Array | float, ends: bool = False) -> Indices:
    """The rows that stand off the line through their neighbours, in a curve that is otherwise fair.

    `entry` and `values` have shape (rows,), and so has `tolerance` if it differs by row. With
    `ends`, the last row may be among them too.
    """
    count = len(entry)
    if count < 5:
        return np.zeros(0, dtype=np.intp)

    def distance_from_line(row: Indices, before: Indices, after: Indices) -> Array:
        before = np.maximum(before, 0)
        after = np.minimum(after, count - 1)
        share = (entry[row] - entry[before]) / (entry[after] - entry[before])
        rise = share * (values[after] - values[before])
        return floats(np.abs(values[row] - values[before] - rise))

    rows = np.arange(1, count - 1)
    tolerances = np.broadcast_to(tolerance, entry.shape)
    distances = distance_from_line(rows, rows - 1, rows + 1)
    # Without a spike its neighbours lie on a fair curve. Without a row at a knuckle they do not.
    of_neighbours = np.maximum(
        distance_from_line(rows - 1, rows - 2, rows + 1),
        distance_from_line(rows + 1, rows - 1, rows + 2),
    )
    spiked = rows[(distances > tolerances[rows]) & (distances > 4 * of_neighbours)]
    # The last row has one neighbour, so a fault in it shows as a sudden bend at the row before.
    if ends and not (spiked >= count - 3).any():
        greatest_fair = max(2 * tolerances[-1], 20 * distances[-3:-1].max())
        if distances[-1] > greatest_fair:
            spiked = np.append(spiked, count - 1)
    return spiked


def _warn_of_spikes(
    rows: Rows, entry: Array, tolerances: Mapping[str, Array | float], ends: bool
) -> None:
    for column, tolerance in tolerances.items():
        # A column that is left out, or derived from others, has no cell to point to.
        if not rows.has(column):
            continue
        values = rows.numbers([column])[:, 0]
        for row in spikes(entry, values, tolerance, ends)[:_MOST_WARNINGS]:
            warn(rows, row, column, f"{values[row]:.10g} is out of line with the rows around it")


def check_hydrostatics(rows: Rows, table: TrimTable, ship: Particulars) -> None:
    """`table` has a row for each of `rows`. A column that is left out is NaN, and passes."""
    columns = dict(zip(HYDROSTATIC_COLUMNS, table.values.T, strict=True))
    displacement = table.displacements
    draught = columns["draught"]
    length = ship.length_bp
    for column in ("lcb", "lcf"):
        median = float(np.median(columns[column]))
        if median / length <= 0.2 or median / length >= 0.8:
            problem = (
                f"{column.upper()} lies {median:.2f} m forward of the aft perpendicular,"
                f" in a length of {length:g} m"
            )
            raise refusal(rows, 0, column, problem, _DECLARE_X)

    tpc_column = "tpc" if rows.has("tpc") else "waterplane_area"
    if not np.isnan(columns["tpc"]).any():
        _check_against_tpc(rows, tpc_column, draught, displacement, columns["tpc"])

    box_displacement = SEA_WATER * length * ship.breadth * draught[-1]
    block_coefficient = displacement[-1] / max(box_displacement, 1e-9)
    if not 0.25 < block_coefficient < 1.1:
        warn(rows, -1, "displacement", f"this gives a block coefficient of {block_coefficient:.2f}")

    # A box has an MCT of TPC · L / 12.
    mct_ratio = float(np.median(12 * columns["mct"] / columns["tpc"])) / length
    if mct_ratio < 0.25 or mct_ratio > 1.6:
        problem = (
            f"MCT is {mct_ratio:.3g} times that of a box with this length and TPC;"
            " its unit may be another"
        )
        warn(rows, 0, "mct", problem)

    deepest_draught = draught + abs(table.trim) / 2
    for row in np.flatnonzero(columns["kb"] > deepest_draught)[:_MOST_WARNINGS]:
        warn(rows, row, "kb", "KB is above the waterline")

    tolerances: dict[str, Array | float] = {
        "lcb": 0.002 * length,
        "lcf": 0.002 * length,
        "kb": 0.03,
        "km": 0.005 * columns["km"],
        "mct": 0.02 * columns["mct"],
    }
    if rows.has(tpc_column):
        tolerances[tpc_column] = 0.02 * rows.numbers([tpc_column])[:, 0]
    _warn_of_spikes(rows, draught, tolerances, ends=True)


def _check_against_tpc(
    rows: Rows, tpc_column: str, draught: Array, displacement: Array, tpc: Array
) -> None:
    """From row to row the displacement must rise as TPC says. The arrays have shape (rows,)."""
    rise = np.diff(displacement)
    rise_by_tpc = 100 * np.diff(draught) * (tpc[1:] + tpc[:-1]) / 2
    ratio = float(np.median(rise / rise_by_tpc))
    problem = f"the displacement rises {ratio:.3g} times as fast as TPC says"
    if not 0.7 < ratio < 1.4:
        remedy = "Check the units of the draught, the displacement and TPC."
        raise refusal(rows, 0, tpc_column, problem, remedy)
    if abs(ratio - 1) > 0.04:
        warn(rows, 0, tpc_column, problem)
        return
    # The second term allows for TPC changing anywhere between the two rows.
    tolerance = 0.05 * rise_by_tpc + 50 * np.diff(draught) * np.abs(np.diff(tpc)) + 1.5
    for row in np.flatnonzero(np.abs(rise - rise_by_tpc) > tolerance)[:_MOST_WARNINGS]:
        problem = (
            f"the displacement rises by {rise[row]:.1f} t from the row before,"
            f" where TPC gives {rise_by_tpc[row]:.1f} t"
        )
        warn(rows, row + 1, "displacement", problem)


def check_sense_of_trim(rows: Rows, tables: Sequence[TrimTable], ship: Particulars) -> None:
    """B moves forward as the ship trims by the head. `tables` are in rising order of trim."""
    first = tables[0]
    last = tables[-1]
    lcb = HYDROSTATIC_COLUMNS.index("lcb")
    lcb_by_the_head = np.interp(
        first.displacements, last.displacements, last.values[:, lcb], np.nan, np.nan
    )
    shift = lcb_by_the_head - first.values[:, lcb]
    if np.isfinite(shift).any() and np.nanmedian(shift) < -1e-4 * ship.length_bp:
        raise rows.sources.refusal(
            rows.heading,
            "LCB moves aft as the ship trims by the head",
            'Under [conventions], write trim_positive = "by_the_stern" or x_positive = "aft",'
            " whichever is so.",
            subject(rows, "lcb"),
        )


def check_cross_curves(
    rows: Rows, columns: Sequence[str], heel: float, table: TrimTable, upright: HullTable
) -> None:
    """`table` has a row for each of `rows`, and `heel` is its least angle."""
    kn = table.values
    displacement = table.displacements
    tolerances = {
        column: 0.03 + 0.005 * np.abs(kn[:, index]) for index, column in enumerate(columns)
    }
    _warn_of_spikes(rows, displacement, tolerances, ends=False)
    has_same_kn = (np.diff(kn, axis=0) == 0).all(axis=1)
    is_heavier = np.diff(displacement) > 0.01 * displacement[1:]
    for row in np.flatnonzero(has_same_kn & is_heavier)[:_MOST_WARNINGS]:
        warn(rows, row + 1, columns[0], "the row has the very figures of the one before")
    _check_against_km(rows, columns[0], heel, table, upright)


def _check_against_km(
    rows: Rows, column: str, heel: float, table: TrimTable, upright: HullTable
) -> None:
    """At a small angle of heel, KN is close to KM · sin φ."""
    try:
        low, high = upright.displacement_range(table.trim)
    except OutsideTable:
        return
    within = np.flatnonzero((table.displacements >= low) & (table.displacements <= high))
    if heel > 15 or not within.size:
        return
    values = upright.at(table.displacements[within], table.trim)
    hydrostatics = dict(zip(HYDROSTATIC_COLUMNS, values.T, strict=True))
    kn = table.values[within, 0]
    expected = hydrostatics["km"] * np.sin(np.radians(heel))
    ratio = kn / expected
    if not 0.6 < np.median(ratio) < 1.6:
        raise refusal(
            rows,
            within[0],
            column,
            f"KN at {heel:g}° is about {np.median(ratio):.2f} times KM · sin {heel:g}°,"
            " and should be close to it",
            "Check its unit."
            " If these are GZ for an assumed KG, give `assumed_kg` under [conventions].",
        )

    # Bilge and deck edge take more off KN, at the ends of the table, than flare adds.
    draught = hydrostatics["draught"]
    kb = np.where(np.isnan(hydrostatics["kb"]), draught / 2, hydrostatics["kb"])
    bm = hydrostatics["km"] - kb
    box_half_breadth = np.sqrt(3 * np.abs(draught * bm))
    bilge_emerges = box_half_breadth * np.tan(np.radians(heel)) > draught
    least_ratio = np.where(bilge_emerges, 0.2, 0.97 - 0.015 * heel)
    greatest_ratio = 1.03 + 0.004 * heel
    rounding = 0.005 / expected
    is_unlikely = (ratio > greatest_ratio + rounding) | (ratio < least_ratio - rounding)
    for index in np.flatnonzero(is_unlikely)[:_MOST_WARNINGS]:
        problem = f"KN is {kn[index]:.3f} m, where KM · sin {heel:g}° is {expected[index]:.3f} m"
        warn(rows, within[index], column, problem)


def check_angles(rows: Rows, table: TrimTable) -> None:
    _warn_of_spikes(rows, table.displacements, {"angle": 3.0}, ends=False)


def check_space(rows: Rows, columns: Mapping[str, Array], ship: Particulars) -> None:
    """Check the table of a tank or a partly filled hold. Each of `columns` has shape (rows,)."""
    sounding = columns["sounding"]
    volume = columns["volume"]
    # The centre of next to nothing is not checked, for tables often give it as zero.
    is_filled = volume > 0.01 * volume[-1]
    _check_centres_on_board(rows, columns, is_filled, ship)
    if "moment" in columns:
        _check_for_no_moment(rows, volume, columns["moment"])
    if sounding[-1] > 2 * ship.depth + 5:
        entry = "sounding" if rows.has("sounding") else "ullage"
        problem = f"a space {sounding[-1]:.10g} m high is far deeper than the ship"
        warn(rows, -1, entry, f"{problem}; the unit may be another")
    if volume[-1] > 2 * ship.length_bp * ship.breadth * ship.depth:
        problem = f"{volume[-1]:.10g} m³ is more than the whole ship holds"
        warn(rows, -1, "volume", f"{problem}; the unit may be another")

    # A thin layer may raise the centre by less than the table's rounding shows.
    expected_rise = np.diff(sounding) * np.diff(volume) / np.maximum(volume[1:], 1e-9)
    fails_to_rise = is_filled[:-1] & (np.diff(columns["vcg"]) <= 0) & (expected_rise > 0.02)
    for row in np.flatnonzero(fails_to_rise)[:_MOST_WARNINGS]:
        problem = "the centre does not rise from the row before, though the volume does"
        warn(rows, row + 1, "vcg", problem)

    tolerances = {"volume": 0.02 * volume[-1], "vcg": 0.05}
    if "lcg" in columns:
        tolerances["lcg"] = 0.3
    if "tcg" in columns:
        tolerances["tcg"] = 0.1
    if "moment" in columns:
        tolerances["moment"] = 0.05 * columns["moment"].max()
    if "inertia" in columns:
        tolerances["inertia"] = 0.3 * columns["inertia"].max()
    filled_rows = rows.take(np.flatnonzero(is_filled).tolist())
    _warn_of_spikes(filled_rows, sounding[is_filled], tolerances, ends=False)


def _check_for_no_moment(rows: Rows, volume: Array, moment: Array) -> None:
    """A free surface of grain that shifts always has a moment (B 5.1)."""
    is_slack = (volume > 0.1 * volume[-1]) & (volume < 0.8 * volume[-1])
    remedy = "Give the volumetric heeling moment at each sounding, in m⁴."
    if not moment.any():
        problem = "the moment is zero in every row, though a free surface of grain always has one"
    elif is_slack.any() and not moment[is_slack].any():
        problem = "the moment is zero wherever the hold is partly filled, and its grain can shift"
    else:
        for row in np.flatnonzero(is_slack & (moment == 0))[:1]:
            problem = "the moment is zero, though grain at this level can shift"
            warn(rows, row, "moment", problem, remedy)
        return
    raise refusal(rows, int(is_slack.argmax()), "moment", problem, remedy)


def _check_centres_on_board(
    rows: Rows, columns: Mapping[str, Array], is_filled: Mask, ship: Particulars
) -> None:
    for column, low, high, remedy in (
        ("lcg", -0.15 * ship.length_bp, 1.15 * ship.length_bp, _DECLARE_X),
        ("tcg", -ship.breadth, ship.breadth, "Check it and its unit."),
        ("vcg", -0.1 * ship.depth, 3 * ship.depth + 20, "Check it and its unit."),
    ):
        if column not in columns:
            continue
        centres = columns[column]
        is_outside = is_filled & ~((centres >= low) & (centres <= high))
        if is_outside.any():
            row = int(np.argmax(is_outside))
            problem = f"the centre, at {centres[row]:.10g} m, is not on the ship"
            raise refusal(rows, row, column, problem, remedy)
