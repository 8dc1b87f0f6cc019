"""A GHS part's permeability counts for its volume, and not for its moments."""

import pytest

from manualgen.assembly.read import read_ship
from tests.readers.meshes import ghs, ghs_part, ghs_shape
from tests.readers.test_ghs import HERE, WING

MESH = (
    'mesh = { file = "space.gf", unit = "m", conventions = { x_origin = "aft_perpendicular" } }\n'
)


def with_tank(barge, *permeabilities, more=""):
    """The ship with a tank 6 m broad, of 360 m³ to each component, and its mirror image."""
    components = [("t", 1, share, f"{-30 * k},0,0") for k, share in enumerate(permeabilities)]
    shape = ghs_shape("t", [(-40, WING), (-10, WING)])
    (barge.folder / "space.gf").write_text(ghs(shape, ghs_part("T", 4, *components)))
    entry = '\n[[tanks]]\nid = "{}"\ncontents = "fuel"\ndensity = 0.9\n{}'
    with (barge.folder / "ship.toml").open("a") as file:
        file.write(entry.format("GS", MESH + more) + entry.format("GP", 'mirror_of = "GS"\n'))
    ship = read_ship(barge.folder)
    return ship, "\n".join(str(each) for each in ship.sources.warnings if "permeab" in str(each))


@pytest.mark.parametrize(
    ("permeabilities", "more", "capacity", "said"),
    [
        ((0.985,), "", 354.6, ""),
        ((0.985,), "structure_percent = 1.5\n", 354.6, ""),
        ((0.985,), "structure_percent = 0.0\n", 360, "in place of"),
        ((1,), "structure_percent = 2.0\n", 352.8, ""),
        ((0.85,), "", 306, "much for structure"),
        ((1.02,), "", 360, "taken as 1"),
        ((0.99, 0.95), "", 698.4, "their mean"),
    ],
)
def test_a_tank_loses_volume_once_and_keeps_its_free_surface(
    barge, permeabilities, more, capacity, said
):
    ship, warnings = with_tank(barge, *permeabilities, more=more)
    for tank in (ship.tanks["GS"], ship.tanks["GP"]):
        assert tank.capacity == pytest.approx(capacity)
        assert tank.table["inertia"].max() == pytest.approx(len(permeabilities) * 30 * 6**3 / 12)
    assert said in warnings
    assert bool(said) == bool(warnings)


def test_a_hold_loses_volume_and_keeps_its_heeling_moment(barge):
    whole = barge.compute().holds[0].filled_trimmed
    section = [(0, 1.5), (10, 1.5), (10, 12)]
    shape = ghs_shape("h", [(-40, section), (-10, section)])
    (barge.folder / "space.gf").write_text(ghs(shape, ghs_part("H", 4, ("h", 0, 0.98, HERE))))
    text = (barge.folder / "ship.toml").read_text()
    barge.edit(
        "ship.toml", text[text.index("sections = [") : text.index("[[holds.hatches]]")], MESH
    )
    net = barge.compute().holds[0].filled_trimmed
    assert (net.volume, net.moment) == pytest.approx((0.98 * whole.volume, whole.moment))
