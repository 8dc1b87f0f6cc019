"""A tank or a hold from its sections."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Faults, Place
from manualgen.geometry.polygon import self_crossing, signed_area
from manualgen.numeric import Array, floats
from manualgen.schemas.parsing import entry
from manualgen.schemas.spaces import SectionEntry
from manualgen.ship.shapes import LoftedSpace

_LEAST_AREA = 1e-6  # m²


def lofted_space(given: Sequence[SectionEntry], place: Place) -> LoftedSpace:
    faults = Faults()
    outlines = []
    for index, section in enumerate(given):
        with faults.gathering():
            outlines.append(_outline(section, entry(place, "sections", index)))
    faults.raise_any()
    xs = [section.x for section in given]
    outlines = _anticlockwise(outlines, place)
    for index in range(1, len(xs)):
        with faults.gathering():
            _check_joint(xs, outlines, index, entry(place, "sections", index))
    faults.raise_any()
    return LoftedSpace(tuple(zip(xs, outlines, strict=True)))


def _check_joint(xs: Sequence[float], outlines: Sequence[Array], index: int, place: Place) -> None:
    """Refuse a section that cannot be joined to the one before it."""
    aft = xs[index - 1]
    forward = xs[index]
    is_step = forward == aft
    # A step needs some length of the space on each side of it.
    is_misplaced_step = is_step and (index in (1, len(xs) - 1) or xs[index - 2] == aft)
    if forward < aft or is_misplaced_step:
        raise place.error(
            f"this section, at x = {forward:g} m, is out of order",
            "List the sections from aft to forward; two at one x make a step between others.",
        )
    if is_step:
        return
    if len(outlines[index - 1]) != len(outlines[index]):
        raise place.error(
            "this section has another number of points than the one before,"
            " so they cannot be joined",
            "Give both the same number in the same form, repeating a point where needed.",
        )
    if _twisted(outlines[index - 1], outlines[index]):
        raise place.error(
            "the outline crosses itself on the way from the section before to this one",
            "Start both outlines at the same corner, and run them the same way.",
        )


def _outline(section: SectionEntry, place: Place) -> Array:
    """The y and z of the whole section's corners, shape (points, 2)."""
    points = floats(section.outline or section.half_outline or []).round(12)
    place /= "outline" if section.outline else "half_outline"
    if not section.outline:
        if points[0, 0] or points[-1, 0] or (points[:, 0] < 0).any():
            problem = "a half outline must start and end on the centre line, and lie to port of it"
            raise place.error(problem, "Correct y, or give the whole section as `outline`.")
        starboard = points[-2:0:-1] * (-1, 1) + 0.0
        points = np.concatenate([points, starboard])
    crossing = self_crossing(points)
    if crossing is not None:
        problem = "the outline crosses itself near y = {:.2f}, z = {:.2f}".format(*crossing)
        raise place.error(problem, "List its corners in order around the section.")
    return points


def _anticlockwise(outlines: Sequence[Array], place: Place) -> list[Array]:
    """The outlines, each (points, 2), all running anticlockwise."""
    areas = [signed_area(outline) for outline in outlines]
    # An end may taper to a line, which runs the way that its neighbour does.
    first = areas[1] if abs(areas[0]) < _LEAST_AREA else areas[0]
    last = areas[-2] if abs(areas[-1]) < _LEAST_AREA else areas[-1]
    turned = []
    for index, (outline, area) in enumerate(
        zip(outlines, [first, *areas[1:-1], last], strict=True)
    ):
        if abs(area) < _LEAST_AREA:
            remedy = "List its corners, as [y, z], in order around the section."
            raise entry(place, "sections", index).error("the outline encloses no area", remedy)
        turned.append(outline if area > 0 else outline[::-1])
    return turned


def _twisted(first: Array, last: Array) -> bool:
    """Whether the points (n, 2) of two outlines are plainly not in the same order."""
    halfway = (first + last) / 2
    lesser_area = min(signed_area(first), signed_area(last))
    return self_crossing(halfway) is not None or signed_area(halfway) < 0.8 * lesser_area
