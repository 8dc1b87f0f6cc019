"""A condition's stowage plan: a sketch of the holds, with what each contains written under it."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from manualgen.booklet.figures import ballast
from manualgen.booklet.figures.canvas import LINE, WHITE, Canvas
from manualgen.booklet.figures.patterns import (
    PLAIN,
    ROW,
    WATER,
    Pattern,
    draw_key,
    fill,
    key_rows,
    nth_pattern,
)
from manualgen.booklet.figures.strokes import Box
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.results import HoldLevel, HoldResult
from manualgen.i18n.bilingual import settled
from manualgen.i18n.language import Language
from manualgen.i18n.terms import STATES
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain, Liquid
from manualgen.notices import N_
from manualgen.numeric import floats
from manualgen.pdf import wrapping
from manualgen.ship.tables import Filled
from manualgen.stability.tanks import TankResult

# All lengths are in mm.
_FIRST_BULKHEAD = 13.0
_CARGO_LENGTH = 150.0
_LEAST_DEPTH = 12.0  # of the holds together
_TIER = 6.5  # the depth of each of several spaces above one another
_DOUBLE_BOTTOM = 1.3
_GAP = 1.6  # between the texts of two holds


@dataclass(frozen=True)
class _Load:
    """What a space contains, and how that is shown."""

    contents: Grain | Liquid
    pattern: Pattern
    entry: tuple[int, str] | None = None  # its place in the key, and its words there
    label: str = ""  # the first line under the space


def stowage(
    language: Language,
    condition: ConditionResult,
    holds: Sequence[HoldResult],
    parcels: Mapping[str, int] | None = None,
    tanks: Sequence[TankResult] = (),
) -> Canvas:
    """Holds from aft to forward. Where the grains differ, each has its hatching and its colour.

    On a voyage, `parcels` has the number of the parcel in each space, and the pattern follows that
    number. The ballast is shown if the ship's `tanks` are given.
    The canvas is as high as its texts need, so that none can touch another.
    """
    in_holds, in_tanks = ballast.aboard(condition, tanks)
    if parcels is None:
        loads = _by_grain(language, condition.holds)
    else:
        loads = _by_parcel(language, condition.holds, parcels)
    loads |= {water.id: _Load(water, WATER, label=language(N_("Ballast"))) for water in in_holds}
    stacks = _stacks(holds, loads.keys())
    edges = _bulkheads(stacks)
    widths = np.diff(edges).tolist()
    key = key_rows(_entries(loads.values()), _FIRST_BULKHEAD, _CARGO_LENGTH)
    gauges = ballast.gauge_rows(language, in_tanks, *_scale(stacks, edges))
    texts = _texts(language, stacks, widths, loads)

    key_height = ROW * len(key)
    gauges_top = key_height + ROW * len(gauges)
    # The names of the perpendiculars take two lines in two languages.
    keel = gauges_top + LINE * max(2, *map(len, texts)) + 1.2
    depth = max(_LEAST_DEPTH, _TIER * max(map(len, stacks)))
    deck = keel + _DOUBLE_BOTTOM + depth
    canvas = Canvas(TEXT_WIDTH, deck + 0.5)
    _draw_hull(canvas, language, keel, deck)
    for stack, left, right, lines in zip(stacks, edges, edges[1:], texts, strict=False):
        height = depth / len(stack)
        for tier, hold in enumerate(stack):
            box = (left, deck - (tier + 1) * height, right, deck - tier * height)
            if load := loads.get(hold.id):
                _draw_load(canvas, box, load, hold)
            canvas.box(box, weight=0.8)
            if _id_fits(hold, right - left):
                canvas.text((left + right) / 2, box[1] + 2.8, hold.id, clear=True)
        for index, line in enumerate(lines):
            canvas.text((left + right) / 2, keel - 2.4 - index * LINE, line)
    ballast.draw_gauges(canvas, gauges, gauges_top)
    draw_key(canvas, key, key_height)
    return canvas


def _by_grain(language: Language, grains: Sequence[Grain]) -> dict[str, _Load]:
    kinds = list(dict.fromkeys(map(_kind, grains)))
    if len(kinds) == 1:
        return {grain.id: _Load(grain, PLAIN) for grain in grains}
    loads = {}
    for grain in grains:
        index = kinds.index(_kind(grain))
        loads[grain.id] = _Load(grain, nth_pattern(index), (index, _described(language, grain)))
    return loads


def _by_parcel(
    language: Language, grains: Sequence[Grain], parcels: Mapping[str, int]
) -> dict[str, _Load]:
    loads = {}
    for grain in grains:
        number = parcels[grain.id]
        label = language(N_("Parcel %(number)s"), number=number)
        entry = number, f"{label} · {_described(language, grain)}"
        loads[grain.id] = _Load(grain, nth_pattern(number - 1), entry, label)
    return loads


def _kind(grain: Grain) -> tuple[str | None, float]:
    return grain.grain, grain.stowage_factor


def _described(language: Language, grain: Grain) -> str:
    amount = f"{language.number(grain.stowage_factor, 'stowage_factor')} {language(N_('m³/t'))}"
    return f"{grain.grain} · {amount}" if grain.grain else amount


def _entries(loads: Iterable[_Load]) -> list[tuple[Pattern, str]]:
    """What the key explains, in its order."""
    patterns = {load.entry: load.pattern for load in loads if load.entry}
    return [(patterns[entry], entry[1]) for entry in sorted(patterns)]


def _scale(
    stacks: Sequence[Sequence[HoldResult]], edges: Sequence[float]
) -> tuple[list[float], list[float]]:
    """The LCG of each stack, and where its middle is drawn."""
    lcgs = [_whole(stack[0]).lcg for stack in stacks]
    return lcgs, [(left + right) / 2 for left, right in pairwise(edges)]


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


def _draw_load(canvas: Canvas, box: Box, load: _Load, hold: HoldResult) -> None:
    if isinstance(load.contents, Grain):
        _draw_grain(canvas, box, load.contents, _level(load.contents, hold), load.pattern)
        return
    left, floor, right, top = box
    surface = floor + (top - floor) * min(load.contents.percent / 100, 1.0)
    fill(canvas, (left, floor, right, surface), load.pattern)
    canvas.line([(left, surface), (right, surface)])


def _draw_grain(canvas: Canvas, box: Box, grain: Grain, level: float, pattern: Pattern) -> None:
    """Untrimmed ends slope away, and a secured surface is a heavy line."""
    left, floor, right, top = box
    surface = floor + (top - floor) * min(level, 1.0)
    fill(canvas, (left, floor, right, surface), pattern)
    outline = [(left, surface), (right, surface)]
    if grain.state.endswith("untrimmed"):
        run = (right - left) / 5
        foot = surface - (surface - floor) / 4
        outline = [(left, foot), (left + run, surface), (right - run, surface), (right, foot)]
        canvas.shape([*outline[:2], (left, surface)], WHITE, 0)
        canvas.shape([*outline[2:], (right, surface)], WHITE, 0)
    canvas.line(outline, 2.4 if grain.state == "secured" else 0.6)


def _id_fits(hold: HoldResult, width: float) -> bool:
    return wrapping.natural_width(wrapping.plain(hold.id)) < width - 2 * _GAP


def _texts(
    language: Language,
    stacks: Sequence[Sequence[HoldResult]],
    widths: Sequence[float],
    loads: Mapping[str, _Load],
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


def _phrases(language: Language, load: _Load | None, room: float) -> list[str]:
    """The label and the mass, and of grain also the state and the ullage."""
    if load is None:
        return [language(N_("Empty"))]
    phrases = [load.label] if load.label else []
    phrases.append(f"{language.number(load.contents.mass, 'mass')}\u00a0{language(N_('t'))}")
    grain = load.contents
    if not isinstance(grain, Grain):
        return phrases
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
