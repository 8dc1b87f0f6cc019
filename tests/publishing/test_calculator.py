"""The calculator's file and the ways to it. tests/calculator runs it in a browser."""

import base64
import hashlib
import json
import pkgutil
import re
from dataclasses import replace
from html.parser import HTMLParser

import pytest
from typer.testing import CliRunner

import manualgen
from manualgen import InputError
from manualgen.assembly.read import read_ship
from manualgen.calculator import data, sources
from manualgen.calculator.conditions import manual_conditions
from manualgen.cli import app
from manualgen.publishing import build
from manualgen.publishing.languages import ship_language

NAME = "</script><img src=x onerror=alert(1)> <!-- & \u2028 {script}"


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.elements = []  # each as its tag, its attributes and its texts
        self.feed(path.read_bytes().decode())

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes), []))

    def handle_data(self, text):
        if self.elements:
            self.elements[-1][2].append(text)

    def texts(self, name):
        return [texts[0] for tag, _, texts in self.elements if tag == name]

    @property
    def data(self):
        return json.loads(self.texts("script")[0])


def page_of(ship, **options):
    path = ship.folder / "page.html"
    manualgen.build_calculator(ship.folder, path, **options)
    return Page(path)


@pytest.fixture
def without_pages(monkeypatch):
    """In place of the manual stands the fingerprint that it would print."""
    monkeypatch.setattr(
        build, "manual_pdf", lambda _, embedded, *rest: embedded.fingerprint.encode()
    )


def test_a_name_stays_text_and_the_policy_admits_only_the_script_and_the_style(box):
    box.edit("ship.toml", '"Box"', json.dumps(NAME))
    page = page_of(box)
    assert page.texts("title") == [NAME]
    assert page.data["about"]["name"] == NAME
    embedded, script = page.texts("script")
    assert not set(embedded) & set("<>&\u2028")
    assert "img" not in [tag for tag, _, _ in page.elements]

    def source(text):
        return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"

    (policy,) = (found["content"] for _, found, _ in page.elements if "http-equiv" in found)
    assert dict(directive.split(" ", 1) for directive in policy.split("; ")) == {
        "default-src": "'none'",
        "script-src": source(script),
        "style-src": source(*page.texts("style")),
        "img-src": "data:",
        "base-uri": "'none'",
        "form-action": "'none'",
    }


def test_build_and_the_command_write_one_page_with_the_manuals_fingerprint(
    box, tmp_path, monkeypatch, without_pages
):
    monkeypatch.chdir(tmp_path)
    box.edit("ship.toml", "[manual]", '[manual]\ndocument_number = "G-1"\nrevision = "B"')
    manualgen.build(box.folder, "built")
    assert CliRunner().invoke(app, ["calculator", "box"]).exit_code == 0
    alone = tmp_path / "calculator.html"
    assert alone.read_bytes() == (tmp_path / "built" / "calculator.html").read_bytes()
    about = Page(alone).data["about"]
    assert about["digest"].replace("-", "") == (tmp_path / "built" / "manual.pdf").read_text()[:20]
    assert (about["document"], about["revision"]) == ("G-1", "B")
    assert about["release"] == manualgen.__version__


def test_the_page_has_only_its_own_messages_and_the_users_names_in_each_language(box):
    box.edit("condition.toml", "stage", 'name = { en = "Wheat", fr = "Blé" }\nstage')
    found = page_of(box, languages=["fr", "en"]).data
    french, english = found["languages"]
    assert (french["name"], french["decimal_mark"], english["decimal_mark"]) == (
        "Français",
        ",",
        ".",
    )
    assert french["messages"]["Departure"] == "Départ"
    assert french["messages"][found["vocabulary"]["notices"]["no_upright"]]
    assert "This page is intentionally blank." not in french["messages"]
    assert french["own_texts"] == {"Wheat": "Blé"}
    assert found["conditions"][0]["titles"] == {"fr": "Blé", "en": "Wheat"}


def test_every_marked_message_is_found_whole_even_within_a_template_string():
    text = r'"(?:[^"\\]|\\.)*"'
    calls = re.findall(rf"\bN?_\(\s*({text}(?:\s*\+\s*{text})*)", sources.script())
    marked = {"".join(map(json.loads, re.findall(text, call))) for call in calls}
    assert len(marked) > 100
    assert sources.script_messages() == marked


def test_given_and_planned_conditions_come_out_of_check_as_they_are_expected(box, tmp_path):
    box.append('[conventions]\ny_positive = "starboard"\n')
    weight = '[[weights]]\nname = "Stores"\nmass = 10\nlcg = 50\nvcg = 9\ntcg = 2\n'
    box.condition.write_text('axes = "ship_file"\n' + box.condition.read_text() + weight)
    results = box.compute()
    (given,) = results.conditions
    # A planned condition is known only by its results.
    results = replace(results, conditions=(given, replace(given, id="planned", generated=True)))
    ship = read_ship(box.folder)
    conditions = manual_conditions(ship, results, [ship_language(ship, ["en"])])
    assert len(conditions) == 2
    for condition in conditions:
        path = tmp_path / "saved.json"
        path.write_text(json.dumps(condition["input"]))
        checked = manualgen.check(box.folder, path)
        expected = {".".join(each["path"]): each["value"] for each in condition["expected"]}
        assert checked.weights[0].tcg == -2
        assert expected["displacement"] == pytest.approx(14000 + 6090 + 410 + 10)
        assert expected["heel"] == pytest.approx(checked.heel)
        assert expected["complies"] is checked.complies
        assert expected["weather.complies"] is None


@pytest.mark.parametrize("name", ["ship.toml", "tank.html"])
def test_no_input_file_is_written_over(box, name):
    (box.folder / "tank.csv").rename(box.folder / "tank.html")
    box.edit("ship.toml", "tank.csv", "tank.html")
    before = (box.folder / name).read_bytes()
    with pytest.raises(InputError, match="would be written"):
        manualgen.build_calculator(box.folder, box.folder / name)
    assert (box.folder / name).read_bytes() == before


def test_a_vast_mesh_costs_the_calculator_and_not_the_manual(
    barge, tmp_path, monkeypatch, caplog, without_pages
):
    monkeypatch.setattr(data, "MOST_CALCULATOR_TRIANGLES", 4)
    barge.edit("ship.toml", "sounding_step = 0.25", "sounding_step = 2")
    page = tmp_path / "calculator.html"
    page.write_text("that of an earlier revision")
    manualgen.build(barge.folder, tmp_path)
    assert (tmp_path / "manual.pdf").exists()
    assert "There is no calculator for this ship" in page.read_text()
    assert "takes 4 at most" in caplog.text
    caplog.clear()
    with pytest.raises(InputError, match="takes 4 at most"):
        manualgen.build_calculator(barge.folder, page)


def test_no_public_name_is_that_of_a_package_whose_import_would_displace_it():
    packages = {module.name for module in pkgutil.iter_modules(manualgen.__path__)}
    assert "calculator" in packages
    assert packages & set(manualgen.__all__) == set()
