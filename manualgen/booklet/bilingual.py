"""Text in two languages at once.

A message in a bilingual manual is one string that holds both versions between marks. So templates join and nest
messages as they do in one language, and only what sets the text decides how the two are shown.
"""

import re

_OPEN, _BETWEEN, _CLOSE = "\ufdd0", "\ufdd1", "\ufdd2"  # Unicode keeps these for programs' own use
_PAIR = re.compile(f"{_OPEN}([^{_OPEN}-{_CLOSE}]*){_BETWEEN}([^{_OPEN}-{_CLOSE}]*){_CLOSE}")
_BLOCK = re.compile(r"<(p|li|h[1-4]|td|th|figcaption)\b([^>]*)>(.*?)</\1>", re.DOTALL)
_WRAPPED = re.compile(r"(<a [^>]*>(?:<span class=\"number\">.*?</span>)?)(.*)(</a>)", re.DOTALL)


def both(first: str, second: str) -> str:
    return first if first == second else f"{_OPEN}{first}{_BETWEEN}{second}{_CLOSE}"


def version(text: str, index: int) -> str:
    """In the first language, 0, or the second."""
    count = _OPEN in text
    while count:
        text, count = _PAIR.subn(lambda match: match[index + 1], text)  # type: ignore[assignment]
    return text


def versions(text: str) -> list[str]:
    return list(dict.fromkeys(version(text, index) for index in (0, 1))) if _OPEN in text else [text]


def in_line(text: str) -> str:
    """Each message as "first / second"."""
    while (start := text.find(_OPEN)) >= 0:
        depth, end = 1, start
        while depth and end < len(text) - 1:
            end += 1
            depth += (text[end] == _OPEN) - (text[end] == _CLOSE)
        text = text[:start] + " / ".join(versions(text[start : end + 1])).replace(_OPEN, "") + text[end + 1 :]
    return text


def arranged(html: str, tags: tuple[str, ...]) -> str:
    """Prose goes side by side, and headings and cells one above the other. `tags` name the two languages."""
    if _OPEN not in html:
        return html

    def block(match: re.Match[str]) -> str:
        name, attributes, inner = match[1], _in_attributes(match[2]), match[3]
        if _OPEN not in inner or "in-line" in attributes:
            return f"<{name}{attributes}>{in_line(inner)}</{name}>"
        before = after = ""
        if "contents" in attributes and (link := _WRAPPED.fullmatch(inner.strip())):
            before, inner, after = link.groups()
        first, second = (version(inner, index) for index in (0, 1))
        if name in ("p", "li") and not before:
            halves = (
                f'<span class="half" lang="{tag}">{text}</span>'
                for tag, text in zip(tags, (first, second), strict=True)
            )
            return f'<{name}{attributes}><span class="halves">{"".join(halves)}</span></{name}>'
        if name.startswith("h"):  # the clauses that a heading cites stand once
            first = re.sub(r'\s*<span class="clause">[^<]*</span>', "", first) if name == "h2" else first
        second = f'<span class="second" lang="{tags[1]}">{second}</span>'
        return f"<{name}{attributes}>{before}{first}<br>{second}{after}</{name}>"

    return in_line(_BLOCK.sub(block, html))


def _in_attributes(attributes: str) -> str:
    return re.sub(r'"[^"]*"', lambda match: f'"{" / ".join(versions(match[0][1:-1]))}"', attributes)
