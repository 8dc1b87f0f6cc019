"""What the commands do, as functions. Each imports only what it needs, so that `compute` loads no PDF library."""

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
    from manualgen.planning.plans import Plan
    from manualgen.results.model import Results
    from manualgen.review.diff import Diff
    from manualgen.review.verify import Verification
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
    return judge_voyage(
        ship, conditions, pdf, languages, without_authorization, warn=lambda warning: None
    )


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
    results = evaluate_all(
        found, read_conditions(found, [Path(condition) for condition in conditions])
    )
    for warning in found.sources.warnings:
        warn(warning)
    if without_authorization:
        from manualgen.results import unauthorized

        results = tuple(unauthorized.without_authorization(found, result) for result in results)
    if pdf is not None:
        from manualgen.booklet.calculation_sheet import sheet_pdf
        from manualgen.publishing.build import print_options
        from manualgen.results.calculation_sheet import sheet

        language = print_options(found, languages).language
        _write_pdf(pdf, lambda: sheet_pdf(sheet(found, results), language, found.manual.paper))
    return results


def plan(
    ship: File,
    output: File,
    stowage_factor: float | str,
    *,
    mass: float | None = None,
    untrimmed: bool = False,
) -> Plan:
    """Plan a voyage with the most grain, or with `mass`, and write its condition files into the folder `output`."""
    return plan_and_tell(ship, output, stowage_factor, mass, untrimmed)[0]


def plan_and_tell(
    ship: File, output: File, stowage_factor: float | str, mass: float | None, untrimmed: bool
) -> tuple[Plan, Sequence[Fault]]:
    """`plan` for the command line: it also gives the warnings about the ship's input."""
    from manualgen.assembly.read import read_ship
    from manualgen.files.output import write_together
    from manualgen.planning.files import condition_text, requested_voyage

    found = read_ship(Path(ship))
    voyage = requested_voyage(found, stowage_factor, mass, untrimmed)
    write_together(
        {Path(output) / f"{one.id}.toml": condition_text(one).encode() for one in voyage.inputs}
    )
    return voyage.plan, found.sources.warnings


def validate(ship: File) -> tuple[Fault, ...]:
    """The faults for which the ship would be refused; none if her manual can be computed."""
    try:
        compute(ship)
    except InputError as error:
        return error.faults
    return ()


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
    """Write manual.pdf, results.json and tables.xlsx into the folder `output`: all of them, or none.

    `languages` replaces those of the ship file. `progress` is told of each step as it begins. `previous` is the manual
    that this one revises; with `addendum`, only what has changed is printed, as addendum.pdf. `style` is a folder with
    a logo, catalogues or templates.
    """
    return build_and_tell(ship, output, languages, progress, previous, addendum, style)[0]


def build_and_tell(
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
    found = _read_whole(ship)
    if worker:
        found.hull.cross_curves.share_work(worker)
    from manualgen.publishing import build as publishing

    setting = publishing.print_options(found, languages, _path(style))
    results = publishing.build(
        found, Path(output), setting, _path(previous), addendum, progress, worker
    )
    return results, len(setting.language.codes) > len(set(languages or found.manual.languages))


def authorization(
    ship: File, pdf: File, *, languages: Sequence[str] = (), style: File | None = None
) -> Results:
    """Write the document of authorization alone, unless the results are incomplete or do not comply."""
    from manualgen.publishing import build as publishing

    found = _read_whole(ship)
    results, document = publishing.authorization(
        found, publishing.print_options(found, languages, _path(style))
    )
    if document is not None:
        _write_pdf(pdf, lambda: document)
    return results


def verify(manual: File, *, progress: Callable[[str], object] = lambda step: None) -> Verification:
    """Recompute a manual from the input embedded in it, and check its results and its pages."""
    from manualgen.review.verify import verify as verify_manual

    return verify_manual(Path(manual), progress)


def diff(old: File, new: File) -> Diff:
    """What changed between two manuals or ships."""
    from manualgen.review.diff import diff as compare

    return compare(Path(old), Path(new))


def audit(ship: File, *, pdf: File | None = None, languages: Sequence[str] = ()) -> Audit:
    """Hold a ship's imported tables against her geometry and themselves, and with `pdf` write a report."""
    from manualgen.assembly.read import read_ship
    from manualgen.auditing.audit import audit as audit_ship

    found = read_ship(Path(ship))
    report = audit_ship(found)
    if pdf is not None:
        from manualgen.booklet.audit import audit_pdf
        from manualgen.publishing.build import print_options

        _write_pdf(
            pdf,
            lambda: audit_pdf(report, print_options(found, languages).language, found.manual.paper),
        )
    return report


def init(folder: File, *, source: str = "geometry") -> None:
    """Write a commented ship folder that builds as it stands, from "geometry" or "tables". Nothing is overwritten."""
    from manualgen.starters import write_starter

    write_starter(Path(folder), source)


def schema(*, condition: bool = False) -> dict[str, Any]:
    """The JSON Schema of the ship file, or of a condition file."""
    from manualgen.schema.json_schema import json_schema

    return json_schema(condition=condition)


def _write_pdf(path: File, make: Callable[[], bytes]) -> None:
    from manualgen.files.output import write_together

    if (
        Path(path).suffix.lower() != ".pdf"
    ):  # it may be an input file, with the PDF's name forgotten
        raise Place(str(path)).error("a PDF would be written to this file", "Name a .pdf file.")
    write_together({Path(path): make()})


def _read_whole(ship: File) -> Ship:
    """A refusal also lists the faults that computing would have found."""
    from manualgen.assembly.read import read_ship
    from manualgen.results.despite_faults import judge

    return read_ship(Path(ship), judge)


def _path(file: File | None) -> Path | None:
    return None if file is None else Path(file)
