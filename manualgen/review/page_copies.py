"""Copies of a PDF that show the manual and what was added to it apart."""

import io
from collections.abc import Collection, Sequence
from typing import Any

import pypdf
from pypdf.generic import DecodedStreamObject, DictionaryObject, NameObject, NumberObject

from manualgen.review.annotations import NOT_ON_SCREEN, entries_of
from manualgen.review.page_content import Content, contents_of
from manualgen.review.pdf_values import value_of


def bare_copy(reader: pypdf.PdfReader) -> bytes:
    """Without annotations and merged content. A page that was put in keeps its content."""
    writer = _pages_of(reader)
    for page, content in zip(writer.pages, contents_of(writer.pages), strict=True):
        if content.own is not None and content.merged:
            _paint(page, content.own)
            page[NameObject("/Resources")] = content.resources
    return _bytes(writer)


def blanked(pdf: bytes, indices: Collection[int]) -> bytes:
    writer = _pages_of(pypdf.PdfReader(io.BytesIO(pdf)))
    for index in indices:
        _paint(writer.pages[index], b"")
    return _bytes(writer)


def revealed_copies(reader: pypdf.PdfReader, contents: Sequence[Content]) -> tuple[bytes, bytes]:
    """The pages with every layer and annotation shown, and the same with the additions alone."""
    writer = pypdf.PdfWriter(clone_from=reader)
    layers: Any = writer.root_object.pop("/OCProperties", DictionaryObject()).get_object()
    for layer in value_of(layers, "/OCGs") or ():
        if isinstance(layer.get_object(), dict):
            layer.get_object().pop("/Usage", None)
    for page in writer.pages:
        for entry in entries_of(page):
            entry.pop("/OC", None)
            if "/F" in entry:
                entry[NameObject("/F")] = NumberObject(int(entry["/F"]) & ~NOT_ON_SCREEN)
    revealed = _bytes(writer)
    for page, content in zip(writer.pages, contents, strict=True):
        _paint(page, content.merged)
    return revealed, _bytes(writer)


def _pages_of(reader: pypdf.PdfReader) -> pypdf.PdfWriter:
    writer = pypdf.PdfWriter()
    for page in reader.pages:
        writer.add_page(page, excluded_keys=["/Annots"])
    return writer


def _paint(page: pypdf.PageObject, operators: bytes) -> None:
    stream = DecodedStreamObject()
    stream.set_data(operators)
    # Other pages may share the streams that it had, which `replace_contents` would empty.
    page.pop("/Contents", None)
    page.replace_contents(pypdf.generic.ContentStream(stream, None))


def _bytes(writer: pypdf.PdfWriter) -> bytes:
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()
