"""The lengths over which divisions count in a partly filled hold (B 5.2 and B 5.3)."""

from dataclasses import dataclass
from itertools import pairwise
from math import ceil

from tests.reference.combinations import cuts_of
from tests.reference.quadrature import INSIDE
from tests.reference.strips import TINY, distinct

CELL = 0.1  # m: a division is judged in lengths of at most this


@dataclass
class Run:
    y: float
    aft: float
    forward: float


def effective_runs(spaces, level):
    lines = distinct(division.y for space in spaces for division in space.divisions)
    runs = [run for y in lines for run in _runs(spaces, level, y)]
    shortened = [_shortened(spaces, run, runs) for run in runs]
    return [run for run in shortened if run.aft < run.forward]


def _cells(spaces):
    for aft, forward in pairwise(distinct(cuts_of(spaces))):
        count = ceil((forward - aft) / CELL)
        yield from pairwise(aft + (forward - aft) * index / count for index in range(count + 1))


def _runs(spaces, level, y):
    margin = max(space.greatest_breadth for space in spaces) / 8  # B 5.2
    runs = []
    for aft, forward in _cells(spaces):
        if _closes(spaces, (aft + forward) / 2, y, level - margin, level + margin):
            if runs and abs(runs[-1].forward - aft) < TINY:
                runs[-1].forward = forward
            else:
                runs.append(Run(y, aft, forward))
    return runs


def _closes(spaces, x, y, bottom, top):
    """Whether divisions at y close all of the section that lies between two heights."""
    found = False
    for space in spaces:
        floor, deck = space.floor_and_top(x, y)
        allowed = [each for each in space.divisions_at(x) if each.y == y]
        if len(spaces) > 1 and (deck <= bottom or floor >= top):
            continue
        # In a 'tween deck it must go from deck to deck (A 10.9.3).
        lowest = floor if space.tween_deck else max(floor, bottom)
        highest = deck if space.tween_deck else min(deck, top)
        if not any(d.bottom <= lowest + TINY and d.top >= highest - TINY for d in allowed):
            return False
        found = True
    return found


def _shortened(spaces, run, runs):
    """The run, less what B 5.3 takes from the ends that stop short of a bulkhead."""
    free_aft = run.aft > spaces[0].aft + TINY
    free_forward = run.forward < spaces[0].forward - TINY
    if not free_aft and not free_forward:
        return run
    cuts = [x for x in cuts_of(spaces) if run.aft < x < run.forward]
    stations = [run.aft + INSIDE, run.forward - INSIDE]
    stations += [x + offset for x in cuts for offset in (-INSIDE, INSIDE)]
    stations = [x for x in stations if run.aft < x < run.forward]
    sections = [space.strips(x) for space in spaces for x in stations]
    port = max(strips[-1].y1 for strips in sections)
    starboard = min(strips[0].y0 for strips in sections)
    for other in runs:
        if other.aft <= run.aft + TINY and other.forward >= run.forward - TINY:
            if other.y > run.y:
                port = min(port, other.y)
            if other.y < run.y:
                starboard = max(starboard, other.y)
    loss = 2 / 7 * max(port - run.y, run.y - starboard)
    share = loss / 2 if free_aft and free_forward else loss
    aft = run.aft + share if free_aft else run.aft
    forward = run.forward - share if free_forward else run.forward
    return Run(run.y, aft, forward)
