"""`init` and `schema`."""

import json
import re
import tomllib

import pytest
from jsonschema import Draft202012Validator

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.assembly.voyages import read_voyage
from manualgen.schemas.json_schema import json_schema
from tests.cli.test_commands import run
from tests.remembered import compute_once
from tests.ships import CASES, EXAMPLES


def as_json(text):
    return json.loads(json.dumps(tomllib.loads(text), default=str))


@pytest.fixture(scope="module")
def validators():
    return {kind: Draft202012Validator(manualgen.schema(condition=kind)) for kind in (False, True)}


@pytest.mark.xdist_group("docs")  # they validate a starter too
@pytest.mark.parametrize("source", ["geometry", "tables"])
def test_a_starter_is_complete_and_complies_without_a_warning(tmp_path, monkeypatch, source):
    compute_once(monkeypatch)
    assert run("init", tmp_path / "new", "--from", source).exit_code == 0
    results = manualgen.compute(tmp_path / "new")
    assert results.complete
    assert results.complies
    assert bool(results.basis.computed) == (source == "geometry")
    assert not results.input_warnings
    assert not results.notices
    assert not any(condition.notices for condition in results.conditions)
    text = (tmp_path / "new/ship.toml").read_text(encoding="utf-8")
    assert text.startswith("#:schema ./ship.schema.json\n")
    assert json.loads((tmp_path / "new/ship.schema.json").read_text()) == manualgen.schema()


@pytest.mark.parametrize("source", ["geometry", "tables"])
def test_each_commented_key_of_a_starter_suits_the_schema(tmp_path, validators, source):
    manualgen.init(tmp_path, source=source)
    text = (tmp_path / "ship.toml").read_text(encoding="utf-8")
    text = text.replace("# [[voyages]]\n# file", "[[voyages]]\nfile")
    (tmp_path / "ship.toml").write_text(text, encoding="utf-8")
    ship = read_ship(tmp_path)
    assert ship.axes.are_ours
    assert [voyage.id for voyage in ship.voyages] == ["voyage"]
    assert not ship.sources.warnings
    text = re.sub(r"(?m)^# (\[\w+\]($|  #))", r"\1", text)
    offered = list(re.finditer(r"(?m)^# ((\w+) = .*)", text))
    assert len(offered) > 20
    for match in offered:
        line, key = match.groups()
        before = re.sub(rf"(?m)^{key} = .*", "", text[: match.start()])
        uncommented = before + line + text[match.end() :]
        assert validators[False].is_valid(as_json(uncommented)), line


def test_the_commented_keys_of_the_starter_voyage_can_all_be_taken_up(tmp_path):
    manualgen.init(tmp_path, source="tables")
    path = tmp_path / "voyage.toml"
    text, count = re.subn(r"(?m)^# (\w+ = )", r"\1", path.read_text(encoding="utf-8"))
    path.write_text(text, encoding="utf-8")
    voyage = read_voyage(read_ship(tmp_path), path)
    assert (count, voyage.id, voyage.parcels[0].spaces) == (8, "two-ports", ("1",))


def test_init_overwrites_nothing_and_then_writes_nothing(tmp_path):
    (tmp_path / "offsets.csv").write_text("mine")
    refused = run("init", tmp_path)
    assert (refused.exit_code, "offsets.csv: this is already there" in refused.stderr) == (2, True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"offsets.csv": "mine"}
    assert "cannot be written as a folder" in run("init", tmp_path / "offsets.csv").stderr
    assert "Use geometry or tables" in run("init", tmp_path / "new", "--from", "lines").stderr


@pytest.mark.parametrize("flags", [[], ["--condition"]])
def test_the_command_prints_a_valid_schema(flags):
    printed = json.loads(run("schema", *flags).stdout)
    Draft202012Validator.check_schema(printed)
    assert printed == manualgen.schema(condition=bool(flags))


def test_the_schemas_accept_every_example(validators):
    paths = [*EXAMPLES.rglob("*.toml"), *CASES.rglob("*.toml")]
    assert len(paths) > 10
    of_voyages = Draft202012Validator(json_schema(voyage=True))
    for path in paths:
        data = as_json(path.read_text(encoding="utf-8"))
        validator = of_voyages if "ports" in data else validators["stage" in data]
        assert [error.message for error in validator.iter_errors(data)] == [], path


@pytest.mark.parametrize(
    ("old", "new", "valid"),
    [
        ("breadth", "bredth", False),
        ("stage", "stag", False),
        ('"strapping"', '"straps"', False),
        ("density = 1.025", "density = 1025", False),
        ("breadth = 18.0", "breadth = -18.0", False),
        ('id = "TD1"', "id = 1", True),
        ("lcg = 51.0", 'lcg = "#85"', True),
    ],
)
def test_the_schema_takes_what_the_reader_takes(validators, old, new, valid):
    text = (EXAMPLES / "tweendecker/ship.toml").read_text(encoding="utf-8")
    assert old in text
    assert validators[False].is_valid(as_json(text.replace(old, new, 1))) == valid
