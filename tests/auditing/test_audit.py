"""The box's tables are closed forms, so each finding is a fault that a test has put there."""

import json
import math

import pytest
from typer.testing import CliRunner

from manualgen.assembly.read import read_ship
from manualgen.auditing.audit import audit
from manualgen.cli import app
from manualgen.cli.audit import text
from manualgen.errors import InputError
from tests.booklet.printed import Printed
from tests.readers.sheets import styled_xlsx
from tests.ships import EXAMPLES, HOLD_MOMENT, SOFIA, displacement, km, kn, needs_shared

OUTLINE = "half_outline = [[0, 1], [5, 1], [5, 17], [0, 17]]"
HATCH = """
[[holds.hatches]]
aft = 20.0
forward = 80.0
breadth = 10.0
coaming_top = 17.0
side_girder_depth = 0.6
end_beam_depth = 0.6
"""


@pytest.fixture
def shaped(box):
    """The box with her geometry.

    Her deck edge and her opening are both reached while she is wall-sided.
    """
    box.hull(trims=[0])
    box.table("offsets.csv", "x,z,half_breadth", [(x, z, 10) for x in (0, 100) for z in (0, 26)])
    box.edit(
        "ship.toml",
        "[hull.tables]",
        '[hull]\noffsets = "offsets.csv"\ndeck_edge = [[50, 10, 15]]\n[hull.tables]',
    )
    box.edit(
        "ship.toml",
        "height = 16.0",
        f"sections = [{{ x = 20, {OUTLINE} }}, {{ x = 80, {OUTLINE} }}]",
    )
    tank = "box = { aft = 30, forward = 70, starboard = -5, port = 5, top = 2 }"
    box.edit("ship.toml", 'table = "tank.csv"', f'table = "tank.csv"\n{tank}')
    box.append('[[openings]]\nname = "Vent"\nx = 50\ny = 10\nz = 16\n')
    for name, z in (("flooding.csv", 16), ("deck-edge.csv", 15)):
        box.table(
            name,
            "draught,angle",
            [(d, math.degrees(math.atan((z - d) / 10))) for d in (9, 10, 11, 12)],
        )
    return box


def audited(ship):
    return audit(read_ship(ship.folder))


def change(ship, name, row, column, by):
    """Apply `by` to a column of a table: in one row, or in all if `row` is None."""
    lines = [line.split(",") for line in (ship.folder / name).read_text().splitlines()]
    index = lines[0].index(column)
    changed_lines = lines[1:] if row is None else [lines[1 + row]]
    for line in changed_lines:
        line[index] = f"{by(float(line[index])):.10g}"
    (ship.folder / name).write_text("\n".join(map(",".join, lines)))


def omitted(report):
    return {(one.table, one.code) for one in report.not_compared}


def test_true_tables_raise_nothing(shaped):
    report = audited(shaped)
    assert report.findings == ()
    assert {one.table: one.geometry for one in report.compared} == {
        "hydrostatics": 15 * 7,
        "cross_curves": 15 * 9,
        "limit_angles": 2 * 4,
        "tanks": 1 + 3 * 5 + 4,
        "holds": 11 * 4 + 3,
    }
    assert omitted(report) == {("holds", "no_hatch")}


def test_tables_without_geometry_say_what_was_not_compared(box):
    report = audited(box)
    assert report.findings == ()
    assert {code for _, code in omitted(report)} == {"no_shape"}
    assert "no findings in what could be compared" in text(report)
    assert audit(read_ship(EXAMPLES / "coaster")).findings == ()


