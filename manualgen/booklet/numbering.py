"""Numbers the sections, instructions, tables and figures of a document, and captions them.

This is done to the HTML that the templates have made, so the numbers follow the order of the page,
whoever wrote the template. Each chapter counts for itself, and a change to one renumbers no other.
"""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

from markupsafe import Markup

from manualgen.booklet.tables import Table
from manualgen.i18n.language import Language
from manualgen.notices import N_
from manualgen.pdf.wrapping import plain

_TABLE = N_("Table %(number)s")
_FIGURE = N_("Figure %(number)s")
_SPACE = "\u2002"  # between a number and its title
_MOST_ROWS_KEPT = 20  # a table of words with no more rows than this is taken to fit on a page
_OWN_NUMBER = re.compile(rf"\s*((?:\d+\.)*(\d+)){_SPACE}")
# What is numbered or decides a number. `set-caption` and `painted-table` are our own stand-ins.
_ELEMENT = re.compile(
    r"<(?P<name>h2|h3|figure|table|set-caption|painted-table)(?P<attributes>\s[^>]*)?>"
    r"(?P<inner>.*?)</(?P=name)>"
    r"|<(?P<list_tag>/?[ou]l|li)(?P<list_attributes>\s[^>]*)?>",
    re.DOTALL,
)
_FIGURE_CAPTION = re.compile(r"(<figcaption[^>]*>)\s*(.*?)\s*</figcaption>", re.DOTALL)
_TITLE_ROW = re.compile(r'<tr>\s*<th class="title"[^>]*>(.*?)</th>\s*</tr>', re.DOTALL)
_STAND_IN = re.compile(r'<painted-table index="(\d+)"></painted-table>')


@dataclass(frozen=True)
class Target:
    """Where an anchor stands: the id of its chapter, and the number of what it names."""

    chapter: str
    number: str


def caption(title: object, anchor: str = "") -> Markup:
    """The title and the anchor of the next table, of whatever kind."""
    return Markup('<set-caption id="{}">{}</set-caption>').format(anchor, title)


