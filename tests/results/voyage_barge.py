"""A box with three holds, whose ship file lists a voyage with two discharge ports."""

from tests.ships import SHIP_FILE, BoxShip

HOLD = """
[[holds]]
id = "{id}"
height = 10.0
table = "hold-{id}.csv"
moments_include_vertical_shift = true
filled_trimmed = {{ volume = 2000.0, lcg = {lcg}, vcg = 6.0, moment = 500.0 }}
"""
TANK_AND_CONDITION = """
[[tanks]]
id = "FO"
contents = "fuel"
density = 0.9
table = "tank.csv"

[[conditions]]
id = "own"
stage = "departure"
holds = { 2 = { state = "partly_filled", stowage_factor = 1.25, mass = 1250.0 } }
tanks = { FO = { mass = 50.0, free_surface = "max" } }
"""
LISTING = '\n[[voyages]]\nfile = "river.toml"\n'
# On the second leg she displaces less than the table of permissible moments would begin with.
VOYAGE_FILE = """\
name = { en = "Up the coast", fr = "Le long de la côte" }
tanks = { FO = { mass = 60.0 } }
consumption = { fuel = 4.0 }

[[ports]]
name = "Rosario"
water_density = 1.0

[[ports]]
name = "Santos"
days = 5

[[ports]]
name = "Recife"
days = 4

[[parcels]]
grain = "Wheat"
stowage_factor = 1.25
mass = 3200.0
discharge = "Santos"
holds = ["1", "3"]

[[parcels]]
grain = "Maize"
stowage_factor = 1.4
mass = 200.0
holds = ["2"]
"""


class VoyageBarge(BoxShip):
    def __init__(self, folder, listing=LISTING):
        super().__init__(folder)
        text = SHIP_FILE[: SHIP_FILE.index("[[holds]]")].replace("14000.0", "17500.0")
        for key, lcg in (("1", 70.0), ("2", 50.0), ("3", 30.0)):
            text += HOLD.format(id=key, lcg=lcg)
            levels = [(s, 200 * s, lcg, 1 + s / 2, 900) for s in (0.5, 3, 6, 9.5)]
            self.table(f"hold-{key}.csv", "sounding,volume,lcg,vcg,moment", levels)
        (folder / "ship.toml").write_text(text + TANK_AND_CONDITION + listing, encoding="utf-8")
        (folder / "river.toml").write_text(VOYAGE_FILE, encoding="utf-8")
        self.hull(trims=(0,))
