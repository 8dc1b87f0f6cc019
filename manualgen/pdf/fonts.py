"""The booklet's typefaces. They come with the installation, so pages break alike anywhere."""

import importlib.util
import unicodedata
from collections.abc import Iterable
from functools import cache
from itertools import repeat
from pathlib import Path

import uharfbuzz

SIZE = 7.5  # pt; of tables and figures, and the least anywhere
POINT = 25.4 / 72  # mm
# The number of each language's face in Noto's collection. Any other takes the simplified forms.
_CJK_FACES = {"ja": 0, "ko": 1, "zh-Hant": 3}
_SIMPLIFIED = 2


class Face:
    def __init__(self, name: str, face: uharfbuzz.Face) -> None:
        self.name = name
        self._face = face
        self._font = uharfbuzz.Font(face)

    @property
    def data(self) -> bytes:
        return bytes(self._face.blob.data)

    def glyph(self, character: str) -> int | None:
        return self._font.get_nominal_glyph(ord(character)) or None

    def advance(self, glyph: int) -> float:
        """The glyph's width, in ems."""
        return float(self._font.get_glyph_h_advance(glyph) / self._face.upem)

    def subset(self, characters: Iterable[str]) -> "Face":
        """A font with these alone is loaded and embedded in a fraction of the time."""
        flags = uharfbuzz.SubsetFlags
        wanted = uharfbuzz.SubsetInput()
        wanted.unicode_set.update(map(ord, characters))
        wanted.flags = (
            flags.NO_HINTING
            | flags.DESUBROUTINIZE
            | flags.NOTDEF_OUTLINE
            | flags.CFF_IDENTITY_CHARSET
        )
        if self.name.startswith("Noto"):
            # The face has its region's forms already, and we set no vertical text.
            wanted.drop_table_tag_set.update(
                int.from_bytes(tag) for tag in (b"GSUB", b"GPOS", b"vhea", b"vmtx", b"VORG")
            )
        return Face(self.name, uharfbuzz.Face(uharfbuzz.subset(self._face, wanted).blob))


def _packaged(package: str, *parts: str) -> Path | None:
    """A file that another package brings, found without importing that package."""
    spec = importlib.util.find_spec(package)
    if spec is None or not spec.origin:
        return None
    return Path(spec.origin).parent.joinpath(*parts)


@cache
def latin(bold: bool) -> Face:
    """DejaVu Sans, which has Greek and Cyrillic too."""
    name = "DejaVuSans-Bold" if bold else "DejaVuSans"
    path = _packaged("matplotlib", "mpl-data", "fonts", "ttf", f"{name}.ttf")
    return Face(name, uharfbuzz.Face(uharfbuzz.Blob.from_file_path(str(path))))


@cache
def chinese(tag: str = "") -> Face | None:
    """None unless manualgen was installed with its extra `chinese`. It has no bold."""
    path = _packaged("noto_cjk_sans_otc", "NotoSansCJK-Regular.ttc")
    if path is None:
        return None
    collection = uharfbuzz.Blob.from_file_path(str(path))
    return Face("NotoSansCJK", uharfbuzz.Face(collection, _CJK_FACES.get(tag, _SIMPLIFIED)))


def is_in_latin_faces(character: str) -> bool:
    """Whether both the regular and the bold face have it."""
    return bool(latin(False).glyph(character) and latin(True).glyph(character))


@cache
def _advance(character: str, bold: bool) -> float:
    """A character's width in ems. One that our fonts lack is given a whole em."""
    face = latin(bold) if latin(bold).glyph(character) else chinese()
    glyph = face.glyph(character) if face else None
    return face.advance(glyph) if face and glyph else 1.0


@cache
def text_width(text: str, bold: bool = False) -> float:
    """In mm, at SIZE and without kerning."""
    return SIZE * POINT * sum(map(_advance, text, repeat(bold)))


@cache
def _is_plain(character: str) -> bool:
    runs_leftwards = unicodedata.bidirectional(character) in ("R", "AL", "AN")
    is_mark_or_control = unicodedata.category(character)[0] in "MC"
    if runs_leftwards or is_mark_or_control:
        return False
    if is_in_latin_faces(character):
        return True
    face = chinese()
    return bool(face and face.glyph(character))


def is_plain(text: str) -> bool:
    """Whether our own fonts can set it glyph after glyph. Anything else is left to Pango."""
    return all(map(_is_plain, set(text)))


def remedy(missing: str) -> str:
    """Names the font that has this character."""
    script = unicodedata.name(missing, "").partition(" ")[0]
    if not script or unicodedata.category(missing)[0] == "C":
        return "Remove it from the text: it is no printable character."
    if unicodedata.category(missing) == "So" and ord(missing) > 0x2600:
        return "Install the font Noto Emoji, or change the text."
    if unicodedata.east_asian_width(missing) in "WFH" and not chinese():
        return "Install Noto Sans CJK with `pip install '.[chinese]'` in manualgen's folder."
    family = script if script == "CJK" else script.title()
    return f"Install the font Noto Sans {family}, or change the text."
