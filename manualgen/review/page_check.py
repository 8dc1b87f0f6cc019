"""Holds what a manual prints against the results that are embedded in it.

The release that made the manual sets its pages again from those results, and the two are compared.
Whether the results are those of the input is another question, which `verify` asks too.
"""

import io
import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass, field, replace

import pypdf
import pypdfium2

from manualgen.booklet.embedded import EmbeddedFiles, in_groups
from manualgen.booklet.style import Style
from manualgen.errors import Place
from manualgen.notices import N_
from manualgen.review import restyled
from manualgen.review.addition_reports import obscured_figures, remarks_on_additions
from manualgen.review.additions import Added, Addition, added_to
from manualgen.review.discrepancy import Discrepancy, Message, shortened
from manualgen.review.kept_releases import (
    ReprintError,
    is_released_template,
    nearest_releases,
    reprinted_by,
)
from manualgen.review.opening import OpenedManual, damage_refused, embedded_manifest
from manualgen.review.own_templates import read_templates
from manualgen.review.page_image import Alteration, altered_words
from manualgen.review.page_text import Word, loaded, pages_of
from manualgen.review.printed import Misprint, Pages, misprints
from manualgen.review.reprint import Order
from manualgen.review.running_text import lines_of
from manualgen.review.wording import figures_in_catalogues, verdict_words, verdicts_in_catalogues
from manualgen.ship.model import Ship

_PAGES_COMPARED = N_("Each page, word for word, against the embedded results.")
_TEXT_COMPARED = N_("The printed text and figures, in their order, against the embedded results.")
_LINES = N_("The lines of curves and drawings were not compared, but their labels were.")
_CATALOGUES = N_("Its wording comes from its maker's own catalogues, which are embedded in it.")
_TEMPLATES = N_(
    "Its maker's own templates were not run: %(templates)s."
    " Where words stand on the page, and the shapes of their letters, were not compared."
)
_OTHER_BREAKS = N_(
    "Its lines break elsewhere than they do on this computer."
    " Where words stand on the page, and the shapes of their letters, were not compared."
)
_OWN_TEXT = N_("These pages have text of its maker's own, which has to be read: %(pages)s.")
_NOT_FOUND = N_("%(count)s lines with figures are left out or set otherwise, such as: %(lines)s")
_UNACCOUNTED = N_("These figures on page %(page)s are not among the results: %(figures)s.")
_UNKNOWN_RELEASE = N_("Release %(release)s is not known, and no known release sets these pages.")
_NOT_SET = N_("The pages cannot be set from the embedded results (%(reason)s).")
_MISPRINTED = N_('"%(printed)s" is printed for "%(expected)s"')
_MISSING = N_('"%(expected)s" is missing')
_SURPLUS = N_('"%(printed)s" is printed, and the results do not give it')
_LETTER_WIDTH = 612  # points
_ROW = re.compile(r"\d[*†]? −?[\d.,]+[*†]? −?\d")
_MOST_ISOLATED = 4  # figures
_MOST_QUOTED = 3  # lines


@dataclass(frozen=True)
class PageCheck:
    """`first_pages` are those on which the chapters begin."""

    first_pages: dict[str, int]
    discrepancies: list[Discrepancy] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    checked: list[Message] = field(default_factory=list)
    unchecked: list[Message] = field(default_factory=list)
    additions: tuple[Addition, ...] = ()


def check_pages(
    manual: OpenedManual,
    ship: Ship | None,
    embedded: EmbeddedFiles,
    progress: Callable[[str], object],
) -> PageCheck:
    """`ship` is None if the embedded input is refused."""
    progress("Setting the pages again")
    style = Style(manual.style, manual.path)
    with damage_refused(Place(str(manual.path))):
        reworded = [*figures_in_catalogues(style), *verdicts_in_catalogues(style)]
        order = _order(manual, ship, embedded)
    claimed = manual.manifest.program_version
    releases = nearest_releases(claimed)
    checks = []
    for release in releases:
        checks.append(_check_with(release, order, manual, progress))
        if not checks[-1].discrepancies:
            break
    check = min(checks, key=lambda check: (not check.checked, len(check.discrepancies)))
    discrepancies = shortened(reworded) + check.discrepancies
    if check.discrepancies and claimed not in releases:
        message = Message(_UNKNOWN_RELEASE, {"release": claimed[:20]})
        discrepancies.insert(0, Discrepancy.of("unchecked", "the pages", message))
    unchecked = [Message(_CATALOGUES)] if style.catalogues else []
    return replace(check, discrepancies=discrepancies, unchecked=unchecked + check.unchecked)


