"""Whether the manual has each item of A 6.2 and A 6.3, and if not, why."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import lacks_table_of_2026
from manualgen.notices import Notice
from manualgen.precision import printed
from manualgen.rules.grain.criteria import REQUIRED_CROSS_CURVES
from manualgen.rules.grain.editions import EXISTING_BEFORE, FORERUNNER
from manualgen.ship.model import Ship
from manualgen.stability.flotation import reference_trim
from manualgen.stability.hull_rows import summer_displacement

CLAUSES = (
    *(f"A 6.2.{number}" for number in range(1, 8)),
    *(f"A 6.3.{number}" for number in range(1, 7)),
)
# A table that ends within this share of the summer displacement reaches it, within rounding.
_SHORTFALL = 0.002


@dataclass(frozen=True)
class Item:
    """One item that A 6.2 or A 6.3 asks of a manual."""

    clause: str
    complete: bool
    lacks: tuple[Notice, ...]


def items(ship: Ship, conditions: Sequence[ConditionResult], has_example: bool) -> tuple[Item, ...]:
    lacks = defaultdict(list)
    for clause, notice in (*_missing_data(ship), *_short_tables(ship)):
        lacks[clause].append(notice)
    if not any(condition.holds for condition in conditions):
        lacks["A 6.3.6"].append(Notice("no_conditions"))
    if not has_example:
        lacks["A 6.3.5"].append(Notice("no_example"))
    return tuple(Item(clause, not lacks[clause], tuple(lacks[clause])) for clause in CLAUSES)


def remarks(ship: Ship, conditions: Sequence[ConditionResult]) -> Iterator[Notice]:
    """What a reviewer should know, though no item is lacking for it."""
    for angle in REQUIRED_CROSS_CURVES:
        if angle not in ship.hull.heels:
            yield Notice("angle_not_tabulated", {"angle": angle})
    if ship.rules.resolution == FORERUNNER and ship.particulars.keel_laid >= EXISTING_BEFORE:
        yield Notice("not_existing")
    if lacking := [hold.id for hold in ship.holds.values() if lacks_table_of_2026(ship, hold)]:
        yield Notice("no_table_of_2026", {"holds": ", ".join(lacking)})
    # A ballast condition does not stand for a stage of a voyage with grain.
    stages = {condition.stage for condition in conditions if condition.holds}
    for stage in ("departure", "arrival"):
        if stages and stage not in stages:
            yield Notice(f"no_{stage}")


def _missing_data(ship: Ship) -> Iterator[tuple[str, Notice]]:
    if not ship.tanks:
        yield from ((clause, Notice("no_tanks")) for clause in ("A 6.2.3", "A 6.2.4"))
    if not ship.holds:
        yield "A 6.3.1", Notice("no_holds")
    for hold in ship.holds.values():
        if not (hold.tables.filled_trimmed or hold.tables.filled_untrimmed):
            yield "A 6.3.1", Notice("no_filled_hold", {"id": hold.id})
        if not hold.tables.partly_filled:
            yield "A 6.3.1", Notice("no_partly_filled_hold", {"id": hold.id})


def _short_tables(ship: Ship) -> Iterator[tuple[str, Notice]]:
    """The items whose tables stop short of the summer displacement."""
    hull = ship.hull
    summer = summer_displacement(ship)
    tables = [
        ("A 6.2.5", hull.flooding),
        ("A 6.2.6", hull.hydrostatics),
        ("A 6.2.7", hull.cross_curves),
        # The permissible moments reach only as far as the shortest table that they come from.
        *(("A 6.3.2", table) for table in hull.all),
    ]
    shortest: dict[str, float] = {}
    for clause, table in tables:
        if not table:
            continue
        _, end = table.displacement_range(reference_trim(table.trims))
        # The summer displacement is unknown when the hydrostatic table itself stops short.
        is_short = end < summer * (1 - _SHORTFALL) if summer else table is hull.hydrostatics
        if is_short:
            shortest[clause] = min(end, shortest.get(clause, end))
    for clause, end in shortest.items():
        yield clause, Notice("short_table", {"mass": printed(end, "mass")})
