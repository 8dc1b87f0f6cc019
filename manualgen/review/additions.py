"""What was added to a manual after its build, and which of its figures that obscures.

Nothing here needs the pages set again, so it holds for a manual of any release or style.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import Literal

import pypdf
import pypdfium2

from manualgen.booklet.embedded import MANIFEST
from manualgen.errors import Place
from manualgen.review.annotations import Annotation, annotations_of
from manualgen.review.cancellations import struck_out
from manualgen.review.opening import OpenedManual, damage_refused
from manualgen.review.page_content import Content, contents_of, has_layers
from manualgen.review.page_copies import bare_copy, blanked, revealed_copies
from manualgen.review.page_text import (
    Box,
    Word,
    digits_of,
    flatten,
    loaded,
    meet,
    overlap,
    words_of,
)
from manualgen.review.pdf_values import reader_of
from manualgen.review.visibility import Camera, Effect, Figures, effects, unseen

How = Literal["hidden", "struck out", "overwritten"]
_FIGURE = re.compile(r"[−-]?\d+([.,]\d+)?[*†]?|[−-]")
_FOOT = 45  # points from the lower edge, below which a page has only its number and fingerprint
_IN_PLACE = 0.3  # the overlap from which a word stands where another does
_LONGEST_TEXT = 500


@dataclass(frozen=True)
class Addition:
    """`kind` is stamp, signature, text, note, drawing, highlight, field, content, page, file or
    other. Content is what was merged into a page. A file that is attached to no page has none.
    """

    page: int | None
    kind: str
    text: str
    figures: tuple[str, ...] = ()  # over which it lies


@dataclass(frozen=True)
class Obscured:
    """A figure that cannot be read as it was printed, or any word that is struck out."""

    page: int
    word: str
    how: How
    line: str
    by: str = ""  # what it is overwritten with


@dataclass(frozen=True)
class Added:
    bare: bytes  # the PDF without annotations and merged content; its pages keep their numbers
    additions: tuple[Addition, ...]
    obscured: tuple[Obscured, ...]


@dataclass(frozen=True)
class _Page:
    """A page as the build left it, and what it has gained."""

    number: int
    words: Sequence[Word]
    figures: Figures
    content: Content
    annotations: Sequence[Annotation]

    def obscured(self, word: Word, how: How, by: str = "") -> Obscured:
        line = " ".join(other.text for other in self.words if other.line == word.line)
        return Obscured(self.number, word.text, how, line[:200], by)

    def figures_in(self, boxes: Sequence[Box]) -> list[Word]:
        return [
            word for word, digits in self.figures if any(meet(a, b) for a in boxes for b in digits)
        ]


def added_to(manual: OpenedManual) -> Added:
    with damage_refused(Place(str(manual.path))):
        added = _added_to_pages(manual.pdf)
    manifest = manual.manifest
    listed = (*manifest.inputs.values(), *manifest.style.values(), manifest.results)
    own = {MANIFEST, *(file.attachment for file in listed)}
    files = [_addition(None, "file", name) for name in manual.attachments if name not in own]
    return Added(added.bare, (*added.additions, *files), added.obscured)


def _added_to_pages(pdf: bytes) -> Added:
    reader = reader_of(pdf)
    contents = contents_of(reader.pages)
    annotations = [list(annotations_of(page)) for page in reader.pages]
    is_marked = any(annotations) or any(content.merged for content in contents)
    bare = bare_copy(reader) if is_marked else pdf
    is_layered = "/OCProperties" in reader.root_object
    # A program that writes every page anew leaves no way to tell which of them were put in.
    is_rewritten = all(content.own is None for content in contents)

    pages = []
    additions = []
    obscured = []
    not_credited = []
    with closing(pypdfium2.PdfDocument(bare)) as document:
        for index, content in enumerate(contents):
            with loaded(document, index) as sheet:
                words = words_of(sheet)
                figures = digits_of(sheet, [word for word in words if word.box[1] > _FOOT])
                hidden = unseen(sheet, figures)
            page = _Page(index + 1, words, figures, content, annotations[index])
            pages.append(page)
            if is_layered and has_layers(content):
                hidden = [word for word, _ in figures]
            if content.own is None and not is_rewritten:
                additions.append(_addition(page.number, "page", _text(words)))
                # A scanned letter has unseen text, which must not stand in for the manual's.
                not_credited += [index] if hidden else []
            else:
                obscured += [page.obscured(word, "hidden") for word in hidden]

    if is_marked:
        for its_additions, its_obscured in _marks(pdf, bare, reader, pages):
            additions += its_additions
            obscured += its_obscured
        for number, word in struck_out(pdf, [page.words for page in pages]):
            page = pages[number - 1]
            # The stroke changes how a figure looks, which is no second finding.
            obscured = [each for each in obscured if each != page.obscured(word, "hidden")]
            obscured.append(page.obscured(word, "struck out"))
    return Added(
        bare=blanked(bare, not_credited) if not_credited else bare,
        additions=tuple(sorted(additions, key=lambda addition: addition.page or 0)),
        obscured=tuple(sorted(dict.fromkeys(obscured), key=lambda each: each.page)),
    )


def _marks(
    pdf: bytes, bare: bytes, reader: pypdf.PdfReader, pages: Sequence[_Page]
) -> Iterator[tuple[list[Addition], list[Obscured]]]:
    """For each page, its annotations and merged content, and what they obscure.

    A page that seems to have none is compared too, since its bare copy is what will be checked.
    """
    revealed, alone = revealed_copies(reader, [page.content for page in pages])
    with ExitStack() as stack:
        bare_pages, actual_pages, revealed_pages, added_pages = (
            stack.enter_context(closing(pypdfium2.PdfDocument(data)))
            for data in (bare, pdf, revealed, alone)
        )
        for index, page in enumerate(pages):
            with loaded(added_pages, index) as sheet:
                has_merged = any(True for _ in sheet.get_objects())
                merged_words = words_of(sheet)
                flatten(sheet)
            with loaded(added_pages, index) as sheet:
                added_words = words_of(sheet)
            views = [(actual_pages, False)]
            is_off_screen = any(annotation.off_screen for annotation in page.annotations)
            if is_off_screen or "/OCProperties" in reader.root_object:
                views += [(actual_pages, True), (revealed_pages, False)]
            affected = _affected(page, bare_pages, views, added_words)
            shown = [word for word in added_words if word not in merged_words]
            additions = [_described(page, annotation, shown) for annotation in page.annotations]
            if has_merged:
                under = _under_content(page, [word for word, _ in affected], merged_words)
                additions.append(_addition(page.number, "content", _text(merged_words), under))
            yield additions, _obscured(page, affected, added_words)


def _under_content(page: _Page, changed: Sequence[Word], merged: Sequence[Word]) -> list[Word]:
    """Those of the changed figures that an annotation alone does not account for."""
    annotated = [box for annotation in page.annotations for box in annotation.boxes]
    return [
        word
        for word in changed
        if any(meet(word.box, other.box) for other in merged)
        or not any(meet(word.box, box) for box in annotated)
    ]


def _affected(
    page: _Page,
    bare_pages: pypdfium2.PdfDocument,
    views: Sequence[tuple[pypdfium2.PdfDocument, bool]],
    added_words: Sequence[Word],
) -> list[tuple[Word, Effect]]:
    """The figures that look otherwise in any view: a document, and whether it is printed."""
    with loaded(bare_pages, page.number - 1) as sheet:
        camera = Camera(sheet)
        before = camera.image(sheet)
    lettering = [word.box for word in added_words]
    affected: list[tuple[Word, Effect]] = []
    for document, printed in views:
        with loaded(document, page.number - 1) as sheet:
            after = camera.image(sheet, printed)
        affected += effects(camera, before, after, page.figures, lettering)
    return affected


def _obscured(
    page: _Page, affected: Sequence[tuple[Word, Effect]], added_words: Sequence[Word]
) -> list[Obscured]:
    hidden = [word for word, effect in affected if effect != "crossed"]
    overwritten = {
        figure: added.text
        for added in added_words
        if _FIGURE.fullmatch(added.text)
        for figure, _ in page.figures
        if _FIGURE.fullmatch(figure.text) and _reads_with(added, figure)
    }
    for annotation in page.annotations:
        under = page.figures_in(annotation.boxes)
        if annotation.filled:
            hidden += under
        is_written = annotation.left_to_reader and annotation.kind in ("text", "field")
        if is_written and _FIGURE.fullmatch(annotation.text):
            overwritten.update(dict.fromkeys(under, annotation.text))
    return [
        *(page.obscured(word, "overwritten", text) for word, text in overwritten.items()),
        *(page.obscured(word, "hidden") for word in hidden if word not in overwritten),
    ]


def _reads_with(added: Word, figure: Word) -> bool:
    """Whether an added digit or sign stands on the figure, or so close that the two read as one."""
    left, bottom, right, top = added.box
    figure_left, figure_bottom, figure_right, figure_top = figure.box
    height = figure_top - figure_bottom
    in_line = figure_bottom < (bottom + top) / 2 < figure_top and top - bottom < 1.5 * height
    gap = max(left - figure_right, figure_left - right)
    return overlap(added.box, figure.box) > _IN_PLACE or (in_line and gap < height / 4)


def _described(page: _Page, annotation: Annotation, shown: Sequence[Word]) -> Addition:
    """Its text is what it shows, and then what it says of itself, if that is something else."""
    words = [word for word in shown if any(meet(word.box, box) for box in annotation.boxes)]
    text = "" if annotation.left_to_reader else _text(words)
    if annotation.text not in text:
        text = f"{text} ({annotation.text})" if text else annotation.text
    return _addition(page.number, annotation.kind, text, page.figures_in(annotation.boxes))


def _addition(page: int | None, kind: str, text: str, under: Sequence[Word] = ()) -> Addition:
    figures = tuple(word.text for word in sorted(set(under), key=lambda word: word.start))
    return Addition(page, kind, text[:_LONGEST_TEXT], figures)


def _text(words: Sequence[Word]) -> str:
    return " ".join(word.text for word in words)
