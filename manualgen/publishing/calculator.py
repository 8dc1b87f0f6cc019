"""From a ship to her calculator, beside her manual or alone."""

import logging
from pathlib import Path

from manualgen.booklet.embedded import EmbeddedFiles, in_groups
from manualgen.booklet.fallbacks import warn_of_english
from manualgen.booklet.manual import PrintOptions
from manualgen.calculator.page import calculator_html, html_without_calculator
from manualgen.errors import InputError, Place
from manualgen.files.output import check_folder, write_together
from manualgen.files.paths import is_same_file, located
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.ship.model import Ship

_log = logging.getLogger(__name__)


def beside_manual(
    ship: Ship, results: Results, embedded: EmbeddedFiles, options: PrintOptions
) -> bytes:
    """A ship that can have no calculator keeps her manual, and gets a page that says so.

    That page takes the place of any calculator of an earlier revision.
    """
    try:
        return _page(ship, results, embedded, options)
    except InputError as error:
        _log.warning("calculator.html says only that she has no calculator: %s", error)
        return html_without_calculator(results, options.language)


def write_alone(ship: Ship, path: Path, options: PrintOptions) -> Results:
    """The very page that `build` writes. It needs the results, for the digest and its tests."""
    place = Place(str(path))
    if path.suffix.lower() not in (".html", ".htm"):
        raise place.error("a web page would be written to this file", "Name an .html file.")
    inputs = [located(ship.sources.folder, name) for name in ship.sources.used]
    inputs += [options.style.folder / name for name in options.style.files]
    if any(is_same_file(path, each) for each in inputs):
        raise place.error("this input file would be written over", "Name another with -o.")
    check_folder(path.parent)
    results = compute(ship)
    embedded = EmbeddedFiles(ship.sources.used, results.to_json().encode())
    write_together({path: _page(ship, results, embedded, options)})
    return results


def _page(ship: Ship, results: Results, embedded: EmbeddedFiles, options: PrintOptions) -> bytes:
    language = options.language.afresh()
    page = calculator_html(ship, results, language, in_groups(embedded.fingerprint))
    if options.style.files:
        for each in language.each_alone:
            warn_of_english(each, options.style, "the calculator")
    return page
