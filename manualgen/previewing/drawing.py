"""A canvas that keeps its labels clear of each other."""

import numpy as np
from matplotlib.path import Path
from numpy.typing import ArrayLike

from manualgen.booklet.figures.canvas import BLACK, DASHES, WHITE, Canvas
from manualgen.booklet.figures.strokes import Box, Stroke
from manualgen.numeric import Array, floats
from manualgen.pdf.fonts import text_width
from manualgen.pdf.wrapping import plain

# Colours only help: each kind of thing also has a line or a sign of its own.
ALARM = "#c00000"
WATER = "#1f5fa8"
GREY = "#8a8a8a"
GRAIN = "#f6ecc9"
LIQUID = "#c9dcee"
_BADGE = "#fff3b0"
_HALF_LINE = 1.55  # mm; half the height that a label takes
_MOST_NUMBERS = 4  # on one badge
# The directions in which a label may stand off its point, the best first.
_DIRECTIONS = floats([(0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)])
_GAPS = (1.2, 3.0, 5.0, 7.5, 10.0, 13.0, 17.0, 22.0)  # mm


class Drawing(Canvas):
    def __init__(self, width: float, height: float) -> None:
        super().__init__(width, height)
        # The x and y at which each bold text starts, the text, and its size over the usual one.
        self.headings: list[tuple[float, float, str, float]] = []
        self._taken: list[Box] = []
        # The index of the stroke that backs the first label. Leaders go beneath all labels.
        self._first_label: int | None = None

    def outline(
        self,
        points: ArrayLike,
        weight: float,
        colour: str = BLACK,
        fill: str | None = None,
        dashes: str = "solid",
        clip: Box | None = None,
    ) -> None:
        """A closed outline through points (n, 2)."""
        corners = floats(points)
        path = Path(np.concatenate([corners, corners[:1]]), closed=True)
        self.strokes.append(Stroke(path, weight, colour, fill, DASHES[dashes], clip))

    def heading(self, x: float, y: float, words: str, size: float = 1.15) -> float:
        """Write bold words that start at x and are centred in height on y. Give their end."""
        words = printable(words)
        end = x + size * text_width(words, bold=True)
        self.headings.append((x, y - size, words, size))
        self.reserve((x, y - size * _HALF_LINE, end, y + size * _HALF_LINE))
        return end

    def write(self, x: float, y: float, words: str, align: str = "center") -> None:
        """Write words at a fixed place, which later labels then keep clear of."""
        words = printable(words)
        width = text_width(words)
        left = x - {"left": 0, "center": width / 2, "right": width}[align]
        self.text(x, y, words, align)
        self.reserve((left, y - _HALF_LINE, left + width, y + _HALF_LINE))

    def reserve(self, box: Box) -> None:
        self._taken.append(box)

    def label(self, point: Array, words: str, frame: Box, centred: bool = False) -> None:
        """Name a point (2,) from the nearest free place, which is on it only if `centred`.

        A label that finds no room within the frame is left out.
        """
        words = printable(words)
        half = floats([text_width(words) / 2 + 0.4, _HALF_LINE])
        centre = self._free_place(_around(point, half, centred), half, frame)
        if centre is not None:
            self._leader(point, centre, half, BLACK)
            self.text(centre[0], centre[1], words, clear=True)

    def label_curve(self, points: Array, words: str, frame: Box) -> None:
        """Write words on a curve, at the first of its points (n, 2) that has room."""
        half = floats([text_width(words) / 2 + 0.4, _HALF_LINE])
        if 2 * half[0] < frame[2] - frame[0]:
            places = np.clip(points, frame[:2] + half + 0.2, frame[2:] - half - 0.2)
            centre = self._free_place(places, half, frame)
            if centre is not None:
                self.text(centre[0], centre[1], words, clear=True)

    def mark(self, point: Array, numbers: list[int], frame: Box) -> None:
        """Point a badge with the numbers of some notes at a point (2,). It is never left out."""
        half = _half_of_badge(numbers)
        centre = self._free_place(_around(point, half, centred=False), half, frame)
        if centre is None:
            centre = point
        self._leader(point, centre, half, ALARM)
        self._badge(centre, numbers)

    def badge_from(self, x: float, y: float, numbers: list[int]) -> float:
        """Draw a badge that starts at x, and give its end."""
        half_width = float(_half_of_badge(numbers)[0])
        self._badge((x + half_width, y), numbers)
        return x + 2 * half_width

    def _badge(self, centre: ArrayLike, numbers: list[int]) -> None:
        half_width, radius = _half_of_badge(numbers)
        turn = np.linspace(-np.pi / 2, np.pi / 2, 9)
        end = np.column_stack([half_width + radius * (np.cos(turn) - 1), radius * np.sin(turn)])
        x, y = floats(centre)
        self.outline(np.concatenate([end, -end]) + floats(centre), 1.2, ALARM, _BADGE)
        words = _listed(numbers)
        self.heading(x - text_width(words, bold=True) / 2, y, words, size=1.0)
        self.reserve((x - half_width, y - radius, x + half_width, y + radius))

    def sign(self, point: ArrayLike, kind: str, colour: str = BLACK) -> None:
        """The sign of a kind of point, or of the centre of a "hold" or a "tank"."""
        corners, radius, is_filled = _SIGNS[kind]
        x, y = floats(point)
        turn = np.pi / 2 + np.linspace(0, 2 * np.pi, corners, endpoint=False)
        ring = np.column_stack([np.cos(turn), np.sin(turn)]) * radius + floats(point)
        self.outline(ring, 0.7, colour, colour if is_filled else WHITE)
        if kind == "lightship":
            for quarter in (ring[:5], ring[8:13]):
                self.outline([(x, y), *quarter], 0, colour, colour)
        self.reserve((x - radius, y - radius, x + radius, y + radius))

    def _free_place(self, centres: Array, half: Array, frame: Box) -> Array | None:
        """Take the first of the centres (n, 2) at which a box of this half size (2,) is free."""
        low = centres - half
        high = centres + half
        is_free = ((low >= frame[:2]) & (high <= frame[2:])).all(axis=1)
        taken = floats(self._taken).reshape(-1, 4)
        overlaps = (low[:, None] < taken[:, 2:]) & (high[:, None] > taken[:, :2])
        is_free &= ~np.any(overlaps.all(axis=2), axis=1)
        if not is_free.any():
            return None
        first = int(np.argmax(is_free))
        self.reserve((low[first, 0], low[first, 1], high[first, 0], high[first, 1]))
        return floats(centres[first])

    def _leader(self, point: Array, centre: Array, half: Array, colour: str) -> None:
        nearest = np.clip(point, centre - half, centre + half)
        if self._first_label is None:
            self._first_label = len(self.strokes)
        if colour == ALARM or np.linalg.norm(nearest - point) > 2.0:
            leader = Stroke(Path(floats([point, nearest])), 0.45, colour)
            self.strokes.insert(self._first_label, leader)


