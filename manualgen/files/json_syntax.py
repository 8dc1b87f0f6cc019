"""Parses JSON text, with the line of each key, and names the usual slips where it is not JSON."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from manualgen.errors import InputError, Place
from manualgen.files.toml_lines import enclosing_line, labels, subscript
from manualgen.files.toml_syntax import check_depth_and_integers, too_deep

Keys = tuple[str | int, ...]  # the keys and the indices that lead to a value

_TEXT = r'"(?:[^"\\\n]|\\.)*+"'
_TOKEN = re.compile(rf"{_TEXT}|[{{}}\[\],:\n]")
_TEXT_OR_ODD_SPACE = re.compile(rf'({_TEXT}|".*)|[\u00a0\u2000-\u200a\u202f\u3000]')
_SURROGATE = re.compile("[\ud800-\udfff]")
# Each slip is a pattern, a cause and a remedy. The pattern is sought where the parser has stopped,
# which is marked with a null character.
_SLIPS = [
    (r"\0[“”„‟‘’‚«»″]", "it has curly quotes", 'Type straight ones, ", in a plain text editor.'),
    (r"\0'", "it has single quotes", 'Type double ones, ".'),
    (r"\0[−–—]", "it has a dash in place of a minus", "Type a plain hyphen, -."),
    (r"\0[\u200b-\u200f\ufeff]", "it has an invisible character", "Retype the line."),
    (r"\0(?://|/\*|#)", "it has a comment", "Remove it, or write the file in TOML."),
    (r",\s*\0[}\]]|\0,\s*[}\]]", "a comma follows the last entry", "Remove that comma."),
    (
        r"\d,\0\d|\d \0\d",
        "a number has a comma or a space in it",
        "Write a decimal point, and nothing between the thousands: 1234.5.",
    ),
    (r"\0(?:True|False|None)\b", "a word has a capital", "Write true, false or null."),
    (r"[{,:]\s*\0[^\W\d]", "a key or a text has no quotes", 'Put it between two ".'),
]


def parse_json(text: str, file: str) -> tuple[dict[str, Any], Place]:
    """The object that the text holds, and the file's place, which knows the lines of its keys."""
    # Spaces that a web page or a word processor has brought in count as ordinary ones.
    text = _TEXT_OR_ODD_SPACE.sub(lambda match: match[1] or " ", text)
    try:
        data = json.loads(text)
    except RecursionError:
        raise too_deep(file) from None
    except json.JSONDecodeError as error:
        raise _refusal(error, file) from None
    except ValueError:
        raise Place(file).error("a number has thousands of digits", "Correct it.") from None
    if not isinstance(data, dict):
        remedy = "Write its keys between { and }, with one condition to a file."
        raise Place(file, "line 1").error("the file does not hold one JSON object", remedy)
    check_depth_and_integers(data, file)
    lines = dict(_paths(data, _lines_of_keys(text, file), "", ()))
    return data, Place(file, line_of=lambda path: enclosing_line(lines, path))


@dataclass
class _Open:
    """An object or a list that is being read."""

    current: str | int  # the key or the index that has been reached


def _lines_of_keys(text: str, file: str) -> dict[Keys, int]:
    """The line of each key, and of each object in a list, in a text that is valid JSON.

    Of a repeated key a parser keeps the last value without a word, so it is refused here.
    """
    lines: dict[Keys, int] = {}
    enclosing: list[_Open] = []
    line = 1
    last_text = ""
    for token in _TOKEN.findall(text):
        if token == "\n":
            line += 1
        elif token in "{[":
            lines.setdefault(tuple(each.current for each in enclosing), line)
            enclosing.append(_Open(0 if token == "[" else ""))
        elif token in "}]":
            enclosing.pop()
        elif token == ",":
            if isinstance(enclosing[-1].current, int):
                enclosing[-1].current += 1
        elif token == ":":
            enclosing[-1].current = last_text
            keys = tuple(each.current for each in enclosing)
            if keys in lines:
                problem = f'the key "{last_text:.60}" already stands in line {lines[keys]}'
                raise Place(file, f"line {line}").error(problem, "Give each key once.")
            lines[keys] = line
        else:
            last_text = json.loads(token)
            if _SURROGATE.search(last_text):
                problem = "a text has a \\u code that is only half of a character"
                raise Place(file, f"line {line}").error(problem, "Retype the text.")
    return lines


def _paths(
    value: object, lines: dict[Keys, int], path: str, keys: Keys
) -> Iterator[tuple[str, int]]:
    """The lines by the paths that messages give, within an object or a list."""
    if keys in lines:
        yield path, lines[keys]
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _paths(item, lines, f"{path}.{key}" if path else key, (*keys, key))
    elif isinstance(value, list):
        for index, label in enumerate(labels(value)):
            yield from _paths(value[index], lines, path + subscript(label), (*keys, index))


def _refusal(error: json.JSONDecodeError, file: str) -> InputError:
    before = error.doc[max(error.pos - 200, 0) : error.pos]
    marked = f"{before}\0{error.doc[error.pos : error.pos + 200]}"
    otherwise = (
        error.msg.removesuffix(" at").removesuffix(" starting"),
        "Correct the line, or add a comma, a bracket or a quote that is missing before it.",
    )
    slips = ((cause, remedy) for pattern, cause, remedy in _SLIPS if re.search(pattern, marked))
    cause, remedy = next(slips, otherwise)
    place = Place(file, f"line {error.lineno}, column {error.colno}")
    return place.error(f"this is not valid JSON ({cause})", remedy)
