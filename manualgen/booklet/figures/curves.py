"""The curves that go with the ship's tables."""

from collections.abc import Sequence
from itertools import cycle

from manualgen.booklet import grids
from manualgen.booklet.figures.canvas import Canvas
from manualgen.booklet.figures.plot import Plot, Scale
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.results import HoldResult
from manualgen.i18n.language import Language
from manualgen.i18n.terms import METRE, TERMS
from manualgen.loading.moment_table import PermissibleMoment
from manualgen.notices import N_
from manualgen.numeric import Array, floats, round_step
from manualgen.results.seaworthiness import MaximumKg
from manualgen.rules.grain.criteria import MAX_AREA_ANGLE, MAX_HEEL, REQUIRED_CROSS_CURVES
from manualgen.stability.flotation import Hydrostatics
from manualgen.stability.hull_rows import CrossCurvePoint, LimitAngles


def title(language: Language, key: str) -> str:
    """The title of an axis: the heading of a term, with its unit."""
    return f"{language(TERMS[key].heading)} ({language(TERMS[key].unit)})"


def _values(rows: Sequence[object], key: str) -> Array:
    return floats([getattr(row, key) for row in rows])


def _by_displacement(language: Language, height: float, displacements: Array, y: Scale) -> Plot:
    x = Scale.around(title(language, "displacement"), displacements, 12)
    return Plot(Canvas(TEXT_WIDTH, height), language, (18, 10, TEXT_WIDTH - 6, height - 2), x, y)


def hold(language: Language, space: HoldResult) -> Canvas:
    """Volume, VCG and heeling moment of a partly filled hold, each against the sounding."""
    # In two languages it is lower, so that it still shares a page with the hold's tables.
    height = 50 if len(language.codes) > 1 else 62
    canvas = Canvas(TEXT_WIDTH, height)
    levels = [*space.partly_filled, *space.partly_filled_untrimmed]
    y = Scale.around(title(language, "sounding"), [0, *_values(levels, "sounding")], 12)
    for key, left, right, most in (
        ("volume", 12, 54, 5),
        ("vcg", 63, 97, 5),
        ("moment", 106, 168, 6),
    ):
        x = Scale.around(title(language, key), [0, *_values(levels, key)], most)
        plot = Plot(canvas, language, (left, 10, right, height - 2), x, y, y_marks=key == "volume")
        for state, dashes in (("partly_filled", "solid"), ("partly_filled_untrimmed", "dashed")):
            rows = getattr(space, state)
            if rows:
                plot.curve(_values(rows, key), _values(rows, "sounding"), dashes=dashes)
        if key == "moment" and space.partly_filled_untrimmed:
            # The legend stands where the curve of moments bulges away from the axis.
            middle = 10 + 0.42 * (height - 12)
            canvas.line([(left + 1.5, middle), (left + 7.5, middle)], 1.0, "dashed")
            canvas.text(left + 8.5, middle, language(N_("Ends untrimmed")), "left", clear=True)
    return canvas


def permissible_moments(language: Language, rows: Sequence[PermissibleMoment]) -> Canvas:
    (block,) = grids.grid(rows, "kg", lambda row: row.moment)
    values = floats(block.rows)
    kgs = block.keys
    # About a dozen curves are drawn, at round values of KG if the table has enough of those.
    step = round_step(max(kgs[-1] - kgs[0], 0.1), 12, (1, 2, 5))
    shown = [kg for kg in kgs if abs(kg / step - round(kg / step)) < 1e-6]
    if len(shown) <= 3:
        shown = list(kgs[:: len(kgs) // 12 + 1])
    y = Scale.around(title(language, "permissible_moment"), [0, *values[:, 1:].ravel()], 10)
    plot = _by_displacement(language, 115, values[:, 0], y)
    for kg, dashes in zip(shown, cycle(["solid", "dashed"])):
        plot.curve(
            values[:, 0], values[:, 1 + kgs.index(kg)], f"KGf {language.exact(kg, 1)}", dashes
        )
    plot.label_curves()
    return plot.canvas


def limit_angles(language: Language, rows: Sequence[LimitAngles]) -> Canvas:
    displacements = _values(rows, "displacement")
    plot = _by_displacement(language, 92, displacements, Scale(title(language, "angle"), 0, 90, 10))
    for key, dashes in (("flooding", "solid"), ("deck_edge", "dashed")):
        plot.curve(displacements, _values(rows, key), language(TERMS[key].heading), dashes)
    for angle in (MAX_HEEL, MAX_AREA_ANGLE):
        plot.curve(
            [plot.x.low, plot.x.high], [angle, angle], f"{language.exact(angle)}°", "chain", 0.6
        )
    plot.label_curves(beside=True)
    return plot.canvas


def maximum_kg(language: Language, rows: Sequence[MaximumKg]) -> Canvas:
    """At one trim, with the minimum too where there is one."""
    displacements = _values(rows, "displacement")
    maxima = _values(rows, "kg")
    minima = _values(rows, "minimum_kg")
    y = Scale.around(f"KGf ({language(METRE)})", [maxima, minima], 10)
    plot = _by_displacement(language, 92, displacements, y)
    plot.curve(displacements, maxima, language(TERMS["maximum_kg"].heading), weight=1.4)
    if any(row.minimum_kg is not None for row in rows):
        plot.curve(displacements, minima, language(TERMS["minimum_kg"].heading), "dashed")
    plot.label_curves(beside=True)
    return plot.canvas


def hydrostatics(language: Language, rows: Sequence[Hydrostatics]) -> Canvas:
    canvas = Canvas(TEXT_WIDTH, 146)
    draughts = _values(rows, "draught")
    y = Scale.around(title(language, "draught"), draughts, 10)
    # Each panel has the keys of its curves, and its left, right and bottom edges in mm.
    panels = [
        (("displacement",), 12, 94, 84),
        (("kb", "km"), 104, 168, 84),
        (("lcb", "lcf"), 12, 70, 10),
        (("tpc",), 80, 119, 10),
        (("mct",), 129, 168, 10),
    ]
    for all_keys, left, right, bottom in panels:
        # An imported table may lack KB or TPC.
        keys = [key for key in all_keys if getattr(rows[0], key) is not None]
        if not keys:
            continue
        name = ", ".join(title(language, key) for key in keys)
        x = Scale.around(name, [_values(rows, key) for key in keys], (right - left) // 10 + 1)
        plot = Plot(canvas, language, (left, bottom, right, bottom + 60), x, y, y_marks=left == 12)
        for key, dashes in zip(keys, ("solid", "dashed"), strict=False):
            label = language(TERMS[key].heading) if len(keys) > 1 else ""
            plot.curve(_values(rows, key), draughts, label, dashes)
        plot.label_curves()
    return canvas


def cross_curves(language: Language, rows: Sequence[CrossCurvePoint]) -> Canvas:
    (block,) = grids.grid(rows, "heel", lambda row: row.kn)
    values = floats(block.rows)
    y = Scale.around(title(language, "kn"), [0, *values[:, 1:].ravel()], 15)
    plot = _by_displacement(language, 150, values[:, 0], y)
    others = cycle(["dashed", "solid", "chain"])
    for heel, column in zip(block.keys, values[:, 1:].T, strict=True):
        label = f"{language.exact(heel)}°"
        # The curves that A 6.2.7 asks for are drawn heavier.
        if heel in REQUIRED_CROSS_CURVES:
            plot.curve(values[:, 0], column, label, "solid", 1.6)
        else:
            plot.curve(values[:, 0], column, label, next(others), 0.7)
    plot.label_curves()
    return plot.canvas
