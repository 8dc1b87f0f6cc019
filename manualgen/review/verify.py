"""Recomputes a manual from the input embedded in it, and holds its results and its pages against that."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any, Literal

from manualgen.assembly.read import ship_from
from manualgen.booklet import chapters
from manualgen.booklet.language import choose_language
from manualgen.booklet.manual import Setting, manual_pdf
from manualgen.booklet.proof import MANIFEST, RESULTS, Proof, digest
from manualgen.booklet.style import Style
from manualgen.errors import InputError, Place
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.review.changes import NOISE
from manualgen.review.differences import differences
from manualgen.review.editions import edition_in, reading
from manualgen.review.opening import OpenedManual, embedded_manifest, open_manual
from manualgen.review.page_text import pages_of
from manualgen.review.printed import Misprint, misprinted_rows, misprints
from manualgen.version import VERSION

_MOST_LISTED = 40  # of one kind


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
    proof, found = Proof(edition_in(manual).inputs, manual.results_text), list(_altered_files(manual))
    if not found and proof.fingerprint != manual.manifest.fingerprint:
        found.append(Discrepancy("input", MANIFEST, "the embedded files do not have the fingerprint that is stated"))
    progress("Recomputing")
    try:
        ship = ship_from(manual.sources(), manual.manifest.ship_file)
        results = compute(ship)
    except InputError as error:
        found += [Discrepancy("input", ": ".join(filter(None, [f.file, f.place])), f.problem) for f in error.faults]
        return Verification(False, False, False, None, None, proof.fingerprint, (), tuple(found), ())
    with reading(edition_in(manual)):
        found += _other_results(manual.results, json.loads(results.to_json()))
    progress("Setting the pages again")
    # An outsider's templates are a program, which we do not run.
    style = Style({name: data for name, data in manual.style.items() if not name.startswith("templates/")}, path)
    language = choose_language(manual.manifest.languages or ["en"], Place(str(path), MANIFEST), style.catalogues())
    setting = Setting(language.citing(ship.rules.resolution), ship.manual.paper, style, manual.manifest.since)
    again = manual_pdf(results, proof, setting, progress)
    starts, remarks = manual.manifest.pages, [f"Warning: {one}" for one in (*results.input_warnings, *results.notices)]
    if style.catalogues():
        remarks.append("Its wording comes from its maker's own catalogues, which are embedded in it.")
    if again != manual.pdf:
        wrong, more = _check_pages(manual, again)
        if not wrong:
            starts = embedded_manifest(again).pages
        found, remarks = found + wrong, remarks + more
    items = tuple(_items(results, starts))
    names = results.ship.name, results.document.revision
    return Verification(
        not found, results.complete, results.complies, *names, proof.fingerprint, items, tuple(found), tuple(remarks)
    )


def _altered_files(manual: OpenedManual) -> Iterator[Discrepancy]:
    manifest, problem = manual.manifest, "the file is not the one that the manual was made with"
    for listed, files in ((manifest.inputs, manual.inputs), (manifest.style, manual.style)):
        yield from (Discrepancy("input", name, problem) for name in files if digest(files[name]) != listed[name].sha256)
    if digest(manual.results_text) != manifest.results.sha256:
        yield Discrepancy("result", RESULTS, problem)


def _other_results(embedded: dict[str, Any], computed: dict[str, Any]) -> list[Discrepancy]:
    """Keys that a later release has added are no difference."""
    older = embedded["program_version"] != VERSION
    found = [
        Discrepancy(
            "result", f"{RESULTS}: {one.path}", f"{one.old!s:.60} is embedded, and the input gives {one.new!s:.60}"
        )
        for one in differences(embedded, computed, NOISE)
        if one.path != "program_version" and not (older and one.old is None and not one.path.endswith("]"))
    ]
    return _shortened(found)


def _check_pages(manual: OpenedManual, again: bytes) -> tuple[list[Discrepancy], list[str]]:
    place = Place(str(manual.path))
    found, expected = (list(pages_of(pdf, place)) for pdf in (manual.pdf, again))
    own, release = [name for name in manual.style if name.startswith("templates/")], manual.manifest.program_version
    if own or release != VERSION:
        cause = f"it is set with its maker's own {', '.join(own):.200}" if own else f"release {release:.20} set it"
        listed = list(islice(misprinted_rows(found, expected), 1000))
        remedy = "Read its other text beside a manual that you build from its input"
        unchecked = [Discrepancy("unchecked", "the pages", f"only rows of figures were checked, as {cause}. {remedy}")]
    else:
        listed, unchecked = list(misprints(found, expected)), []
    remarks = [f'Added to page {one.page}, and not checked: "{one.printed}"' for one in listed if one.expected is None]
    return _shortened([_on_page(one) for one in listed if one.expected is not None]) + unchecked, remarks[:_MOST_LISTED]


def _on_page(one: Misprint) -> Discrepancy:
    problem = f'"{one.printed}" is printed for "{one.expected}"' if one.printed else f'"{one.expected}" is missing'
    return Discrepancy(
        "page", f"page {one.page}" if one.page else "the pages", problem + f', in "{one.line}"' * bool(one.line)
    )


def _shortened(found: list[Discrepancy]) -> list[Discrepancy]:
    if len(found) <= _MOST_LISTED:
        return found
    return [*found[:_MOST_LISTED], Discrepancy(found[0].kind, "elsewhere", f"{len(found) - _MOST_LISTED} more differ")]


def _items(results: Results, starts: dict[str, int]) -> Iterator[ItemFound]:
    for item in results.items:
        chapter = next(chapter for chapter in chapters.ALL if item.clause in chapter.clauses)
        yield ItemFound(item.clause, chapters.ITEMS[item.clause], starts.get(chapter.id), item.complete)
