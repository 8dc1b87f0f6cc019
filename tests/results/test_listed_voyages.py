"""The voyages of a ship file, in her results."""

import numpy as np
import pytest

from manualgen.cli.report import warnings
from tests.results.voyage_barge import LISTING, VoyageBarge

STAGES = ["01-departure", "02-arrival", "03-departure", "04-arrival"]


@pytest.fixture
def ship(tmp_path):
    return VoyageBarge(tmp_path / "barge")


def test_the_stages_follow_the_other_conditions_and_change_none(ship, tmp_path):
    results = ship.compute()
    without = VoyageBarge(tmp_path / "without", listing="").compute()
    (voyage,) = results.voyages
    own, *stages = results.conditions
    assert [each.id for each in stages] == [f"river-{name}" for name in STAGES]
    assert [each.condition for each in voyage.stages] == [each.id for each in stages]
    assert all(each.generated and each.acceptable for each in stages)
    # The lightship, the grain aboard, and 60 t of fuel less 4 t a day
    masses = [17500 + 3400 + 60, 17500 + 3400 + 40, 17500 + 200 + 40, 17500 + 200 + 24]
    assert [each.displacement for each in stages] == pytest.approx(masses)
    assert without.voyages == ()
    assert (own,) == without.conditions
    assert results.worked_example == without.worked_example

    rows = {cell.displacement for cell in results.permissible_moments}
    rows_without = {cell.displacement for cell in without.permissible_moments}
    assert min(rows) <= masses[-1] < min(rows_without)
    assert rows > rows_without


def test_each_stage_lies_among_figures_of_the_table_of_moments(ship):
    """She is so tender that the last leg lies beyond the last of the regular columns."""
    ship.edit("ship.toml", "vcg = 7.0", "vcg = 7.72")
    ship.edit("river.toml", "days = 4", "days = 4\nwater_density = 1.0")
    results = ship.compute()
    cells = {(cell.displacement, cell.kg): cell.moment for cell in results.permissible_moments}
    rows, columns = map(np.unique, zip(*cells, strict=True))
    assert results.voyages[0].found
    for stage in results.conditions[1:]:
        row = np.searchsorted(rows, stage.displacement * 1.025 / stage.water_density)
        column = np.searchsorted(columns, stage.kg_fluid)
        assert row > 0
        assert cells[rows[row - 1], columns[column]] and cells[rows[row], columns[column]]


def test_no_stage_takes_the_id_of_another_condition(ship):
    ship.edit("ship.toml", 'id = "own"', 'id = "river-02-arrival"')
    text = (ship.folder / "river.toml").read_text(encoding="utf-8")
    for end in "ab":
        file = ship.folder / f"{end}.toml"
        file.write_text(f'id = "{"x" * 59}{end}"\n{text}', encoding="utf-8")
        ship.append(LISTING.replace("river", end))
    ids = [condition.id for condition in ship.compute().conditions]
    assert len(set(ids)) == len(ids) == 13
    assert ids[1] == "river-v2-01-departure"
    assert max(map(len, ids)) <= 60


def test_a_voyage_without_a_stow_is_warned_of(ship):
    # In fresh water the two parcels would take her down to 10.48 m.
    ship.edit("river.toml", "water_density = 1.0", "water_density = 1.0\ngreatest_draught = 10.0")
    results = ship.compute()
    assert not results.voyages[0].found
    assert [condition.id for condition in results.conditions] == ["own"]
    assert any("river" in text and "No stowage plan" in text for text in warnings(results))


@pytest.mark.parametrize(
    ("old", "new"),
    [("mass = 1250.0", "mass = 9000.0"), ('name = "Box"', 'name = "Box"\nflags = 1')],
    ids=["found in computing", "found in reading"],
)
def test_its_faults_are_listed_with_the_others(ship, old, new):
    ship.edit("river.toml", "fuel = 4.0", "fuel = 9.0")
    ship.edit("ship.toml", old, new)
    other, own = ship.refusal().splitlines()
    assert "ship.toml" in other
    assert 'river.toml: line 3, consumption.fuel: the fuel runs out before "Recife"' in own


def test_the_fuel_of_a_refused_tank_is_not_missed(ship):
    ship.edit("ship.toml", "density = 0.9", "density = -0.9")
    assert "runs out" not in ship.refusal()