class Numbering:
    """One document's numbers.

    `prefixes` go before the numbers within some chapters, by the ids of those.
    """

    def __init__(self, language: Language, prefixes: Mapping[str, str]) -> None:
        self.targets: dict[str, Target] = {}
        self._language = language
        self._prefixes = prefixes
        self._tables: list[Table] = []
        self._chapter = Target("", "")
        self._is_counting = True
        self._counts: Counter[str] = Counter()
        self._section = ""
        self._open_lists: list[bool] = []  # whether each is one of instructions
        self._caption = ("", "")  # the title and the anchor that wait for a table

    def stand_in(self, table: Table) -> Markup:
        """Keep the place of a table that will be painted once its number is known."""
        self._tables.append(table)
        return Markup('<painted-table index="{}"></painted-table>').format(len(self._tables) - 1)

    def numbered(self, html: str) -> str:
        """The HTML with its numbers. This fills `targets`."""
        head, opening, body = html.rpartition("<body>")
        return head + opening + _ELEMENT.sub(self._element, body)

    def with_tables(self, html: str, paint: Callable[[Table], str]) -> str:
        return _STAND_IN.sub(lambda match: paint(self._tables[int(match[1])]), html)

    def _element(self, match: re.Match[str]) -> str:
        if match["list_tag"]:
            return self._list_tag(match["list_tag"], match["list_attributes"] or "")
        name = match["name"]
        attributes = match["attributes"] or ""
        inner = match["inner"]
        if name == "set-caption":
            self._caption = (inner, _attribute("id", attributes))
            return ""
        if name == "painted-table":
            self._painted_table(int(_attribute("index", attributes)))
            return match[0]
        if name == "table":
            return self._plain_table(attributes, inner)
        if name == "h2":
            self._begin_chapter(attributes)
        elif name == "h3":
            inner = self._section_title(attributes, inner)
        else:
            inner = self._figure(attributes, _ELEMENT.sub(self._element, inner))
        return f"<{name}{attributes}>{inner}</{name}>"

    def _begin_chapter(self, attributes: str) -> None:
        anchor = _attribute("id", attributes)
        own = _OWN_NUMBER.match(_attribute("data-title", attributes))
        self._chapter = Target(anchor, own[1] if own else "")
        # A document without chapters counts through. The authorization stands for itself.
        self._is_counting = anchor != "authorization" and (bool(own) or not anchor)
        if own:
            self._counts.clear()
        self._section = self._number(0)
        self._name(anchor, self._chapter.number)

    def _number(self, count: int) -> str:
        if not self._chapter.number:
            return str(count)
        return f"{self._prefixes.get(self._chapter.chapter, '')}{self._chapter.number}.{count}"

    def _next(self, kind: str, anchor: str) -> str:
        self._counts[kind] += 1
        number = self._number(self._counts[kind])
        self._name(anchor, number)
        return number

    def _name(self, anchor: str, number: str) -> None:
        if anchor:
            self.targets.setdefault(anchor, Target(self._chapter.chapter, number))

    def _section_title(self, attributes: str, title: str) -> str:
        anchor = _attribute("id", attributes)
        if not self._is_counting or "unnumbered" in _attribute("class", attributes):
            self._name(anchor, self._chapter.number)
            return title
        self._counts["instruction"] = 0
        if own := _OWN_NUMBER.match(title):
            self._counts["section"] = int(own[2])
            self._section = own[1]
            self._name(anchor, self._section)
            return title
        self._section = self._next("section", anchor)
        return f"{Markup.escape(self._section)}{_SPACE}{title.lstrip()}"

    def _list_tag(self, tag: str, attributes: str) -> str:
        if tag.startswith("/"):
            del self._open_lists[-1:]
        elif tag != "li":
            is_notes = tag == "ol" and "notes" in _attribute("class", attributes).split()
            is_numbered = is_notes and self._is_counting and bool(self._chapter.number)
            self._open_lists.append(is_numbered)
            if is_numbered:
                attributes = attributes.replace('class="', 'class="numbered ', 1)
        elif self._open_lists and self._open_lists[-1]:
            self._counts["instruction"] += 1
            number = f"{self._section}.{self._counts['instruction']}"
            self._name(_attribute("id", attributes), number)
            attributes += f' data-number="{Markup.escape(number)}"'
        return f"<{tag}{attributes}>"

    def _label(self, message: str, anchor: str) -> str:
        """Such as "Table 5.1" and the space after it, or nothing where nothing is counted."""
        if not self._is_counting:
            return ""
        return self._language(message, number=self._next(message, anchor)) + _SPACE

    def _take_caption(self) -> tuple[str, str]:
        waiting = self._caption
        self._caption = ("", "")
        return waiting

    def _painted_table(self, index: int) -> None:
        table = self._tables[index]
        given_title, given_anchor = self._take_caption()
        title = plain(Markup(given_title)) or table.title
        anchor = given_anchor or table.anchor
        if title:
            title = self._label(_TABLE, anchor) + title
        for row in table.rows:
            for row_anchor in row.anchors:
                self._name(row_anchor, self._number(self._counts[_TABLE]))
        self._tables[index] = replace(table, title=title, anchor=anchor)

    def _plain_table(self, attributes: str, inner: str) -> str:
        """The title goes into the head, which WeasyPrint repeats on each page."""
        title, anchor = self._take_caption()
        if anchor:
            attributes = f' id="{anchor}"{attributes}'
        if inner.count("</tr>") <= _MOST_ROWS_KEPT:
            attributes += " data-short"
        if own := _TITLE_ROW.search(inner):
            title = title or own[1]
            inner = inner.replace(own[0], "", 1)
        if title:
            label = Markup.escape(self._label(_TABLE, _attribute("id", attributes)))
            first_row = inner.partition("</tr>")[0]
            columns = len(re.findall(r"<col\b", inner) or re.findall(r"<t[hd]\b", first_row))
            row = f'<tr><th class="title" colspan="{columns}">{label}{title}</th></tr>'
            if "<thead>" in inner:
                inner = inner.replace("<thead>", f"<thead>{row}", 1)
            else:
                columns_group, end, rows = inner.rpartition("</colgroup>")
                inner = f"{columns_group}{end}<thead>{row}</thead>{rows}"
        return f"<table{attributes}>{inner}</table>"

    def _figure(self, attributes: str, inner: str) -> str:
        """The caption goes above, as a table's does. Below, it would seem to head what follows."""
        found = _FIGURE_CAPTION.search(inner)
        if not found:
            return inner
        label = Markup.escape(self._label(_FIGURE, _attribute("id", attributes)))
        return f"{found[1]}{label}{found[2]}</figcaption>{inner.replace(found[0], '', 1)}"


def _attribute(name: str, attributes: str) -> str:
    found = re.search(rf'\s{name}="([^"]*)"', attributes)
    return found[1] if found else ""
