"""A condition's stowage plan: a sketch of the holds, with what each contains written under it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from manualgen.booklet.figures.canvas import LINE, SHADE, WHITE, Canvas
from manualgen.booklet.figures.strokes import Box
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.results import HoldLevel, HoldResult
from manualgen.i18n.bilingual import in_line, settled
from manualgen.i18n.language import Language
from manualgen.i18n.terms import STATES
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain
from manualgen.notices import N_
from manualgen.numeric import floats
from manualgen.pdf import wrapping
from manualgen.ship.tables import Filled

# All lengths are in mm.
_FIRST_BULKHEAD = 13.0
_CARGO_LENGTH = 150.0
_LEAST_DEPTH = 12.0  # of the holds together
_TIER = 6.5  # the depth of each of several spaces above one another
_DOUBLE_BOTTOM = 1.3
_GAP = 1.6  # between the texts of two holds
_HATCHING = 1.7  # from line to line


@dataclass(frozen=True)
class _Pattern:
    """A colour, and the directions in degrees of the hatching that tells it apart in a copy."""

    colour: str
    directions: tuple[int, ...]


_PLAIN = _Pattern(SHADE, ())
_COLOURS = ("#f6dd9b", "#c5e0b4", "#bdd7ee", "#f4c3b1", "#dccbea", "#e3e3e3", "#b9e4df")
_DIRECTIONS = ((45,), (135,), (90,), (45, 135), (0,), (0, 90), (45, 90), (135, 90), (45, 0))
_Kind = tuple[str | None, float]  # the name of a grain and its stowage factor


def stowage(language: Language, condition: ConditionResult, holds: Sequence[HoldResult]) -> Canvas:
    """Holds from aft to forward. Where the grains differ, each has its hatching and its colour.

    The canvas is as high as its texts need, so that none can touch another.
    """
    loads = {grain.id: grain for grain in condition.holds}
    stacks = _stacks(holds, loads.keys())
    edges = _bulkheads(stacks)
    widths = np.diff(edges).tolist()
    patterns = _patterns(condition.holds)
    key = _key(language, patterns)
    texts = _texts(language, stacks, widths, loads)

    key_height = (LINE + 1.2) * len(key)
    keel = key_height + LINE * max(map(len, texts)) + 1.2
    depth = max(_LEAST_DEPTH, _TIER * max(map(len, stacks)))
    deck = keel + _DOUBLE_BOTTOM + depth
    canvas = Canvas(TEXT_WIDTH, deck + 0.5)
    _draw_hull(canvas, language, keel, deck)
    for stack, left, right, lines in zip(stacks, edges, edges[1:], texts, strict=False):
        height = depth / len(stack)
        for tier, hold in enumerate(stack):
            box = (left, deck - (tier + 1) * height, right, deck - tier * height)
            if grain := loads.get(hold.id):
                _draw_grain(canvas, box, grain, _level(grain, hold), patterns[_kind(grain)])
            canvas.box(box, weight=0.8)
            if _id_fits(hold, right - left):
                canvas.text((left + right) / 2, box[1] + 2.8, hold.id, clear=True)
        for index, line in enumerate(lines):
            canvas.text((left + right) / 2, keel - 2.4 - index * LINE, line)
    _draw_key(canvas, key, key_height)
    return canvas


def _bulkheads(stacks: Sequence[Sequence[HoldResult]]) -> list[float]:
    """Half the length goes by volume. The rest is shared equally, so that each text has room."""
    volumes = floats([sum(_whole(hold).volume for hold in stack) for stack in stacks])
    shares = (volumes / volumes.sum() + 1 / len(stacks)) / 2
    return [_FIRST_BULKHEAD + _CARGO_LENGTH * share for share in (0.0, *np.cumsum(shares))]


def _draw_hull(canvas: Canvas, language: Language, keel: float, deck: float) -> None:
    middle = (keel + deck) / 2
    stern = [(0.5, deck), (0.5, middle + 2), (5, middle), (7, keel)]
    bow = [(166, keel), (169, keel + 3), (173.5, deck)]
    canvas.shape([*stern, *bow], weight=1.0)
    # Two languages take a line each.
    canvas.text(5, keel - 3.6, language(N_("AP")))
    canvas.text(169.5, keel - 3.6, language(N_("FP")))


def _draw_grain(canvas: Canvas, box: Box, grain: Grain, level: float, pattern: _Pattern) -> None:
    """Untrimmed ends slope away, and a secured surface is a heavy line."""
    left, floor, right, top = box
    surface = floor + (top - floor) * min(level, 1.0)
    _fill(canvas, (left, floor, right, surface), pattern)
    outline = [(left, surface), (right, surface)]
    if grain.state.endswith("untrimmed"):
        run = (right - left) / 5
        foot = surface - (surface - floor) / 4
        outline = [(left, foot), (left + run, surface), (right - run, surface), (right, foot)]
        canvas.shape([*outline[:2], (left, surface)], WHITE, 0)
        canvas.shape([*outline[2:], (right, surface)], WHITE, 0)
    canvas.line(outline, 2.4 if grain.state == "secured" else 0.6)


def _fill(canvas: Canvas, box: Box, pattern: _Pattern) -> None:
    left, bottom, right, top = box
    canvas.box(box, pattern.colour, 0)
    middle = floats([left + right, bottom + top]) / 2
    reach = float(np.hypot(right - left, top - bottom)) / 2
    for direction in np.radians(pattern.directions):
        along = floats([np.cos(direction), np.sin(direction)])
        across = floats([-along[1], along[0]])
        centres = middle + np.arange(-reach, reach, _HATCHING)[:, None] * across
        gaps = np.full_like(centres, np.nan)
        strokes = np.stack([centres - reach * along, centres + reach * along, gaps], axis=1)
        canvas.line(strokes, 0.3, clip=box)


def _kind(grain: Grain) -> _Kind:
    return grain.grain, grain.stowage_factor


def _patterns(loads: Sequence[Grain]) -> dict[_Kind, _Pattern]:
    kinds = list(dict.fromkeys(map(_kind, loads)))
    if len(kinds) == 1:
        return {kinds[0]: _PLAIN}
    return {
        kind: _Pattern(_COLOURS[index % len(_COLOURS)], _DIRECTIONS[index % len(_DIRECTIONS)])
        for index, kind in enumerate(kinds)
    }


def _key(
    language: Language, patterns: Mapping[_Kind, _Pattern]
) -> list[list[tuple[float, _Pattern, str]]]:
    """The rows of the key, in which each grain has its x, its pattern and its name."""
    if len(patterns) < 2:
        return []
    rows: list[list[tuple[float, _Pattern, str]]] = [[]]
    x = _FIRST_BULKHEAD
    for (name, factor), pattern in patterns.items():
        amount = f"{language.number(factor, 'stowage_factor')} {language(N_('m³/t'))}"
        words = settled(in_line(wrapping.plain(f"{name} · {amount}" if name else amount)))
        # A name that is too long for the page is cut short. The table of the grain has it whole.
        words = wrapping.lines(words, _CARGO_LENGTH - 8)[0]
        width = wrapping.natural_width(words) + 14
        if rows[-1] and x + width > TEXT_WIDTH:
            rows.append([])
            x = _FIRST_BULKHEAD
        rows[-1].append((x, pattern, words))
        x += width
    return rows


def _draw_key(
    canvas: Canvas, key: Sequence[Sequence[tuple[float, _Pattern, str]]], top: float
) -> None:
    for index, row in enumerate(key):
        y = top - (index + 0.6) * (LINE + 1.2)
        for x, pattern, words in row:
            swatch = (x, y - 1.5, x + 7, y + 1.5)
            _fill(canvas, swatch, pattern)
            canvas.box(swatch, weight=0.4)
            canvas.text(x + 8.2, y, words, "left")


def _id_fits(hold: HoldResult, width: float) -> bool:
    return wrapping.natural_width(wrapping.plain(hold.id)) < width - 2 * _GAP


def _texts(
    language: Language,
    stacks: Sequence[Sequence[HoldResult]],
    widths: Sequence[float],
    loads: Mapping[str, Grain],
) -> list[list[str]]:
    """The lines under each stack, for its spaces from the top down."""
    texts = []
    for stack, width in zip(stacks, widths, strict=True):
        room = width - _GAP
        lines: list[str] = []
        for hold in stack:
            phrases = _phrases(language, loads.get(hold.id), room)
            if len(stack) > 1 or not _id_fits(hold, width):
                phrases[0] = f"{hold.id}: {phrases[0]}"
            for phrase in phrases:
                lines += wrapping.lines(settled(wrapping.plain(phrase)), room)
        texts.append(lines)
    return texts


def _phrases(language: Language, grain: Grain | None, room: float) -> list[str]:
    """The mass, the state and the ullage."""
    if grain is None:
        return [language(N_("Empty"))]
    phrases = [f"{language.number(grain.mass, 'mass')}\u00a0{language(N_('t'))}"]
    state = language(STATES[grain.state])
    # Rather than break a word, the state is left to the drawing and to the table of the grain.
    if wrapping.longest_word(wrapping.plain(state)) < room:
        phrases.append(state)
    if grain.ullage is not None:
        ullage = language.number(grain.ullage, "ullage")
        phrases.append(language(N_("Ullage %(ullage)s m"), ullage=ullage))
    elif grain.sounding is not None:
        sounding = language.number(grain.sounding, "sounding")
        phrases.append(language(N_("Sounding %(sounding)s m"), sounding=sounding))
    return phrases


def _stacks(holds: Sequence[HoldResult], loaded: Collection[str]) -> list[list[HoldResult]]:
    """From aft to forward, the spaces that stand on one another, from the top down.

    A loaded combination is one.
    """
    holds = _as_divided(holds, loaded)
    # A loaded arrangement of fittings stands for the hold in which it is rigged.
    fitted = {hold.fitted_in: hold for hold in holds if hold.fitted_in and hold.id in loaded}
    holds = [hold for hold in holds if not hold.fitted_in]
    by_id = {hold.id: fitted.get(hold.id, hold) for hold in holds}

    def precedence(hold: HoldResult) -> tuple[bool, int]:
        """Loaded combinations claim their spaces first, and larger ones before smaller."""
        is_loaded_combination = bool(hold.members) and hold.id in loaded
        return not is_loaded_combination, -len(hold.members)

    stacks = []
    placed: set[str] = set()
    for hold in sorted(holds, key=precedence):
        ids = hold.members or [hold.id]
        if placed.isdisjoint(ids):
            stacks.append([hold] if hold.id in loaded else [by_id[key] for key in ids])
            placed.update(ids)
    return sorted(stacks, key=lambda stack: (round(_whole(stack[0]).lcg), _whole(stack[0]).vcg))


def _as_divided(holds: Sequence[HoldResult], loaded: Collection[str]) -> list[HoldResult]:
    """The spaces that there are with the movable bulkheads that the loaded compartments need."""
    slots: set[str] = set()
    for hold in holds:
        if hold.compartment and hold.id in loaded:
            slots.update(hold.compartment.bulkheads)
    # The whole length of a hold needs no bulkhead, and is shown only if it is loaded.
    bounded = [
        hold.compartment
        for hold in holds
        if hold.compartment
        and set(hold.compartment.bulkheads) <= slots
        and (hold.compartment.bulkheads or hold.id in loaded)
    ]
    smallest = [
        compartment
        for compartment in bounded
        if not any(other != compartment and compartment.encloses(other) for other in bounded)
    ]
    divided = {compartment.hold for compartment in smallest}
    spaces = []
    for hold in holds:
        exists = hold.compartment in smallest if hold.compartment else hold.id not in divided
        if exists and divided.isdisjoint(hold.members):
            spaces.append(hold)
    return spaces


def _whole(hold: HoldResult) -> Filled | HoldLevel:
    """The figures of the hold when it is as full as its tables go."""
    return hold.filled_trimmed or hold.filled_untrimmed or hold.partly_filled[-1]


def _level(grain: Grain, hold: HoldResult) -> float:
    """The share of the hold's height up to which the grain stands."""
    if grain.sounding is None:
        return 1.0
    return grain.sounding / (hold.height or hold.partly_filled[-1].sounding * 1.03)