# Each sign is a regular polygon: its corners, its radius in mm, and whether it is filled.
_SIGNS = {
    "lightship": (16, 1.7, False),
    "opening": (3, 1.15, True),
    "lcb": (4, 1.15, True),
    "lcf": (4, 1.15, False),
    "hold": (12, 1.0, False),
    "tank": (12, 0.6, True),
}


def printable(words: str) -> str:
    """Users' words on one line, with a question mark for what is no character to print."""
    return "".join(letter if letter.isprintable() else "?" for letter in plain(words))


def shortened(words: str, width: float, bold: bool = False) -> str:
    """The words, cut to a width in mm."""
    words = printable(words)
    if text_width(words, bold) <= width:
        return words
    while words and text_width(f"{words}…", bold) > width:
        words = words[:-1]
    return f"{words}…"


def _around(point: Array, half: Array, centred: bool) -> Array:
    """The centres (n, 2) that a label of a point may have, the nearest first."""
    rings = [point + _DIRECTIONS * (half + gap) for gap in _GAPS]
    # A label that stands for a whole space may move up or down by a line without a leader.
    on_the_point = [point + floats([(0, 0), (0, 3.2), (0, -3.2)])] if centred else []
    return np.concatenate([*on_the_point, *rings])


def _listed(numbers: list[int]) -> str:
    """Rising numbers, with three or more in a row as a range."""
    items: list[str] = []
    for run in np.split(np.array(numbers), np.flatnonzero(np.diff(numbers) > 1) + 1):
        items += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else map(str, run)
    return ", ".join(items[:_MOST_NUMBERS]) + (" …" if len(items) > _MOST_NUMBERS else "")


def _half_of_badge(numbers: list[int]) -> Array:
    return floats([max(text_width(_listed(numbers), bold=True) / 2 + 1.0, 2.1), 2.1])
