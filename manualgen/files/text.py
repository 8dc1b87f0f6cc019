"""The text of a user's file."""

import codecs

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
    """That of a byte-order mark; or UTF-16 without one, which shows in every other byte of plain text being zero."""
    if marked := [name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)]:
        return marked[0]
    even, odd = (data[start:400:2].count(0) / max(len(data[start:400:2]), 1) for start in (0, 1))
    return (
        "utf-16-le"
        if odd > 0.6 and even < 0.05
        else "utf-16-be"
        if even > 0.6 and odd < 0.05
        else None
    )


def text_of(source: Source, named_at: Place, encoding: str | None = None) -> str:
    """Decode as the file is marked, else as UTF-8, else by the declared code page. Nothing is guessed."""
    data, marked, line = source.data, marked_encoding(source.data), 1
    for name in [marked] if marked else filter(None, ["utf-8", encoding]):
        try:
            text = data.decode(name)
        except UnicodeError as error:
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        except (LookupError, ValueError):
            raise named_at.error(
                f'"{name}" is not a known encoding', 'Write one such as "cp1252".'
            ) from None
        else:
            if "\0" not in text:  # old programs end a file with Ctrl-Z
                return (
                    text.replace("\r\n", "\n")
                    .replace("\r", "\n")
                    .lstrip("\ufeff")
                    .removesuffix("\x1a")
                )
    remedy = 'Save it as UTF-8, or declare its code page: encoding = "cp1252" (western) or "cp1251" (Cyrillic).'
    raise source.at(f"line {line}").error(
        f"the file is not {encoding or 'UTF-8'} text",
        "Save it as UTF-8." if source.name.endswith(".toml") else remedy,
    )
