#!/usr/bin/env python3
"""Run a command in the project's own environment, made from requirements.lock on first use.

python run.py manualgen build examples/coaster
python run.py pytest
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
LOCK = ROOT / "requirements.lock"


def prepare() -> None:
    """Make the environment, unless it was made here from the same lock and project files."""
    stamp = ENVIRONMENT / "made-from"
    sources = bytes(ROOT), LOCK.read_bytes() + (ROOT / "pyproject.toml").read_bytes()
    wanted = [hashlib.sha256(source).hexdigest() for source in sources]
    found = stamp.read_text().split() if stamp.exists() else []
    if found == wanted:
        return
    print(f"Installing the locked versions into {ENVIRONMENT} ...", file=sys.stderr)
    if found[:1] != wanted[:1]:  # an environment cannot be moved
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    install = [
        str(SCRIPTS / "python"),
        "-m",
        "pip",
        "install",
        "--quiet",
        "--disable-pip-version-check",
        "--no-deps",
        "--no-compile",
    ]
    for arguments in (
        ["--require-hashes", "-r", str(LOCK)],
        ["--no-build-isolation", "--editable", str(ROOT)],
    ):
        if subprocess.run([*install, *arguments], stdout=sys.stderr).returncode:
            sys.exit("The installation failed; pip's message above says why.")
    compile_modules()
    stamp.write_text(" ".join(wanted))


def compile_modules() -> None:
    """As pip would, but on all cores, and without the libraries' own tests, which are large."""
    compiler = [str(SCRIPTS / "python"), "-m", "compileall", "-qq", "-j", "0"]
    own_tests = r"site-packages.*[/\\]tests[/\\]"
    # A failure does no harm, since a module without bytecode is compiled when it is imported.
    subprocess.run(
        [*compiler, "-x", own_tests, str(ENVIRONMENT), str(ROOT / "manualgen")], capture_output=True
    )


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 (this script is what an older Python meets first)
        sys.exit("manualgen needs Python 3.11 or later.")
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    prepare()
    path = os.pathsep.join([str(SCRIPTS), os.environ.get("PATH", "")])
    program = shutil.which(sys.argv[1], path=path) or sys.exit(f"No such command: {sys.argv[1]}")
    return subprocess.run([program, *sys.argv[2:]], env={**os.environ, "PATH": path}).returncode


if __name__ == "__main__":
    sys.exit(main())
