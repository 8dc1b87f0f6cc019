"""Small ships to make slips in. The figures of their spaces come from closed forms."""

import csv
import math
import re

from manualgen.assembly.read import read_ship
from tests.ships import EXAMPLES, ShipFolder

SLOPE = math.tan(math.radians(25))
BOX = [(0, 0, 10), (100, 0, 10)]
SHIP_FILE = """\
format = 1

[ship]
name = "Trial"
keel_laid = 1985-01-01
length_bp = 100.0
breadth = 20.0
depth = 13.0
summer_draught = 8.0

[lightship]
mass = 3000.0
lcg = 49.0
vcg = 6.6

[hull]
offsets = "offsets.csv"
no_openings_below_40_degrees = true
"""


class Coaster(ShipFolder):
    """The example that is given by tables, 84.6 m long, without her data for strength and wind.

    A slip would contradict those data, and so be refused rather than warned of.
    """

    def __init__(self, folder):
        super().__init__(folder / "ship", EXAMPLES / "coaster")
        path = self.folder / "ship.toml"
        text = path.read_text(encoding="utf-8")
        text = re.sub(r"(?ms)^\[(strength|wind)\].*?(?=^\[)", "", text)
        text = re.sub(r"(?m)^(distribution|bonjean) = .*\n", "", text)
        text = re.sub(r"(?m)^aft = .*\nforward = .*\n", "", text)
        path.write_text(text, encoding="utf-8")

    def change(self, name, columns, change, ids=None):
        with (self.folder / name).open(newline="") as file:
            rows = list(csv.DictReader(file))
        for row in rows:
            if ids is None or row["id"] in ids:
                row.update({column: change(float(row[column])) for column in columns.split()})
        with (self.folder / name).open("w", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)


class Hull(ShipFolder):
    """A wall-sided hull of 100 × 20 × 13 m, from stations (x, z of the keel, half-breadth)."""

    def __init__(self, folder, stations=BOX):
        self.folder = folder
        (folder / "ship.toml").write_text(SHIP_FILE, encoding="utf-8")
        points = [(x, z, half) for x, keel, half in stations for z in (keel, 13)]
        self.table("offsets.csv", "x,z,half_breadth", points)

    def tank(self, tank_id, box, name=None):
        named = f"name = {name}\n" if name else ""
        self.append(
            f'[[tanks]]\nid = "{tank_id}"\n{named}contents = "ballast"\ndensity = 1.025\n'
            f"box = {{ {box} }}\n"
        )

    def hold(self, hold_id, lcg, length, breadth, lanes=1, factor=1.0, floor=1.5, keys=""):
        """A box 10 m high by its table, with divisions that make it so many lanes."""
        area = length * breadth
        rows = []
        for sounding in (0, 0.1, 0.2, 0.35, 0.5, 0.75, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5):
            moment = 1.12 * length * lanes * _moment_of_section(breadth / lanes, sounding)
            rows.append((sounding, area * sounding, lcg, floor + sounding / 2, factor * moment))
        rows += [(s, area * s, lcg, floor + s / 2, rows[-1][-1]) for s in (6, 8, 10)]
        self.table(f"{hold_id}.csv", "sounding,volume,lcg,vcg,moment", rows)
        self.append(
            f'[[holds]]\nid = "{hold_id}"\ntable = "{hold_id}.csv"\n{keys}\n'
            "moments_include_vertical_shift = true\n"
            f"filled_trimmed = {{ volume = {area * 10}, lcg = {lcg}, vcg = {floor + 5},"
            f" moment = {rows[-1][-1] / 10} }}\n"
        )


def _moment_of_section(breadth, depth):
    """Deep grain shifts by a pair of wedges. Shallow grain becomes a triangle against the side."""
    if depth >= breadth / 2 * SLOPE:
        return breadth**3 * SLOPE / 12
    area = breadth * depth
    return area * (breadth / 2 - math.sqrt(2 * area / SLOPE) / 3)


def warnings_of(ship):
    """The text of each warning, with its subject."""
    sources = read_ship(ship.folder).sources
    return [(str(warning), sources.subjects.get(warning)) for warning in sources.warnings]


def only_warning(ship):
    ((text, about),) = warnings_of(ship)
    assert about is not None
    return text, about
