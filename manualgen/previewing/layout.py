"""Arranges the drawings in bands, each as wide as the page and no higher."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.numeric import Array
from manualgen.previewing import lists
from manualgen.previewing.chart_drawing import chart_drawing
from manualgen.previewing.drawing import Drawing, shortened
from manualgen.previewing.general_views import draw_body_plan, draw_plan, draw_profile
from manualgen.previewing.hold_sections import hold_sections
from manualgen.previewing.model import Understood
from manualgen.previewing.notes import Note
from manualgen.previewing.scene import Scene
from manualgen.previewing.view import PLAN, PROFILE, SECTION, View

# In mm, within the margins of an A3 page that lies on its side.
WIDTH = 400.0
HEIGHT = 277.0
_VIEWS_WIDTH = WIDTH - lists.COLUMN - 4
_MAIN_HEIGHT = 244.0  # what the title and the key leave of the first page
_AROUND_A_VIEW = 27.0  # mm of its height, for its title, its scale and its labels
_BESIDE_THE_SHIP = 19.0  # mm at each end, for the names of the lines


@dataclass(frozen=True)
class Band:
    height: float
    # Each drawing, after the distances of its upper left corner from that of the band.
    drawings: tuple[tuple[float, float, Drawing], ...]


def bands(ship: Understood, notes: Sequence[Note], file: str) -> list[Band]:
    marked = notes[: lists.MOST_NOTES]
    scene = Scene(ship, marked)
    paragraphs = list(lists.paragraphs(ship.missing, notes))
    side = [_body_plan(scene)]
    room = _MAIN_HEIGHT - side[0].height - 6
    side += _take(paragraphs, room)
    if paragraphs:
        side.append(lists.continuation())
    main = _columns([(0.0, _general_views(scene)), (WIDTH - lists.COLUMN, side)])
    charts = {chart: chart_drawing(chart, marked) for chart in ship.charts if chart.has_curves}
    return [
        *_rows([_title(ship, file)]),
        main,
        *_rows([lists.key(WIDTH)]),
        *_list_bands(paragraphs),
        *_rows(hold_sections(scene)),
        *_rows(drawing for chart, drawing in charts.items() if chart.table != "tanks"),
        *_rows(drawing for chart, drawing in charts.items() if chart.table == "tanks"),
    ]


def _title(ship: Understood, file: str) -> Drawing:
    drawing = Drawing(WIDTH, 14)
    name = shortened(ship.name or "A ship without a name", 110, bold=True)
    end = drawing.heading(0, 10, name, size=2.0)
    words = f"as understood from {shortened(file, 80)}. This preview is no part of her manual."
    drawing.write(end + 3, 9, words, "left")
    given = ship.dimensions
    dimensions = {
        "Length between perpendiculars": given.length,
        "breadth": given.breadth,
        "depth": given.depth,
        "summer draught": given.draught,
    }
    stated = [f"{key} {f'{value:g} m' if value else '?'}" for key, value in dimensions.items()]
    axes = "In metres, x runs forward from the aft perpendicular (AP), y to port and z up."
    drawing.write(0, 4, f"{', '.join(stated)}. {axes}", "left")
    return drawing


def _general_views(scene: Scene) -> list[Drawing]:
    """The profile and the plans, to one scale."""
    extent = scene.side_extent
    length, breadth, height = np.ptp(extent, axis=0)
    plans = {"Plan of the holds": False} | ({"Plan of the tanks": True} if scene.tanks else {})
    room = _MAIN_HEIGHT - _AROUND_A_VIEW * (1 + len(plans))
    by_length = (_VIEWS_WIDTH - 10 - 2 * _BESIDE_THE_SHIP) / length
    scale = min(by_length, room / (height + breadth * len(plans)))
    profile = _view(extent, "Profile, seen from starboard", PROFILE, _VIEWS_WIDTH, scale)
    draw_profile(profile, scene)
    views = [profile]
    for title, of_tanks in plans.items():
        views.append(_view(extent, title, PLAN, _VIEWS_WIDTH, scale))
        draw_plan(views[-1], scene, of_tanks)
    return [view.drawing for view in views]


def _body_plan(scene: Scene) -> Drawing:
    _, breadth, height = np.ptp(scene.extent, axis=0)
    scale = min((lists.COLUMN - 18) / breadth, 62 / height)
    view = _view(scene.extent, "Body plan, seen from aft", SECTION, lists.COLUMN, scale)
    draw_body_plan(view, scene)
    return view.drawing


def _view(extent: Array, title: str, axes: tuple[int, int], width: float, scale: float) -> View:
    drawing = Drawing(width, scale * np.ptp(extent[:, axes[1]]) + _AROUND_A_VIEW)
    drawing.heading(0, drawing.height - 3, title)
    view = View(drawing, (9, 6, width - 1, drawing.height - 5.5), axes, extent, scale)
    view.draw_scales()
    return view


def _take(drawings: list[Drawing], room: float) -> list[Drawing]:
    """Remove and give the first drawings, as many as fit one below the other."""
    count = int(np.searchsorted(np.cumsum([drawing.height for drawing in drawings]), room))
    taken = drawings[:count]
    del drawings[:count]
    return taken


def _columns(columns: Iterable[tuple[float, Sequence[Drawing]]]) -> Band:
    """A band of drawings that stand one below the other, in columns that start at these x."""
    placed = []
    height = 0.0
    for x, drawings in columns:
        y = 0.0
        for drawing in drawings:
            placed.append((x, y, drawing))
            y += drawing.height
        height = max(height, y)
    return Band(height, tuple(placed))


def _list_bands(paragraphs: list[Drawing]) -> Iterator[Band]:
    """The rest of the list, in columns of about the same height."""
    starts = np.arange(0, WIDTH, lists.COLUMN).tolist()
    while paragraphs:
        heights = [paragraph.height for paragraph in paragraphs]
        room = min(sum(heights) / len(starts) + max(heights), HEIGHT)
        yield _columns([(x, _take(paragraphs, room)) for x in starts])


def _rows(drawings: Iterable[Drawing]) -> Iterator[Band]:
    """Bands of drawings that stand side by side."""
    row: list[tuple[float, Sequence[Drawing]]] = []
    x = 0.0
    for drawing in drawings:
        if x + drawing.width > WIDTH + 0.01:
            yield _columns(row)
            row = []
            x = 0.0
        row.append((x, [drawing]))
        x += drawing.width
    if row:
        yield _columns(row)
