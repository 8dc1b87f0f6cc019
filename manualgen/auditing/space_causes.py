"""The slips that set a tank's or a hold's table apart from its shape. Arrays are (rows,)."""

from collections.abc import Iterator
from dataclasses import dataclass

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
from manualgen.auditing.levels import FILM, Measure
from manualgen.numeric import Array, floats

_CENTRES = ("lcg", "tcg", "vcg")
_MOST_STRUCTURE = 10.0  # per cent; a space that lacks more is of another size
_DENSITY_TOLERANCE = 0.002  # t/m³
_MANY_ROWS = 0.2  # the share of a column's rows beyond which it differs as a whole
_LEAST_SIDEWAYS = 0.15  # m; a simplified shape has its centre as far out
_LEVELS = 60  # at which a shape is measured, to find the level of a given volume


@dataclass(frozen=True)
class AuditedSpace:
    """What is known of a space beside its figures."""

    table: TablePlace
    measure: Measure | None
    structure_percent: float | None  # None if no one key sets it
    density: float | None = None


def note_space_causes(space: AuditedSpace, ledger: Findings) -> None:
    columns = ledger.comparisons(space.table)
    explained = note_causes(ledger, space.table, columns, _of_size(space, columns))
    # A shape of another size has other centres, wherever its origin is.
    size_agrees = "volume" in explained or not _differs(columns, "volume")
    rest = {quantity: columns[quantity] for quantity in columns if quantity not in explained}
    explained |= note_causes(ledger, space.table, rest, _of_position(rest, size_agrees))
    differing = [
        quantity
        for quantity in ("volume", "inertia", *_CENTRES)
        if quantity not in explained and _differs(columns, quantity)
    ]
    if len(differing) > 1 and not set(differing) <= set(_CENTRES):
        ledger.explain(space.table, "other_shape", None, None)


def _differs(columns: Columns, quantity: str) -> bool:
    return shows_pattern(columns, quantity) and columns[quantity].beyond.mean() > _MANY_ROWS


def _of_size(space: AuditedSpace, columns: Columns) -> Iterator[Guess]:
    for quantity, code in (("volume", "mass_for_volume"), ("inertia", "moment_for_inertia")):
        if space.density and shows_pattern(columns, quantity):
            ratio = usual_ratio(columns[quantity])
            if abs(ratio - space.density) <= _DENSITY_TOLERANCE:
                yield Guess(code, space.density, scaled(columns, space.density, quantity))
    if not shows_pattern(columns, "volume"):
        return
    if space.structure_percent is not None:
        net = 100 - space.structure_percent
        percent = round(100 - net * usual_ratio(columns["volume"]), 1) + 0.0
        if 0 <= percent <= _MOST_STRUCTURE and not _is_narrower(columns, percent):
            yield Guess("structure", percent, scaled(columns, (100 - percent) / net, "volume"))
    if space.measure:
        yield from _other_datum(columns, space.measure)


def _is_narrower(columns: Columns, percent: float) -> bool:
    """Whether the surface lacks more than structure could take: inertia goes by breadth cubed."""
    if not _differs(columns, "inertia"):
        return False
    return 100 * (1 - usual_ratio(columns["inertia"])) > 2.5 * percent


def _other_datum(columns: Columns, measure: Measure) -> Iterator[Guess]:
    """The guess that sounding 0 is above or below the lowest point, as under a sounding pipe."""
    soundings = _soundings(columns, "volume")
    given = columns["volume"].given
    if np.isnan(soundings).all():
        return
    levels = np.linspace(FILM, 1.5 * np.nanmax(soundings), _LEVELS)
    volumes = measure(levels)["volume"]
    rising = np.diff(volumes, prepend=0.0) > 0
    if not rising.any():
        return
    slack = np.isfinite(soundings) & (given > 0) & (given < 0.98 * volumes[rising][-1])
    if not slack.any():
        return
    true_levels = np.interp(given[slack], volumes[rising], levels[rising])
    height = round(float(np.median(true_levels - soundings[slack])), 2) + 0.0

    rows = np.unique(soundings[np.isfinite(soundings)])
    measured = measure(np.maximum(rows + height, FILM))
    expected = {}
    for quantity in measured:
        if quantity in columns:
            by_sounding = dict(zip(rows.tolist(), measured[quantity].tolist(), strict=True))
            own_rows = _soundings(columns, quantity).tolist()
            expected[quantity] = floats([by_sounding.get(row, np.nan) for row in own_rows])
    by_height = {"volume": expected["volume"]}
    if "vcg" in expected:
        by_height["vcg"] = expected["vcg"]
    yield Guess("sounding_datum", height, by_height, expected)


def _soundings(columns: Columns, quantity: str) -> Array:
    """NaN for the figures of a hold that is filled, or has untrimmed ends."""
    level = (None, "partly_filled")
    places = columns[quantity].places
    return np.array([place.sounding if place.state in level else None for place in places], float)


def _of_position(columns: Columns, size_agrees: bool) -> Iterator[Guess]:
    if shows_pattern(columns, "tcg"):
        yield Guess("y_reversed", None, scaled(columns, -1.0, "tcg"))
    if size_agrees:
        yield from moved(columns, "x_origin", 1, "lcg")
        yield from moved(columns, "x_reversed", -1, "lcg")
        for guess in moved(columns, "y_origin", 1, "tcg"):
            if abs(guess.value or 0.0) >= _LEAST_SIDEWAYS:
                yield guess
        yield from moved(columns, "z_origin", 1, "vcg")