def _order(manual: OpenedManual, ship: Ship | None, embedded: EmbeddedFiles) -> Order:
    """An outsider's templates are a program, which we do not run."""
    own = _own_templates(manual.style)
    since = manual.manifest.since
    return Order(
        file=str(manual.path),
        inputs=dict(embedded.inputs),
        results=embedded.results,
        style={name: data for name, data in manual.style.items() if name not in own},
        languages=manual.manifest.languages or ("en",),
        paper=ship.manual.paper if ship else _paper_of(manual.pdf),
        decimal_mark=ship.manual.decimal_mark if ship else None,
        since=since.model_dump_json() if since else None,
    )


def _own_templates(style: Mapping[str, bytes]) -> dict[str, bytes]:
    return {
        name: data
        for name, data in style.items()
        if name.startswith("templates/") and not is_released_template(name, data)
    }


def _paper_of(pdf: bytes) -> str:
    width = pypdf.PdfReader(io.BytesIO(pdf)).pages[0].mediabox.width
    return "Letter" if round(width) == _LETTER_WIDTH else "A4"


def _check_with(
    release: str, order: Order, manual: OpenedManual, progress: Callable[[str], object]
) -> PageCheck:
    try:
        reprint = _reprint(release, order, manual, progress)
    except ReprintError as error:
        message = Message(_NOT_SET, {"reason": str(error)[:120]})
        return PageCheck(manual.manifest.pages, [Discrepancy.of("page", "the pages", message)])
    if reprint == manual.pdf:
        return PageCheck(manual.manifest.pages, checked=[Message(_PAGES_COMPARED)])
    added = added_to(manual)
    with damage_refused(Place(str(manual.path))):
        check = _compared(manual, added, reprint)
    return replace(
        check,
        discrepancies=shortened([*obscured_figures(added.obscured), *check.discrepancies]),
        remarks=[*remarks_on_additions(added.additions), *check.remarks],
        unchecked=[*check.unchecked, Message(_LINES)],
        additions=added.additions,
    )


def _reprint(
    release: str, order: Order, manual: OpenedManual, progress: Callable[[str], object]
) -> bytes:
    try:
        return reprinted_by(release, order, progress)
    except ReprintError:
        files = {name: data for name, data in order.style.items() if "templates/" not in name}
        if files == order.style or not _own_templates(manual.style):
            raise
        # The copies of our older templates may need one that the maker has changed.
        return reprinted_by(release, replace(order, style=files), progress)


def _compared(manual: OpenedManual, added: Added, reprint: bytes) -> PageCheck:
    place = Place(str(manual.path))
    actual = list(pages_of(added.bare, place))
    expected = list(pages_of(reprint, place))
    verdicts = verdict_words(manual.manifest.languages, Style(manual.style, manual.path))
    first_pages = embedded_manifest(reprint).pages
    is_styled = bool(_own_templates(manual.style))
    if is_styled and _texts(actual) != _texts(expected):
        return _compared_as_text(manual, added, reprint, actual, expected, verdicts)
    found = _misprints_in_place(added.bare, reprint, actual, expected, verdicts)
    wrong = [_discrepancy(misprint) for misprint in found if misprint.expected is not None]
    if is_styled and wrong and not _are_isolated(found):
        # The same words in other places or in other type are what a stylesheet is for.
        return _compared_as_text(manual, added, reprint, actual, expected, verdicts)
    if wrong and _line_ends(actual) != _line_ends(expected):
        # Another version of Pango or WeasyPrint may break the same text elsewhere.
        as_text = _compared_as_text(manual, added, reprint, actual, expected, verdicts)
        if not as_text.discrepancies:
            return as_text
    listed = {addition.page for addition in added.additions if addition.kind == "page"}
    unlisted = [each for each in found if each.expected is None and each.page not in listed]
    return PageCheck(
        manual.manifest.pages if wrong else first_pages,
        wrong,
        _remarks_on_added_text(unlisted),
        checked=[Message(_PAGES_COMPARED)],
    )


