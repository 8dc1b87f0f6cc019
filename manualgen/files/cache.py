"""Keeps the results of slow work between runs, under a digest of all that they depend on.

The cache is dispensable: whatever goes wrong with it only means that the work is done again.
"""

import hashlib
import json
import os
import platform
import re
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from io import BytesIO
from pathlib import Path
from typing import Any

import numpy as np

from manualgen.files.sources import Sources
from manualgen.numeric import Array
from manualgen.version import VERSION

VARIABLE = "MANUALGEN_CACHE"  # of the environment: another folder, or "off"
MOST_BYTES = 500_000_000
MOST_ENTRIES = 2000

_OFF = ("off", "0", "no", "false", "none")
# The libraries whose results are kept. OpenCASCADE's binding is published under two names.
_LIBRARIES = ("numpy", "manifold3d", "cadquery-ocp-novtk", "cadquery-ocp")
# An entry, or one that is being written. The folder may hold other files, which are left alone.
_OUR_FILE = re.compile(r"[0-9a-f]{64}\.entry(\.[0-9a-f]{32})?")
_SEAL_BYTES = hashlib.sha256().digest_size


@dataclass(frozen=True, eq=False)
class Entry:
    """What some work gave. `facts` is anything that JSON can hold."""

    arrays: tuple[Array, ...] = ()
    facts: Any = None


def remembered(sources: Sources, key: Sequence[object], work: Callable[[], Entry]) -> Entry:
    """What `work` gives, or gave in an earlier run with the same key and the same code.

    `key` names the work and holds everything that it depends on, as `digest` takes it. Nothing is
    kept of work that raises an error.
    """
    # A manual's embedded input is read to test the manual, so nothing may be taken on trust.
    folder = None if sources.are_embedded else cache_folder()
    if folder is None:
        return _as_if_stored(work())
    path = folder / f"{digest(_code(), *key)}.entry"
    entry = _load(path)
    if entry is None:
        entry = _as_if_stored(work())
        with suppress(OSError):
            _store(path, entry)
            _trim(folder)
    return entry


def digest(*parts: object) -> str:
    """A name for bytes, arrays, and small values whose `repr` tells all about them.

    An array must be a part by itself, since its `repr` leaves figures out.
    """
    whole = hashlib.sha256()
    for part in parts:
        if isinstance(part, np.ndarray):
            whole.update(f"{part.dtype}{part.shape}".encode())
            data = part.tobytes()
        else:
            data = part if isinstance(part, bytes) else ascii(part).encode()
        whole.update(f"{type(part).__name__} {len(data)}:".encode())
        whole.update(data)
    return whole.hexdigest()


def cache_folder() -> Path | None:
    """Where the entries lie, or None if the cache is turned off or has no place."""
    setting = os.environ.get(VARIABLE, "").strip()
    if setting.lower() in _OFF:
        return None
    from platformdirs import user_cache_dir

    try:
        return Path(setting or user_cache_dir("manualgen", appauthor=False)).expanduser()
    except (OSError, RuntimeError):
        # The user has no home folder.
        return None


@cache
def _code() -> str:
    """A digest of the program. Its source counts, for that changes between two releases."""
    from importlib import metadata

    parts: list[object] = [VERSION, platform.python_version(), platform.machine()]
    for library in _LIBRARIES:
        with suppress(metadata.PackageNotFoundError):
            parts.append((library, metadata.version(library)))
    for module in sorted(Path(__file__).parents[1].rglob("*.py")):
        # An editor may leave a link that leads nowhere.
        with suppress(OSError):
            parts.append(module.read_bytes())
    return digest(*parts)


def _as_if_stored(entry: Entry) -> Entry:
    """The entry as it would be loaded. Even an array's order in memory can alter a sum."""
    arrays = tuple(np.ascontiguousarray(array) for array in entry.arrays)
    return Entry(arrays, json.loads(json.dumps(entry.facts)))


def _seal(path: Path, body: bytes) -> bytes:
    """A checksum, which shows up a damaged entry and one that lies under another's name."""
    return hashlib.sha256(path.name.encode() + body).digest()


def _load(path: Path) -> Entry | None:
    try:
        if not path.is_file() or path.stat().st_size > MOST_BYTES:
            return None
        with path.open("rb") as file:
            seal = file.read(_SEAL_BYTES)
            body = file.read()
        if seal != _seal(path, body):
            return None
        stream = BytesIO(body)
        count, facts = json.loads(stream.readline())
        arrays = tuple(np.load(stream, allow_pickle=False) for _ in range(count))
    except (OSError, ValueError, TypeError, EOFError):
        return None
    # An entry's time is that of its last use. A cache that may only be read is used all the same.
    with suppress(OSError):
        os.utime(path)
    return Entry(arrays, facts)


def _store(path: Path, entry: Entry) -> None:
    """Write the entry beside its place and swap it in, so that no other run meets half of it."""
    stream = BytesIO()
    stream.write(json.dumps([len(entry.arrays), entry.facts]).encode() + b"\n")
    for array in entry.arrays:
        np.save(stream, array, allow_pickle=False)
    body = stream.getvalue()
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    new = path.with_name(f"{path.name}.{uuid.uuid4().hex}")
    try:
        with new.open("xb") as file:
            file.writelines([_seal(path, body), body])
        new.replace(path)
    finally:
        new.unlink(missing_ok=True)


def _trim(folder: Path) -> None:
    """Remove the entries that have gone unused longest, until the rest are within the bounds."""
    entries = []
    for file in list(os.scandir(folder)):
        if _OUR_FILE.fullmatch(file.name):
            # Another run may have removed it meanwhile.
            with suppress(OSError):
                status = file.stat()
                entries.append((status.st_mtime, status.st_size, file.path))
    total = 0
    for count, (_, size, path) in enumerate(sorted(entries, reverse=True), start=1):
        total += size
        if total > MOST_BYTES or count > MOST_ENTRIES:
            with suppress(OSError):
                Path(path).unlink()
