import json
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen import Fault, InputError
from manualgen.cli import app, workers
from manualgen.files.output import write_together
from manualgen.files.sources import Sources
from tests.ships import EXAMPLES, BoxShip

CONTRACT = {
    "hydrostatics": "trim draught displacement kb km lcb lcf tpc mct",
    "cross_curves": "trim displacement heel kn",
    "limit_angles": "trim displacement flooding deck_edge",
    "permissible_moments": "trim displacement kg moment governed_by",
    "holds": "id filled_trimmed filled_untrimmed partly_filled partly_filled_untrimmed",
    "conditions": "id stage stowage_factor displacement lcg kg kg_fluid gm draught trim"
    " heeling_moment permissible_moment heel heel_limit residual_area flooding_angle"
    " deck_edge_angle complies",
}


def run(*arguments):
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def test_compute_prints_the_documented_keys_and_check_one_of_its_conditions(box):
    results = json.loads(run("compute", box.folder).stdout)
    for table, keys in CONTRACT.items():
        assert set(keys.split()) <= set(results[table][0])
    checked = run("check", box.folder / "ship.toml", box.condition, "--json")
    assert (checked.exit_code, json.loads(checked.stdout)) == (0, results["conditions"][0])


def test_compute_loads_no_pdf_or_plotting_library(box):
    command = [sys.executable, "-X", "importtime", "-m", "manualgen", "compute", box.folder]
    imports = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "numpy" in imports
    assert not [
        name for name in ("weasyprint", "matplotlib", "jinja2", "toml_rs") if name in imports
    ]


def test_a_failing_condition_gives_1_from_check_and_0_from_compute(box):
    box.edit("ship.toml", "vcg = 7.0", "vcg = 8.5")
    checked = run("check", box.folder, box.condition)
    assert (checked.exit_code, run("compute", box.folder).exit_code) == (1, 0)
    assert "FAILS A 7.1.1" in checked.stdout