def _are_isolated(found: list[Misprint]) -> bool:
    """Whether a few figures in tables differ and nothing else, which is no stylesheet's doing."""
    wrong = [misprint for misprint in found if misprint.expected is not None]
    in_rows = [_ROW.search(misprint.line) for misprint in wrong]
    return len(wrong) <= _MOST_ISOLATED and all(in_rows)


def _texts(pages: Pages) -> list[list[str]]:
    return [[word.text for word in page] for page in pages]


def _line_ends(pages: Pages) -> list[list[str]]:
    """The last word of each line of each page."""
    return [list({word.line: word.text for word in page}.values()) for page in pages]


def _compared_as_text(
    manual: OpenedManual,
    added: Added,
    reprint: bytes,
    actual: Pages,
    expected: Pages,
    verdicts: Container[str],
) -> PageCheck:
    templates = _own_templates(manual.style)
    own = read_templates(templates, manual.results, embedded_manifest(reprint).pages, len(expected))
    # A letter that is bound in is listed as an addition, unless it passes for one of our pages.
    fingerprint = in_groups(manual.manifest.fingerprint)
    letters = {
        addition.page
        for addition in added.additions
        if addition.page and addition.kind == "page"
        if all(word.text != fingerprint for word in actual[addition.page - 1])
    }
    lines = [line for line in lines_of(added.bare, actual) if line.page not in letters]
    findings = restyled.compare(lines, lines_of(reprint, expected), own, verdicts)
    names = ", ".join(name.removeprefix("templates/") for name in templates)
    reason = Message(_TEMPLATES, {"templates": names[:200]}) if names else Message(_OTHER_BREAKS)
    return PageCheck(
        manual.manifest.pages,
        [_discrepancy(misprint) for misprint in findings.misprints],
        checked=[Message(_TEXT_COMPARED)],
        unchecked=[reason, *_left_to_read(findings)],
    )


def _left_to_read(findings: restyled.Findings) -> Iterator[Message]:
    if findings.own_pages:
        yield Message(_OWN_TEXT, {"pages": ", ".join(map(str, sorted(findings.own_pages)))})
    if findings.not_found:
        quoted = "; ".join(f'"{line.text:.80}"' for line in findings.not_found[:_MOST_QUOTED])
        yield Message(_NOT_FOUND, {"count": str(len(findings.not_found)), "lines": quoted})
    by_page = defaultdict(list)
    for page, figure in findings.unaccounted:
        by_page[page].append(figure)
    for page, figures in by_page.items():
        yield Message(_UNACCOUNTED, {"page": str(page), "figures": "; ".join(figures)[:200]})


def _misprints_in_place(
    pdf: bytes, rebuilt: bytes, actual: Pages, expected: Pages, verdicts: Container[str]
) -> list[Misprint]:
    """Compare two PDFs of the same layout, word for word and then by their images."""
    with (
        closing(pypdfium2.PdfDocument(pdf)) as theirs,
        closing(pypdfium2.PdfDocument(rebuilt)) as ours,
    ):

        def compare_images(their_index: int, our_index: int) -> list[tuple[Word, Alteration]]:
            with loaded(theirs, their_index) as their_page, closing(ours[our_index]) as our_page:
                return list(altered_words(their_page, our_page, expected[our_index]))

        return list(misprints(actual, expected, compare_images, verdicts))


def _remarks_on_added_text(all_misprints: Iterable[Misprint]) -> list[str]:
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
    text = _MISPRINTED
    if not misprint.printed:
        text = _MISSING
    elif not misprint.expected:
        text = _SURPLUS
    message = Message(text, {"printed": misprint.printed, "expected": misprint.expected or ""})
    problem = f'{message}, in "{misprint.line}"' if misprint.line else str(message)
    place = f"page {misprint.page}" if misprint.page else "the pages"
    return Discrepancy("page", place, problem, message)
