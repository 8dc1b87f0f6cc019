"""Store a small manual of this release, for every later one to verify. See README.md."""

import shutil
import tempfile
from pathlib import Path

import manualgen
from tests.released.stored import SMALL

if __name__ == "__main__":
    target = Path(__file__).parent / manualgen.__version__ / "manual"
    target.mkdir(parents=True)  # a release's manual is never replaced
    with tempfile.TemporaryDirectory() as folder:
        manualgen.build(SMALL, folder)
        print(shutil.copy(Path(folder, "manual.pdf"), target))
