"""Finds the `unit`, `scale` and `shift` that would put a misplaced hull on the ship.

They are only ever suggested, since the file may as well hold another ship. All arrays of triangles
have shape (n, 3, 3), are in metres and our axes, and need not be closed.
"""

import numpy as np

from manualgen.errors import Place, Subject
from manualgen.files.sources import Sources
from manualgen.geometry import mesh
from manualgen.geometry.scraps import main_part
from manualgen.numeric import Array, floats
from manualgen.schemas.conventions import Axes
from manualgen.schemas.fields import GeometryFileOptions
from manualgen.schemas.ship_file import Particulars
from manualgen.schemas.units import LENGTH_UNITS
from manualgen.ship.dimensions import hull_misfits, length_fits

# A hull that is nearer than this factor to her stated size more likely has wrong particulars.
_LEAST_SCALE = 1.3
_SAME_FACTOR = 0.015  # as near as the breadth has to fit
_CENTRED = 0.002  # of the breadth or the depth; no smaller shift is suggested
_NEAR_PERPENDICULAR = 0.01  # of the length


def check_placing(
    triangles: Array,
    options: GeometryFileOptions,
    unit: str,
    axes: Axes,
    ship: Particulars,
    file: Place,
    sources: Sources,
) -> None:
    """Refuse a hull that does not fit the ship, if other options would make her fit.

    This comes before any mending, whose tolerances suppose that she has her true size and place.
    """
    if len(triangles) < 4 or fits_ship(triangles, ship):
        return
    hull = main_part(triangles)
    if fits_ship(hull, ship):
        return
    remedy = fitting_options(hull, options, unit, axes, ship)
    if not remedy and _fitted(hull[:, :, [0, 2, 1]], np.zeros(3), ship):
        remedy = "Her y seems to point up. Export her again, with z up."
    if remedy:
        corners = np.round([hull.min(axis=(0, 1)), hull.max(axis=(0, 1))], 4) + 0.0
        spans = ", ".join(
            f"{name} from {low:g} to {high:g}"
            for name, (low, high) in zip("xyz", corners.T, strict=True)
        )
        problem = (
            f"the hull has {spans} m, which does not match a ship"
            f" of {ship.length_bp:g} × {ship.breadth:g} × {ship.depth:g} m"
        )
        raise sources.refusal(file, problem, remedy, Subject(hull=True))


def fitting_options(
    hull: Array,
    options: GeometryFileOptions,
    unit: str,
    axes: Axes,
    ship: Particulars,
    other_keys: tuple[str, ...] = (),
) -> str | None:
    """A remedy with the options that make her fit, or None if none do.

    `other_keys` are options that have to be given with them.
    """
    origin = axes.points(np.zeros(3))
    fitted = _fitted(hull - floats(options.shift or (0, 0, 0)), origin, ship)
    if not fitted:
        return None
    factor, shift = fitted
    given_scale = options.scale or 1.0
    scale = factor * given_scale
    metres = scale * LENGTH_UNITS[unit]
    for other, length in LENGTH_UNITS.items():
        if factor != 1 and abs(metres / length - 1) < _SAME_FACTOR:
            # The shift is found anew, for the unit's exact factor.
            factor *= length / metres
            shift = _shift(origin + factor * (hull - (options.shift or 0.0) - origin), ship)
            unit = other
            scale = 1.0
            break

    keys = [f'unit = "{unit}"'] if unit != "m" or options.unit or other_keys else []
    keys += other_keys
    advice = ""
    if scale != given_scale:
        keys.append(f"scale = {scale:.6g}")
        if scale != 1:
            advice += " That scale matches her breadth; use the model's own if you know it."
    if shift.any() or options.shift:
        keys.append(f"shift = [{', '.join(f'{part:.10g}' for part in shift)}]")
    if shift[0]:
        advice += (
            " The x of that shift is estimated from her stem, with her bow towards +x:"
            " see that it puts the aft perpendicular at x = 0."
        )
    if shift[2]:
        advice += " Its z takes her lowest point amidships for the base line."
    return f"If the particulars are right, give the file {', '.join(keys)}.{advice}"


def _fitted(hull: Array, origin: Array, ship: Particulars) -> tuple[float, Array] | None:
    """A factor about the file's `origin` (3,), and then a shift (3,), with which she fits."""
    low, high = _middle_body(hull, np.inf)
    breadth = high[0] - low[0]
    if breadth < 1e-9:
        return None
    # The mesh may be a whole hull or a half.
    to_breadth = [float(f"{share * ship.breadth / breadth:.5g}") for share in (1.0, 0.5)]
    factors = [factor for factor in to_breadth if max(factor, 1 / factor) >= _LEAST_SCALE]
    for factor in (1.0, *factors):
        scaled = origin + factor * (hull - origin)
        shift = _shift(scaled, ship)
        if fits_ship(scaled + shift, ship):
            return factor, shift
    return None


def _middle_body(hull: Array, top: float) -> tuple[Array, Array]:
    """The least and the greatest y and z (2,) amidships, up to `top` above her bottom there."""
    x = hull[:, :, 0]
    xs = x.min() + np.ptp(x) * np.linspace(0.41, 0.59, 5)
    points = np.concatenate(mesh.slices(hull, xs)).reshape(-1, 2)
    if not len(points):
        return np.zeros(2), np.zeros(2)
    points = points[points[:, 1] <= points[:, 1].min() + top]
    return points.min(axis=0), points.max(axis=0)


def _shift(hull: Array, ship: Particulars) -> Array:
    """The shift (3,) that a hull of the right size needs, to the millimetre."""
    (starboard, bottom), (port, _) = _middle_body(hull, 1.001 * ship.depth)
    is_half = port - starboard < 0.6 * ship.breadth
    centre = _centre_of_half(hull) if is_half else (starboard + port) / 2
    y = -centre if abs(centre) > _CENTRED * ship.breadth else 0.0
    z = -bottom if abs(bottom) > _CENTRED * ship.depth else 0.0

    length = ship.length_bp
    x = 0.0
    if not length_fits(hull[:, :, 0].min(), hull[:, :, 0].max(), length):
        # The forward perpendicular stands where the summer waterline meets the stem.
        (waterline,) = mesh.slices(hull[:, :, [2, 0, 1]], [bottom + ship.summer_draught])
        stem = waterline[:, :, 0].max() if len(waterline) else hull[:, :, 0].max()
        x = length - stem
        for usual in (length / 2, length):
            if abs(x - usual) < _NEAR_PERPENDICULAR * length:
                x = usual
    # If she fits at her own height, what lies below her base line is a keel or a fin.
    if z > 0 and fits_ship(hull + np.array([x, y, 0.0]), ship):
        z = 0.0
    return floats(np.round([x, y, z], 3) + 0.0)


def _centre_of_half(hull: Array) -> float:
    """The y of a half hull's centre plane: the side on which she is longer, or else the nearer."""
    x = hull[:, :, 0]
    y = hull[:, :, 1]
    sides = sorted([float(y.min()), float(y.max())], key=abs)
    return max(sides, key=lambda side: np.ptp(x[np.abs(y - side) <= 0.01 * np.ptp(y)]).round(3))


def fits_ship(hull: Array, ship: Particulars) -> bool:
    """Whether she passes the checks against the particulars, with her mirror image if a half."""
    y = hull[:, :, 1]
    if min(abs(y.min()), abs(y.max())) <= _CENTRED * ship.breadth:
        hull = np.concatenate([hull, mesh.mirrored(hull)])
    return not hull_misfits(hull, ship)
