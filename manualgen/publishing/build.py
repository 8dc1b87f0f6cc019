"""From a ship to the files that are handed over: the manual with its results and workbook, or the authorization."""

import json
from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from pathlib import Path

from manualgen.booklet.embedded import EmbeddedFiles
from manualgen.booklet.manual import PrintOptions, authorization_pdf, manual_pdf
from manualgen.booklet.pages import warm_up
from manualgen.booklet.style import NO_STYLE, Style, read_style
from manualgen.errors import Place
from manualgen.files import output
from manualgen.i18n.language import choose_language
from manualgen.i18n.user_text import in_language
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.ship.model import Ship
from manualgen.workbook.writer import workbook


def print_options(ship: Ship, languages: Sequence[str], folder: Path | None = None) -> PrintOptions:
    """`languages` replace those of the ship file; `folder` holds a style."""
    style: Style = read_style(folder) if folder else NO_STYLE
    asked = [languages] if isinstance(languages, str) else languages
    place = Place("", "--lang") if asked else ship.place / "manual" / "languages"
    language = choose_language(asked or ship.manual.languages, place, style.catalogues())
    return PrintOptions(language.citing(ship.rules.resolution), ship.manual.paper, style)


def build(
    ship: Ship,
    folder: Path,
    setting: PrintOptions,
    previous: Path | None,
    addendum: bool,
    progress: Callable[[str], object],
    worker: Executor | None = None,
) -> Results:
    """`press` is another process, to set the pages in."""
    if worker:
        worker.submit(warm_up)
    output.check_folder(folder)
    booklet = "addendum.pdf" if addendum else "manual.pdf"
    if addendum and not previous:
        raise Place("", "--addendum").error(
            "there is no manual to add to", "Name it with --previous."
        )
    if previous:
        from manualgen.review.opening import open_manual
        from manualgen.review.revision import since

        earlier = open_manual(previous)
        if previous.resolve() == (folder / booklet).resolve():
            raise Place(str(previous)).error(
                "the earlier manual would be written over", "Choose another folder with -o."
            )
    progress("Computing")
    results = compute(ship)
    proof = EmbeddedFiles(ship.sources.used, results.to_json().encode())
    if previous:
        changed = since(
            earlier, json.loads(proof.results), addendum, ship.place / "manual" / "revision"
        )
        setting = PrintOptions(setting.language, setting.paper, setting.style, changed)
    progress("Drawing tables and figures")
    setting_pages = worker.submit(manual_pdf, results, proof, setting) if worker else None
    tables = workbook(
        in_language(results, results.translations, setting.language), setting.language
    )
    progress("Setting the pages")
    pdf = setting_pages.result() if setting_pages else manual_pdf(results, proof, setting, progress)
    contents = {booklet: pdf, "results.json": proof.results, "tables.xlsx": tables}
    progress("Writing")
    output.write_together({folder / name: data for name, data in contents.items()})
    return results


def authorization(ship: Ship, setting: PrintOptions) -> tuple[Results, bytes | None]:
    """There is no document for a manual that is incomplete or has a failing condition."""
    results = compute(ship)
    proof = EmbeddedFiles(ship.sources.used, results.to_json().encode())
    return results, authorization_pdf(
        results, proof, setting
    ) if results.complete and results.complies else None
