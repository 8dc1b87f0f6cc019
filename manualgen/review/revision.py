"""Which chapters a revision changes, and what its record says."""

from collections.abc import Iterator, Sequence

from manualgen.booklet import chapters
from manualgen.booklet.embedded import ChangesSinceRevision, Manifest
from manualgen.errors import Place
from manualgen.results.model import Document
from manualgen.review.changes import NOISE, STATES, Json, changes, in_all_languages
from manualgen.review.chapter_contents import chapter_contents, working_of
from manualgen.review.differences import differences
from manualgen.review.earlier_releases import chapters_lacking, comparable
from manualgen.review.editions import edition_in, reading
from manualgen.review.opening import OpenedManual
from manualgen.review.pivot import as_of_today
from manualgen.schemas.ship_file import Revision

_PARTLY_FILLED_STATES = ("partly_filled", "partly_filled_untrimmed")
# Of these chapters an addendum has only some of the holds and conditions.
_PARTLY_REPRINTED = ("holds", "conditions", "working")


def changed_chapters(old: Json, new: Json) -> tuple[str, ...]:
    before = chapter_contents(in_all_languages(comparable(old, new)))
    after = chapter_contents(in_all_languages(comparable(new, old)))
    gained_or_lost = set(chapters_lacking(old)) ^ set(chapters_lacking(new))
    renumbered = _resolution_changed(old, new)
    changed = []
    for chapter, contents in after.items():
        figures = contents[0]
        is_reprinted = chapter in gained_or_lost or (renumbered and figures)
        if is_reprinted or any(differences(before[chapter], contents, NOISE)):
            changed.append(chapter)
    return tuple(changed)


def needing_approval(changed: Sequence[str]) -> tuple[str, ...]:
    """The items of A 6.3 that these chapters hold."""
    clauses: set[str] = set()
    for chapter in chapters.ALL:
        if chapter.id in changed:
            clauses.update(clause for clause in chapter.clauses if clause.startswith("A 6.3"))
    if "five_degrees" in changed:
        # The tables of the 5° rule are heeling moments too.
        clauses.add("A 6.3.1")
    return tuple(sorted(clauses))


def changes_since(
    previous: OpenedManual, new: Json, addendum: bool, place: Place
) -> ChangesSinceRevision:
    """What the results `new` change in the previous manual.

    `place` is that of the new revision's number.
    """
    manifest = previous.manifest
    old = previous.results
    with reading(edition_in(previous)):
        document = old["document"]
        changed = changed_chapters(old, new)
        kinds = _changed_holds_and_conditions(old, new)
        revisions = tuple(Revision.model_validate(entry) for entry in document["revisions"])
        old_document = Document(
            document["number"], document["revision"], document["date"], revisions
        )
        record = chapters.record(old_document, manifest.since)
        tables = [key for key, kind in kinds.items() if kind != "removed"]
        tables += _other_tables(in_all_languages(old), in_all_languages(new))
        old_imo_number = old["ship"]["imo_number"]
        new_imo_number = new["ship"]["imo_number"]
    if old_imo_number and new_imo_number and old_imo_number != new_imo_number:
        problem = f"this is the manual of another ship, IMO {old_imo_number}"
        raise Place(str(previous.path)).error(problem, "Name this ship's.")
    revision = new["document"]["revision"]
    if revision in [entry.revision for entry in record]:
        problem = f'{previous.path} has revision "{revision}" in its record already'
        raise place.error(problem, "Give this manual a new `revision` under [manual].")
    if addendum and not changed:
        problem = f"no chapter has changed since {previous.path}"
        raise Place("", "--addendum").error(problem, "Leave the option out.")
    return ChangesSinceRevision(
        revision=document["revision"],
        fingerprint=manifest.fingerprint,
        record=tuple(record),
        chapters=changed,
        tables=tuple(tables),
        withdrawn=tuple(key for key, kind in kinds.items() if kind == "removed"),
        pages=_earlier_pages(manifest, document["revision"]),
        addendum=addendum,
        by_release=_changed_by_release_alone(previous, new, changed),
    )


