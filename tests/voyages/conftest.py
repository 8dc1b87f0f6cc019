import pytest

from manualgen.assembly.read import read_ship
from manualgen.assembly.voyages import read_voyage
from tests.planning.trader import Trader


class VoyagingTrader(Trader):
    def read(self, text):
        """The ship, and the voyage of this file."""
        (self.folder / "voyage.toml").write_text(text, encoding="utf-8")
        ship = read_ship(self.folder)
        return ship, read_voyage(ship, self.folder / "voyage.toml")

    def add_fuel_tank(self, key, lcg, length, breadth, tcg):
        text = self.tank(key, lcg, length, breadth, tcg).replace("ballast", "fuel")
        self.edit("ship.toml", '[[tanks]]\nid = "A"', f'{text}[[tanks]]\nid = "A"')


@pytest.fixture
def trader(tmp_path):
    return VoyagingTrader(tmp_path / "trader")
