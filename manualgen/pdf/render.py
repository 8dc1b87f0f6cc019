"""HTML to PDF/A-3. Nothing is fetched but our fonts and the assets made for this document."""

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
from functools import partial
from html import unescape
from typing import Any

from manualgen.errors import Place
from manualgen.pdf import fonts, inline_styles
from manualgen.pdf.font_subsets import FontSubsets
from manualgen.pdf.painting import SCHEME, Assets
from manualgen.pdf.wrapping import SOFT_HYPHEN

# Any fixed date will do for the attachments, so that the same input gives the same bytes.
_FIXED_DATE = datetime.datetime(1991, 5, 23)
_MOST_CHARACTERS_NAMED = 8
_WORDS_OF_OUR_FONTS = {"Booklet", "Chinese", "sans-serif", "bold", "normal", "inherit"}
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    relationship: str  # in PDF/A's words: Source, Data or Supplement


# Gives the files to embed, once it is told the page of each anchor.
Attach = Callable[[Mapping[str, int]], Sequence[Attachment]]


def render(
    html: str,
    assets: Assets,
    tags: Sequence[str],
    progress: Callable[[str], object],
    attach: Attach | None,
) -> bytes:
    """Set the pages and write the PDF. `tags` name the document's languages."""
    weasyprint = _weasyprint()
    from manualgen.pdf import internals  # only now is it known that WeasyPrint loads

    font_subsets = FontSubsets(_characters(html) | assets.characters, tags)
    html = inline_styles.as_rules(html)
    html = html.replace("<style>", f"<style>{_font_rules(font_subsets)}", 1)
    files = dict(assets.files)
    for name, face in font_subsets.faces.items():
        files[f"{SCHEME}{name}"] = face.data, "font/ttf"
    images = {
        address: internals.PaintedImage(box.width, box.height, partial(box.operators, font_subsets))
        for address, box in assets.boxes.items()
    }
    # Our fonts are cut down already. Any that Pango adds from the system are not.
    visible = font_subsets.characters - {*"\t\r\n", SOFT_HYPHEN}
    only_our_fonts = fonts.is_plain("".join(visible)) and not _names_other_fonts(html, assets)

    def finish(document: Any, pdf: Any) -> None:
        font_subsets.embed(pdf, internals.font_resources(pdf))
        _conform_to_pdf_a(pdf)
        _compress(pdf)

    with _listening(progress) as complaints, _fixed_clock(), warnings.catch_warnings():
        # WeasyPrint leaves the file of its colour profile open.
        warnings.filterwarnings("ignore", ".*sRGB", ResourceWarning)
        source = weasyprint.HTML(string=html, url_fetcher=_fetcher(files))
        document = source.render(cache=images)
        page_of_anchor = _page_of_anchor(document)
        internals.fill_in_page_references(document, page_of_anchor)
        pdf: bytes = document.write_pdf(
            finisher=finish,
            pdf_variant="pdf/a-3b",
            attachments=_attachments(attach(page_of_anchor) if attach else ()),
            full_fonts=only_our_fonts,
        )
    _refuse_missing_glyphs(complaints)
    _warn_of_pictures(complaints)
    return pdf


def _names_other_fonts(html: str, assets: Assets) -> bool:
    """Whether a user's picture has text, or their stylesheet asks for a font of the system."""
    if any(b"<text" in data or b":text" in data for data, _ in assets.files.values()):
        return True
    families = " ".join(re.findall(r"font(?:-family)?\s*:([^;}>]*)", html))
    return bool(set(re.findall(r"\b[A-Za-z][\w-]*", families)) - _WORDS_OF_OUR_FONTS)


def _characters(html: str) -> set[str]:
    """All that the document has, including those that its stylesheet writes as escapes."""
    escapes = re.findall(r"\\([0-9a-f]{2,5}) ", html)
    return {*unescape(html), *(chr(int(code, 16)) for code in escapes)}


def _font_rules(font_subsets: FontSubsets) -> str:
    """The CSS for our faces. Under their own names, the system's copies would be taken instead."""
    rules = []
    for name in font_subsets.faces:
        family = "Chinese" if name == "chinese" else "Booklet"
        weight = 700 if name == "bold" else 400
        rules.append(
            f'@font-face {{ font-family: "{family}"; font-weight: {weight};'
            f" src: url({SCHEME}{name}); }}"
        )
    return "".join(rules)


