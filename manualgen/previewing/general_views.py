"""The profile, the plans and the body plan."""

from collections.abc import Sequence

import numpy as np

from manualgen.booklet.figures.canvas import BLACK
from manualgen.numeric import Array, floats
from manualgen.previewing import fittings
from manualgen.previewing.drawing import ALARM, GRAIN, GREY, LIQUID, WATER, shortened
from manualgen.previewing.model import Point, Space
from manualgen.previewing.outlines import bounds, cuts, silhouette
from manualgen.previewing.scene import Scene
from manualgen.previewing.view import View

_MOST_TANKS_NAMED_IN_PROFILE = 16
_STATIONS = 20  # intervals along the hull
_LONGEST_LABEL = 55.0  # mm


def draw_profile(view: View, scene: Scene) -> None:
    _draw_spaces(view, scene, [*scene.tanks, *scene.holds])
    for hold in scene.holds:
        fittings.in_profile(view, scene, hold)
    triangles = scene.ship.hull.triangles
    if triangles is not None:
        # A cut just off her middle shows the bulb and the rake of both ends.
        starboard, port = bounds(triangles)[:, 1]
        (centre_plane,) = cuts(triangles, 1, [0.4999 * starboard + 0.5001 * port])
        view.sides(centre_plane, *_hull_pen(scene))
    view.line(scene.ship.hull.deck_edge, 0.8, "dashed")
    _draw_wind_profile(view, scene)
    _draw_levels(view, scene, named=True)
    _draw_ends(view, scene)
    has_few_tanks = len(scene.tanks) <= _MOST_TANKS_NAMED_IN_PROFILE
    tanks = [tank for tank in scene.tanks if has_few_tanks or scene.numbers[tank]]
    _annotate(view, scene, [*scene.holds, *tanks], scene.ship.points, with_hull=True)


def draw_plan(view: View, scene: Scene, of_tanks: bool) -> None:
    """The plan of her tanks, or that of her holds and all else."""
    spaces = scene.tanks if of_tanks else scene.holds
    _draw_spaces(view, scene, spaces)
    for space in spaces:
        fittings.in_plan(view, scene, space)
    hull = scene.ship.hull
    if hull.triangles is not None:
        weight, colour = _hull_pen(scene)
        view.outline(silhouette(hull.triangles), weight, colour)
        if draught := scene.ship.dimensions.draught:
            view.sides(cuts(hull.triangles, 2, [draught])[0], 0.6, WATER)
    left, bottom, right, top = view.frame
    _, centre = view.at((0, 0, 0))
    view.drawing.line([(left, centre), (right, centre)], 0.4, "chain", GREY)
    view.drawing.write(left + 1, top - 2, "Port", "left")
    view.drawing.write(left + 1, bottom + 2.2, "Starboard", "left")
    _draw_ends(view, scene)
    points = []
    if not of_tanks:
        for side in (1, -1):
            view.line(hull.deck_edge * (1, side, 1), 0.8, "dashed")
        points = [point for point in scene.ship.points if point.kind in ("lightship", "opening")]
    _annotate(view, scene, spaces, points, with_hull=not of_tanks)
    for hold in spaces:
        fittings.name_slots(view, scene, hold)


