"""Finds spaces that take the same room.

An overlap is a warning and not a refusal. Each space's own figures may be right, and one room may
have been entered twice on purpose, as a deep tank that also takes grain.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.overlap import overlap
from manualgen.numeric import Array, floats
from manualgen.ship.model import Ship
from manualgen.slips.blocks import block_of, least_length
from manualgen.slips.hull_state import summer_row
from manualgen.slips.names import sides_named
from manualgen.slips.spaces import Space, around, listed, subject

_SHARE = 0.01  # of the smaller space, from which on an overlap of shapes is reported
# The same, where both have imported tables. Their shapes then give no figure, and are often rough.
_SHARE_IF_TABULATED = 0.1
_LEAST_VOLUME = 0.5  # m³
_COARSE_LINES = 24
_FINE_LINES = 120
_MOST_WARNINGS = 12
_PASTED = "One may have been pasted from the other: give each its own figures, or remove one."


@dataclass(frozen=True, eq=False)
class _Clash:
    spaces: tuple[Space, Space]
    problem: str
    remedy: str
    region: Array | None


def check_overlaps(ship: Ship, spaces: Sequence[Space]) -> None:
    clashes = [*_of_shapes(spaces), *_of_figures(ship, spaces)]
    for clash in clashes[:_MOST_WARNINGS]:
        about = subject(clash.spaces, region=clash.region)
        ship.sources.warn(clash.spaces[1].place, clash.problem, clash.remedy, about)
    further = [space for clash in clashes[_MOST_WARNINGS:] for space in clash.spaces]
    if further := list(dict.fromkeys(further)):
        problem = f"there are further overlaps, among {listed(further)}"
        remedy = "Mend those above first; so many may come from one file's axes or unit."
        ship.sources.warn(further[0].place, problem, remedy, subject(further))
    if not clashes:
        _check_total(ship, spaces)


def _of_shapes(spaces: Sequence[Space]) -> list[_Clash]:
    shaped = [space for space in spaces if space.shape is not None]
    box_volumes = _shared_volumes([space.box for space in shaped])
    clashes = []
    for row, column in np.argwhere(box_volumes > _LEAST_VOLUME).tolist():
        first = shaped[row]
        second = shaped[column]
        smaller = min(first.volume, second.volume)
        share = _SHARE_IF_TABULATED if first.is_tabulated and second.is_tabulated else _SHARE
        allowed = max(share * smaller, _LEAST_VOLUME)
        if box_volumes[row, column] <= allowed:
            continue
        assert first.shape is not None
        assert second.shape is not None
        box = _shared_box(first.box, second.box)
        shared = overlap(first.shape, second.shape, box, _COARSE_LINES)
        if shared and shared.volume > allowed / 4:
            shared = overlap(first.shape, second.shape, box, _FINE_LINES)
        if not shared or shared.volume <= allowed:
            continue
        (aft, _, bottom), (forward, _, top) = shared.box
        problem = (
            f"{second} overlaps {first}: they share about {float(f'{shared.volume:.3g}'):g} m³,"
            f" from x = {aft:.1f} to {forward:.1f} m and z = {bottom:.1f} to {top:.1f} m"
        )
        remedy = "Correct the limits of one of them, or that room is counted twice."
        if np.allclose(first.box, second.box, atol=0.01):
            remedy = "One may have been pasted from the other: move it to its place, or remove it."
        clashes.append(_Clash((first, second), problem, remedy, shared.box))
    return clashes


def _of_figures(ship: Ship, spaces: Sequence[Space]) -> list[_Clash]:
    """The clashes of pairs that are not both known by their shapes."""
    if all(space.shape is not None for space in spaces):
        return []
    sides = {space: set(labels.values()) for space, labels in sides_named(spaces).items()}
    blocks = {space: block_of(ship, space) for space in spaces}
    clashes = []
    for first, second in _neighbours(blocks):
        if first.shape is not None and second.shape is not None:
            continue
        pair = (first, second)
        # The figures of a pair may lack their TCGs, which is for the check of sides to say.
        if (
            first.kind == second.kind
            and len(sides.get(first, set()) | sides.get(second, set())) > 1
        ):
            continue
        first_block = blocks[first]
        second_block = blocks[second]
        clash = None
        if first.kind == second.kind == "hold":
            clash = _of_holds(ship, pair, first_block, second_block)
        elif _are_the_same(first, second):
            clash = _pasted(pair, second_block)
        elif first_block is not None and second_block is not None:
            clash = _of_blocks(ship, pair, first_block, second_block)
        if clash:
            clashes.append(clash)
    return clashes


def _neighbours(blocks: dict[Space, Array | None]) -> list[tuple[Space, Space]]:
    """The pairs that can clash: any two holds, and other spaces whose blocks or centres meet."""
    spaces = list(blocks)
    boxes = [around(space.centre, 0.05) if box is None else box for space, box in blocks.items()]
    is_hold = np.array([space.kind == "hold" for space in spaces])
    can_clash = (_shared_volumes(boxes) > 0) | np.triu(np.outer(is_hold, is_hold), 1)
    return [(spaces[row], spaces[column]) for row, column in np.argwhere(can_clash).tolist()]


def _shared_volumes(boxes: Sequence[Array]) -> Array:
    """What each box (2, 3) shares with each later one; shape (boxes, boxes)."""
    lows, highs = floats(boxes).reshape(-1, 2, 3).transpose(1, 0, 2)
    sizes = np.minimum(highs[:, None], highs) - np.maximum(lows[:, None], lows)
    return floats(np.triu(np.maximum(sizes, 0).prod(axis=2), 1))


def _shared_box(first: Array, second: Array) -> Array:
    return floats([np.maximum(first[0], second[0]), np.minimum(first[1], second[1])])


def _are_the_same(first: Space, second: Space) -> bool:
    if abs(first.volume - second.volume) > 0.005 * first.volume:
        return False
    return bool(np.abs(first.centre - second.centre).max() < 0.05)


def _pasted(pair: tuple[Space, Space], region: Array | None) -> _Clash:
    first, second = pair
    problem = (
        f"{second} overlaps {first}: both have {second.volume:.6g} m³"
        f" with the same centre, at x = {second.centre[0]:.2f} m"
    )
    return _Clash(pair, problem, _PASTED, second.region if region is None else region)


def _of_holds(
    ship: Ship, pair: tuple[Space, Space], first_block: Array | None, second_block: Array | None
) -> _Clash | None:
    """Holds at the same height need a certain length between their centres."""
    first, second = pair
    breadth = ship.particulars.breadth
    blocks = [block for block in (first_block, second_block) if block is not None]
    # Figures have no TCG, so narrow holds may lie side by side.
    if len(blocks) == 2 and sum(np.ptp(block[:, 1]) for block in blocks) < 0.95 * breadth:
        return None
    if _are_the_same(first, second):
        return _pasted(pair, second_block)
    heights = [first.heights, second.heights]
    bottom = max(low for low, _ in heights)
    top = min(high for _, high in heights)
    if top - bottom < 0.6 * max(high - low for low, high in heights):
        return None
    # Filled figures alone show no floor, so those of a tween deck differ only by their VCG.
    has_floors = all(space.table or space.shape is not None for space in pair)
    if not has_floors and abs(first.centre[2] - second.centre[2]) > 0.15 * first.centre[2]:
        return None
    apart = abs(first.centre[0] - second.centre[0])
    needed = (least_length(ship, first) + least_length(ship, second)) / 2
    if apart > 0.9 * needed:
        return None
    problem = (
        f"{second} overlaps {first}: their centres are {apart:.1f} m apart, and their volumes"
        f" need {needed:.1f} m even if both are as broad as the ship"
    )
    middle = (first.centre[0] + second.centre[0]) / 2
    reach = (needed - apart) / 2
    region = floats([(middle - reach, -breadth / 2, bottom), (middle + reach, breadth / 2, top)])
    return _Clash(pair, problem, "Check their LCGs, and the unit of their volumes.", region)


def _of_blocks(
    ship: Ship, pair: tuple[Space, Space], first_block: Array, second_block: Array
) -> _Clash | None:
    """A block is only a likeness of its space, so most of it must be shared."""
    first, second = pair
    region = _shared_box(first_block, second_block)
    shared = float(np.ptp(region, axis=0).prod())
    volumes = [float(np.ptp(block, axis=0).prod()) for block in (first_block, second_block)]
    if second.kind == "hold":
        # A small tank may stand in a recess of a hold, or in the stool of a bulkhead.
        is_clash = shared > 0.6 * volumes[0] and shared > 0.02 * volumes[1]
        # The figures of a narrow hold do not say on which side it lies.
        is_broad = np.ptp(second_block[:, 1]) > 0.45 * ship.particulars.breadth
        is_clash = is_clash and bool(is_broad or second.shape is not None)
    else:
        is_clash = shared > 0.6 * max(volumes)
    if not is_clash:
        return None
    x, y, z = first.centre
    problem = (
        f"{first} seems to overlap {second}: with its centre at x = {x:.2f}, y = {y:.2f},"
        f" z = {z:.2f} m, most of it lies in the room that the other's figures need"
    )
    remedy = "Check both centres, with their signs and origins, and that each has its own table."
    return _Clash(pair, problem, remedy, region)


def _check_total(ship: Ship, spaces: Sequence[Space]) -> None:
    """Warn of more space than the hull has, up to the top of her highest hold."""
    particulars = ship.particulars
    deck_area = particulars.length_bp * particulars.breadth
    tops = [space.heights[1] for space in spaces if space.kind == "hold"]
    top = min(max([particulars.depth, *tops]), 1.35 * particulars.depth)
    room = 1.05 * deck_area * top
    if summer := summer_row(ship):
        room = min(room, summer["volume"] + 1.05 * deck_area * (top - summer["draught"]))
    total = sum(space.volume for space in spaces)
    if total > room:
        largest = sorted(spaces, key=lambda space: -space.volume)[:3]
        problem = (
            f"the tanks and holds have {total:.0f} m³ together and must overlap, for the hull has"
            f" no more than {room:.0f} m³; the largest are {listed(largest)}"
        )
        remedy = (
            "Check the unit of the volumes, and that no space is given both whole and in parts."
        )
        ship.sources.warn(largest[0].place, problem, remedy, subject(largest, ("volume",)))
