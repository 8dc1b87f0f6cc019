"""A tank or a hold from its sections."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry.polygon import self_crossing, signed_area
from manualgen.numeric import Array, floats
from manualgen.schema.parsing import entry
from manualgen.schema.spaces import SectionEntry
from manualgen.ship.shapes import LoftedSpace


def lofted_space(given: Sequence[SectionEntry], place: Place) -> LoftedSpace:
    faults, outlines = Faults(), []
    for index, section in enumerate(given):
        with faults.gathering():
            outlines.append(_outline(section, entry(place, "sections", index)))
    faults.raise_any()
    sections = list(
        zip((section.x for section in given), _anticlockwise(outlines, place), strict=True)
    )
    for index in range(1, len(sections)):
        (aft, first), (forward, last), at = (
            sections[index - 1],
            sections[index],
            entry(place, "sections", index),
        )
        if forward < aft or (
            forward == aft and (index in (1, len(sections) - 1) or sections[index - 2][0] == aft)
        ):
            problem = f"this section, at x = {forward:g} m, is out of order"
            faults.add(
                at,
                problem,
                "List the sections from aft to forward; two at one x make a step between others.",
            )
        elif forward > aft and len(first) != len(last):
            problem = "this section has another number of points than the one before, so they cannot be joined"
            faults.add(
                at,
                problem,
                "Give both the same number in the same form, repeating a point where needed.",
            )
        elif forward > aft and _twisted(first, last):
            problem = "the outline crosses itself on the way from the section before to this one"
            faults.add(
                at, problem, "Start both outlines at the same corner, and run them the same way."
            )
    faults.raise_any()
    return LoftedSpace(tuple(sections))


def _outline(section: SectionEntry, place: Place) -> Array:
    points = floats(section.outline or section.half_outline or []).round(12)
    place /= "outline" if section.outline else "half_outline"
    if not section.outline:
        if points[0, 0] or points[-1, 0] or (points[:, 0] < 0).any():
            problem = "a half outline must start and end on the centre line, and lie to port of it"
            raise place.error(problem, "Correct y, or give the whole section as `outline`.")
        points = np.concatenate([points, points[-2:0:-1] * (-1, 1) + 0.0])
    if (point := self_crossing(points)) is not None:
        problem = "the outline crosses itself near y = {:.2f}, z = {:.2f}".format(*point)
        raise place.error(problem, "List its corners in order around the section.")
    return points


def _anticlockwise(outlines: Sequence[Array], place: Place) -> list[Array]:
    """An end may taper to a line, which turns as its neighbour does."""
    areas = [signed_area(outline) for outline in outlines]
    turns = [
        areas[1] if abs(areas[0]) < 1e-6 else areas[0],
        *areas[1:-1],
        areas[-2] if abs(areas[-1]) < 1e-6 else areas[-1],
    ]
    for index in (index for index, turn in enumerate(turns) if abs(turn) < 1e-6):
        remedy = "List its corners, as [y, z], in order around the section."
        raise entry(place, "sections", index).error("the outline encloses no area", remedy)
    return [
        outline if turn > 0 else outline[::-1]
        for outline, turn in zip(outlines, turns, strict=True)
    ]


def _twisted(first: Array, last: Array) -> bool:
    """Whether the points of two outlines are plainly not in the same order."""
    middle, least = (first + last) / 2, min(signed_area(first), signed_area(last))
    return self_crossing(middle) is not None or signed_area(middle) < 0.8 * least
