"""The origin that a GHS file names, `scale` and `shift`, and components that overlap."""

import pytest

from manualgen.schemas.conventions import Conventions
from tests.readers.meshes import ghs, ghs_part, ghs_shape, measures, read, refusal
from tests.readers.test_ghs import FROM_AP, HERE, WING, hull, tank

FROM_FP = Conventions(x_origin="forward_perpendicular")


def wing_tank(header, bow=-100, scale=1.0, with_hull=False):
    """It has 360 m³ at x = 25 m, y = −5 m and z = 1 m, if the bow is at the file's x = `bow`."""
    records = [ghs_shape("t", [(bow + 60, WING), (bow + 90, WING)], scale)]
    records.append(ghs_part("T", 4, ("t", 1, 1, HERE)))
    if with_hull:
        records.append(hull(ends=(bow, bow + 100), scale=scale))
    return ghs(*records).replace("P:M", f"P:M\n{header}")


def centre(data, **options):
    triangles, warnings = read(data, is_hull=False, **options)
    return pytest.approx(measures(triangles)[1:], abs=1e-4), warnings


@pytest.mark.parametrize(
    ("header", "bow"),
    [
        ("OL:A.P.", -100),
        ("OL:Frame 0 (aft perpendicular)\nOT:Centerplane\nOV:Baseline", -100),
        ("ol: Amidships", -50),
        ("OL:Forward Perp.\nOT:CL\nOV:Moulded base line", 0),
    ],
)
def test_a_named_perpendicular_is_heeded_without_a_warning(header, bow):
    assert centre(wing_tank(header, bow), unit="m") == ((25, -5, 1), "")


@pytest.mark.parametrize(
    ("header", "bow", "z"),
    [
        ("OL:Stem head, 2 m fwd of FP", 2, 1),
        ("OL:10 ft aft of the A.P.", -103.048, 1),
        ("OL:AP\nOV:500 mm above base line", -100, 1.5),
    ],
)
def test_a_named_distance_is_heeded_and_quoted(header, bow, z):
    position, warnings = centre(wing_tank(header, bow), unit="m")
    assert position == (25, -5, z)
    assert header.splitlines()[-1] in warnings


@pytest.mark.parametrize("words", ["Frame 0", "2 fwd of FP", "FP, 2 m fwd", "2,000 m fwd of FP"])
def test_other_words_are_quoted_until_a_shift_is_given(words):
    data = wing_tank(f"OL:{words}", bow=2, with_hull=True)
    position, warnings = centre(data, unit="m", conventions=FROM_FP)
    assert position == (23, -5, 1)
    assert f'line 4: the file names its origin as "OL:{words}"' in warnings
    assert centre(data, unit="m", conventions=FROM_FP, shift=[2.0, 0.0, 0.0]) == ((25, -5, 1), "")
    assert words in refusal(wing_tank(f"OL:{words}", bow=-50), is_hull=False)


def test_a_shift_takes_the_place_of_a_named_distance():
    data = wing_tank("OL:2 m fwd of FP", bow=2)
    assert centre(data, unit="m", shift=[2.0, 0.0, 0.0]) == ((25, -5, 1), "")


def test_a_declared_origin_or_the_hull_overrules_the_header_with_a_warning():
    data = wing_tank("OL:Midships", with_hull=True)
    for options in ({}, {"unit": "m", "conventions": FROM_AP}):
        position, warnings = centre(data, **options)
        assert position == (25, -5, 1)
        assert '"OL:Midships", but x was measured from the aft perpendicular' in warnings


def test_scale_and_shift_count_when_the_unit_and_origin_are_found():
    data = wing_tank("", bow=-130, scale=0.02, with_hull=True)
    assert centre(data, scale=50.0, shift=[-30.0, 0.5, 0.25])[0] == (25, -4.5, 1.25)


def test_components_that_overlap_count_once():
    triangles, warnings = read(**tank(("t", 1, 1, HERE), ("t", 1, 1, "5,0,0")))
    assert measures(triangles)[0] == pytest.approx(420)
    assert "41.67% less than their sum" in warnings


@pytest.mark.parametrize("code", ["0", "2"])
def test_a_last_point_may_have_a_surface_code_and_no_thicknesses_after_it(code):
    given = tank(("t", 1, 1, HERE))
    given["data"] = given["data"].replace("2,2\n0,0,0\n", f"2,2,{code}\n")
    assert measures(read(**given)[0])[0] == pytest.approx(360)
