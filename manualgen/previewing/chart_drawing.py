"""Draws an imported table: a strip to each quantity, with the rows running up the page."""

import re
from collections.abc import Sequence

import numpy as np

from manualgen.booklet.figures.canvas import BLACK
from manualgen.booklet.figures.strokes import Box
from manualgen.numeric import Array, floats, multiples, round_step
from manualgen.pdf.fonts import text_width
from manualgen.previewing.drawing import ALARM, GREY, WATER, Drawing, shortened
from manualgen.previewing.model import Chart, Curve, Strip
from manualgen.previewing.notes import Note, OnChart

# The width and the height in mm of each kind of chart.
_SIZES = {
    "hydrostatics": (400.0, 72.0),
    "cross_curves": (200.0, 78.0),
    "flooding_angles": (100.0, 78.0),
    "deck_edge_angles": (100.0, 78.0),
    **dict.fromkeys(["distribution", "strength", "bonjean", "wind"], (200.0, 60.0)),
    "holds": (400 / 3, 46.0),
    "tanks": (400 / 3, 38.0),
}
_PENS = {
    "main": (1.0, "solid", BLACK),
    "other": (0.4, "solid", GREY),
    "check": (0.8, "dashed", WATER),
}
_GRID = "#dddddd"
_GAP = 3.5  # mm between strips
_LEAST_SPAN = 1.0  # of a scale, so that rounding in a constant column does not look like a bend


def chart_drawing(chart: Chart, notes: Sequence[Note]) -> Drawing:
    marks = [(note.number, mark) for note in notes for mark in note.charts if mark.chart is chart]
    drawing = Drawing(*_SIZES[chart.table])
    _write_title(drawing, chart, sorted({number for number, _ in marks}))
    bottom = 11.0
    top = drawing.height - 6.5
    curves = [curve for strip in chart.strips for curve in strip.curves if curve.role != "check"]
    entries = _limits(np.concatenate([curve.entries for curve in curves]))
    ticks = _ticks(entries, int((top - bottom) / 6))
    left = 6.5 + max(text_width(f"{tick:g}") for tick in ticks)
    drawing.text(2, (bottom + top) / 2, chart.entry_title, upright=False)
    pitch = (drawing.width - left - 1) / len(chart.strips)
    for index, strip in enumerate(chart.strips):
        start = left + index * pitch
        plot = _Plot(drawing, (start, bottom, start + pitch - _GAP, top), strip, entries)
        # The cross curves are one strip, whatever their columns are called.
        is_only = len(chart.strips) == 1
        own = [(n, mark) for n, mark in marks if strip.column in mark.columns or is_only]
        if index == 0:
            for tick in ticks:
                drawing.write(left - 1, plot.at(0, tick)[1], f"{tick:g}", "right")
            shown = {strip.column for strip in chart.strips}
            own += [
                (number, mark)
                for number, mark in marks
                if mark.entry is not None and not (is_only or shown.intersection(mark.columns))
            ]
        plot.draw(ticks, own, chart.level, name_level=index == 0)
    return drawing


def _write_title(drawing: Drawing, chart: Chart, numbers: list[int]) -> None:
    y = drawing.height - 2.8
    end = drawing.heading(0, y, shortened(chart.title, 0.55 * drawing.width, bold=True), size=1.0)
    if numbers:
        end = drawing.badge_from(end + 1.5, y, numbers)
    words = "; ".join(filter(None, [chart.file, chart.remark]))
    drawing.write(end + 2.5, y, shortened(words, drawing.width - end - 5), "left")


