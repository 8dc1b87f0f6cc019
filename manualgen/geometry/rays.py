"""Looks into a closed mesh along a grid of rays.

The rays find space that the mesh encloses twice, and faces that lie within it.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.surface import Surface, spread
from manualgen.numeric import Array, Indices, floats

# The number of rays along each side of a grid, over the whole mesh and over one shell of it.
_RAYS = 40
_RAYS_OF_A_SHELL = 12
# Where a ray lies within its cell. These are not round, so that it meets no edge of a regular mesh.
_OFFSETS = (0.41421356237, 0.57721566490)
_MOST_TRIALS = 1_500_000  # of a ray against a triangle; a grid that needs more is made coarser
_MOST_SHELLS = 100  # the largest get a grid of their own
# The fraction of the volume that may be enclosed wrongly, since real meshes have small folds.
_HARMLESS = 1e-4
_HARMLESS_OF_A_SHELL = 0.01


@dataclass(frozen=True, eq=False)
class _Segments:
    """The pieces of the rays from one face to the next. Shapes are (n,) unless they are given."""

    middles: Array  # (n, 3)
    volumes: Array  # the volume that each stands for
    thickness: Array  # measured square to the faces
    winding: Indices  # how many times it is enclosed
    facing: Array  # the cosine between the normals at its two ends


def enclosed_twice(surface: Surface, thinnest: float, by_shell: bool = True) -> Array | None:
    """A point (3,) that is enclosed more than once, or inside out; None if there is none.

    Layers thinner than `thinnest` are passed over.
    """
    for segments, harmless_volume in _views(surface, (0, 1, 2), by_shell):
        wrongly_enclosed = (segments.winding < 0) | (segments.winding > 1)
        wrong = wrongly_enclosed & (segments.thickness > thinnest)
        if segments.volumes[wrong].sum() > harmless_volume:
            return _most_central(segments.middles[wrong])
    return None


def inner_face(surface: Surface, thinnest: float) -> Array | None:
    """A point (3,) at which two faces lie back to back within the solid; None if there is none.

    Faces that are square to x are not looked for.
    """
    return _back_to_back(_views(surface, (1, 2), by_shell=True), thinnest, winding=1)


def outer_film(surface: Surface, thinnest: float) -> Array | None:
    """A point (3,) at which two faces lie back to back with the solid on neither side, or None."""
    return _back_to_back(_views(surface, (0, 1, 2), by_shell=False), thinnest, winding=0)


def _back_to_back(
    views: Iterator[tuple[_Segments, float]], thinnest: float, winding: int
) -> Array | None:
    """A point (3,) between opposed faces, on both sides of which space is enclosed so often."""
    for segments, _ in views:
        thick = np.flatnonzero(segments.thickness > thinnest)
        opposed = segments.facing < -0.999999
        thin = np.flatnonzero((segments.thickness <= thinnest) & opposed)
        # What counts are the thick segments before and after a thin one.
        is_alike = np.concatenate([[0], segments.winding[thick], [0]]) == winding
        position = np.searchsorted(thick, thin)
        between = is_alike[position] & is_alike[position + 1]
        if between.any():
            return _most_central(segments.middles[thin[between]])
    return None


def _most_central(points: Array) -> Array:
    """Of the points (n, 3), the one that is nearest to their mean."""
    distances = np.linalg.norm(points - points.mean(axis=0), axis=1)
    return floats(points[np.argmin(distances)])


def _views(
    surface: Surface, axes: tuple[int, ...], by_shell: bool
) -> Iterator[tuple[_Segments, float]]:
    """The rays along each axis, through the whole mesh and then through each shell.

    Each view comes with the volume that may be enclosed wrongly there.
    """
    a, b, c = np.ascontiguousarray(surface.triangles.transpose(1, 2, 0))
    low = np.minimum(np.minimum(a, b), c)
    high = np.maximum(np.maximum(a, b), c)
    harmless_volume = _HARMLESS * abs(float(surface.cones.sum()))
    boxes = [(low.min(axis=1), high.max(axis=1), _RAYS, harmless_volume)]
    if by_shell:
        volumes = np.abs(np.bincount(surface.shells, surface.cones))
        for shell in np.argsort(-volumes)[1:_MOST_SHELLS]:
            in_shell = surface.shells == shell
            start = low[:, in_shell].min(axis=1)
            end = high[:, in_shell].max(axis=1)
            allowed = min(harmless_volume, _HARMLESS_OF_A_SHELL * volumes[shell])
            boxes.append((start, end, _RAYS_OF_A_SHELL, allowed))
    for start, end, rays, allowed in boxes:
        for axis in axes:
            if np.delete(end - start, axis).min() > 1e-9:
                yield _cast(surface, (low, high), (start, end), axis, rays), allowed


def _cast(
    surface: Surface, bounds: tuple[Array, Array], box: tuple[Array, Array], axis: int, rays: int
) -> _Segments:
    """Cast a square grid of rays along `axis`, with at most `rays` along each of its sides.

    `bounds` are the least and greatest coordinates (3, faces) of the faces, and `box` holds the
    least and greatest coordinates (3,) of what the grid covers.
    """
    low, high = bounds
    box_low, box_high = box
    across = [(axis + 1) % 3, (axis + 2) % 3]

    # A face is tried only against the rays within its bounds.
    while True:
        cell = (box_high - box_low)[across] / rays
        origin = box_low[across] + cell * _OFFSETS
        first = np.clip(np.ceil((low[across] - origin[:, None]) / cell[:, None]), 0, rays)
        last = np.clip(np.ceil((high[across] - origin[:, None]) / cell[:, None]), 0, rays)
        spans = (last - first).astype(np.intp)
        trials = spans[0] * spans[1]
        if trials.sum() <= _MOST_TRIALS or rays == 1:
            break
        rays //= 2
    face, rank = spread(trials)
    column, row = first[:, face].astype(np.intp) + np.divmod(rank, spans[1, face])
    ray = column * rays + row
    positions = origin + cell * np.column_stack([column, row])

    # A ray hits a face if its three barycentric weights have one sign, which tells whether it
    # enters or leaves.
    corners = surface.triangles[face]
    u = corners[:, :, across[0]] - positions[:, 0, None]
    v = corners[:, :, across[1]] - positions[:, 1, None]
    weights = u[:, [1, 2, 0]] * v[:, [2, 0, 1]] - u[:, [2, 0, 1]] * v[:, [1, 2, 0]]
    sign_sum = np.sign(weights).sum(axis=1).astype(np.intp)
    hit = np.abs(sign_sum) == 3
    # A ray that does not leave as often as it enters has slipped through an edge, and is ignored.
    hit &= np.bincount(ray[hit], sign_sum[hit], rays * rays)[ray] == 0

    depth = (weights[hit] * corners[hit, :, axis]).sum(axis=1) / weights[hit].sum(axis=1)
    order = np.lexsort((depth, ray[hit]))
    depth = depth[order]
    hits = np.flatnonzero(hit)[order]
    normals = surface.normals[face[hits]]
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-300)[:, None]

    depth_in_box = np.clip(depth, box_low[axis], box_high[axis])
    middles = np.empty((max(len(hits) - 1, 0), 3))
    middles[:, across] = positions[hits[1:]]
    middles[:, axis] = (depth_in_box[1:] + depth_in_box[:-1]) / 2
    cosines = np.abs(normals[:, axis])
    thickness = np.diff(depth) * np.maximum(cosines[1:], cosines[:-1])
    on_one_ray = np.diff(ray[hits]) == 0
    return _Segments(
        middles=middles,
        volumes=np.diff(depth_in_box) * cell.prod(),
        thickness=np.where(on_one_ray, thickness, np.inf),
        winding=-np.cumsum(sign_sum[hits] // 3)[:-1],
        facing=(normals[1:] * normals[:-1]).sum(axis=1),
    )
