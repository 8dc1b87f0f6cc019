"""Alters a finished manual, as a forger or an administration's stamp would."""

import json

import pypdf
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
)

from manualgen.booklet.embedded import EmbeddedFiles, digest


def embedded(path):
    return {file.name: file.content for file in pypdf.PdfReader(path).attachment_list}


def with_files(source, target, change, rehash=False):
    """`change` alters a dict of the embedded files.

    With `rehash`, the list of them is made to agree.
    """
    writer = pypdf.PdfWriter(clone_from=source)
    files = embedded(source)
    change(files)
    if rehash:
        manifest = json.loads(files["manualgen.json"])
        for entry in (*manifest["inputs"].values(), manifest["results"]):
            entry["sha256"] = digest(files[entry["attachment"]])
        inputs = {name: files[entry["attachment"]] for name, entry in manifest["inputs"].items()}
        manifest["fingerprint"] = EmbeddedFiles(inputs, files["results.json"]).fingerprint
        files["manualgen.json"] = json.dumps(manifest).encode()
    del writer.root_object["/Names"]["/EmbeddedFiles"]
    for name, data in files.items():
        writer.add_attachment(name, data)
    writer.write(target)
    return target


def replaced(name, old, new):
    def change(files):
        key = next(key for key in files if key.endswith(name))
        assert old.encode() in files[key]
        files[key] = files[key].replace(old.encode(), new.encode(), 1)

    return change


def with_number(source, target, page, old, new):
    """Swaps the glyphs of the first such number in a table."""
    writer = pypdf.PdfWriter(clone_from=source)
    fonts = writer.pages[page - 1]["/Resources"]["/Font"]
    font = fonts["/Paintedregular" if "/Paintedregular" in fonts else "/Inkregular"]  # in 0.2.1
    pairs = font["/ToUnicode"].get_data().decode().split()
    table = pairs[pairs.index("beginbfchar") + 1 : pairs.index("endbfchar")]
    glyphs = {code[1:-1]: glyph[1:-1] for glyph, code in zip(table[::2], table[1::2], strict=True)}

    def in_glyphs(text):
        codes = "".join(glyphs[f"{ord(character):04x}"] for character in f"{text} ")
        return f"<{codes}>".encode()

    contents = writer.pages[page - 1].get_contents().get_data()
    assert in_glyphs(old) in contents
    stream = DecodedStreamObject()
    stream.set_data(contents.replace(in_glyphs(old), in_glyphs(new), 1))
    writer.pages[page - 1].replace_contents(stream)
    writer.write(target)
    return target


def _dictionary(**entries):
    dictionary = DictionaryObject()
    for key, value in entries.items():
        dictionary[NameObject(f"/{key}")] = NameObject(value) if type(value) is str else value
    return dictionary


def stamped(source, target, stamps):
    """Adds annotations in an incremental update, as signing does.

    Each is a page, an x and a y in pt, and a text.
    """
    writer = pypdf.PdfWriter(source, incremental=True)
    font = _dictionary(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica")
    for page, x, y, text in stamps:
        box = [x, y - 2, x + 5 * len(text), y + 8]
        appearance = DecodedStreamObject()
        appearance.set_data(
            f"1 g {x} {y - 2} 200 10 re f 0 g BT /F 8 Tf {x} {y} Td ({text}) Tj ET".encode()
        )
        corners = ArrayObject(map(FloatObject, box))
        appearance.update(
            _dictionary(
                Type="/XObject",
                Subtype="/Form",
                BBox=corners,
                Resources=_dictionary(Font=_dictionary(F=font)),
            )
        )
        appearances = _dictionary(N=writer._add_object(appearance))
        annotation = _dictionary(Type="/Annot", Subtype="/Stamp", Rect=corners, AP=appearances)
        writer.add_annotation(page - 1, annotation)
    writer.write(target)
    return target


def marked(source, target, page, box, kind):
    """Adds an annotation of this kind, such as StrikeOut, over a box of a page."""
    left, bottom, right, top = box
    writer = pypdf.PdfWriter(source, incremental=True)
    corners = [left, top, right, top, left, bottom, right, bottom]
    annotation = _dictionary(
        Type="/Annot",
        Subtype=f"/{kind}",
        Rect=ArrayObject(map(FloatObject, box)),
        QuadPoints=ArrayObject(map(FloatObject, corners)),
        C=ArrayObject(map(FloatObject, [1, 1, 0])),
    )
    writer.add_annotation(page - 1, annotation)
    writer.write(target)
    return target
