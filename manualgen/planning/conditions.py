"""The points of a planned voyage that the manual prints, as condition files give them."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal

import numpy as np

from manualgen.loading.wire_mesh import mesh_weight
from manualgen.numeric import Array
from manualgen.planning.limits import PER_GM, PER_STRENGTH
from manualgen.planning.task import Task
from manualgen.planning.voyage import Point, Stow, Voyage
from manualgen.precision import decimals
from manualgen.schemas.condition_file import Condition
from manualgen.schemas.fields import Stage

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
    # Each measure is greater where it is worse, and comes with the least difference that counts.
    measures = [
        (-requirement.sense * values, 10.0 ** -decimals(requirement.key))
        for requirement, values in limits.attained(voyage.states(stow, points)).items()
    ]
    for demand, difference in (
        ("intact", PER_GM * _WORSE_KG),
        ("weather", PER_GM * _WORSE_KG),
        ("shear", PER_STRENGTH * _WORSE_STRENGTH),
        ("bending", PER_STRENGTH * _WORSE_STRENGTH),
    ):
        columns = limits.of(demand) & (task.prices > 0)
        if columns.any():
            measures.append((excesses[:, columns].max(axis=1), difference * limits.scale))

    chosen = [0, len(points) - 1]
    for values, difference in measures:
        if values.max() > values[chosen].max() + difference:
            chosen.append(int(values.argmax()))
    ballasting = [index for index, point in enumerate(points) if point.is_ballasting]
    if ballasting and set(ballasting).isdisjoint(chosen):
        lacking_gm = excesses[ballasting][:, limits.of("gm")]
        chosen.append(ballasting[int(np.argmax(lacking_gm))])
    return [points[index] for index in sorted(chosen)]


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
    ship = voyage.ship
    holds = {choices.hold.id: choices.load(mass) for choices, mass in stow.grain.items()}
    meshes = [
        mesh_weight(ship, choices.hold, stow.grain[choices] * choices.factor)
        for choices in stow.slack_holds
        if choices.secured
    ]
    weights = [*ship.planning.weights, *meshes]
    # The weights are already in the manual's axes, and must not be converted again when read.
    axes: Literal["manual"] | None = "manual" if weights and not ship.axes.are_ours else None
    stowed = set(ship.bulkheads.stowed)
    has_moved_bulkheads = bool(stowed) and set(stow.bulkheads) != stowed
    for index, point in enumerate(points):
        stage: Stage
        if index == 0:
            stage = "departure"
        elif index == len(points) - 1:
            stage = "arrival"
        else:
            stage = "intermediate"
        number = f"-{index}" if stage == "intermediate" and len(points) > 3 else ""
        yield Condition(
            id=f"{stem}-{stage}{number}",
            stage=stage,
            axes=axes,
            bulkheads=list(stow.bulkheads) if has_moved_bulkheads else None,
            holds=holds,
            tanks=voyage.tanks(stow, point),
            weights=weights,
        )
