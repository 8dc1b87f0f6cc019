"""Style folders that were made for release 0.2.1 still build, and print their maker's words."""

import json
import os
import re
import shutil
import subprocess
import sys

import pypdfium2
import pytest
from babel.messages.pofile import read_po

import manualgen
from tests.released import stored
from tests.released.stored import FITTED, MANUAL, OLDER, REVISED, SMALL, STYLES, run, text_of
from tests.remembered import compute_once, set_pages_once

COPIED = STYLES / "copied"
OWN = STYLES / "own"
TEMPLATES = COPIED / "templates"
MARK = "Set by the yard."
MAGENTA = (255, 0, 255)  # the logo's colour


def style_of(folder, *patterns):
    """Released templates as replacements. Each chapter ends in a mark, to show that it is used."""
    for pattern in patterns:
        for source in TEMPLATES.glob(pattern):
            target = folder / "templates" / source.relative_to(TEMPLATES)
            target.parent.mkdir(parents=True, exist_ok=True)
            mark = f"<p>{MARK}</p>" if source.parent.name == "chapters" else ""
            target.write_text(source.read_text(encoding="utf-8") + mark, encoding="utf-8")
    return folder


def probe(folder, template, language):
    """What a template prints in place of the document of authorization."""
    (folder / "templates").mkdir()
    (folder / "templates" / "authorization.html").write_text(template, encoding="utf-8")
    manualgen.authorization(SMALL, folder / "probe.pdf", languages=[language], style=folder)
    return text_of(folder / "probe.pdf")


def cover_colours(pdf):
    document = pypdfium2.PdfDocument(pdf)
    try:
        image = document[0].render(scale=0.3).to_pil().convert("RGB")
        return {colour for _, colour in image.getcolors(image.width * image.height)}
    finally:
        document.close()


@pytest.fixture(scope="module")
def fleet(tmp_path_factory):
    """A good ship and a missing one, built in a process of its own as a shell script would."""
    folder = tmp_path_factory.mktemp("fleet")
    flags = ["--style", str(OWN), "--lang", "de", "--lang", "fr"]
    command = [sys.executable, "-m", "manualgen", "build", str(SMALL), "missing", *flags]
    environment = os.environ | {"PYTHONPATH": str(stored.PROJECT)}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=False)
    return done, folder / "manuals"


@pytest.mark.xdist_group("released-fleet")
def test_several_ships_get_their_own_folders_and_the_worst_status(fleet):
    done, manuals = fleet
    written = {path.relative_to(manuals).as_posix() for path in manuals.glob("*/*")}
    assert done.returncode == 2
    assert b"missing" in done.stderr
    assert written == {
        "small/manual.pdf",
        "small/results.json",
        "small/tables.xlsx",
        "small/calculator.html",
    }


@pytest.mark.xdist_group("released-fleet")
def test_a_style_that_extends_ours_prints_its_own_words(fleet):
    _, manuals = fleet
    pdf = manuals / "small" / "manual.pdf"
    text = text_of(pdf)
    assert "Getreideladehandbuch" in text  # a language that it adds
    assert "Cahier céréalier du chantier" in text  # a message that it replaces
    assert "Mouture A" in text
    assert "for lack of a translation" in text  # its German has only two messages
    assert "Yard note on Small Barge: 3000,0 Styled by the yard" in text
    assert "Length between perpendiculars" in text  # from the template that it extends
    assert MAGENTA in cover_colours(pdf)


def test_the_released_templates_print_a_fitted_ship_in_french(tmp_path):
    results = manualgen.build(FITTED, tmp_path, languages=["fr"], style=COPIED)
    text = text_of(tmp_path / "manual.pdf")
    assert results.complete
    assert "Chaland équipé" in text
    assert "Shifting boards" in text
    assert "Steel boards" in text
    assert re.findall(r".{0,30}\b(?:the|and|with|shall)\b.{0,30}", text) == []


@pytest.fixture(scope="module")
def older(tmp_path_factory):
    folder = tmp_path_factory.mktemp("older")
    manualgen.build(OLDER, folder, style=style_of(folder / "style", "**/*.*"))
    return folder


@pytest.mark.xdist_group("released-older")
def test_the_released_worksheets_and_columns_keep_their_names_and_places(older):
    lines = (stored.RELEASE / "keys" / "workbook.txt").read_text(encoding="utf-8").splitlines()
    worksheets = stored.headings_of(older / "tables.xlsx")[: len(lines)]
    for line, worksheet in zip(lines, worksheets, strict=True):
        released = line.split("\t")
        assert worksheet[: len(released)] == released


@pytest.mark.xdist_group("released-older")
def test_the_released_templates_print_an_older_ship_with_a_plan(older):
    text = text_of(older / "manual.pdf")
    assert "Loading by the 5° rule" in text
    assert text.count(MARK) == len(list(TEMPLATES.glob("chapters/*.html")))


