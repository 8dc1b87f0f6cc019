"""Our fonts within one PDF: text as glyphs, and the objects that embed those."""

import hashlib
from collections.abc import Iterable
from itertools import groupby
from typing import Any

import pydyf

from manualgen.pdf import fonts

_NAMES = "regular", "bold", "chinese"
_UNICODE_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class FontSubsets:
    """`characters` are all that the document has."""

    def __init__(self, characters: Iterable[str], tags: Iterable[str]) -> None:
        self.characters = set(characters)
        wanted = {*self.characters, *map(chr, range(32, 127)), "•", "\u2010"}
        wanted |= {upper for character in wanted for upper in character.upper()}
        self.faces = {name: fonts.latin(name == "bold").subset(wanted) for name in _NAMES[:2]}
        rest = {
            character
            for character in wanted
            if not (fonts.latin(False).glyph(character) and fonts.latin(True).glyph(character))
        }
        tag = next((tag for tag in tags if tag.startswith(("zh", "ja", "ko"))), "")
        if (
            any(c.isprintable() for c in rest)
            and (face := fonts.chinese(tag))
            and any(map(face.glyph, rest))
        ):
            self.faces["chinese"] = face.subset(
                {*rest, " ", "\u00a0"}
            )  # Pango sets a space in the font before it
        self._used: dict[str, dict[int, str]] = {name: {} for name in self.faces}
        self._codes: dict[str, dict[str, str]] = {name: {} for name in self.faces}

    def show(self, text: str, bold: bool, size: float) -> str:
        """The operators that show it, within a text object."""
        own = _NAMES[bold]
        try:
            return f"/Ink{own} {size} Tf<{''.join(map(self._codes[own].__getitem__, text))}>Tj"
        except KeyError:  # a character that is new, or from the other font
            runs = groupby(
                text, lambda character: own if self.faces[own].glyph(character) else "chinese"
            )
            return "".join(
                f"/Ink{name} {size} Tf<{''.join(self._code(name, c) for c in run)}>Tj"
                for name, run in runs
            )

    def _code(self, name: str, character: str) -> str:
        glyph = self.faces[name].glyph(character) or 0
        self._used[name].setdefault(glyph, character)
        return self._codes[name].setdefault(character, f"{glyph:04x}")

    def embed(self, pdf: Any) -> None:
        """Add the fonts that were shown to those of a pydyf document, whose pages all share their resources."""
        resources = object_of(pdf, object_of(pdf, next(iter(pdf.page_references)))["Resources"])
        for name, used in self._used.items():
            if used:
                object_of(pdf, resources["Font"])[f"Ink{name}"] = _font(
                    pdf, self.faces[name], dict(sorted(used.items()))
                )


def object_of(pdf: Any, reference: bytes) -> Any:
    return pdf.objects[int(reference.split()[0])]


def _font(pdf: Any, face: fonts.Face, used: dict[int, str]) -> bytes:
    def added(thing: Any) -> bytes:
        pdf.add_object(thing)
        return bytes(thing.reference)

    data, pairs = (
        face.data,
        [f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>" for glyph, text in used.items()],
    )
    is_cff, name = (
        data.startswith(b"OTTO"),
        "".join(chr(65 + byte % 26) for byte in hashlib.sha256(data).digest()[:6]),
    )
    name = f"/{name}+{face.name}"
    file = pydyf.Stream(
        [data], {"Subtype": "/OpenType"} if is_cff else {"Length1": len(data)}, compress=True
    )
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 4,
        "ItalicAngle": 0,
        "StemV": 80,
    }
    descriptor |= {
        "Ascent": 928,
        "Descent": -236,
        "CapHeight": 729,
        "FontBBox": pydyf.Array([-100, -236, 1200, 928]),
    }
    descriptor["FontFile3" if is_cff else "FontFile2"] = added(file)
    widths = [
        item
        for glyph in used
        for item in (glyph, pydyf.Array([round(1000 * face.advance(glyph), 2)]))
    ]
    system = {
        "Registry": pydyf.String("Adobe"),
        "Ordering": pydyf.String("Identity"),
        "Supplement": 0,
    }
    glyphs = {"Type": "/Font", "Subtype": f"/CIDFontType{0 if is_cff else 2}", "BaseFont": name}
    glyphs |= {} if is_cff else {"CIDToGIDMap": "/Identity"}
    glyphs |= {"CIDSystemInfo": pydyf.Dictionary(system), "W": pydyf.Array(widths)}
    glyphs["FontDescriptor"] = added(pydyf.Dictionary(descriptor))  # type: ignore[assignment]
    batches = [pairs[start : start + 100] for start in range(0, len(pairs), 100)]
    mapping = _UNICODE_MAP.format(
        "\n".join(f"{len(b)} beginbfchar {' '.join(b)} endbfchar" for b in batches)
    )
    font = {"Type": "/Font", "Subtype": "/Type0", "BaseFont": name, "Encoding": "/Identity-H"}
    parts = {"DescendantFonts": pydyf.Array([added(pydyf.Dictionary(glyphs))])}
    return added(
        pydyf.Dictionary(
            font | parts | {"ToUnicode": added(pydyf.Stream([mapping], compress=True))}
        )
    )
