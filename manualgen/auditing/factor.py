"""Recognises a table of moments that is off by the factor 1.12 of B 1.5 throughout."""

from collections.abc import Sequence

import numpy as np

from manualgen.auditing.findings import Findings, TablePlace
from manualgen.numeric import Array
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR

_RATIO_TOLERANCE = 0.025  # of the median ratio to the factor
_LEAST_AGREEMENT = 0.75  # the share of decisive rows that must agree once the factor is put right


def factor_causes(
    ledger: Findings,
    table: TablePlace,
    given: Array,
    expected: Array,
    allowed: Array,
    codes: tuple[str, str],
) -> Sequence[str | None]:
    """For each row the diagnosis that explains it, if any.

    The arrays have the shape (rows,). `codes` are for a table that is too small, and too great.
    """
    # A row is decisive where its tolerance could not hide the factor.
    decisive = (allowed < 0.09 * expected) & (given > 0)
    if decisive.sum() >= 2:
        median_ratio = np.median(given[decisive] / expected[decisive])
        factors = (1 / PARTLY_FILLED_FACTOR, PARTLY_FILLED_FACTOR)
        for code, factor in zip(codes, factors, strict=True):
            explained = np.abs(given / factor - expected) <= allowed
            is_close = abs(median_ratio / factor - 1) <= _RATIO_TOLERANCE
            if is_close and explained[decisive].mean() >= _LEAST_AGREEMENT:
                ledger.diagnose(table, code)
                return [code if fits else None for fits in explained]
    return [None] * len(given)
