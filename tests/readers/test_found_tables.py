"""Tables as other people wrote them.

They are not ours to copy, so these tests skip where they are absent.
"""

import csv
import json
import re

import pytest

import manualgen
from manualgen.assembly.read import read_ship
from tests.ships import SHARED, SOFIA, ShipFolder, needs_shared

pytestmark = needs_shared
INPUTS = SHARED / "inputs"
COLUMNS = '{ displacement = "M, т", waterplane_area = "S, м2", mct = "D * R /(L*100), тм/см" }'


@pytest.fixture
def sofia(tmp_path):
    return ShipFolder(tmp_path / "sofia", SOFIA)


def test_sofias_own_workbook_gives_her_published_results(sofia):
    worksheets = {
        "hydrostatics": f'"HydrostaticCurves", columns = {COLUMNS}',
        "cross-curves": '"Pantokarens"',
        "flooding-angles": '"Angle"',
        "deck-edge-angles": '"DeckAngle"',
    }
    for name, worksheet in worksheets.items():
        option = f'{{ file = "originals/hull.xlsx", sheet = {worksheet} }}'
        sofia.edit("ship.toml", f'"{name}.csv"', option)
    condition = manualgen.check(sofia.folder, sofia.folder / "grain-arrival.toml")
    published_values = json.loads((SOFIA / "ship.expected.json").read_text())[0]["values"]
    for key, published in published_values.items():
        expected = True if published is True else pytest.approx(published[0], abs=published[1])
        assert getattr(condition, key) == expected


def test_a_sheet_of_her_holds_is_found_despite_its_trailing_space(sofia):
    sheet = '{ file = "originals/holds.xlsx", sheet = "Трюм 201 (H201)" }'
    sofia.edit("ship.toml", '"holds.csv"', sheet)
    table = read_ship(sofia.folder).holds["1"].tables.partly_filled
    assert table.at("sounding", 1.0)["moment"] == 771.53


def test_the_tank_with_typos_is_refused_where_its_volume_falls(box):
    box.edit("ship.toml", 'id = "DB"', 'id = "305"')
    box.edit("ship.toml", '"tank.csv"', f'"{(INPUTS / "tank-with-typos.csv").as_posix()}"')
    assert "line 8, column `volume`: the volume goes from 31 to 0.05" in box.refusal()


def test_hydrostatics_with_letters(box):
    lines = (INPUTS / "hydrostatics-with-letters.csv").read_text(encoding="utf-8").splitlines()
    (box.folder / "hydrostatics.csv").write_text("\n".join(lines), encoding="utf-8")
    assert 'x_origin = "midships"' in box.refusal()
    box.edit("ship.toml", "length_bp = 100.0\nbreadth = 20.0", "length_bp = 217.0\nbreadth = 32.2")
    option = '{ file = "hydrostatics.csv", conventions = { x_origin = "midships" } }'
    box.edit("ship.toml", '"hydrostatics.csv"', option)
    conflicts = [
        int(line)
        for line in re.findall(r"line (\d+), column `draught`: this row has", box.refusal())
    ]
    assert len(conflicts) == 16
    kept = [line for number, line in enumerate(lines, 1) if number not in conflicts]
    (box.folder / "hydrostatics.csv").write_text("\n".join(kept), encoding="utf-8")
    box.table("kn.csv", "draught,20,30,40", [(2, 9, 11, 12), (14, 4.5, 6.5, 8)])
    for name in ("flooding.csv", "deck-edge.csv"):
        box.table(name, "draught,angle", [(2, 60), (14, 40)])
    ship = read_ship(box.folder)
    sheet = ship.hull.hydrostatics.trim_table(0)
    last = next(csv.reader(lines[-1:]))
    assert len(sheet.values) == len(lines) - 1 - 23
    assert sheet.values[-1, 3:5] == pytest.approx([108.5 + float(last[5]), 108.5 - float(last[7])])
    assert "were dropped" in str(ship.sources.warnings[0])
