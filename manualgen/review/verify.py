"""Recomputes a manual from the input embedded in it, and holds its results and its pages against that."""

import html
import json
import re
from collections.abc import Callable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Literal

import pypdfium2

from manualgen.assembly.read import ship_from
from manualgen.booklet import chapters
from manualgen.booklet.embedded import MANIFEST, RESULTS, EmbeddedFiles, digest
from manualgen.booklet.manual import PrintOptions, manual_pdf
from manualgen.booklet.style import Style
from manualgen.errors import InputError, Place
from manualgen.i18n.language import choose_language
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.review.changes import NOISE
from manualgen.review.differences import differences
from manualgen.review.editions import edition_in, reading
from manualgen.review.opening import OpenedManual, damage_refused, embedded_manifest, open_manual
from manualgen.review.page_image import Look, altered_words
from manualgen.review.page_text import Word, pages_of
from manualgen.review.printed import Misprint, misprinted_rows, misprints
from manualgen.version import VERSION

_MOST_LISTED = 40  # of one kind
_NOT_THE_FILE = "the file is not the one that the manual was made with"


@dataclass(frozen=True)
class Discrepancy:
    kind: Literal["input", "result", "page", "unchecked"]
    place: str
    problem: str


@dataclass(frozen=True)
class ItemFound:
    """`page` is None for what an addendum leaves to the earlier manual."""

    clause: str
    title: str
    page: int | None
    complete: bool


@dataclass(frozen=True)
class Verification:
    """`complete` and `complies` are those of the recomputed results, and false if there are none."""

    agrees: bool
    complete: bool
    complies: bool
    ship: str | None
    revision: str | None
    fingerprint: str
    items: tuple[ItemFound, ...]
    discrepancies: tuple[Discrepancy, ...]
    remarks: tuple[str, ...]


def verify(path: Path, progress: Callable[[str], object]) -> Verification:
    manual = open_manual(path)
    proof, found = (
        EmbeddedFiles(edition_in(manual).inputs, manual.results_text),
        list(_altered_files(manual)),
    )
    if not found and proof.fingerprint != manual.manifest.fingerprint:
        found.append(
            Discrepancy(
                "input", MANIFEST, "the embedded files do not have the fingerprint that is stated"
            )
        )
    progress("Recomputing")
    try:
        ship = ship_from(manual.sources(), manual.manifest.ship_file)
        results = compute(ship)
    except InputError as error:
        found += [
            Discrepancy("input", ": ".join(filter(None, [f.file, f.place])), f.problem)
            for f in error.faults
        ]
        return Verification(
            False, False, False, None, None, proof.fingerprint, (), tuple(found), ()
        )
    found += _decoys(manual, set(ship.sources.used))
    with reading(edition_in(manual)):
        older = manual.manifest.program_version != VERSION
        found += _other_results(manual.results, json.loads(results.to_json()), older)
    progress("Setting the pages again")
    # An outsider's templates are a program, which we do not run.
    style = Style(
        {name: data for name, data in manual.style.items() if not name.startswith("templates/")},
        path,
    )
    # Nothing has checked a style or a record of changes, as the ship's reader has checked her files.
    with (
        damage_refused(Place(str(path))) if style.files or manual.manifest.since else nullcontext()
    ):
        language = choose_language(
            manual.manifest.languages or ["en"], Place(str(path), MANIFEST), style.catalogues()
        )
        setting = PrintOptions(
            language.citing(ship.rules.resolution), ship.manual.paper, style, manual.manifest.since
        )
        again = manual_pdf(results, proof, setting, progress)
    found += _shortened(list(_own_figures(style)))
    starts, remarks = (
        manual.manifest.pages,
        [f"Warning: {one}" for one in (*results.input_warnings, *results.notices)],
    )
    if style.catalogues():
        remarks.append(
            "Its wording comes from its maker's own catalogues, which are embedded in it."
        )
    if again != manual.pdf:
        wrong, more = _check_pages(manual, again)
        if not wrong:
            starts = embedded_manifest(again).pages
        found, remarks = found + wrong, remarks + more
    items = tuple(_items(results, starts))
    names = results.ship.name, results.document.revision
    return Verification(
        not found,
        results.complete,
        results.complies,
        *names,
        proof.fingerprint,
        items,
        tuple(found),
        tuple(remarks),
    )


def _altered_files(manual: OpenedManual) -> Iterator[Discrepancy]:
    manifest, problem = manual.manifest, _NOT_THE_FILE
    for listed, files in ((manifest.inputs, manual.inputs), (manifest.style, manual.style)):
        yield from (
            Discrepancy("input", name, problem)
            for name in files
            if digest(files[name]) != listed[name].sha256
        )
    if digest(manual.results_text) != manifest.results.sha256:
        yield Discrepancy("result", RESULTS, problem)


