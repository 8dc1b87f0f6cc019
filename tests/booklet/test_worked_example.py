"""Redoes the worked example as a master would, from the text of the PDF."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.interpolate import CubicSpline

from manualgen.loading.example_weights import weigh
from tests.booklet.printed import NUMBER, built, figures
from tests.ships import EXAMPLES, SOFIA, needs_shared

SHIPS = [
    pytest.param(EXAMPLES / "coaster", marks=pytest.mark.xdist_group("coaster"), id="coaster"),
    pytest.param(
        SOFIA / "seaworthy.toml", marks=[needs_shared, pytest.mark.xdist_group("sofia")], id="sofia"
    ),
]


@pytest.fixture(params=SHIPS)
def manual(request, tmp_path_factory):
    return built(request.param, "en", tmp_path_factory.getbasetemp())


def steps_of(manual, title):
    """The text of each step of the chapter with this running head, by its number."""
    pages = [page for page in manual.pages if re.search(rf"(?m)\d {title}$", page)]
    chapter = "\n".join(page for page in pages if not re.search(r"\. \. \. ", page))
    _, *steps = re.split(r"(?m)^Step \d\. ", chapter)
    return {number: " ".join(text.split()) for number, text in enumerate(steps, 1)}


def row(text, start):
    """The figures that follow these words."""
    return figures(re.search(rf"(?:^| ){re.escape(start)}((?: {NUMBER}(?= |$))+)", text)[1])


def computed(manual):
    key = manual.results.worked_example.condition
    return next(condition for condition in manual.results.conditions if condition.id == key)


def test_the_form_and_the_example_have_the_same_steps_and_formulas(manual):
    form = steps_of(manual, "Calculation form")
    example = steps_of(manual, "Worked example")
    assert len(form) == len(example) == 8
    for step, formula in (
        (2, "Σ (Mass × TCG) ÷ Δ"),
        (4, "Δ × 1.025 ÷ ρ"),
        (4, "headed “Level keel”, whatever the ship’s trim"),
        (4, "T₀ + t × (L ÷ 2 - LCF) ÷ L"),
        (5, "Ms × ρ ÷ 1.025"),
        (6, "Multiplier 1 4 2 4 2 4 1"),
        (7, "This form cannot find the shear force"),
    ):
        assert formula in form[step]
        assert formula in example[step]
    assert "0.5000" in form[6]  # sin 30°
    assert form[8].index("Residual area") < form[8].index("Examined by")


def test_the_example_has_a_slack_hold_and_floats_off_level_keel_in_dock_water(manual):
    condition = computed(manual)
    first_step = steps_of(manual, "Worked example")[1]
    has_ullages = manual.results.holds[0].height is not None
    assert condition.acceptable
    assert condition.water_density < 1.025
    assert abs(condition.trim) > 0.01
    assert ("Ullage" if has_ullages else "Sounding") in first_step
    before = np.array(row(first_step, "Row before a"))
    after = np.array(row(first_step, "Row after b"))
    fraction, level, *read = row(first_step, "Interpolated")
    assert 0 < fraction < 1
    assert fraction == pytest.approx((level - before[0]) / (after[0] - before[0]), abs=1e-4)
    assert read == pytest.approx((before + fraction * (after - before))[1:], abs=0.1)


def test_the_formulas_give_the_printed_figures_and_those_are_the_computed_ones(manual):
    steps = steps_of(manual, "Worked example")
    condition = computed(manual)
    mass, longitudinal, _, vertical, free_surface = row(steps[2], "Total")
    kg = (vertical + free_surface) / mass
    assert mass == pytest.approx(condition.displacement, abs=1.0)
    assert row(steps[3], "KG + GGf") == pytest.approx([kg], abs=0.002)
    assert kg == pytest.approx(condition.kg_fluid, abs=0.01)

    afloat = steps[4]
    length = manual.results.ship.length_bp
    (density,) = row(afloat, "Water density ρ")
    _, in_sea_water, level_draught, lcb, lcf, mct = row(afloat, "Interpolated")
    assert in_sea_water == pytest.approx(mass * 1.025 / density, abs=0.06)
    trim = in_sea_water * (longitudinal / mass - lcb) / (100 * mct)
    draught = level_draught + trim * (length / 2 - lcf) / length
    assert row(afloat, "(100 × MCT)") == pytest.approx([trim], abs=0.006)
    assert trim == pytest.approx(condition.trim, abs=0.05)
    assert row(afloat, "T - t ÷ 2") == pytest.approx([draught - trim / 2], abs=0.005)
    assert draught == pytest.approx(condition.draught, abs=0.015)
    assert row(afloat, "÷ 0.025") == pytest.approx([condition.load_line.draught_allowed], abs=0.001)
    assert row(afloat, "KM - KGf") == pytest.approx([condition.gm], abs=0.015)

    (moment,) = row(steps[5], "Heeling moment M")
    assert moment == pytest.approx(condition.heeling_moment, rel=0.002)
    assert row(steps[5], "Ms × ρ ÷ 1.025") == pytest.approx(
        [condition.permissible_moment], rel=0.03
    )

    heels = [0, *map(float, re.findall(r"KN (\d+)°", steps[6]))]
    kn = np.array([0, *(row(steps[6], f"KN {heel:g}°")[-1] for heel in heels[1:])])
    angles = np.arange(0, 60, 0.01)
    gz = CubicSpline(heels, kn - kg * np.sin(np.radians(heels)))(angles)
    spare = gz - moment / mass * (1 - 0.005 * angles)
    heel = angles[np.argmax(spare > 0)]
    end = min(angles[np.argmax(spare)], row(steps[6], "φf")[-1], 40)
    ordinates = np.interp(np.linspace(heel, end, 7), angles, spare)
    area = ordinates @ [1, 4, 2, 4, 2, 4, 1] * math.radians(end - heel) / 18
    assert row(steps[6], "GZ = λ") == pytest.approx([heel], abs=0.05)
    assert row(steps[6], "π ÷ 180") == pytest.approx([area], abs=0.0015)
    assert heel == pytest.approx(condition.heel, abs=0.15)
    assert area == pytest.approx(condition.residual_area, abs=0.003)
    assert "NOT MET" not in steps[8]
    assert "ACCEPTABLE" in steps[8]


def test_each_cited_page_has_the_trim_and_the_row_that_are_read(manual):
    steps = steps_of(manual, "Worked example")
    pages = [" ".join(page.split()) for page in manual.pages]

    def has_figure(page, figure):
        return figure in map(float, re.findall(NUMBER, pages[int(page)]))

    hold_page = re.findall(r": page (\d+)\.", steps[1])[1]
    # The table runs from the bottom of the hold up, and the row with less grain is cited.
    volume = min(row(steps[1], "Row before a")[1], row(steps[1], "Row after b")[1])
    assert has_figure(hold_page, volume)
    level_page = re.search(r"Level keel: page (\d+)", steps[4])[1]
    assert all(has_figure(level_page, figure) for figure in row(steps[4], "Row before a"))

    text = " ".join([steps[4], steps[5], steps[6]])
    trim = rf"(Level keel|Trim {NUMBER} m)(?:, by the \w+)?: page (\d+)\."
    pairs = list(re.finditer(f"{trim} {trim}", text))
    assert len(pairs) == 4  # KM, the permissible moment, KN and the limiting angles
    for pair, end in pairwise([*pairs, None]):
        grid = text[pair.end() : end and end.start()]
        displacements = row(grid, "Δs")
        for name, page, first in ((*pair.group(1, 2), 0), (*pair.group(3, 4), 3)):
            assert name in pages[int(page)]
            assert has_figure(page, displacements[first])


def test_a_ship_with_filled_holds_alone_gets_a_condition_with_a_slack_one(box):
    box.edit("condition.toml", '"partly_filled"', '"filled_trimmed"')
    box.edit("condition.toml", ", mass = 6090.0", "")
    results = box.compute()
    given, made = results.conditions
    assert results.worked_example.constructed
    assert results.worked_example.condition == made.id
    assert (given.holds[0].state, made.holds[0].state) == ("filled_trimmed", "partly_filled")
    assert made.generated
    assert made.acceptable


def test_a_ship_that_asks_for_no_planned_conditions_keeps_her_own_slack_one(box):
    results = box.compute()
    assert [condition.id for condition in results.conditions] == ["slack"]
    assert not results.worked_example.constructed


def test_a_tank_just_short_of_pressed_full_is_not_shown_as_full_enough(manual):
    condition = computed(manual)
    tank = replace(condition.tanks[0], percent=97.97)
    results = manual.results
    weighing = weigh(
        replace(condition, tanks=(tank,)), results.lightship, results.holds, results.tanks
    )
    assert [line.percent for line in weighing.lines if line.kind == "tank"] == [97.9]
