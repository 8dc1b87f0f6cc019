"""Tanks by capacity, one LCG to a hold and a table for untrimmed ends, held against the box."""

import pytest

import manualgen
from manualgen.cli.audit import text
from tests.auditing import test_audit
from tests.auditing.test_audit import HATCH, audited, omitted
from tests.ships import HOLD_MOMENT

shaped = test_audit.shaped
BY_CAPACITY = "capacity = 800\nlcg = 50\ntcg = 0\nvcg = 1\ninertia = 3000"


def test_tank_by_capacity_is_held_against_its_whole_shape(shaped):
    shaped.edit("ship.toml", 'table = "tank.csv"', BY_CAPACITY)
    report = manualgen.audit(shaped.folder, pdf=shaped.folder / "audit.pdf")
    (finding,) = report.findings
    assert (finding.quantity, finding.sounding, finding.unsafe) == ("inertia", None, True)
    assert finding.expected == pytest.approx(40 * 10**3 / 12)
    assert "given 3000.0 m⁴" in text(report)


def test_tank_by_capacity_without_a_shape_is_listed_as_not_compared(box):
    box.edit("ship.toml", 'table = "tank.csv"', BY_CAPACITY)
    assert ("tanks", "no_shape") in omitted(audited(box))


def test_lcg_that_a_table_lacks_is_found_wrong_only_once(shaped):
    rows = [(s, 600 * s, 1 + s / 2, HOLD_MOMENT) for s in range(3, 14)]
    shaped.table("hold.csv", "sounding,volume,vcg,moment", rows)
    shaped.edit("ship.toml", "lcg = 50.0, vcg = 9.0", "lcg = 51.0, vcg = 9.0")
    (finding,) = audited(shaped).findings
    assert (finding.state, finding.quantity) == ("filled_trimmed", "lcg")


def test_table_for_untrimmed_ends_is_compared(shaped):
    """The hatch takes in the whole hold, so there are no ends and the level table holds."""
    rows = [(s, 600 * s, 50, 1 + s / 2, HOLD_MOMENT * share) for s, share in ((12, 1), (13, 0.9))]
    shaped.table("ends.csv", "sounding,volume,lcg,vcg,moment", rows)
    keys = 'specially_suitable = true\npartly_filled_untrimmed = "ends.csv"\n'
    shaped.edit("ship.toml", 'table = "hold.csv"', f'{keys}table = "hold.csv"')
    shaped.edit("ship.toml", "[[tanks]]", f"{HATCH}\n[[tanks]]")
    report = audited(shaped)
    (finding,) = (one for one in report.findings if one.state == "partly_filled_untrimmed")
    assert (finding.sounding, finding.expected) == (13, pytest.approx(HOLD_MOMENT, rel=1e-3))
    assert "moment with untrimmed ends" in text(report)
