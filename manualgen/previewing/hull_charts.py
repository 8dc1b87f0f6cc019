"""The hull's imported tables as curves, beside what other data make of the same quantities."""

from collections.abc import Iterator, Mapping
from contextlib import suppress

import numpy as np

from manualgen.errors import InputError
from manualgen.geometry.solid import Solid
from manualgen.numeric import Array, floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.model import Chart, Curve, Dimensions, Hull, Point, Strip
from manualgen.previewing.table_rows import by_trim, entries_by_address, figures
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.two_way import columns_headed_by_values
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.tables import HYDROSTATIC_COLUMNS, HullTable, HullTables

# The columns of a table by name, for each trim.
Figures = dict[float, dict[str, Array]]

_HYDROSTATICS = {
    "displacement": "Displacement, t",
    "kb": "KB, m",
    "km": "KM, m",
    "lcb": "LCB, m",
    "lcf": "LCF, m",
    "tpc": "TPC, t/cm",
    "mct": "MCT, t·m/cm",
}
# For each key of [hull.tables]: its title, its kind in the vocabulary, and its field of HullTables.
HULL_TABLES = {
    "hydrostatics": ("Hydrostatics", "hydrostatics", "hydrostatics"),
    "cross_curves": ("Cross curves", "cross_curves", "cross_curves"),
    "flooding_angles": ("Flooding angle", "flooding", "flooding"),
    "deck_edge_angles": ("Deck-edge angle", "deck_edge", "deck_edge"),
}
_SMALL_HEEL = 15.0  # degrees; up to here KN is close to KM · sin φ


class HullCharts:
    """`accepted` is None if any of the tables was refused. They are then drawn as they stand."""

    def __init__(
        self,
        entry: Entry,
        files: TableFiles,
        accepted: HullTables | None,
        hull: Hull,
        dimensions: Dimensions,
    ) -> None:
        self._entry = entry
        self._accepted = accepted
        self._hull = hull
        self._dimensions = dimensions
        self._rows: dict[str, Rows] = {}
        for key, (_, kind, _) in HULL_TABLES.items():
            if file := entry[key]:
                with suppress(InputError):
                    self._rows[key] = files.rows(file, entry.place / key, kind)
        self._figures = {key: self._read(key, rows) for key, rows in self._rows.items()}
        hydrostatics = self._figures.get("hydrostatics")
        self._upright = hydrostatics[_most_level(hydrostatics)] if hydrostatics else {}

    def charts(self) -> Iterator[Chart]:
        for key, trims in self._figures.items():
            if trims:
                yield self._chart(key, trims)

    def centres(self) -> Iterator[Point]:
        """The centres of buoyancy and of flotation at the summer draught, by the table."""
        draught = self._dimensions.draught
        if not (self._upright and draught):
            return
        kb = self._at_summer_draught("kb")
        heights = {"lcb": kb if np.isfinite(kb) else draught / 2, "lcf": draught}
        for column, z in heights.items():
            x = self._at_summer_draught(column)
            if np.isfinite(x):
                path = (self._entry.place / "hydrostatics" / column).path
                yield Point(column, path, f"{column.upper()} {x:.2f}", floats([x, 0, z]))

    def _at_summer_draught(self, column: str) -> float:
        if not (self._upright and self._dimensions.draught):
            return np.nan
        draught = floats([self._dimensions.draught])
        return float(_between(self._upright["draught"], self._upright[column], draught)[0])

    def _read(self, key: str, rows: Rows) -> Figures:
        if self._accepted:
            return _accepted_figures(getattr(self._accepted, HULL_TABLES[key][2]), self._accepted)
        columns = {"angle": "angle"}
        if key == "hydrostatics":
            columns = {column: column for column in _HYDROSTATICS}
        elif key == "cross_curves":
            columns = _heel_columns(rows)
        columns |= {"draught": "draught", "displacement": "displacement"}
        return {
            trim: {label: figures(at_trim, column) for label, column in columns.items()}
            for trim, at_trim in by_trim(rows).items()
        }

    def _chart(self, key: str, trims: Figures) -> Chart:
        level = trims[_most_level(trims)]
        by_draught = key == "hydrostatics" or np.isnan(level["displacement"]).all()
        entry = "draught" if by_draught else "displacement"
        remarks = [_trims_in_words(trims)]
        if key == "hydrostatics":
            strips = self._hydrostatic_strips(trims)
        elif key == "cross_curves":
            strips = [self._lever_strip(trims, entry)]
        else:
            strips = [Strip("angle", "Angle, degrees", _curves(trims, entry, "angle"))]
        if not self._accepted:
            remarks.append("as read")
        summer = self._dimensions.draught if by_draught else self._at_summer_draught(entry)
        rows = self._rows[key]
        entries = figures(rows, entry)
        if self._upright and not (by_draught or rows.has(entry)):
            draughts = figures(rows, "draught")
            entries = _between(self._upright["draught"], self._upright[entry], draughts)
        return Chart(
            table=key,
            path=(self._entry.place / key).path,
            file=self._entry[key].file,
            title=HULL_TABLES[key][0],
            remark="; ".join(remarks),
            entry_title="Draught, m" if by_draught else "Displacement, t",
            strips=tuple(strips),
            rows=entries_by_address(rows, entry, entries),
            level=(summer, "summer") if summer and np.isfinite(summer) else None,
        )

    def _hydrostatic_strips(self, trims: Figures) -> list[Strip]:
        checks = self._from_the_shape() or self._from_the_displacement()
        length = self._dimensions.length
        strips = []
        for column, title in _HYDROSTATICS.items():
            curves = _curves(trims, "draught", column)
            if column in checks:
                curves += (checks[column],)
            datum = (length / 2, "midships") if length and column in ("lcb", "lcf") else None
            strips.append(Strip(column, title, curves, datum))
        return strips

    def _from_the_shape(self) -> dict[str, Curve]:
        """The hydrostatics of the hull's shape at level keel."""
        triangles = self._hull.triangles
        if triangles is None or self._hull.refused:
            return {}
        draughts = self._upright["draught"]
        draughts = draughts[(draughts > 0) & (draughts < (self._dimensions.depth or 0))]
        if len(draughts) < 2:
            return {}
        draughts = np.linspace(draughts.min(), draughts.max(), 12)
        cuts = Solid(triangles).level_cuts(draughts)
        volume = np.where(cuts.volume > 0, cuts.volume, np.nan)
        columns = {
            "displacement": SEA_WATER * volume,
            "kb": cuts.centroid[:, 2],
            "km": cuts.centroid[:, 2] + cuts.inertia_across / volume,
            "lcb": cuts.centroid[:, 0],
            "lcf": cuts.along,
            "tpc": SEA_WATER * cuts.area / 100,
            "mct": SEA_WATER * cuts.inertia_along / (100 * (self._dimensions.length or np.nan)),
        }
        return {name: Curve(draughts, values, "hull", "check") for name, values in columns.items()}

    def _from_the_displacement(self) -> dict[str, Curve]:
        """What the table's other columns and the main dimensions make of some of its columns."""
        draught = self._upright["draught"]
        displacement = self._upright["displacement"]
        steps = np.diff(draught)
        tpc = np.diff(displacement) / np.where(steps != 0, 100 * steps, np.nan)
        checks = {"tpc": Curve(draught[1:] - steps / 2, tpc, "from displ.", "check")}
        if self._dimensions.length and self._dimensions.breadth:
            box = SEA_WATER * self._dimensions.length * self._dimensions.breadth * draught
            checks["displacement"] = Curve(draught, box, "box L × B", "check")
        return checks

    def _lever_strip(self, trims: Figures, entry: str) -> Strip:
        level = trims[_most_level(trims)]
        heels = [name for name in level if name.endswith("°")]
        curves = [curve for heel in heels for curve in _curves(trims, entry, heel, heel)]
        least = float(heels[0][:-1]) if heels else np.inf
        if self._upright and least <= _SMALL_HEEL:
            km = _between(self._upright[entry], self._upright["km"], level[entry])
            lever = km * np.sin(np.radians(least))
            curves.append(Curve(level[entry], lever, f"KM · sin {heels[0]}", "check"))
        return Strip("kn", "KN, m" if self._accepted else "Lever, m", tuple(curves))


