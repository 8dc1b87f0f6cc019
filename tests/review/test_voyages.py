"""A manual with a voyage: its pages, and how it is verified, compared and revised."""

import copy
import json
import re
from types import SimpleNamespace

import pytest
from python_calamine import CalamineWorkbook

import manualgen
from manualgen.assembly.read import read_ship
from manualgen.booklet import pages
from manualgen.errors import Place
from manualgen.review.opening import open_manual
from manualgen.review.results_check import check_results
from manualgen.review.revision import changes_since
from manualgen.version import VERSION
from tests.booklet.printed import Printed
from tests.released.stored import STYLES
from tests.remembered import compute_once, set_pages_once
from tests.results.voyage_barge import VoyageBarge

pytestmark = pytest.mark.xdist_group("listed-voyage")
HEADINGS = [
    "river · Rosario – Santos · Departure · Day 0",
    "river · Rosario – Santos · Arrival · Day 5",
    "river · Santos – Recife · Departure · Day 5",
    "river · Santos – Recife · Arrival · Day 9",
]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = VoyageBarge(tmp_path_factory.mktemp("voyage") / "barge").folder
    with pytest.MonkeyPatch.context() as patch:
        compute_once(patch)
        set_pages_once(patch)
        results = manualgen.build(folder, folder / "out")
    return SimpleNamespace(
        folder=folder,
        pdf=folder / "out" / "manual.pdf",
        ship=read_ship(folder),
        results=json.loads(results.to_json()),
    )


def test_the_summary_comes_before_the_stages_and_the_contents_lead_to_it(built):
    printed = Printed(built.pdf)
    page = int(re.search(r"Voyage · river – Up the coast[ .]*(\d+)", printed.pages[2])[1])
    assert "Port of call" in printed.pages[page]
    later = "\n".join(printed.pages[page + 1 :])
    assert re.findall(r"^\d+\.\d+ (river · .*)$", later, re.MULTILINE) == HEADINGS


def test_the_workbook_has_the_stages_and_the_parcels(built):
    book = CalamineWorkbook.from_path(built.folder / "out" / "tables.xlsx")
    stages, parcels, conditions = (
        book.get_sheet_by_name(name).to_python() for name in ("Voyage", "Parcels", "Conditions")
    )
    assert stages[2][:5] == ["river", "river-02-arrival", "Arrival", "Santos", 5]
    assert parcels[1] == ["river", "Wheat", "Rosario", "Santos", "1, 3", 1.25, 3200]
    assert conditions[-1][0] == "river-04-arrival"


def test_a_released_chapter_of_conditions_shows_the_stages(built, tmp_path, monkeypatch):
    name = "templates/chapters/conditions.html"
    (tmp_path / "style" / name).parent.mkdir(parents=True)
    (tmp_path / "style" / name).write_bytes((STYLES / "copied" / name).read_bytes())
    rendered = []
    monkeypatch.setattr(pages.render, "render", lambda html, *more: rendered.append(html) or b"")
    compute_once(monkeypatch)
    manualgen.build(built.folder, tmp_path / "out", style=tmp_path / "style")
    html = rendered[0].replace("\u00a0", " ")
    assert re.findall(r'<h3 id="condition-\d">[\d.]+\s(river .*?)</h3>', html) == HEADINGS
    # That chapter has no summary of the voyage for the contents to lead to.
    assert "conditions-voyage-1" not in html


def test_the_manual_is_sound(built, monkeypatch):
    set_pages_once(monkeypatch)
    report = manualgen.verify(built.pdf)
    assert (report.outcome, report.discrepancies) == ("sound", ())


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("conditions", 2, "gm"), 2.0),
        (("conditions", 2, "name"), "Recife"),
        (("voyages", 0, "found"), False),
        (("voyages", 0, "cargo_mass"), 3500.0),
        (("voyages", 0, "heeling_moment_margin"), 90.0),
        (("voyages", 0, "parcels", 0, "mass"), 3300.0),
        (("voyages", 0, "parcels", 0, "holds"), ["1", "2"]),
        (("voyages", 0, "ports", 0, "greatest_draught"), 12.0),
        (("voyages", 0, "stages", 0, "deepest_draught"), 10.4),
        (("voyages", 0, "stages", 1, "day"), 4.0),
        (("voyages", 0, "stages", 2, "ballast"), 100.0),
        (("voyages", 0, "tank_use", 0, "last_day"), 8.0),
    ],
)
def test_an_altered_figure_is_named(built, path, value):
    results = copy.deepcopy(built.results)
    row = results
    for key in path[:-1]:
        row = row[key]
    row[path[-1]] = value
    found = check_results(built.ship, results, VERSION).discrepancies
    assert any(each.place.endswith(path[-1]) for each in found)


def test_a_sound_condition_of_another_day_does_not_pass_for_a_stage(built):
    results = copy.deepcopy(built.results)
    departure, arrival = results["conditions"][3:]
    arrival |= {key: departure[key] for key in departure.keys() - {"id", "name", "stage"}}
    found = check_results(built.ship, results, VERSION).discrepancies
    keys = [each.place.partition(".stages[4].")[2] for each in found]
    assert keys == ["deepest_draught", 'condition.tanks["FO"].mass']


def test_a_changed_voyage_is_reprinted_whole_and_a_dropped_one_withdrawn(built):
    previous = open_manual(built.pdf)
    new = copy.deepcopy(built.results)
    new["document"]["revision"] = "B"
    new["voyages"][0]["ports"][2]["greatest_draught"] = 12.0
    since = changes_since(previous, new, True, Place(""))
    stages = {f"conditions/{each['id']}" for each in new["conditions"][1:]}
    assert since.chapters == ("conditions",)
    assert set(since.tables) == {"voyages/river", *stages}

    new |= {"voyages": [], "conditions": new["conditions"][:1]}
    since = changes_since(previous, new, True, Place(""))
    assert set(since.withdrawn) == {"voyages/river", *stages}
