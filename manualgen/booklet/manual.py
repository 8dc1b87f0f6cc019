"""The grain loading manual, or its document of authorization alone, as a PDF."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

from markupsafe import escape

from manualgen.booklet import chapters
from manualgen.booklet.embedded import ChangesSinceRevision, EmbeddedFiles, in_groups
from manualgen.booklet.pages import printed
from manualgen.booklet.style import NO_STYLE, Style
from manualgen.i18n.language import Language
from manualgen.i18n.user_text import in_language
from manualgen.pdf.render import Attachment
from manualgen.results.model import Results


@dataclass(frozen=True)
class PrintOptions:
    """How results are to be printed."""

    language: Language
    paper: str
    style: Style = NO_STYLE
    since: ChangesSinceRevision | None = None


def manual_pdf(
    results: Results,
    proof: EmbeddedFiles,
    setting: PrintOptions,
    progress: Callable[[str], object] = lambda step: None,
    plain_tables: bool = False,
) -> bytes:
    parts, since = chapters.parts(results), setting.since
    every = [chapter for part in parts.values() for chapter in part]
    if since and since.addendum:
        parts = {
            name: kept
            for name, part in parts.items()
            if (kept := [c for c in part if c.id in since.chapters])
        }

    def attach(pages: Mapping[str, int]) -> list[Attachment]:
        starts = {
            key: pages[key]
            for key in ("authorization", *(chapter.id for chapter in every))
            if key in pages
        }
        return proof.attachments(setting.style.files, setting.language.codes, starts, since)

    return printed(
        "manual.html",
        setting.language,
        progress,
        attach=attach,
        amend=partial(_with_earlier_pages, since) if since and since.addendum else str,
        plain_tables=plain_tables,
        parts=parts,
        chapters=every,
        dropped=[
            one for one in chapters.ALL if since and one.id in since.chapters and one not in every
        ],
        items=chapters.ITEMS,
        shown=lambda *key: not (since and since.addendum) or "/".join(key) in since.tables,
        record=in_language(
            chapters.record(results.document, since), results.translations, setting.language
        ),
        **_subject(results, proof, setting),
    )


def authorization_pdf(results: Results, proof: EmbeddedFiles, setting: PrintOptions) -> bytes:
    return printed(
        "authorization.html",
        setting.language,
        lambda step: None,
        **_subject(results, proof, setting),
    )


def _subject(results: Results, proof: EmbeddedFiles, setting: PrintOptions) -> dict[str, Any]:
    results = in_language(results, results.translations, setting.language)
    return {
        "style": setting.style,
        "results": results,
        "ship": results.ship,
        "plans": results.plans,
        "paper": setting.paper,
        "since": setting.since,
        "fingerprint": partial(in_groups, proof.fingerprint),
    }


def _with_earlier_pages(since: ChangesSinceRevision, html: str) -> str:
    """In an addendum, a reference to what it does not hold leads to that chapter of the earlier revision."""

    def reference(match: re.Match[str]) -> str:
        return (
            match[0]
            if f'id="{match[1]}"' in html
            else escape(since.pages.get(chapters.chapter_of(match[1]), "–"))
        )

    return re.sub(r'<a class="page" href="#([^"]*)"></a>', reference, html)
