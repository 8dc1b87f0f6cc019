"""What the commands do, as functions. Each imports only what it needs, so that `compute` loads no PDF library."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from manualgen.errors import Fault, InputError, Place

if TYPE_CHECKING:
    from manualgen.booklet.language import Language
    from manualgen.loading.condition import ConditionResult
    from manualgen.planning.plans import Plan
    from manualgen.results.model import Results
    from manualgen.ship.model import Ship

File = str | PathLike[str]


def compute(ship: File) -> Results:
    """Every figure of the ship's manual. `ship` is a ship file, or a folder that holds `ship.toml`."""
    from manualgen.results.compute import compute as compute_results

    return compute_results(_read_whole(ship))


def check(ship: File, condition: File, *, without_authorization: bool = False) -> ConditionResult:
    """Judge the condition in a file against A 7.1 or, for a ship without a document of authorization, A 9.1."""
    return check_voyage(ship, [condition], without_authorization=without_authorization)[0]


def check_voyage(
    ship: File,
    conditions: Sequence[File],
    *,
    pdf: File | None = None,
    languages: Sequence[str] = (),
    without_authorization: bool = False,
) -> tuple[ConditionResult, ...]:
    """Judge the conditions of a voyage, and with `pdf` write their calculation sheet (A 7.2) to that file."""
    return judge_voyage(ship, conditions, pdf, languages, without_authorization, warn=lambda warning: None)


def judge_voyage(
    ship: File,
    conditions: Sequence[File],
    pdf: File | None,
    languages: Sequence[str],
    without_authorization: bool,
    warn: Callable[[Fault], object],
) -> tuple[ConditionResult, ...]:
    """`check_voyage` for the command line: `warn` is told of each warning about the ship's input."""
    from manualgen.assembly.read import read_conditions, read_ship
    from manualgen.loading.condition import evaluate_all

    found = read_ship(Path(ship))
    results = evaluate_all(found, read_conditions(found, [Path(condition) for condition in conditions]))
    for warning in found.sources.warnings:
        warn(warning)
    if without_authorization:
        from manualgen.results import unauthorized

        results = tuple(unauthorized.without_authorization(found, result) for result in results)
    if pdf is not None:
        from manualgen.booklet.sheet import sheet_pdf
        from manualgen.output import write_together
        from manualgen.results.sheet import sheet

        if Path(pdf).suffix.lower() != ".pdf":  # it may be a condition file, with the sheet's name forgotten
            raise Place(str(pdf)).error("the calculation sheet would be written to this file", "Name a .pdf file.")
        write_together({Path(pdf): sheet_pdf(sheet(found, results), _language(found, languages), found.manual.paper)})
    return results


def plan(
    ship: File, output: File, stowage_factor: float | str, *, mass: float | None = None, untrimmed: bool = False
) -> Plan:
    """Plan a voyage with the most grain, or with `mass`, and write its condition files into the folder `output`."""
    from manualgen.assembly.read import read_ship
    from manualgen.output import write_together
    from manualgen.planning.files import condition_text, requested_voyage

    voyage = requested_voyage(read_ship(Path(ship)), stowage_factor, mass, untrimmed)
    write_together({Path(output) / f"{one.id}.toml": condition_text(one).encode() for one in voyage.inputs})
    return voyage.plan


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
    from manualgen.results.compute import compute as compute_results

    found = _read_whole(ship)
    language = _language(found, languages)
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


def init(folder: File, *, source: str = "geometry") -> None:
    """Write a commented ship folder that builds as it stands, from "geometry" or "tables". Nothing is overwritten."""
    from manualgen.starters import write_starter

    write_starter(Path(folder), source)


def schema(*, condition: bool = False) -> dict[str, Any]:
    """The JSON Schema of the ship file, or of a condition file."""
    from manualgen.ship.json_schema import json_schema

    return json_schema(condition=condition)


def _read_whole(ship: File) -> Ship:
    """A refusal also lists the faults that computing would have found."""
    from manualgen.assembly.read import read_ship
    from manualgen.results.remains import judge

    return read_ship(Path(ship), judge)


def _language(ship: Ship, languages: Sequence[str]) -> Language:
    from manualgen.booklet.language import choose_language

    if asked := [languages] if isinstance(languages, str) else languages:
        return choose_language(asked, Place("", "--lang")).citing(ship.rules.resolution)
    return choose_language(ship.manual.languages, ship.place / "manual" / "languages").citing(ship.rules.resolution)
