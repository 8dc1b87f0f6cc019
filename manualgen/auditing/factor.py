"""Recognises a table of moments that is off by the factor 1.12 of B 1.5 throughout."""

from collections.abc import Sequence

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.numeric import Array
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR

_CLOSE = 0.025  # of the median ratio to the factor
_MOST = 0.75  # of the telling rows must agree once the factor is put right


def factor_causes(
    ledger: Findings,
    table: TablePlace,
    given: Array,
    expected: Array,
    allowed: Array,
    codes: tuple[str, str],
) -> Sequence[str | None]:
    """For each row the diagnosis that explains it, if any. `codes` are for a table too small, and too great."""
    telling = (allowed < 0.09 * expected) & (given > 0)  # where rounding could not hide the factor
    for code, factor in zip(codes, (1 / PARTLY_FILLED_FACTOR, PARTLY_FILLED_FACTOR), strict=True):
        explained = np.abs(given / factor - expected) <= allowed
        if (
            telling.sum() >= 2
            and abs(np.median(given[telling] / expected[telling]) / factor - 1) <= _CLOSE
            and explained[telling].mean() >= _MOST
        ):
            ledger.diagnose(table, code)
            return [code if fits else None for fits in explained]
    return [None] * len(given)
