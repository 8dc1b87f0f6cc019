"""Our fonts within one PDF: text as glyphs, and the objects that embed those glyphs."""

import hashlib
from collections.abc import Iterable
from itertools import groupby
from typing import Any

import pydyf

from manualgen.pdf import fonts

# A stylesheet may add ASCII, bullets and hyphens that the document's text does not have.
_ALWAYS_NEEDED = {*map(chr, range(32, 127)), "•", "\u2010"}
_SIZE = str(round(fonts.SIZE * fonts.POINT, 4))  # mm
_MOST_IN_A_BATCH = 100  # PDF's limit on the entries between beginbfchar and endbfchar
_UNICODE_MAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <ffff> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class FontSubsets:
    """The regular, bold and Chinese faces, cut down to the characters of one document.

    `tags` name the document's languages, which choose the regional forms of Chinese characters.
    """

    def __init__(self, characters: Iterable[str], tags: Iterable[str]) -> None:
        self.characters = set(characters)
        wanted = self.characters | _ALWAYS_NEEDED
        # A stylesheet may turn any text into capitals.
        wanted |= {capital for character in wanted for capital in character.upper()}
        self.faces = {
            "regular": fonts.latin(False).subset(wanted),
            "bold": fonts.latin(True).subset(wanted),
        }
        chinese = _chinese_subset(wanted, tags)
        if chinese:
            self.faces["chinese"] = chinese
        # For each face: the character of each glyph shown, and each character's glyph in hex.
        self._shown: dict[str, dict[int, str]] = {name: {} for name in self.faces}
        self._codes: dict[str, dict[str, str]] = {name: {} for name in self.faces}

    def show(self, text: str, bold: bool) -> str:
        """The operators that show a text at our one size, within a PDF text object."""
        latin = "bold" if bold else "regular"
        try:
            # Nearly every cell of a table has only characters that have been shown before.
            return _show_codes(latin, map(self._codes[latin].__getitem__, text))
        except KeyError:
            pass

        def face_of(character: str) -> str:
            return latin if self.faces[latin].glyph(character) else "chinese"

        operators = []
        for name, run in groupby(text, face_of):
            codes = [self._code(name, character) for character in run]
            operators.append(_show_codes(name, codes))
        return "".join(operators)

    def _code(self, name: str, character: str) -> str:
        glyph = self.faces[name].glyph(character) or 0
        self._shown[name].setdefault(glyph, character)
        return self._codes[name].setdefault(character, f"{glyph:04x}")

    def embed(self, pdf: Any, font_resources: Any) -> None:
        """Add each face that was shown to a pydyf document, and to its pages' fonts."""
        for name, shown in self._shown.items():
            if shown:
                in_order = dict(sorted(shown.items()))
                font_resources[f"Painted{name}"] = _add_font(pdf, self.faces[name], in_order)


def _chinese_subset(wanted: set[str], tags: Iterable[str]) -> fonts.Face | None:
    """The Chinese face for what the Latin ones lack; None if it has nothing to add."""
    lacking = {character for character in wanted if not fonts.is_in_latin_faces(character)}
    if not any(character.isprintable() for character in lacking):
        return None
    tag = next((tag for tag in tags if tag.startswith(("zh", "ja", "ko"))), "")
    face = fonts.chinese(tag)
    if face is None or not any(map(face.glyph, lacking)):
        return None
    # Pango sets a space in the font of the character before it.
    return face.subset({*lacking, " ", "\u00a0"})


def _show_codes(name: str, codes: Iterable[str]) -> str:
    return f"/Painted{name} {_SIZE} Tf<{''.join(codes)}>Tj"


def _add(pdf: Any, pdf_object: Any) -> bytes:
    """Add an object to the document, and give the reference to it."""
    pdf.add_object(pdf_object)
    return bytes(pdf_object.reference)


def _add_font(pdf: Any, face: fonts.Face, shown: dict[int, str]) -> bytes:
    """Add a composite font whose codes are glyph numbers (ISO 32000-1, 9.7)."""
    data = face.data
    has_cff_outlines = data.startswith(b"OTTO")
    # A subset's name starts with six capitals that tell it from other subsets of its font.
    prefix = "".join(chr(ord("A") + byte % 26) for byte in hashlib.sha256(data).digest()[:6])
    name = f"/{prefix}+{face.name}"

    # PDF requires these metrics, but a viewer takes the true ones from the embedded file.
    descriptor = {
        "Type": "/FontDescriptor",
        "FontName": name,
        "Flags": 4,
        "ItalicAngle": 0,
        "StemV": 80,
        "Ascent": 928,
        "Descent": -236,
        "CapHeight": 729,
        "FontBBox": pydyf.Array([-100, -236, 1200, 928]),
    }
    glyphs: dict[str, object] = {
        "Type": "/Font",
        "Subtype": "/CIDFontType0" if has_cff_outlines else "/CIDFontType2",
        "BaseFont": name,
    }
    if has_cff_outlines:
        file = pydyf.Stream([data], {"Subtype": "/OpenType"}, compress=True)
        descriptor["FontFile3"] = _add(pdf, file)
    else:
        file = pydyf.Stream([data], {"Length1": len(data)}, compress=True)
        descriptor["FontFile2"] = _add(pdf, file)
        glyphs["CIDToGIDMap"] = "/Identity"
    glyphs["CIDSystemInfo"] = pydyf.Dictionary(
        {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
    )
    glyphs["W"] = _widths(face, shown)
    glyphs["FontDescriptor"] = _add(pdf, pydyf.Dictionary(descriptor))

    font = {
        "Type": "/Font",
        "Subtype": "/Type0",
        "BaseFont": name,
        "Encoding": "/Identity-H",
        "DescendantFonts": pydyf.Array([_add(pdf, pydyf.Dictionary(glyphs))]),
        "ToUnicode": _add(pdf, pydyf.Stream([_unicode_map(shown)], compress=True)),
    }
    return _add(pdf, pydyf.Dictionary(font))


def _widths(face: fonts.Face, glyphs: Iterable[int]) -> Any:
    """Each glyph, followed by a list that has its width in thousandths of an em."""
    widths = []
    for glyph in glyphs:
        widths += [glyph, pydyf.Array([round(1000 * face.advance(glyph), 2)])]
    return pydyf.Array(widths)


def _unicode_map(shown: dict[int, str]) -> str:
    """The character of each glyph, so that the text can be searched, copied and verified."""
    entries = [f"<{glyph:04x}> <{text.encode('utf-16-be').hex()}>" for glyph, text in shown.items()]
    batches = []
    for start in range(0, len(entries), _MOST_IN_A_BATCH):
        batch = entries[start : start + _MOST_IN_A_BATCH]
        batches.append(f"{len(batch)} beginbfchar {' '.join(batch)} endbfchar")
    return _UNICODE_MAP.format("\n".join(batches))
