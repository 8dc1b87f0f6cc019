"""The lightship after weights have been added, removed and moved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from manualgen.errors import Faults, Place
from manualgen.numeric import floats
from manualgen.schemas.approval import Modification
from manualgen.schemas.condition_file import Weight
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import Lightship, Particulars
from manualgen.ship.dimensions import check_weight

Kind = Literal["added", "removed", "moved_from", "moved_to"]
# Beyond these changes, a ship is usually inclined again.
GREATEST_MASS_CHANGE = 0.02  # of the surveyed mass
GREATEST_LCG_CHANGE = 0.01  # of the length


@dataclass(frozen=True)
class WeightChange:
    """A weight put on board or taken off. The mass is negative where it is taken away."""

    revision: str
    kind: Kind
    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    aft: float | None = None
    forward: float | None = None


def weight_changes(
    given: Sequence[Modification], ship: Particulars, place: Place
) -> tuple[WeightChange, ...]:
    """The changes that the modifications make. A weight that is moved makes two."""
    faults = Faults()
    changes = []
    for index, modification in enumerate(given):
        modification_place = entry(place, "modifications", index)
        for kind, number, weight in _weights(modification):
            # Both ends of a move stand under the key `moved`.
            key = kind.partition("_")[0]
            with faults.gathering():
                check_weight(weight, ship, entry(modification_place, key, number))
            change = WeightChange(
                revision=modification.revision,
                kind=kind,
                name=weight.name,
                mass=weight.mass if kind in ("added", "moved_to") else -weight.mass,
                lcg=weight.lcg,
                tcg=weight.tcg,
                vcg=weight.vcg,
                aft=weight.aft,
                forward=weight.forward,
            )
            changes.append(change)
    faults.raise_any()
    return tuple(changes)


def _weights(modification: Modification) -> Iterator[tuple[Kind, int, Weight]]:
    """Each weight of a modification, with its kind and its index in the ship file's list."""
    for number, weight in enumerate(modification.added):
        yield "added", number, weight
    for number, weight in enumerate(modification.removed):
        yield "removed", number, weight
    for number, moved in enumerate(modification.moved):
        yield "moved_from", number, Weight(name=moved.name, mass=moved.mass, **dict(moved.from_))
        yield "moved_to", number, Weight(name=moved.name, mass=moved.mass, **dict(moved.to))


def modified(surveyed: Lightship, changes: Sequence[WeightChange], place: Place) -> Lightship:
    """The lightship after the changes."""
    if not changes:
        return surveyed
    weights: list[Lightship | WeightChange] = [surveyed, *changes]
    rows = floats([(weight.mass, weight.lcg, weight.tcg, weight.vcg) for weight in weights])
    masses = rows[:, 0]
    centres = rows[:, 1:]
    mass = float(masses.sum())
    vertical_moment = masses @ centres[:, 2]
    if mass < surveyed.mass / 2 or vertical_moment <= 0:
        problem = "more is removed than the ship can lose"
        raise (place / "modifications").error(problem, "Give the masses in tonnes.")
    lcg, tcg, vcg = (masses @ centres / mass).tolist()
    return surveyed.model_copy(update={"mass": mass, "lcg": lcg, "tcg": tcg, "vcg": vcg})
