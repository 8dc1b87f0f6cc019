"""Breaks the text of a cell or a label into lines."""

import html
import re
import unicodedata
from functools import cache

from markupsafe import Markup

from manualgen.i18n.bilingual import settled, versions
from manualgen.pdf.fonts import text_width

SOFT_HYPHEN = "\u00ad"  # a catalogue may mark with it where a long word can break
_WIDE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
_CLOSING = "，。、；：！？）》」』"
_SUM = re.compile("[=×÷≥≤]| [−+] ")
_WORD = re.compile(rf"（?[{_WIDE}][{_CLOSING}]* *|[^ {_WIDE}{SOFT_HYPHEN}-]*[{SOFT_HYPHEN}-]? *")


def plain(text: object) -> str:
    """Without markup, on one line."""
    found = (
        html.unescape(re.sub(r"<[^>]*>", "", str(text))) if isinstance(text, Markup) else str(text)
    )
    return unicodedata.normalize("NFC", re.sub(r"[ \t\r\n]+", " ", settled(found)).strip(" "))


def whole(text: str) -> str:
    return text.replace(SOFT_HYPHEN, "")


def natural_width(text: str, bold: bool = False) -> float:
    """With each language on a line of its own."""
    return max(text_width(whole(one).strip(" "), bold) for one in versions(text))


def longest_word(text: str, bold: bool = False) -> float:
    return max(
        text_width(_ended(word), bold) for one in versions(text) for word in _WORD.findall(one)
    )


@cache
def lines(text: str, width: float, bold: bool = False) -> tuple[str, ...]:
    """Two languages share a line if they fit on it, unless the stroke between them could be read as a division."""
    each = [one.strip(" ") for one in versions(text)]
    if (
        not _SUM.search(text)
        and text_width(joined := whole(" / ".join(each)), bold) <= width + 1e-6
    ):
        return (joined,)
    return tuple(line for one in each for line in _broken(one, width, bold))


def _broken(text: str, width: float, bold: bool) -> list[str]:
    found, line = list[str](), ""
    for word in filter(None, _WORD.findall(text)):
        if line and text_width(_ended(line + word), bold) > width + 1e-6:
            found, line = [*found, _ended(line)], ""
        line += word
        while (
            text_width(_ended(line), bold) > width + 1e-6 and len(line) > 1
        ):  # a word that is longer than the line
            cut = max(
                (
                    n
                    for n in range(1, len(line))
                    if text_width(whole(line[:n]) + "-", bold) <= width
                ),
                default=1,
            )
            found, line = [*found, whole(line[:cut]) + "-"], line[cut:]
    return [*found, _ended(line)]


def _ended(line: str) -> str:
    return whole(line).rstrip(" ") + "-" * line.endswith(SOFT_HYPHEN)
