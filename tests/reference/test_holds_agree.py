"""The quick part of the comparison with the second calculation of Part B."""

import pytest

from tests.reference.compare_holds import differences
from tests.reference.features import FEATURES
from tests.sampling import is_thorough

# Each feature alone, and then mixtures on which the two calculations once disagreed
SEEDS = [*range(len(FEATURES)), 157, 234, 246, 467, 690]
if is_thorough():
    SEEDS += [70, 97, 122, 178]  # these take seconds each


@pytest.mark.parametrize("seed", SEEDS)
def test_the_product_agrees_with_the_second_calculation(seed):
    found = differences(seed)
    assert found
    assert [one for one in found if not one.is_explained] == []
