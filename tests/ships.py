"""Ships for the tests. The box's tables come from closed forms, so that expected values can too."""

import math
import shutil
from pathlib import Path

import numpy as np
import pytest

import manualgen

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
CASES = ROOT / "tests" / "cases"
SOFIA = SHARED / "ships" / "sofia"
needs_shared = pytest.mark.skipif(
    not SOFIA.is_dir(), reason="the reference ships in ../shared are not here"
)

LENGTH = 100.0
BREADTH = 20.0
DEPTH = 26.0
SEA = 1.025
HEELS = (
    5,
    10,
    12,
    15,
    20,
    25,
    30,
    35,
    40,
)  # the sides stay wall-like to 40° at all tabulated draughts
HOLD_MOMENT = 1.12 * 60 * 10**3 * math.tan(math.radians(25)) / 12


def displacement(draught):
    return SEA * LENGTH * BREADTH * draught


def km(draught):
    return draught / 2 + BREADTH**2 / 12 / draught


def kn(draught, heel):
    angle = math.radians(heel)
    return math.sin(angle) * (km(draught) + BREADTH**2 / 24 / draught * math.tan(angle) ** 2)


SHIP_FILE = """\
format = 1

[ship]
name = "Box"
keel_laid = 2020-01-01
length_bp = 100.0
breadth = 20.0
depth = 26.0
summer_draught = 11.5

[lightship]
mass = 14000.0
lcg = 50.0
vcg = 7.0

[manual]
stowage_factors = []

[hull.tables]
hydrostatics = "hydrostatics.csv"
cross_curves = "kn.csv"
flooding_angles = "flooding.csv"
deck_edge_angles = "deck-edge.csv"

[[holds]]
id = "1"
table = "hold.csv"
moments_include_vertical_shift = true
height = 16.0
filled_trimmed = { volume = 9600.0, lcg = 50.0, vcg = 9.0, moment = 400.0 }

[[tanks]]
id = "DB"
contents = "ballast"
density = 1.025
table = "tank.csv"

[[conditions]]
file = "condition.toml"
"""
CONDITION_FILE = """\
id = "slack"
stage = "departure"

[holds]
1 = { state = "partly_filled", stowage_factor = 1.25, mass = 6090.0 }

[tanks]
DB = { mass = 410.0 }
"""


class ShipFolder:
    """A ship's files in a scratch folder, to be changed by a test."""

    def __init__(self, folder, source):
        self.folder = folder
        self.condition = folder / "condition.toml"
        shutil.copytree(source, folder, copy_function=shutil.copyfile)
        folder.chmod(0o755)

    def append(self, text):
        with (self.folder / "ship.toml").open("a", encoding="utf-8") as file:
            file.write(text)

    def table(self, name, headings, rows):
        lines = [headings, *(",".join(f"{value:.10g}" for value in row) for row in rows)]
        (self.folder / name).write_text("\n".join(lines) + "\n")

    def edit(self, name, old, new):
        text = (self.folder / name).read_text(encoding="utf-8")
        assert old in text
        (self.folder / name).write_text(text.replace(old, new, 1), encoding="utf-8")

    def check(self):
        return manualgen.check(self.folder, self.condition)

    def compute(self):
        return manualgen.compute(self.folder)

    def refusal(self):
        faults = manualgen.validate(self.folder)
        assert all(fault.file and fault.problem and fault.remedy for fault in faults)
        return "\n".join(map(str, faults))


class BoxShip(ShipFolder):
    """A box with a hold of 60 × 10 m and a tank of 40 × 10 × 2 m, loaded level to 10 m."""

    def __init__(self, folder):
        self.folder = folder
        self.condition = folder / "condition.toml"
        folder.mkdir()
        (folder / "ship.toml").write_text(SHIP_FILE, encoding="utf-8")
        self.condition.write_text(CONDITION_FILE, encoding="utf-8")
        self.hull()
        levels = [(s, 600 * s, 50, 1 + s / 2, HOLD_MOMENT) for s in range(3, 14)]
        self.table("hold.csv", "sounding,volume,lcg,vcg,moment", levels)
        levels = [(s, 400 * s, 50, 0, s / 2, 40 * 10**3 / 12) for s in (0.5, 1, 1.5)]
        self.table(
            "tank.csv",
            "sounding,volume,lcg,tcg,vcg,inertia",
            [(0,) * 6, *levels, (2, 800, 50, 0, 1, 0)],
        )

    def hull(self, trims=(1, 0, -1, -2), heels=HEELS, flooding=60, deck_edge=50):
        rows = [(trim, draught) for trim in trims for draught in np.arange(8.5, 12.01, 0.25)]
        mct = SEA * BREADTH * LENGTH**2 / 1200
        upright = [
            (
                t,
                d,
                displacement(d),
                d / 2,
                km(d),
                50 + LENGTH * t / 12 / d,
                50,
                displacement(0.01),
                mct,
            )
            for t, d in rows
        ]
        self.table("hydrostatics.csv", "trim,draught,displacement,kb,km,lcb,lcf,tpc,mct", upright)
        levers = [(t, d, *(kn(d, heel) for heel in heels)) for t, d in rows]
        self.table("kn.csv", "trim,draught," + ",".join(map(str, heels)), levers)
        for name, angle in (("flooding.csv", flooding), ("deck-edge.csv", deck_edge)):
            self.table(name, "trim,draught,angle", [(*row, angle) for row in rows])
