"""Small PDFs that ask for gigabytes, or for work without end."""

import zlib

import pypdf
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    StreamObject,
)

MEGABYTE = 1_000_000


def packed(megabytes):
    """So many blanks. One packed block is repeated, so they are never held."""
    packer = zlib.compressobj(9)
    first, block = (
        packer.compress(b" " * MEGABYTE) + packer.flush(zlib.Z_FULL_FLUSH) for _ in range(2)
    )
    return first + block * (megabytes - 1)


def pdf_value(value):
    if isinstance(value, pypdf.generic.PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{key}"): pdf_value(value[key]) for key in value})
    if isinstance(value, list):
        return ArrayObject(map(pdf_value, value))
    return NameObject(value) if isinstance(value, str) else NumberObject(value)


def stream(writer, data, **entries):
    made = StreamObject()
    made.set_data(data)
    made.update(pdf_value(entries))
    return writer._add_object(made)


def draw(writer, content, **resources):
    writer.pages[0].update(pdf_value({"Contents": content, "Resources": resources}))


def form(writer, content, **forms):
    box = [0, 0, 9, 9]
    return stream(writer, content, Subtype="/Form", BBox=box, Resources={"XObject": forms})


def attachment(writer):
    file = next(file for file in writer.attachment_list if file.name == "results.json")
    bomb = stream(writer, packed(3000), Filter="/FlateDecode")
    file.pdf_object.update(pdf_value({"EF": {"F": bomb}}))


def content(writer):
    draw(writer, stream(writer, packed(3000), Filter="/FlateDecode"))


def repeated_content(writer):
    draw(writer, [stream(writer, packed(1), Filter="/FlateDecode")] * 3000)


def nested_filters(writer):
    draw(writer, stream(writer, zlib.compress(packed(3000)), Filter=["/FlateDecode"] * 2))


def image(writer):
    size = {"Width": 60_000, "Height": 60_000, "BitsPerComponent": 8}
    bomb = stream(writer, b"\xff\xd8", Subtype="/Image", Filter="/DCTDecode", **size)
    draw(writer, stream(writer, b"/A Do"), XObject={"A": bomb})


def form_in_itself(writer):
    endless = form(writer, b"/A Do")
    endless.get_object()["/Resources"]["/XObject"][NameObject("/A")] = endless
    draw(writer, stream(writer, b"/A Do"), XObject={"A": endless})


def forms_in_a_stamp(writer):
    """Twelve forms, of which each draws the next ten times."""
    inner = form(writer, b"0 0 9 9 re f")
    for _ in range(12):
        inner = form(writer, b"/#41 Do " * 10, A=inner)
    stamp = {"Subtype": "/Stamp", "Rect": [0, 0, 9, 9], "AP": {"N": inner}}
    writer.pages[0].update(pdf_value({"Annots": [stamp]}))


def with_bomb(source, target, plant):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    for file in pypdf.PdfReader(source).attachment_list:
        writer.add_attachment(file.name, file.content)
    plant(writer)
    writer.write(target)
    return target


def object_stream(target):
    """A PDF whose catalogue lies in an object stream of gigabytes."""
    head = b"%PDF-1.7\n"
    data = packed(3000)
    objects = b"2 0 obj <</Type/ObjStm/N 1/First 4/Filter/FlateDecode/Length %d>>" % len(data)
    objects += b"stream\n" + data + b"\nendstream endobj\n"
    table = b"3 0 obj <</Type/XRef/Size 3/Index[1 2]/W[1 1 1]/Root 1 0 R/Length 6>>stream\n"
    table += bytes([2, 2, 0, 1, len(head), 0]) + b"\nendstream endobj\n"
    target.write_bytes(head + objects + table + b"startxref\n%d\n%%%%EOF" % len(head + objects))
    return target