def _decoys(manual: OpenedManual, used: set[str]) -> list[Discrepancy]:
    """Files that a reviewer would open as the input, though nothing was computed from them."""
    read = {one.attachment for name, one in manual.manifest.inputs.items() if name in used}
    names = [name for name in manual.attachments if name.startswith("input-") and name not in read]
    names += [RESULTS] * (manual.manifest.results.attachment != RESULTS)
    return _shortened([Discrepancy("input", name, _NOT_THE_FILE) for name in names])


def _own_figures(style: Style) -> Iterator[Discrepancy]:
    """The pages are set again in the maker's wording, so they cannot show that it brings in a figure or hides one."""

    def figures(text: str) -> set[str]:
        return set(re.findall(r"\d+(?:\.\d+)*|<(?![^<]*>)", html.unescape(text).replace(",", ".")))

    for code, catalogue in style.catalogues().items():
        for message, own in catalogue.items():
            if figures(own) - figures(message) or re.search(
                r"\d[.,]?%\(|\)s[.,]?\d", html.unescape(own)
            ):
                problem = f'"{own:.200}" is printed for "{message:.200}"'
                yield Discrepancy("unchecked", f"locales/{code}.po", problem)


def _other_results(
    embedded: dict[str, Any], computed: dict[str, Any], older: bool
) -> list[Discrepancy]:
    """Keys that a later release has added are no difference."""
    found = [
        Discrepancy(
            "result",
            f"{RESULTS}: {one.path}",
            f"{one.old!s:.60} is embedded, and the input gives {one.new!s:.60}",
        )
        for one in differences(embedded, computed, NOISE)
        if not (
            older
            and (one.path == "program_version" or (one.old is None and not one.path.endswith("]")))
        )
    ]
    return _shortened(found)


def _check_pages(manual: OpenedManual, again: bytes) -> tuple[list[Discrepancy], list[str]]:
    place = Place(str(manual.path))
    found, expected = (list(pages_of(pdf, place)) for pdf in (manual.pdf, again))
    own, release = (
        [name for name in manual.style if name.startswith("templates/")],
        manual.manifest.program_version,
    )
    if own or release != VERSION:
        cause = (
            f"it is set with its maker's own {', '.join(own):.200}"
            if own
            else f"release {release:.20} set it"
        )
        listed = list(islice(misprinted_rows(found, expected), 1000))
        remedy = "Read its other text beside a manual that you build from its input"
        unchecked = [
            Discrepancy(
                "unchecked", "the pages", f"only rows of figures were checked, as {cause}. {remedy}"
            )
        ]
    else:
        with (
            closing(pypdfium2.PdfDocument(manual.pdf)) as theirs,
            closing(pypdfium2.PdfDocument(again)) as ours,
        ):

            def looks(page: int, number: int) -> list[tuple[Word, Look]]:
                with closing(theirs[page]) as seen, closing(ours[number]) as wanted:
                    return list(altered_words(seen, wanted, expected[number]))

            listed, unchecked = list(misprints(found, expected, looks)), []
    added: dict[str, list[str]] = {}  # a stamp on every page is one remark
    for one in listed:
        if one.expected is None:
            added.setdefault(one.printed, []).append(str(one.page))
    remarks = [
        f'Added to page {", ".join(pages)}, and not checked: "{text}"'
        for text, pages in added.items()
    ]
    return _shortened(
        [_on_page(one) for one in listed if one.expected is not None]
    ) + unchecked, remarks


def _on_page(one: Misprint) -> Discrepancy:
    problem = (
        f'"{one.printed}" is printed for "{one.expected}"'
        if one.printed
        else f'"{one.expected}" is missing'
    )
    return Discrepancy(
        "page",
        f"page {one.page}" if one.page else "the pages",
        problem + f', in "{one.line}"' * bool(one.line),
    )


def _shortened(found: list[Discrepancy]) -> list[Discrepancy]:
    if len(found) <= _MOST_LISTED:
        return found
    return [
        *found[:_MOST_LISTED],
        Discrepancy(found[0].kind, "elsewhere", f"{len(found) - _MOST_LISTED} more differ"),
    ]


def _items(results: Results, starts: dict[str, int]) -> Iterator[ItemFound]:
    for item in results.items:
        chapter = next(chapter for chapter in chapters.ALL if item.clause in chapter.clauses)
        yield ItemFound(
            item.clause, chapters.ITEMS[item.clause], starts.get(chapter.id), item.complete
        )
