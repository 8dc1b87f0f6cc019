"""A PDF whose pages we paint whole. Nothing has to be laid out, so WeasyPrint is not loaded."""

import io
from collections.abc import Iterable, Sequence

import pydyf

from manualgen.pdf.font_subsets import FontSubsets
from manualgen.pdf.fonts import POINT
from manualgen.pdf.painting import PaintedBox


def painted_pdf(pages: Sequence[PaintedBox], characters: Iterable[str], title: str) -> bytes:
    """One page to each box, of its size. `characters` are all that the boxes will write.

    A character that our fonts lack is shown as an empty box.
    """
    font_subsets = FontSubsets(characters, tags=())
    pdf = pydyf.PDF()
    pdf.info["Title"] = pydyf.String(title)
    fonts = pydyf.Dictionary()
    pdf.add_object(fonts)
    for page in pages:
        # A pen draws in mm, and a page is measured in points.
        to_points = f"{1 / POINT:.6f} 0 0 {1 / POINT:.6f} 0 0 cm"
        contents = pydyf.Stream([to_points, page.operators(font_subsets, page)], compress=True)
        pdf.add_object(contents)
        entries = {
            "Type": "/Page",
            "Parent": pdf.pages.reference,
            "MediaBox": pydyf.Array([0, 0, page.width / POINT, page.height / POINT]),
            "Resources": pydyf.Dictionary({"Font": fonts.reference}),
            "Contents": contents.reference,
        }
        pdf.add_page(pydyf.Dictionary(entries))
    font_subsets.embed(pdf, fonts)
    output = io.BytesIO()
    pdf.write(output)
    return output.getvalue()
