"""Reads a gettext catalogue, which may have been typed by hand in any editor."""

import io
import logging
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from babel.messages.pofile import PoFileError, read_po

from manualgen.errors import Faults, Place
from manualgen.files.sources import Source
from manualgen.files.text import marked_encoding, text_of

Catalogue = Mapping[str, str]

_MARKUP = re.compile(r"%\(\w+\)s|%%|%|<[^>]*>")
# The groups are the keyword, if there is one, and what should be a string in quotes.
_LINE = re.compile(r'(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?|(?="))\s*(.*)')
_STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')
_MOST_LINES_NAMED = 10
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Entry:
    line: int
    message: str
    translation: str
    fuzzy: bool


def read_catalogue(data: bytes, place: Place) -> Catalogue:
    """The translations of a .po file. Messages without one, or marked as fuzzy, are left out."""
    entries = list(_entries(_decoded(data, place), place))
    _warn(
        place,
        [entry.line for entry in entries if entry.fuzzy],
        "a translation that is marked as fuzzy is not used",
        'Check it, and remove "#, fuzzy" above it.',
    )
    translations: dict[str, str] = {}
    repeated = []
    faults = Faults()
    for entry in entries:
        message = entry.message
        translation = entry.translation
        if entry.fuzzy:
            continue
        if translations.setdefault(message, translation) != translation:
            repeated.append(entry.line)
        elif sorted(_MARKUP.findall(message)) != sorted(_MARKUP.findall(translation)):
            faults.add(
                Place(place.file, f"line {entry.line}"),
                "the translation has other placeholders or tags than its message",
                "Keep each %(name)s, %% and <b>.",
            )
    faults.raise_any()
    _warn(place, repeated, "a message is translated again, and the first is used", "Remove one.")
    return translations


def _decoded(data: bytes, place: Place) -> str:
    """The text, by its byte-order mark, else by the charset that its header names."""
    declared = re.search(rb"charset=([\w-]+)", data[:4000])
    # Templates of catalogues say "charset=CHARSET" until someone fills it in.
    encoding = declared[1].decode() if declared and declared[1] != b"CHARSET" else None
    try:
        return data.decode(marked_encoding(data) or encoding or "utf-8")
    except (UnicodeError, LookupError):
        return text_of(Source(place.file, data), place)


def _entries(text: str, place: Place) -> Iterator[_Entry]:
    """Each entry that has a translation.

    Babel keeps one entry to a message, and reads the header strictly. So each message reaches it
    with the number of its line in front, which makes all different and none a header.
    """
    lines = list(_tidied(text, place))
    try:
        entries = read_po(io.StringIO("\n".join(lines)), abort_invalid=True)
    except (PoFileError, ValueError, LookupError, TypeError) as error:
        problem = f"this is not a gettext catalogue ({error!s:.80})"
        raise place.error(problem, "Start from a copy of one of manualgen's .po files.") from None
    for entry in entries:
        line, _, message = str(entry.id).partition(":")
        if message and entry.string and not entry.pluralizable:
            yield _Entry(int(line), message, str(entry.string), entry.fuzzy)


def _tidied(text: str, place: Place) -> Iterator[str]:
    """The lines that we use, with every string in its quotes.

    Babel strips a string's first and last characters without looking at them. It also refuses
    comments that are not as it writes them.
    """
    mended = []
    keyword = ""
    for number, line in enumerate(re.split(r"\r\n|\r|\n", text), 1):
        line = line.strip()
        if line.startswith("#") and not line.startswith("#,"):
            continue
        match = _LINE.fullmatch(line)
        if not match:
            if line and not line.startswith("#"):
                problem = "this line is neither a comment nor a part of an entry"
                remedy = 'Start it with #, or put it between two " if it continues a text.'
                raise Place(place.file, f"line {number}").error(problem, remedy)
            yield line
            continue
        keyword = match[1] or keyword
        if keyword == "msgctxt":
            continue
        string = match[2]
        if not _STRING.fullmatch(string):
            mended.append(number)
            string = _in_quotes(string)
        if match[1] == "msgid":
            string = f'"{number}:{string[1:]}'
        yield f"{match[1]} {string}"
    _warn(
        place,
        mended,
        "a text has a quote too few or too many, and was read as it stands",
        'Put it between two ", and write \\" inside it.',
    )


def _in_quotes(string: str) -> str:
    """What was most likely meant by a string with a quote too few or too many."""
    commented = re.fullmatch(rf"({_STRING.pattern})\s*#.*", string)
    if commented:
        return commented[1]
    inner = re.sub(r'^["“]|(?<!\\)["”]$', "", string)
    return '"' + re.sub(r'(?<!\\)"', r'\\"', inner) + '"'


def _warn(place: Place, lines: list[int], problem: str, remedy: str) -> None:
    if not lines:
        return
    named = ", ".join(map(str, lines[:_MOST_LINES_NAMED]))
    if len(lines) > _MOST_LINES_NAMED:
        named += f" and {len(lines) - _MOST_LINES_NAMED} more"
    word = "line" if len(lines) == 1 else "lines"
    _log.warning("%s", Place(place.file, f"{word} {named}").fault(problem, remedy))
