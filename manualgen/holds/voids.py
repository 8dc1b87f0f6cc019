"""The voids that loading leaves in a section, before the grain shifts (B 1.1)."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from manualgen.geometry.sections import Region, Sections
from manualgen.holds.portions import Portion, Stations
from manualgen.numeric import Array, Mask, floats
from manualgen.rules import shift

Part = Literal["hatch", "abreast", "end", "corner"]
LEAST_STEP = 0.3  # m; of a trunk, in height and beyond its hatch
_HAIR = 1e-5  # m


@dataclass(frozen=True, eq=False)
class VoidDepth:
    """Of one bay at each station, with what table B 1-1 was entered with; in the hatch, with nothing."""

    part: Part
    distance: Array | None
    girder_depth: Array | None
    depth: Array


def bays(stations: Stations) -> Sections:
    """The low wing, the middle and the high wing, along the axis of lines."""
    half = stations.portion.hatch.breadth / 2
    return stations.sections.between([-1e6, -half, half], [-half, half, 1e6])


def void_depths(stations: Stations) -> tuple[VoidDepth, VoidDepth, VoidDepth]:
    """In the low wing, the middle and the high wing of a filled, trimmed hold."""
    stations = stations.undivided or stations
    portion, hatch, count = stations.portion, stations.portion.hatch, len(stations.x)
    low, high, _, _ = stations.sections.extent()
    wings = np.maximum(-low[:, 0] - hatch.breadth / 2, 0), np.maximum(high[:, 0] - hatch.breadth / 2, 0)

    cut = bays(stations)
    tops = np.max(np.maximum(cut.z0, cut.z1), axis=2, where=flat_breadths(cut) > 0, initial=-np.inf)

    def from_table(part: Part, distance: Array, girder_depth: float, top: Array, deck: Array | float) -> VoidDepth:
        depth = shift.under_raised_deck(girder_depth, top - deck)
        return VoidDepth(part, distance, depth, shift.void_depth(distance, depth))

    if portion.kind == "hatch":
        middle = VoidDepth("hatch", None, None, np.full(count, shift.hatch_void_depth(hatch.cover_void)))
        decks = stations.low_deck[:, 0], stations.high_deck[:, 0]
        sides = [from_table("abreast", wings[i], hatch.side_girder_depth, tops[:, 2 * i], decks[i]) for i in (0, 1)]
    else:
        length = portion.forward - portion.aft
        depths = hatch.side_girder_depth, hatch.end_beam_depth, portion.hold.rules.resolution
        top, deck = np.minimum(stations.low_deck, stations.high_deck)[:, 0], portion.deck_at_end_beam
        middle = from_table("end", np.full(count, length), hatch.end_beam_depth, top, deck)
        sides = [
            from_table("corner", *shift.corner_inputs(wings[i], length, *depths), tops[:, 2 * i], deck) for i in (0, 1)
        ]
    return sides[0], middle, sides[1]


def flat_breadths(sections: Sections) -> Array:
    """The breadth of each upper side under which a void remains; 0 for all other sides."""
    return floats((sections.y1 - sections.y0) * (sections.sign > 0) * shift.holds_a_void(sections.slope))


def steps_down(tops: Sections) -> Mask:
    """Which sides are flat tops that start well below the flat top before them, as beside a trunk (B 4)."""
    flat = flat_breadths(tops) > 1e-6
    inboard = flat & (tops.y1 <= tops.y0.mT + 1e-6)  # (sections, each side, the sides inboard of it)
    nearest = np.argmax(np.where(inboard, tops.y1, -np.inf), axis=2)[:, None]
    drop = np.take_along_axis(tops.z1, nearest, axis=2) - tops.z0
    return np.asarray(flat & np.asarray(inboard.any(axis=2))[:, None] & (drop > LEAST_STEP))


def trimmed_voids(stations: Stations) -> Region:
    """Of each bay, shape (sections, 3)."""
    return under_flat_tops(stations, np.column_stack([void.depth for void in void_depths(stations)]))


def fed_voids(stations: Stations) -> Region:
    """The same, where feeders have filled the wings."""
    return Region(*(values * (0, 1, 0) for values in vars(trimmed_voids(stations)).values()))


def under_flat_tops(stations: Stations, depths: Array) -> Region:
    """Voids of these depths in each bay. None is larger than its bay."""
    cut = bays(stations)
    areas = flat_breadths(cut) * depths[..., None]
    area, moment = areas.sum(axis=2), (areas * (cut.y0 + cut.y1) / 2).sum(axis=2)
    whole = cut.above(cut.z0.min() - 100)
    fits = area <= whole.area
    height = (areas * (cut.z0 + cut.z1 - depths[..., None]) / 2).sum(axis=2)
    return Region(*(np.where(fits, *pair) for pair in zip((area, moment, height), vars(whole).values(), strict=True)))


def feeding_line(portion: Portion, with_holes: bool) -> float:
    """The z from which untrimmed grain runs into an end (B 1.1.4)."""
    hatch, holes = portion.hatch, portion.hatch.feeding_holes
    depth = hatch.end_beam_depth
    if with_holes and holes and shift.feeding_holes_count(holes.diameter, holes.spacing):
        depth = min(depth, holes.lower_edge_depth + shift.feeding_line_drop(holes.spacing))
    return portion.deck_at_end_beam - depth


def untrimmed_surface(stations: Stations, line: float, step: float) -> tuple[Array, Array]:
    """The grain in an untrimmed end as chords: y of shape (points,) and z of shape (sections, points).

    The middle chord spans the hatch's breadth. Abreast of the hatch, the grain runs out from under each side girder
    (B 1.1.3), and `line` and that chord do not count. Where it meets a trunk's side, it runs on from the foot of that.
    """
    half, (low, high, _, _) = stations.portion.hatch.breadth / 2, stations.sections.extent()
    outboard = max(-low.min() - half, high.max() - half, 0.01) * np.linspace(0, 1, round(16 / step) + 1) ** 1.5
    whole = stations.undivided or stations
    port, starboard = (_trunk_feet(side, line) for side in (whole, whole.mirrored()))
    if len(edges := np.concatenate([beyond[np.isfinite(foot)] for beyond, foot in (port, starboard)])):
        outboard = np.unique(np.round(np.concatenate([outboard, edges, edges + 2 * _HAIR]), 6))

    def surface(side: Stations, beyond: Array, foot: Array) -> Array:
        run = outboard[:, None] - beyond
        under_trunk = np.where(run > _HAIR, foot - shift.untrimmed_drop(0.0, run), np.inf).min(axis=2)
        return floats(np.minimum(_heap(side, line, outboard), under_trunk))

    y = np.concatenate([-(half + outboard)[::-1], half + outboard])
    return y, np.hstack([surface(whole.mirrored(), *starboard)[:, ::-1], surface(whole, *port)])


def _heap(stations: Stations, line: float, outboard: Array) -> Array:
    """The z of grain that runs freely, at these distances beyond the hatch's high side; shape (sections, points)."""
    if stations.portion.kind == "hatch":
        return stations.high_deck - stations.portion.hatch.side_girder_depth - shift.untrimmed_drop(0.0, outboard)
    return line - shift.untrimmed_drop(np.abs(stations.x - stations.portion.end_beam)[:, None], outboard)


