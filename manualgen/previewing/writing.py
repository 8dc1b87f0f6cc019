"""From a ship's files to her preview on the disk."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from manualgen.assembly.read import read_despite_faults, ship_file_of
from manualgen.errors import Fault, Place
from manualgen.files.output import check_folder, write_together
from manualgen.files.sources import Sources
from manualgen.previewing import output
from manualgen.previewing.drawing import printable
from manualgen.previewing.layout import bands
from manualgen.previewing.notes import notes_of
from manualgen.previewing.understanding import understood

_FORMATS = {".pdf": output.pdf, ".png": output.png}


@dataclass(frozen=True)
class Preview:
    """What a preview lists. Its numbers run through `faults`, and on through `warnings`."""

    faults: tuple[Fault, ...]
    warnings: tuple[Fault, ...]
    missing: tuple[str, ...]


def write_preview(ship: Path, file: Path) -> Preview:
    make = _FORMATS.get(file.suffix.lower())
    if make is None:
        problem = "a preview would be written to this file"
        raise Place(str(file)).error(problem, "Name a .pdf or a .png file.")
    check_folder(file.parent)
    ship = ship_file_of(ship)
    sources = Sources(ship.parent)
    reading = read_despite_faults(sources, ship.name)
    _refuse_an_input(file, ship, [reading.data, *sources.used])
    reading.warn_of_slips()
    # Drawing reads some tables further than a refusal let them be read, which may warn again.
    warnings = sources.warnings
    drawn = understood(reading)
    notes = notes_of(reading, warnings, drawn)
    title = printable(f"Preview of {drawn.name or ship.name}")
    write_together({file: make(bands(drawn, notes, ship.name), title)})
    return Preview(reading.faults, warnings, drawn.missing)


def _refuse_an_input(file: Path, ship: Path, data: object) -> None:
    """Refuse the ship file, and any file that it names, even under a faulty key."""
    for name in {ship.name, *_texts(data)}:
        # Most of the texts are not the names of files.
        with suppress(OSError, ValueError):
            if file.samefile(ship.parent / name.replace("\\", "/")):
                problem = "the preview would replace one of the ship's own files"
                raise Place(str(file)).error(problem, "Choose another name for it.")


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _texts(item)
