"""References from one place in a document to the number or the page of another."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from markupsafe import Markup, escape

from manualgen.booklet.chapters import chapter_of
from manualgen.booklet.numbering import Target
from manualgen.booklet.tables import Table

# Unicode keeps this character for programs' own use. With its digits, a token is about as wide as
# the number that will take its place, so a table can be set before that is known.
_MARK = "\ufdd5"
TOKEN = re.compile(rf"{_MARK}\d{{4}}")
_PAGE_LINK = re.compile(r'<a class="page" href="#([^"]*)"></a>')
_ENTRY_LINK = re.compile(r'<a class="entry" href="#([^"]*)">')  # a line of the contents
_UNKNOWN = "?"


@dataclass(frozen=True)
class EarlierManual:
    """What an addendum needs in order to refer to the manual that it adds to."""

    targets: Mapping[str, Target] = field(default_factory=dict)
    pages: Mapping[str, str] = field(default_factory=dict)  # on which each chapter begins
    # What marks the numbers of a chapter that the addendum has only in part, by its id.
    prefixes: Mapping[str, str] = field(default_factory=dict)


NO_EARLIER_MANUAL = EarlierManual()


def page_link(anchor: str) -> Markup:
    """A link that will show the number of the page on which the anchor stands."""
    return Markup('<a class="page" href="#{}"></a>').format(anchor)


class References:
    """One to an anchor that a style's template lacks leads to the chapter where it belongs."""

    def __init__(self, targets: Mapping[str, Target], earlier: EarlierManual) -> None:
        self._targets = targets
        self._earlier = earlier
        self._anchors: dict[str, str] = {}  # by their tokens

    def token(self, anchor: str) -> str:
        """Stands for the number of what the anchor names."""
        token = f"{_MARK}{len(self._anchors):04d}"
        self._anchors[token] = anchor
        return token

    def in_html(self, html: str) -> str:
        present = set(re.findall(r'\sid="([^"]*)"', html))

        def page(match: re.Match[str]) -> str:
            if match[1] in present:
                return match[0]
            target = self._earlier.targets.get(match[1])
            chapter = target.chapter if target else chapter_of(match[1])
            if self._earlier.pages and (target or chapter not in present):
                return escape(self._earlier.pages.get(chapter, "–"))
            return page_link(chapter)

        def entry(match: re.Match[str]) -> str:
            anchor = match[1] if match[1] in present else chapter_of(match[1])
            return f'<a href="#{anchor}">'

        html = _ENTRY_LINK.sub(entry, html)
        return _PAGE_LINK.sub(page, TOKEN.sub(lambda match: escape(self._number(match)), html))

    def in_table(self, table: Table) -> Table:
        def filled(text: str) -> str:
            return TOKEN.sub(self._number, text)

        rows = [
            replace(row, cells=tuple((filled(text), mark) for text, mark in row.cells))
            if any(_MARK in text for text, _ in row.cells)
            else row
            for row in table.rows
        ]
        columns = [replace(column, heading=filled(column.heading)) for column in table.columns]
        return replace(table, title=filled(table.title), columns=tuple(columns), rows=tuple(rows))

    def _number(self, token: re.Match[str]) -> str:
        if token[0] not in self._anchors:
            return token[0]
        anchor = self._anchors[token[0]]
        for name in (anchor, chapter_of(anchor)):
            if target := self._targets.get(name) or self._earlier.targets.get(name):
                return target.number
        return _UNKNOWN
