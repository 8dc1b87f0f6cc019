"""What the commands do, as functions.

Each imports only what it needs, so that `compute` loads no PDF library.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from manualgen.errors import Fault, InputError, Place

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from manualgen.auditing.audit import Audit
    from manualgen.loading.condition import ConditionResult
    from manualgen.planning.plans import Plan, PlannedVoyage
    from manualgen.previewing.writing import Preview
    from manualgen.publishing.voyage import PublishedVoyage
    from manualgen.results.model import Results
    from manualgen.review.diff import Diff
    from manualgen.review.verify import Verification
    from manualgen.ship.model import Ship
    from manualgen.voyages.results import VoyagePlan

File = str | PathLike[str]


def compute(ship: File) -> Results:
    """Every figure of the ship's manual.

    `ship` is a ship file, or a folder that holds `ship.toml`.
    """
    return compute_for_command(ship)


def compute_for_command(ship: File, worker: Executor | None = None) -> Results:
    """`compute` for the command line: `worker` is another process, which helps to heel the hull."""
    model = _read_with_all_faults(ship)
    if worker:
        model.hull.cross_curves.share_work(worker)
    from manualgen.results.compute import compute as compute_results

    return compute_results(model)


def check(ship: File, condition: File, *, without_authorization: bool = False) -> ConditionResult:
    """Judge the condition in a file against A 7.1, and every other set of rules that can be.

    For a ship without a document of authorization, A 9.1 takes the place of A 7.1.
    """
    return check_voyage(ship, [condition], without_authorization=without_authorization)[0]


def check_voyage(
    ship: File,
    conditions: Sequence[File],
    *,
    pdf: File | None = None,
    languages: Sequence[str] = (),
    without_authorization: bool = False,
) -> tuple[ConditionResult, ...]:
    """Judge the conditions of a voyage.

    With `pdf`, write their calculation sheet (A 7.2) to that file.
    """
    results, _ = check_for_command(
        ship, conditions, pdf, languages, without_authorization, warn=lambda warning: None
    )
    return results


def check_for_command(
    ship: File,
    conditions: Sequence[File],
    pdf: File | None,
    languages: Sequence[str],
    without_authorization: bool,
    warn: Callable[[Fault], object],
) -> tuple[tuple[ConditionResult, ...], bool]:
    """`check_voyage` for the command line: it also says whether `acceptable` sets the status.

    `warn` is told of each warning about the ship's input.
    """
    from manualgen.assembly.read import read_conditions, read_ship
    from manualgen.loading.condition import evaluate_all

    model = read_ship(Path(ship))
    paths = [Path(condition) for condition in conditions]
    results = evaluate_all(model, read_conditions(model, paths))
    for warning in model.sources.warnings:
        warn(warning)
    if without_authorization:
        from manualgen.results import unauthorized

        results = tuple(unauthorized.without_authorization(model, result) for result in results)
    if pdf is not None:
        from manualgen.booklet.calculation_sheet import sheet_pdf
        from manualgen.publishing.build import print_options
        from manualgen.results.calculation_sheet import calculation_sheets, in_legs

        language = print_options(model, languages).language
        sheets = calculation_sheets(model, in_legs(results))
        _write_pdf(pdf, lambda: sheet_pdf(sheets, language, model.manual.paper))
    return results, model.judged_as_seaworthy


def plan(
    ship: File,
    output: File,
    stowage_factor: float | str,
    *,
    mass: float | None = None,
    untrimmed: bool = False,
) -> Plan:
    """Plan a voyage with the most grain, or with `mass`.

    Its condition files are written into the folder `output`.
    """
    _, voyage = plan_for_command(ship, output, stowage_factor, mass, untrimmed)
    return voyage.plan


def plan_for_command(
    ship: File, output: File, stowage_factor: float | str, mass: float | None, untrimmed: bool
) -> tuple[Ship, PlannedVoyage]:
    """`plan` for the command line: it also gives the ship, and the planned conditions."""
    from manualgen.assembly.read import read_ship
    from manualgen.files.output import write_together
    from manualgen.planning.files import condition_text, requested_voyage

    model = read_ship(Path(ship))
    voyage = requested_voyage(model, stowage_factor, mass, untrimmed)
    files = {
        Path(output) / f"{condition.id}.toml": condition_text(condition).encode()
        for condition in voyage.inputs
    }
    write_together(files)
    return model, voyage


def plan_voyage(
    ship: File,
    voyage: File,
    output: File,
    *,
    languages: Sequence[str] = (),
    progress: Callable[[str], object] = lambda step: None,
) -> VoyagePlan:
    """Plan the voyage in a voyage file.

    A condition file to each stage and voyage.pdf are written into the folder `output`: all of
    them, or none. If no stow is found, nothing is written and the plan's `found` is false.

    `languages` replaces those of the ship file. `progress` is told of each step as it begins.
    """
    _, published = plan_voyage_for_command(ship, voyage, output, languages, progress)
    return published.planned.plan


def plan_voyage_for_command(
    ship: File,
    voyage: File,
    output: File,
    languages: Sequence[str],
    progress: Callable[[str], object],
    worker: Executor | None = None,
) -> tuple[Ship, PublishedVoyage]:
    """`plan_voyage` for the command line: it also gives the ship, the conditions and the files."""
    from manualgen.assembly.read import read_ship

    progress("Reading the ship")
    model = read_ship(Path(ship))
    if worker:
        model.hull.cross_curves.share_work(worker)
    from manualgen.publishing.voyage import publish_voyage

    return model, publish_voyage(model, Path(voyage), Path(output), languages, progress, worker)


def validate(ship: File) -> tuple[Fault, ...]:
    """The faults for which the ship would be refused; none if her manual can be computed."""
    try:
        compute(ship)
    except InputError as error:
        return error.faults
    return ()


def preview(ship: File, output: File = "preview.pdf") -> Preview:
    """Draw the ship as she was understood, into a PDF or a PNG file.

    Faults in her files do not stop it: they are marked on the drawing, and returned.
    """
    from manualgen.previewing.writing import write_preview

    return write_preview(Path(ship), Path(output))


def build(
    ship: File,
    output: File,
    *,
    languages: Sequence[str] = (),
    progress: Callable[[str], object] = lambda step: None,
    previous: File | None = None,
    addendum: bool = False,
    style: File | None = None,
) -> Results:
    """Write manual.pdf, results.json, tables.xlsx and calculator.html into the folder `output`.

    It writes all of them, or none.

    `languages` replaces those of the ship file. `progress` is told of each step as it begins.
    `previous` is the manual that this one revises; with `addendum`, only what has changed is
    printed, as addendum.pdf. `style` is a folder with a logo, catalogues or templates.
    """
    return build_for_command(ship, output, languages, progress, previous, addendum, style)[0]


def build_for_command(
    ship: File,
    output: File,
    languages: Sequence[str],
    progress: Callable[[str], object],
    previous: File | None,
    addendum: bool,
    style: File | None,
    worker: Executor | None = None,
) -> tuple[Results, bool]:
    """`build` for the command line: it also says whether English was added to the languages."""
    progress("Reading the ship")
    model = _read_with_all_faults(ship)
    if worker:
        model.hull.cross_curves.share_work(worker)
    from manualgen.publishing import build as publishing

    options = publishing.print_options(model, languages, _path(style))
    results = publishing.build(
        model, Path(output), options, _path(previous), addendum, progress, worker
    )
    requested = set(languages or model.manual.languages)
    return results, len(options.language.codes) > len(requested)


def build_calculator(
    ship: File,
    output: File = "calculator.html",
    *,
    languages: Sequence[str] = (),
    style: File | None = None,
) -> Results:
    """Write the master's calculator alone, as `build` writes it."""
    return calculator_for_command(ship, output, languages, style)


