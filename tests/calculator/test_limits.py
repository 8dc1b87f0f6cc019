"""No limit or coefficient of a rule stands in the script: it follows those of the program."""

from dataclasses import replace

import pytest

from manualgen.assembly.read import read_ship
from manualgen.rules.grain import criteria
from manualgen.rules.intact import general, weather
from tests.calculator import generator
from tests.calculator.agreement import answer_of_python, answer_of_script, disagreements
from tests.calculator.browser import write_page
from tests.remembered import computed
from tests.ships import EXAMPLES


@pytest.mark.xdist_group("coaster")
def test_the_page_follows_when_every_figure_of_the_rules_is_changed(visit, tmp_path, monkeypatch):
    ship, results = computed(read_ship(EXAMPLES / "coaster"))
    conditions = generator.conditions(ship, results.conditions, 30)
    before = [answer_of_python(ship, each, tmp_path).result for each in conditions]

    for rules in (criteria, general, weather):
        for name, value in vars(rules).items():
            if name.isupper() and name != "GRAVITY" and type(value) in (int, float):
                monkeypatch.setattr(rules, name, _changed(name, value))
    for name in ("X1", "X2", "K", "S"):
        rows = tuple((entry, 1.1 * factor) for entry, factor in getattr(weather, name))
        monkeypatch.setattr(weather, name, rows)
    # She is read again, so that nothing that was worked out under either rules meets the other.
    ship = read_ship(EXAMPLES / "coaster")
    ship = replace(ship, rules=ship.rules.model_copy(update={"greatest_heel": criteria.MAX_HEEL}))
    after = [answer_of_python(ship, each, tmp_path) for each in conditions]
    # The manual's conditions were judged by the true rules, and the page would fail its own test.
    path = write_page(tmp_path / "calculator.html", ship, replace(results, conditions=()))
    found = map(answer_of_script, visit(path).check_each(conditions))

    assert [line for pair in zip(after, found, strict=True) for line in disagreements(*pair)] == []
    verdicts = zip(before, (each.result for each in after), strict=True)
    assert any(old["acceptable"] != new["acceptable"] for old, new in verdicts if old)


def _changed(name, value):
    """An angle stays a whole degree, as the GZ diagram has them."""
    return value - 3 if "ANGLE" in name or "HEEL" in name else value * 1.1