def test_the_released_chapters_print_an_addendum_with_our_macros(tmp_path):
    style = style_of(tmp_path / "style", "chapters/*.html")
    flags = ["--previous", MANUAL, "--addendum", "--style", style, "-o", tmp_path]
    outcome = run("build", REVISED, *flags)
    assert outcome.status == 0, outcome.stderr
    text = text_of(tmp_path / "addendum.pdf")
    assert "new or changed since revision A" in text
    assert "only because the program" not in text  # her new shell factor touches every chapter
    assert "Load lines" in text  # a chapter that the earlier manual lacks
    assert MARK in text
    assert not (tmp_path / "manual.pdf").exists()
    assert not manualgen.diff(tmp_path / "addendum.pdf", REVISED).differs


def test_our_chapters_print_a_revision_with_the_released_macros(tmp_path):
    style = style_of(tmp_path / "style", "macros.html", "parts/working.html")
    steps = []
    note = steps.append
    results = manualgen.build(REVISED, tmp_path, previous=MANUAL, style=style, progress=note)
    text = text_of(tmp_path / "manual.pdf")
    assert "A tank in use shall count" in text
    assert "These chapters have changed since revision A." in text
    assert results.document.revision == "B"
    assert json.loads((tmp_path / "results.json").read_bytes()) == json.loads(results.to_json())
    assert {type(step) for step in steps} == {str}


def test_a_copy_of_the_released_catalogue_adds_a_language(tmp_path, caplog):
    pdf = tmp_path / "document.pdf"
    outcome = run("authorization", SMALL, "-o", pdf, "--lang", "fr_CA", "--style", COPIED)
    assert outcome.status == 0, outcome.stderr
    assert "Autorisation de transport de grains" in text_of(pdf)
    # Its template is of the same release, so only what frames the page is newer than the catalogue.
    assert "fr_CA.po: the PDF has English for the messages below" in outcome.stderr
    assert "Some text is in English" in text_of(pdf)
    caplog.clear()


def test_every_constant_and_helper_of_the_released_templates_is_defined(tmp_path):
    """Also those in branches that no stored ship reaches."""
    owners = "grids|rules|fitting_rules|shift|five_degrees|units|language"
    pattern = rf"""(?<![\w."/])(?:{owners})\.(?!html)[A-Za-z_]+"""
    names = set()
    for template in TEMPLATES.rglob("*.html"):
        names.update(re.findall(pattern, template.read_text(encoding="utf-8")))
    lines = [f"{{% if {name} is undefined %}}{name} {{% endif %}}" for name in sorted(names)]
    assert len(names) > 20
    assert probe(tmp_path, "<p>Lost: " + "".join(lines), "en") == "Lost:"


def letters(text):
    return re.sub(r"[\W\d]", "", text)


def translated_messages():
    """Those of the released templates whose French has other letters than the English."""
    with (COPIED / "locales" / "fr_CA.po").open("rb") as file:
        catalogue = read_po(file)
    for message in catalogue:
        in_template = any(name.startswith("templates/") for name, _ in message.locations)
        if in_template and letters(message.id) != letters(message.string):
            yield message.id


# Clauses are renumbered and spaces made unbreakable in any language, so those are not compared.
FALLBACKS = """<p>English:
{%% set ignored = "".maketrans("", "", "0123456789. \u00a0") %%}
{%% for message, values in %s %%}
{%% if _(message, **values).translate(ignored)|string == (message %% values).translate(ignored) %%}
{{ message }}
{%% endif %%}
{%% endfor %%}
"""


def test_no_message_of_the_released_templates_falls_back_to_english(tmp_path, caplog):
    control = "No catalogue has this, on page %(page)s of A 7.1."
    cases = []
    for message in [*translated_messages(), control]:
        cases.append([message, dict.fromkeys(re.findall(r"%\((\w+)\)s", message), "1")])
    assert len(cases) > 300
    assert probe(tmp_path, FALLBACKS % json.dumps(cases), "fr") == f"English: {control}"
    assert f"\n  {control}" in caplog.text
    caplog.clear()


def test_the_released_catalogue_prints_our_templates_and_verifies(tmp_path, caplog, monkeypatch):
    compute_once(monkeypatch)
    set_pages_once(monkeypatch)
    style = tmp_path / "style"
    shutil.copytree(COPIED / "locales", style / "locales")
    manualgen.build(SMALL, tmp_path, languages=["fr_CA"], style=style)
    text = text_of(tmp_path / "manual.pdf")
    assert "Some text is in English" in text
    assert "\n  Table %(number)s\n" in caplog.text
    # This message has been reworded since the release.
    assert "Angle of heel due to the shift of grain" not in caplog.text
    assert "Angle de gîte après ripage" in text
    assert manualgen.verify(tmp_path / "manual.pdf").discrepancies == ()
    caplog.clear()
