"""The imported table of a tank or a hold: its curves, and what it says of where the space lies."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.model import Chart, Curve, Strip
from manualgen.previewing.table_rows import entries_by_address, figures
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.rows import Rows
from manualgen.rules.grain.shift import FREE_SHIFT, PARTLY_FILLED_FACTOR
from manualgen.ship.tables import SoundingTable

_TITLES = {
    "volume": "Volume, m³",
    "lcg": "LCG, m",
    "tcg": "TCG, m",
    "vcg": "VCG, m",
    "inertia": "Inertia, m⁴",
    "moment": "Moment, m⁴",
}
_COLUMNS = {
    "tank": ("volume", "lcg", "tcg", "vcg", "inertia"),
    "hold": ("volume", "lcg", "vcg", "moment"),
}


@dataclass(frozen=True, eq=False)
class SpaceTable:
    path: str  # of the key that names its file
    file: str
    rows: Rows
    columns: dict[str, Array]  # with "level", which is the sounding or else the ullage
    by_ullage: bool
    accepted: bool

    def full_centre(self) -> Array | None:
        """The centre (3,) of the row with the greatest volume."""
        row = int(np.argmax(np.nan_to_num(self.columns["volume"])))
        tcg = np.nan_to_num(self.columns["tcg"][row]) if "tcg" in self.columns else 0.0
        centre = floats([self.columns["lcg"][row], tcg, self.columns["vcg"][row]])
        return centre if np.isfinite(centre).all() else None

    def areas(self) -> tuple[Array, Array]:
        """The levels midway between the rows, and the area of the surface at each."""
        steps = np.diff(self.columns["level"])
        areas = np.abs(np.diff(self.columns["volume"]) / np.where(steps != 0, steps, np.nan))
        return self.columns["level"][1:] - steps / 2, areas

    def usual_area(self) -> float | None:
        """The median area of the surface."""
        _, areas = self.areas()
        areas = areas[areas > 0]
        return float(np.median(areas)) if len(areas) else None


def read_table(
    entry: Entry,
    key: str,
    kind: str,
    space_id: str,
    files: TableFiles,
    accepted: SoundingTable | None,
) -> SpaceTable | None:
    """The table that `key` names: as it was accepted, or else as it stands in its file."""
    file = entry[key]
    if not file:
        return None
    place = entry.place / key
    with suppress(InputError):
        # The density of a tank's liquid turns a free surface moment in t·m into an inertia.
        density = (entry["density"] or entry["ballast_density"]) if kind == "tank" else None
        rows = files.rows(file, place, kind, density).of_space(space_id, place)
        by_ullage = not accepted and not rows.has("sounding")
        if accepted:
            columns = {column: accepted[column] for column in _COLUMNS[kind]}
            columns["level"] = accepted["sounding"]
        else:
            columns = {column: figures(rows, column) for column in _COLUMNS[kind]}
            columns["level"] = figures(rows, "ullage" if by_ullage else "sounding")
        if len(rows):
            return SpaceTable(place.path, file.file, rows, columns, by_ullage, bool(accepted))
    return None


def chart(table: SpaceTable, group: str, title: str, breadth: float | None = None) -> Chart:
    """`group` is "tanks" or "holds". A hold's moments are set beside those for this `breadth`."""
    levels = table.columns["level"]
    strips = []
    for column, strip_title in _TITLES.items():
        if column not in table.columns:
            continue
        curves = [Curve(levels, table.columns[column])]
        if column == "moment" and breadth:
            curves.append(_moments_of_a_box(table, breadth))
        datum = (0.0, "") if column in ("tcg", "inertia", "moment") else None
        strips.append(Strip(column, strip_title, tuple(curves), datum))
    remark = "" if table.accepted else "as read"
    if table.accepted and "moment" in table.columns:
        remark = f"moments with the factor {PARTLY_FILLED_FACTOR:g}"
    return Chart(
        table=group,
        path=table.path,
        file=table.file,
        title=title,
        remark=remark,
        entry_title="Ullage, m" if table.by_ullage else "Sounding, m",
        strips=tuple(strips),
        rows=entries_by_address(table.rows, "volume", _levels_of_rows(table)),
    )


def _levels_of_rows(table: SpaceTable) -> Array:
    """The level (rows,) at which each row of the file is drawn."""
    if not table.accepted:
        return table.columns["level"]
    if table.rows.has("sounding"):
        return figures(table.rows, "sounding")
    volumes = figures(table.rows, "volume")
    return floats(np.interp(volumes, table.columns["volume"], table.columns["level"]))


def _moments_of_a_box(table: SpaceTable, breadth: float) -> Curve:
    """The moment of an undivided surface of this breadth, with the area that the volumes show."""
    levels, areas = table.areas()
    slope = np.tan(np.radians(FREE_SHIFT))
    moments = PARTLY_FILLED_FACTOR * areas * breadth**2 * slope / 12
    return Curve(levels, moments, f"box, {breadth:.3g} m", "check")
