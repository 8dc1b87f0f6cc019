"""The commands, programs and files that the docs show work as they are written."""

import pkgutil
import re
import shutil
import tomllib

import jsonschema
import pytest

import manualgen
from tests.docs.pages import PAGES, ROOT, blocks, follow, write_tutorial_ship
from tests.remembered import compute_once, set_pages_once

TUTORIAL = ROOT / "docs" / "tutorial.md"
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)


@pytest.fixture(scope="module")
def after_the_tutorial(tmp_path_factory):
    """The reader's folder, with the tutorial's manual as `approved.pdf`."""
    folder = tmp_path_factory.mktemp("tutorial")
    with pytest.MonkeyPatch.context() as patch:
        compute_once(patch)
        set_pages_once(patch)
        patch.chdir(folder)
        follow(TUTORIAL)
    shutil.copy(folder / "manuals" / "my-ship" / "manual.pdf", folder / "approved.pdf")
    return folder


@pytest.mark.xdist_group("docs")
def test_the_tutorial_ends_with_a_complete_manual(after_the_tutorial):
    results = (after_the_tutorial / "manuals" / "my-ship" / "results.json").read_text("utf-8")
    assert re.search(r'"complete": ?true', results)


def beside_its_manual(page):
    """The README builds the bulk carrier, as other tests do. The other pages use the tutorial's."""
    group = "bulk-carrier" if page.stem == "README" else "docs"
    return pytest.param(page, id=page.stem, marks=pytest.mark.xdist_group(group))


@pytest.mark.parametrize("page", [beside_its_manual(page) for page in PAGES if page != TUTORIAL])
def test_the_steps_of_a_page_can_be_followed(page, tmp_path, monkeypatch, request):
    compute_once(monkeypatch)
    set_pages_once(monkeypatch)
    write_tutorial_ship(tmp_path)
    if "approved.pdf" in page.read_text(encoding="utf-8"):
        shutil.copy(request.getfixturevalue("after_the_tutorial") / "approved.pdf", tmp_path)
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    follow(page)


def without_required_keys(schema):
    """A page shows only the keys that it is about."""
    if isinstance(schema, dict):
        kept = {key: value for key, value in schema.items() if key != "required"}
        return {key: without_required_keys(value) for key, value in kept.items()}
    if isinstance(schema, list):
        return [without_required_keys(value) for value in schema]
    return schema


def with_dates_as_text(value):
    if isinstance(value, dict):
        return {key: with_dates_as_text(item) for key, item in value.items()}
    if isinstance(value, list):
        return [with_dates_as_text(item) for item in value]
    return value.isoformat() if hasattr(value, "isoformat") else value


@pytest.fixture(scope="module")
def validators():
    schemas = manualgen.schema(), manualgen.schema(condition=True), manualgen.schema(voyage=True)
    return [jsonschema.Draft202012Validator(without_required_keys(schema)) for schema in schemas]


@each_page
def test_each_toml_example_is_part_of_a_ship_condition_or_voyage_file(page, validators):
    for block in blocks(page):
        if block.language == "toml":
            keys = with_dates_as_text(tomllib.loads(block.text))
            faults = [[fault.message for fault in each.iter_errors(keys)] for each in validators]
            assert [] in faults, block.text


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@each_page
def test_each_link_leads_somewhere(page):
    broken = []
    for link in re.findall(r"\]\((?!https:)([^)]+)\)", page.read_text(encoding="utf-8")):
        file, _, anchor = link.partition("#")
        target = page.parent / file if file else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    assert broken == []


def test_the_list_of_clauses_names_only_code_that_exists():
    text = (ROOT / "docs" / "clauses.md").read_text(encoding="utf-8")
    names = set(re.findall(r"`([a-z0-9_]+(?:\.\w+)+)`", text))
    assert len(names) > 30
    missing = []
    for name in sorted(names):
        try:
            pkgutil.resolve_name(f"manualgen.{name}")
        except AttributeError:
            missing.append(name)
    assert missing == []
