"""The lightship after weights have been added, removed and moved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from manualgen.errors import Faults, Place
from manualgen.numeric import floats
from manualgen.schema.approval import Modification
from manualgen.schema.condition_file import Weight
from manualgen.schema.parsing import entry
from manualgen.schema.ship_file import Lightship, Particulars
from manualgen.ship.dimensions import check_weight

Kind = Literal["added", "removed", "moved_from", "moved_to"]
# Beyond these, of the surveyed mass and of the length, a ship is usually inclined again.
GREATEST_MASS_CHANGE, GREATEST_LCG_CHANGE = 0.02, 0.01


@dataclass(frozen=True)
class WeightChange:
    """The mass is negative where it is taken away."""

    revision: str
    kind: Kind
    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float


def weight_changes(
    given: Sequence[Modification], ship: Particulars, place: Place
) -> tuple[WeightChange, ...]:
    faults, found = Faults(), []
    for index, modification in enumerate(given):
        for kind, number, weight in _weights(modification):
            with faults.gathering():
                check_weight(
                    weight,
                    ship,
                    entry(entry(place, "modifications", index), kind.partition("_")[0], number),
                )
            mass = weight.mass if kind in ("added", "moved_to") else -weight.mass
            found.append(
                WeightChange(
                    modification.revision,
                    kind,
                    weight.name,
                    mass,
                    weight.lcg,
                    weight.tcg,
                    weight.vcg,
                )
            )
    faults.raise_any()
    return tuple(found)


def _weights(modification: Modification) -> Iterator[tuple[Kind, int, Weight]]:
    yield from (("added", number, weight) for number, weight in enumerate(modification.added))
    yield from (("removed", number, weight) for number, weight in enumerate(modification.removed))
    for number, moved in enumerate(modification.moved):
        yield "moved_from", number, Weight(name=moved.name, mass=moved.mass, **dict(moved.from_))
        yield "moved_to", number, Weight(name=moved.name, mass=moved.mass, **dict(moved.to))


def modified(surveyed: Lightship, changes: Sequence[WeightChange], place: Place) -> Lightship:
    if not changes:
        return surveyed
    every: list[Lightship | WeightChange] = [surveyed, *changes]
    items = floats([(one.mass, one.lcg, one.tcg, one.vcg) for one in every])
    if (mass := float(items[:, 0].sum())) < surveyed.mass / 2 or items[:, 0] @ items[:, 3] <= 0:
        raise (place / "modifications").error(
            "more is removed than the ship can lose", "Give the masses in tonnes."
        )
    lcg, tcg, vcg = (items[:, 0] @ items[:, 1:] / mass).tolist()
    return surveyed.model_copy(update={"mass": mass, "lcg": lcg, "tcg": tcg, "vcg": vcg})
