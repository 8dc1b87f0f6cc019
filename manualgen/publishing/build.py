"""From a ship to the files that are handed over.

They are the manual with its results, workbook and calculator, or the document of authorization.
"""

import json
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import replace
from pathlib import Path

from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.booklet.fallbacks import warn_of_english, warn_of_lost_wording
from manualgen.booklet.manual import PrintOptions, authorization_pdf, manual_pdf
from manualgen.booklet.pages import warm_up
from manualgen.booklet.style import NO_STYLE, Style, read_style
from manualgen.errors import Place
from manualgen.files import output
from manualgen.files.paths import is_same_file
from manualgen.i18n.user_text import in_language
from manualgen.publishing import calculator
from manualgen.publishing.languages import ship_language
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.review.outcome import passes
from manualgen.review.verifiable import warn_if_too_large_to_verify
from manualgen.ship.model import Ship
from manualgen.workbook.writer import workbook


def print_options(ship: Ship, languages: Sequence[str], folder: Path | None = None) -> PrintOptions:
    """`languages` replace those of the ship file; `folder` holds a style."""
    style: Style = read_style(folder) if folder else NO_STYLE
    language = ship_language(ship, languages, style.catalogues)
    warn_of_lost_wording(language, style)
    return PrintOptions(language, ship.manual.paper, style)


def build(
    ship: Ship,
    folder: Path,
    options: PrintOptions,
    previous: Path | None,
    addendum: bool,
    progress: Callable[[str], object],
    worker: Executor | None = None,
) -> Results:
    """Write the manual or an addendum, and the files that go with it: all of them, or none.

    `worker` is another process, which sets the pages while this one makes the other files.
    """
    if worker:
        worker.submit(warm_up)
    output.check_folder(folder)
    pdf_name = "addendum.pdf" if addendum else "manual.pdf"
    if addendum and not previous:
        problem = "there is no manual to add to"
        raise Place("", "--addendum").error(problem, "Name it with --previous.")
    if previous and is_same_file(previous, folder / pdf_name):
        problem = "the earlier manual would be written over"
        raise Place(str(previous)).error(problem, "Choose another folder with -o.")

    progress("Computing")
    results = compute(ship)
    embedded = EmbeddedFiles(ship.sources.used, results.to_json().encode())
    if previous:
        from manualgen.review.previous import changes_since_manual

        place = ship.place / "manual" / "revision"
        changes = changes_since_manual(previous, json.loads(embedded.results), addendum, place)
        options = replace(options, since=changes)
    warn_if_too_large_to_verify(embedded, options.style.files)

    progress("Drawing tables and figures")
    pending_pdf = worker.submit(manual_pdf, results, embedded, options) if worker else None
    translated = in_language(results, results.translations, options.language)
    language = options.language.afresh()
    tables = workbook(translated, language)
    if options.style.files:
        warn_of_english(language, options.style, "the workbook")
    page = calculator.beside_manual(ship, results, embedded, options)

    progress("Setting the pages")
    pdf = pending_pdf.result() if pending_pdf else manual_pdf(results, embedded, options, progress)

    progress("Writing")
    contents = {
        pdf_name: pdf,
        "results.json": embedded.results,
        "tables.xlsx": tables,
        "calculator.html": page,
    }
    output.write_together({folder / name: data for name, data in contents.items()})
    return results


def authorization(ship: Ship, options: PrintOptions) -> tuple[Results, bytes | None]:
    """The results, and the document of authorization as a PDF.

    There is no document for a manual that is incomplete or has a failing condition.
    """
    results = compute(ship)
    if not (results.complete and passes(results, ship.judged_as_seaworthy)):
        return results, None
    embedded = EmbeddedFiles(ship.sources.used, results.to_json().encode())
    return results, authorization_pdf(results, embedded, options)
