"""Where the movable bulkheads stand when they are not in use, and the room that they take there."""

from manualgen.errors import Place
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import HoldEntry, Slot
from manualgen.ship.bulkheads import Bulkheads, BulkheadSlot
from manualgen.ship.model import Compartment

_ROUNDING = 0.005  # m
_WIDEST_GAP = 1.0  # m; between a stowed bulkhead and the end of its hold, or the next one


def bulkheads_of(ship_file: ShipFile) -> Bulkheads:
    slots = tuple(
        BulkheadSlot(slot.id, hold.id, slot.aft, slot.forward)
        for hold in ship_file.holds
        for slot in hold.bulkhead_slots
    )
    given = ship_file.movable_bulkheads
    # An id that is no slot's is a fault, and the ship is then judged without her stowage.
    if not given or not set(given.stowed) <= {slot.id for slot in slots}:
        return Bulkheads(slots)
    return Bulkheads(slots, tuple(given.stowed), given.mass, given.vcg)


def check_stowed_ids(ship_file: ShipFile, root: Place) -> None:
    given = ship_file.movable_bulkheads
    ids = [slot.id for hold in ship_file.holds for slot in hold.bulkhead_slots]
    for key in given.stowed if given else ():
        if key not in ids:
            remedy = "Correct the id, or add the slot to the `bulkhead_slots` of its hold."
            place = root / "movable_bulkheads" / "stowed"
            raise place.error(f'there is no bulkhead slot "{key}"', remedy)


def slots_in_hold(given: HoldEntry, aft: float, forward: float, ship: Bulkheads) -> list[Slot]:
    """The slots of a hold that runs from `aft` to `forward`, in order of x.

    A stowage beyond an end, as in a recess, takes no room and is left out.
    """

    def is_stowage_outside(slot: Slot) -> bool:
        is_outside = slot.forward < aft + _ROUNDING or slot.aft > forward - _ROUNDING
        return is_outside and slot.id in ship.stowed

    slots = [slot for slot in given.bulkhead_slots if not is_stowage_outside(slot)]
    return sorted(slots, key=lambda slot: (slot.aft, slot.forward))


def room_left(
    given: HoldEntry, aft: float, forward: float, ship: Bulkheads, place: Place
) -> Compartment | None:
    """What stowed bulkheads leave of a hold; None if they take nothing from it."""
    stowed = [slot for slot in slots_in_hold(given, aft, forward, ship) if slot.id in ship.stowed]
    if not stowed:
        return None
    ids = tuple(slot.id for slot in stowed)
    while stowed and stowed[0].aft < aft + _WIDEST_GAP:
        aft = stowed.pop(0).forward
    while stowed and stowed[-1].forward > forward - _WIDEST_GAP:
        forward = stowed.pop().aft
    if stowed:
        problem = (
            f"a bulkhead that is stowed in slot {stowed[0].id} would divide the hold,"
            " for it stands neither at an end nor against another stowed one"
        )
        remedy = "Correct the slot, or name a slot at an end in `stowed` under [movable_bulkheads]."
        raise (place / "bulkhead_slots").error(problem, remedy)
    return Compartment(given.id, aft, forward, ids)
