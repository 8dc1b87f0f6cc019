"""A real ship's voyage with three parcels, which her two holds take only with bulkheads."""

import pytest

from manualgen.assembly.read import read_ship
from manualgen.assembly.voyages import read_voyage
from manualgen.voyages.plans import planned_stages
from tests.ships import SOFIA, needs_shared

VOYAGE = """\
[tanks]
303 = { percent = 90 }
304 = { percent = 90 }
305 = { percent = 60 }
306 = { percent = 60 }
402 = { percent = 80 }
601 = { percent = 100 }
602 = { percent = 100 }

[consumption]
fuel = 16.0
fresh_water = 3.0

[[ports]]
name = "River port"
water_density = 1.0
greatest_draught = 7.9

[[ports]]
name = "First discharge"
days = 9

[[ports]]
name = "Second discharge"
days = 3

[[parcels]]
grain = "Barley"
stowage_factor = 1.45
mass = 1500.0
discharge = "First discharge"
holds = ["1"]

[[parcels]]
grain = "Maize"
stowage_factor = 1.35
mass = 2400.0
holds = ["1"]

[[parcels]]
grain = "Wheat"
stowage_factor = 1.28
holds = ["2"]
"""


@needs_shared
def test_three_parcels_are_kept_apart_by_her_bulkheads(tmp_path):
    path = tmp_path / "voyage.toml"
    path.write_text(VOYAGE, encoding="utf-8")
    ship = read_ship(SOFIA / "bulkheads.toml")
    planned = planned_stages(ship, read_voyage(ship, path))

    barley, maize, wheat = planned.plan.parcels
    assert (barley.mass, maize.mass) == pytest.approx((1500, 2400), abs=0.1)
    assert wheat.mass > 0
    spaces = [*barley.holds, *maize.holds, *wheat.holds]
    assert len(set(spaces)) == len(spaces)
    assert all(space.startswith("1:") for space in (*barley.holds, *maize.holds))
    assert set(planned.inputs[0].holds) == set(spaces)
    assert set(planned.inputs[-1].holds) == set(spaces) - set(barley.holds)
    assert all(condition.acceptable for condition in planned.conditions)
    river = planned.conditions[0].load_line
    assert max(river.marks_aft, river.marks_forward) <= 7.9
