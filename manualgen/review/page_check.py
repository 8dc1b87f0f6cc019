"""Holds what a manual prints against its results."""

import html
import re
from collections.abc import Callable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from itertools import islice

import pypdfium2

from manualgen.booklet import chapters
from manualgen.booklet.embedded import MANIFEST, EmbeddedFiles
from manualgen.booklet.manual import PrintOptions, manual_pdf
from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.i18n.language import choose_language
from manualgen.results.model import Results
from manualgen.review.cancellations import struck_out
from manualgen.review.discrepancy import Discrepancy, shortened
from manualgen.review.earlier_releases import chapters_lacking, chapters_laid_out_anew
from manualgen.review.opening import OpenedManual, damage_refused, embedded_manifest
from manualgen.review.page_image import Alteration, altered_words
from manualgen.review.page_text import Word, pages_of
from manualgen.review.printed import Misprint, Pages, misprinted_rows, misprints
from manualgen.ship.model import Ship
from manualgen.version import VERSION

_MOST_MISPRINTED_ROWS = 1000  # after which the search stops
# A number, or the start of a tag that is not closed and so would hide the text after it.
_FIGURE_OR_OPEN_TAG = re.compile(r"\d+(?:\.\d+)*|<(?![^<]*>)")
# A digit so close to a placeholder that it would read as part of the figure put there.
_DIGIT_AT_PLACEHOLDER = re.compile(r"\d[.,]?%\(|\)s[.,]?\d")


@dataclass(frozen=True)
class PageCheck:
    """`first_pages` are those on which the chapters begin."""

    discrepancies: list[Discrepancy]
    remarks: list[str]
    first_pages: dict[str, int]


def check_pages(
    manual: OpenedManual,
    ship: Ship,
    results: Results,
    embedded: EmbeddedFiles,
    progress: Callable[[str], object],
) -> PageCheck:
    """`results` are the recomputed ones, from which a manual of this release is set again."""
    progress("Setting the pages again")
    style = _style_without_templates(manual)
    rebuilt = _rebuilt_pdf(manual, ship, results, embedded, style, progress)
    discrepancies = shortened(list(_figures_in_catalogues(style)))
    remarks = []
    if style.catalogues:
        remarks.append(
            "Its wording comes from its maker's own catalogues, which are embedded in it."
        )
    first_pages = manual.manifest.pages
    if rebuilt != manual.pdf:
        page_discrepancies, page_remarks = _check_pages(manual, rebuilt)
        if not page_discrepancies:
            first_pages = embedded_manifest(rebuilt).pages
        discrepancies += page_discrepancies
        remarks += page_remarks
    return PageCheck(discrepancies, remarks, first_pages)


def _style_without_templates(manual: OpenedManual) -> Style:
    """An outsider's templates are a program, which we do not run."""
    files = {name: data for name, data in manual.style.items() if not name.startswith("templates/")}
    return Style(files, manual.path)


def _rebuilt_pdf(
    manual: OpenedManual,
    ship: Ship,
    results: Results,
    embedded: EmbeddedFiles,
    style: Style,
    progress: Callable[[str], object],
) -> bytes:
    """The manual as this release prints it from the recomputed results."""
    manifest = manual.manifest
    file = str(manual.path)
    # Nothing has checked a style or a record of changes, as the ship's reader has checked her
    # files. A failure with either is therefore put down to the PDF.
    has_unchecked_input = style.files or manifest.since
    with damage_refused(Place(file)) if has_unchecked_input else nullcontext():
        codes = manifest.languages or ["en"]
        language = choose_language(codes, Place(file, MANIFEST), style.catalogues)
        language = language.citing(ship.rules.resolution).with_mark(ship.manual.decimal_mark)
        options = PrintOptions(language, ship.manual.paper, style, manifest.since)
        return manual_pdf(results, embedded, options, progress)


def _figures_in_catalogues(style: Style) -> Iterator[Discrepancy]:
    """The maker's translations that may bring in a figure or hide one.

    The pages are set again in the maker's wording, so comparing them cannot show this.
    """

    def figures(text: str) -> set[str]:
        return set(_FIGURE_OR_OPEN_TAG.findall(html.unescape(text).replace(",", ".")))

    for code, catalogue in style.catalogues.items():
        for message, translation in catalogue.items():
            new_figures = figures(translation) - figures(message)
            if new_figures or _DIGIT_AT_PLACEHOLDER.search(html.unescape(translation)):
                problem = f'"{translation:.200}" is printed for "{message:.200}"'
                yield Discrepancy("unchecked", f"locales/{code}.po", problem)


