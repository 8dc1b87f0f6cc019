"""The voids that stay free to shift when the surface of a partly filled hold is secured.

Securing holds down the surface that it covers. Once the grain has risen to the deck, the voids of
B 1.1.1 lie under that deck, out of its reach. So do those under the lower decks of a combination.
"""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from manualgen.holds.filled_voids import lowest_girder, lowest_void
from manualgen.holds.states import HoldStates
from manualgen.ship.model import Hold, Ship
from manualgen.ship.shapes import HoldShape
from manualgen.ship.tables import SoundingTable

_NARROWING = 0.95  # of the greatest surface: a smaller one above it shows the deck or a tank
# This depth, m, serves a hold that does not state its own. Table B 1-1 gives it 13 m from a hatch.
_VOID_DEPTH = 1.0


@dataclass(frozen=True)
class UnsecuredVoids:
    """Above this sounding a secured hold has this moment, from the voids of these spaces."""

    sounding: float
    volumetric_moment: float
    holds: tuple[str, ...]
    ullage: float | None = None  # at that sounding; None where the coaming's height is not known


def unsecured_voids(ship: Ship, hold: Hold) -> tuple[UnsecuredVoids, ...]:
    """The steps in the moment of a secured hold, by rising sounding in whole centimetres.

    There are none if the hold cannot be partly filled.
    """
    table = hold.tables.partly_filled
    if table is None:
        return ()
    # The spaces are listed as the grain reaches them, from the bottom up.
    spaces = [ship.holds[member_id] for member_id in hold.members[::-1]] or [hold]
    shapes = [space.shape for space in spaces if space.shape and space.shape.hatches]
    if len(shapes) == len(spaces):
        soundings = [lowest_void(shape) - shapes[0].floor for shape in shapes]
    else:
        # Nothing shows where the lower decks are, so their voids always count.
        soundings = [0.0] * (len(spaces) - 1) + [_under_the_deck(hold, table)]

    height = hold.tables.height
    steps = []
    moment = 0.0
    for count, sounding in enumerate(np.maximum.accumulate(soundings), start=1):
        moment += _filled_moment(spaces[count - 1])
        if count == len(spaces):
            moment = max(moment, _filled_moment(hold))
        rounded_down = float(np.floor(100 * sounding + 1e-6) / 100)
        reached = tuple(space.id for space in spaces[:count])
        ullage = None if height is None else height - rounded_down
        steps.append(UnsecuredVoids(rounded_down, moment, reached, ullage))
    return tuple(steps)


def unsecured_at(ship: Ship, hold: Hold, sounding: float) -> UnsecuredVoids | None:
    """The voids that stay free at this sounding; None if the grain has reached none."""
    reached = [step for step in unsecured_voids(ship, hold) if sounding > step.sounding + 1e-9]
    return reached[-1] if reached else None


def highest_untrimmed_level(hold: Hold, table: SoundingTable) -> float:
    """The sounding up to which grain can lie level in all of a hold.

    Any higher, it would have to be trimmed under the deck.
    """
    if hold.shape and hold.shape.hatches:
        return lowest_girder(hold.shape) - hold.shape.floor
    return _under_the_deck(hold, table)


def _under_the_deck(hold: Hold, table: SoundingTable) -> float:
    """The sounding a void's depth below where a table shows the hold to narrow, or its top."""
    soundings = table["sounding"]
    volumes = table["volume"]
    height = hold.tables.height
    filled = hold.tables.filled_trimmed
    if filled and height and height > soundings[-1] + 0.01:
        # The filled hold serves as one more row.
        soundings = np.append(soundings, height)
        volumes = np.append(volumes, filled.volume)
    surfaces = np.diff(volumes) / np.diff(soundings)
    narrows = surfaces < _NARROWING * np.maximum.accumulate(surfaces)
    # In the lower half of the hold, a smaller surface comes from a shelf or from rounding.
    narrows &= volumes[1:] > volumes[-1] / 2
    deck = soundings[np.argmax(narrows)] if narrows.any() else soundings[-1]
    return max(float(deck) - (hold.void_depth or _VOID_DEPTH), 0.0)


def _filled_moment(hold: Hold) -> float:
    """The moment of the filled, trimmed hold, m⁴; where that is not given, one that is no less."""
    shape = hold.shape
    if shape and shape.hatches and (shape.saucer or shape.feeders):
        return _moment_without_aids(shape)
    filled = hold.tables.filled_trimmed or hold.tables.filled_untrimmed
    if filled:
        return filled.moment
    assert hold.tables.partly_filled
    return float(hold.tables.partly_filled["moment"].max())


@lru_cache(maxsize=32)
def _moment_without_aids(shape: HoldShape) -> float:
    """The filled moment without credit for a saucer or feeders, which only a filled hold has."""
    return HoldStates(replace(shape, saucer=False, feeders=None)).trimmed_figures().moment
