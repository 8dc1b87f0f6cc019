"""The text of a table that is in a code page, and does not say in which.

Digits and plain letters are the same in every code page. The other characters matter only where
they spell a word that we understand, such as "m³" or "осадка", and such a word shows the page. An
id that is decoded wrongly matches none in the ship file, and is refused.
"""

import re
from collections.abc import Iterable
from functools import cache

from manualgen.errors import Place
from manualgen.files.sources import Source
from manualgen.files.text import is_in_a_code_page, text_of
from manualgen.readers.tables.headings import words
from manualgen.readers.tables.statements import FRESH_WATER, densities
from manualgen.readers.tables.vocabulary import KINDS, QUALIFIERS, UNITS

# UTF-8 is among them for a file into which a character of another encoding was pasted.
_WINDOWS_PAGES = ("cp1252", "cp1251", "utf-8")
# One letter that these make of a byte is as likely to be chance.
_RARER_PAGES = ("cp1250", "cp1253", "cp1254", "cp1257", "cp850", "cp866", "gbk", "cp932", "cp949")
_MOST_TERMS = 5000
_HEAD = 10_000  # bytes, in which titles are sought
_TERM = re.compile(rb"[^\s,;|()\"]+")
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff]{3}")


def table_text(
    source: Source, named_at: Place, encoding: str | None, own_headings: Iterable[str] = ()
) -> str:
    """`own_headings` are those that the ship file gives under `columns`."""
    if encoding is None and is_in_a_code_page(source.data):
        page = _code_page(source.data, own_headings)
        source = Source(source.name, source.data.decode(page, "replace").encode())
    return text_of(source, named_at, encoding)


def _code_page(data: bytes, own_headings: Iterable[str]) -> str:
    terms = dict.fromkeys(
        term[0]
        for term in _TERM.finditer(data)
        # A space that does not break may set off the thousands of every figure.
        if not term[0].replace(b"\xa0", b"").isascii()
    )
    sample = list(terms)[:_MOST_TERMS]
    known = _known_words().union(*map(words, own_headings))
    titles = [line for line in data[:_HEAD].splitlines() if not line.isascii()]
    scores = {
        page: _score(sample, page, known) + _statements(titles, page)
        for page in (*_WINDOWS_PAGES, *_RARER_PAGES)
    }
    # Among pages that say the same to us, the choice only makes names and messages legible.
    likeliest = "cp1251" if any(map(_CYRILLIC_WORD.search, sample)) else "cp1252"
    return max(scores, key=lambda page: (scores[page], page == likeliest))


def _score(terms: Iterable[bytes], page: str, known: frozenset[str]) -> int:
    """The length of the terms that this page makes into words that we know."""
    score = 0
    for term in terms:
        for part in re.split(r"[\[\]/]", term.decode(page, "replace")):
            if part.isascii() or "\ufffd" in part:
                continue
            spelt = [word for word in words(part) if not word.isdigit()]
            word = "".join(spelt)
            # Words that the term has in plain letters are there in every page.
            is_plain = words(part) == words(re.sub("[^ -~]", " ", part))
            is_chance = len(word) < 2 and (word.isascii() or page in _RARER_PAGES)
            if not (is_plain or is_chance) and (word in known or known.issuperset(spelt)):
                score += len(word)
    return score


def _statements(lines: Iterable[bytes], page: str) -> int:
    """How many of the lines this page makes into a statement of the water or its density."""
    texts = (line[:500].decode(page, "replace") for line in lines)
    return sum(bool(densities(text) or FRESH_WATER.search(text)) for text in texts)


@cache
def _known_words() -> frozenset[str]:
    known = set(QUALIFIERS).union(*UNITS.values())
    for columns in KINDS.values():
        for quantity in columns.values():
            known.update(spelling.partition("=")[0] for spelling in quantity.words.split())
    return frozenset(known)
