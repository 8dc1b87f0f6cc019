"""Parses TOML text and, where it is not TOML, names the slip that people usually make."""

import re
import tomllib
from typing import Any

from manualgen.errors import InputError, Place

_DEEPEST = 32  # a ship file needs 8
_TEXT = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*+'"""
_LONG_KEY = re.compile(
    rf"(?:^|[\[{{,])(?:[ \t]*+(?:[\w-]++|{_TEXT})[ \t]*+\.){{{4 * _DEEPEST}}}", re.M
)
_TEXT_OR_ODD_SPACE = re.compile(
    rf"(\"{{3}}(?s:.*?)(?:\"{{3}}|\Z)|'{{3}}(?s:.*?)(?:'{{3}}|\Z)|{_TEXT}|[#\"'].*)"
    r"|[\u00a0\u2000-\u200a\u202f\u3000]"
)
_END = r"\s*(?:[,}\]]|$)"
# Each slip is a pattern, a cause and a remedy. The pattern is sought in the faulty line, with its
# texts emptied and its comment removed.
_SLIPS = [
    (r"[“”„‟‘’‚«»″]", "it has curly quotes", 'Type straight ones, ", in a plain text editor.'),
    (r"[−–—]\s*\d", "it has a dash in place of a minus", "Type a plain hyphen, -."),
    (r"[\u200b-\u200f\ufeff]", "it has an invisible character", "Retype the line."),
    (
        rf"=\s*\d+([./-])\w+\1\d+{_END}",
        "this is not a date as TOML writes it",
        "Write it as 2002-01-31.",
    ),
    (
        rf"=\s*[-+]?\d[\d. ]*,\d[\d.,]*{_END}",
        "a number has a comma in it",
        "Write a decimal point, and nothing between the thousands: 1234.5.",
    ),
    (
        rf"=\s*[-+]?\d+(?: \d{{3}})+[\d.]*{_END}",
        "a number has a space in it",
        "Write it as 1234.5.",
    ),
    (
        rf"[=\[,]\s*[-+]?(?:\.\d+|\d+\.){_END}",
        "a decimal point lacks a digit on one side",
        "Write 0.5 or 5.0.",
    ),
    (
        rf"=\s*[-+]?0\d+[\d.]*{_END}",
        "a number starts with a zero",
        "Remove the zero, or put an id in quotes.",
    ),
    (
        r"=\s*[-+]?\d[\d.]*+(?![eE][-+]?\d)\s*[^\W\d_]",
        "a number is followed by letters",
        "Leave out the unit: figures are in metres and tonnes."
        " A text, such as 48 ft3/LT, needs quotes.",
    ),
    (
        r"=\s*(?:True|TRUE|False|FALSE|[Yy]es|[Nn]o)\b",
        "this is not true or false",
        "Write one, in small letters.",
    ),
    (
        r"^\s*[\w.-]+[/:][\w./:-]*\s*=",
        "an id with / or : in it has no quotes",
        'Write it as "2/boards" = { ... }.',
    ),
    (r"=\s*(?!(?:true|false|inf|nan)\b)[^\W\d]", "a text has no quotes", 'Put it between two ".'),
    (
        r"=\s*$",
        "the key has no value",
        "Give it one, in quotes if it starts with #, or remove the line.",
    ),
]


def with_plain_spaces(text: str) -> str:
    """The text with ordinary spaces for those that a web page or a word processor brings in.

    Spaces between quotes are the user's own, and stay.
    """
    return _TEXT_OR_ODD_SPACE.sub(lambda match: match[1] or " ", text)


def parse_text(text: str, file: str) -> dict[str, Any]:
    """The contents of a TOML text. `file` is its name in a refusal."""
    # The memory that tomllib takes grows with the square of a key's length.
    if _LONG_KEY.search(text):
        raise too_deep(file)
    try:
        data = tomllib.loads(text)
    except RecursionError:
        raise too_deep(file) from None
    except tomllib.TOMLDecodeError as error:
        raise _refusal(str(error), text, file) from None
    except ValueError:
        raise Place(file).error("a number has thousands of digits", "Correct it.") from None
    check_depth_and_integers(data, file)
    return data


def check_depth_and_integers(data: dict[str, Any], file: str) -> None:
    """Refuse deep nesting, and integers so long that they could not even be printed."""
    level: list[Any] = [data]
    for _ in range(_DEEPEST):
        level = _next_level(level)
        if any(type(item) is int and item.bit_length() > 1000 for item in level):
            raise Place(file).error("a number has hundreds of digits", "Correct it.")
    if level:
        raise too_deep(file)


def _next_level(values: list[Any]) -> list[Any]:
    """What the tables and the lists among these values contain."""
    items: list[Any] = []
    for value in values:
        if isinstance(value, dict):
            items.extend(value.values())
        elif isinstance(value, list):
            items.extend(value)
    return items


def too_deep(file: str) -> InputError:
    problem = f"keys or lists are nested more than {_DEEPEST} deep"
    return Place(file).error(problem, "Check that this is the file.")


def _refusal(message: str, text: str, file: str) -> InputError:
    """Our wording of tomllib's message.

    That message ends in "(at line 3, column 7)" or in "(at end of document)".
    """
    lines = text.rstrip("\n").split("\n")
    reason, _, position = message.removesuffix(")").rpartition(" (at ")
    if match := re.match(r"line (\d+)", position):
        number = min(int(match[1]), len(lines))
    else:
        number = len(lines)
        position = f"line {number}"
    cause, remedy = _cause(reason, lines[number - 1][:1000])
    return Place(file, position).error(f"this is not valid TOML ({cause:.200})", remedy)


def _cause(reason: str, line: str) -> tuple[str, str]:
    """The likely cause and its remedy, from tomllib's reason and the faulty line."""
    if reason.startswith(("Cannot overwrite", "Cannot declare", "Duplicate")):
        remedy = (
            "Give each key and [table] once;"
            " the entries of a list are headed in [[double brackets]]."
        )
        return reason, remedy
    if reason.startswith(("Unescaped '\\'", "Invalid hex value")):
        return "a text has a backslash in it", "Write / between folders."
    bare_line = re.sub(_TEXT, '""', line).partition("#")[0]
    for pattern, cause, remedy in _SLIPS:
        if re.search(pattern, bare_line):
            return cause, remedy
    return reason, "Correct the line, or close a bracket or a quote that is open before it."
