"""Text in two languages at once.

A message in a bilingual manual is one string that holds both versions between marks. So templates
join and nest messages as they do in one language, and only what sets the text decides how the two
are shown.
"""

import re
from collections.abc import Sequence

# Unicode keeps the characters from U+FDD0 for programs' own use, so no real text has them.
_OPEN = "\ufdd0"
_BETWEEN = "\ufdd1"
_CLOSE = "\ufdd2"
# Each stands for a decimal mark that is the first language's, except in the second one's prose:
# an English reader would take 1,025 for 1025.
_MARKS = {(",", "."): "\ufdd3", (".", ","): "\ufdd4"}
_SETTLED = [str.maketrans({mark: pair[index] for pair, mark in _MARKS.items()}) for index in (0, 1)]
# A pair of versions with no other pair nested in it.
_PAIR = re.compile(f"{_OPEN}([^{_OPEN}-{_CLOSE}]*){_BETWEEN}([^{_OPEN}-{_CLOSE}]*){_CLOSE}")
_BLOCK = re.compile(r"<(p|li|h[1-4]|td|th|figcaption)\b([^>]*)>(.*?)</\1>", re.DOTALL)
_CONTENTS_LINK = re.compile(
    r"(<a [^>]*>(?:<span class=\"number\">.*?</span>)?)(.*)(</a>)", re.DOTALL
)


def both(first: str, second: str) -> str:
    """One text that holds both versions, or only one of them if they are the same."""
    return first if first == second else f"{_OPEN}{first}{_BETWEEN}{second}{_CLOSE}"


def decimal_mark(marks: Sequence[str]) -> str:
    """The languages' common decimal mark, or else a stand-in that `settled` replaces."""
    return _MARKS.get((marks[0], marks[-1]), marks[0])


def settled(text: str, index: int = 0) -> str:
    """The text with the decimal mark of the first language, 0, or of the second.

    All tables have that of the first.
    """
    # Most texts are ASCII, which has no stand-in for a decimal mark.
    return text if text.isascii() else text.translate(_SETTLED[index])


def version(text: str, index: int) -> str:
    """The text in the first language, 0, or in the second."""
    # Pairs may be nested, and each pass resolves the innermost ones.
    while _OPEN in text:
        text, replaced = _PAIR.subn(lambda match: match[index + 1], text)
        if not replaced:
            break
    return text


def versions(text: str) -> list[str]:
    """The text in each language, or only once if it is the same in both."""
    if _OPEN not in text:
        return [text]
    return list(dict.fromkeys(version(text, index) for index in (0, 1)))


def in_line(text: str) -> str:
    """Each message as "first / second"."""
    while (start := text.find(_OPEN)) >= 0:
        depth = 1
        end = start
        while depth and end < len(text) - 1:
            end += 1
            depth += (text[end] == _OPEN) - (text[end] == _CLOSE)
        joined = " / ".join(versions(text[start : end + 1])).replace(_OPEN, "")
        text = text[:start] + joined + text[end + 1 :]
    return text


def arranged(html: str, tags: Sequence[str]) -> str:
    """Put prose side by side, and headings and cells one above the other.

    `tags` name the two languages.
    """
    if _OPEN in html:
        html = in_line(_BLOCK.sub(lambda match: _arranged_block(match, tags), html))
    return settled(html)


def _arranged_block(match: re.Match[str], tags: Sequence[str]) -> str:
    name, attributes, inner = match.groups()
    attributes = re.sub(r'([\w-]+)="([^"]*)"', _attribute, attributes)
    if _OPEN not in inner or "in-line" in attributes:
        inner = in_line(inner)
    elif "contents" in attributes and (link := _CONTENTS_LINK.fullmatch(inner.strip())):
        inner = link[1] + _stacked(link[2], tags, is_prose=True) + link[3]
    elif name in ("p", "li"):
        inner = _side_by_side(inner, tags)
    elif name in ("td", "th"):
        # Each line is stacked on its own, so that a unit under a heading stands once.
        lines = [_stacked(line, tags, is_prose=False) for line in inner.split("<br>")]
        inner = "<br>".join(lines)
    elif name == "h2":
        # The clauses that a heading cites stand once too.
        words, opening, clauses = inner.partition('<span class="clause">')
        inner = _stacked(words, tags, is_prose=True) + opening + clauses
    else:
        inner = _stacked(inner, tags, is_prose=True)
    return f"<{name}{attributes}>{inner}</{name}>"


def _side_by_side(html: str, tags: Sequence[str]) -> str:
    halves = ""
    for index in (0, 1):
        text = settled(version(html, index), index)
        halves += f'<span class="half" lang="{tags[index]}">{text}</span>'
    return f'<span class="halves">{halves}</span>'


def _stacked(html: str, tags: Sequence[str], is_prose: bool) -> str:
    """The second language under the first. Only in prose does it have its own decimal mark."""
    if _OPEN not in html:
        return html
    first = version(html, 0)
    second = settled(version(html, 1), 1 if is_prose else 0)
    return f'{first}<br><span class="second" lang="{tags[1]}">{second}</span>'


def _attribute(match: re.Match[str]) -> str:
    """The running head has a line to each language."""
    between = "&#10;" if match[1] == "data-head" else " / "
    return f'{match[1]}="{between.join(versions(match[2]))}"'
