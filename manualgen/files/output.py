"""Writes a set of files whole or not at all, so that a failed build leaves the last manual intact."""

import errno
import os
import uuid
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path

from manualgen.errors import Place

_REMEDY = "Close the file if it is open, or choose another place for the output."


def check_folder(folder: Path) -> None:
    """Refuse, before any long work, a folder that plainly cannot be written."""
    existing = next(path for path in (folder, *folder.absolute().parents) if os.path.exists(path))  # noqa: PTH110
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        problem = f"{existing} is not a folder that you may write in"
        raise Place(str(folder)).error(problem, "Choose another place for the output.")


def write_together(files: Mapping[Path, bytes]) -> None:
    """Write every file beside its place, then swap all in; on any failure put back what was there."""
    token = uuid.uuid4().hex[:8]
    new, old = (
        {path: path.with_name(f".{path.name}.{token}.{end}") for path in files}
        for end in ("new", "old")
    )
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
        raise Place(str(path)).error(
            f"this cannot be written ({error.strerror})", _REMEDY
        ) from None
    for path in old.values():
        path.unlink(missing_ok=True)
