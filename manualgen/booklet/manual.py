"""The grain loading manual as a PDF."""

from collections.abc import Callable

from manualgen.booklet import chapters, pdf
from manualgen.booklet.figures.album import Album
from manualgen.booklet.language import Language
from manualgen.booklet.pages import environment
from manualgen.results.model import Results


def manual_pdf(
    results: Results, language: Language, paper: str = "A4", progress: Callable[[str], object] = lambda step: None
) -> bytes:
    album, parts = Album(language), chapters.parts(results)
    pages = environment(
        language,
        results=results,
        ship=results.ship,
        paper=paper,
        parts=parts,
        chapters=[chapter for part in parts.values() for chapter in part],
        items=chapters.ITEMS,
        figure=album.add,
    )
    return pdf.render(pages.get_template("manual.html").render(), album.files, progress)
