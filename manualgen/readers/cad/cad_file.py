"""Reads a hull or a space from a STEP or IGES file."""

import math
from importlib.util import find_spec

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array
from manualgen.readers.cad import formats
from manualgen.readers.cad.tessellation import Tessellation, missing_extra, tessellated
from manualgen.readers.meshes.common import UNIT_NAMES, listed
from manualgen.readers.meshes.file_axes import Placing
from manualgen.readers.meshes.repair import Repair
from manualgen.schemas.units import LENGTH_UNITS

_TOLERANCE = 1 / 5000  # of the ship's breadth: how far a triangle may lie from the true surface
# The tolerance is kept between these shares of the shape's least extent. So a small tank is as
# exact as a hull, and a wrong unit does not ask for millions of triangles.
_SHARES_OF_A_HULL = (1 / 10_000, 1 / 2500)
_SHARES_OF_A_SPACE = (1 / 10_000, 1 / 5000)
_FARTHEST = 1e12  # mm


def read_cad(data: bytes, placing: Placing, repair: Repair) -> Array:
    """Triangles (n, 3, 3) in metres and our axes, that bound a volume once and face outward."""
    file = placing.file
    options = placing.options
    text = formats.checked(data, file, options.encoding)
    if not (find_spec("OCP") and find_spec("scipy")):
        raise missing_extra(file)
    scale = options.scale or 1.0
    tolerance = 1000 * _TOLERANCE * placing.ship.breadth / scale
    shares = _SHARES_OF_A_HULL if placing.is_hull else _SHARES_OF_A_SPACE
    model = tessellated(text, options.part, tolerance, shares, file)
    if not (np.abs(model.triangles) < _FARTHEST).all():
        raise file.error("a surface has no bounds", "Trim it or remove it.")

    stated = _stated_unit(model, placing)
    per_unit = 1000 * LENGTH_UNITS[stated]
    drawn = model.triangles / per_unit
    unit = placing.unit(drawn, usual=stated)
    triangles = placing.triangles(drawn, unit)
    to_metres = scale * LENGTH_UNITS[unit] / per_unit
    _warn_of_what_is_not_read(model, to_metres, placing)
    bodies, count = _closed(model, triangles, unit, placing)
    if count > 1 and not placing.is_hull and not options.part:
        _doubt_several_bodies(count, model.names, placing)
    placing.sources.warn(
        file,
        f"the surfaces were read in {UNIT_NAMES[unit]}, and tessellated to a tolerance of"
        f" {1000 * model.tolerance * to_metres:.2g} mm at full size",
        "Nothing need be done, unless the volume differs from that in your CAD program.",
    )
    if count > 1:
        return repair.solid(bodies)
    # Triangles without area come from our own work, and are not the user's to hear of.
    body = mesh.without_slivers(bodies)
    repair.check(body, "Trim the surfaces where they meet, and export one closed solid.")
    return body


def _stated_unit(model: Tessellation, placing: Placing) -> str:
    """The file's unit. One that has no name here is taken as converted to millimetres."""
    declared = placing.options.unit
    for name in UNIT_NAMES:
        if model.unit and math.isclose(model.unit, 1000 * LENGTH_UNITS[name], rel_tol=1e-5):
            if declared and declared != name:
                problem = (
                    f"the file says that it is in {UNIT_NAMES[name]},"
                    f" but it was read in {UNIT_NAMES[declared]}, as you declared"
                )
                placing.sources.warn(placing.file, problem, "If it is right, leave out `unit`.")
            return name
    if declared:
        problem = "the file states a rare unit or several, and `unit` cannot stand for them"
        raise placing.file.error(problem, "Leave out `unit`. If the size is wrong, give `scale`.")
    return "mm"


def _warn_of_what_is_not_read(model: Tessellation, to_metres: float, placing: Placing) -> None:
    """A hole that they leave is refused later, but a whole body may be missing as well."""
    remedy = "Compare the volume with that in your CAD program, or export the file again."
    if model.unread:
        problem = f"OpenCASCADE found faults in {model.unread} of the file's entities"
        placing.sources.warn(placing.file, problem, remedy)
    area = sum(model.failed) * to_metres**2
    if area > 1e-4:
        problem = f"{len(model.failed)} of the faces, with {area:.3g} m², could not be tessellated"
        placing.sources.warn(placing.file, problem, remedy)


def _closed(
    model: Tessellation, triangles: Array, unit: str, placing: Placing
) -> tuple[Array, int]:
    """The placed `triangles` (n, 3, 3) as closed bodies, and the number of those."""
    # These are imported late, because they need SciPy.
    from manualgen.geometry.patches import Patches, apart
    from manualgen.readers.cad.closing import Closing, size_of

    # A triangle at a pole, where an edge has shrunk to a point, has only two corners.
    has_three_points = (triangles != np.roll(triangles, 1, axis=1)).any(axis=2).all(axis=1)
    triangles = triangles[has_three_points]
    if len(triangles) < 4:
        raise placing.file.error("the surfaces enclose no volume", "Export the whole shape.")
    shells = model.shells[has_three_points]
    has_border = apart(Surface.of(triangles), shells).unbalanced_sides.reshape(-1, 3).any(axis=1)
    is_loose = np.isin(shells, shells[has_border])
    patches = Patches.of(triangles[is_loose], model.patches[has_three_points][is_loose])
    ship = placing.ship
    size = size_of(triangles, ship)
    closing = Closing(placing.sources, placing.file, ship, placing.is_hull, size)
    bodies = closing.bodies(patches, triangles[~is_loose], lambda skin: placing.check(skin, unit))
    # Solids that touch share points, and only the file tells them apart.
    solid_count = len(np.unique(shells[~is_loose]))
    return bodies, max(solid_count, int(Surface.of(bodies).shells.max()) + 1)


def _doubt_several_bodies(count: int, names: list[str], placing: Placing) -> None:
    """A file of several bodies is more likely to hold several spaces than one."""
    if len(names) > 1:
        problem = f"the file has {count} bodies, and does not say which is this space"
        raise placing.file.error(problem, f"Give one of {listed(names)} as `part`.")
    problem = f"the file has {count} bodies, and all were read as one space"
    placing.sources.warn(placing.file, problem, "If they are not, export each by itself.")