class _Plot:
    """One strip, within `frame`. `entries` are the limits of the scale that runs up the page."""

    def __init__(self, drawing: Drawing, frame: Box, strip: Strip, entries: Array) -> None:
        self._drawing = drawing
        self._frame = frame
        self._strip = strip
        datum = [strip.datum[0]] if strip.datum else []
        values = _limits(np.concatenate([datum, *(curve.values for curve in strip.curves)]))
        self._limits = np.column_stack([values, entries])

    def at(self, value: Array | float, entry: Array | float) -> Array:
        """Where figures lie on the drawing, shape (..., 2)."""
        low, high = self._limits
        shares = (np.stack(np.broadcast_arrays(value, entry), axis=-1) - low) / (high - low)
        corners = floats(self._frame).reshape(2, 2)
        return floats(corners[0] + shares * (corners[1] - corners[0]))

    def draw(
        self,
        entry_ticks: Array,
        marks: Sequence[tuple[int, OnChart]],
        level: tuple[float, str] | None,
        name_level: bool,
    ) -> None:
        drawing = self._drawing
        left, bottom, right, top = self._frame
        drawing.write((left + right) / 2, bottom - 6, self._strip.title)
        drawing.box(self._frame, weight=0.4)
        curves = [curve for curve in self._strip.curves if len(self._points(curve))]
        if not any(curve.role == "main" for curve in curves):
            drawing.write((left + right) / 2, (bottom + top) / 2, "none")
            return
        self._draw_grid(entry_ticks)
        values, entries = self._limits.T
        if level:
            drawing.line(self.at(values, level[0]), 0.6, "chain", WATER, self._frame)
        if datum := self._strip.datum:
            drawing.line(self.at(datum[0], entries), 0.6, "chain", GREY)
        main = [curve for curve in curves if curve.role == "main"]
        marked = {_curve_meant(mark, main) for _, mark in marks}
        for curve in curves:
            pen = (1.7, "solid", ALARM) if curve in marked else _PENS[curve.role]
            drawing.line(self.at(curve.values, curve.entries), *pen, clip=self._frame)
        self._mark(marks, main)
        for curve in curves:
            if curve.label:
                drawing.label_curve(_along(self._points(curve)), curve.label, self._frame)
        if level and name_level and entries[0] < level[0] < entries[1]:
            places = self.at(np.linspace(values[0], values[1], 12), level[0])
            drawing.label_curve(places, level[1], self._frame)
        if datum and datum[1]:
            places = self.at(datum[0], np.linspace(entries[0], entries[1], 12))
            drawing.label_curve(places, datum[1], self._frame)

    def _points(self, curve: Curve) -> Array:
        points = self.at(curve.values, curve.entries)
        return floats(points[np.isfinite(points).all(axis=1)])

    def _draw_grid(self, entry_ticks: Array) -> None:
        left, bottom, right, _ = self._frame
        values, entries = self._limits.T
        # The numbers have to stay clear of each other, and of those of the next strip.
        for most in range(max(2, int((right - left) / 8)), 0, -1):
            ticks = _ticks(values, most)
            widest = max(text_width(f"{tick:g}") for tick in ticks)
            xs = self.at(ticks, 0)[:, 0]
            if (np.diff(xs) > widest + 1.5).all():
                break
        lines = [self.at(ticks[:, None], entries), self.at(values, entry_ticks[:, None])]
        self._drawing.segments(np.concatenate(lines), 0.3, colour=_GRID)
        room = (left - _GAP / 2, bottom - 4.2, right + _GAP / 2, bottom)
        for x, tick in zip(xs, ticks, strict=True):
            self._drawing.label_curve(floats([(x, bottom - 2.3)]), f"{tick:g}", room)

    def _mark(self, marks: Sequence[tuple[int, OnChart]], curves: Sequence[Curve]) -> None:
        """Point each number at its row, or else at the middle of its curve."""
        numbers: dict[tuple[float, ...], list[int]] = {}
        for number, mark in marks:
            points = self._points(_curve_meant(mark, curves))
            row = len(points) // 2
            if mark.entry is not None and np.isfinite(mark.entry):
                y = self.at(0, mark.entry)[1]
                row = int(np.argmin(np.abs(points[:, 1] - y)))
                ends = [(self._frame[0], y), (self._frame[2], y)]
                self._drawing.line(ends, 0.5, "dotted", ALARM, self._frame)
            numbers.setdefault(tuple(points[row]), []).append(number)
        for point, of_row in numbers.items():
            self._drawing.mark(floats(point), sorted(set(of_row)), self._frame)


def _curve_meant(mark: OnChart, curves: Sequence[Curve]) -> Curve:
    """The cross curve whose angle is in the name of a marked column, or else the first curve."""
    angles = [f"{angle}°" for angle in re.findall(r"\d+(?:\.\d+)?", " ".join(mark.columns))]
    return next((curve for curve in curves if curve.label in angles), curves[0])


def _limits(values: Array) -> Array:
    """The ends (2,) of a scale that takes in the values, with a little room beyond them."""
    finite = values[np.isfinite(values)]
    low, high = (finite.min(), finite.max()) if finite.size else (0.0, 0.0)
    span = max(1.08 * (high - low), _LEAST_SPAN, 0.01 * abs(high))
    return floats((low + high) / 2 + span * floats([-0.5, 0.5]))


def _ticks(limits: Array, most: int) -> Array:
    """Round values within the limits: no more than about `most` steps, and at least two values."""
    low, high = limits
    while len(ticks := multiples(round_step(high - low, most, (1, 2, 5)), low, high)) < 2:
        most += 1
    return ticks


def _along(points: Array) -> Array:
    """Places (n, 2) on a curve for its label, from three quarters of the way up."""
    shares = np.roll(np.linspace(0.95, 0.05, 19), -4) * (len(points) - 1)
    rows = np.arange(len(points))
    return np.column_stack([np.interp(shares, rows, column) for column in points.T])
