import json
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

from manualgen import InputError
from manualgen.cli import app
from manualgen.output import write_together

CONTRACT = {
    "hydrostatics": "trim draught displacement kb km lcb lcf tpc mct",
    "cross_curves": "trim displacement heel kn",
    "limit_angles": "trim displacement flooding deck_edge",
    "permissible_moments": "trim displacement kg moment governed_by",
    "holds": "id filled_trimmed filled_untrimmed partly_filled partly_filled_untrimmed",
    "conditions": "id stage stowage_factor displacement lcg kg kg_fluid gm draught trim heeling_moment"
    " permissible_moment heel heel_limit residual_area flooding_angle deck_edge_angle complies",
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
    assert not [name for name in ("weasyprint", "matplotlib", "jinja2") if name in imports]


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


def test_an_unknown_language_and_an_unusable_folder_are_refused(box, tmp_path):
    assert "Use one of en, " in run("build", box.folder, "--lang", "xx", "-o", tmp_path / "out").stderr
    assert "not a folder" in run("build", box.folder, "-o", box.condition).stderr


def test_files_are_put_back_when_the_last_one_cannot_be_replaced(tmp_path, monkeypatch):
    first, new, locked = tmp_path / "a", tmp_path / "b", tmp_path / "c"
    write_together({first: b"old", locked: b"old"})
    replace = Path.replace

    def replace_unless_open(source, target):
        if source == locked:
            raise PermissionError(13, "in use")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", replace_unless_open)
    with pytest.raises(InputError, match="Close the file"):
        write_together(dict.fromkeys([first, new, locked], b"new"))
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"a": b"old", "c": b"old"}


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
    assert ([item.clause for item in results.items if not item.complete], results.complete) == (lacking, not lacking)
