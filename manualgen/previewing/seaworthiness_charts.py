"""The tables for strength and wind as curves, whether or not they were refused."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from manualgen.errors import InputError
from manualgen.numeric import Array, floats
from manualgen.previewing.entries import Entry
from manualgen.previewing.model import Chart, Curve, Dimensions, Strip
from manualgen.previewing.table_rows import entries_by_address, figures
from manualgen.readers.tables.bonjean import section_areas
from manualgen.readers.tables.files import TableFiles
from manualgen.readers.tables.positions import column_of_positions
from manualgen.readers.tables.rows import Rows
from manualgen.readers.tables.strength_limits import columns_of_limits
from manualgen.rules import spreads
from manualgen.rules.constants import GRAVITY
from manualgen.schemas.seaworthiness import StrengthEntry, WindEntry
from manualgen.schemas.ship_file import HullEntry, HullTableFiles, LightshipEntry

# For each chart of limits: its title, its scale, and the limits above and below zero.
_LIMITS = (
    ("Shear limits", "Shear force, MN", ("shear_positive", "shear_negative")),
    ("Bending limits", "Bending moment, MN·m", ("hogging", "sagging")),
)
_SHARES_OF_DRAUGHT = (0.25, 0.5, 0.75, 1.0)


@dataclass(frozen=True)
class _Table:
    """An imported table, and what its charts have in common."""

    kind: str
    path: str
    file: str
    rows: Rows
    dimensions: Dimensions

    def along_the_ship(self, title: str, scale: str, curves: list[Curve], remark: str) -> Chart:
        """A chart with x across the page. The curves have their x as `values`."""
        length = self.dimensions.length
        strip = Strip("x", "x, m", tuple(curves), (length / 2, "midships") if length else None)
        return Chart(self.kind, self.path, self.file, title, remark, scale, (strip,))

    def by_draught(self, title: str, strips: list[Strip], remark: str = "") -> Chart:
        summer = self.dimensions.draught
        return Chart(
            table=self.kind,
            path=self.path,
            file=self.file,
            title=title,
            remark=remark,
            entry_title="Draught, m",
            strips=tuple(strips),
            rows=entries_by_address(self.rows, "draught", figures(self.rows, "draught")),
            level=(summer, "summer") if summer else None,
        )


def seaworthiness_charts(
    root: Entry, files: TableFiles, dimensions: Dimensions
) -> tuple[list[Chart], list[str]]:
    """The charts, and a sentence on each table of which nothing can be drawn."""
    hull_tables = root.table("hull", HullEntry).table("tables", HullTableFiles)
    named: list[tuple[Entry, str, str, Callable[[_Table], Iterator[Chart]]]] = [
        (root.table("lightship", LightshipEntry), "distribution", "distribution", _distribution),
        (root.table("wind", WindEntry), "table", "wind", _wind),
        (root.table("strength", StrengthEntry), "limits", "strength", _limits),
        (hull_tables, "bonjean", "bonjean", _bonjean),
    ]
    charts = []
    missing = []
    for entry, key, kind, charts_of in named:
        place = entry.place / key
        drawn: list[Chart] = []
        if file := entry[key]:
            with suppress(InputError):
                rows = files.rows(file, place, kind)
                drawn += charts_of(_Table(kind, place.path, file.file, rows, dimensions))
        if key in entry.data and not any(chart.has_curves for chart in drawn):
            missing.append(f"The table `{place.path}` cannot be read.")
        charts += drawn
    return charts, missing


def wind_profile(root: Entry) -> Array | None:
    """The closed outline (points, 3) in her centre plane."""
    points = root.table("wind", WindEntry)["profile"]
    return floats([(x, 0.0, z) for x, z in (*points, points[0])]) if points else None


def _distribution(table: _Table) -> Iterator[Chart]:
    rows = table.rows
    ends = [
        figures(rows, column_of_positions(rows, end, f"{end}_frame")) for end in ("aft", "forward")
    ]
    aft, forward = np.sort(ends, axis=0)
    lcg = figures(rows, "lcg")
    lcg = np.where(np.isnan(lcg), (aft + forward) / 2, lcg)
    items = np.column_stack([figures(rows, "mass"), lcg, aft, forward])
    items = items[np.isfinite(items).all(axis=1)]
    spread = spreads.total([spreads.over_extent(mass, x, (a, b)) for mass, x, a, b in items])
    if spread.mass <= 0:
        return
    knots = spread.knots
    loads = spread.curves(knots).load.ravel() / GRAVITY
    curve = Curve(np.concatenate([[0.0], loads, [0.0]]), knots.repeat(2))
    remark = f"{spread.mass:.0f} t at x = {spread.moment / spread.mass:.2f} m"
    if len(spread.points):
        remark += f", of which {spread.points[:, 1].sum():.0f} t at points is not drawn"
    yield table.along_the_ship("Lightship distribution", "Mass, t/m", [curve], remark)


def _limits(table: _Table) -> Iterator[Chart]:
    rows = table.rows
    x = figures(rows, column_of_positions(rows, "x", "frame"))
    for title, scale, names in _LIMITS:
        curves = []
        for prefix, role in (("harbour_", "other"), ("", "main")):
            columns = columns_of_limits(rows, prefix)
            for name, sign in zip(names, (1, -1), strict=True):
                if name in columns:
                    limits = sign * np.abs(figures(rows, columns[name])) / 1000
                    label = "harbour" if prefix else name.removeprefix("shear_")
                    curves.append(Curve(limits, x, label, role))
        yield table.along_the_ship(title, scale, curves, "")


def _wind(table: _Table) -> Iterator[Chart]:
    draughts = figures(table.rows, "draught")
    titles = {"area": "Area above water, m²", "centre": "Centre above base line, m"}
    strips = [
        Strip(column, title, (Curve(draughts, figures(table.rows, column)),))
        for column, title in titles.items()
    ]
    yield table.by_draught("Windage", strips)


def _bonjean(table: _Table) -> Iterator[Chart]:
    stations = {
        x: floats([(each.draught, each.area) for each in areas]).T
        for x, areas in groupby(sorted(section_areas(table.rows)), lambda each: each.x)
    }
    if not stations:
        return
    # All stations make one curve with gaps, so that a note marks them together.
    gap = np.full((2, 1), np.nan)
    draughts, areas = np.hstack([part for curve in stations.values() for part in (curve, gap)])
    strip = Strip("area", "Area of each section, m²", (Curve(draughts, areas),))
    yield table.by_draught("Bonjean curves", [strip], f"{len(stations)} stations")

    deepest = table.dimensions.draught or np.nanmax(draughts)
    curves = []
    for draught in deepest * floats(_SHARES_OF_DRAUGHT):
        areas = floats([np.interp(draught, *curve) for curve in stations.values()])
        curves.append(Curve(areas, floats(list(stations)), f"{draught:.3g} m"))
    yield table.along_the_ship("Sectional areas", "Area, m²", curves[::-1], "at four draughts")