def _check_pages(manual: OpenedManual, rebuilt: bytes) -> tuple[list[Discrepancy], list[str]]:
    """The discrepancies between the manual's pages and ours, and remarks on what was added."""
    place = Place(str(manual.path))
    actual = list(pages_of(manual.pdf, place))
    expected = list(pages_of(rebuilt, place))
    cause = _why_layout_differs(manual)
    cancelled = [
        Discrepancy("page", f"page {page}", f'"{word.text}" is struck out')
        for page, word in struck_out(manual.pdf, actual)
    ]
    if cause:
        later = _pages_added_since(manual, rebuilt, len(expected))
        rows = misprinted_rows(actual, expected, later)
        all_misprints = list(islice(rows, _MOST_MISPRINTED_ROWS))
        remedy = "Read its other text beside a manual that you build from its input"
        problem = f"only rows of figures were checked, as {cause}. {remedy}"
        unchecked = [Discrepancy("unchecked", "the pages", problem)]
        anew = chapters_laid_out_anew(manual.results)
        if titles := "; ".join(chapter.title for chapter in chapters.ALL if chapter.id in anew):
            problem = f"its release laid out these chapters otherwise, so read them too: {titles}"
            unchecked.append(Discrepancy("unchecked", "the pages", problem))
    else:
        all_misprints = _misprints_in_place(manual.pdf, rebuilt, actual, expected)
        unchecked = []
    wrong = [_discrepancy(misprint) for misprint in all_misprints if misprint.expected is not None]
    return shortened(cancelled + wrong) + unchecked, _remarks_on_additions(all_misprints)


def _why_layout_differs(manual: OpenedManual) -> str | None:
    """Why we cannot set the pages again as they are; None if we can."""
    templates = [name for name in manual.style if name.startswith("templates/")]
    if templates:
        return f"it is set with its maker's own {', '.join(templates):.200}"
    release = manual.manifest.program_version
    if release != VERSION:
        return f"release {release:.20} set it"
    return None


def _pages_added_since(manual: OpenedManual, rebuilt: bytes, count: int) -> set[int]:
    """Which of our `count` pages have a chapter that its release lacked, or laid out otherwise."""
    starts = embedded_manifest(rebuilt).pages
    pages: set[int] = set()
    for chapter in chapters_lacking(manual.results) + chapters_laid_out_anew(manual.results):
        if chapter in starts:
            # The next chapter may begin on the page on which this one ends.
            end = min((page for page in starts.values() if page > starts[chapter]), default=count)
            pages.update(range(starts[chapter], end + 1))
    return pages


def _misprints_in_place(
    pdf: bytes, rebuilt: bytes, actual: Pages, expected: Pages
) -> list[Misprint]:
    """Compare two PDFs of the same layout, word for word and then by their images."""
    with (
        closing(pypdfium2.PdfDocument(pdf)) as theirs,
        closing(pypdfium2.PdfDocument(rebuilt)) as ours,
    ):

        def compare_images(their_index: int, our_index: int) -> list[tuple[Word, Alteration]]:
            with closing(theirs[their_index]) as their_page, closing(ours[our_index]) as our_page:
                return list(altered_words(their_page, our_page, expected[our_index]))

        return list(misprints(actual, expected, compare_images))


def _remarks_on_additions(all_misprints: list[Misprint]) -> list[str]:
    """One remark to each added text, so that a stamp on every page is named once."""
    pages_by_text: dict[str, list[str]] = {}
    for misprint in all_misprints:
        if misprint.expected is None:
            pages_by_text.setdefault(misprint.printed, []).append(str(misprint.page))
    return [
        f'Added to page {", ".join(pages)}, and not checked: "{text}"'
        for text, pages in pages_by_text.items()
    ]


def _discrepancy(misprint: Misprint) -> Discrepancy:
    if misprint.printed:
        problem = f'"{misprint.printed}" is printed for "{misprint.expected}"'
    else:
        problem = f'"{misprint.expected}" is missing'
    if misprint.line:
        problem += f', in "{misprint.line}"'
    place = f"page {misprint.page}" if misprint.page else "the pages"
    return Discrepancy("page", place, problem)
