"""Each slip is put into the box's true tables, and the audit has to name it with its figure."""

import json
import math

import pytest

import manualgen
from manualgen.cli.audit import text
from manualgen.results.json import json_text
from tests.auditing import test_audit
from tests.auditing.test_audit import audited, change
from tests.booklet.printed import Printed
from tests.ships import HEELS, displacement, kn

shaped = test_audit.shaped


@pytest.fixture
def ship(shaped):
    """Her tank lies to port, 40 × 6 × 2 m, and has a row every 0.2 m."""
    shaped.edit("ship.toml", "starboard = -5, port = 5", "starboard = 2, port = 8")
    with_tank(shaped)
    return shaped


def with_tank(ship, datum=0.0):
    levels = [step / 5 for step in range(2, 10)]
    rows = [(z - datum, 240 * z, 50, 5, z / 2, 40 * 6**3 / 12) for z in levels]
    ship.table("tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)


def scale(ship, name, factor, *columns):
    for column in columns:
        change(ship, name, None, column, lambda value: value * factor)


def add(ship, name, shift, *columns):
    for column in columns:
        change(ship, name, None, column, lambda value: value + shift)


def causes(ship, table):
    (line,) = (line for line in audited(ship).summary if line.table == table)
    return [(cause.code, cause.value) for cause in line.causes]


@pytest.mark.parametrize(("name", "table"), [("tank.csv", "tanks"), ("hold.csv", "holds")])
@pytest.mark.parametrize("before", ["", "structure_percent = 8\n"])
def test_structure_is_named_with_the_per_cent_that_ends_the_findings(ship, name, table, before):
    scale(ship, name, 0.965, "volume")
    if table == "holds":
        ship.edit("ship.toml", "9600.0", str(9600 * 0.965))
    key = f'table = "{name}"\n'
    ship.edit("ship.toml", key, key + before)
    report = audited(ship)
    (line,) = report.summary
    (cause,) = line.causes
    assert (cause.code, cause.value, cause.findings) == ("structure", 3.5, line.findings)
    assert "structure, 3.5%" in text(report)
    assert "structure_percent" in text(report)
    ship.edit("ship.toml", key + before, f"{key}structure_percent = {cause.value}\n")
    assert audited(ship).findings == ()


@pytest.mark.parametrize(
    ("alter", "amount", "column", "cause"),
    [
        (scale, -1, "tcg", ("y_reversed", None)),
        (add, -3, "lcg", ("x_origin", 3)),
        (add, 0.4, "tcg", ("y_origin", -0.4)),
        (add, 0.1, "vcg", ("z_origin", -0.1)),
        (scale, 0.85, "volume", ("mass_for_volume", 0.85)),
        (scale, 0.85, "inertia", ("moment_for_inertia", 0.85)),
    ],
)
def test_slip_in_a_tanks_column(ship, alter, amount, column, cause):
    ship.edit("ship.toml", "density = 1.025", "density = 0.85")
    alter(ship, "tank.csv", amount, column)
    assert causes(ship, "tanks") == [cause]


@pytest.mark.parametrize("datum", [0.15, -0.3])
def test_soundings_from_another_height(ship, datum):
    with_tank(ship, datum)
    assert causes(ship, "tanks") == [("sounding_datum", datum)]


def test_x_that_runs_aft_is_told_from_a_shift(ship):
    """The tank's aft end slopes, so that its centre moves aft as it fills."""
    corners = [(x, y, z) for y in (2, 8) for x, z in ((50, 0), (70, 0), (70, 2), (10, 2))]
    faces = ["1 2 3 4", "8 7 6 5", "1 5 6 2", "2 6 7 3", "3 7 8 4", "4 8 5 1"]
    lines = [f"v {x} {y} {z}" for x, y, z in corners] + [f"f {face}" for face in faces]
    (ship.folder / "tank.obj").write_text("\n".join(lines))
    box = "box = { aft = 30, forward = 70, starboard = 2, port = 8, top = 2 }"
    ship.edit("ship.toml", box, 'mesh = "tank.obj"')
    rows = []
    for z in (0.4, 0.8, 1.2, 1.6):
        oblong = 20 * z
        wedge = 10 * z**2
        area = oblong + wedge
        lcg = (oblong * 60 + wedge * (50 - 20 * z / 3)) / area
        vcg = (oblong * z / 2 + wedge * 2 * z / 3) / area
        rows.append((z, 6 * area, 100 - lcg, 5, vcg, (20 + 20 * z) * 6**3 / 12))
    ship.table("tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    assert causes(ship, "tanks") == [("x_reversed", 100)]


def test_two_slips_are_both_named_despite_a_misprint(ship):
    scale(ship, "tank.csv", 0.96, "volume")
    scale(ship, "tank.csv", -1, "tcg")
    change(ship, "tank.csv", 3, "volume", lambda value: value * 1.1)
    assert causes(ship, "tanks") == [("structure", 4), ("y_reversed", None)]


def test_narrower_tank_is_not_taken_for_structure_or_a_shift(ship):
    rows = [(z, 40 * 5.5 * z, 50, 4.75, z / 2, 40 * 5.5**3 / 12) for z in (0.4, 0.8, 1.2, 1.6)]
    ship.table("tank.csv", "sounding,volume,lcg,tcg,vcg,inertia", rows)
    assert causes(ship, "tanks") == [("other_shape", None)]


def test_scattered_errors_get_no_cause(ship):
    for row, factor in enumerate([0.97, 1.03, 0.95, 1.0, 0.975]):
        change(ship, "tank.csv", row, "volume", lambda value, by=factor: value * by)
    assert causes(ship, "tanks") == []


@pytest.mark.parametrize(
    ("alter", "amount", "columns", "cause"),
    [
        (scale, 1 / 1.025, ("displacement", "tpc", "mct"), ("water_density", 1)),
        (scale, 1.03, ("displacement", "tpc", "mct"), ("shell", 1.03)),
        (add, -displacement(0.25), ("displacement",), ("draught_datum", -0.25)),
        (add, 2, ("lcb", "lcf"), ("x_origin", -2)),
        (add, 0.08, ("km", "kb"), ("z_origin", -0.08)),
    ],
)
def test_slip_in_the_hydrostatics(ship, alter, amount, columns, cause):
    alter(ship, "hydrostatics.csv", amount, *columns)
    assert causes(ship, "hydrostatics") == [cause]


def test_levers_about_another_pole(ship):
    rows = [
        (draught, *(kn(draught, heel) - 0.3 * math.sin(math.radians(heel)) for heel in HEELS))
        for draught in (9, 10, 11, 12)
    ]
    ship.table("kn.csv", "draught," + ",".join(map(str, HEELS)), rows)
    assert causes(ship, "cross_curves") == [("pole", 0.3)]


def test_summary_has_a_line_to_each_space_with_the_worst_unsafe_one_first(ship):
    add(ship, "tank.csv", 5, "lcg")  # ten tolerances, to neither side
    change(ship, "hydrostatics.csv", 6, "km", lambda value: value + 0.06)  # 1.2 tolerances
    scale(ship, "hold.csv", 1 / 1.12, "moment")  # 2.1 tolerances
    report = audited(ship)
    lines = json.loads(json_text(report))["summary"]
    assert [(line["table"], line["id"], line["findings"], line["unsafe"]) for line in lines] == [
        ("holds", "1", 11, 11),
        ("hydrostatics", None, 1, 1),
        ("tanks", "DB", 8, 0),
    ]
    assert lines[0]["causes"] == [
        {"code": "factor_left_out", "value": None, "findings": 11, "text": "1.12 left out"}
    ]
    assert text(report).splitlines()[3].startswith("Holds, 1")


def test_many_findings_are_listed_only_on_request(ship):
    for heel in HEELS[1:]:
        change(ship, "kn.csv", 6, str(heel), lambda value: value + 0.06)
    assert "KN too great in 8 figures" in text(audited(ship))
    for column in ("km", "kb", "lcb", "lcf", "tpc", "mct"):
        for row, factor in ((3, 1.03), (5, 0.97), (7, 1.03), (9, 0.97)):
            change(ship, "hydrostatics.csv", row, column, lambda value, by=factor: value * by)
    report = audited(ship)
    assert "KN too great" not in text(report)
    assert "--details" in text(report)
    assert "KN too great in 8 figures" in text(report, details=True)


def test_report_prints_the_summary_and_the_remedy(ship):
    scale(ship, "tank.csv", 0.965, "volume")
    manualgen.audit(ship.folder, pdf=ship.folder / "audit.pdf")
    printed = Printed(ship.folder / "audit.pdf").text
    assert printed.index("structure, 3.5%") < printed.index("structure_percent")
    assert printed.index("structure_percent") < printed.index("Tolerances follow")


def test_declared_density_ends_the_findings_of_a_table_for_fresh_water(ship):
    scale(ship, "hydrostatics.csv", 1 / 1.025, "displacement", "tpc", "mct")
    ((_, density),) = causes(ship, "hydrostatics")
    declared = f'{{ file = "hydrostatics.csv", density = {density} }}'
    ship.edit("ship.toml", '"hydrostatics.csv"', declared)
    assert audited(ship).findings == ()