def _changed_by_release_alone(
    previous: OpenedManual, new: Json, changed: Sequence[str]
) -> tuple[str, ...]:
    """The changed chapters that this release would print just so from the earlier input."""
    pivot = as_of_today(edition_in(previous))
    if pivot is None or pivot is previous.results:
        return ()
    modified = changed_chapters(pivot, new)
    return tuple(chapter for chapter in changed if chapter not in modified)


def _resolution_changed(old: Json, new: Json) -> bool:
    """Under another resolution every clause has another number, so every page is reprinted."""
    resolutions = {results["basis"].get("rules", {}).get("resolution") for results in (old, new)}
    return len(resolutions) > 1


def _changed_holds_and_conditions(old: Json, new: Json) -> dict[str, str]:
    """The kind of each change, under a key such as "holds/1/partly_filled"."""
    kinds: dict[str, str] = {}
    for change in changes(old, new):
        if change.table in ("holds", "conditions", "voyages"):
            key = "/".join(filter(None, [change.table, change.id, change.state]))
            kinds[key] = change.kind
    return kinds


def _earlier_pages(manifest: Manifest, revision: str) -> dict[str, str]:
    """Where each chapter stands in the issues so far, as "revision/page"."""
    pages = {}
    if manifest.since and manifest.since.addendum:
        pages = dict(manifest.since.pages)
    for chapter, page in manifest.pages.items():
        if chapter in pages and chapter in _PARTLY_REPRINTED:
            pages[chapter] += f", {revision}/{page}"
        else:
            pages[chapter] = f"{revision}/{page}"
    return pages


def _other_tables(old: Json, new: Json) -> Iterator[str]:
    """The keys of tables that print differently though their own figures may be the same."""
    renumbered = _resolution_changed(old, new)
    old_holds = {} if renumbered else {hold["id"]: hold for hold in old["holds"]}
    for hold in new["holds"]:
        old_hold = old_holds.get(hold["id"])
        if old_hold is None or any(differences(working_of(old_hold), working_of(hold), NOISE)):
            yield f"working/{hold['id']}"
        if renumbered or (old_hold and _heading_changed(old_hold, hold)):
            yield from (f"holds/{hold['id']}/{state}" for state in STATES)
        # A hold with fittings may have been printed as a reference to the tables of the hold
        # without them. Once the two differ, it needs tables of its own.
        old_plain = old_holds.get(hold.get("fitted_in"))
        if old_plain and old_hold and _same_partly_filled(old_hold, old_plain):
            matches = (other for other in new["holds"] if other["id"] == old_plain["id"])
            new_plain = next(matches, old_plain)
            if not _same_partly_filled(new_plain, hold):
                yield from (f"holds/{hold['id']}/{state}" for state in _PARTLY_FILLED_STATES)
    if renumbered:
        yield from (f"conditions/{condition['id']}" for condition in new["conditions"])
    yield from _voyage_tables(old, new, renumbered)


def _voyage_tables(old: Json, new: Json, renumbered: bool) -> Iterator[str]:
    """A voyage is reprinted whole, as its summary shows its stages, and its ports head them."""
    before = _voyages_with_stages(old)
    for key, voyage in _voyages_with_stages(new).items():
        if renumbered or any(differences(before.get(key), voyage, NOISE)):
            yield f"voyages/{key}"
            yield from (f"conditions/{stage['id']}" for stage in voyage["conditions"])


def _voyages_with_stages(results: Json) -> dict[str, Json]:
    conditions = {condition["id"]: condition for condition in results["conditions"]}
    voyages: dict[str, Json] = {}
    for plan in results.get("voyages") or ():
        stages = [conditions[stage["condition"]] for stage in plan["stages"]]
        voyages[plan["id"]] = {"plan": plan, "conditions": stages}
    return voyages


def _heading_changed(old: Json, new: Json) -> bool:
    """Whether a hold's name or drawing has changed. An earlier release drew none."""
    is_redrawn = "layout" in old and any(differences(old["layout"], new.get("layout"), NOISE))
    return bool(old["name"] != new["name"] or is_redrawn)


def _same_partly_filled(hold: Json, other: Json) -> bool:
    return all(hold[state] == other[state] for state in _PARTLY_FILLED_STATES)
