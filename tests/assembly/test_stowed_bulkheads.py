"""Movable bulkheads in the barge's hold, which is 30 × 20 × 10.5 m with a trunk of 216 m³."""

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.loading.condition import evaluate
from manualgen.loading.moment_table import moment_table
from manualgen.planning.cargo import FILLED, HoldChoices
from manualgen.planning.conditions import conditions
from manualgen.planning.totals import LONGITUDINAL, MASS
from manualgen.planning.voyage import Point, Stow, Voyage
from manualgen.ship.model import GivenCondition

SLOTS = """bulkhead_slots = [
  { id = "S1", aft = 10, forward = 10.5 }, { id = "S2", aft = 10.5, forward = 11 },
  { id = "A", aft = 20, forward = 20.5 }, { id = "B", aft = 30, forward = 30.5 },
]"""
BULKHEADS = '[movable_bulkheads]\ncount = 2\nstowed = ["S1", "S2"]\nmass = 20\nvcg = 7\n'


@pytest.fixture
def ship(barge):
    barge.edit("ship.toml", 'id = "1"', f'id = "1"\n{SLOTS}')
    barge.edit("ship.toml", "[hull]", f"{BULKHEADS}[hull]")
    return barge


def check(ship, *spaces, more=""):
    loads = "".join(
        f'holds."{key}" = {{ state = "filled_trimmed", stowage_factor = 4 }}\n' for key in spaces
    )
    stores = '{ name = "Stores", mass = 10000, lcg = 54, vcg = 3 }'
    ship.condition.write_text(f'id = "c"\nstage = "arrival"\n{more}\n{loads}weights = [{stores}]')
    return ship.check()


def moves(condition):
    return {weight.slot: weight.mass for weight in condition.weights if weight.slot}


def test_stowed_bulkheads_take_room_and_move_nothing(ship):
    condition = check(ship, "1")
    assert condition.holds[0].volume == pytest.approx(29 * 210 + 216)
    assert not moves(condition)


def test_a_stowage_beyond_the_hold_takes_no_room(ship):
    ship.edit("ship.toml", "aft = 10, forward = 10.5", "aft = 9, forward = 9.5")
    ship.edit("ship.toml", "aft = 10.5, forward = 11", "aft = 9.5, forward = 10")
    assert check(ship, "1").holds[0].volume == pytest.approx(30 * 210 + 216)
    assert moves(check(ship, "1:aft-A")) == {"S2": -20, "A": 20}


def test_a_bulkhead_in_use_moves_the_centre_of_gravity(ship):
    condition = check(ship, "1:S1-A")
    mass = (9.5 * 210 + 4 * 12) / 4
    grain_moment = (9.5 * 210 * 15.25 + 4 * 12 * 18) / 4
    moment = 3000 * 50 + 10000 * 54 + grain_moment + 20 * (20.25 - 10.75)
    assert condition.displacement == pytest.approx(13000 + mass)
    assert condition.lcg == pytest.approx(moment / (13000 + mass))


def test_a_condition_may_say_where_an_idle_bulkhead_stands(ship):
    condition = check(ship, "1:aft-A", more='bulkheads = ["A", "B"]')
    assert moves(condition) == {"S1": -20, "S2": -20, "A": 20, "B": 20}


@pytest.mark.parametrize(
    ("spaces", "listed", "message"),
    [
        (["1:aft-A"], "", 'stowed in slot S1, within "1:aft-A". Load "1:S1-A"'),
        (["1:S1-B"], '["A", "B"]', 'slot A would stand within "1:S1-B"'),
        (["1"], '["S1"]', "need a bulkhead in S2"),
        (["1:A-fwd"], '["A"]', "does not place each once"),
        (["1:A-fwd"], '["A", "C"]', 'no bulkhead slot "C"'),
    ],
)
def test_a_bulkhead_cannot_stand_in_the_grain_or_vanish(ship, spaces, listed, message):
    with pytest.raises(manualgen.InputError, match=message):
        check(ship, *spaces, more=listed and f"bulkheads = {listed}")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('["S1", "S2"]', '["S1"]', "does not place each"),
        ('["S1", "S2"]', '["S1", "X"]', 'no bulkhead slot "X"'),
        ('["S1", "S2"]', '["S1", "A"]', "would divide the hold"),
        ('stowed = ["S1", "S2"]', "", "where the lightship includes"),
        ("aft = 10.5, forward = 11", "aft = 10.4, forward = 11", "the slots overlap"),
    ],
)
def test_a_stowage_that_cannot_be_is_refused(ship, old, new, message):
    ship.edit("ship.toml", old, new)
    assert message in ship.refusal()


def test_the_planner_weighs_each_layout_as_a_condition_does(ship):
    weights = '[planning]\nweights = [{ name = "Stores", mass = 10000, lcg = 56, vcg = 3 }]\n'
    ship.edit("ship.toml", "[hull]", f"{weights}[hull]")
    read = read_ship(ship.folder)
    voyage = Voyage(read, moment_table(read)[0])
    layouts = {("A", "S1"): ["1:S1-A", "1:A-fwd"], ("A", "B"): ["1:aft-A", "1:A-B", "1:B-fwd"]}
    for slots, spaces in layouts.items():
        holds = [
            HoldChoices(read, voyage.girder, read.holds[key], 4.0, "trimmed", secured=False)
            for key in spaces
        ]
        stow = Stow(dict.fromkeys(holds, FILLED), slots)
        (planned,) = voyage.states(stow, [Point(100)])
        (condition,) = conditions(voyage, stow, [Point(100)], "c")
        checked = evaluate(read, GivenCondition(condition, read.place))
        assert planned[LONGITUDINAL] / planned[MASS] == pytest.approx(checked.lcg, abs=1e-9)


@pytest.mark.parametrize("own_volume", [9600, 9440])
def test_a_tabulated_hold_loses_the_room_once(box, own_volume):
    lengths = {"S": (20, 21), "P": (21, 50), "Q": (50, 80)}
    limits = [f"{key},1,{aft},{forward}" for key, (aft, forward) in lengths.items()]
    (box.folder / "limits.csv").write_text("\n".join(["id,hold,aft,forward", *limits]))
    rows = [
        f"{key},{level},{10 * level * (forward - aft)},{(aft + forward) / 2},{1 + level / 2},9"
        for key, (aft, forward) in lengths.items()
        for level in (3, 8, 13, 16)
    ]
    (box.folder / "parts.csv").write_text("\n".join(["id,sounding,volume,lcg,vcg,moment", *rows]))
    keys = (
        'parts = { table = "parts.csv", limits = "limits.csv" }\nbulkhead_slots = ['
        '{ id = "S", aft = 20, forward = 21 }, { id = "A", aft = 50, forward = 50 }]'
    )
    box.edit("ship.toml", "height = 16.0", f"height = 16.0\n{keys}")
    box.edit("ship.toml", "9600.0", str(own_volume))
    box.append('[movable_bulkheads]\ncount = 1\nstowed = ["S"]\n')
    holds = read_ship(box.folder).holds
    assert holds["1"].tables.filled_trimmed.volume == pytest.approx(9440)
    assert holds["1:aft-A"].tables.filled_trimmed.volume == pytest.approx(4800)
