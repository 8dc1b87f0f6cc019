"""The points of a planned voyage that the manual prints, as condition files give them."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Literal

import numpy as np

from manualgen.loading.wire_mesh import mesh_weight
from manualgen.numeric import Array
from manualgen.planning.cargo import FILLED, HoldChoices
from manualgen.planning.limits import PER_GM, PER_STRENGTH, Limits
from manualgen.planning.task import Task
from manualgen.planning.voyage import Point, Stow, Voyage
from manualgen.precision import decimals
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.fields import Stage
from manualgen.ship.model import Ship

# By this much a stage has to be worse than both ends, to be printed for a limit other than A 7's.
_WORSE_KG = 0.01  # m in hand under the maximum of the IS Code
_WORSE_STRENGTH = 0.01  # of the limit


def printed_points(task: Task, stow: Stow, excesses: Array) -> list[Point]:
    """The points that the manual gives as conditions. `excesses` are those of all the points.

    They are departure and arrival; for each criterion the worst point, if it is worse than both;
    and the worst point of ballasting.
    """
    voyage = task.voyage
    limits = voyage.limits
    points = voyage.points(stow)
    states = voyage.states(stow, points)
    chosen = [0, len(points) - 1]
    for values, difference in measures(limits, task.prices, states, excesses):
        if values.max() > values[chosen].max() + difference:
            chosen.append(int(values.argmax()))
    ballasting = [index for index, point in enumerate(points) if point.is_ballasting]
    if ballasting and set(ballasting).isdisjoint(chosen):
        lacking_gm = excesses[ballasting][:, limits.of("gm")]
        chosen.append(ballasting[int(np.argmax(lacking_gm))])
    return [points[index] for index in sorted(chosen)]


def measures(
    limits: Limits, prices: Array, states: Array, excesses: Array
) -> Iterator[tuple[Array, float]]:
    """Figures of these states that are greater where they are worse.

    Each comes with the least difference that counts.
    """
    for requirement, values in limits.attained(states).items():
        yield -requirement.sense * values, 10.0 ** -decimals(requirement.key)
    for demand, difference in (
        ("intact", PER_GM * _WORSE_KG),
        ("weather", PER_GM * _WORSE_KG),
        ("shear", PER_STRENGTH * _WORSE_STRENGTH),
        ("bending", PER_STRENGTH * _WORSE_STRENGTH),
    ):
        columns = limits.of(demand) & (prices > 0)
        if columns.any():
            yield excesses[:, columns].max(axis=1), difference * limits.scale


def free_stem(stem: str, taken: Collection[str]) -> str:
    """How the ids of a voyage's conditions begin, so that they clash with none that is taken."""
    while True:
        prefixes = (f"{stem}-departure", f"{stem}-intermediate", f"{stem}-arrival")
        if not any(other.startswith(prefixes) for other in taken):
            return stem
        stem += "-b"


def conditions(
    voyage: Voyage, stow: Stow, points: Sequence[Point], stem: str
) -> Iterator[Condition]:
    """The condition at each point. The first is the departure, and the last the arrival."""
    laden = with_grain(voyage.ship, stow.grain, stow.bulkheads)
    for index, point in enumerate(points):
        stage: Stage
        if index == 0:
            stage = "departure"
        elif index == len(points) - 1:
            stage = "arrival"
        else:
            stage = "intermediate"
        number = f"-{index}" if stage == "intermediate" and len(points) > 3 else ""
        tanks = voyage.tanks(stow, point)
        yield laden.model_copy(
            update={"id": f"{stem}-{stage}{number}", "stage": stage, "tanks": tanks}
        )


def with_grain(
    ship: Ship, grain: Mapping[HoldChoices, float], bulkheads: Sequence[str]
) -> Condition:
    """A condition with this grain, what secures it, and the crew and stores, and no tanks."""
    meshes = [
        mesh_weight(ship, choices.hold, mass * choices.factor)
        for choices, mass in grain.items()
        if choices.secured and mass != FILLED
    ]
    weights = [*ship.planning.weights, *meshes]
    # The weights are already in the manual's axes, and must not be converted again when read.
    axes: Literal["manual"] | None = "manual" if weights and not ship.axes.are_ours else None
    stowed = set(ship.bulkheads.stowed)
    has_moved_bulkheads = bool(stowed) and set(bulkheads) != stowed
    return Condition(
        id="laden",
        stage="departure",
        axes=axes,
        bulkheads=list(bulkheads) if has_moved_bulkheads else None,
        holds={choices.hold.id: choices.load(mass) for choices, mass in grain.items()},
        weights=weights,
    )
