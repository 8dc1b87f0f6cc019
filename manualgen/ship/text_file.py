"""The bytes and the text of a user's file."""

import codecs
from pathlib import Path

from manualgen.errors import Place

_BYTE_ORDER_MARKS = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


def read_bytes(path: Path, named_at: Place) -> bytes:
    """`named_at` is where the user named the file, which is where a wrong name has to be mended."""
    try:
        return path.read_bytes()
    except FileNotFoundError:
        raise named_at.error(f"there is no file {path}", "Correct the path, or supply the file.") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise named_at.error(f"{path} cannot be read ({reason})", "Name a file that you may read.") from None


def read_text(path: Path, named_at: Place, encoding: str | None = None) -> str:
    """Decode by the byte-order mark, else as UTF-8, else by the declared code page. Nothing is guessed."""
    data = read_bytes(path, named_at)
    marked = [name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)]
    line = 1
    for name in marked or filter(None, ["utf-8", encoding]):
        try:
            text = data.decode(name)
        except LookupError:
            raise named_at.error(f'"{name}" is not a known encoding', 'Write one such as "cp1252".') from None
        except UnicodeError as error:
            line = data[: getattr(error, "start", 0)].count(b"\n") + 1
        else:
            if "\0" not in text:
                return text.replace("\r\n", "\n").replace("\r", "\n")
    remedy = "Save it as UTF-8" + (", or declare a table's `encoding`." if path.suffix != ".toml" else ".")
    raise Place(str(path), f"line {line}").error(f"the file is not {encoding or 'UTF-8'} text", remedy)
