"""The ship folders that `init` writes.

They are of one invented coaster, given by her geometry or by her tables. Each ship file is
`particulars.toml` followed by the `ship.toml` of its own folder.
"""

import json
import os
from contextlib import ExitStack
from pathlib import Path

from manualgen.errors import InputError, Place
from manualgen.schemas.json_schema import json_schema

_HERE = Path(__file__).parent
_SOURCES = ("geometry", "tables")


def write_starter(folder: Path, source: str) -> None:
    """Write all of the starter's files or none, and over no file that is there."""
    if source not in _SOURCES:
        remedy = f"Use {' or '.join(_SOURCES)}."
        raise Place("", "--from").error(f'there is no starter "{source}"', remedy)
    files = {folder / name: data for name, data in _contents(source).items()}
    existing = [path for path in files if os.path.lexists(path)]
    if existing:
        problem = "this is already there, and nothing is overwritten"
        remedy = "Choose a new folder."
        raise InputError(*(Place(str(path)).fault(problem, remedy) for path in existing))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with ExitStack() as undo:
            for path, data in files.items():
                with path.open("xb") as file:
                    undo.callback(path.unlink)
                    file.write(data)
            # Every file is written, so none is to be removed again.
            undo.pop_all()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        problem = f"this cannot be written as a folder ({reason})"
        raise Place(str(folder)).error(problem, "Choose another place.") from None


def _contents(source: str) -> dict[str, bytes]:
    paths = [*sorted((_HERE / source).iterdir()), _HERE / "departure.toml", _HERE / "voyage.toml"]
    files = {path.name: path.read_bytes() for path in paths}
    files["ship.toml"] = (_HERE / "particulars.toml").read_bytes() + b"\n" + files["ship.toml"]
    files["ship.schema.json"] = json.dumps(json_schema(condition=False), indent=2).encode() + b"\n"
    return files
