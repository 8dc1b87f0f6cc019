"""What the ship file says of a hold, joined to its space."""

from collections.abc import Iterable

from manualgen.assembly.structure import structure_percent
from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.holds.checks import check_divisions, check_hatches, check_specially_suitable, named
from manualgen.holds.deck import is_deck_in_doubt
from manualgen.numeric import Array
from manualgen.rules.grain.editions import FORERUNNER
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import HoldEntry
from manualgen.ship.shapes import HoldShape, Space

_LEAST_OVERLAP = 0.5  # m; of two spaces in plan, for one to stand on the other


def hold_shape(
    given: HoldEntry, space: Space, tween_deck: bool, ship: ShipFile, sources: Sources, place: Place
) -> HoldShape:
    """The hold's shape, once its hatches and divisions are found to fit its space."""
    if given.wing_feeders and ship.rules.resolution != FORERUNNER:
        remedy = 'Remove them, or write resolution = "A.264(VIII)" under [rules].'
        raise (place / "wing_feeders").error("the Code gives no credit for wing feeders", remedy)
    shape = HoldShape(
        space=space,
        hatches=tuple(sorted(given.hatches, key=lambda hatch: (hatch.aft, hatch.y))),
        divisions=tuple(given.divisions),
        tween_deck=tween_deck,
        rules=ship.rules,
        dispensation=given.trimming_dispensation,
        feeders=given.wing_feeders,
        structure_percent=structure_percent(given, sources, place),
    )
    check_hatches(shape, place)
    check_divisions(shape, place)
    if given.specially_suitable and shape.hatches:
        check_specially_suitable(shape, place)
    for hatch in shape.hatches:
        if is_deck_in_doubt(shape, hatch):
            problem = (
                f"the shape does not show clearly where the deck is beside {named(hatch)}."
                " The lower of its possible heights is taken,"
                " and any top above that as a raised deck"
            )
            remedy = "Give the hatch the z of the deck at its sides as `deck`."
            sources.warn(place / "hatches", problem, remedy)
    return shape


def is_tween_deck(
    given: HoldEntry, space: Space, others: Iterable[tuple[HoldEntry, Space | None]], ship: ShipFile
) -> bool:
    """Whether a hold stands on another, be it in a combination or not."""
    if given.tween_deck:
        return True
    keys = {given.id, *(f"{given.id}/{arrangement.id}" for arrangement in given.arrangements)}
    # A combination lists its holds from the top down, so all but the last stand on another.
    if any(keys.intersection(combination.holds[:-1]) for combination in ship.combinations):
        return True
    low = space.triangles.min(axis=(0, 1))
    high = space.triangles.max(axis=(0, 1))
    return any(_lies_below(other, other_space, low, high) for other, other_space in others)


def _lies_below(hold: HoldEntry, space: Space | None, low: Array, high: Array) -> bool:
    """Whether a hold lies under the box whose opposite corners are `low` and `high`, each (3,)."""
    aft, _, floor = low
    forward, _, ceiling = high
    if space is None:
        # Of a hold without a shape, only the centre of its volume is known.
        filled = hold.filled_trimmed or hold.filled_untrimmed
        return bool(filled and aft < filled.lcg < forward and filled.vcg < floor)
    corners = space.triangles.reshape(-1, 3)
    overlaps = corners.max(axis=0).clip(max=high) - corners.min(axis=0).clip(min=low)
    overlaps_in_plan = (overlaps[:2] > _LEAST_OVERLAP).all()
    # A lower hold may rise higher beyond the upper one, but its hatch does not.
    coaming_tops = [
        hatch.coaming_top for hatch in hold.hatches if hatch.aft < forward and aft < hatch.forward
    ]
    top = min([corners[:, 2].max(), *coaming_tops])
    return bool(overlaps_in_plan and top < (floor + ceiling) / 2)
