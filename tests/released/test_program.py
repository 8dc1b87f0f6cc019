"""A program written against docs/commands.md of release 0.2.1.

`build` is slow, so its arguments are used in test_stored_manual.py and test_stored_styles.py.
"""

import inspect
import json
import shutil

import pytest

import manualgen
from tests.released import stored
from tests.released.stored import ARRIVAL, AUDITED, DEPARTURE, MANUAL, OLDER, SMALL, run, text_of

# The positional arguments, and the keywords with their defaults. `...` is one that is not stated.
SIGNATURES = {
    "compute": (["ship"], {}),
    "check": (["ship", "condition"], {"without_authorization": False}),
    "check_voyage": (
        ["ship", "conditions"],
        {"pdf": None, "languages": (), "without_authorization": False},
    ),
    "plan": (["ship", "output", "stowage_factor"], {"mass": None, "untrimmed": False}),
    "build": (
        ["ship", "output"],
        {"languages": (), "progress": ..., "previous": None, "addendum": False, "style": None},
    ),
    "authorization": (["ship", "pdf"], {"languages": (), "style": None}),
    "verify": (["manual"], {"progress": ...}),
    "diff": (["old", "new"], {}),
    "audit": (["ship"], {"pdf": None, "languages": ()}),
    "validate": (["ship"], {}),
    "init": (["folder"], {"source": "geometry"}),
    "schema": ([], {"condition": False}),
}


STARTERS = [("geometry", "offsets.csv"), ("tables", "hydrostatics.csv")]


def changed(folder, file, old, new):
    """A copy of the small ship with one text replaced."""
    shutil.copytree(SMALL, folder)
    text = (folder / file).read_text(encoding="utf-8")
    assert old in text
    (folder / file).write_text(text.replace(old, new), encoding="utf-8")
    return folder


@pytest.fixture
def faulty(tmp_path):
    return changed(tmp_path / "faulty", "ship.toml", "coaming_top", "coaming_topp")


@pytest.fixture
def failing(tmp_path):
    return changed(tmp_path / "failing", "departure.toml", "1.25, mass = 3000", "0.9, mass = 3600")


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_accepts_its_documented_arguments(name):
    positional, keywords = SIGNATURES[name]
    signature = inspect.signature(getattr(manualgen, name))
    by_name = {argument: argument for argument in positional}
    assert signature.bind(*positional).arguments == by_name
    assert signature.bind(**by_name, **keywords).arguments == by_name | keywords
    for keyword, default in keywords.items():
        assert default is ... or signature.parameters[keyword].default == default


def test_compute_gives_immutable_results_and_their_json():
    results = manualgen.compute(str(SMALL / "ship.toml"))
    outcome = stored.run_once("compute", SMALL)
    assert outcome.status == 0
    assert outcome.json == json.loads(results.to_json())
    assert results.program_version == manualgen.__version__
    assert results.format == 1
    with pytest.raises((AttributeError, TypeError, ValueError)):
        results.ship.name = "Another"


def test_check_judges_one_condition():
    condition = manualgen.check(str(SMALL), str(DEPARTURE))
    assert condition.complies
    assert condition.heel == pytest.approx(10.2, abs=0.05)
    assert condition.gm == pytest.approx(7.096, abs=0.005)
    assert run("check", SMALL, DEPARTURE, "--json").json["heel"] == condition.heel


def test_check_voyage_writes_a_sheet(tmp_path):
    pdf = tmp_path / "sheet.pdf"
    conditions = manualgen.check_voyage(
        SMALL, [DEPARTURE, ARRIVAL], pdf=pdf, languages=["fr"], without_authorization=True
    )
    assert isinstance(conditions, tuple)
    assert [condition.id for condition in conditions] == ["departure", "arrival"]
    assert conditions[0].provisions[0].clause.startswith("A 9.1")
    assert "chargement" in text_of(pdf)


def test_the_check_command_writes_a_sheet_and_a_list(tmp_path):
    pdf = tmp_path / "sheet.pdf"
    outcome = run("check", SMALL, DEPARTURE, ARRIVAL, "--json", "--pdf", pdf, "--lang", "fr")
    assert outcome.status == 0
    assert [condition["id"] for condition in outcome.json] == ["departure", "arrival"]
    assert "chargement" in text_of(pdf)


