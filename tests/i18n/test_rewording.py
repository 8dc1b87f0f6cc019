"""Catalogues and templates of an earlier release, with messages that have since been reworded."""

import json
import tomllib

import pypdfium2
import pytest
from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po

from manualgen.booklet.fallbacks import warn_of_lost_wording
from manualgen.booklet.pages import printed
from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.i18n import language as languages
from manualgen.i18n.language import choose_language
from manualgen.i18n.rewording import rewordings
from tools import catalogues
from tools.catalogues import fixed_parts, messages, released

OLD = "Wire stays, least breaking load"
NEW = "Wire stays, minimum breaking load"
WITHDRAWN = "Step 4. Trim, draught and GM"


def style_with(code, translations, **templates):
    entries = [f'msgid "{message}"\nmsgstr "{text}"\n' for message, text in translations.items()]
    files = {f"templates/{name}.html": text.encode() for name, text in templates.items()}
    return Style({f"locales/{code}.po": "\n".join(entries).encode(), **files})


def language_of(style, *codes):
    return choose_language(codes, Place(""), style.catalogues)


def listed(caplog):
    return [line for warning in caplog.messages for line in warning.split("\n  ")[1:]]


@pytest.fixture
def retired(monkeypatch):
    """Our French for the two messages that are no longer in use."""
    french = {OLD: "Haubans, charge", WITHDRAWN: "Étape 4"}
    bundled = languages._bundled
    monkeypatch.setattr(
        languages,
        "_bundled",
        lambda path: french if "released" in path.parts[-2] else bundled(path),
    )
    return french


def test_each_rewording_leads_from_a_released_message_to_one_in_use():
    pairs = tomllib.loads((catalogues.LOCALES / "reworded.toml").read_text("utf-8"))["message"]
    assert len(pairs) == len(rewordings())
    assert set(rewordings()) - set(released()) == set()
    assert [new for new in rewordings().values() if new not in messages()] == []
    assert [old for old, new in rewordings().items() if fixed_parts(old) != fixed_parts(new)] == []


@pytest.mark.parametrize(
    "path", sorted(catalogues.LOCALES.glob("*.po")), ids=lambda path: path.stem
)
def test_every_released_message_is_still_translated(path):
    assert set(released()) - set(languages.catalogue_of(path.stem, {})) == set()


@pytest.mark.parametrize("code", ["de", "fr", "en"])
@pytest.mark.parametrize("key", [OLD, NEW])
def test_a_translation_of_either_wording_serves_for_both(code, key):
    catalogue = languages.catalogue_of(code, {key: "Theirs"})
    assert (catalogue[OLD], catalogue[NEW]) == ("Theirs", "Theirs")


def test_a_catalogue_with_both_wordings_keeps_both():
    catalogue = languages.catalogue_of("de", {OLD: "Alt", NEW: "Neu"})
    assert (catalogue[OLD], catalogue[NEW]) == ("Alt", "Neu")


def test_a_copy_of_our_old_translation_does_not_displace_our_new_one(retired):
    assert languages.catalogue_of("fr", retired) == languages.catalogue_of("fr", {})


def test_a_replacement_that_is_no_longer_printed_is_named(retired, caplog):
    theirs = {OLD: "Étais", WITHDRAWN: "Quatrième pas"}
    style = style_with("fr", theirs)
    warn_of_lost_wording(language_of(style, "fr"), style)
    assert 'own text in "fr" is printed in place of yours' in caplog.text
    assert listed(caplog) == [WITHDRAWN]
    caplog.clear()
    # A copy of the old template still prints it.
    style = style_with("fr", theirs, form='{{ _("Step 4. Trim, "\n "draught and GM") }}')
    warn_of_lost_wording(language_of(style, "fr"), style)
    assert "in place of yours" not in caplog.text
    caplog.clear()


def first_page(translations):
    body = f'<style></style><body><p>{{{{ _("{NEW}") }}}}, {{{{ _("Draught") }}}}, {{{{ _("m") }}}}'
    style = style_with("de", translations, trial=body)
    pdf = printed("trial.html", language_of(style, "de"), str, style=style)
    with pypdfium2.PdfDocument(pdf) as document:
        return " ".join(document[0].get_textpage().get_text_range().split())


def test_text_that_stays_in_english_is_listed_and_the_document_says_so(caplog):
    frame = ["Page %(page)s of %(pages)s", "Decimal comma"]
    translations = {OLD: "Drahtstage", **{message: f"{message}!" for message in frame}}
    assert "Some text is in English" in first_page(translations)
    assert "de.po: the PDF has English for the messages below" in caplog.text
    assert listed(caplog) == ["Draught", "Some text is in English, for lack of a translation."]
    caplog.clear()
    text = first_page({**translations, "Draught": "Tiefgang"})
    assert "Drahtstage" in text
    assert "English" not in text


def test_the_tool_retires_suggests_and_proposes(tmp_path):
    def entries(path):
        with path.open("rb") as file:
            return {each.id: (each.string, each.fuzzy) for each in read_po(file) if each.id}

    (tmp_path / "released").mkdir()
    (tmp_path / "released" / "messages.json").write_text(json.dumps(["The least mass", "Hold"]))
    known = {"The least mass": "Masse", "Hold": "Raum", "Never released": "Nie"}
    path = tmp_path / "de.po"
    path.write_bytes(style_with("de", known).files["locales/de.po"])
    wanted = Catalog()
    for message in ("Hold", "The minimum mass", "Keel"):
        wanted.add(message, locations=[("a.html", 0)])
    for _ in range(2):
        assert catalogues.update("de", wanted, tmp_path) == 2
        assert entries(path) == {
            "Hold": ("Raum", False),
            "The minimum mass": ("Masse", True),
            "Keel": ("", False),
        }
        assert '#| msgid "The least mass"\nmsgid "The minimum mass"' in path.read_text("utf-8")
        assert entries(tmp_path / "released" / "de.po") == {"The least mass": ("Masse", False)}
    assert list(catalogues.proposals(wanted, tmp_path)) == [
        {"old": "The least mass", "new": "The minimum mass"}
    ]
    catalogues.record_release(wanted, tmp_path)
    assert released(tmp_path) == ["Hold", "Keel", "The least mass", "The minimum mass"]
    assert list(catalogues.proposals(wanted, tmp_path)) == []