def calculator_for_command(
    ship: File,
    output: File,
    languages: Sequence[str],
    style: File | None,
    worker: Executor | None = None,
) -> Results:
    """`build_calculator` for the command line: `worker` helps to heel the hull."""
    model = _read_with_all_faults(ship)
    if worker:
        model.hull.cross_curves.share_work(worker)
    from manualgen.publishing.build import print_options
    from manualgen.publishing.calculator import write_alone

    return write_alone(model, Path(output), print_options(model, languages, _path(style)))


def authorization(
    ship: File, pdf: File, *, languages: Sequence[str] = (), style: File | None = None
) -> Results:
    """Write the document of authorization alone.

    Nothing is written if the results are incomplete, or a condition in them fails.
    """
    from manualgen.publishing import build as publishing

    model = _read_with_all_faults(ship)
    options = publishing.print_options(model, languages, _path(style))
    results, document = publishing.authorization(model, options)
    if document is not None:
        _write_pdf(pdf, lambda: document)
    return results


def verify(
    manual: File,
    *,
    progress: Callable[[str], object] = lambda step: None,
    report: File | None = None,
) -> Verification:
    """Recompute a manual from the input embedded in it, and check its results and its pages.

    The PDF is read in a process of its own, and refused beyond limits of time and memory.
    With `report`, write what was found to that file, as a PDF.
    """
    from manualgen.files.limited_call import call_limited

    if report is not None:
        from manualgen.review.report import check_destination

        check_destination(Path(report), Path(manual))
    verification: Verification = call_limited(
        "manualgen.review.verify.verify", [Path(manual)], Place(str(manual)), progress
    )
    if report is not None:
        from manualgen.review.report import report_pdf

        progress("Writing the report")
        _write_pdf(report, lambda: report_pdf(verification))
    return verification


