"""Every condition in the manuals of the examples and of Sofia is one that a surveyor would pass."""

import numpy as np
import pytest

import manualgen
from tests.booklet.printed import built
from tests.reference.compare_plans import faults
from tests.ships import EXAMPLES, SOFIA, needs_shared

MARGIN_PERCENT = 5  # the default


def planned_faults(results):
    # The condition that is made for the worked example belongs to no plan.
    planned = [
        each for each in results.conditions if each.generated and each.id != "worked-example"
    ]
    assert results.plans
    assert all(plan.stages for plan in results.plans)
    level_keel = [row for row in results.hydrostatics if row.trim == 0]
    summer = np.interp(
        results.ship.summer_draught,
        [row.draught for row in level_keel],
        [row.displacement for row in level_keel],
    )
    found = {condition.id: faults(condition, MARGIN_PERCENT, summer) for condition in planned}
    return {key: names for key, names in found.items() if names}


@pytest.mark.parametrize(
    ("name", "has_data"),
    [
        pytest.param(name, name != "tweendecker", marks=pytest.mark.xdist_group(name))
        for name in ("coaster", "bulk-carrier", "tweendecker")
    ],
)
def test_the_conditions_of_an_example_are_acceptable_and_quiet(name, has_data, tmp_path_factory):
    # Her manual is built for other tests, so her results are not computed a second time.
    results = built(EXAMPLES / name, "en", tmp_path_factory.getbasetemp()).results
    assert planned_faults(results) == {}
    assert not results.notices
    for condition in results.conditions:
        assert (condition.acceptable, condition.notices) == (True, ())
        assert (condition.strength is not None) == has_data
        assert (condition.weather is not None) == has_data


@needs_shared
@pytest.mark.xdist_group("sofia")
def test_the_planned_conditions_of_sofia_are_acceptable_and_quiet(tmp_path_factory):
    manual = built(SOFIA / "seaworthy.toml", "en", tmp_path_factory.getbasetemp())
    assert planned_faults(manual.results) == {}


@pytest.mark.parametrize(
    ("name", "left_out"),
    [("coaster", ("2 =", "DB2", "DB3")), ("bulk-carrier", ("2 =", "4 =", "FO5", "FOP", "FOS"))],
)
def test_wheat_in_alternate_holds_exceeds_the_shear_limit(name, left_out, tmp_path):
    """The tanks are left out to keep her trim within her tables."""
    text = (EXAMPLES / name / "conditions" / "wheat-departure.toml").read_text(encoding="utf-8")
    lines = [line for line in text.splitlines() if not line.startswith(left_out)]
    filled = "\n".join(lines).replace("partly_filled", "filled_trimmed")
    (tmp_path / "c.toml").write_text(filled.replace(", mass = 4300.0", ""), encoding="utf-8")
    condition = manualgen.check(EXAMPLES / name, tmp_path / "c.toml")
    assert condition.strength.shear_percent > 100
    assert (condition.complies, condition.acceptable) == (True, False)
