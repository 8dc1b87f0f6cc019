"""A planned voyage as a PDF."""

from collections.abc import Callable

from manualgen.booklet.pages import printed
from manualgen.i18n.language import Language
from manualgen.i18n.user_text import in_language
from manualgen.results.voyage_sheets import VoyageSheets


def voyage_pdf(
    planned: VoyageSheets,
    language: Language,
    paper: str,
    progress: Callable[[str], object] = lambda step: None,
) -> bytes:
    planned = in_language(planned, planned.sheets[0].translations, language)
    return printed(
        "voyage.html",
        language,
        progress,
        planned=planned,
        voyage=planned.plan,
        ship=planned.sheets[0].ship,
        paper=paper,
        plans=(),
    )
