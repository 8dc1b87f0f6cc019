"""What a planned condition lacks when it is assessed in full, and the terms that would cure it.

A search reads tables, and a condition is worked out from the hull's shape where there is one. If
a condition has less in hand than the search thought, that limit is tightened by the difference.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from manualgen.loading.condition import ConditionResult, evaluate
from manualgen.numeric import Array
from manualgen.planning.carrier import Carrier
from manualgen.planning.limits import PER_ARM, PER_GM, PER_STRENGTH, PER_TCG, PER_TRIM, Terms
from manualgen.rules.grain.criteria import MIN_GM
from manualgen.schemas.condition_file import Condition
from manualgen.ship.model import GivenCondition, Ship

ROUNDS = 7  # how often a stow is assessed and its limits are tightened, at most
CLOSE = 0.001  # of the displacement; a point that is so near a limit is judged, printed or not
_FIRST_STEP = 0.001  # m, of whatever a limit measures; it is doubled each time that it falls short
_SPARE = 3e-5  # of the displacement, which is added to each tightening

# The limits that can cure each warning, and the share of the displacement for a metre of them
_CURES = {
    "overloaded": (("draught",), 0.1),
    "list": (("list_to_port", "list_to_starboard"), 0.1 * PER_TCG),
    "single_trim": (("trim_by_stern", "trim_by_head"), 5 * PER_TRIM),
    "trim_limit": (("trim_by_stern", "trim_by_head"), 5 * PER_TRIM),
    "draught_aft_limit": (("draught_aft",), 5 * PER_TRIM),
    "coarse_cross_curves": (("chords", "intact", "weather", "stiffness"), 5 * PER_GM),
    "coarse_hold_table": (("heel", "residual_area"), PER_ARM),
    "hump_beyond_flooding": (("residual_area",), 5 * PER_ARM),
    "lesser_shift_fails": (("residual_area",), 5 * PER_ARM),
}

# Limits, of which the nearest has to give way by this share of the displacement
Shortfall = tuple[tuple[str, ...], float]


def assessed(ship: Ship, condition: Condition) -> ConditionResult:
    return replace(evaluate(ship, GivenCondition(condition, ship.place)), generated=True)


class Findings:
    """The shortfalls of some conditions, each given with the excesses that the search saw in it.

    A limit that does not apply to a condition has an excess of minus infinity there.
    """

    def __init__(
        self,
        carrier: Carrier,
        terms: Terms,
        conditions: Sequence[tuple[Array, ConditionResult]],
        attempt: int,
    ) -> None:
        self._carrier = carrier
        self._terms = terms
        self._failures: list[tuple[Array, Shortfall]] = []
        self._flaws: list[tuple[Array, Shortfall]] = []
        step = _FIRST_STEP * 2**attempt
        for excesses, result in conditions:
            for shortfall in _shortfalls(result, terms.margin, step):
                self.add(excesses, shortfall)
            self._flaws += [(excesses, each) for each in _other_trims(carrier, result)]

    def add(self, excesses: Array, shortfall: Shortfall) -> None:
        """Count a shortfall as a failure, if it is one and its limits must be kept there."""
        limits = self._carrier.limits
        is_demanded = np.isinf(limits.prices(self._terms)) & np.isfinite(excesses)
        names, share = shortfall
        names = tuple(name for name in names if name in limits.names[is_demanded])
        if names and share > 0:
            self._failures.append((excesses, (names, share)))

    @property
    def fails(self) -> bool:
        """Whether a demand is unmet. A warning about the printed trims is only a flaw."""
        return bool(self._failures)

    def tightened(self) -> Terms | None:
        """The terms in which each excess is as great as its shortfall. None if nothing lacks."""
        limits = self._carrier.limits
        more: dict[str, float] = {}
        for excesses, (names, shortfall) in self._failures or self._flaws:
            nearest = int(np.argmax(np.where(np.isin(limits.names, names), excesses, -np.inf)))
            name = str(limits.names[nearest])
            amount = (shortfall + _SPARE) * limits.scale - float(excesses[nearest])
            more[name] = max(more.get(name, 0.0), amount)
        if not more:
            return None
        before = self._terms.tightened
        after = {name: before.get(name, 0.0) + more.get(name, 0.0) for name in (*before, *more)}
        return replace(self._terms, tightened=after)


def _shortfalls(result: ConditionResult, margin: float, step: float) -> Iterator[Shortfall]:
    needed = result.heeling_moment / (1 - margin)
    by_moment = (needed - (result.permissible_moment or 0.0)) / result.displacement
    yield ("gm",), PER_GM * (MIN_GM - result.gm)
    if result.gm >= MIN_GM:
        yield ("heel", "residual_area"), PER_ARM * max(by_moment, step * (not result.complies))
    if result.intact and not result.intact.complies:
        yield ("intact",), 5 * PER_GM * step
    if result.weather and not result.weather.complies:
        yield ("weather", "stiffness"), 5 * PER_GM * step
    if strength := result.strength:
        yield ("shear",), PER_STRENGTH * (strength.shear_percent / 100 + margin - 1)
        yield ("bending",), PER_STRENGTH * (strength.bending_percent / 100 + margin - 1)
    for notice in result.notices:
        if notice.code in _CURES:
            names, per_metre = _CURES[notice.code]
            yield names, per_metre * step


def _other_trims(carrier: Carrier, result: ConditionResult) -> Iterator[Shortfall]:
    """Where the printed tables mislead between their trims, she is brought nearer to one."""
    if any(notice.code == "other_trims" for notice in result.notices):
        trims = carrier.printed.trims
        change = float(trims[np.abs(trims - result.trim).argmin()]) - result.trim
        yield ("trim_by_stern" if change > 0 else "trim_by_head",), PER_TRIM * abs(change) / 3
