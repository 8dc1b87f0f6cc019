"""Breaks the text of a cell or a label into lines."""

import html
import re
import unicodedata
from functools import cache, lru_cache

from markupsafe import Markup

from manualgen.i18n.bilingual import settled, versions
from manualgen.pdf.fonts import text_width

SOFT_HYPHEN = "\u00ad"  # a catalogue may mark with it where a long word can break
_WIDE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"  # Chinese characters and their punctuation
_CLOSING = "，。、；：！？）》」』"  # no line starts with one of these
_FORMULA = re.compile("[=×÷≥≤]| [−+] ")
# What stays together on a line: a Chinese character with its punctuation, or a word as far as a
# hyphen. Either takes the spaces after it.
_WORD = re.compile(rf"（?[{_WIDE}][{_CLOSING}]* *|[^ {_WIDE}{SOFT_HYPHEN}-]*[{SOFT_HYPHEN}-]? *")
_ROUNDING = 1e-6  # mm; a column that was measured from a text must still take that text


def plain(text: object) -> str:
    """The text without markup, on one line."""
    return _plain(str(text), isinstance(text, Markup))


@lru_cache(maxsize=4096)
def _plain(words: str, has_markup: bool) -> str:
    """Most cells and headings recur from one condition to the next."""
    if has_markup:
        words = html.unescape(re.sub(r"<[^>]*>", "", words))
    one_line = re.sub(r"[ \t\r\n]+", " ", settled(words)).strip(" ")
    return unicodedata.normalize("NFC", one_line)


def whole(text: str) -> str:
    """The text without its soft hyphens."""
    return text.replace(SOFT_HYPHEN, "")


@cache
def natural_width(text: str, bold: bool = False) -> float:
    """The width in mm, with each language on a line of its own."""
    return max(text_width(whole(version).strip(" "), bold) for version in versions(text))


def longest_word(text: str, bold: bool = False) -> float:
    """The least width in mm that breaks no word."""
    words = [word for version in versions(text) for word in _WORD.findall(version)]
    return max(text_width(_at_line_end(word), bold) for word in words)


@cache
def lines(text: str, width: float, bold: bool = False) -> tuple[str, ...]:
    """The text broken to a width in mm.

    Two languages share a line if they fit on it, unless the stroke between them could be read as a
    division.
    """
    languages = [version.strip(" ") for version in versions(text)]
    joined = whole(" / ".join(languages))
    if not _FORMULA.search(text) and text_width(joined, bold) <= width + _ROUNDING:
        return (joined,)
    return tuple(line for version in languages for line in _break_lines(version, width, bold))


def _break_lines(text: str, width: float, bold: bool) -> list[str]:
    def is_too_long(line: str) -> bool:
        return text_width(_at_line_end(line), bold) > width + _ROUNDING

    finished: list[str] = []
    line = ""
    for word in filter(None, _WORD.findall(text)):
        if line and is_too_long(line + word):
            finished.append(_at_line_end(line))
            line = ""
        line += word
        # A word that is longer than the line is cut wherever it must be.
        while is_too_long(line) and len(line) > 1:
            fitting = [
                length
                for length in range(1, len(line))
                if text_width(whole(line[:length]) + "-", bold) <= width
            ]
            cut = max(fitting, default=1)
            finished.append(whole(line[:cut]) + "-")
            line = line[cut:]
    return [*finished, _at_line_end(line)]


def _at_line_end(line: str) -> str:
    """As it is printed if the line ends here: a soft hyphen shows, and a space does not."""
    hyphen = "-" if line.endswith(SOFT_HYPHEN) else ""
    return whole(line).rstrip(" ") + hyphen
