"""Tells whether a manual is sound, altered, or honest and corrected by this release."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from manualgen.assembly.read import ship_from
from manualgen.booklet import chapters
from manualgen.booklet.embedded import MANIFEST, RESULTS, EmbeddedFiles, digest
from manualgen.errors import InputError, Place
from manualgen.notices import N_
from manualgen.results.model import Results
from manualgen.review.addition_reports import broken_signatures, remarks_on_signatures
from manualgen.review.corrections import Explained, explanations
from manualgen.review.discrepancy import Discrepancy, Message, shortened
from manualgen.review.earlier_releases import computes_alike
from manualgen.review.editions import edition_in
from manualgen.review.opening import OpenedManual, open_manual
from manualgen.review.page_check import check_pages
from manualgen.review.results_check import check_refusal, check_results
from manualgen.review.signatures import signatures_of
from manualgen.review.verification import ItemFound as ItemFound
from manualgen.review.verification import Outcome
from manualgen.review.verification import Verification as Verification

_NOT_THE_FILE = Message(N_("the file is not the one that the manual was made with"))
_NOT_THE_FINGERPRINT = Message(N_("the embedded files do not have the fingerprint that is stated"))
_FILES = Message(N_("The embedded files were held against their digests and the fingerprint."))
_RECOMPUTED = Message(N_("Its tables and conditions were recomputed from the embedded input."))
_NOT_RECOMPUTED = Message(N_("Nothing was recomputed, as this release refuses the input."))
_NOT_PLANNED = Message(
    N_("Planned conditions were judged as printed. What limits their cargo was not checked.")
)
_OWN_WARNINGS = Message(N_("The warnings of its own release were not checked."))


def verify(path: Path, progress: Callable[[str], object]) -> Verification:
    """Check the embedded files, then the results that they give, and then the pages."""
    manual = open_manual(path)
    release = manual.manifest.program_version
    embedded = EmbeddedFiles(edition_in(manual).inputs, manual.results_text)
    discrepancies = list(_altered_files(manual))
    if not discrepancies and embedded.fingerprint != manual.manifest.fingerprint:
        discrepancies.append(Discrepancy.of("input", MANIFEST, _NOT_THE_FINGERPRINT))

    progress("Recomputing")
    ship = None
    try:
        ship = ship_from(manual.sources(), manual.manifest.ship_file)
        discrepancies += _decoys(manual, set(ship.sources.used))
        check = check_results(ship, manual.results, release)
    except InputError as error:
        check = check_refusal(error, release)
    results = check.results
    discrepancies += check.discrepancies

    pages = check_pages(manual, ship, embedded, progress)
    signatures = signatures_of(manual.pdf, Place(str(path)))
    discrepancies += [*pages.discrepancies, *broken_signatures(signatures)]
    unchecked = (*_unchecked(results, release), *pages.unchecked)
    remarks = [*_warnings(results), *pages.remarks, *remarks_on_signatures(signatures)]
    outcome = _outcome(discrepancies, check.explained)
    verification = Verification(
        agrees=outcome in ("sound", "corrected"),
        complete=False,
        complies=False,
        ship=None,
        revision=None,
        fingerprint=embedded.fingerprint,
        items=(),
        discrepancies=tuple(discrepancies),
        remarks=(*remarks, *map(str, unchecked)),
        release=release,
        outcome=outcome,
        corrections=tuple(each.row for each in check.explained),
        explanations=explanations(check.explained),
        checked=(_FILES, *([_RECOMPUTED] if results else []), *pages.checked),
        unchecked=unchecked,
        signatures=signatures,
        additions=pages.additions,
        sha256=digest(manual.pdf),
        languages=tuple(manual.manifest.languages),
        paper=ship.manual.paper if ship else "A4",
    )
    return _with_results(verification, results, pages.first_pages) if results else verification


def _with_results(
    verification: Verification, results: Results, first_pages: dict[str, int]
) -> Verification:
    return replace(
        verification,
        complete=results.complete,
        complies=results.complies,
        acceptable=results.acceptable,
        judged_as_seaworthy=results.basis.judged_as_seaworthy,
        ship=results.ship.name,
        imo_number=results.ship.imo_number,
        revision=results.document.revision,
        items=tuple(_items(results, first_pages)),
    )


def _outcome(discrepancies: Sequence[Discrepancy], explained: Sequence[Explained]) -> Outcome:
    if discrepancies:
        return "altered"
    if any(each.unsafety for each in explained):
        return "unsafe"
    return "corrected" if explained else "sound"


def _unchecked(results: Results | None, release: str) -> Iterator[Message]:
    if results is None:
        yield _NOT_RECOMPUTED
        return
    if results.plans or results.voyages:
        yield _NOT_PLANNED
    if not computes_alike(release):
        yield _OWN_WARNINGS


def _warnings(results: Results | None) -> Iterator[str]:
    """A rule besides the Grain Code is only warned of, as the manual may never have claimed it."""
    if results is None:
        return
    yield from (f"Warning: {warning}" for warning in (*results.input_warnings, *results.notices))
    for condition in results.conditions:
        for each in condition.rule_sets:
            if each.assessment and not each.assessment.complies:
                yield f"Warning: condition {condition.id} does not meet: {each.rules.short_name}."
    unslack = [
        condition.id
        for condition in results.conditions
        if any(notice.code == "no_tank_in_use" for notice in condition.notices)
    ]
    if unslack:
        yield f"Warning: a tank in use lacks its maximum free surface in {', '.join(unslack)}."


def _altered_files(manual: OpenedManual) -> Iterator[Discrepancy]:
    """The embedded files whose hashes are not those in the manifest."""
    manifest = manual.manifest
    for listed, files in ((manifest.inputs, manual.inputs), (manifest.style, manual.style)):
        for name, data in files.items():
            if digest(data) != listed[name].sha256:
                yield Discrepancy.of("input", name, _NOT_THE_FILE)
    if digest(manual.results_text) != manifest.results.sha256:
        yield Discrepancy.of("result", RESULTS, _NOT_THE_FILE)


def _decoys(manual: OpenedManual, used: set[str]) -> list[Discrepancy]:
    """Files that a reviewer would open as the input, though nothing was computed from them."""
    read = {file.attachment for name, file in manual.manifest.inputs.items() if name in used}
    names = [name for name in manual.attachments if name.startswith("input-") and name not in read]
    if manual.manifest.results.attachment != RESULTS:
        names.append(RESULTS)
    return shortened([Discrepancy.of("input", name, _NOT_THE_FILE) for name in names])


def _items(results: Results, first_pages: dict[str, int]) -> Iterator[ItemFound]:
    for item in results.items:
        chapter = next(chapter for chapter in chapters.ALL if item.clause in chapter.clauses)
        title = chapters.ITEMS[item.clause]
        yield ItemFound(item.clause, title, first_pages.get(chapter.id), item.complete)
