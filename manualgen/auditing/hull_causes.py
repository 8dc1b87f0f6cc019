"""The slips that set the hull's tables apart from her shape."""

from collections.abc import Iterator

import numpy as np

from manualgen.auditing.causes import (
    Columns,
    Guess,
    moved,
    note_causes,
    scaled,
    shows_pattern,
    usual_ratio,
)
from manualgen.auditing.findings import Findings, TablePlace
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.shapes import HullShape

_LIGHTEST_WATER = 0.99  # t/m³
_GREATEST_SHELL_FACTOR = 1.1  # that the ship file takes


def note_hull_causes(shape: HullShape, ledger: Findings) -> None:
    table = TablePlace("hydrostatics")
    columns = ledger.comparisons(table)
    note_causes(ledger, table, columns, _of_hydrostatics(columns, shape.shell_factor))
    table = TablePlace("cross_curves")
    columns = ledger.comparisons(table)
    note_causes(ledger, table, columns, _of_cross_curves(columns))


def _of_hydrostatics(columns: Columns, shell_factor: float) -> Iterator[Guess]:
    if shows_pattern(columns, "displacement"):
        ratio = usual_ratio(columns["displacement"])
        expected = scaled(columns, ratio, "displacement", "tpc")
        mct = scaled(columns, ratio, "mct")
        if _LIGHTEST_WATER <= ratio * SEA_WATER < SEA_WATER:
            yield Guess("water_density", round(ratio * SEA_WATER, 3), expected, mct)
        elif 1 <= ratio * shell_factor <= _GREATEST_SHELL_FACTOR:
            yield Guess("shell", round(ratio * shell_factor, 3), expected, mct)
        yield from _other_datum(columns)
    yield from moved(columns, "x_origin", 1, "lcb", "lcf")
    yield from moved(columns, "x_reversed", -1, "lcb", "lcf")
    yield from moved(columns, "z_origin", 1, "km", "kb")


def _other_datum(columns: Columns) -> Iterator[Guess]:
    """The guess that draught 0 is not at the base line, so that each row is a layer out."""
    displacement = columns["displacement"]
    tpc = columns.get("tpc")
    if tpc and tpc.places == displacement.places:
        per_metre = 100 * tpc.expected
        height = float(np.median((displacement.given - displacement.expected) / per_metre))
        expected = {"displacement": displacement.expected + height * per_metre}
        yield Guess("draught_datum", round(height, 2) + 0.0, expected)


def _of_cross_curves(columns: Columns) -> Iterator[Guess]:
    """The guess that the levers are about a pole off the base line, as GZ for an assumed KG is."""
    if shows_pattern(columns, "kn"):
        kn = columns["kn"]
        sines = np.sin(np.radians([place.heel or 0.0 for place in kn.places]))
        heeled = sines > 0
        pole = float(np.median((kn.expected - kn.given)[heeled] / sines[heeled]))
        yield Guess("pole", round(pole, 2) + 0.0, {"kn": kn.expected - pole * sines})
