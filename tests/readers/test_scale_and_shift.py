"""`scale` and `shift` on a mesh's file entry."""

import pytest

from manualgen.schemas.conventions import Conventions
from tests.readers.meshes import BOX, ghs, ghs_part, ghs_shape, measures, obj_prism, read

SECTION = [(-10, 0), (10, 0), (10, 12), (-10, 12)]


def model(scale, aft, keel):
    """The box of `BOX`, that many times smaller, with her stern and keel where they are given."""
    outline = [(y / scale, z / scale + keel) for y, z in SECTION]
    return obj_prism(outline, aft, aft + 100 / scale)


def test_scale_comes_first_and_shift_last_in_the_manuals_axes():
    # With x aft from midships, the model's -1 to 3 become 75 to -25 m at full size.
    triangles, warnings = read(
        model(25, aft=-1, keel=-0.2),
        ships_conventions=Conventions(x_origin="midships", x_positive="aft"),
        scale=25.0,
        shift=[25.0, 0.0, 5.0],
    )
    assert measures(triangles) == pytest.approx(BOX, abs=1e-6)
    assert not warnings


def test_the_unit_is_found_with_scale_and_shift_applied():
    triangles, warnings = read(model(0.025, aft=1000, keel=0), scale=25.0, shift=[-25.0, 0.0, 0.0])
    assert measures(triangles) == pytest.approx(BOX, abs=1e-6)
    assert "read in millimetres" in warnings


def test_a_half_is_mirrored_after_the_shift():
    half = obj_prism([(3, 0), (13, 0), (13, 12), (3, 12)], 0, 100)
    triangles, _ = read(half, shift=[0.0, -3.0, 0.0])
    assert measures(triangles) == pytest.approx(BOX, abs=1e-6)


def test_a_ghs_file_is_scaled_and_shifted_too():
    half = [(0, -0.2), (1, -0.2), (1, 1), (0, 1)]
    data = ghs(ghs_shape("A", [(-10, half), (0, half)]), ghs_part("HULL", 1, ("A", 0, 1, "0,0,0")))
    triangles, _ = read(data, scale=10.0, shift=[0.0, 0.0, 2.0])
    assert measures(triangles) == pytest.approx(BOX, abs=1e-6)


def test_offsets_refuse_what_they_would_ignore(barge):
    barge.edit("ship.toml", '"offsets.csv"', '{ file = "offsets.csv", scale = 2.0 }')
    assert "apply to a mesh, and not to offsets" in barge.refusal()
