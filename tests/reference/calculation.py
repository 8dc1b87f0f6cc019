"""A second calculation of Part B, slow and plain, that shares no code with the product.

It takes holds in the ship file's keys, drawn up to the deck, whose sections any upright line
crosses once. The spaces of a combination must all have the same ends.
"""

from typing import NamedTuple

from tests.reference.combinations import filled_combination
from tests.reference.filled import ends_untrimmed, filled_trimmed, untrimmed_by_dispensation
from tests.reference.partly_filled import (
    has_untrimmed_ends_at,
    partly_filled,
    partly_filled_untrimmed,
)
from tests.reference.space import Hatch, Space


class Figure(NamedTuple):
    volume: float  # m³
    moment: float  # m⁴, to the worse side


def figures(case, levels=()):
    """The figures of each state that a case has.

    A case is {"holds": [from the top down], "trunked": bool}. With "tween_deck": True its lowest
    or only hold stands on another too. The partly filled states map each level z to its figure,
    and leave out the rule that from three quarters full the moment is at least the filled one.
    """
    spaces = _spaces(case)
    trunked = case.get("trunked", False)
    result = {}
    result["partly_filled"] = {z: _worse(partly_filled(spaces, z)) for z in levels}
    if len(spaces) > 1:
        result["filled_trimmed"] = _worse(filled_combination(spaces, trunked))
        return result
    [space] = spaces
    result["filled_trimmed"] = _worse(filled_trimmed(space))
    if space.trimming_dispensation:
        result["filled_untrimmed"] = _worse(untrimmed_by_dispensation(space))
    elif space.specially_suitable:
        result["filled_untrimmed"] = _worse(ends_untrimmed(space))
    if space.specially_suitable:
        high_levels = [z for z in levels if has_untrimmed_ends_at(space, z)]
        result["partly_filled_untrimmed"] = {
            z: _worse(partly_filled_untrimmed(space, z)) for z in high_levels
        }
    return result


def _spaces(case):
    holds = case["holds"]
    # Every deck is cut at the lines of all of them, so that no strip straddles one.
    lines = [side for hold in holds for hatch in hold["hatches"] for side in Hatch(**hatch).sides]
    lines += [division["y"] for hold in holds for division in hold.get("divisions", [])]
    spaces = [Space(hold, True, lines) for hold in holds[:-1]]
    spaces.append(Space(holds[-1], case.get("tween_deck", False), lines))
    assert len({(space.aft, space.forward) for space in spaces}) == 1, "the spaces' ends differ"
    return spaces


def _worse(sums):
    volume, to_port, to_starboard = sums
    return Figure(float(volume), float(max(to_port, to_starboard)))
