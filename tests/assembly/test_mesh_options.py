"""A space whose mesh lacks the hull's `scale` or `shift`."""

import pytest

from manualgen.assembly.read import read_ship
from tests.readers.meshes import text_stl
from tests.shapes import box_mesh

HULL = 'mesh = { file = "ship.stl", part = "hull", scale = 40.0 }\ndeck_edge = [[50, 10, 12]]'
TANK = """
[[tanks]]
id = "FO"
contents = "fuel"
density = 0.9
mesh = {{ file = "ship.stl", part = "tank"{} }}
"""


@pytest.mark.parametrize(("options", "warned"), [("", True), (", scale = 40.0", False)])
def test_a_tank_that_is_left_at_model_scale_gets_a_warning(barge, options, warned):
    model = text_stl(box_mesh() / 40) + text_stl(box_mesh(8, 4, 1) / 40, "tank")
    (barge.folder / "ship.stl").write_bytes(model)
    barge.edit("ship.toml", 'offsets = "offsets.csv"', HULL)
    barge.append(TANK.format(options))
    warnings = "\n".join(map(str, read_ship(barge.folder).sources.warnings))
    assert ("the hull's mesh has scale = 40, and this one has not" in warnings) == warned
