"""Which spaces of the tweendecker can be loaded together."""

from pathlib import Path

import pytest

from manualgen.assembly.read import read_ship
from manualgen.ship.voyage import GivenParcel, GivenVoyage
from manualgen.voyages.loads import GrainLoad
from manualgen.voyages.rules import space_rules


@pytest.fixture(scope="module")
def ship():
    return read_ship(Path("examples/tweendecker"))


class Choices:
    def __init__(self, hold):
        self.hold = hold


def may_load(ship, *entries):
    """Whether parcels may go into these spaces on these legs. Each entry is a parcel."""
    loads = []
    for key, legs in entries:
        parcel = GivenParcel(None, 1.3, 100.0, legs, (key,), linseed=False, place=ship.place)
        loads.append(GrainLoad(legs, 100, 100, None, False, 0, parcel, Choices(ship.holds[key])))
    parcels = tuple(load.parcel for load in loads)
    voyage = GivenVoyage("v", None, False, (), parcels, {}, frozenset(), ship.place)
    rules = space_rules(ship, voyage, loads, bulkheads=[])
    return all(sum(rule.weights.values()) <= rule.most for rule in rules)


@pytest.mark.parametrize(
    ("first", "second", "is_allowed"),
    [
        (("TD1", range(1)), ("LH1", range(2)), True),
        (("TD1", range(2)), ("LH1", range(1)), False),  # discharged from beneath the other
        (("TD1/saucer", range(2)), ("LH1", range(1, 2)), False),  # loaded beneath the other
        (("TD1", range(2)), ("LH2", range(1)), True),
        (("C1", range(2)), ("LH1", range(2)), False),  # they share their room
        (("C2", range(2)), ("LH2/boards", range(1, 2)), False),
        (("C1", range(1)), ("LH1", range(1, 2)), True),
        (("C1", range(2)), ("C2", range(1)), True),
    ],
)
def test_parcels_neither_share_room_nor_lie_in_each_others_way(ship, first, second, is_allowed):
    assert may_load(ship, first, second) == is_allowed
