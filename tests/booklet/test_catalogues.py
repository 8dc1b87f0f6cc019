import re

import pytest
from babel.messages.pofile import read_po

from tests.ships import ROOT
from tools.catalogues import messages


def markup(text):
    return sorted(re.findall(r"%\(\w+\)s|%%|%|</?\w+>", text))


@pytest.mark.parametrize("path", sorted((ROOT / "locales").glob("*.po")), ids=lambda path: path.stem)
def test_catalogue_translates_every_message_and_no_other(path):
    with path.open("rb") as file:
        catalogue = [message for message in read_po(file) if message.id]
    assert {message.id for message in catalogue} == {message.id for message in messages() if message.id}
    assert [message.id for message in catalogue if message.fuzzy or not message.string] == []
    assert [message.id for message in catalogue if markup(message.id) != markup(message.string)] == []


@pytest.mark.parametrize("path", sorted((ROOT / "templates").rglob("*.html")), ids=lambda path: path.name)
def test_no_word_stands_in_a_template_untranslated(path):
    source = re.sub(r"\{#.*?#\}|\{\{.*?\}\}|\{%.*?%\}", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    assert re.findall(r"[a-z]{3,}", re.sub(r"<style>.*</style>|<[^>]*>|manualgen", "", source, flags=re.DOTALL)) == []