@pytest.mark.parametrize(
    ("name", "row", "column", "shift", "quantity", "expected", "unsafe"),
    [
        ("hydrostatics.csv", 6, "km", 0.06, "km", km(10), True),
        ("hydrostatics.csv", 6, "kb", -0.06, "kb", 5, None),
        ("hydrostatics.csv", 6, "lcf", 0.6, "lcf", 50, None),
        (
            "hydrostatics.csv",
            6,
            "displacement",
            0.021 * displacement(10),
            "displacement",
            displacement(10),
            None,
        ),
        ("kn.csv", 6, "30", 0.06, "kn", kn(10, 30), True),
        ("kn.csv", 6, "30", -0.06, "kn", kn(10, 30), False),
        ("flooding.csv", 1, "angle", 2.1, "flooding", math.degrees(math.atan(0.6)), True),
        ("deck-edge.csv", 1, "angle", -2.1, "deck_edge", math.degrees(math.atan(0.5)), False),
        ("tank.csv", 2, "inertia", -100, "inertia", 40 * 10**3 / 12, True),
        ("tank.csv", 2, "vcg", 0.03, "vcg", 0.5, False),
        ("hold.csv", 4, "moment", -0.06 * HOLD_MOMENT, "moment", HOLD_MOMENT, True),
        ("hold.csv", 4, "vcg", -0.06, "vcg", 4.5, True),
    ],
)
def test_one_wrong_figure_is_found_with_its_side(
    shaped, name, row, column, shift, quantity, expected, unsafe
):
    change(shaped, name, row, column, lambda value: value + shift)
    findings = audited(shaped).findings
    if column == "displacement":
        findings = [finding for finding in findings if finding.table == "hydrostatics"]
    (finding,) = findings
    assert (finding.quantity, finding.unsafe, finding.against) == (quantity, unsafe, "geometry")
    assert (finding.given, finding.expected) == pytest.approx(
        (expected + shift, expected), rel=1e-3
    )


def test_figures_within_tolerance_pass(shaped):
    change(shaped, "hydrostatics.csv", 6, "km", lambda value: value + 0.045)
    change(shaped, "kn.csv", 6, "30", lambda value: value + 0.045)
    change(shaped, "hold.csv", None, "moment", lambda value: value * 0.955)
    assert audited(shaped).findings == ()


def test_structure_is_taken_off_a_tank(shaped):
    shaped.edit("ship.toml", 'table = "tank.csv"', 'table = "tank.csv"\nstructure_percent = 4')
    assert [one.expected for one in audited(shaped).findings] == pytest.approx([192, 384, 576, 768])


def test_rows_beyond_the_hull_are_not_compared(shaped):
    shaped.table(
        "kn.csv",
        "displacement,20,30,40",
        [(displacement(d), *(kn(d, a) for a in (20, 30, 40))) for d in (9, 12, 30)],
    )
    report = audited(shaped)
    assert report.findings == ()
    assert ("cross_curves", "beyond_shape") in omitted(report)


def test_with_a_hatch_the_filled_moment_is_compared(shaped):
    shaped.edit("ship.toml", "[[tanks]]", f"{HATCH}\n[[tanks]]")
    (finding,) = audited(shaped).findings
    void = 10 * 0.15
    wedge = math.sqrt(2 * void / math.tan(math.radians(15)))
    assert (finding.state, finding.quantity, finding.given) == ("filled_trimmed", "moment", 400)
    assert finding.expected == pytest.approx(60 * void * (5 - wedge / 3), rel=1e-3)


def test_a_shape_that_may_lack_its_trunk_is_not_judged_near_the_top(shaped):
    shaped.edit("ship.toml", "volume = 9600.0", "volume = 9900.0")
    with (shaped.folder / "hold.csv").open("a") as file:
        file.write(f"15,9000,50,8.5,{HOLD_MOMENT}\n")
    assert audited(shaped).findings == ()