def _fetcher(files: Mapping[str, tuple[bytes, str]]) -> Any:
    """Serves these files by their addresses, and nothing from the disk or the network."""
    weasyprint = _weasyprint()

    class Fetcher(weasyprint.URLFetcher):  # type: ignore[misc, name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            # Such an address holds its own data, as a picture within an SVG file does.
            if url.lower().startswith("data:"):
                return super().fetch(url, headers)
            data, media_type = files[url]
            return weasyprint.urls.URLFetcherResponse(url, data, {"Content-Type": media_type})

    return Fetcher()


def _page_of_anchor(document: Any) -> dict[str, int]:
    """The first page of each anchor, which is named again on every page that it runs on to."""
    pages: dict[str, int] = {}
    for number, page in reversed(list(enumerate(document.pages, 1))):
        pages.update(dict.fromkeys(page.anchors, number))
    return pages


def _attachments(files: Sequence[Attachment]) -> list[Any]:
    return [
        _weasyprint().Attachment(
            string=file.data,
            name=file.name,
            relationship=file.relationship,
            created=_FIXED_DATE,
            modified=_FIXED_DATE,
        )
        for file in sorted(files, key=lambda file: file.name)
    ]


def _conform_to_pdf_a(pdf: Any) -> None:
    """Mend two things in WeasyPrint's output."""
    # It asks for images to be smoothed, which PDF/A forbids.
    for pdf_object in pdf.objects:
        getattr(pdf_object, "extra", {}).pop("Interpolate", None)
    # It lists each embedded file twice.
    if "AF" in pdf.catalog:
        pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])


def _compress(pdf: Any) -> None:
    """Compress the streams. Left to itself, pydyf would do it twice over, at zlib's slowest."""
    streams = [stream for stream in pdf.objects if getattr(stream, "compress", False)]
    contents = []
    for stream in streams:
        stream.compress = False
        contents.append(stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream"))
    with ThreadPoolExecutor(2) as threads:
        for stream, packed in zip(streams, threads.map(zlib.compress, contents), strict=True):
            stream.stream = [packed]
            stream.extra["Filter"] = "/FlateDecode"


def _refuse_missing_glyphs(complaints: Sequence[str]) -> None:
    """WeasyPrint only warns of a character that no font has, and prints a box in its place."""
    codes: set[str] = set()
    for complaint in complaints:
        codes.update(re.findall(r"\.notdef glyph.*U\+([0-9A-F]+)", complaint))
    missing = [chr(int(code, 16)) for code in sorted(codes)]
    if missing:
        listed = ", ".join(
            f"{character!r} (U+{ord(character):04X})"
            for character in missing[:_MOST_CHARACTERS_NAMED]
        )
        raise Place("").error(f"no installed font has {listed}", fonts.remedy(missing[0]))


def _warn_of_pictures(complaints: Sequence[str]) -> None:
    """WeasyPrint only logs a picture that it cannot read, and leaves its place blank."""
    for complaint in dict.fromkeys(complaints):
        if re.match(r"Failed to (load|render).* image", complaint):
            _log.warning(
                "A picture in the style's logo or templates is not printed (%.200s)."
                " Embed it in the file that shows it, as a whole PNG, JPEG or SVG.",
                complaint,
            )


def _weasyprint() -> Any:
    try:
        import weasyprint
    except OSError as error:
        remedy = "Install Pango; the README says how for Linux, macOS and Windows."
        problem = f"a library that sets the pages is missing ({error})"
        raise Place("").error(problem, remedy) from None
    return weasyprint


@contextmanager
def _fixed_clock() -> Iterator[None]:
    """fontTools stamps each font that it cuts with the time, unless this says otherwise."""
    before = os.environ.get("SOURCE_DATE_EPOCH")
    os.environ["SOURCE_DATE_EPOCH"] = "0"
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

    logger = logging.getLogger("weasyprint")
    steps = logging.getLogger("weasyprint.progress")
    listener = Listener()
    level = steps.level
    logger.addHandler(listener)
    steps.setLevel(logging.INFO)
    try:
        yield complaints
    finally:
        logger.removeHandler(listener)
        steps.setLevel(level)
