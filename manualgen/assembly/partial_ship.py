"""What can still be judged of a ship whose input has faults."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from manualgen.assembly.conditions import ReadCondition
from manualgen.errors import Faults
from manualgen.ship.model import Ship


@dataclass(frozen=True)
class PartialShip:
    """The parts of a ship that have no faults."""

    ship: Ship  # with her valid spaces alone
    floats: bool  # if not, her hull and lightship are not to be used
    conditions: Sequence[ReadCondition]  # naming those spaces alone
    has_all_tanks: bool  # if not, a voyage lacks what the others hold


Judge = Callable[[PartialShip], object]  # raises InputError for what it finds


def with_valid_spaces(
    read: ReadCondition,
    kind: str,
    valid: Collection[str],
    declared: Sequence[str] | None,
    faults: Faults,
) -> ReadCondition:
    """The condition with its valid holds, or tanks, alone. `kind` is "hold" or "tank".

    A space that the ship file does not declare is added to `faults`. To name one that was refused
    is no further fault. `declared` is None if the ship file's ids cannot all be told.
    """
    condition = read.given.condition
    key = f"{kind}s"
    loads = getattr(condition, key)
    if declared is not None:
        refused = set(declared) - set(valid)
        for name in loads:
            if name not in valid and not possible_owners(name) & refused:
                known = ", ".join(dict.fromkeys([*declared, *valid]))
                problem = f'the ship has no {kind} "{name}"'
                remedy = f"Use one of {known}." if known else "Add it to the ship file."
                faults.add(read.given.place / key / name, problem, remedy)
    kept = {name: load for name, load in loads.items() if name in valid}
    given = replace(read.given, condition=condition.model_copy(update={key: kept}))
    return ReadCondition(given, read.whole and len(kept) == len(loads))


def possible_owners(name: str) -> set[str]:
    """The ids of the entries that a space may come from, such as "2" for "2/boards" or "2:A-B"."""
    prefixes = {name[: mark.start()] for mark in re.finditer("[/:]", name)}
    return {name, *prefixes}
