import pytest

import manualgen
from tests.shapes import T25
from tests.ships import SOFIA, needs_shared

ORE = '{ name = "Ore", mass = 10000, lcg = 56, vcg = 3 }'
SLOTS = (
    'bulkhead_slots = [{ id = "A", aft = 20, forward = 20.5 },'
    ' { id = "B", aft = 30, forward = 30.5 }]'
)


@pytest.fixture
def divided(barge):
    barge.edit("ship.toml", 'id = "1"', f'id = "1"\n{SLOTS}')
    barge.edit("ship.toml", "[hull]", "[movable_bulkheads]\ncount = 2\n[hull]")
    return barge


def test_each_compartment_of_a_shape_has_the_figures_of_its_length(divided):
    holds = {hold.id: hold for hold in divided.compute().holds}
    lengths = {"1": 30, "1:aft-A": 10, "1:aft-B": 20, "1:A-B": 9.5, "1:A-fwd": 19.5, "1:B-fwd": 9.5}
    assert list(holds) == list(lengths)
    for key, length in lengths.items():
        row = next(row for row in holds[key].partly_filled if row.sounding == 5.25)
        assert (row.volume, row.moment) == pytest.approx(
            (105 * length, 1.12 * length * 20**3 * T25 / 12)
        )
    assert holds["1:aft-A"].filled_trimmed.volume == pytest.approx(2100 + 4 * 12)


@pytest.mark.parametrize(
    ("keys", "count", "message"),
    [
        (["1", "1:A-B"], 2, "is loaded twice"),
        (["1:aft-B", "1:A-fwd"], 2, "is loaded twice"),
        (["1:aft-A", "1:B-fwd"], 1, "need bulkheads in A, B, and the ship has 1"),
    ],
)
def test_compartments_that_cannot_exist_together_are_refused(divided, keys, count, message):
    divided.edit("ship.toml", "count = 2", f"count = {count}")
    loads = "".join(
        f'holds."{key}" = {{ state = "filled_trimmed", stowage_factor = 2 }}\n' for key in keys
    )
    divided.append(f'[[conditions]]\nid = "c"\nstage = "arrival"\n{loads}')
    assert message in divided.refusal()


@needs_shared
def test_sofia_carries_more_with_her_two_bulkheads(tmp_path):
    ship = SOFIA / "bulkheads.toml"
    plan = manualgen.plan(ship, tmp_path / "plan", 1.25)
    checked = manualgen.check_voyage(ship, sorted((tmp_path / "plan").iterdir()))
    assert all(condition.acceptable and not condition.notices for condition in checked)
    # That is nine tenths of her deadweight. Without them, she cannot carry a fifth of it.
    assert plan.cargo_mass > 9500
    assert plan.notices[0].code == "bulkheads"


def test_a_slack_hold_is_saved_by_a_bulkhead_that_shuts_off_just_the_cargo(divided, tmp_path):
    divided.edit("ship.toml", "count = 2", "count = 1")
    divided.edit("ship.toml", "[hull]", f"[planning]\nweights = [{ORE}]\n[hull]")
    plan = manualgen.plan(divided.folder, tmp_path, 1.25, mass=2148 / 1.25)
    departure = manualgen.check(divided.folder, tmp_path / f"{plan.stages[0].condition}.toml")
    assert [(grain.id, grain.state) for grain in departure.holds] == [("1:aft-A", "filled_trimmed")]
    assert (plan.notices[0].code, plan.notices[0].values) == ("bulkheads", {"slots": "A"})
