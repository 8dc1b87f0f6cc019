"""A 9 on the barge with her hold filled: 4344 t of grain, in a ship of 18,525 t deadweight."""

import json
import math
from datetime import date

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen.cli import app
from manualgen.rules.grain import unauthorized
from tests.booklet.printed import Printed

DIVISION = 'id = "1"\ndivisions = [{{ y = 0, aft = 10, forward = 40, bottom = {}, top = 13.2 }}]'


@pytest.fixture
def filled(barge):
    barge.edit("ship.toml", "lcg = 50.0", "lcg = 86.0")
    barge.condition.write_text(
        'id = "c"\nstage = "arrival"\nholds.1 = { state = "filled_trimmed", stowage_factor = 1.5 }'
    )
    return barge


def outcomes(ship):
    result = manualgen.check(ship.folder, ship.condition, without_authorization=True)
    return [provision.met for provision in result.provisions]


def test_the_formulas_of_a_9():
    assert unauthorized.gm_r(60, 16, 0.25, 1.25, 4000) == pytest.approx(240 * (4 - 1.29) / 437.5)
    assert [unauthorized.division_depth(breadth) for breadth in (16, 24)] == [2.4, 3.0]
    assert [unauthorized.greatest_cargo(900, date(1980, 5, day)) for day in (24, 25)] == [None, 300]


def test_gm_required_takes_the_mean_void_under_the_deck(filled, tmp_path):
    filled.edit("ship.toml", 'id = "1"', DIVISION.format(9.5))
    arguments = [
        "check",
        filled.folder,
        filled.condition,
        "--without-authorization",
        "--json",
        "--pdf",
        tmp_path / "s.pdf",
    ]
    outcome = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    result = json.loads(outcome.stdout)
    void = (180 * 0.58 + 240 * 0.47) / 420
    assert result["gm_required"] == pytest.approx(
        600 * void * (5 - 0.645 * math.sqrt(20 * void)) / (1.5 * 7344 * 0.0875)
    )
    assert outcome.exit_code == 0
    met = [provision["met"] for provision in result["provisions"]]
    assert met == [True, True, None, True, True, None]
    text = Printed(tmp_path / "s.pdf").text
    assert "No provision of A 9.1 fails" in text
    assert "meets the stability criteria of A 7.1" not in text


def test_a_division_that_is_too_shallow_fails(filled):
    filled.edit("ship.toml", 'id = "1"', DIVISION.format(9.6))
    assert outcomes(filled)[1] is False


@pytest.mark.parametrize(("state", "met"), [("partly_filled", False), ("secured", None)])
def test_a_slack_surface_must_be_secured(filled, state, met):
    filled.edit("condition.toml", '"filled_trimmed"', f'"{state}", mass = 3600')
    assert outcomes(filled) == [True, True, True, met, True, None]


@pytest.mark.parametrize(("year", "met"), [("2020", False), ("1979", True)])
def test_a_tabulated_hold_needs_its_length_and_void_and_only_old_ships_may_load_over_a_third(
    box, year, met
):
    box.edit(
        "condition.toml",
        '"partly_filled", stowage_factor = 1.25, mass = 6090.0',
        '"filled_trimmed", stowage_factor = 1.6',
    )
    box.edit("ship.toml", "2020", year)
    with pytest.raises(manualgen.InputError, match="Give `length` and `void_depth`"):
        outcomes(box)
    box.edit("ship.toml", "height =", "length = 60\nvoid_depth = 0.45\nheight =")
    assert outcomes(box)[:2] == [met, None]
