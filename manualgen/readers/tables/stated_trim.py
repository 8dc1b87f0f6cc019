"""The trim that a title, a heading or the name of a sheet states."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from manualgen.errors import Place
from manualgen.readers.tables import statements
from manualgen.readers.tables.grid import Cell
from manualgen.readers.tables.numbers import is_figure
from manualgen.readers.tables.rearranged import row_text
from manualgen.readers.tables.vocabulary import UNITS
from manualgen.schemas.conventions import Axes

_TRIM = r"(?:(?<![a-z])trim(?:med)?(?![a-z])|assiette|asiento|дифферент)"
_NUMBER = r"(?P<number>[-+]?(?:\d+(?:[.,]\d+)?|\.\d+))(?:/(?P<over>[1-9]\d*(?:\.\d+)?))?"
_UNIT = r"(?:(?:met(?:re|er)s?|mm|cm|m|мм|см|м|ft|feet|deg(?:rees?)?)(?![a-z])|°)"
_DIRECTION = r"(?:by (?:the )?)?(?:forward|fwd|fore|head|bow|aft|stern)\b"
_FORMS = [
    re.compile(form, re.I)
    for form in (
        rf"{_TRIM}[\s(]*(?P<before>{_DIRECTION})?[\s,()\[]*(?P<unit_first>{_UNIT})?[\s:=)\]]*"
        rf"(?:(?:of|is|de) )?(?:(?P<next>{_DIRECTION})\s*)?{_NUMBER} ?(?P<unit>{_UNIT})?"
        rf"[\s.(]*(?P<after>{_DIRECTION}|[af]\b)?",
        rf"{_NUMBER} ?(?P<unit>{_UNIT}) (?:(?P<before>{_DIRECTION}) )?(?:of )?{_TRIM}"
        rf"(?: (?P<after>{_DIRECTION}))?",
        rf"{_NUMBER} ?(?P<unit>{_UNIT}) (?P<after>by (?:the )?(?:stern|head|bow))",
        # The name of a sheet may say no more than "1 m aft".
        rf"^{_NUMBER} ?(?P<unit>{_UNIT}) (?P<after>{_DIRECTION})$",
        rf"^(?P<before>{_DIRECTION}) {_NUMBER} ?(?P<unit>{_UNIT})$",
    )
]
_LEVEL = re.compile(
    r"(even|level)[ -]?keel|\b(level|zero|no) trim|assiette nulle"
    r"|trim\W*(level|nil|zero|none)",
    re.I,
)
# These speak of trim, but do not say that the table has any.
_OTHER_TRIM = re.compile(r"\b(change( of)?|alter|to) trim|trim\W*(and )?stability", re.I)
_PLAIN = str.maketrans("−–_", "-- ")
_GREATEST_TRIM = 0.1  # of the length


@dataclass(frozen=True)
class StatedTrim:
    words: str = field(compare=False)
    value: float  # as it is written; NaN if the words cannot be read
    unit: str = ""
    positive: str = ""  # "forward" or "aft", if the words say which way it is
    lies: str = ""  # the same, where the words only repeat what a minus sign is to say
    is_bare: bool = False  # a whole number alone, which might only count the tables

    def metres(self, axes: Axes, place: Place) -> float:
        """In our axes. `place` is where the words stand."""
        if self.unit.startswith(("deg", "°")):
            length = axes.length * math.tan(math.radians(self.value))
        elif self.unit == "/":
            length = axes.length * self.value
        else:
            length = self.value * UNITS["length"].get(self.unit, 1.0)
        if not abs(length) <= _GREATEST_TRIM * axes.length:
            problem = f'"{self.words:.60}" is not understood as a trim of this ship'
            raise place.error(problem, 'Write it as in "Trim = 0.5 m by the stern".')
        if not self.positive:
            length = float(axes.trim(length))
        if self.lies and (length < 0) != (self.lies == "aft"):
            problem = f'in "{self.words:.60}", the sign and the words disagree'
            raise place.error(problem, "Leave out the sign.")
        # Adding zero turns −0.0 into 0.0.
        return round(-length if self.positive == "aft" else length, 4) + 0.0

    def rest_of(self, heading: str) -> str:
        """What else the heading says, in which this trim was found."""
        rest = _plain(statements.without_senses(heading)).replace(self.words, " ")
        return re.sub(r"\(\s*\)|\b(at|for)\W*$|^\W+$", "", rest).strip(" ,")


def _plain(text: str) -> str:
    return " ".join(text[:500].translate(_PLAIN).split())


@lru_cache(maxsize=4096)
def stated_trim(text: str) -> StatedTrim | None:
    """None if the text states no trim."""
    text = _plain(_OTHER_TRIM.sub(" ", text))
    senses = statements.senses(text) & {"forward", "aft"}
    plain = _plain(statements.without_senses(text))
    for form in _FORMS:
        found = [_read(match, senses) for match in form.finditer(plain)]
        if len({trim.value for trim in found}) > 1:
            return StatedTrim(text, math.nan)
        if found:
            return found[0]
    if level := _LEVEL.search(text):
        return StatedTrim(level[0], 0.0, "m")
    if re.search(rf"{_TRIM}\W{{0,6}}\d", plain, re.I):
        return StatedTrim(text, math.nan)
    return None


def _read(match: re.Match[str], senses: set[str]) -> StatedTrim:
    parts = match.groupdict(default="")
    words = match[0].strip(" .(")
    value = float(parts["number"].replace(",", "."))
    unit = (parts["unit"] or parts.get("unit_first", "")).lower()
    if parts["over"]:
        value /= float(parts["over"])
        unit = "/"
    phrase = parts.get("before") or parts.get("next") or parts.get("after")
    directions = {statements.direction_of(phrase)} if phrase else senses
    has_thousands = unit in ("mm", "мм") and re.search(r"[1-9][.,]\d{3}$", parts["number"])
    if has_thousands or len(directions) > 1:
        return StatedTrim(words, math.nan)
    direction = next(iter(directions), "")
    # "−1 m by the stern" may be by the stern, or the opposite of that.
    if value < 0 and parts.get("after"):
        return StatedTrim(words, value, unit, lies=direction)
    is_bare = parts["number"].isdigit() and not (unit or direction) and value != 0
    return StatedTrim(words, value, unit, direction, is_bare=is_bare)


def trim_of_row(row: Sequence[Cell]) -> StatedTrim | None:
    """The trim that a title states, which may be spread over a few cells."""
    cells = list(dict.fromkeys(cell for cell in row if cell != ""))
    # The headings "trim", "5", "10" and "20" are no such title, and nor are those of two trims.
    if len(cells) > 8 or sum(map(is_figure, cells)) > 2:
        return None
    if sum(isinstance(cell, str) and bool(stated_trim(cell)) for cell in cells) > 1:
        return None
    return stated_trim(row_text(row))
