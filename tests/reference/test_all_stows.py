import pytest

from tests.reference import box_trader, compare_plans
from tests.reference.worst import compared


@pytest.mark.parametrize("kind", ["bending", "intact"])
def test_no_listed_stow_carries_half_a_percent_more_than_the_plan(tmp_path, kind):
    seed = box_trader.KINDS.index(kind)
    worst = compared(compare_plans.try_ship, compare_plans.BOUNDS, seed, tmp_path)
    assert worst.misses == {}
    assert worst.counts["plans that a listed stow comes within 2% of"] == 1
