"""The origin that a GHS geometry file names in its header.

The lines OL:, OT: and OV: describe in free words the planes from which x, y and z are measured.
"""

import re
from dataclasses import dataclass

from manualgen.errors import Place
from manualgen.files.sources import Sources
from manualgen.readers.meshes.ghs import Record
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.units import LENGTH_UNITS

ORIGIN_NAMES = {
    "aft_perpendicular": "the aft perpendicular",
    "midships": "midships",
    "forward_perpendicular": "the forward perpendicular",
}
_KEYS = ("OL", "OT", "OV")
_PERPENDICULAR = r" ?perp(?:endicular)?"
# For each axis: the planes that we know, with the words for them. Dots are taken out beforehand.
_PLANES = (
    {
        "aft_perpendicular": rf"app?|aft(?:er)?{_PERPENDICULAR}",
        "midships": r"ms|a?mid[ -]?ships?|lpp/2|lbp/2",
        "forward_perpendicular": rf"fpp?|(?:fwd|fore|forward){_PERPENDICULAR}",
    },
    {"centre": r"c/?l|cent(?:er|re)[ -]?(?:line|plane)(?: plane)?"},
    {"base": r"b/?l|(?:mou?lded )?base(?:[ -]?(?:line|plane))?"},
)
# For each axis: the words for its positive and its negative direction, in our axes.
_DIRECTIONS = (
    ("fwd|forward|ahead", "aft|abaft|astern"),
    ("port", "stbd|starboard"),
    ("above|abv", "below"),
)
_UNITS = {"mm": "mm", "cm": "cm", "m": r"m|met(?:er|re)s?", "ft": r"ft|feet|foot|'"}


@dataclass(frozen=True)
class NamedPlane:
    """One of the three lines."""

    place: Place
    quoted: str
    axis: int
    known: str | None  # the plane that it refers to, if its words have just one meaning
    offset: float  # m, from that plane, in our axes


def named_planes(header: Record) -> list[NamedPlane]:
    planes = []
    for index, (_, line) in enumerate(header.lines):
        key, _, words = line.partition(":")
        key = key.strip().upper()
        if key in _KEYS and words.strip():
            axis = _KEYS.index(key)
            known, offset = _meaning(words, axis)
            shown = "".join(letter if letter.isprintable() else " " for letter in line[:80])
            planes.append(NamedPlane(header.at(index), f'"{shown}"', axis, known, offset))
    return planes


def _meaning(words: str, axis: int) -> tuple[str | None, float]:
    """The known plane that the words refer to, and the distance from it."""
    plain = " ".join(re.sub(r"\.(?!\d)", "", words[:200].lower()).split())
    # A description may stand beside the position, as in "Frame 0 (AP)". A comma between digits
    # may mark decimals or thousands, and leaves the phrase without a meaning.
    phrases = [phrase.strip() for phrase in re.split(r"[();=]|,(?!\d)", plain)]
    meanings = {phrase: _position(phrase, axis) for phrase in phrases if phrase}
    positions = {position for position in meanings.values() if position}
    # Another phrase with a figure or a direction in it may move the plane, as "AP, 2 fwd" does.
    moving = rf"[1-9+-]|\b(?:{'|'.join(_DIRECTIONS[axis])}|not)\b"
    others = [phrase for phrase, position in meanings.items() if not position]
    is_qualified = any(
        re.search(moving, re.sub(r"^(?:frame|fr|station|stn?) ?[\d.]+$", "", phrase))
        for phrase in others
    )
    if len(positions) != 1 or is_qualified:
        return None, 0.0
    return positions.pop()


def _position(phrase: str, axis: int) -> tuple[str, float] | None:
    positive, negative = _DIRECTIONS[axis]
    for known, names in _PLANES[axis].items():
        plane = rf"(?:the )?(?:{names})"
        if re.fullmatch(rf"(?:at )?{plane}", phrase):
            return known, 0.0
        for unit, spellings in _UNITS.items():
            distance = rf"(\d*\.?\d+) ?(?:{spellings})"
            direction = rf"(?:to )?(?:({positive})|{negative})(?: of| from)?"
            if match := re.fullmatch(rf"{distance} {direction} {plane}", phrase):
                return known, float(match[1]) * LENGTH_UNITS[unit] * (1 if match[2] else -1)
    return None


def named_x_origin(planes: list[NamedPlane]) -> str | None:
    """The perpendicular, or midships, to which the header refers x."""
    return next((plane.known for plane in planes if plane.axis == 0), None)


def declared_x_origin(options: GeometryFileOptions) -> str | None:
    if options.conventions and "x_origin" in options.conventions.model_fields_set:
        return options.conventions.x_origin
    return None


def with_named_offsets(
    options: GeometryFileOptions, planes: list[NamedPlane], origin: str
) -> GeometryFileOptions:
    """The options, with the header's distances as their `shift` unless they have one.

    A distance along x counts only if it is from `origin`, and that is not declared.
    """
    shift = [0.0, 0.0, 0.0]
    for plane in planes:
        if plane.axis or (plane.known == origin and not declared_x_origin(options)):
            shift[plane.axis] = round(plane.offset * (options.scale or 1.0), 6)
    if options.shift or not any(shift):
        return options
    return options.model_copy(update={"shift": shift})


def warn_of_unheeded(
    planes: list[NamedPlane], used: GeometryFileOptions, origin: str, sources: Sources
) -> None:
    """Quote each line that was not followed, unless a `shift` has been given in its place."""
    for plane in planes:
        shifted = used.shift[plane.axis] if used.shift else 0.0
        if plane.known is None:
            is_settled = bool(used.shift)
        else:
            is_same_plane = plane.axis > 0 or plane.known == origin
            is_settled = bool(shifted) or (is_same_plane and not plane.offset)
        if not is_settled:
            name = "xyz"[plane.axis]
            read_from = (ORIGIN_NAMES[origin], "the centre plane", "the base line")[plane.axis]
            sources.warn(
                plane.place,
                f"the file names its origin as {plane.quoted},"
                f" but {name} was measured from {read_from}",
                "Correct the line, or give the file a `shift = [x, y, z]`:"
                " how many metres its origin lies forward, to port and above where it was taken.",
            )