def _trunk_feet(stations: Stations, line: float) -> tuple[Array, Array]:
    """How far beyond the hatch's high side each top starts, and its z if the grain has to pass under it, else ∞."""
    tops = stations.sections
    beyond = np.maximum(tops.y0 - stations.portion.hatch.breadth / 2, 0)
    stops = steps_down(tops) & (tops.y0 > 0) & (tops.z0 < _heap(stations, line, beyond[:, 0])[:, None])
    return beyond, np.where(stops, tops.z0, np.inf)


def under_chords(sections: Sections, y: Array, z: Array) -> tuple[Sections, Array, Array]:
    """The strip of the sections over each chord, with the chord's level and slope."""
    slope = np.diff(z, axis=1) / np.diff(y)
    return sections.between(y[:-1], y[1:]), z[:, :-1] - slope * y[:-1], slope


def untrimmed_voids(stations: Stations, line: float, step: float) -> Region:
    """Of each bay in an untrimmed portion, shape (sections, 3). A hatchway is filled as ever."""
    strips, level, slope = under_chords(stations.sections, *untrimmed_surface(stations, line, step))
    found, middle = strips.above(level, slope), slope.shape[1] // 2
    each = [np.add.reduceat(values, [0, middle, middle + 1], axis=1) for values in vars(found).values()]
    if stations.portion.kind == "hatch":
        for values, hatchway in zip(each, vars(trimmed_voids(stations)).values(), strict=True):
            values[:, 1] = hatchway[:, 1]
    return Region(*each)
