"""What an audit finds, and the ledger in which its checks write it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manualgen.auditing.tolerances import is_unsafe, tolerance
from manualgen.auditing.words import CAUSES, REMARKS
from manualgen.numeric import Array, Mask, floats

Against = Literal["geometry", "tables"]


@dataclass(frozen=True)
class TablePlace:
    """A table, or a row or cell of one. What does not apply is None."""

    table: str
    id: str | None = None
    state: str | None = None
    sounding: float | None = None
    trim: float | None = None
    draught: float | None = None
    displacement: float | None = None
    heel: float | None = None
    kg: float | None = None


@dataclass(frozen=True, kw_only=True)
class Finding(TablePlace):
    """A figure that deviates from the expected one by more than its tolerance.

    A permissible moment is None where no grain may be carried. `unsafe` is None where neither side
    is safe.
    """

    quantity: str
    given: float | None
    expected: float | None
    tolerance: float
    unsafe: bool | None
    against: Against
    cause: str | None = None  # the code of the diagnosis that explains it

    @property
    def deviation(self) -> float:
        return (self.given or 0.0) - (self.expected or 0.0)

    @property
    def severity(self) -> float:
        """The deviation, in tolerances."""
        return abs(self.deviation) / (self.tolerance or 1.0)


@dataclass(frozen=True, eq=False)
class Comparison:
    """One quantity of a table beside what the geometry gives. The arrays are (places,)."""

    places: Sequence[TablePlace]
    given: Array
    expected: Array
    allowed: Array

    def agrees_with(self, expected: Array) -> Mask:
        return np.asarray(np.abs(self.given - expected) <= self.allowed + 1e-9)

    @property
    def beyond(self) -> Mask:
        return ~self.agrees_with(self.expected)


@dataclass(frozen=True)
class Cause:
    """A likely cause of findings in one table, with the figure that it turns on."""

    code: str
    value: float | None
    findings: int | None  # how many it accounts for, if that can be shown
    text: str


def cause_of(code: str, value: float | None, findings: int | None) -> Cause:
    return Cause(code, value, findings, CAUSES[code] % {"value": f"{value or 0:g}"})


@dataclass(frozen=True)
class Remark:
    """A diagnosis, or why something was not compared. It holds for each of `ids`."""

    table: str
    ids: tuple[str, ...]
    code: str
    text: str


@dataclass(frozen=True)
class Coverage:
    """How many figures of a table were held against what."""

    table: str
    geometry: int
    tables: int
    findings: int


class Findings:
    """The ledger of one audit: what deviates, what was compared, and what could not be."""

    def __init__(self) -> None:
        self._findings: dict[tuple[TablePlace, str], Finding] = {}
        self._counts: Counter[tuple[str, Against]] = Counter()
        self._diagnoses: list[tuple[TablePlace, str]] = []
        self._omissions: list[tuple[TablePlace, str]] = []
        # These two are by table and id alone.
        self._comparisons: dict[TablePlace, dict[str, list[Comparison]]] = {}
        self._causes: dict[TablePlace, list[Cause]] = {}

    def compare(
        self,
        places: Sequence[TablePlace],
        quantity: str,
        given: ArrayLike,
        expected: ArrayLike,
        against: Against,
        allowed: ArrayLike | None = None,
        causes: Sequence[str | None] | None = None,
    ) -> Mask:
        """Note and return the rows that deviate by more than is `allowed`.

        All arrays have the shape (places,). A row that expects NaN is passed over. Without
        `allowed`, the usual tolerance of the quantity applies.
        """
        given = floats(given)
        expected = floats(expected)
        if allowed is None:
            allowed = tolerance(quantity, expected)
        limits = np.broadcast_to(floats(allowed), given.shape)
        self.count(places, expected, against)
        if places and against == "geometry":
            table = TablePlace(places[0].table, places[0].id)
            by_quantity = self._comparisons.setdefault(table, {})
            by_quantity.setdefault(quantity, []).append(Comparison(places, given, expected, limits))
        beyond = np.abs(given - expected) > limits + 1e-9
        for row in np.flatnonzero(beyond).tolist():
            self.note(
                places[row],
                quantity,
                given=float(given[row]),
                expected=float(expected[row]),
                allowed=float(limits[row]),
                against=against,
                cause=causes[row] if causes else None,
            )
        return beyond

    def count(self, places: Sequence[TablePlace], expected: Array, against: Against) -> None:
        if places:
            self._counts[places[0].table, against] += int(np.isfinite(expected).sum())

    def note(
        self,
        place: TablePlace,
        quantity: str,
        given: float | None,
        expected: float | None,
        allowed: float,
        against: Against,
        cause: str | None = None,
    ) -> None:
        """A figure is reported once, by the first check that it fails."""
        finding = Finding(
            **vars(place),
            quantity=quantity,
            given=given,
            expected=expected,
            tolerance=allowed,
            unsafe=None,
            against=against,
            cause=cause,
        )
        unsafe = is_unsafe(quantity, finding.deviation)
        self._findings.setdefault((place, quantity), replace(finding, unsafe=unsafe))

    def diagnose(self, table: TablePlace, code: str) -> None:
        self._diagnoses.append((table, code))

    def comparisons(self, table: TablePlace) -> dict[str, Comparison]:
        """By quantity, all rows of a space or a table that were held against the geometry."""
        by_quantity = self._comparisons.get(table, {})
        joined = {quantity: _joined(parts) for quantity, parts in by_quantity.items()}
        return {quantity: column for quantity, column in joined.items() if column.places}

    def explain(self, table: TablePlace, code: str, value: float | None, count: int | None) -> None:
        self._causes.setdefault(table, []).append(cause_of(code, value, count))

    def causes_in(self, table: TablePlace) -> Sequence[Cause]:
        return self._causes.get(table, [])

    def omit(self, table: TablePlace, code: str) -> None:
        self._omissions.append((table, code))

    @property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(self._findings.values())

    @property
    def diagnoses(self) -> tuple[Remark, ...]:
        return _remarks(self._diagnoses)

    @property
    def causes(self) -> tuple[Remark, ...]:
        """The likely causes other than the diagnoses, each once for all its spaces."""
        noted = self._causes.items()
        return _remarks([(table, cause.code) for table, causes in noted for cause in causes])

    @property
    def omissions(self) -> tuple[Remark, ...]:
        return _remarks(self._omissions)

    @property
    def coverage(self) -> tuple[Coverage, ...]:
        finding_counts = Counter(finding.table for finding in self._findings.values())
        tables = dict.fromkeys(table for table, _ in self._counts)
        return tuple(
            Coverage(
                table=table,
                geometry=self._counts[table, "geometry"],
                tables=self._counts[table, "tables"],
                findings=finding_counts[table],
            )
            for table in tables
        )


def _joined(parts: Sequence[Comparison]) -> Comparison:
    """The rows of all parts, without those that lack a figure."""
    given, expected, allowed = np.hstack([(one.given, one.expected, one.allowed) for one in parts])
    known = np.isfinite(given + expected + allowed)
    places = compress((place for one in parts for place in one.places), known)
    return Comparison(list(places), given[known], expected[known], allowed[known])


def _remarks(noted: Sequence[tuple[TablePlace, str]]) -> tuple[Remark, ...]:
    """One remark to each table and code, with the ids of all the spaces for which it holds."""
    ids_by_remark: dict[tuple[str, str], list[str]] = {}
    for place, code in noted:
        ids = ids_by_remark.setdefault((place.table, code), [])
        if place.id and place.id not in ids:
            ids.append(place.id)
    return tuple(
        Remark(table, tuple(ids), code, REMARKS[code])
        for (table, code), ids in ids_by_remark.items()
    )
