"""Sketches that are not to scale: the axes and symbols, and where a condition's grain lies."""

import math
from collections.abc import Collection, Sequence

from manualgen.booklet.figures.canvas import LIGHT, SHADE, WHITE, Canvas
from manualgen.booklet.tables import TEXT_WIDTH
from manualgen.holds.results import HoldLevel, HoldResult
from manualgen.i18n.bilingual import in_line
from manualgen.i18n.language import Language
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain
from manualgen.notices import N_
from manualgen.numeric import floats
from manualgen.pdf.wrapping import natural_width, plain
from manualgen.schemas.spaces import TemporaryDivision
from manualgen.ship.tables import Filled

_AFT = N_("AP")
_FORWARD = N_("FP")


def axes(language: Language) -> Canvas:
    """A profile with the axes, a sounding and an ullage, and beside it a heeled section."""
    canvas = Canvas(TEXT_WIDTH, 56)
    canvas.shape([(14, 14), (95, 14), (98, 17), (103, 36), (5, 36), (5, 27), (12, 23)], weight=1.0)
    canvas.box((52, 17, 78, 28), SHADE, 0)
    canvas.shape([(52, 17), (78, 17), (78, 36), (74, 36), (74, 40), (56, 40), (56, 36), (52, 36)])
    for x, name in ((12, _AFT), (101, _FORWARD)):
        canvas.line([(x, 9), (x, 38)], 0.4, "chain")
        canvas.text(x, 5.5, language(name))
    canvas.arrow((12, 14), (110, 14))
    canvas.text(110, 11, "x")
    canvas.arrow((12, 14), (12, 48))
    canvas.text(9.5, 47, "z")
    canvas.text(56, 10, language(N_("Base line")))
    for low, high, name in ((17, 28, N_("Sounding")), (28, 40, N_("Ullage"))):
        canvas.arrow((58, low), (58, high), both=True)
        canvas.text(59.5, min((low + high) / 2, 32), language(name), "left")
    _heeled_section(canvas, language)
    return canvas


def _heeled_section(canvas: Canvas, language: Language) -> None:
    """Seen from aft, heeled to starboard."""
    heel = math.radians(20)
    keel = floats([138, 13])
    up = floats([math.sin(heel), math.cos(heel)])
    across = floats([math.cos(heel), -math.sin(heel)])
    outline = [(-16, 0), (16, 0), (19, 3), (19, 25), (-19, 25), (-19, 3)]
    canvas.shape([keel + y * across + z * up for y, z in outline], weight=1.0)
    canvas.line([(117, 25), (173, 25)], 0.5, "dashed", LIGHT)
    # The points have the letters with which they are labelled.
    g = keel + 17 * up
    m = keel + 33 * up
    canvas.line([keel, keel + 45 * up], 0.4, "chain")
    canvas.line([(m[0], keel[1]), (m[0], m[1] + 11)], 0.4)
    z = floats([m[0], g[1]])
    b = floats([m[0], 19])
    n = floats([m[0], keel[1]])
    canvas.segments([[g, z], [keel, n]], 0.9)
    points = {"K": keel, "G": g, "M": m, "Z": z, "B": b, "N": n}
    for name, (x, y) in points.items():
        canvas.dot(x, y)
        canvas.text(x + (-2.6 if name in "KGM" else 2.6), y - (1.8 if name == "K" else 0), name)
    canvas.text(m[0] + 2.1, m[1] + 11, "φ")
    canvas.arrow(keel - 17 * across, keel - 25 * across)
    x, y = keel - 25 * across
    canvas.text(x, y - 2.8, "y")
    canvas.text(123, 48, language(N_("Seen from aft")))


def division(language: Language, boards: TemporaryDivision) -> Canvas:
    """Shifting boards from the side and from aft, with the symbols of their working."""
    canvas = Canvas(TEXT_WIDTH, 38)
    height = boards.top - boards.bottom
    spans = min(math.ceil(height / (boards.upright_span or height) - 1e-9), 4)
    supports = [8 + 28 * index / spans for index in range(1, spans)] or [8.0]
    canvas.box((14, 8, 98, 36), SHADE, 0.5)
    canvas.segments([[(14, z), (98, z)] for z in range(12, 36, 4)], 0.3, colour=LIGHT)
    for x in (14, 42, 70, 98):
        canvas.box((x - 0.8, 8, x + 0.8, 36), WHITE)
    canvas.arrow((42, 5), (70, 5), both=True)
    canvas.text(56, 2, "a")
    canvas.arrow((104, 36 - 28 / spans), (104, 36), both=True)
    canvas.text(106, 36 - 14 / spans, "h₁", "left")
    canvas.box((141.3, 8, 142.7, 36), SHADE)
    canvas.text(142, 4.5, "t")
    drop = min(20 * math.tan(math.radians(boards.shore.angle)), 6.0) if boards.shore else 0.0
    weight = 1.8 if boards.shore else 0.6
    for z in supports:
        for side in (-1, 1):
            canvas.line([(142 + 0.7 * side, z), (142 + 22 * side, z - drop)], weight)
    canvas.text(
        146, supports[-1] + 3, language(N_("Shore") if boards.shore else N_("Stay")), "left"
    )
    return canvas


def stowage(language: Language, condition: ConditionResult, holds: Sequence[HoldResult]) -> Canvas:
    """Holds from aft to forward, each as long as its share of the volume.

    Shading shows how high the grain stands.
    """
    canvas = Canvas(TEXT_WIDTH, 31)
    loads = {grain.id: grain for grain in condition.holds}
    canvas.shape([(9, 5), (164, 5), (168, 9), (173, 26), (1, 26), (1, 17), (7, 13)], weight=1.0)
    for x, name in ((7, _AFT), (170, _FORWARD)):
        canvas.text(x, 2, in_line(language(name)))
    stacks = _stacks(holds, loads.keys())
    total = sum(_whole(hold).volume for stack in stacks for hold in stack)
    left = 26.0
    for stack in stacks:
        # Part of the length is shared equally, so that a small hold has room for its label.
        width = 132 * (0.7 * sum(_whole(hold).volume for hold in stack) / total + 0.3 / len(stacks))
        height = 19 / len(stack)
        for tier, hold in enumerate(reversed(stack)):
            grain = loads.get(hold.id)
            floor = 7 + tier * height
            surface = floor + height * (_level(grain, hold) if grain else 0)
            canvas.box((left, floor, left + width, surface), SHADE, 0.4)
            canvas.box((left, floor, left + width, floor + height))
            mass = _mass_label(language, grain)
            mass_y = floor + 3 if surface > floor + 5 or height < 9 else surface + 2.5
            if len(stack) > 1:
                labels = [(mass_y, f"{hold.id}: {mass}")]
            else:
                labels = [(28.6, hold.id), (mass_y, mass)]
            for y, words in labels:
                # Above the deck a label may be a little wider than its hold.
                room = width + 3 if y > 26 else width
                if natural_width(plain(words)) < room:
                    canvas.text(left + width / 2, y, words)
        left += width
    return canvas


def _mass_label(language: Language, grain: Grain | None) -> str:
    if grain is None:
        return language(N_("Empty"))
    return f"{language.number(grain.mass, 'count')} {language(N_('t'))}"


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
