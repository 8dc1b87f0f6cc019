"""The text of a user's file."""

import codecs
import tomllib

from manualgen.errors import Place
from manualgen.files.sources import Source

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark names, or that the bytes themselves show.

    UTF-16 without a mark shows in every other byte of plain text being zero.
    """
    for mark, name in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return name
    even_zeros = _share_of_zeros(data[0:400:2])
    odd_zeros = _share_of_zeros(data[1:400:2])
    if odd_zeros > 0.6 and even_zeros < 0.05:
        return "utf-16-le"
    if even_zeros > 0.6 and odd_zeros < 0.05:
        return "utf-16-be"
    return None


def _share_of_zeros(data: bytes) -> float:
    return data.count(0) / max(len(data), 1)


def is_in_a_code_page(data: bytes) -> bool:
    """Whether this is text, but in no form of Unicode."""
    if marked_encoding(data) or b"\0" in data:
        return False
    try:
        data.decode()
    except UnicodeError:
        return True
    return False


def _differs_only_in_comments(toml: bytes) -> bool:
    """Whether two readings, which differ in every byte beyond ASCII, give the same values."""
    try:
        first, second = (
            tomllib.loads(_normalised(toml.decode(page, "replace")))
            for page in ("latin-1", "ascii")
        )
    except (ValueError, RecursionError):
        return False
    return first == second


def text_of(source: Source, named_at: Place, encoding: str | None = None) -> str:
    """Decode as the file is marked, else as UTF-8, else by the declared code page.

    Nothing is guessed. A TOML file may be in any code page if only its comments depend on that.
    """
    data = source.data
    is_toml = source.name.endswith(".toml")
    if is_toml and is_in_a_code_page(data) and _differs_only_in_comments(data):
        return _normalised(data.decode("cp1252", "replace"))
    marked = marked_encoding(data)
    candidates = [marked] if marked else ["utf-8", encoding]
    faulty_line = 1
    for name in filter(None, candidates):
        try:
            text = data.decode(name)
        except UnicodeError as error:
            faulty_line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        except (LookupError, ValueError):
            problem = f'"{name}" is not a known encoding'
            raise named_at.error(problem, 'Write one such as "cp1252".') from None
        else:
            if "\0" not in text:
                return _normalised(text)
    if is_toml or source.name.lower().endswith(".json"):
        remedy = "Save it as UTF-8."
    else:
        remedy = (
            "Save it as UTF-8, or declare its code page:"
            ' encoding = "cp1252" (western) or "cp1251" (Cyrillic).'
        )
    problem = f"the file is not {encoding or 'UTF-8'} text"
    raise source.at(f"line {faulty_line}").error(problem, remedy)


def _normalised(text: str) -> str:
    """The text with Unix line ends, and without the marks at its start and its end."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Old programs end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a")
