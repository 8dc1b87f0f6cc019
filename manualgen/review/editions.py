"""A ship's input and results at one time, from her files or from a manual."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from manualgen.assembly.read import read_ship
from manualgen.errors import Place
from manualgen.results.compute import compute
from manualgen.review.opening import OpenedManual, is_pdf, open_manual


@dataclass(frozen=True)
class ManualData:
    inputs: Mapping[str, bytes]  # the ship file first
    results: dict[str, Any]
    manual: OpenedManual | None = None


def edition_of(path: Path) -> ManualData:
    """A manual's results are those that it was printed from; `verify` says whether they are right."""
    if is_pdf(path):
        return edition_in(open_manual(path))
    ship = read_ship(path)
    return ManualData(ship.sources.used, json.loads(compute(ship).to_json()))


def edition_in(manual: OpenedManual) -> ManualData:
    name = manual.manifest.ship_file
    return ManualData({name: manual.inputs.get(name, b""), **manual.inputs}, manual.results, manual)


@contextmanager
def reading(*editions: ManualData) -> Iterator[None]:
    """Embedded results may be of any shape at all."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        if not (names := [str(one.manual.path) for one in editions if one.manual]):
            raise
        problem = "the PDF is damaged: its results are not as manualgen writes them"
        raise Place(" or ".join(names)).error(problem, "Run `verify` on it.") from None
