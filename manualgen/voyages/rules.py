"""Which loads can be aboard together, as rules of the model."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import permutations

from manualgen.loading.overstow import sounded_from
from manualgen.planning.layouts import holds_of, layout_rules
from manualgen.planning.model import Rule
from manualgen.ship.model import Hold, Ship
from manualgen.ship.voyage import GivenVoyage
from manualgen.voyages.loads import BallastLoad, BulkheadLoad, GrainLoad


def space_rules(
    ship: Ship, voyage: GivenVoyage, grain: Sequence[GrainLoad], bulkheads: Sequence[BulkheadLoad]
) -> Iterator[Rule]:
    """On each leg a space takes one parcel, and the bulkheads stand where the spaces need them."""
    in_slot: dict[Hashable, Hashable] = {load.slot: load for load in bulkheads}
    # Spaces are fullest after loading, so only the legs from a loading port need rules.
    for leg in sorted({parcel.legs.start for parcel in voyage.parcels}):
        ways: dict[Hold, list[GrainLoad]] = {}
        for load in grain:
            if leg in load.legs:
                ways.setdefault(load.space, []).append(load)
        for rule in layout_rules(ship, list(ways), ways.__getitem__):
            weights = {in_slot.get(key, key): weight for key, weight in rule.weights.items()}
            yield Rule(weights, rule.most)
    yield from _stacking_rules(ship, voyage, grain)


def _stacking_rules(ship: Ship, voyage: GivenVoyage, grain: Sequence[GrainLoad]) -> Iterator[Rule]:
    """No parcel is loaded or discharged through a space that holds another."""
    decks = [space for space in ship.holds.values() if space.is_plain]
    stacked = [pair for pair in permutations(decks, 2) if _lies_over(ship, *pair)]
    for above, below in permutations(voyage.parcels, 2):
        port_calls = (below.legs.start, below.legs.stop)
        if not any(above.legs.start < port < above.legs.stop for port in port_calls):
            continue
        for upper, lower in stacked:
            covering = [
                load for load in grain if load.parcel is above and _takes(ship, load, upper)
            ]
            beneath = [load for load in grain if load.parcel is below and _takes(ship, load, lower)]
            # Compartments of one hold are loaded side by side, so each is ruled out on its own.
            for cover in covering:
                for space in dict.fromkeys(load.space for load in beneath):
                    in_space = [load for load in beneath if load.space is space]
                    yield Rule(dict.fromkeys([cover, *in_space], 1), 1)


def _takes(ship: Ship, load: GrainLoad, hold: Hold) -> bool:
    return hold.id in holds_of(ship, load.space)


def _lies_over(ship: Ship, upper: Hold, lower: Hold) -> bool:
    """Whether a combination says so, or one's floor is above the other's centre."""
    for space in ship.holds.values():
        members = holds_of(ship, space)
        if upper.id in members and lower.id in members:
            return members.index(upper.id) < members.index(lower.id)
    filled = lower.tables.filled_trimmed or lower.tables.filled_untrimmed
    if not (filled and upper.extent and lower.extent and upper.tables.partly_filled):
        return False
    shared = min(upper.extent[1], lower.extent[1]) - max(upper.extent[0], lower.extent[0])
    return shared > 1.0 and sounded_from(ship, upper) > filled.vcg


def tank_rules(ballast: Sequence[BallastLoad]) -> Iterator[Rule]:
    """On one leg, a tank is filled in one way at most."""
    for tank in dict.fromkeys(tank for load in ballast for tank in load.group):
        yield Rule({load: 1 for load in ballast if tank in load.group}, 1)
