"""HTML to PDF/A-3. Nothing is fetched but our own fonts and the assets that were made for this document."""

import datetime
import logging
import os
import re
import warnings
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from typing import Any

from manualgen.errors import Place
from manualgen.pdf import fonts
from manualgen.pdf.font_subsets import FontSubsets, object_of
from manualgen.pdf.painting import SCHEME, Assets
from manualgen.pdf.running_heads import NO_MARGIN_BOXES, RunningHeads
from manualgen.pdf.wrapping import SOFT_HYPHEN

_EPOCH = datetime.datetime(
    1991, 5, 23
)  # any fixed date will do, so that the same input gives the same bytes


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    relationship: str  # in PDF/A's words: Source, Data or Supplement


Attach = Callable[[Mapping[str, int]], Sequence[Attachment]]  # is told the page of each anchor


def render(
    html: str,
    assets: Assets,
    tags: Sequence[str],
    heads: RunningHeads | None,
    progress: Callable[[str], object],
    attach: Attach | None,
) -> bytes:
    """`tags` name the document's languages. Without `heads`, those are left to the stylesheet."""
    weasyprint = _weasyprint()
    from manualgen.pdf import references

    escaped = (chr(int(code, 16)) for code in re.findall(r"\\([0-9a-f]{2,5}) ", html))
    font_subsets = FontSubsets({*unescape(html), *escaped, *assets.characters}, tags)
    files = {
        f"{SCHEME}{name}": (face.data, "font/ttf") for name, face in font_subsets.faces.items()
    } | assets.files
    faces = "".join(  # under their own names, the system's copies would be taken instead
        f'@font-face {{ font-family: "{"Chinese" if name == "chinese" else "Booklet"}";'
        f" font-weight: {700 if name == 'bold' else 400}; src: url({SCHEME}{name}); }}"
        for name in font_subsets.faces
    )

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            data, kind = files[url]
            return weasyprint.urls.URLFetcherResponse(url, data, {"Content-Type": kind})

    # Our fonts are cut down already. Any that Pango adds from the system are not.
    all_ours = fonts.is_plain("".join(font_subsets.characters - {*"\t\r\n", SOFT_HYPHEN}))
    heads = heads if all_ours else None
    html = html.replace("<style>", f"<style>{faces}{NO_MARGIN_BOXES if heads else ''}", 1)

    def finish(document: Any, pdf: Any) -> None:
        if heads:
            for page, operators in zip(
                pdf.page_references, heads.operators(document.pages, font_subsets), strict=True
            ):
                object_of(pdf, object_of(pdf, page)["Contents"]).stream.append(operators)
        font_subsets.embed(pdf)
        for one in pdf.objects:  # PDF/A forbids the smoothing of images, which WeasyPrint asks for
            getattr(one, "extra", {}).pop("Interpolate", None)
        if "AF" in pdf.catalog:  # WeasyPrint lists each file twice
            pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])
        _compress([one for one in pdf.objects if getattr(one, "compress", False)])

    with _listening(progress) as complaints, _fixed_clock(), warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", ".*sRGB", ResourceWarning
        )  # WeasyPrint leaves its colour profile open
        source = weasyprint.HTML(string=html, url_fetcher=Fetcher())
        document = source.render(cache=assets.images(font_subsets))
        pages = {
            name: number
            for number, page in reversed(list(enumerate(document.pages, 1)))
            for name in page.anchors
        }
        references.fill_in(document, pages)
        attachments = [
            weasyprint.Attachment(
                string=one.data,
                name=one.name,
                relationship=one.relationship,
                created=_EPOCH,
                modified=_EPOCH,
            )
            for one in sorted(attach(pages) if attach else (), key=lambda one: one.name)
        ]
        pdf: bytes = document.write_pdf(
            finisher=finish, pdf_variant="pdf/a-3b", attachments=attachments, full_fonts=all_ours
        )
    _refuse_missing_glyphs(complaints)
    return pdf


def _compress(streams: Sequence[Any]) -> None:
    """Left to itself, pydyf would do this twice over, at zlib's slowest."""
    for stream in streams:
        stream.compress = False
    plain = [
        stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream") for stream in streams
    ]
    with ThreadPoolExecutor(2) as threads:
        for stream, packed in zip(streams, threads.map(zlib.compress, plain), strict=True):
            stream.stream, stream.extra["Filter"] = [packed], "/FlateDecode"


def _refuse_missing_glyphs(complaints: Sequence[str]) -> None:
    codes = sorted(
        {
            code
            for text in complaints
            for code in re.findall(r"\.notdef glyph.*U\+([0-9A-F]+)", text)
        }
    )
    if missing := [chr(int(code, 16)) for code in codes]:
        listed = ", ".join(f"{character!r} (U+{ord(character):04X})" for character in missing[:8])
        raise Place("").error(f"no installed font has {listed}", fonts.remedy(missing[0]))


def _weasyprint() -> Any:
    try:
        import weasyprint
    except OSError as error:
        remedy = "Install Pango; the README says how for Linux, macOS and Windows."
        raise Place("").error(
            f"a library that sets the pages is missing ({error})", remedy
        ) from None
    return weasyprint


@contextmanager
def _fixed_clock() -> Iterator[None]:
    """fontTools stamps each font that it cuts with the time, unless this says otherwise."""
    before, os.environ["SOURCE_DATE_EPOCH"] = os.environ.get("SOURCE_DATE_EPOCH"), "0"
    try:
        yield
    finally:
        os.environ.pop("SOURCE_DATE_EPOCH", None)
        if before is not None:
            os.environ["SOURCE_DATE_EPOCH"] = before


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

    logger, steps, listener = (
        logging.getLogger("weasyprint"),
        logging.getLogger("weasyprint.progress"),
        Listener(),
    )
    level = steps.level
    logger.addHandler(listener)
    steps.setLevel(logging.INFO)
    try:
        yield complaints
    finally:
        logger.removeHandler(listener)
        steps.setLevel(level)
