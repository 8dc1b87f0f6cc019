"""The worksheets of the rules besides the Grain Code."""

import io

import pytest
from python_calamine import CalamineWorkbook

from manualgen.errors import Place
from manualgen.i18n.language import choose_language
from manualgen.workbook.writer import workbook
from tests.cli.seaworthy_box import SAGGING, SHEAR_AT_THE_HOLD, WIND_LEVER, make_seaworthy
from tests.ships import km


def worksheets(box, *languages):
    """Each worksheet's rows, by their headings."""
    data = workbook(box.compute(), choose_language(languages or ["en"], Place("")))
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = {}
    for name in book.sheet_names:
        headings, *rows = book.get_sheet_by_name(name).to_python()
        sheets[name] = [dict(zip(headings, row, strict=True)) for row in rows]
    return sheets


def test_a_condition_has_its_verdicts_and_figures(box):
    sheets = worksheets(make_seaworthy(box, sagging_limit=300_000))
    (condition,) = sheets["Conditions"]
    assert (condition["Meets A 7.1"], condition["Acceptable"]) == (True, False)
    assert condition["Longitudinal strength in still water"] is False
    assert (condition["Load line"], condition["Maximum draught [m]"]) == (True, 11.5)

    (failing,) = [row for row in sheets["Criteria"] if not row["Result"]]
    assert (failing["Unit"], failing["Minimum"], failing["Maximum"]) == ("%", "", 100)
    assert failing["Attained"] == pytest.approx(SAGGING / 3000)
    assert len(sheets["Criteria"]) == 3 + 6 + 2 + 2 + 1

    aft, amidships, _ = sheets["Shear and bending"]
    assert aft["Shear force [kN]"] == pytest.approx(SHEAR_AT_THE_HOLD)
    assert amidships["Bending moment [kN·m]"] == pytest.approx(-SAGGING)
    assert amidships["Limit at sea [kN·m]"] == -300_000
    (weather,) = sheets["Weather criterion"]
    assert weather["Lever of the steady wind [m]"] == pytest.approx(WIND_LEVER)


def test_the_limits_and_their_data_have_worksheets(box):
    sheets = worksheets(make_seaworthy(box))
    winter = next(row for row in sheets["Load lines"] if row["Load line"] == "Winter")
    assert winter["Displacement [t]"] == pytest.approx(2050 * 11.5 * 47 / 48)
    assert [row["Sagging moment [kN·m]"] for row in sheets["Strength limits"]] == [400_000] * 3
    assert [row["Mass [t]"] for row in sheets["Lightship distribution"]] == [14000]
    assert all(row["Immersed area [m²]"] == 20 * row["Draught [m]"] for row in sheets["Bonjean"])
    for row in sheets["Wind data"]:
        assert row["Windage area [m²]"] == pytest.approx(100 * (26 - row["Draught [m]"]))
    for row in sheets["Maximum KGf"]:
        # KM is read between the rows of her table, to within a millimetre.
        assert 0 < row["Maximum KGf [m]"] <= km(row["Draught [m]"]) - 0.15 + 0.001


def test_what_was_not_assessed_says_so_and_has_no_worksheet(box):
    box.hull(trims=(0,))
    sheets = worksheets(box)
    (condition,) = sheets["Conditions"]
    assert condition["Weather criterion"] == "not assessed"
    assert condition["Longitudinal strength in still water"] == "not assessed"
    assert list(sheets)[-3:] == ["Criteria", "Load lines", "Maximum KGf"]
