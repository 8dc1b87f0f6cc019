"""Reads one table from a text or a workbook, without a ship around it."""

from pathlib import Path

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.tables.files import TableFiles
from manualgen.schemas.conventions import Axes, Conventions
from manualgen.schemas.fields import FileOptions

LENGTH = 60.0


def read(data, kind, tank_density=None, conventions=None, **options):
    sources = Sources(Path(), {"table": data.encode() if isinstance(data, str) else data})
    files = TableFiles(sources, Axes(LENGTH, Conventions(**conventions or {})))
    return files.rows(FileOptions(file="table", **options), Place("ship.toml"), kind, tank_density)


def figures(rows, *columns):
    return rows.numbers(columns).tolist()


def by_trim(rows, *columns):
    return {trim: figures(at_trim, *columns) for trim, at_trim in rows.by_trim().items()}