def draw_body_plan(view: View, scene: Scene) -> None:
    """Seen from aft: the after body to port, and the fore body to starboard."""
    left, bottom, right, top = view.frame
    centre, _ = view.at((0, 0, 0))
    triangles = scene.ship.hull.triangles
    centred = [space for space in scene.ship.spaces if space.triangles is None]
    _draw_spaces(view, scene, centred)
    halves = "Port", "Starboard"
    if triangles is not None:
        halves = "Port, after body", "Starboard, fore body"
        aft, forward = bounds(triangles)[:, 0]
        xs = aft + (forward - aft) * np.linspace(0.002, 0.998, _STATIONS + 1)
        sections = cuts(triangles, 0, xs)
        _, colour = _hull_pen(scene)
        after_body = np.concatenate(sections[: _STATIONS // 2 + 1])
        view.sides(after_body, 0.45, colour, (left, bottom, centre, top))
        view.sides(
            np.concatenate(sections[_STATIONS // 2 :]), 0.45, colour, (centre, bottom, right, top)
        )
    for side in (1, -1):
        edge = scene.ship.hull.deck_edge
        if len(edge):
            is_aft = edge[:, 0] <= edge[[0, -1], 0].mean()
            view.line(edge[is_aft == (side == 1)] * (1, side, 1), 0.8, "dashed")
    view.drawing.write(left + 1, top - 2, halves[0], "left")
    view.drawing.write(right - 1, top - 2, halves[1], "right")
    view.drawing.line([(centre, bottom), (centre, top)], 0.4, "chain", GREY)
    _draw_levels(view, scene, named=False)
    _draw_main_box(view, scene)
    points = [point for point in scene.ship.points if point.kind in ("lightship", "opening")]
    _draw_signs(view, scene, centred, points)
    for space in centred:
        if space.centre is not None:
            view.mark(space.centre, scene.numbers[space])
    for point in points:
        view.mark(point.position, scene.numbers[point])
    _mark_the_hull(view, scene)


def _draw_wind_profile(view: View, scene: Scene) -> None:
    outline = scene.ship.wind_profile
    if outline is not None:
        numbers = scene.wind_profile_numbers
        view.line(outline, *((1.6, "solid", ALARM) if numbers else (1.0, "dotted", WATER)))
        top = outline[outline[:, 2].argmax()]
        view.mark(top, numbers)
        view.label(top, "Profile for the wind")


def _hull_pen(scene: Scene) -> tuple[float, str]:
    return (1.8, ALARM) if scene.is_hull_marked else (1.1, BLACK)


def space_pen(scene: Scene, space: Space) -> tuple[float, str]:
    """The weight and the colour of a space's outline."""
    if scene.numbers[space]:
        return 1.6, ALARM
    return (0.8, BLACK) if space.kind == "hold" else (0.4, WATER)


def _draw_spaces(view: View, scene: Scene, spaces: Sequence[Space]) -> None:
    # All are filled before any is outlined, so that a space shows through those in front of it.
    for space in spaces:
        fill = GRAIN if space.kind == "hold" else LIQUID
        if space in scene.outlines:
            view.outline(scene.outlines[space], 0, fill=fill)
        elif space.box is not None:
            view.outline(view.box_outline(space.box), 0, fill=fill)
    for space in sorted(spaces, key=lambda space: bool(scene.numbers[space])):
        weight, colour = space_pen(scene, space)
        if space in scene.outlines:
            dashes = "dashed" if space.refused else "solid"
            view.outline(scene.outlines[space], weight, colour, dashes=dashes)
        elif space.box is not None:
            view.outline(view.box_outline(space.box), weight, colour, dashes="dotted")


def _draw_main_box(view: View, scene: Scene) -> None:
    """Her main dimensions stand in for a hull that she lacks, or show what it should have been."""
    hull = scene.ship.hull
    if scene.main_box is not None and (hull.triangles is None or hull.refused):
        view.outline(view.box_outline(scene.main_box), 1.0, GREY, dashes="dashed")


def _draw_levels(view: View, scene: Scene, named: bool) -> None:
    left, _, right, _ = view.frame
    levels = [(0.0, "Base line", GREY, -1.9)]
    if draught := scene.ship.dimensions.draught:
        levels.append((draught, "Summer WL", WATER, 1.9))
    for z, name, colour, offset in levels:
        _, y = view.at((0, 0, z))
        view.drawing.line([(left, y), (right, y)], 0.6, "chain", colour)
        if named:
            view.drawing.write(right, y + offset, name, "right")


def _draw_ends(view: View, scene: Scene) -> None:
    """The perpendiculars, and which end is which."""
    left, bottom, right, top = view.frame
    drawing = view.drawing
    middle = (bottom + top) / 2 + 2 if 1 in view.axes else top - 2
    drawing.write(left + 1, middle, "Stern", "left")
    drawing.write(right, middle, "Bow →", "right")
    stations = {"AP": 0.0}
    if length := scene.ship.dimensions.length:
        stations |= {"FP": length, "Midships": length / 2}
    for name, station in stations.items():
        x, _ = view.at((station, 0, 0))
        drawing.line([(x, bottom), (x, top - 3.6)], 0.4, "chain", GREY)
        drawing.label(floats([x, top - 1.9]), name, view.frame, centred=True)
    _draw_main_box(view, scene)


def _draw_signs(view: View, scene: Scene, spaces: Sequence[Space], points: Sequence[Point]) -> None:
    for space in spaces:
        if space.centre is not None:
            colour = ALARM if scene.numbers[space] else WATER if space.kind == "tank" else BLACK
            if space.box is not None:
                # The two part where a hold's filled figures contradict its table.
                view.line([space.centre, space.box.mean(axis=0)], 0.5, colour=colour)
            view.drawing.sign(view.within(space.centre), space.kind, colour)
    for point in points:
        colour = ALARM if scene.numbers[point] else BLACK
        view.drawing.sign(view.within(point.position), point.kind, colour)


def _annotate(
    view: View, scene: Scene, spaces: Sequence[Space], points: Sequence[Point], with_hull: bool
) -> None:
    """Signs, marks and names, in that order, so that what matters most gets the best places."""
    for region, _ in scene.regions:
        view.hatch_box(region)
    is_profile = 2 in view.axes
    _draw_signs(view, scene, scene.ship.spaces if is_profile else spaces, points)
    places = {space: place for space in spaces if (place := scene.middle(space)) is not None}
    for hold in scene.holds:
        if hold in places:
            view.label(places[hold], shortened(f"Hold {hold.id}", _LONGEST_LABEL), centred=True)
    for space, place in places.items():
        view.mark(place, scene.numbers[space])
    for point in points:
        view.mark(point.position, scene.numbers[point])
    for region, note in scene.regions:
        if not (note.points or places.keys() & set(note.spaces)):
            view.mark(region.mean(axis=0), [note.number])
    if with_hull:
        _mark_the_hull(view, scene)
    # Tanks that lie one behind the other share a label.
    together: dict[tuple[float, ...], list[Space]] = {}
    for tank in scene.tanks:
        if tank in places:
            together.setdefault(tuple(view.at(places[tank]).round(1)), []).append(tank)
    for tanks in together.values():
        names = ", ".join(_name(tank, scene, is_profile) for tank in tanks)
        view.label(
            places[tanks[0]], shortened(names, _LONGEST_LABEL), centred=tanks[0] in scene.outlines
        )
    for point in points:
        # An opening is named once, in the plan, where its side shows.
        if (point.kind == "opening") != is_profile:
            view.label(point.position, shortened(point.label, _LONGEST_LABEL))


def _name(tank: Space, scene: Scene, is_profile: bool) -> str:
    """In a plan a marked tank has its name too, which may tell the side where it should be."""
    if tank.name and scene.numbers[tank] and not is_profile:
        return f"{tank.id}: {tank.name}"
    return tank.id


def _mark_the_hull(view: View, scene: Scene) -> None:
    hull = scene.ship.hull
    if hull.triangles is not None:
        view.mark(_foremost(hull.triangles), scene.hull_numbers)
    elif scene.main_box is not None:
        view.mark(scene.main_box[1], scene.hull_numbers)
    if len(hull.deck_edge):
        view.mark(hull.deck_edge[len(hull.deck_edge) // 2], scene.deck_edge_numbers)


def _foremost(triangles: Array) -> Array:
    points = triangles.reshape(-1, 3)
    return floats(points[np.argmax(points[:, 0] + 0.01 * points[:, 2])])
