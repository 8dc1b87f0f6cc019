"""Holds the product against the second calculation of Part B, on generated holds.

python run.py python -m tests.reference.compare_holds 1000
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass

import numpy as np

from manualgen.holds.sums import Sums
from manualgen.rules.grain.shift import PARTLY_FILLED_FACTOR
from tests.reference import calculation, features, generator
from tests.shapes import states_of_case

TOLERANCE = 0.005


@dataclass(frozen=True)
class Difference:
    seed: int
    state: str
    quantity: str
    share: float  # by which the product's figure is the greater
    allowed: float  # by how much it may be, for a reason that docs/method.md gives

    @property
    def agrees(self):
        return abs(self.share) <= TOLERANCE

    @property
    def is_explained(self):
        return self.agrees or 0 < self.share <= self.allowed


def differences(seed):
    case = generator.case(seed)
    reference = calculation.figures(case, generator.levels(case))
    states = states_of_case(case)
    found = []
    for state, expected in reference.items():
        by_level = {None: expected} if state.startswith("filled") else expected
        for level, figure in by_level.items():
            name = state if level is None else f"{state} at z = {level:.2f}"
            volume, moment = _figure(states, state, level)
            allowed = _allowed_excess(case, level)
            found.append(Difference(seed, name, "volume", volume / figure.volume - 1, 0.0))
            found.append(Difference(seed, name, "moment", moment / figure.moment - 1, allowed))
    return found


def _allowed_excess(case, level):
    holds = case["holds"]
    deck = min(max(z for _, z in section["outline"]) for section in holds[0]["sections"])
    # Near the top of a combination, the product takes the voids under all the decks as the least.
    if len(holds) > 1 and level is not None and level > deck - len(holds) - 1:
        return np.inf
    # It credits a division in whole lengths of 0.1 m, and in a slack combination as if no deck
    # closed the gap above it.
    return 0.02 if any(hold.get("divisions") for hold in holds) else 0.0


def _figure(states, state, level):
    if level is None:
        sums = Sums.total(getattr(states, state))
        return sums.volume[0], sums.moments.max()
    sums = Sums.total(getattr(states, state)(np.array([level])))
    return sums.volume[0], PARTLY_FILLED_FACTOR * sums.moments.max()


def main(first, last):
    with ProcessPoolExecutor() as pool:
        cases = list(pool.map(differences, range(first, last), chunksize=5))
    for found in cases:
        if unexplained := [one for one in found if not one.is_explained]:
            worst = max(unexplained, key=lambda one: abs(one.share))
            print(f"seed {worst.seed}: {worst.state}, {worst.quantity} {worst.share:+.2%}", end=" ")
            print(f"({', '.join(sorted(features.features(worst.seed)))})")
    figures = [one for found in cases for one in found]
    agreeing = [one for one in figures if one.agrees]
    safer = [one for one in figures if one.is_explained and not one.agrees]
    worst_share = max(abs(one.share) for one in agreeing)
    safest = max((one.share for one in safer), default=0)
    print(f"{len(cases)} holds and combinations, {len(figures)} figures")
    print(f"{len(agreeing)} agree within {TOLERANCE:.1%}, the worst by {worst_share:.2%}")
    near_the_top = [one for one in safer if one.allowed == np.inf]
    print(f"{len(near_the_top)} near the top of a combination are greater, by up to {safest:.0%}")
    print(f"{len(safer) - len(near_the_top)} with divisions are greater, by up to 2%")
    return len(agreeing) + len(safer) < len(figures)


if __name__ == "__main__":
    sys.exit(main(int(sys.argv[2]) if sys.argv[2:] else 0, int(sys.argv[1])))
