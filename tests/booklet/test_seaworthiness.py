"""What the manual and the sheet print of the rules besides the Grain Code."""

import math
import re

import numpy as np
import pytest

import manualgen
from manualgen.booklet.figures.plot import Plot
from manualgen.booklet.figures.strength import shear_and_bending
from manualgen.i18n.language import Language
from tests.booklet.printed import Printed, built
from tests.ships import EXAMPLES, displacement, km

with_the_coaster = pytest.mark.xdist_group("coaster")


@pytest.fixture
def coaster(tmp_path_factory):
    return built(EXAMPLES / "coaster", "en", tmp_path_factory.getbasetemp())


def sheet_of(box):
    manualgen.check_voyage(box.folder, [box.condition], pdf=box.folder / "sheet.pdf")
    return Printed(box.folder / "sheet.pdf").text


def test_a_condition_that_meets_a_7_and_submerges_its_load_line_is_not_acceptable(box):
    box.edit("ship.toml", "summer_draught = 11.5", "summer_draught = 10.08")
    box.append("[load_line]\nkeel_thickness = 0.02\n")
    box.edit("condition.toml", "stage =", 'zone = "winter"\nstage =')
    text = sheet_of(box)
    assert "NOT ACCEPTABLE. The ship shall not sail so loaded. Not met: Load line." in text
    assert "This condition meets the stability criteria of A 7.1." in text
    assert "CONTAINS A FAILING CONDITION" in text
    assert "Grain Code met" in text
    assert "Load line NOT MET" in text
    # The winter load line is 10.08 / 48 = 0.21 m under the summer one.
    assert "Ts + FWA × (1.025 - ρ) ÷ 0.025 9.870 m" in text
    assert "Add 0.020 m for draughts from the underside of the keel." in text
    assert "ICLL 12 Moulded draught amidships m 10.000 (≤ 9.870) NOT MET -0.130" in text


def test_without_grain_a_7_is_left_out_and_what_lacks_data_is_not_assessed(box):
    # The weight brings the box to a draught of 10 m, and leaves her KG at 7 m.
    mass = displacement(10) - 14000
    weight = f'[[weights]]\nname = "Water"\nmass = {mass}\nlcg = 50\nvcg = 7\n'
    box.condition.write_text(f'id = "light"\nstage = "departure"\n{weight}')
    text = sheet_of(box)
    assert "No grain is aboard" in text
    assert not re.findall(r"Angle of heel after|Heeling arm|meets the stability criteria", text)
    assert "AS FAR AS ASSESSED. Not assessed: Weather criterion; Longitudinal strength" in text
    assert "Weather criterion not assessed" in text
    assert "Grain Code no grain" in text
    gm = math.floor(1000 * (km(10) - 7)) / 1000
    assert f"m {gm:.3f} (≥ 0.150) {gm - 0.15:.3f}" in text


def test_the_weather_and_the_strength_are_printed_in_two_languages(tmp_path):
    ship = EXAMPLES / "coaster"
    condition = ship / "conditions" / "wheat-arrival.toml"
    manualgen.check_voyage(ship, [condition], pdf=tmp_path / "sheet.pdf", languages=["ru"])
    text = Printed(tmp_path / "sheet.pdf").text
    assert "Weather criterion (IS 2.3)" in text
    assert "The dotted lines are the limits in harbour." in text


@with_the_coaster
def test_each_condition_has_every_criterion_and_its_strength(coaster):
    conditions = coaster.results.conditions
    chapter = " ".join(coaster.lines("A 6.3.6"))
    for clause, count in (("IS 2.2.1", 3), ("IS 2.3.1.4", 1), ("ICLL 12", 1), ("Class", 2)):
        assert chapter.count(clause) == count * len(conditions)
    assert "not assessed" not in chapter
    for condition in conditions:
        for station in condition.strength.stations:
            assert f"{station.x:.2f} {round(station.shear)} " in chapter


@with_the_coaster
def test_the_manual_gives_her_load_lines_maximum_kg_and_strength_limits(coaster):
    results = coaster.results
    summer = results.basis.summer_displacement
    assert re.search(rf"Summer 1.025 \S+ 5.600 5.612 {summer:.1f}", coaster.text)
    assert "Ts + 0.125 × (1.025 - ρ) ÷ (1.025 - 1.000)" in coaster.text
    for row in results.maximum_kg:
        if row.kg is None:
            assert row.displacement > summer
        else:
            assert f" {math.floor(1000 * row.kg + 1e-6) / 1000:.3f} " in coaster.text
    for row in results.strength.limits:
        limits = (row.shear_positive, row.shear_negative, row.hogging, row.sagging)
        assert f"{row.x:.2f} " + " ".join(f"{limit:.0f}" for limit in limits) in coaster.text
    assert "A class loading manual also has" in coaster.text


@with_the_coaster
def test_the_diagram_has_negative_limits_under_its_axis_and_within_its_frame(coaster, monkeypatch):
    dashed = []

    def keep(plot, x, y, dashes="solid", weight=1.0):
        assert plot.y.low < np.min(y) <= np.max(y) < plot.y.high
        if dashes == "dashed":
            dashed.append(y[0])

    monkeypatch.setattr(Plot, "curve", keep)
    shear_and_bending(Language({"en": {}}), coaster.results.conditions[0].strength)
    row = coaster.results.strength.limits[0]
    assert dashed == [row.hogging, -row.sagging, row.shear_positive, -row.shear_negative]


@pytest.mark.xdist_group("tweendecker")
def test_a_manual_without_the_data_says_what_it_does_not_assess(tmp_path_factory):
    text = built(EXAMPLES / "tweendecker", "en", tmp_path_factory.getbasetemp()).text
    assert "The weather criterion is not assessed" in text
    assert "This manual does not assess longitudinal strength." in text
    assert "ACCEPTABLE. Stability" not in text
    assert "Wind data" not in text