@pytest.mark.parametrize(
    ("name", "row", "column", "by", "quantity", "expected"),
    [
        ("hydrostatics.csv", 6, "displacement", 100, "displacement", displacement(10)),
        ("hydrostatics.csv", 0, "displacement", -100, "displacement", displacement(8.5)),
        ("hydrostatics.csv", 14, "displacement", 100, "displacement", displacement(12)),
        ("hydrostatics.csv", 6, "tpc", 3, "tpc", displacement(0.01)),
        ("hydrostatics.csv", 6, "kb", 0.1, "kb", 5),
        ("kn.csv", 6, "5", 0.05, "kn", kn(10, 5)),
        ("hold.csv", 4, "vcg", -0.3, "vcg", 4.5),
        ("hold.csv", 10, "vcg", -0.3, "vcg", 7.5),
        ("hold.csv", 6, "volume", 400, "volume", 5400),
    ],
)
def test_a_table_convicts_itself(box, name, row, column, by, quantity, expected):
    box.hull(trims=[0])
    change(box, name, row, column, lambda value: value + by)
    (finding,) = audited(box).findings
    assert (finding.quantity, finding.against) == (quantity, "tables")
    assert finding.expected == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize(
    ("factor", "declared", "code", "unsafe"),
    [
        (1 / 1.12, "true", "factor_left_out", True),
        (1.12, "true", "factor_twice", False),
        (1, "false", "factor_twice", False),
    ],
)
def test_the_factor_is_one_diagnosis(shaped, factor, declared, code, unsafe):
    change(shaped, "hold.csv", None, "moment", lambda value: value * factor)
    change(shaped, "hold.csv", 5, "moment", lambda value: value * 2)
    shaped.edit("ship.toml", "vertical_shift = true", f"vertical_shift = {declared}")
    report = audited(shaped)
    assert [(one.ids, one.code) for one in report.diagnoses] == [(("1",), code)]
    assert {(g.count, g.worst.cause, g.worst.unsafe) for g in report.groups} == {
        (10, code, unsafe),
        (1, None, False),
    }
    assert text(report).count("factor 1.12") == 1


def test_another_factor_is_not_taken_for_it(shaped):
    change(shaped, "hold.csv", None, "moment", lambda value: value * 0.84)
    report = audited(shaped)
    assert (len(report.findings), report.diagnoses) == (11, ())


def permissible(draught, kg):
    """Set by a heel of 12°."""
    return displacement(draught) * (kn(draught, 12) - kg * math.sin(math.radians(12))) / 0.94


def with_moments(box, *lines, options=""):
    (box.folder / "moments.csv").write_text("\n".join(",".join(map(str, line)) for line in lines))
    box.append(f'[audit]\npermissible_moments = {{ file = "moments.csv"{options} }}\n')
    return audited(box)


def test_permissible_moments_are_recomputed(box):
    mass = displacement(10)
    report = with_moments(
        box,
        ("trim", "displacement", "kg", "moment"),
        (0, mass, 6, permissible(10, 6)),
        (0, mass, 6.5, 1.1 * permissible(10, 6.5)),
        (0, mass, 7, "-"),
        (0, mass, 8.1, 500),  # GM is 0.23 m
        (0, mass, 8.5, ""),
        (0, 2 * mass, 6, 1),
        (-5, mass, 6, 1),
    )
    assert [(one.kg, one.draught, one.unsafe) for one in report.findings] == [
        (6.5, 10, True),
        (7, 10, False),
        (8.1, 10, True),
    ]
    assert [one.expected for one in report.findings[:2]] == pytest.approx(
        [permissible(10, 6.5), permissible(10, 7)], rel=1e-3
    )
    assert report.findings[2].expected is None
    assert ("permissible_moments", "beyond_tables") in omitted(report)
    assert "given no grain" in text(report)


@pytest.mark.parametrize(
    ("factor", "codes"),
    [(1, []), (1.12, ["permissible_multiplied"]), (1 / 1.12, ["permissible_divided"])],
)
def test_a_grid_of_permissible_moments_by_draught(box, factor, codes):
    rows = [(d, *(factor * permissible(d, kg) for kg in (6, 6.5, 7)), "–") for d in (9, 10, 11)]
    report = with_moments(box, ("draught", "KG 6.0", "KG 6.5", "KG 7.0", "KG 9.0"), *rows)
    assert [one.code for one in report.diagnoses] == codes
    assert [group.count for group in report.groups] == [9] * len(codes)
    assert report.compared[-1].tables == 12


