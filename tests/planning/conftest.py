import pytest

from tests.planning.trader import Trader


@pytest.fixture
def trader(tmp_path):
    return Trader(tmp_path / "trader")
