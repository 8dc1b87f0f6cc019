"""Keeps what a release needs to set its pages, so that later ones can verify its manuals.

    python tools/keep_release.py COMMIT

The archive has the release's files as they are in git: the templates, the catalogues, and the
modules that `manualgen.review.reprint` imports. The same commit gives the same archive.
"""

import io
import re
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
ENTRY = "manualgen/review/reprint.py"
READ_BACK = "manualgen/review/read_back.py"
_IMPORT = re.compile(
    r"^\s*(?:from (manualgen\S*) import (\([^)]*\)|.*)|import (manualgen\S*))", re.M
)


def files_at(commit: str) -> dict[str, bytes]:
    command = ["git", "archive", commit, "manualgen", "templates", "locales"]
    packed = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        return {file.name: archive.extractfile(file).read() for file in archive if file.isfile()}


def modules_needed(files: dict[str, bytes]) -> set[str]:
    """The entry, and all that it imports, directly or not."""
    needed = set()
    waiting = [ENTRY]
    while waiting:
        path = waiting.pop()
        if path in needed or path not in files:
            continue
        needed.add(path)
        waiting += [f"{folder.as_posix()}/__init__.py" for folder in Path(path).parents]
        for package, names, module in _IMPORT.findall(files[path].decode()):
            stem = (package or module).replace(".", "/")
            waiting += [f"{stem}.py", *(f"{stem}/{name}.py" for name in re.findall(r"\w+", names))]
    return needed


def keep(commit: str) -> Path:
    files = files_at(commit)
    release = re.search(r'VERSION = "(.+)"', files["manualgen/version.py"].decode())[1]
    if ENTRY not in files:
        files[ENTRY] = (ROOT / "tools/first_releases/reprint.py").read_bytes()
        files[READ_BACK] = (ROOT / READ_BACK).read_bytes()
    # The package's own file imports the whole program for its public names.
    files["manualgen/__init__.py"] = b""
    assets = {name for name in files if name.startswith(("templates/", "locales/"))}
    target = ROOT / "manualgen/review/releases" / f"{release}.tar.xz"
    with tarfile.open(target, "w:xz") as archive:
        for name in sorted(assets | modules_needed(files)):
            entry = tarfile.TarInfo(name)
            entry.size = len(files[name])
            archive.addfile(entry, io.BytesIO(files[name]))
    return target


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(keep(sys.argv[1]))
