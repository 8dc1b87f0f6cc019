import math

import pytest

from tests.reference.a7 import Afloat
from tests.reference.compare_a7 import Comparison
from tests.sampling import every


def test_the_second_calculation_gives_the_wall_sided_formula():
    afloat = Afloat([(10, 0), (10, 12), (-10, 12), (-10, 0)], 120, deck_edge=(10, 12))
    bm = 400 / 12 / 6
    angle = math.radians(12)
    gz = math.sin(angle) * (3 + bm - 7 + bm / 2 * math.tan(angle) ** 2)
    assert afloat.permissible_arm(7) == pytest.approx(gz / 0.94, abs=1e-5)
    assert afloat.deck_edge_angle == pytest.approx(math.degrees(math.atan(0.6)))


@pytest.mark.parametrize("seed", every(2, [0, 1, 4, 2, 5, 15]))  # one of each kind, in all
def test_the_product_agrees_with_the_second_calculation(tmp_path, seed):
    comparison = Comparison()
    comparison.try_ship(seed, tmp_path)
    assert comparison.misses == {}
