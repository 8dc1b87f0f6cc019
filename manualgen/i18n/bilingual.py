"""Text in two languages at once.

A message in a bilingual manual is one string that holds both versions between marks. So templates join and nest
messages as they do in one language, and only what sets the text decides how the two are shown.
"""

import re
from collections.abc import Sequence

_OPEN, _BETWEEN, _CLOSE = "\ufdd0", "\ufdd1", "\ufdd2"  # Unicode keeps these for programs' own use
# A decimal mark that is the first language's, but in the second one's prose: an English reader takes 1,025 for 1025.
_MARKS = {(",", "."): "\ufdd3", (".", ","): "\ufdd4"}
_SETTLED = [str.maketrans({mark: pair[index] for pair, mark in _MARKS.items()}) for index in (0, 1)]
_PAIR = re.compile(f"{_OPEN}([^{_OPEN}-{_CLOSE}]*){_BETWEEN}([^{_OPEN}-{_CLOSE}]*){_CLOSE}")
_BLOCK = re.compile(r"<(p|li|h[1-4]|td|th|figcaption)\b([^>]*)>(.*?)</\1>", re.DOTALL)
_WRAPPED = re.compile(r"(<a [^>]*>(?:<span class=\"number\">.*?</span>)?)(.*)(</a>)", re.DOTALL)


def both(first: str, second: str) -> str:
    return first if first == second else f"{_OPEN}{first}{_BETWEEN}{second}{_CLOSE}"


def decimal_mark(marks: Sequence[str]) -> str:
    return _MARKS.get((marks[0], marks[-1]), marks[0])


def settled(text: str, index: int = 0) -> str:
    """With the decimal mark of the first language, which is that of all tables, or of the second."""
    return text.translate(_SETTLED[index])


def version(text: str, index: int) -> str:
    """In the first language, 0, or the second."""
    count = _OPEN in text
    while count:
        text, count = _PAIR.subn(lambda match: match[index + 1], text)  # type: ignore[assignment]
    return text


def versions(text: str) -> list[str]:
    return (
        list(dict.fromkeys(version(text, index) for index in (0, 1))) if _OPEN in text else [text]
    )


def in_line(text: str) -> str:
    """Each message as "first / second"."""
    while (start := text.find(_OPEN)) >= 0:
        depth, end = 1, start
        while depth and end < len(text) - 1:
            end += 1
            depth += (text[end] == _OPEN) - (text[end] == _CLOSE)
        text = (
            text[:start]
            + " / ".join(versions(text[start : end + 1])).replace(_OPEN, "")
            + text[end + 1 :]
        )
    return text


def arranged(html: str, tags: Sequence[str]) -> str:
    """Prose goes side by side, and headings and cells one above the other. `tags` name the two languages."""

    def stacked(inner: str, prose: bool) -> str:
        first, second = version(inner, 0), settled(version(inner, 1), prose)
        return (
            first
            if _OPEN not in inner
            else f'{first}<br><span class="second" lang="{tags[1]}">{second}</span>'
        )

    def block(match: re.Match[str]) -> str:
        name, attributes, inner = (
            match[1],
            re.sub(r'([\w-]+)="([^"]*)"', _attribute, match[2]),
            match[3],
        )
        if _OPEN not in inner or "in-line" in attributes:
            inner = in_line(inner)
        elif "contents" in attributes and (link := _WRAPPED.fullmatch(inner.strip())):
            inner = link[1] + stacked(link[2], True) + link[3]
        elif name in ("p", "li"):
            halves = (
                f'<span class="half" lang="{tags[i]}">{settled(version(inner, i), i)}</span>'
                for i in (0, 1)
            )
            inner = f'<span class="halves">{"".join(halves)}</span>'
        elif name in ("td", "th"):  # a unit under a heading stands once
            inner = "<br>".join(stacked(part, False) for part in inner.split("<br>"))
        else:  # and so do the clauses that a heading cites
            words, opening, clauses = (
                inner.partition('<span class="clause">') if name == "h2" else (inner, "", "")
            )
            inner = stacked(words, True) + opening + clauses
        return f"<{name}{attributes}>{inner}</{name}>"

    return settled(in_line(_BLOCK.sub(block, html))) if _OPEN in html else settled(html)


def _attribute(match: re.Match[str]) -> str:
    """The running head has a line to each language."""
    between = "&#10;" if match[1] == "data-head" else " / "
    return f'{match[1]}="{between.join(versions(match[2]))}"'
