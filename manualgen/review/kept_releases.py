"""Has an earlier release set a manual's pages again.

`releases/` has an archive of each, which tools/keep_release.py makes. Only these archives are ever
run: a manual says which of them is wanted, and supplies nothing but data.
"""

import os
import pickle
import re
import subprocess
import sys
import tarfile
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from manualgen.files.bundled import asset_folder
from manualgen.review.reprint import Order, reprinted
from manualgen.version import VERSION

_ARCHIVES = Path(__file__).with_name("releases")
_SUFFIX = ".tar.xz"
_MOST_SECONDS = 600


class ReprintError(Exception):
    """A release could not set the pages from what it was given."""


def kept_releases() -> list[str]:
    """Those that can set pages here, this one among them, the oldest first."""
    kept = {path.name.removesuffix(_SUFFIX) for path in _ARCHIVES.glob(f"*{_SUFFIX}")}
    return sorted({*kept, VERSION}, key=_numbers)


def nearest_releases(release: str) -> list[str]:
    """The release itself if it is kept, and otherwise the one before it and the one after."""
    kept = kept_releases()
    if release in kept:
        return [release]
    earlier = [other for other in kept if _numbers(other) <= _numbers(release)]
    return earlier[-1:] + kept[len(earlier) :][:1]


def is_released_template(name: str, data: bytes) -> bool:
    """Whether a style's file is an unchanged copy of ours, and so no outsider's program."""
    text = data.replace(b"\r\n", b"\n")
    earlier = [release for release in kept_releases() if release != VERSION]
    originals = [_present_templates(), *map(_files, earlier)]
    return any(files.get(name) == text for files in originals)


def reprinted_by(release: str, order: Order, progress: Callable[[str], object]) -> bytes:
    if release != VERSION:
        return _run(_files(release), order)
    try:
        return reprinted(order, progress)
    except MemoryError:
        raise
    except Exception as error:
        # The embedded results may be of any shape at all.
        raise ReprintError(str(error)) from error


def _run(files: Mapping[str, bytes], order: Order) -> bytes:
    """The release is a package of the same name as ours, so it needs a process of its own."""
    with TemporaryDirectory() as folder:
        for name, data in files.items():
            path = Path(folder, name)
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        # With -m, Python looks in the working directory first. Libraries come from where ours do.
        libraries = os.pathsep.join(str(Path(entry).absolute()) for entry in sys.path)
        try:
            child = subprocess.run(
                [sys.executable, "-m", "manualgen.review.reprint"],
                input=pickle.dumps(vars(order)),
                capture_output=True,
                cwd=folder,
                env={**os.environ, "PYTHONPATH": os.pathsep.join([folder, libraries])},
                timeout=_MOST_SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise ReprintError(f"it took more than {_MOST_SECONDS} s") from None
    if child.returncode:
        raise ReprintError(child.stderr.decode(errors="replace").strip().rpartition("\n")[2])
    return child.stdout


@cache
def _present_templates() -> dict[str, bytes]:
    folder = asset_folder("templates")
    return {
        f"templates/{path.relative_to(folder).as_posix()}": path.read_text("utf-8").encode()
        for path in folder.rglob("*.*")
    }


@cache
def _files(release: str) -> dict[str, bytes]:
    with tarfile.open(_ARCHIVES / f"{release}{_SUFFIX}") as archive:
        return {
            member.name: file.read() for member in archive if (file := archive.extractfile(member))
        }


def _numbers(release: str) -> list[int]:
    return [int(number) for number in re.findall("[0-9]{1,9}", release)]
