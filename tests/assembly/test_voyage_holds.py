"""The spaces that a parcel's `holds` stand for, and the tonnes that they take together."""

from types import SimpleNamespace

import pytest

from manualgen.assembly.hold_room import room_together
from manualgen.assembly.voyage_spaces import ShipSpaces
from manualgen.errors import InputError, Place
from manualgen.ship.model import Compartment, Hold
from manualgen.ship.tables import Filled


def space(key, volume, greatest_mass=None, **kind):
    tables = SimpleNamespace(filled_trimmed=Filled(volume, 0, 0, 0))
    return Hold(key, None, False, greatest_mass, None, tables, **kind)


def compartment(key, aft, forward):
    return space(key, 100 * (forward - aft), compartment=Compartment("3", aft, forward, ()))


HOLDS = {
    hold.id: hold
    for hold in [
        space("U", 1000),
        space("T", 2000),
        space("L", 4000, greatest_mass=1500),
        space("L/boards", 4000, greatest_mass=1500, fitted_in="L"),
        space("3", 3000),
        compartment("3:aft-A", 0, 10),
        compartment("3:aft-B", 0, 20),
        compartment("3:A-fwd", 11, 30),
        compartment("3:B-fwd", 21, 30),
        space("UT", 3200, members=("U", "T")),
        space("TL", 6000, members=("T", "L/boards")),
    ]
}
SPACES = ShipSpaces(HOLDS, {})


@pytest.mark.parametrize(
    ("named", "allowed"),
    [
        (None, list(HOLDS)),
        (["3"], ["3", "3:aft-A", "3:aft-B", "3:A-fwd", "3:B-fwd"]),
        (["L", "T"], ["T", "L", "L/boards", "TL"]),
        (["L/boards"], ["L/boards"]),
        (["UT", "3:aft-A"], ["3:aft-A", "UT"]),
    ],
)
def test_a_hold_brings_the_other_ways_to_load_it(named, allowed):
    assert list(SPACES.allowed(named, Place(""))) == allowed


@pytest.mark.parametrize(
    ("ids", "tonnes"),
    [
        (["L", "L/boards"], 1500),
        (["3:aft-B", "3:A-fwd"], 1000),
        (["3:aft-A", "3:aft-B", "3:A-fwd", "3:B-fwd"], 1450),
        (["UT", "TL"], 3000),
        (["UT", "TL", "L"], 1600 + 1500),
        (list(HOLDS), 500 + 3000 + 1500),
    ],
)
def test_spaces_that_share_room_count_once(ids, tonnes):
    assert room_together(HOLDS, ids, 2.0) == tonnes


def test_a_parcel_that_only_a_combination_takes_is_not_refused():
    ids = SPACES.allowed(["U", "T"], Place(""))
    SPACES.check_room(ids, 1600, 2.0, Place(""))
    with pytest.raises(InputError, match=r"that it may go into take at most 1600\.0 t"):
        SPACES.check_room(ids, 1601, 2.0, Place(""))
