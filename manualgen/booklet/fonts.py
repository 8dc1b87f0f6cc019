"""The booklet's typeface, and the widths of its characters. It comes with matplotlib, so pages break alike anywhere."""

from functools import cache
from pathlib import Path

import matplotlib
from fontTools.ttLib import TTFont

SIZE = 7.5  # pt; of tables and figures, and the least anywhere
_SPACES = "\u2003\u2007\u2002 \u2005\u2009\u2006\u200a"
_UNITS_PER_EM = 2048
_MM_PER_UNIT = SIZE * 25.4 / 72 / _UNITS_PER_EM


def font_file(bold: bool = False) -> Path:
    return Path(matplotlib.get_data_path(), "fonts", "ttf", f"DejaVuSans{'-Bold' if bold else ''}.ttf")


@cache
def _advances(bold: bool) -> dict[str, int]:
    with TTFont(font_file(bold), lazy=True) as font:
        metrics = font["hmtx"]
        return {chr(code): metrics[glyph][0] for code, glyph in font.getBestCmap().items()}


@cache
def text_width(text: str, bold: bool = False) -> float:
    """In mm, at SIZE and without kerning."""
    advances = _advances(bold)
    return _MM_PER_UNIT * sum(advances.get(character, _UNITS_PER_EM) for character in text)


def blank(width: float, bold: bool = False) -> str:
    """Spaces that add up to this many mm, to within 0.06 mm where it is wider than 1 mm."""
    return _blank(max(round(width / _MM_PER_UNIT / 8) * 8, 0), bold)


@cache
def _blank(units: int, bold: bool) -> str:
    ems = max(units // _UNITS_PER_EM - 1, 0)
    rest = units - ems * _UNITS_PER_EM
    return "\u2003" * ems + min(_runs(bold), key=lambda run: abs(run[0] - rest) + 4 * len(run[1]))[1]


@cache
def _runs(bold: bool) -> list[tuple[int, str]]:
    """The shortest run of up to four spaces for each width that can be made."""
    advances, runs = _advances(bold), {0: ""}
    for _ in range(4):
        runs = {width + advances[space]: run + space for width, run in runs.items() for space in _SPACES} | runs
    return list(runs.items())
