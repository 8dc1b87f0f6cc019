"""The grain loading manual, or its document of authorization alone, as a PDF."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from manualgen.booklet import chapters
from manualgen.booklet.embedded import ChangesSinceRevision, EmbeddedFiles, in_groups
from manualgen.booklet.numbering import Target
from manualgen.booklet.pages import printed, targets_of
from manualgen.booklet.references import NO_EARLIER_MANUAL, EarlierManual
from manualgen.booklet.stage_names import stage_names
from manualgen.booklet.style import NO_STYLE, Style
from manualgen.i18n.language import Language
from manualgen.i18n.terms import STAGES
from manualgen.i18n.user_text import in_language
from manualgen.loading.condition import ConditionResult
from manualgen.loading.example_condition import EXAMPLE_ID
from manualgen.notices import N_
from manualgen.pdf.render import Attachment
from manualgen.results.model import Results

# An addendum has only the changed tables of these chapters.
_ABRIDGED = ("holds", "conditions", "working")


@dataclass(frozen=True)
class PrintOptions:
    """How results are to be printed."""

    language: Language
    paper: str
    style: Style = NO_STYLE
    since: ChangesSinceRevision | None = None


def manual_pdf(
    results: Results,
    embedded: EmbeddedFiles,
    options: PrintOptions,
    progress: Callable[[str], object] = lambda step: None,
) -> bytes:
    # What this document leaves in English must not depend on what else was written before it.
    options = replace(options, language=options.language.afresh())
    since = options.since
    parts = chapters.parts(results)
    all_chapters = [chapter for part in parts.values() for chapter in part]
    # These are the chapters that the earlier revision had and this one lacks.
    dropped = [
        chapter
        for chapter in chapters.ALL
        if since and chapter.id in since.chapters and chapter not in all_chapters
    ]
    record = chapters.record(results.document, since)

    def is_shown(*key: str) -> bool:
        """An addendum shows only the tables that have changed."""
        if since and since.addendum:
            return "/".join(key) in since.tables
        return True

    def attach(pages: Mapping[str, int]) -> list[Attachment]:
        anchors = ["authorization", *(chapter.id for chapter in all_chapters)]
        starts = {anchor: pages[anchor] for anchor in anchors if anchor in pages}
        return embedded.attachments(options.style.files, options.language.codes, starts, since)

    subject: dict[str, Any] = _subject(results, embedded, options) | {
        "chapters": all_chapters,
        "dropped": dropped,
        "items": chapters.ITEMS,
        "record": in_language(record, results.translations, options.language),
    }
    earlier = NO_EARLIER_MANUAL
    if since and since.addendum:
        whole = targets_of(
            "manual.html", options.language, parts=parts, shown=lambda *key: True, **subject
        )
        earlier = _earlier_manual(since, results.document.revision, whole)
        parts = _changed_parts(parts, since)
    return printed(
        "manual.html",
        options.language,
        progress,
        attach=attach,
        earlier=earlier,
        parts=parts,
        shown=is_shown,
        **subject,
    )


def authorization_pdf(results: Results, embedded: EmbeddedFiles, options: PrintOptions) -> bytes:
    return printed(
        "authorization.html",
        options.language,
        lambda step: None,
        **_subject(results, embedded, options),
    )


def _subject(results: Results, embedded: EmbeddedFiles, options: PrintOptions) -> dict[str, Any]:
    """What the templates of both documents can use."""
    results = in_language(results, results.translations, options.language)
    stages = stage_names(results.voyages, options.language)
    conditions = tuple(_named(each, stages, options.language) for each in results.conditions)
    results = replace(results, conditions=conditions)
    return {
        "style": options.style,
        "results": results,
        "ship": results.ship,
        "plans": results.plans,
        "paper": options.paper,
        "since": options.since,
        "fingerprint": partial(in_groups, embedded.fingerprint),
    }


def _named(
    condition: ConditionResult, stages: Mapping[str, str], language: Language
) -> ConditionResult:
    """A planned condition without a stowage plan is shown as a given one, with a name.

    Templates, released ones too, would name it after its plan. It is a stage of a listed voyage,
    whose names are in `stages`, or in ballast, or the worked example's.
    """
    if condition.id in stages:
        return replace(condition, generated=False, name=stages[condition.id])
    if condition.generated and condition.id.startswith(EXAMPLE_ID):
        return replace(condition, generated=False, name=language(N_("Worked example")))
    if condition.holds or not condition.generated:
        return condition
    name = language(N_("In ballast")) + " · " + language(STAGES[condition.stage])
    return replace(condition, generated=False, name=name)


def _changed_parts(
    parts: Mapping[str, list[chapters.Chapter]], since: ChangesSinceRevision
) -> dict[str, list[chapters.Chapter]]:
    """The parts that have changed, each with only those of its chapters that have."""
    changed_parts = {}
    for name, part in parts.items():
        changed = [chapter for chapter in part if chapter.id in since.chapters]
        if changed:
            changed_parts[name] = changed
    return changed_parts


def _earlier_manual(
    since: ChangesSinceRevision, revision: str, whole: Mapping[str, Target]
) -> EarlierManual:
    """`whole` are the targets of a whole manual of this revision.

    Its unchanged chapters are numbered as those of the earlier one. In a changed chapter, only the
    chapter's own number is sure to be the same.
    """
    targets = {
        anchor: whole[target.chapter] if target.chapter in since.chapters else target
        for anchor, target in whole.items()
    }
    # A manual without a summary was made by a release that numbered no tables, and its chapters in
    # another way. Only the page on which the chapter begins can be cited.
    if "summary" not in since.pages:
        for anchor, target in whole.items():
            targets[anchor] = Target(target.chapter, since.pages.get(target.chapter, "–"))
    prefixes = dict.fromkeys(_ABRIDGED, f"{revision}-")
    return EarlierManual(targets, since.pages, prefixes)
