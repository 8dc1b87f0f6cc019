"""GHS geometry files. Their x is positive aft, and their y to starboard."""

import gzip

import numpy as np
import pytest

from manualgen.geometry.solid import Solid
from manualgen.schemas.conventions import Conventions
from tests.readers.meshes import (
    BOX,
    area,
    ghs,
    ghs_part,
    ghs_shape,
    measures,
    particulars,
    read,
    refusal,
)
from tests.ships import SHARED, needs_shared

FEET = 1 / 0.3048
HERE = "0,0,0"
HALF = [(0, 0), (10, 0), (10, 12), (0, 12)]
WHOLE = [(-10, 0), (10, 0), (10, 12), (-10, 12)]
WING = [(2, 0), (8, 0), (8, 2), (2, 2)]
FROM_AP = Conventions(x_origin="aft_perpendicular")


def hull(points=HALF, side=0, ends=(-100, 0), scale=FEET):
    return ghs_shape("s", [(x, points) for x in ends], scale) + ghs_part(
        "HULL", 1, ("s", side, 1, HERE)
    )


def tank(*components, sections=((-40, WING), (-10, WING)), more=""):
    """In metres, and read as declared."""
    data = ghs(ghs_shape("t", sections), more, ghs_part("T", 4, *components))
    return {"data": data, "is_hull": False, "unit": "m", "conventions": FROM_AP}


