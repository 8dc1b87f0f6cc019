"""What the commands say of the rules besides the Grain Code, and the status that they give."""

import json
import re
from dataclasses import replace

import pytest

from manualgen.cli import report
from manualgen.planning.plans import Plan, PlannedStage, PlannedVoyage
from tests.cli.seaworthy_box import SAGGING, SHEAR_AT_THE_HOLD, make_seaworthy, overload
from tests.cli.test_commands import run


def squeezed(text):
    return " ".join(text.split())


def test_check_prints_every_criterion_and_the_strength_at_each_point(box):
    make_seaworthy(box)
    checked = run("check", box.folder, box.condition)
    text = squeezed(checked.stdout)
    assert (checked.exit_code, checked.stderr) == (0, "")
    assert checked.stdout.startswith("slack: complies\n")
    assert len(re.findall(r"margin .* met\n", checked.stdout)) == 3 + 6 + 2 + 2 + 1
    assert "not assessed" not in text
    assert "Bending moment 82.3% at most 100.0%" in text
    assert f"{SAGGING:.0f} kN·m sagging at x = 50.00 m" in text
    assert f"20.00 {SHEAR_AT_THE_HOLD:.0f} 63.8%" in text
    assert "Draught 10.000 m at most 11.500 m margin 1.500 m met" in text


def test_what_lacks_its_data_is_named_with_its_key(box):
    text = run("check", box.folder, box.condition).stdout
    assert "Weather criterion: not assessed, as the ship file has no [wind]." in text
    assert "Strength: not assessed, as the ship file has no [strength]." in text


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_an_overload_sets_the_status_only_if_the_file_asks_for_it(box, flags):
    overload(box)
    warned = run("check", box.folder, box.condition, *flags)
    box.append("[load_line]\n")
    failed = run("check", box.folder, box.condition, *flags)
    assert (warned.exit_code, failed.exit_code) == (0, 1)
    assert "by 205 t" in warned.stderr
    if not flags:
        assert warned.stdout.startswith("slack: complies, but does NOT meet: load line\n")
        assert failed.stdout.startswith("slack: FAILS load line\n")


def test_an_overstressed_hull_fails_every_command_that_judges(box, tmp_path):
    make_seaworthy(box, sagging_limit=300_000)
    checked = run("check", box.folder, box.condition)
    assert checked.exit_code == 1
    assert "Bending moment 109.7% at most 100.0% margin -9.7% NOT MET" in squeezed(checked.stdout)

    computed = run("compute", box.folder)
    results = json.loads(computed.stdout)
    assert (computed.exit_code, results["complies"], results["acceptable"]) == (0, True, False)
    assert "Warning: condition slack FAILS strength." in computed.stderr

    refused = run("authorization", box.folder, "-o", tmp_path / "document.pdf")
    assert (refused.exit_code, (tmp_path / "document.pdf").exists()) == (1, False)
    assert 'condition "slack" fails (strength)' in refused.stdout


def test_the_summary_of_a_build_has_the_verdicts_and_what_was_not_assessed(box, tmp_path):
    box.hull(trims=(0,))
    overload(box)
    released = box.compute()
    box.append("[load_line]\n")
    judged = box.compute()
    summary = report.summary(judged, tmp_path, "manual.pdf")
    assert (report.is_sound(released), report.is_sound(judged)) == (True, False)
    assert "FAILS load line\nWeather criterion: not assessed" in summary


def test_a_plan_is_told_with_its_limit_its_margins_and_its_gap(tmp_path):
    stages = (PlannedStage("departure", 100, False),)
    plan = Plan(1.25, "trimmed", 5970.0, "bending", (), 0.0, 0.0, stages, ())
    figures = {"heeling_moment_margin": 12.38, "bending_margin": 5.0, "margin_percent": 5.0}
    plan = replace(plan, cargo_bound=6000.0, gap_percent=0.5, **figures)
    lines = report.plan(PlannedVoyage(plan, (), ()), tmp_path, as_seaworthy=True).splitlines()
    assert lines[0] == "5970.0 t of grain at 1.25 m³/t, limited by the bending moment"
    assert lines[3:5] == [
        "Margins kept on the voyage: heeling moment 12.3%, bending moment 5.0% (5% asked)",
        "The solver's model allows at most 6000.0 t: a gap of 0.50%",
    ]
