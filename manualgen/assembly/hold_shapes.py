"""What the ship file says of a hold, joined to its space."""

from collections.abc import Iterable

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.holds.checks import check_divisions, check_hatches, check_specially_suitable, named
from manualgen.holds.deck import is_deck_in_doubt
from manualgen.rules.grain.editions import FORERUNNER
from manualgen.schema.ship_file import ShipFile
from manualgen.schema.spaces import HoldEntry
from manualgen.ship.shapes import HoldShape, Space

_LEAST_OVERLAP = 0.5  # m; of two spaces in plan, for one to stand on the other


def hold_shape(
    given: HoldEntry, space: Space, tween_deck: bool, ship: ShipFile, sources: Sources, place: Place
) -> HoldShape:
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
        structure_percent=given.structure_percent or 0.0,
    )
    check_hatches(shape, place)
    check_divisions(shape, place)
    if given.specially_suitable and shape.hatches:
        check_specially_suitable(shape, place)
    for hatch in shape.hatches:
        if is_deck_in_doubt(shape, hatch):
            problem = (
                f"the shape does not show clearly where the deck is beside {named(hatch)}."
                " The lower of its possible heights is taken, and any top above that as a raised deck"
            )
            sources.warn(
                place / "hatches",
                problem,
                "Give the hatch the z of the deck at its sides as `deck`.",
            )
    return shape


def is_tween_deck(
    given: HoldEntry, space: Space, others: Iterable[tuple[HoldEntry, Space | None]], ship: ShipFile
) -> bool:
    """Whether a hold stands on another, be it in a combination or not."""
    keys = {given.id, *(f"{given.id}/{fitted.id}" for fitted in given.arrangements)}
    if given.tween_deck or any(keys.intersection(one.holds[:-1]) for one in ship.combinations):
        return True
    low = space.triangles.min(axis=(0, 1))
    high = space.triangles.max(axis=(0, 1))
    for other, below in others:
        if below:
            corners = below.triangles.reshape(-1, 3)
            overlaps = (corners.max(axis=0).clip(max=high) - corners.min(axis=0).clip(min=low))[:2]
            # A lower hold may rise higher beyond this one, but its hatch does not.
            under = [
                hatch for hatch in other.hatches if hatch.aft < high[0] and low[0] < hatch.forward
            ]
            top = min([corners[:, 2].max(), *(hatch.coaming_top for hatch in under)])
            if (overlaps > _LEAST_OVERLAP).all() and top < (low[2] + high[2]) / 2:
                return True
            continue
        filled = other.filled_trimmed or other.filled_untrimmed
        if filled and low[0] < filled.lcg < high[0] and filled.vcg < low[2]:
            return True
    return False