FORMS = {
    "half": hull(),
    "half to the deck edge": hull(HALF[:3]),
    "half from the bilge": hull(HALF[1:3]),
    "half, closed": hull([*HALF, HALF[0]]),
    "half, closed from the deck edge": hull([*HALF[2:], *HALF[:3]]),
    "half from the deck down": hull(HALF[::-1]),
    "half to port": hull([(-y, z) for y, z in HALF]),
    "half that is not marked as one": hull(side=1),
    "whole": hull(WHOLE, 1),
    "whole, closed, clockwise": hull([*WHOLE, WHOLE[0]][::-1], 1),
    "from aft": hull(ends=(0, -50, -100)),
    "two components": ghs_shape("s", [(-50, HALF), (0, HALF)], FEET)
    + ghs_part("HULL", 1, ("s", 0, 1, HERE), ("s", 0, 1, f"{-50 * FEET:.10g},0,0")),
    "unlike sections": ghs_shape(
        "s",
        [(-100, WHOLE), (-60, [(10, 5), *WHOLE[2:], WHOLE[0], (1, 0), WHOLE[1]]), (0, WHOLE[::-1])],
        FEET,
    )
    + ghs_part("HULL", 1, ("s", 1, 1, HERE)),
    "codes, blanks and no fluid": hull()
    .replace(",0\n", " , 0 ,0,0.,DK\n\n", 2)
    .replace("SEA WATER", ""),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_of_hull_is_the_box(form):
    triangles, _ = read(ghs(FORMS[form]))
    assert (*measures(triangles), area(triangles)) == pytest.approx((*BOX, 6880), abs=1e-4)


def test_encoding_packing_and_the_ships_conventions_change_nothing():
    data = gzip.compress(ghs(hull()).replace("\n", "\r\n").encode("utf-16"))
    theirs = Conventions(x_origin="midships", y_positive="starboard")
    assert measures(read(data, ships_conventions=theirs)[0]) == pytest.approx(BOX, abs=1e-4)


@pytest.mark.parametrize(("scale", "unit"), [(FEET, "feet"), (1, "metres")])
@pytest.mark.parametrize(
    ("bow", "origin"), [(-100, "the aft"), (-50, "midships"), (0, "the forward")]
)
def test_the_hull_decides_the_unit_and_the_origin_for_its_tanks_too(scale, unit, bow, origin):
    wing = ghs_shape("t", [(bow + 60, WING), (bow + 90, WING)], scale) + ghs_part(
        "DB1.S", 4, ("t", 1, 1, HERE)
    )
    data = ghs(hull(ends=(bow, bow + 100), scale=scale), wing)
    for is_hull, expected in ((True, BOX), (False, (360, 25, -5, 1))):
        triangles, warnings = read(data, is_hull)
        assert measures(triangles) == pytest.approx(expected, abs=1e-4)
        assert f"read in {unit} with x from {origin}" in warnings


def test_what_is_declared_is_not_overridden():
    assert read(ghs(hull()), unit="ft", conventions=FROM_AP)[1] == ""
    assert "does not fit a ship of 100 × 20 × 12 m in metres" in refusal(ghs(hull()), unit="m")
    assert "aft from midships." in refusal(
        ghs(hull()), conventions=Conventions(x_origin="midships")
    )


def test_a_tank_without_a_hull_needs_its_unit_and_origin_where_several_fit():
    message = refusal(tank(("t", 1, 1, HERE))["data"], is_hull=False)
    assert "`unit`" in message
    assert "x_origin" in message


@pytest.mark.parametrize(
    ("side", "shift", "expected"),
    [
        (1, HERE, (360, 25, -5, 1)),
        (-1, HERE, (360, 25, 5, 1)),
        (1, "-5,1,2", (360, 30, -6, 3)),
        (-1, "0,-1,0", (360, 25, 6, 1)),
        (0, "0,1,0", (960, 25, -1, 1)),
    ],
)
def test_sides_and_shifts(side, shift, expected):
    triangles, warnings = read(**tank(("t", side, 1, shift)))
    assert (measures(triangles), warnings) == (pytest.approx(expected), "")


def test_a_closed_section_off_the_centre_line_is_mirrored_as_a_pair():
    triangles, _ = read(
        **tank(("t", 0, 1, HERE), sections=[(x, [*WING, WING[0]]) for x in (-40, -10)])
    )
    assert (*measures(triangles), area(triangles)) == pytest.approx((720, 25, 0, 1, 1008))


def test_a_deduction_leaves_a_true_boundary():
    notch = ghs_shape("n", [(x, [(2, 1), (4, 1), (4, 2), (2, 2)]) for x in (-20, -10)])
    triangles, _ = read(**tank(("t", 1, 1, HERE), ("n", 1, -1, HERE), more=notch))
    centre = (360 * np.array([25, -5, 1]) - 20 * np.array([15, -3, 1.5])) / 340
    assert (*measures(triangles), area(triangles)) == pytest.approx((340, *centre, 504))


@pytest.mark.parametrize("gap", [0, 0.01])
def test_two_sections_at_one_place_make_a_step(gap):
    ell = [(2, 0), (8, 0), (8, 5), (6, 5), (6, 2), (2, 2)]
    sections = [(-40, WING), (-20 - gap / 2, WING), (-20 + gap / 2, ell), (-10, ell)]
    triangles, _ = read(**tank(("t", 1, 1, HERE), sections=sections))
    assert (measures(triangles)[0], area(triangles)) == pytest.approx((420, 504 + 60 + 12))


def test_sections_are_joined_by_straight_lines_and_coarse_ones_are_named():
    triangles, warnings = read(**tank(("t", 1, 1, HERE), sections=[(-40, [(5, 1)]), (-10, WING)]))
    assert measures(triangles) == pytest.approx((120, 17.5, -5, 1))
    assert "-33.3% in volume from the trapezoidal rule" in warnings


def test_a_hopper_may_run_out_into_a_square_corner():
    hopper = [(0, 0), (6, 0), (10, 4), (10, 12), (0, 12)]
    triangles, _ = read(**tank(("t", 0, 1, HERE), sections=[(-40, HALF), (-10, hopper)]))
    assert measures(triangles)[0] == pytest.approx(7200 - 2 * 8 * 30 / 3)


def test_a_wigley_hull_with_unlike_sections_has_her_volume():
    sections = []
    for k, x in enumerate(np.linspace(-1, 1, 41)):
        heights = np.linspace(0, 1, 25 + 7 * (k % 3))
        sections.append(
            (50 * x, [(10 * (1 - x * x) * (1 - (1 - h) ** 2), 12 * h) for h in heights])
        )
    triangles, _ = read(ghs(ghs_shape("s", sections, FEET), ghs_part("HULL", 1, ("s", 0, 1, HERE))))
    assert measures(triangles) == pytest.approx((24000 * 4 / 9, 50, 0, 7.5), rel=0.002, abs=1e-6)


def test_what_a_solid_cannot_hold_is_said():
    data = ghs(hull(), ghs_part("RUDDER", 1, ("s", 0, 1, HERE)))
    data = data.replace("0,0,0\n", "0.05,0.05,0\nPROP,1\n1,2,3\n", 1).replace(
        "\n0,0\n", "\n0,0,0,2.5\n", 1
    )
    assert all(
        word in read(data)[1]
        for word in ("RUDDER", "shell's thickness", "table of properties", "arcs")
    )


def test_a_hair_over_the_centre_line_is_mended_by_name():
    triangles, warnings = read(ghs(hull([(-0.002, 0), *HALF[1:]])))
    assert measures(triangles) == pytest.approx(BOX, abs=1e-4)
    assert (
        "line 8: the section at x = -328.084 is to be mirrored, but has a negative half-breadth"
        in warnings
    )


PLAIN = ghs(hull(scale=1))


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (
            PLAIN.replace("10,0\n10,12", "10,12\n10,0", 1),
            "line 8: the section at x = -100 crosses itself",
        ),
        (
            PLAIN.replace("10,0", "-3,0", 1),
            "line 8: the section at x = -100 is to be mirrored, but has a negative",
        ),
        (
            PLAIN.replace("10,12", "10,nan", 1),
            'line 11: "10,nan" stands where a point y,z of the section at x = -100',
        ),
        (PLAIN.replace("10,12", "10,0,12,0", 1), "line 11: the point y,z is followed by 12"),
        (PLAIN.replace("-100,4", "-100,3"), 'line 18: "s" ends here'),
        (
            PLAIN.replace("\n0,4\n", "\n0,5\n"),
            "line 18: the last section counts this line as a point",
        ),
        (PLAIN.replace("-100,4", "-100,4000"), "line 8: the number of points of section 1 is 4000"),
        (
            ghs(hull(ends=(-100, -40, -60, 0), scale=1)),
            "line 18: the section at x = -60 of the shape",
        ),
        (PLAIN.replace("0,0,0\ns\n", "0,0,0\nq\n"), 'line 24: no shape "q"'),
        (PLAIN.replace("HULL0\n0\n1", "HULL0\n0\n0.5"), "an effectiveness of 0.5"),
        (PLAIN.replace("HULL0\n0\n1", "HULL0\n0\n-1"), "encloses no volume"),
        (PLAIN.replace("****\n", ""), "cut short"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_a_malformed_file_is_refused_with_the_line(data, message):
    assert message in refusal(data)


def test_components_that_make_no_one_solid_are_refused():
    assert "no other holds" in refusal(**tank(("t", 0, 1, HERE), ("t", 1, -1, "15,0,0")))
    assert "puts it to starboard" in refusal(**tank(("t", -1, 1, "0,9,0")))


def test_a_part_is_chosen_by_name():
    parts = (ghs_part(name, 4, ("t", side, 1, HERE)) for name, side in (("DB.P", -1), ("DB.S", 1)))
    data = ghs(hull(), ghs_shape("t", [(-40, WING), (-10, WING)], FEET), *parts)
    assert measures(read(data, is_hull=False, part="db.p")[0]) == pytest.approx((360, 25, 5, 1))
    assert 'one of "DB.P", "DB.S"' in refusal(data, is_hull=False)
    assert 'no part "DB.C"' in refusal(data, is_hull=False, part="DB.C")


def test_a_ship_from_ghs_has_the_results_of_her_offsets_and_sections(barge):
    expected = barge.compute()
    section = [(0, 1.5), (10, 1.5), (10, 12)]
    hold = ghs_shape("h", [(-40, section), (-10, section)], FEET) + ghs_part(
        "HOLD", 4, ("h", 0, 1, HERE)
    )
    (barge.folder / "ship.gf").write_text(ghs(hull(), hold))
    barge.edit(
        "ship.toml", 'offsets = "offsets.csv"', 'mesh = "ship.gf"\ndeck_edge = [[50, 10, 12]]'
    )
    text = (barge.folder / "ship.toml").read_text()
    barge.edit(
        "ship.toml",
        text[text.index("sections = [") : text.index("[[holds.hatches]]")],
        'mesh = "ship.gf"\n',
    )
    found = barge.compute()
    assert [row.kn for row in found.cross_curves] == pytest.approx(
        [row.kn for row in expected.cross_curves]
    )
    ours, theirs = (results.holds[0].filled_trimmed for results in (found, expected))
    assert (ours.volume, ours.moment) == pytest.approx((theirs.volume, theirs.moment))


def sections_in(text):
    """In metres: x forward, and the area by the shoelace formula."""
    lines = text.splitlines()
    rows = iter(
        [float(word) for word in line.split(",")]
        for line in lines[lines.index("*") + 2 : lines.index("**")]
    )
    for _ in range(int(next(rows)[0])):
        x, count = next(rows)
        y, z = np.array([next(rows) for _ in range(int(count))]).T / FEET
        yield -x / FEET, (y @ np.roll(z, -1) - z @ np.roll(y, -1)) / 2


@needs_shared
def test_a_found_hull_with_whole_sections_is_read_in_feet():
    text = (SHARED / "inputs" / "hull_30fr.gf").read_text()
    ship = particulars(100, 20, 10)
    xs, areas = np.array(sorted(sections_in(text))).T
    triangles, warnings = read(text, ship=ship)
    volume = np.trapezoid(areas, xs)
    assert measures(triangles)[:3] == pytest.approx(
        (volume, np.trapezoid(areas * xs, xs) / volume, 0), rel=0.003, abs=1e-3
    )
    assert Solid(triangles).level_cuts(np.array([9.0])).across == pytest.approx(0, abs=1e-3)
    assert "read in feet" in warnings
    halved = refusal(text.replace("**\nHULL\n1\n", "**\nHULL\n0\n"), ship=ship)
    assert (
        "line 87: the section at x = -305.457 is to be mirrored, but has a negative half-breadth"
        in halved
    )


@needs_shared
def test_found_skegs_are_read_in_feet_though_the_header_says_metres():
    text = (SHARED / "inputs" / "skegs_only.GF").read_text()
    ship = particulars(75, 23.66, 5)
    xs, areas = np.array(sorted(sections_in(text))).T
    triangles, warnings = read(text, is_hull=False, ship=ship, conventions=FROM_AP)
    assert measures(triangles)[0] == pytest.approx(2 * np.trapezoid(areas, xs))
    assert "read in feet" in warnings
    assert "does not fit a ship of 75 × 23.66 × 5 m" in refusal(text, ship=ship)