def test_the_kgs_of_a_grid_take_the_declared_unit(box):
    rows = [(displacement(d), permissible(d, 20 * 0.3048)) for d in (9, 10)]
    report = with_moments(
        box, ("displacement [t]", "20 [t m]"), *rows, options=', units = { kg = "ft" }'
    )
    assert (report.findings, report.compared[-1].tables) == ((), 2)


@pytest.mark.parametrize(
    ("lines", "words"),
    [
        ([("displacement", "kg", "moment [LT ft]"), (20500, 6, 1200)], "feet or long tons"),
        ([("displacement", "kg", "moment"), (20500, 6, "12O0")], "line 2.*not a number"),
        ([("displacement", "kg", "moment"), (20500, 6, -5)], "line 2.*negative"),
        ([("displacement", "moment"), (20500, 6)], "no KG is found"),
    ],
)
def test_a_bad_table_of_moments_is_refused(box, lines, words):
    with pytest.raises(InputError, match=f"moments.csv.*{words}"):
        with_moments(box, *lines)


@pytest.mark.parametrize(
    "headings", [("displacement", "kg", "moment"), ("displacement", "KG 6.0", "KG 6.5")]
)
def test_a_moment_that_is_struck_out_is_refused(box, headings):
    """It must pass neither for the figure that it was nor for a cell that allows no grain."""
    rows = [headings]
    for draught in (9, 10, 11):
        second = 6.5 if "kg" in headings else permissible(draught, 6)
        rows.append((displacement(draught), second, permissible(draught, 6.5)))

    def strike(sheet, style):
        sheet.write("C3", rows[2][2], style(font_strikeout=True))

    (box.folder / "moments.xlsx").write_bytes(styled_xlsx(rows, {"Moments": strike}))
    box.append('[audit]\npermissible_moments = "moments.xlsx"\n')
    with pytest.raises(InputError, match=r"moments.xlsx.*C3.*is struck out"):
        audited(box)


def test_the_command_and_its_report(shaped, tmp_path):
    def run(*more):
        return CliRunner().invoke(
            app, ["audit", str(shaped.folder), *map(str, more)], catch_exceptions=False
        )

    assert run().exit_code == 0
    change(shaped, "hold.csv", None, "moment", lambda value: value / 1.12)
    outcome = run("--json", "--pdf", tmp_path / "audit.pdf")
    first = json.loads(outcome.stdout)["findings"][0]
    assert outcome.exit_code == 1
    keys = ("table", "id", "sounding", "quantity", "unsafe")
    assert [first[key] for key in keys] == ["holds", "1", 3, "moment", True]
    printed = Printed(tmp_path / "audit.pdf").text
    for words in (
        "On the unsafe side: 11",
        "lack the factor 1.12",
        f"{HOLD_MOMENT:.1f}",
        "Not compared",
    ):
        assert words in printed
    shaped.append('[audit]\npermissible_moments = "missing.csv"\n')
    assert run().exit_code == 2


@needs_shared
def test_sofia_has_one_wrong_row_in_her_holds():
    report = audit(read_ship(SOFIA / "audit.toml"))
    in_holds = [finding for finding in report.findings if finding.table == "holds"]
    assert [(finding.id, finding.sounding, finding.quantity) for finding in in_holds] == [
        ("H206", 10, "vcg"),
        ("H206", 10, "moment"),
    ]
    assert in_holds[1].expected == pytest.approx(345, abs=1)


@needs_shared
def test_the_tables_of_a_real_booklet_agree_with_themselves():
    assert audit(read_ship(SOFIA / "ship.toml")).findings == ()
