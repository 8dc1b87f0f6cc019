"""Ships that are approved under resolution A.264(VIII)."""

import math

import pytest
from scipy.optimize import brentq

import manualgen
from manualgen.rules.grain.editions import FORERUNNER, with_citations
from tests.booklet.printed import Printed
from tests.ships import CASES, ShipFolder, km, kn

CONDITION = """id = "c"
stage = "departure"
five_degree_rule = true
holds.1 = { state = "partly_filled", stowage_factor = 1.25, sounding = 7.5 }
"""


def old(ship, keel="1978-01-01", more=""):
    text = (ship.folder / "ship.toml").read_text()
    keel_line = next(line for line in text.splitlines() if "keel_laid" in line)
    ship.edit("ship.toml", keel_line, f"keel_laid = {keel}")
    ship.append(f'\n[rules]\nresolution = "A.264(VIII)"\n{more}\n')
    return ship


@pytest.fixture
def suitable(tmp_path):
    ship = old(ShipFolder(tmp_path / "ship", CASES / "bulk-hold"), more="five_degree_rule = true")
    ship.condition.write_text(CONDITION)
    ship.edit("ship.toml", "vcg = 9.9", "vcg = 20.0")
    ship.edit("ship.toml", "mass = 2898.0", "mass = 5000.0")
    ship.edit("ship.toml", "lcg = 30.0", "lcg = 36.0")
    return ship


@pytest.mark.parametrize(
    ("more", "limit"), [("", 12), ("limit_heel_to_deck_edge = true", 7), ("greatest_heel = 9", 9)]
)
def test_only_the_administration_lowers_the_limit_of_heel(box, more, limit):
    box.hull(deck_edge=7)
    result = old(box, more=more).check()
    gz = kn(10, limit) - result.kg_fluid * math.sin(math.radians(limit))
    assert (result.heel_limit, result.km) == pytest.approx((limit, km(10)), abs=1e-3)
    assert result.permissible_moment == pytest.approx(20500 * gz / (1 - 0.005 * limit), rel=2e-3)
    assert result.governed_by == ("deck_edge" if limit == 7 else "heel")


def test_the_rules_must_suit_the_age_of_the_ship(box):
    assert "not_existing" in [notice.code for notice in old(box, "1985-01-01").compute().notices]
    box.append("five_degree_rule = true\n")
    assert "before 25 May 1980" in box.refusal()
    box.edit("ship.toml", "1985", "1994")
    assert "cannot have been approved" in box.refusal()


def test_the_five_degree_rule_gives_the_list_of_a_wall_sided_ship(suitable):
    result = suitable.check()
    moment = 28 * 32.2**3 * math.tan(math.radians(12)) / 12 / 1.25
    bm = 32.2**2 / 12 / (result.displacement / 1.025 / 60 / 32.2)
    tangent = brentq(
        lambda t: t * (result.gm + bm * t * t / 2) - moment / result.displacement, 0, 1
    )
    assert result.five_degree_rule.heeling_moment == pytest.approx(moment, rel=0.005)
    assert result.five_degree_rule.heel == pytest.approx(math.degrees(math.atan(tangent)), abs=0.1)
    assert result.complies is (result.five_degree_rule.heel <= 5)


def test_the_five_degree_rule_is_refused_where_it_does_not_apply(suitable):
    suitable.edit("ship.toml", "specially_suitable = true", "")
    with pytest.raises(manualgen.InputError, match="needs a specially suitable hold"):
        suitable.check()
    suitable.edit("ship.toml", "five_degree_rule = true", "")
    with pytest.raises(manualgen.InputError, match="not approved for the 5° rule"):
        suitable.check()


def test_citations_change_but_those_of_tables_and_of_what_only_the_code_has():
    text = with_citations("A 7.1.2, A 12.3.3, table B 1-1, A 8.2 and A.264(VIII)", FORERUNNER)
    assert text == "VI/4(b)(ii), VI/C\u00a0I(B), table B 1-1, A 8.2 and A.264(VIII)"


def test_the_manual_cites_the_resolution(suitable, tmp_path):
    suitable.append('[[conditions]]\nfile = "condition.toml"\n')
    results = manualgen.build(suitable.folder, tmp_path)
    manual = Printed(tmp_path / "manual.pdf")
    assert "Computed under IMO resolution A.264(VIII)" in manual.pages[1]
    assert "Loading by the 5° rule" in manual.text
    assert "VI/4(b)(i)" in manual.text
    assert "A 7.1" not in manual.text
    assert "MSC.552" not in manual.text
    assert not results.holds[0].partly_filled_untrimmed
