"""Splits the choice of spaces by where the movable bulkheads stand.

The solver is slow to place the bulkheads and the parcels together. With the bulkheads given, there
are only a few spaces, and trying each layout in turn is far quicker.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations

from manualgen.loading.bulkheads import stands_within
from manualgen.voyages.loads import BulkheadLoad, GrainLoad
from manualgen.voyages.task import Task

_MOST_LAYOUTS = 300  # with more, the solver is left to place the bulkheads

Layout = tuple[Sequence[GrainLoad], Sequence[BulkheadLoad]]


def layouts(task: Task) -> list[Layout]:
    """Each is some bulkheads, and the ways to load the spaces that they leave."""
    ship = task.passage.ship
    # Where the lightship includes the bulkheads, each has to stand somewhere.
    counts = range(len(ship.bulkheads.stowed), ship.movable_bulkheads + 1)
    placings = [placed for count in counts for placed in combinations(task.bulkheads, count)]
    if len(placings) > _MOST_LAYOUTS:
        return [(task.grain, task.bulkheads)]
    # Those with most bulkheads come first: they are likeliest to be good, which speeds the rest.
    return [(list(_between(task, placed)), placed) for placed in reversed(placings)]


def _between(task: Task, placed: Sequence[BulkheadLoad]) -> Iterator[GrainLoad]:
    ship = task.passage.ship
    slots = [load.slot for load in placed]
    for load in task.grain:
        is_bounded = set(load.space.bulkheads) <= {slot.id for slot in slots}
        if is_bounded and not any(stands_within(ship, slot, load.space) for slot in slots):
            yield load
