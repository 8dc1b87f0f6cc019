"""Tables as stability programs print them: text in columns that are set off by spaces."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from manualgen.errors import Place
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.headings import as_one_word
from manualgen.readers.tables.numbers import is_figure, is_number, without_letter
from manualgen.readers.tables.row_kinds import is_rule
from manualgen.readers.tables.vocabulary import QUALIFIERS, UNITS
from manualgen.schemas.conventions import FORE_AND_AFT, SIDES

_WORD = re.compile(r"\S+")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_LETTERS = FORE_AND_AFT.keys() | SIDES.keys()
_UNITS = {unit for units in UNITS.values() for unit in units}
_MOST_HEADING_LINES = 4
_LONGEST_LINE = 10_000  # characters


@dataclass(frozen=True)
class _Piece:
    text: str
    start: int
    end: int

    def joined(self, other: "_Piece") -> "_Piece":
        return _Piece(f"{self.text} {other.text}", self.start, other.end)


_Line = tuple[int, str]  # its number and its text


def count_spaced_lines(sample: str) -> int:
    """How many lines hold figures that nothing but spaces sets off."""
    return sum(
        not re.search(r"[\t;|]|\D,|,\D|^,|,$", line) and _has_figures(line)
        for line in sample.splitlines()
    )


def read_spaced(file: str, text: str) -> Grid:
    lines = [
        (number, line.replace("\f", " ").expandtabs())
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip() and not is_rule([line])
    ]
    for number, line in lines:
        if len(line) > _LONGEST_LINE:
            problem = f"the line has more than {_LONGEST_LINE} characters"
            raise Place(file, f"line {number}").error(problem, "Give each row its own line.")
    return Grid.of(file, _rows(file, lines), delimiter=" ")


def _rows(file: str, lines: Sequence[_Line]) -> Iterator[tuple[int, list[str]]]:
    """Each run of figures is split on its own, and with it the headings above it."""
    above: list[_Line] = []
    for has_figures, group in groupby(lines, key=lambda line: _has_figures(line[1])):
        run = list(group)
        if not has_figures:
            above = run
            continue
        # Headings that are angles of heel are mostly figures too.
        if _starts_with_figure(run[-1][1]) and not _starts_with_figure(run[0][1]):
            above.append(run.pop(0))
        pieces = _figures([line for _, line in run])
        columns = _aligned_columns(pieces)
        count = len(columns) or Counter(map(len, pieces)).most_common(1)[0][0]
        yield from _titles_and_headings(file, above, columns, count)
        for (number, _), row in zip(run, pieces, strict=True):
            yield number, _by_position(row, columns) or [piece.text for piece in row]
        above = []
    for number, line in above:
        yield number, [line]


def _is_figure(word: str) -> bool:
    figure, letter = without_letter(word)
    return is_figure(word) or (letter in (*SIDES, "°") and is_number(figure))


def _has_figures(line: str) -> bool:
    """Whether the line is a row of figures, perhaps after an id or the name of a quantity."""
    words = [word for word in line.split()[:40] if word.lower() not in _LETTERS]
    count = sum(map(_is_figure, words))
    if count < 2 or re.search("[:=]|page|trim [-+]?[0-9.,]+ m", line, re.I):
        return False
    return 2 * count > len(words) or (len(words) > 3 and all(map(_is_figure, words[-3:])))


def _starts_with_figure(line: str) -> bool:
    return _is_figure(line.split()[0])


def _pieces(pattern: re.Pattern[str], line: str) -> list[_Piece]:
    return [_Piece(match[0], *match.span()) for match in pattern.finditer(line)]


def _figures(lines: Sequence[str]) -> list[list[_Piece]]:
    """The cells of lines of figures."""
    phrases = [_pieces(_PHRASE, line) for line in lines]
    counts = {len(row) for row in phrases}
    # Where wide gaps part the columns in every line, one space may set off thousands.
    if len(counts) == 1 and counts != {1}:
        return [[cell for phrase in row for cell in _wide_cells(phrase)] for row in phrases]
    return [[cell for phrase in row for cell in _cells(phrase)] for row in phrases]


def _wide_cells(phrase: _Piece) -> list[_Piece]:
    return [phrase] if _is_figure(phrase.text) else _cells(phrase)


def _cells(phrase: _Piece) -> list[_Piece]:
    """Each figure with its letter of direction. Words in a row, as of an id, stay together."""
    cells: list[_Piece] = []
    words = _words(phrase)
    if len(words) < 4 and not _is_figure(words[0].text) and not _is_figure(words[-1].text):
        return [phrase]
    for word in words:
        after_figure = bool(cells) and _is_figure(cells[-1].text)
        is_letter = word.text.lower() in _LETTERS
        if cells and (is_letter or not (after_figure or _is_figure(word.text))):
            cells[-1] = cells[-1].joined(word)
        else:
            cells.append(word)
    is_name = len(cells) == 2 and not _is_figure(cells[0].text) and cells[1].text.isdigit()
    return [phrase] if is_name and phrase.start < 10 else cells


def _words(phrase: _Piece) -> list[_Piece]:
    return [
        _Piece(word.text, phrase.start + word.start, phrase.start + word.end)
        for word in _pieces(_WORD, phrase.text)
    ]


def _aligned_columns(rows: Sequence[Sequence[_Piece]]) -> list[range]:
    """The characters that each column takes up; none unless the figures stand under each other."""
    columns: list[range] = []
    for start, end in sorted({(piece.start, piece.end) for row in rows for piece in row}):
        if columns and start < columns[-1].stop:
            columns[-1] = range(columns[-1].start, max(end, columns[-1].stop))
        else:
            columns.append(range(start, end))
    if len(columns) != max(map(len, rows)):
        return []
    is_aligned = all(len({_column_of(piece, columns) for piece in row}) == len(row) for row in rows)
    return columns if is_aligned else []


def _column_of(piece: _Piece, columns: Sequence[range]) -> int | None:
    """The one column that the piece stands over."""
    first = bisect_right(columns, piece.start, key=lambda column: column.stop)
    end = bisect_left(columns, piece.end, key=lambda column: column.start)
    return first if end == first + 1 else None


def _by_position(pieces: Sequence[_Piece], columns: Sequence[range]) -> list[str] | None:
    """The cells of a line, or None unless each of its pieces stands over one column."""
    cells = [""] * len(columns)
    for piece in pieces:
        index = _column_of(piece, columns)
        if index is None:
            return None
        cells[index] = f"{cells[index]} {piece.text}".strip()
    return cells


def _titles_and_headings(
    file: str, lines: Sequence[_Line], columns: Sequence[range], count: int
) -> Iterator[tuple[int, list[str]]]:
    """A title stays whole. A line of headings gets a cell for each of the `count` columns."""
    below_headings = False
    for index, (number, line) in enumerate(lines):
        cells = None
        is_near = len(lines) - index <= _MOST_HEADING_LINES
        if is_near and not re.search(r"[:=]|\bpage\b|^\s*trim [-+]?\d", line, re.I):
            cells = _headings(line, columns, count, below_headings)
            if not cells and below_headings and all(map(_is_unit, line.split())):
                raise Place(file, f"line {number}").error(
                    "the spaces do not show which column each of these units belongs to",
                    "Put each over its column, or separate the cells by semicolons.",
                )
        below_headings = below_headings or bool(cells)
        yield number, cells or [line]


def _headings(
    line: str, columns: Sequence[range], count: int, below_headings: bool
) -> list[str] | None:
    phrases = _pieces(_PHRASE, line)
    words = _pieces(_WORD, line)
    if len(phrases) == count:
        return [phrase.text for phrase in phrases]
    is_laid_out = len(phrases) > 1 or (below_headings and line.startswith("  "))
    if is_laid_out and (cells := _by_position(phrases, columns) or _by_position(words, columns)):
        return cells
    for pieces in (_with_their_units(words), words):
        if len(pieces) == count and (below_headings or not _is_prose(line)):
            return [piece.text for piece in pieces]
    return None


def _is_prose(line: str) -> bool:
    """Whether the line is a title, though it may have a word for each column."""
    return bool(re.search(r"\b(table|in|for|the|density|water|keel|no\.? ?\d)\b", line, re.I))


def _is_unit(word: str) -> bool:
    return as_one_word(word) in _UNITS


def _with_their_units(words: Sequence[_Piece]) -> list[_Piece]:
    """Headings in a line with single spaces, where a unit or a qualifier follows its name."""
    headings: list[_Piece] = []
    for word in words:
        before = headings[-1].text if headings else ""
        is_in_brackets = word.text[0] in "([" or bool(re.search(r"[(\[][^)\]]*$", before))
        # T is a draught and KG a height, where t and kg are units.
        is_unit = _is_unit(word.text) and word.text not in ("T", "KG")
        is_angle = before.lower() in ("kn", "gz") and word.text[0].isdigit()
        is_qualifier = as_one_word(word.text) in QUALIFIERS
        if before and (is_in_brackets or is_unit or is_angle or is_qualifier):
            headings[-1] = headings[-1].joined(word)
        else:
            headings.append(word)
    return headings
