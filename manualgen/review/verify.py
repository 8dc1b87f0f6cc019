"""Recomputes a manual from its embedded input, and holds its results and pages against that."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from manualgen.assembly.read import ship_from
from manualgen.booklet import chapters
from manualgen.booklet.embedded import MANIFEST, RESULTS, EmbeddedFiles, digest
from manualgen.errors import InputError
from manualgen.results.compute import compute
from manualgen.results.model import Results
from manualgen.review.changes import NOISE
from manualgen.review.differences import differences
from manualgen.review.discrepancy import Discrepancy, shortened
from manualgen.review.editions import edition_in, reading
from manualgen.review.opening import OpenedManual, open_manual
from manualgen.review.page_check import check_pages
from manualgen.review.verification import ItemFound as ItemFound
from manualgen.review.verification import Verification as Verification
from manualgen.version import VERSION

_NOT_THE_FILE = "the file is not the one that the manual was made with"


def verify(path: Path, progress: Callable[[str], object]) -> Verification:
    """Check the embedded files, then the results that they give, and then the pages."""
    manual = open_manual(path)
    embedded = EmbeddedFiles(edition_in(manual).inputs, manual.results_text)
    discrepancies = list(_altered_files(manual))
    if not discrepancies and embedded.fingerprint != manual.manifest.fingerprint:
        problem = "the embedded files do not have the fingerprint that is stated"
        discrepancies.append(Discrepancy("input", MANIFEST, problem))

    progress("Recomputing")
    try:
        ship = ship_from(manual.sources(), manual.manifest.ship_file)
        results = compute(ship)
    except InputError as error:
        return _refused_input(error, embedded.fingerprint, discrepancies)
    discrepancies += _decoys(manual, set(ship.sources.used))
    with reading(edition_in(manual)):
        other_release = manual.manifest.program_version != VERSION
        computed = json.loads(results.to_json())
        discrepancies += _differing_results(manual.results, computed, other_release)

    pages = check_pages(manual, ship, results, embedded, progress)
    discrepancies += pages.discrepancies
    remarks = [f"Warning: {warning}" for warning in (*results.input_warnings, *results.notices)]
    remarks += _other_failures(results)
    remarks += pages.remarks
    return Verification(
        agrees=not discrepancies,
        complete=results.complete,
        complies=results.complies,
        ship=results.ship.name,
        revision=results.document.revision,
        fingerprint=embedded.fingerprint,
        items=tuple(_items(results, pages.first_pages)),
        discrepancies=tuple(discrepancies),
        remarks=tuple(remarks),
        acceptable=results.acceptable,
        judged_as_seaworthy=results.basis.judged_as_seaworthy,
        release=manual.manifest.program_version,
        outcome="altered" if discrepancies else "sound",
    )


def _other_failures(results: Results) -> Iterator[str]:
    """A remark on each condition and set of rules, besides the Grain Code, that it fails."""
    for condition in results.conditions:
        for each in condition.rule_sets:
            if each.assessment and not each.assessment.complies:
                yield f"Warning: condition {condition.id} does not meet: {each.rules.short_name}."


def _refused_input(error: InputError, fingerprint: str, earlier: list[Discrepancy]) -> Verification:
    """The outcome for a manual whose embedded input gives no results."""
    discrepancies = list(earlier)
    for fault in error.faults:
        place = ": ".join(filter(None, [fault.file, fault.place]))
        discrepancies.append(Discrepancy("input", place, fault.problem))
    return Verification(
        agrees=False,
        complete=False,
        complies=False,
        ship=None,
        revision=None,
        fingerprint=fingerprint,
        items=(),
        discrepancies=tuple(discrepancies),
        remarks=(),
    )


def _altered_files(manual: OpenedManual) -> Iterator[Discrepancy]:
    """The embedded files whose hashes are not those in the manifest."""
    manifest = manual.manifest
    for listed, files in ((manifest.inputs, manual.inputs), (manifest.style, manual.style)):
        for name, data in files.items():
            if digest(data) != listed[name].sha256:
                yield Discrepancy("input", name, _NOT_THE_FILE)
    if digest(manual.results_text) != manifest.results.sha256:
        yield Discrepancy("result", RESULTS, _NOT_THE_FILE)


def _decoys(manual: OpenedManual, used: set[str]) -> list[Discrepancy]:
    """Files that a reviewer would open as the input, though nothing was computed from them."""
    read = {file.attachment for name, file in manual.manifest.inputs.items() if name in used}
    names = [name for name in manual.attachments if name.startswith("input-") and name not in read]
    if manual.manifest.results.attachment != RESULTS:
        names.append(RESULTS)
    return shortened([Discrepancy("input", name, _NOT_THE_FILE) for name in names])


def _differing_results(
    embedded: dict[str, Any], computed: dict[str, Any], other_release: bool
) -> list[Discrepancy]:
    """Where the embedded results are not the recomputed ones.

    Keys that a later release has added are no difference.
    """
    if other_release:
        # Each row of a table that was added would otherwise count as one that is lacking.
        computed = {key: value for key, value in computed.items() if key in embedded}
    discrepancies = []
    for difference in differences(embedded, computed, NOISE):
        path = difference.path
        is_added_key = difference.old is None and not path.endswith("]")
        if other_release and (path == "program_version" or is_added_key):
            continue
        problem = f"{difference.old!s:.60} is embedded, and the input gives {difference.new!s:.60}"
        discrepancies.append(Discrepancy("result", f"{RESULTS}: {path}", problem))
    return shortened(discrepancies)


def _items(results: Results, first_pages: dict[str, int]) -> Iterator[ItemFound]:
    for item in results.items:
        chapter = next(chapter for chapter in chapters.ALL if item.clause in chapter.clauses)
        title = chapters.ITEMS[item.clause]
        yield ItemFound(item.clause, title, first_pages.get(chapter.id), item.complete)