def diff(old: File, new: File) -> Diff:
    """What changed between two manuals or ships. A manual is read within the limits of `verify`."""
    from manualgen.files.limited_call import call_limited

    paths = [Path(old), Path(new)]
    if manuals := [str(path) for path in paths if path.suffix.lower() == ".pdf"]:
        place = Place(" or ".join(manuals))
        comparison: Diff = call_limited("manualgen.review.diff.diff", paths, place)
        return comparison
    from manualgen.review.diff import diff as compare

    return compare(*paths)


def audit(ship: File, *, pdf: File | None = None, languages: Sequence[str] = ()) -> Audit:
    """Hold a ship's imported tables against her geometry and themselves.

    With `pdf`, write a report to that file.
    """
    from manualgen.assembly.read import read_ship
    from manualgen.auditing.audit import audit as audit_ship

    model = read_ship(Path(ship))
    report = audit_ship(model)
    if pdf is not None:
        from manualgen.booklet.audit import audit_pdf
        from manualgen.publishing.build import print_options

        def make_pdf() -> bytes:
            language = print_options(model, languages).language
            return audit_pdf(report, language, model.manual.paper)

        _write_pdf(pdf, make_pdf)
    return report


def init(folder: File, *, source: str = "geometry") -> None:
    """Write a commented ship folder that builds as it stands, from "geometry" or "tables".

    Nothing is overwritten.
    """
    from manualgen.starters import write_starter

    write_starter(Path(folder), source)


def schema(*, condition: bool = False, voyage: bool = False) -> dict[str, Any]:
    """The JSON Schema of the ship file, or of a condition file, or of a voyage file."""
    from manualgen.schemas.json_schema import json_schema

    return json_schema(condition=condition, voyage=voyage)


def _write_pdf(path: File, make: Callable[[], bytes]) -> None:
    from manualgen.files.output import write_together

    # If the PDF's name was forgotten, this may be an input file, which must not be overwritten.
    if Path(path).suffix.lower() != ".pdf":
        raise Place(str(path)).error("a PDF would be written to this file", "Name a .pdf file.")
    write_together({Path(path): make()})


def _read_with_all_faults(ship: File) -> Ship:
    """Read the ship. A refusal also lists the faults that computing would have found."""
    from manualgen.assembly.read import read_ship
    from manualgen.results.despite_faults import check_partial_ship

    return read_ship(Path(ship), check_partial_ship)


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)
