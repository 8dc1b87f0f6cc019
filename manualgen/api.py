"""What the commands do, as functions. Each imports only what it needs, so that `compute` loads no PDF library."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from manualgen.errors import Fault, InputError

if TYPE_CHECKING:
    from manualgen.loading.condition import ConditionResult
    from manualgen.results.model import Results

File = str | PathLike[str]


def compute(ship: File) -> Results:
    """Every figure of the ship's manual. `ship` is a ship file, or a folder that holds `ship.toml`."""
    from manualgen.assembly.read import read_ship
    from manualgen.results.compute import compute as compute_results

    return compute_results(read_ship(Path(ship)))


def check(ship: File, condition: File) -> ConditionResult:
    """Judge the condition in a file against A 7.1."""
    from manualgen.assembly.read import read_condition, read_ship
    from manualgen.loading.condition import evaluate

    return evaluate(read_ship(Path(ship)), read_condition(Path(condition)))


def validate(ship: File) -> tuple[Fault, ...]:
    """The faults for which the ship would be refused; none if her manual can be computed."""
    try:
        compute(ship)
    except InputError as error:
        return error.faults
    return ()


def build(
    ship: File, output: File, *, languages: Sequence[str] = (), progress: Callable[[str], object] = lambda step: None
) -> Results:
    """Write manual.pdf, results.json and tables.xlsx into the folder `output`: all of them, or none.

    `languages` replaces those of the ship file. `progress` is told of each step as it begins.
    """
    progress("Reading the ship")
    from manualgen import output as files
    from manualgen.assembly.read import read_ship
    from manualgen.booklet.language import choose_language
    from manualgen.errors import Place
    from manualgen.results.compute import compute as compute_results

    found = read_ship(Path(ship))
    asked = [languages] if isinstance(languages, str) else languages
    asked_at = Place("", "--lang") if asked else found.place / "manual" / "languages"
    language = choose_language(asked or found.manual.languages, asked_at)
    files.check_folder(Path(output))
    progress("Computing")
    results = compute_results(found)
    progress("Drawing tables and figures")
    from manualgen.booklet.manual import manual_pdf
    from manualgen.booklet.workbook import workbook

    pdf = manual_pdf(results, language, found.manual.paper, progress)
    progress("Writing")
    contents = {
        "manual.pdf": pdf,
        "results.json": results.to_json().encode(),
        "tables.xlsx": workbook(results, language),
    }
    files.write_together({Path(output) / name: data for name, data in contents.items()})
    return results