@pytest.mark.parametrize("command", ["compute", "validate", "build"])
def test_bad_input_gives_2_and_leaves_the_last_manual_alone(box, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    earlier = Path("manuals/box/manual.pdf")
    write_together({earlier: b"earlier"})
    box.edit("condition.toml", "410.0", "900.0")
    refused = run(command, box.folder)
    assert (refused.exit_code, refused.stdout, earlier.read_bytes()) == (2, "", b"earlier")
    assert "overfilled" in refused.stderr


def test_two_processes_write_the_same_files_as_one(barge, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "usable_cores", lambda: 2)
    barge.edit("ship.toml", "sounding_step = 0.25", "sounding_step = 2")
    run("build", barge.folder, "-o", tmp_path / "two")
    manualgen.build(barge.folder, tmp_path / "one")
    for name in ("manual.pdf", "results.json", "tables.xlsx", "calculator.html"):
        assert (tmp_path / "two" / name).read_bytes() == (tmp_path / "one" / name).read_bytes()


def test_one_ships_fault_stops_no_other(box, tmp_path):
    box.hull(trims=(0,))
    faulty = BoxShip(tmp_path / "faulty")
    faulty.edit("condition.toml", "410.0", "900.0")
    outcome = run("build", faulty.folder, box.folder, "-o", tmp_path / "out")
    assert (outcome.exit_code, "overfilled" in outcome.stderr) == (2, True)
    written = {
        path.relative_to(tmp_path / "out").as_posix() for path in (tmp_path / "out").glob("*/*")
    }
    assert written == {
        "box/manual.pdf",
        "box/results.json",
        "box/tables.xlsx",
        "box/calculator.html",
    }


def test_two_ships_are_never_written_into_one_folder(box, tmp_path):
    refused = run("build", box.folder, box.folder / "ship.toml", "-o", tmp_path / "out")
    assert refused.exit_code == 2
    assert "two ships" in refused.stderr
    assert not (tmp_path / "out").exists()


def test_an_unknown_language_and_an_unusable_folder_are_refused(box, tmp_path):
    refused = run("build", box.folder, "--lang", "xx", "-o", tmp_path / "out")
    assert "Use one of en, " in refused.stderr
    assert "not a folder" in run("build", box.folder, "-o", box.condition).stderr


def test_files_are_put_back_when_the_last_one_cannot_be_replaced(tmp_path, monkeypatch):
    first = tmp_path / "a"
    new = tmp_path / "b"
    locked = tmp_path / "c"
    write_together({first: b"old", locked: b"old"})
    replace = Path.replace

    def replace_unless_open(source, target):
        if source == locked:
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", replace_unless_open)
    with pytest.raises(InputError, match="Close the file"):
        write_together(dict.fromkeys([first, new, locked], b"new"))
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {
        "a": b"old",
        "c": b"old",
    }


@pytest.mark.parametrize(
    ("old", "new", "lacking"),
    [
        ('[[conditions]]\nfile = "condition.toml"', "", ["A 6.3.5", "A 6.3.6"]),
        ("filled_trimmed =", "# filled_trimmed =", ["A 6.3.1"]),
        ("summer_draught = 11.5", "summer_draught = 12.5", ["A 6.2.6", "A 6.3.2"]),
        ("summer_draught = 11.5", "summer_draught = 12.0", []),
    ],
)
def test_lacking_items_of_a_6_are_named(box, old, new, lacking):
    box.edit("ship.toml", old, new)
    results = box.compute()
    assert [item.clause for item in results.items if not item.complete] == lacking
    assert results.complete == (not lacking)


def test_plan_writes_files_that_check_takes_as_one_voyage(box, tmp_path):
    planned = run(
        "plan", box.folder, "--stowage-factor", "45 ft3/LT", "--mass", 6000, "-o", tmp_path / "plan"
    )
    assert planned.exit_code == 0
    assert planned.stdout.splitlines()[0] == "6000.0 t of grain at 1.254 m³/t"
    files = sorted((tmp_path / "plan").iterdir())
    checked = json.loads(run("check", box.folder, *files, "--json").stdout)
    assert [(row["stage"], row["cargo_mass"]) for row in checked] == [
        ("arrival", 6000),
        ("departure", 6000),
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["48"], "--stowage-factor: no grain stows at 48 m³/t. Is the unit ft³/LT or ft³/t?"),
        (
            ["1.5", "--mass", "9000"],
            "9000 t of grain does not fit: at 1.5 m³/t the holds take 6400.0 t",
        ),
        (["1.5", "--mass", "nan"], "is no mass of cargo"),
        (["1.5", "--untrimmed"], "no hold of this ship has figures for untrimmed ends"),
    ],
)
def test_plan_refuses_by_name(box, tmp_path, arguments, message):
    refused = run("plan", box.folder, "-o", tmp_path, "--stowage-factor", *arguments)
    assert refused.exit_code == 2
    assert message in refused.stderr


def test_a_sheet_never_overwrites_a_condition_file(box):
    text = box.condition.read_text()
    assert run("check", box.folder, box.condition, "--pdf", box.condition).exit_code == 2
    assert box.condition.read_text() == text


def test_the_2026_state_is_refused_below_the_end_beams(tmp_path):
    hold = 'holds.3 = { state = "partly_filled_untrimmed", stowage_factor = 1.25, sounding = 9 }'
    (tmp_path / "low.toml").write_text(f'id = "low"\nstage = "departure"\n{hold}')
    refused = run("check", EXAMPLES / "bulk-carrier", tmp_path / "low.toml")
    assert refused.exit_code == 2
    assert "holds.3.sounding: the grain is below the hatch end beams" in refused.stderr


def test_check_and_plan_print_the_warnings_about_the_ship(box, monkeypatch, tmp_path):
    warning = Fault("tank.csv", "line 3", "this is unlikely", "Check it.")
    monkeypatch.setattr(Sources, "warnings", (warning,))
    checked = run("check", box.folder, box.condition, "--json")
    assert (checked.exit_code, checked.stderr) == (0, f"Warning: {warning}\n")
    planned = run("plan", box.folder, "--stowage-factor", 1.5, "-o", tmp_path / "plan")
    assert planned.stderr == checked.stderr
