"""What can still be judged of a ship whose input has faults."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace

from manualgen.assembly.conditions import ReadCondition
from manualgen.errors import Faults
from manualgen.ship.model import Ship


@dataclass(frozen=True)
class PartialShip:
    ship: Ship  # with her sound spaces alone
    floats: bool  # if not, her hull and lightship are not to be used
    conditions: Sequence[ReadCondition]  # naming those spaces alone


Judge = Callable[[PartialShip], object]  # raises InputError for what it finds


def within(
    read: ReadCondition,
    kind: str,
    sound: Collection[str],
    declared: Sequence[str] | None,
    faults: Faults,
) -> ReadCondition:
    """The condition with its sound holds, or tanks, alone. To name one that was refused is no further fault."""
    condition, key = read.given.condition, f"{kind}s"
    named, refused = getattr(condition, key), set(declared or ()) - set(sound)
    for name in named if declared is not None else ():
        owners = {
            name,
            *(name[: mark.start()] for mark in re.finditer("[/:]", name)),
        }  # as of "2/boards" or "1:A-B"
        if name not in sound and not owners & refused:
            known = ", ".join(dict.fromkeys([*(declared or ()), *sound]))
            remedy = f"Use one of {known}." if known else "Add it to the ship file."
            faults.add(read.given.place / key / name, f'the ship has no {kind} "{name}"', remedy)
    kept = {name: load for name, load in named.items() if name in sound}
    given = replace(read.given, condition=condition.model_copy(update={key: kept}))
    return ReadCondition(given, read.whole and len(kept) == len(named))
