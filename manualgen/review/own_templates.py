"""What can be told of a maker's templates by reading them. They are never run."""

import html
import re
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from manualgen.review.running_text import Token, tokens_in

_CODE = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_STRING = re.compile(r""""[^"]*"|'[^']*'""")
_ARITHMETIC = re.compile(r"[\w)\]]\s*[-+*/]+\s*[\w(]|\{\s*-\w|\|\s*(sum|abs|length|count)\b|sine")
_BRANCH = re.compile(r"\{%[-+]?\s*(if|for|macro|set|block|call|filter|with)\b|\{#|<!--")
_FRONT = ("cover", "contents")  # the chapters before the first that a manifest lists
_OF_OTHER_DOCUMENTS = (
    "audit.html",
    "authorization.html",
    "parts/sheet.html",
    "sheet.html",
    "voyage.html",
)


@dataclass(frozen=True)
class OwnTemplates:
    """The pages are those of the manual as our templates set it.

    On `replaced_pages` the maker may print anything, and on `extended_pages` may add to ours.
    """

    replaced_pages: frozenset[int]
    extended_pages: frozenset[int]
    calculates: bool
    literals: frozenset[str]
    values: tuple[float, ...]  # every number of the results, in rising order

    def has_literally(self, text: str) -> bool:
        return text.replace(",", ".") in self.literals

    def accounts_for(self, figure: str) -> bool:
        """Whether it stands in a template or in the results, however it is rounded."""
        if self.has_literally(figure):
            return True
        parsed = _parsed(figure)
        if parsed is None:
            return False
        value, unit = parsed
        nearest = self.values[bisect_left(self.values, value - 0.999 * unit) :][:1]
        return bool(nearest) and nearest[0] < value + 0.999 * unit


def read_templates(
    templates: Mapping[str, bytes], results: Any, first_pages: Mapping[str, int], count: int
) -> OwnTemplates:
    """`first_pages` are those of our chapters, and `count` is the number of our pages."""
    sources = {name: data.decode(errors="replace") for name, data in templates.items()}
    replaced: set[int] = set()
    extended: set[int] = set()
    for name, source in sources.items():
        pages = _pages_set_by(name, first_pages, count)
        extended.update(pages)
        if not _only_adds(name, source):
            replaced.update(pages)
    code = [_STRING.sub("''", part) for text in sources.values() for part in _CODE.findall(text)]
    leaves = list(_leaves(results))
    texts = [*map(html.unescape, sources.values()), *(it for it in leaves if isinstance(it, str))]
    words = (word for text in texts for word in text.split())
    return OwnTemplates(
        replaced_pages=frozenset(replaced),
        extended_pages=frozenset(extended),
        calculates=any(_ARITHMETIC.search(part) for part in code),
        literals=frozenset(token.replace(",", ".") for word in words for token in tokens_in(word)),
        values=tuple(sorted({leaf for leaf in leaves if isinstance(leaf, int | float)})),
    )


def is_rounding(figure: str, other: str) -> bool:
    """Whether the two can be one value, printed with more decimals or fewer."""
    first = _parsed(figure)
    second = _parsed(other)
    if first is None or second is None or first[1] == second[1]:
        return False
    return abs(first[0] - second[0]) < 0.999 * max(first[1], second[1])


def _parsed(figure: str) -> tuple[float, float] | None:
    """Its value, and that of a unit in its last place. None for the number of a clause."""
    digits = figure.replace(",", ".").replace("−", "-")
    if digits.count(".") > 1 or not Token(figure).is_figure:
        return None
    return float(digits), 10.0 ** -len(digits.partition(".")[2])


def _pages_set_by(name: str, first_pages: Mapping[str, int], count: int) -> range:
    """A template that is not a chapter's may be at work anywhere."""
    if name.removeprefix("templates/") in _OF_OTHER_DOCUMENTS:
        return range(0)
    chapter = re.fullmatch(r"templates/chapters/(\w+)\.html", name)
    if chapter is None:
        return range(1, count + 1)
    if chapter[1] not in first_pages and chapter[1] not in _FRONT:
        return range(0)
    start = first_pages.get(chapter[1], 1)
    # The next chapter may begin on the page on which this one ends.
    end = min((page for page in first_pages.values() if page > start), default=count)
    return range(start, end + 1)


def _only_adds(name: str, source: str) -> bool:
    """Whether it prints all that ours does: a stylesheet, or one that includes the original."""
    if name.endswith(".css"):
        return True
    original = re.escape(name.replace("templates/", "original/", 1))
    included = re.search(rf"""\{{%[-+]?\s*include\s+["']{original}["']""", source)
    return included is not None and not _BRANCH.search(source, 0, included.start())


def _leaves(value: Any) -> Iterator[Any]:
    if isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _leaves(item)
    else:
        yield value