def _accepted_figures(table: HullTable, hull: HullTables) -> Figures:
    columns: tuple[str, ...] = ("angle",)
    if table is hull.hydrostatics:
        columns = HYDROSTATIC_COLUMNS
    elif table is hull.cross_curves:
        columns = tuple(f"{heel:g}°" for heel in hull.heels)
    trims = {}
    for index, trim in enumerate(table.trims):
        at_trim = table.trim_table(index)
        trims[trim] = dict(zip(columns, at_trim.values.T, strict=True))
        trims[trim]["displacement"] = at_trim.displacements
    return trims


def _heel_columns(rows: Rows) -> dict[str, str]:
    """The column of each angle of heel above zero, in rising order of that angle."""
    with suppress(InputError):
        headed = columns_headed_by_values(rows, ".*", "length", "angle of heel")
        heels = sorted((heel, name) for name, (_, heel) in headed.items() if heel > 0)
        return {f"{heel:g}°": name for heel, name in heels}
    return {}


def _most_level(trims: Mapping[float, object]) -> float:
    return min(trims, key=abs)


def _curves(trims: Figures, entry: str, column: str, label: str = "") -> tuple[Curve, ...]:
    """A column at each trim. That nearest to level keel comes last, and has the label."""
    level = trims[_most_level(trims)]
    others = [columns for columns in trims.values() if columns is not level]
    curves = [Curve(columns[entry], columns[column], role="other") for columns in others]
    return (*curves, Curve(level[entry], level[column], label))


def _trims_in_words(trims: Figures) -> str:
    level = _most_level(trims)
    if np.isnan(level):
        return "trim not known"
    if len(trims) > 1:
        return f"trim {level:g} m, of {min(trims):g} to {max(trims):g}"
    if not level:
        return "level keel"
    return f"trim {abs(level):g} m by the {'head' if level > 0 else 'stern'}"


def _between(entries: Array, values: Array, wanted: Array) -> Array:
    """Straight lines between the rows that have both figures, and NaN beyond them."""
    known = np.flatnonzero(np.isfinite(entries) & np.isfinite(values))
    if not len(known):
        return np.full(len(wanted), np.nan)
    known = known[np.argsort(entries[known])]
    return floats(np.interp(wanted, entries[known], values[known], np.nan, np.nan))
