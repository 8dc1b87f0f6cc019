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
    """The input and results of a manual, or of a ship, which is computed for it.

    A manual's results are those that it was printed from; `verify` says whether they are right.
    """
    if is_pdf(path):
        return edition_in(open_manual(path))
    ship = read_ship(path)
    return ManualData(ship.sources.used, json.loads(compute(ship).to_json()))


def edition_in(manual: OpenedManual) -> ManualData:
    name = manual.manifest.ship_file
    inputs = {name: manual.inputs.get(name, b""), **manual.inputs}
    return ManualData(inputs, manual.results, manual)


@contextmanager
def reading(*editions: ManualData) -> Iterator[None]:
    """Refuse a manual whose results cannot be read: embedded results may be of any shape at all."""
    try:
        yield
    except (LookupError, TypeError, ValueError, AttributeError, OverflowError, RecursionError):
        names = [str(edition.manual.path) for edition in editions if edition.manual]
        if not names:
            # We computed these results ourselves, so the error is ours.
            raise
        problem = "the PDF is damaged: its results are not as manualgen writes them"
        raise Place(" or ".join(names)).error(problem, "Run `verify` on it.") from None