def test_a_failing_condition_gives_status_1_and_no_authorization(failing, tmp_path):
    assert run("check", failing, failing / "departure.toml").status == 1
    assert run("check", SMALL, DEPARTURE, "--without-authorization").status == 1
    assert run("validate", failing).status == 0
    assert run("authorization", failing, "-o", tmp_path / "document.pdf").status == 1
    assert not manualgen.authorization(failing, tmp_path / "document.pdf").complies
    assert not (tmp_path / "document.pdf").exists()


def test_plan_writes_conditions_that_comply(tmp_path):
    plan = manualgen.plan(OLDER, tmp_path, 1.25, mass=3000.0, untrimmed=True)
    files = [tmp_path / f"{stage.condition}.toml" for stage in plan.stages]
    assert plan.cargo_mass == pytest.approx(3000.0, abs=0.5)
    assert plan.ends == "untrimmed"
    assert {condition.complies for condition in manualgen.check_voyage(OLDER, files)} == {True}


def test_the_plan_command_takes_a_mass_and_a_folder(tmp_path):
    flags = ["--stowage-factor", "1.25", "--mass", "3000", "--untrimmed", "-o", tmp_path]
    outcome = run("plan", OLDER, *flags)
    assert outcome.status == 0
    assert "untrimmed" in outcome.stdout
    condition = manualgen.check(OLDER, min(tmp_path.glob("*.toml")))
    assert condition.cargo_mass == pytest.approx(3000.0, abs=0.5)


def test_the_plan_command_has_a_default_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("plan", SMALL, "--stowage-factor", "1.25").status == 0
    assert list(tmp_path.glob("plans/small/*.toml"))
    assert run("plan", AUDITED, "--stowage-factor", "1.25").status == 1


def test_authorization_takes_languages_and_a_style(tmp_path, caplog):
    pdf = tmp_path / "document.pdf"
    style = stored.STYLES / "copied"
    results = manualgen.authorization(SMALL, pdf, languages=["fr_CA"], style=style)
    assert results.complete
    assert "Autorisation de transport de grains" in text_of(pdf)
    # What frames the page is newer than the catalogue.
    assert "fr_CA.po: the PDF has English for the messages below" in caplog.text
    caplog.clear()


def test_audit_reports_findings(tmp_path):
    report = manualgen.audit(AUDITED, pdf=tmp_path / "first.pdf", languages=["fr"])
    outcome = run("audit", AUDITED, "--json", "--pdf", tmp_path / "second.pdf", "--lang", "fr")
    assert "factor_left_out" in [diagnosis.code for diagnosis in report.diagnoses]
    assert outcome.status == 1
    assert len(outcome.json["findings"]) == len(report.findings)
    assert "cale" in text_of(tmp_path / "first.pdf").lower()
    assert text_of(tmp_path / "second.pdf") == text_of(tmp_path / "first.pdf")


@pytest.mark.xdist_group("released-keys")
def test_diff_and_verify_tell_by_their_status():
    assert run("diff", MANUAL, MANUAL).status == 0
    assert run("verify", stored.ALTERED).status == 1
    assert run("verify", SMALL / "ship.toml").status == 2


def test_bad_input_gives_faults(faulty):
    with pytest.raises(manualgen.InputError) as refusal:
        manualgen.compute(faulty)
    faults = manualgen.validate(faulty)
    fault = next(fault for fault in faults if "coaming_topp" in fault.place)
    assert isinstance(faults, tuple)
    assert faults == refusal.value.faults
    assert isinstance(fault, manualgen.Fault)
    assert fault.file.endswith("ship.toml")
    assert "not known" in fault.problem
    assert "coaming_top" in fault.remedy
    assert manualgen.validate(SMALL) == ()


def test_bad_input_gives_status_2(faulty):
    outcome = run("validate", faulty)
    assert outcome.status == 2
    assert "coaming_topp" in outcome.stderr
    assert run("compute", faulty).stdout == ""


@pytest.mark.parametrize(("source", "file"), STARTERS)
def test_init_writes_a_ship_and_overwrites_nothing(source, file, tmp_path):
    assert manualgen.init(tmp_path / "first", source=source) is None
    assert run("init", tmp_path / "second", "--from", source).status == 0
    assert (tmp_path / "first" / file).read_bytes() == (tmp_path / "second" / file).read_bytes()
    assert (tmp_path / "first" / "ship.schema.json").exists()
    assert run("init", tmp_path / "first").status == 2


def test_schema_describes_ships_and_conditions():
    assert "lightship" in manualgen.schema()["properties"]
    assert "stage" in manualgen.schema(condition=True)["properties"]
    assert run("schema").json == manualgen.schema()
    assert run("schema", "--condition").json == manualgen.schema(condition=True)
