import re
import tomllib
from functools import cache

import pytest
from babel.messages.pofile import read_po

from manualgen.pdf.fonts import is_plain
from tests.ships import ROOT, SHARED, needs_shared
from tools.catalogues import messages

LANGUAGES = ("fr", "es", "ru", "zh_Hans", "zh_Hant", "nl")
OFFICIAL = {code: f"1991-{code.replace('_', '-')}.txt" for code in LANGUAGES}
OFFICIAL["nl"] = "1973-A264-nl.txt"
each_language = pytest.mark.parametrize("code", LANGUAGES)


@cache
def wanted():
    return {message.id for message in messages() if message.id}


def ids_where(code, is_wrong):
    """The ids of the catalogue's messages for which `is_wrong(original, translation)` holds."""
    return [message.id for message in catalogue(code) if is_wrong(message.id, message.string)]


@cache
def catalogue(code):
    with (ROOT / "locales" / f"{code}.po").open("rb") as file:
        return [message for message in read_po(file) if message.id]


def glossary(code):
    path = ROOT / "locales" / "glossary" / f"{code}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


def markup(text):
    return sorted(re.findall(r"%\(\w+\)s|%%|%|</?\w+>", text))


def simple(text):
    text = text.replace("\u00ad", "").replace("’", "'").replace("ё", "е")
    return " ".join(text.casefold().split())


def test_these_are_all_the_catalogues():
    assert {path.stem for path in (ROOT / "locales").glob("*.po")} == set(LANGUAGES)


@each_language
def test_catalogue_translates_every_message_and_no_other(code):
    assert {message.id for message in catalogue(code)} == wanted()
    assert [message.id for message in catalogue(code) if message.fuzzy or not message.string] == []
    assert ids_where(code, lambda english, theirs: markup(english) != markup(theirs)) == []
    assert ids_where(code, lambda _, theirs: not is_plain(theirs.replace("\u00ad", ""))) == []


@each_language
def test_no_sentence_is_left_in_english(code):
    def is_left(english, theirs):
        return english == theirs and len(re.findall(r"(?<!\()\b[a-z]{3,}", english)) > 1

    assert ids_where(code, is_left) == []


@each_language
def test_catalogue_keeps_every_clause_and_figure(code):
    def cited(text):
        return sorted(re.findall(r"(?<![A-Za-z])[AB] \d+(?:[.-]\d+)*", text.replace("\u00a0", " ")))

    def figures(text):
        return {*re.findall(r"\d+", re.sub(r"1 January", "", text))}

    assert ids_where(code, lambda english, theirs: cited(english) != cited(theirs)) == []
    assert ids_where(code, lambda english, theirs: not figures(english) <= figures(theirs)) == []


@each_language
def test_catalogue_uses_the_terms_of_the_glossary(code):
    english = glossary("en")
    theirs = glossary(code)
    assert theirs.keys() == english.keys()
    assert [
        key for key, entry in theirs.items() if not re.search(entry["match"], simple(entry["term"]))
    ] == []
    assert [
        (key, message.id)
        for key, entry in english.items()
        for message in catalogue(code)
        if re.search(entry["match"], message.id, re.IGNORECASE)
        and not re.search(theirs[key]["match"], simple(message.string))
    ] == []


@needs_shared
@each_language
def test_the_glossary_has_the_official_terms(code):
    text = simple((SHARED / "code" / OFFICIAL[code]).read_text(encoding="utf-8"))
    text = text.replace(" ", "") if code.startswith("zh") else text
    assert [
        key
        for key, entry in glossary(code).items()
        if "own" not in entry and simple(entry["term"]) not in text
    ] == []


@pytest.mark.parametrize(
    "path", sorted((ROOT / "templates").rglob("*.html")), ids=lambda path: path.name
)
def test_no_word_stands_in_a_template_untranslated(path):
    source = path.read_text(encoding="utf-8")
    html = re.sub(r"\{#.*?#\}|\{\{.*?\}\}|\{%.*?%\}", "", source, flags=re.DOTALL)
    text = re.sub(r"<style>.*</style>|<[^>]*>|manualgen", "", html, flags=re.DOTALL)
    assert re.findall(r"[a-z]{3,}", text) == []
