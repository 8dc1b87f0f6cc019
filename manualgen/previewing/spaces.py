"""The holds and the tanks of a ship file, whether or not they were accepted."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from manualgen.assembly.read import Reading
from manualgen.errors import InputError
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.model import Chart, Dimensions, Space, space_title
from manualgen.previewing.shapes import Shapes
from manualgen.previewing.space_charts import SpaceTable, chart, read_table
from manualgen.schemas.spaces import (
    Arrangement,
    CombinationEntry,
    Division,
    FilledEntry,
    Hatch,
    HoldEntry,
    PartFiles,
    Slot,
)
from manualgen.schemas.tanks import TankEntry
from manualgen.ship.model import Hold, Tank
from manualgen.ship.tables import SoundingTable


class SpaceReader:
    """Gives the spaces, and gathers the charts of their tables on the way."""

    def __init__(self, reading: Reading, shapes: Shapes, dimensions: Dimensions) -> None:
        self._shapes = shapes
        self._dimensions = dimensions
        self._files = reading.files
        self._holds: dict[str, Hold] = reading.ship.holds if reading.ship else {}
        self._tanks: dict[str, Tank] = reading.ship.tanks if reading.ship else {}
        self.charts: list[Chart] = []

    def spaces(self, root: Entry) -> list[Space]:
        holds = [self._hold(entry) for entry in root.tables("holds", HoldEntry)]
        for entry in root.tables("combinations", CombinationEntry):
            self._cargo_table(entry, "combination", None)
        entries = list(root.tables("tanks", TankEntry))
        tanks = [self._tank(entry) for entry in entries]
        by_id = {tank.id: tank for tank in tanks}
        for index, entry in enumerate(entries):
            if original := by_id.get(entry["mirror_of"]):
                tanks[index] = _mirror_image(tanks[index], original)
        return [*holds, *tanks]

    def _tank(self, entry: Entry) -> Space:
        tank_id = _id(entry)
        tank = self._tanks.get(tank_id)
        table = self._tank_table(entry, "table", "tank", tank.supplied if tank else None)
        centre = table.full_centre() if table else None
        if entry["lcg"] is not None and entry["vcg"] is not None:
            centre = floats([entry["lcg"], entry["tcg"] or 0.0, entry["vcg"]])
        return Space(
            kind="tank",
            path=entry.place.path,
            id=tank_id,
            name=entry["name"],
            refused=tank is None,
            triangles=tank.shape if tank else self._shapes.of_space(entry),
            file=_mesh_file(entry),
            centre=centre,
        )

    def _tank_table(
        self, entry: Entry, key: str, kind: str, accepted: SoundingTable | None
    ) -> SpaceTable | None:
        table = read_table(entry, key, "tank", _id(entry), self._files, accepted)
        if table:
            title = space_title(kind, _id(entry), entry["name"])
            self.charts.append(chart(table, "tanks", title))
        return table

    def _hold(self, entry: Entry) -> Space:
        hold_id = _id(entry)
        hold = self._holds.get(hold_id)
        shape = hold.shape if hold else None
        triangles = shape.space.triangles if shape else self._shapes.of_space(entry)
        breadth = None if triangles is None else float(np.ptp(triangles[:, :, 1]))
        table = self._cargo_table(entry, "hold", breadth)
        self._untrimmed_table(entry, hold)
        self._part_tables(entry)
        as_tank = self._tanks.get(hold_id)
        ballast_table = as_tank.supplied if as_tank else None
        self._tank_table(entry, "ballast_table", "ballast in hold", ballast_table)
        centre = _filled_centre(entry)
        if centre is None and table:
            centre = table.full_centre()
        temporary_divisions = [
            division
            for arrangement in entry.tables("arrangements", Arrangement)
            for division in arrangement.models("divisions", Division)
        ]
        hatches = entry.models("hatches", Hatch, side_girder_depth=0.0, end_beam_depth=0.0)
        return Space(
            kind="hold",
            path=entry.place.path,
            id=hold_id,
            name=entry["name"],
            refused=hold is None,
            triangles=triangles,
            file=_mesh_file(entry),
            centre=centre,
            box=self._box(entry, table) if table and triangles is None else None,
            shape=shape,
            hatches=shape.hatches if shape else tuple(hatches),
            divisions=tuple(entry.models("divisions", Division)),
            temporary_divisions=tuple(temporary_divisions),
            slots=tuple(entry.models("bulkhead_slots", Slot)),
        )

    def _cargo_table(self, entry: Entry, kind: str, breadth: float | None) -> SpaceTable | None:
        """`breadth` is that of the space's shape."""
        space_id = _id(entry)
        hold = self._holds.get(space_id)
        accepted = hold.tables.supplied if hold else None
        table = read_table(entry, "table", "hold", space_id, self._files, accepted)
        if table:
            title = space_title(kind, space_id, entry["name"])
            breadth = breadth or self._breadth(entry, table)
            self.charts.append(chart(table, "holds", title, breadth))
        return table

    def _breadth(self, entry: Entry, table: SpaceTable) -> float | None:
        """The breadth of a hold without a shape: by its length, or else the most that it can be."""
        ends = self._ends(entry)
        length = float(np.ptp(ends)) if ends is not None else entry["length"]
        area = table.usual_area()
        return area / length if area and length else self._dimensions.breadth

    def _untrimmed_table(self, entry: Entry, hold: Hold | None) -> None:
        accepted = hold.tables.supplied_untrimmed if hold else None
        key = "partly_filled_untrimmed"
        if table := read_table(entry, key, "hold", _id(entry), self._files, accepted):
            self.charts.append(chart(table, "holds", f"Hold {_id(entry)}, with untrimmed ends"))

    def _part_tables(self, entry: Entry) -> None:
        files = entry.table("parts", PartFiles)
        for part_id, (aft, forward) in self._parts(entry).items():
            if table := read_table(files, "table", "hold", part_id, self._files, None):
                title = f"Hold {_id(entry)}, part {part_id}, x = {aft:g} to {forward:g} m"
                self.charts.append(chart(table, "holds", title))

    def _parts(self, entry: Entry) -> dict[str, list[float]]:
        """The x of the aft and the forward end of each tabulated part of a hold, by its id."""
        files = entry.table("parts", PartFiles)
        if file := files["limits"]:
            place = files.place / "limits"
            with suppress(InputError):
                rows = self._files.rows(file, place, "limits").of_space(_id(entry), place, "hold")
                limits = rows.numbers(["aft", "forward"]).tolist()
                return dict(zip(rows.texts("id"), limits, strict=True))
        return {}

    def _ends(self, entry: Entry) -> Array | None:
        """The x of both ends of a hold, from its keys or from the limits of its parts."""
        if entry["aft"] is not None and entry["forward"] is not None:
            return floats(sorted([entry["aft"], entry["forward"]]))
        limits = floats(list(self._parts(entry).values()))
        return floats([limits.min(), limits.max()]) if len(limits) else None

    def _box(self, entry: Entry, table: SpaceTable) -> Array | None:
        """The corners (2, 3) of a box with the centre, volume and surface of a tabulated hold."""
        centre = table.full_centre()
        area = table.usual_area()
        breadth = self._breadth(entry, table)
        if centre is None or not (area and breadth):
            return None
        size = floats([area / breadth, breadth, np.nanmax(table.columns["volume"]) / area])
        corners = centre + floats([[-0.5], [0.5]]) * size
        if (ends := self._ends(entry)) is not None:
            corners[:, 0] = ends
        return corners


def _id(entry: Entry) -> str:
    return str(entry["id"] or "?")


def _mesh_file(entry: Entry) -> str | None:
    file = entry["mesh"]
    return file.file if file else None


def _filled_centre(entry: Entry) -> Array | None:
    for key in ("filled_trimmed", "filled_untrimmed"):
        filled = entry.table(key, FilledEntry)
        if filled["lcg"] is not None and filled["vcg"] is not None:
            return floats([filled["lcg"], 0.0, filled["vcg"]])
    return None


def _mirror_image(tank: Space, original: Space) -> Space:
    """The tank, with whatever it lacks taken from its original on the other side."""
    if tank.triangles is None and original.triangles is not None:
        tank = replace(tank, triangles=mesh.mirrored(original.triangles))
    if tank.centre is None and original.centre is not None:
        tank = replace(tank, centre=original.centre * (1, -1, 1))
    return tank
