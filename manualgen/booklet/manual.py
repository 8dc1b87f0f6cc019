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
    album = Album(language)
    pages = environment(language, results=results, ship=results.ship, paper=paper, chapters=chapters, figure=album.add)
    return pdf.render(pages.get_template("manual.html").render(), album.files, progress)
