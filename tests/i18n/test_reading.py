"""Catalogues as people's editors save them."""

import pytest

from manualgen import InputError
from manualgen.errors import Place
from manualgen.i18n.catalogue import read_catalogue

ENTRY = 'msgid "Contents"\nmsgstr "Inhaltsübersicht"\n'
HEADER = 'msgid ""\nmsgstr ""\n"Content-Type: text/plain; charset={}\\n"\n"{}\\n"\n\n'


def read(data):
    return read_catalogue(data if isinstance(data, bytes) else data.encode(), Place("de.po"))


@pytest.mark.parametrize(
    "data",
    [
        ENTRY.encode("utf-8-sig"),
        ENTRY.encode("utf-16"),
        ENTRY.replace("\n", "\r\n"),
        (HEADER.format("ISO-8859-1", "Language: de") + ENTRY).encode("latin-1"),
        HEADER.format("CHARSET", "PO-Revision-Date: last week") + ENTRY,
        HEADER.format("UTF-8", "Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;") + ENTRY,
        "#: my templates/cover.html:top\n" + ENTRY,
        'msgid "Contents"\nmsgstr ""\n\n' + ENTRY,
        'msgid ""\n"Con"\n"tents"\nmsgstr "Inhalts"\n"übersicht"\n',
        ENTRY + '\n#~ msgid "Old"\n#~ msgstr "Alt"\n',
    ],
)
def test_harmless_details_change_nothing(data):
    assert read(data) == {"Contents": "Inhaltsübersicht"}


@pytest.mark.parametrize(
    ("text", "translations", "warning"),
    [
        (ENTRY.replace('cht"', "cht"), ["Inhaltsübersicht"], "line 2: a text has a quote too few"),
        (ENTRY.replace('"Inh', "Inh"), ["Inhaltsübersicht"], "line 2: a text has a quote too few"),
        ("#, fuzzy\n" + ENTRY, [], "line 2: a translation that is marked as fuzzy is not used"),
        (ENTRY + ENTRY.replace("sübersicht", ""), ["Inhaltsübersicht"], "line 3: a message is tr"),
    ],
)
def test_a_flaw_is_named_with_its_line(caplog, text, translations, warning):
    assert list(read(text).values()) == translations
    assert f"de.po: {warning}" in caplog.text
    caplog.clear()


def test_a_line_that_belongs_to_nothing_is_refused():
    with pytest.raises(InputError, match=r"de\.po: line 3: this line is neither"):
        read(ENTRY + "und mehr\n")
