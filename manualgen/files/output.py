"""Writes a set of files whole or not at all.

A failed build thus leaves the last manual intact.
"""

import errno
import os
import stat
import uuid
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from manualgen.errors import Place

_REMEDY = "Close the file if it is open, or choose another place for the output."


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a folder that plainly cannot be written."""
    existing = next(path for path in (folder, *folder.absolute().parents) if _exists(path))
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        problem = f"{existing} is not a folder that you may write in"
        raise Place(str(folder)).error(problem, "Choose another place for the output.")


def _exists(path: Path) -> bool:
    """Unlike `Path.exists`, this raises nothing for a path that may not be looked at."""
    try:
        path.stat()
    except (OSError, ValueError):
        return False
    return True


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write every file beside its place, then swap all in.

    On any failure, put back what was there.
    """
    token = uuid.uuid4().hex[:8]
    new = {path: path.with_name(f".{path.name}.{token}.new") for path in files}
    old = {path: path.with_name(f".{path.name}.{token}.old") for path in files}
    # The loops leave `path` at the file that failed, which the refusal names.
    path = Path()
    try:
        with ExitStack() as undo:
            for path, data in files.items():
                path.parent.mkdir(parents=True, exist_ok=True)
                if path.is_dir():
                    raise IsADirectoryError(errno.EISDIR, "a folder has this name")
                undo.callback(new[path].unlink, missing_ok=True)
                new[path].write_bytes(data)
            for path in files:
                if path.exists():
                    path.replace(old[path])
                    undo.callback(old[path].replace, path)
                new[path].replace(path)
                undo.callback(path.unlink)
            undo.pop_all()
    except OSError as error:
        problem = f"this cannot be written ({error.strerror})"
        raise Place(str(path)).error(problem, _REMEDY) from None
    for path in old.values():
        _remove(path)


def _remove(path: Path) -> None:
    """Remove an old file if that can be done. The new ones are in place either way."""
    with suppress(OSError):
        try:
            path.unlink(missing_ok=True)
        except PermissionError:
            # Windows does not remove a file that is marked read-only.
            path.chmod(stat.S_IWRITE)
            path.unlink()
