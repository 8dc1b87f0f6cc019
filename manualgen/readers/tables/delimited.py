"""Tables as text: CSV, TSV and their kin."""

import contextlib
import csv
import io
import re

from manualgen.errors import Place
from manualgen.files.sources import Source
from manualgen.readers.tables.code_pages import table_text
from manualgen.readers.tables.grid import Grid
from manualgen.readers.tables.numbers import is_number
from manualgen.readers.tables.spaced import count_spaced_lines, read_spaced
from manualgen.schemas.fields import FileOptions

_SAMPLE = 20_000  # characters


def read_delimited(source: Source, options: FileOptions, named_at: Place) -> Grid:
    text = table_text(source, named_at, options.encoding, options.columns.values())
    # Excel may state the delimiter in a first line. Its line break is kept, so that the other
    # lines keep their numbers.
    stated = re.match(r'"?sep=([,;\t|])"?\n', text)
    if stated:
        delimiter = stated[1]
        text = text[stated.end() - 1 :]
    else:
        delimiter = max(",;\t|", key=lambda candidate: _score(candidate, text[:_SAMPLE]))
        if count_spaced_lines(text[:_SAMPLE]) > _count_delimited_lines(delimiter, text[:_SAMPLE]):
            return read_spaced(source.name, text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        return Grid.of(source.name, ((reader.line_num, row) for row in reader), delimiter=delimiter)
    except csv.Error as error:
        place = source.at(f"line {reader.line_num}")
        raise place.error(f"this is not a CSV table ({error})", "Save it again as CSV.") from None


def _count_delimited_lines(delimiter: str, sample: str) -> int:
    """How many lines this delimiter parts into numbers. Decimal commas leave spaces within them."""
    count = 0
    for line in sample.splitlines():
        cells = [cell.strip(' "') for cell in line.split(delimiter)]
        is_spaced = delimiter == "," and count_spaced_lines(line)
        count += not is_spaced and sum(map(is_number, cells)) > 1
    return count


def _score(delimiter: str, sample: str) -> tuple[int, int]:
    """How many cells this delimiter would leave as numbers, and how many cells in all."""
    cells: list[str] = []
    with contextlib.suppress(csv.Error):
        for row in csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True):
            # A decimal comma is no good as a delimiter. It leaves the true one between digits.
            splits_numbers = delimiter == "," and re.search(r"\d[;\t]-?\d", ",".join(row))
            if len(row) > 1 and not splits_numbers:
                cells += row
    return sum(is_number(cell.strip()) for cell in cells), len(cells)
