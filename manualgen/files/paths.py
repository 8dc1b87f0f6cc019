"""Paths that were written on another system than the one that reads them."""

import unicodedata
from contextlib import suppress
from pathlib import Path, PurePosixPath

# Between double quotes, TOML reads the start of "tables\tanks.csv" as "tables", a tab and "anks".
_SEPARATORS = str.maketrans({"\\": "/", "\b": "/b", "\f": "/f", "\n": "/n", "\r": "/r", "\t": "/t"})


def located(folder: Path, name: str) -> Path:
    """The file of that name, as Windows or macOS would have found it.

    They take no heed of capitals, and Windows writes a backslash between folders. A file of
    exactly that name comes first, and a name that two files would fit finds neither.
    """
    exact = folder / name
    with suppress(OSError, ValueError):
        if exact.exists():
            return exact
        path = folder
        for part in PurePosixPath(name.translate(_SEPARATORS)).parts:
            if (path / part).exists():
                path = path / part
            else:
                (path,) = (other for other in path.iterdir() if folded(other.name) == folded(part))
        return path
    return exact


def folded(name: str) -> str:
    """A form that is the same for all the names that some file system takes for one."""
    return unicodedata.normalize("NFC", name).casefold()


def is_same_file(path: Path, other: Path) -> bool:
    """Whether both exist and are one file, by whatever spelling or link."""
    try:
        return path.samefile(other)
    except (OSError, ValueError):
        return False
