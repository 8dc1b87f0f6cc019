"""Gathers all that can be drawn of a ship, and says what cannot."""

from collections.abc import Iterator, Sequence

from manualgen.assembly.read import Reading
from manualgen.numeric import floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.hull_charts import HULL_TABLES, HullCharts
from manualgen.previewing.model import Chart, Dimensions, Hull, Point, Space, Understood
from manualgen.previewing.seaworthiness_charts import seaworthiness_charts, wind_profile
from manualgen.previewing.shapes import Shapes
from manualgen.previewing.spaces import SpaceReader
from manualgen.schemas.ship_file import (
    HullEntry,
    HullTableFiles,
    Lightship,
    MovableBulkheads,
    Opening,
    Particulars,
    ShipFile,
)

_DIMENSION_KEYS = "length_bp", "breadth", "depth", "summer_draught"


def understood(reading: Reading) -> Understood:
    root = Entry(ShipFile, reading.data, reading.place, reading.axes)
    particulars = root.table("ship", Particulars)
    dimensions = Dimensions(*(particulars[key] for key in _DIMENSION_KEYS))
    hull_entry = root.table("hull", HullEntry)
    shapes = Shapes(reading, hull_entry, dimensions)
    tables = hull_entry.table("tables", HullTableFiles)
    accepted = reading.ship.hull if reading.ship else None
    hull_charts = HullCharts(tables, reading.files, accepted, shapes.hull, dimensions)
    space_reader = SpaceReader(reading, shapes, dimensions)
    spaces = space_reader.spaces(root)
    points = [*_lightship(root), *hull_charts.centres(), *_openings(root)]
    further_charts, unread = seaworthiness_charts(root, reading.files, dimensions)
    charts = [*hull_charts.charts(), *further_charts, *space_reader.charts]

    missing = [f"[ship] has no valid `{key}`." for key in _DIMENSION_KEYS if not particulars[key]]
    if not reading.axes_known:
        missing.append("Her axes are not known, so positions may be drawn in the wrong place.")
    if not any(point.kind == "lightship" for point in points):
        missing.append("The lightship has no valid centre.")
    missing += _missing_of_the_hull(shapes.hull, tables, charts)
    missing += unread
    missing += _missing_of_the_spaces(spaces)
    return Understood(
        name=particulars["name"],
        dimensions=dimensions,
        hull=shapes.hull,
        spaces=tuple(spaces),
        points=tuple(points),
        stowed=tuple(root.table("movable_bulkheads", MovableBulkheads)["stowed"] or ()),
        charts=tuple(charts),
        missing=tuple(missing),
        wind_profile=wind_profile(root),
    )


def _lightship(root: Entry) -> Iterator[Point]:
    entry = root.table("lightship", Lightship)
    if entry["lcg"] is not None and entry["vcg"] is not None:
        label = f"Lightship {entry['mass']:.0f} t" if entry["mass"] else "Lightship"
        centre = floats([entry["lcg"], entry["tcg"] or 0.0, entry["vcg"]])
        yield Point("lightship", entry.place.path, label, centre)


def _openings(root: Entry) -> Iterator[Point]:
    for entry in root.tables("openings", Opening):
        position = [entry[axis] for axis in "xyz"]
        if None not in position:
            yield Point("opening", entry.place.path, entry["name"] or "Opening", floats(position))


def _missing_of_the_hull(hull: Hull, tables: Entry, charts: Sequence[Chart]) -> Iterator[str]:
    if hull.triangles is None and hull.file:
        yield f"The hull's shape cannot be read from {hull.file}."
    elif hull.triangles is None and "hydrostatics" not in tables.data:
        yield "The hull has neither a shape nor hydrostatics."
    drawn = {chart.table for chart in charts if chart.has_curves}
    for key in HULL_TABLES:
        if key in tables.data and key not in drawn:
            yield f"The table `{key}` cannot be read."


def _missing_of_the_spaces(spaces: Sequence[Space]) -> Iterator[str]:
    for kind in ("hold", "tank"):
        of_kind = [space for space in spaces if space.kind == kind]
        if not of_kind:
            yield f"She has no {kind}s."
        ids = [space.id for space in of_kind if space.triangles is None and space.centre is None]
        if ids:
            yield f"Neither a shape nor a centre can be read for {kind} {', '.join(ids)}."
