"""HTML to PDF. Nothing is fetched but our own fonts and the figures that were drawn for this document."""

import logging
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from manualgen.booklet.fonts import font_file
from manualgen.errors import Place

SCHEME = "asset:"


def render(html: str, figures: Mapping[str, bytes], progress: Callable[[str], object]) -> bytes:
    """`figures` are SVG files by their address under SCHEME."""
    weasyprint = _weasyprint()
    files = {address: (data, "image/svg+xml") for address, data in figures.items()}
    for name, bold in (("regular", False), ("bold", True)):
        files[f"{SCHEME}{name}.ttf"] = font_file(bold).read_bytes(), "font/ttf"

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            data, kind = files[url]
            return weasyprint.urls.URLFetcherResponse(url, data, {"Content-Type": kind})

    with _listening(progress) as complaints:
        pdf: bytes = weasyprint.HTML(string=html, url_fetcher=Fetcher()).write_pdf()
    if missing := sorted({code for text in complaints for code in re.findall(r"\.notdef glyph.*U\+([0-9A-F]+)", text)}):
        characters = ", ".join(f"{chr(int(code, 16))!r} (U+{code})" for code in missing[:8])
        raise Place("").error(f"no installed font has {characters}", "Install one that has, or change the text.")
    return pdf


def _weasyprint() -> Any:
    try:
        import weasyprint
    except OSError as error:
        remedy = "Install Pango; the README says how for Linux, macOS and Windows."
        raise Place("").error(f"a library that sets the pages is missing ({error})", remedy) from None
    return weasyprint


@contextmanager
def _listening(progress: Callable[[str], object]) -> Iterator[list[str]]:
    """Pass WeasyPrint's steps on as progress, and collect its warnings."""
    complaints: list[str] = []

    class Listener(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if record.levelno >= logging.WARNING:
                complaints.append(record.getMessage())
            elif page := re.search(r"Page (\d+)$", record.getMessage()):
                progress(f"Setting page {page[1]}")
            elif "Creating PDF" in record.getMessage():
                progress("Making the PDF")

    logger, steps, listener = logging.getLogger("weasyprint"), logging.getLogger("weasyprint.progress"), Listener()
    level = steps.level
    logger.addHandler(listener)
    steps.setLevel(logging.INFO)
    try:
        yield complaints
    finally:
        logger.removeHandler(listener)
        steps.setLevel(level)
