"""`plan --voyage`: its options, its report, its files and its PDF."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.booklet.figures.stowage import stowage
from manualgen.cli import app
from manualgen.holds.results import hold_results
from manualgen.i18n.language import Language
from manualgen.publishing import voyage as publishing
from manualgen.stability.tanks import tank_result
from tests.booklet.printed import Printed
from tests.planning.trader import Trader

# The parcels have neither a name nor a stowage factor to tell them apart. A tank lasts 40 days.
TWO_LEGS = """\
name = "Two <b>calls</b>"
tanks = { FO = { mass = 400.0 } }
consumption = { fuel = 10.0 }
ports = [
  { name = "River", water_density = 1.0, greatest_draught = 11.25 },
  { name = "Mill", days = 12, zone = "winter" },
  { name = "Silo", days = 3 },
]
parcels = [
  { stowage_factor = 1.3, mass = 1500.0, discharge = "Mill", holds = ["2"] },
  { stowage_factor = 1.3, mass = 3000.0, holds = ["1", "3"] },
]
"""
ONE_LEG = """\
tanks = { FO = { mass = 400.0 } }
ports = [{ name = "River" }, { name = "Mill" }]
parcels = [{ stowage_factor = 1.3, mass = 3500.0, holds = ["2"] }]
"""


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def ship(tmp_path):
    return Trader(tmp_path / "trader").folder


@pytest.fixture
def plan(ship, tmp_path, monkeypatch):
    """Plans the text of a voyage file into `out`, without the time that the pages take."""
    monkeypatch.setattr(publishing, "_pdf", lambda *subject: b"pages")

    def planned(text, *options, file=tmp_path / "voyage.toml"):
        file.write_text(text)
        return run("plan", ship, "--voyage", file, "-o", tmp_path / "out", *options)

    return planned


def test_every_written_file_passes_check_with_the_figures_of_the_json(plan, ship, tmp_path):
    outcome = plan(TWO_LEGS, "--json")
    assert outcome.exit_code == 0
    printed = json.loads(outcome.stdout)
    assert printed["cargo_mass"] == pytest.approx(4500)
    files = sorted((tmp_path / "out").iterdir())
    assert [Path(name) for name in printed["files"]] == files
    *stages, pdf = files
    assert pdf.name == "voyage.pdf"
    assert [stage["condition"] for stage in printed["stages"]] == [path.stem for path in stages]
    checked = run("check", ship, *stages, "--json")
    assert checked.exit_code == 0
    assert json.loads(checked.stdout) == printed["conditions"]


def test_the_pdf_has_the_plan_and_then_a_sheet_to_each_leg(ship, tmp_path):
    (tmp_path / "voyage.toml").write_text(TWO_LEGS)
    steps = []
    plan = manualgen.plan_voyage(ship, tmp_path / "voyage.toml", tmp_path, progress=steps.append)
    assert [parcel.holds for parcel in plan.parcels] == [("2",), ("1", "3")]
    assert steps[-1] == "Writing"
    rest = Printed(tmp_path / "voyage.pdf").text
    for words in [
        "Stowage plan · Two <b>calls</b>",
        "River Summer 0 1.000 11.250 Mill Winter 12 1.025 – Silo Summer 15",
        "Parcel 1 – River Mill 2 1.3000 1500.0",
        "Parcel 2 – River Silo 1, 3 1.3000 3000.0 Total 4500.0",
        "Stowage plan · River – Mill",
        "Stowage plan · Mill – Silo",
        "Draught limit of the port 11.250 –",
        "Fuel FO 0 – 15",
        "Grain stability calculation · River – Mill",
        "Loading port River Discharge port Mill; Silo",
        "Daily consumption of fuel 10 t",
        "(1) Departure · River Departure 4500.0",
        "Examined by",
        "Grain stability calculation · Mill – Silo",
        "Loading port River Discharge port Silo",
        "Departure · Mill Departure 3000.0",
        f"({len(plan.stages)}) Arrival · Silo",
        "Examined by",
    ]:
        assert words in rest
        rest = rest[rest.index(words) :]


def test_a_parcel_keeps_its_look_when_another_has_left(ship, tmp_path):
    model = read_ship(ship)
    tanks = [tank_result(tank, None) for tank in model.tanks.values()]

    def drawn(parcels):
        lines = ['id = "a"', 'stage = "departure"', "tanks.M.percent = 50", "tanks.FO.percent = 50"]
        for key in parcels:
            mass = 3000 if key == "2" else 100
            load = f'state = "partly_filled", stowage_factor = 1.3, mass = {mass}'
            lines.append(f"holds.{key} = {{ {load} }}")
        (tmp_path / "a.toml").write_text("\n".join(lines))
        condition = manualgen.check(ship, tmp_path / "a.toml")
        canvas = stowage(Language({"en": {}}), condition, hold_results(model), parcels, tanks)
        colours = {stroke.fill for stroke in canvas.strokes}
        return colours, {text for _, _, text, _ in canvas.labels}

    both, labels = drawn({"1": 1, "3": 2, "2": 3})
    assert {"Parcel 1", "Parcel 2", "Parcel 3", "Ballast", "M"} <= labels
    assert "FO" not in labels
    without_first, _ = drawn({"3": 2, "2": 3})
    without_second, _ = drawn({"1": 1, "2": 3})
    assert len(both - without_first) == len(both - without_second) == 1
    assert without_first | without_second == both


def test_a_hold_with_ballast_is_not_shown_as_empty(box):
    model = read_ship(box.folder)
    condition = box.check()
    flooded = replace(condition, holds=(), tanks=(replace(condition.tanks[0], id="1"),))
    tank = replace(tank_result(model.tanks["DB"], None), id="1", is_hold=True)
    canvas = stowage(Language({"en": {}}), flooded, hold_results(model), {}, [tank])
    labels = [" ".join(text.split()) for _, _, text, _ in canvas.labels]
    assert labels == ["AP", "FP", "1", "Ballast", "410.0 t"]


def test_a_new_plan_removes_only_the_stages_of_the_last(plan, tmp_path):
    out = tmp_path / "out"
    report = plan(TWO_LEGS).stdout
    assert "Parcel 1: 1500.0 t of grain at 1.3 m³/t, from River to Mill; holds: 2" in report
    assert "Fuel: FO, from day 0 to day 15" in report
    ours = (out / "01-departure.toml").read_text()
    (out / "copy.toml").write_text(ours)
    (out / "09-arrival.toml").write_text(ours.partition("\n")[2])

    written = json.loads(plan(ONE_LEG, "--json").stdout)["files"]
    assert set(contents(out)) == {"copy.toml", "09-arrival.toml", *(Path(n).name for n in written)}

    before = contents(out)
    # At 8.6 m the box displaces 17630 t, which leaves 3230 t for grain.
    refused = plan(ONE_LEG.replace('"River"', '"River", greatest_draught = 8.6'))
    assert refused.exit_code == 1
    assert "NO STOW" in refused.stdout
    assert "are of an earlier plan" in refused.stdout
    assert contents(out) == before


def test_an_input_file_is_not_written_over(plan, tmp_path):
    (tmp_path / "out").mkdir()
    outcome = plan(ONE_LEG, file=tmp_path / "out" / "01-departure.toml")
    assert outcome.exit_code == 2
    assert "this input file would be written over" in outcome.stderr
    assert contents(tmp_path / "out") == {"01-departure.toml": ONE_LEG.encode()}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("", "Give either --voyage FILE or --stowage-factor X"),
        ("--voyage v.toml --stowage-factor 1.3", "--stowage-factor: it does not go with --voyage"),
        ("--voyage v.toml --mass 0", "--mass: it does not go with --voyage"),
        ("--voyage v.toml --untrimmed", "--untrimmed: it does not go with --voyage"),
        ("--stowage-factor 1.3 --lang fr", "has no PDF"),
    ],
)
def test_options_that_do_not_go_together_are_refused(options, words):
    outcome = run("plan", "ship", *options.split())
    assert (outcome.exit_code, outcome.stdout) == (2, "")
    assert words in outcome.stderr


def test_a_plan_by_stowage_factor_is_printed_as_json(ship, tmp_path):
    options = "--stowage-factor", 1.3, "--mass", 3000, "-o", tmp_path / "out", "--json"
    printed = json.loads(run("plan", ship, *options).stdout)
    assert printed["cargo_mass"] == pytest.approx(3000)
    checked = run("check", ship, *printed["files"], "--json")
    assert json.loads(checked.stdout) == printed["conditions"]


def test_the_schema_of_a_voyage_file_is_printed():
    assert json.loads(run("schema", "--voyage").stdout)["required"] == ["ports", "parcels"]
    assert run("schema", "--voyage", "--condition").exit_code == 2
