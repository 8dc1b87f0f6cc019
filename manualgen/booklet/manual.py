"""The grain loading manual as a PDF."""

from collections.abc import Callable

from manualgen.booklet import chapters
from manualgen.booklet.language import Language
from manualgen.booklet.pages import printed
from manualgen.results.model import Results


def manual_pdf(results: Results, language: Language, paper: str, progress: Callable[[str], object]) -> bytes:
    parts = chapters.parts(results)
    return printed(
        "manual.html",
        language,
        progress,
        results=results,
        ship=results.ship,
        plans=results.plans,
        paper=paper,
        parts=parts,
        chapters=[chapter for part in parts.values() for chapter in part],
        items=chapters.ITEMS,
    )
