"""A section through each hatch, with the hull and all the spaces that lie there."""

from collections.abc import Iterator

import numpy as np

from manualgen.geometry.polygon import crossings
from manualgen.numeric import Array, floats
from manualgen.previewing import fittings
from manualgen.previewing.drawing import GRAIN, GREY, LIQUID, WATER, Drawing, shortened
from manualgen.previewing.general_views import space_pen
from manualgen.previewing.model import Space
from manualgen.previewing.outlines import bounds, cuts
from manualgen.previewing.scene import Scene
from manualgen.previewing.view import SECTION, View

_WIDTH = 80.0  # mm
_GREATEST_HEIGHT = 60.0  # mm, of the section itself


def hold_sections(scene: Scene) -> Iterator[Drawing]:
    # Holds that lie one above the other share a section.
    holds_at: dict[float, list[Space]] = {}
    for hold in scene.holds:
        if hold not in scene.outlines:
            continue
        aft, forward = bounds(scene.outlines[hold])[:, 0]
        middles = {(hatch.aft + hatch.forward) / 2 for hatch in hold.hatches}
        for x in sorted(x for x in middles if aft < x < forward) or [(aft + forward) / 2]:
            holds_at.setdefault(x, []).append(hold)
    for x, holds in holds_at.items():
        yield _section(scene, holds, x)


def _section(scene: Scene, holds: list[Space], x: float) -> Drawing:
    outlines = {}
    for space in (*scene.tanks, *scene.holds):
        span = scene.span(space)
        if space.triangles is not None and span is not None and span[0, 0] < x < span[1, 0]:
            outlines[space] = cuts(space.triangles, 0, [x])[0]
    parts = [scene.outlines[hold] for hold in holds]
    parts += [floats([x, hatch.y, hatch.coaming_top]) for hold in holds for hatch in hold.hatches]
    shell = np.zeros((0, 2, 3))
    if scene.ship.hull.triangles is not None:
        (shell,) = cuts(scene.ship.hull.triangles, 0, [x])
    parts += [shell] if scene.main_box is None else [shell, scene.main_box]
    extent = bounds(np.concatenate([np.reshape(part, (-1, 3)) for part in parts]))
    _, breadth, height = np.maximum(np.ptp(extent, axis=0), 1e-3)
    scale = min((_WIDTH - 18) / breadth, _GREATEST_HEIGHT / height)

    drawing = Drawing(_WIDTH, height * scale + 23)
    top = drawing.height - 9
    view = View(drawing, (9, 6, _WIDTH - 3, top + 1), SECTION, extent, scale)
    where = f", at x = {x:.4g} m"
    title = f"Holds {', '.join(hold.id for hold in holds)}" if holds[1:] else holds[0].title
    title = shortened(title, _WIDTH - 36, bold=True) + where
    drawing.heading(0, drawing.height - 2.5, title, size=1.0)
    drawing.write(10, top + 2, "Port", "left")
    drawing.write(_WIDTH - 3, top + 2, "Starboard", "right")
    view.draw_scales()
    for space, sides in outlines.items():
        view.fill(sides, GRAIN if space.kind == "hold" else LIQUID)
    view.sides(shell, 1.1)
    view.line([(x, 0, z) for z in extent[:, 2]], 0.4, "chain", GREY)
    if draught := scene.ship.dimensions.draught:
        view.line([(x, y, draught) for y in (-1e3, 1e3)], 0.4, "chain", WATER)
    for space, sides in outlines.items():
        view.sides(sides, *space_pen(scene, space))
        fittings.in_section(view, scene, space, x)
    for region, _ in scene.regions:
        if region[0, 0] <= x <= region[1, 0]:
            view.hatch_box(region)
    for space, sides in outlines.items():
        if len(sides):
            middle = _inner_point(sides)
            name = f"Hold {space.id}" if space.kind == "hold" else space.id
            view.label(middle, shortened(name, 25), centred=True)
            view.mark(middle, scene.numbers[space])
    return drawing


def _inner_point(sides: Array) -> Array:
    """A point (3,) within an outline (n, 2 ends, 3), even if that is bent like a wing tank."""
    x, _, z = bounds(sides).mean(axis=0)
    ys, _ = crossings(sides[:, :, 1:], z)
    return floats([x, ys[:2].mean() if len(ys) else sides[0, 0, 1], z])
