"""Looks into a closed mesh along a grid of rays, for space that it encloses twice and for faces within it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from manualgen.geometry.surface import Surface, spread
from manualgen.numeric import Array, Indices, floats

_RAYS, _RAYS_OF_A_SHELL = 40, 12  # along each side of a grid
_OFFSETS = (
    0.41421356237,
    0.57721566490,
)  # within its cell, so that a ray meets no edge of a regular mesh
_MOST_TRIALS = 1_500_000  # of a ray against a triangle; a grid that needs more is made coarser
_MOST_SHELLS = 100  # the largest get a grid of their own
_HARMLESS = 1e-4  # of the volume: real meshes have small folds
_HARMLESS_OF_A_SHELL = 0.01


@dataclass(frozen=True, eq=False)
class _Stretches:
    """The pieces of the rays from one face to the next."""

    middles: Array  # (n, 3)
    volumes: Array  # that each stands for
    thickness: Array  # square to the faces
    winding: Indices  # how many times it is enclosed
    facing: Array  # the cosine between the normals at its two ends


def enclosed_twice(surface: Surface, thinnest: float, by_shell: bool = True) -> Array | None:
    """A point that is enclosed more than once, or inside out. Layers thinner than `thinnest` are passed over."""
    for stretches, harmless in _views(surface, (0, 1, 2), by_shell):
        wrong = ((stretches.winding < 0) | (stretches.winding > 1)) & (
            stretches.thickness > thinnest
        )
        if stretches.volumes[wrong].sum() > harmless:
            return _typical(stretches.middles[wrong])
    return None


def inner_face(surface: Surface, thinnest: float) -> Array | None:
    """A point at which two faces lie back to back within the solid. Those square to x are not looked for."""
    for stretches, _ in _views(surface, (1, 2), by_shell=True):
        thick = np.flatnonzero(stretches.thickness > thinnest)
        thin = np.flatnonzero((stretches.thickness <= thinnest) & (stretches.facing < -0.999999))
        inside = np.concatenate([[False], stretches.winding[thick] == 1, [False]])
        after = np.searchsorted(thick, thin)
        if (within := inside[after] & inside[after + 1]).any():
            return _typical(stretches.middles[thin[within]])
    return None


def _typical(points: Array) -> Array:
    return floats(points[np.argmin(np.linalg.norm(points - points.mean(axis=0), axis=1))])


def _views(
    surface: Surface, axes: tuple[int, ...], by_shell: bool
) -> Iterator[tuple[_Stretches, float]]:
    """Of the whole and then of each shell, with the volume that may be wrong there."""
    a, b, c = np.ascontiguousarray(surface.triangles.transpose(1, 2, 0))
    low, high = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    harmless = _HARMLESS * abs(float(surface.cones.sum()))
    boxes = [(low.min(axis=1), high.max(axis=1), _RAYS, harmless)]
    if by_shell:
        volumes = np.abs(np.bincount(surface.shells, surface.cones))
        for shell in np.argsort(-volumes)[1:_MOST_SHELLS]:
            own, allowed = (
                surface.shells == shell,
                min(harmless, _HARMLESS_OF_A_SHELL * volumes[shell]),
            )
            boxes.append(
                (low[:, own].min(axis=1), high[:, own].max(axis=1), _RAYS_OF_A_SHELL, allowed)
            )
    for start, end, rays, allowed in boxes:
        for axis in axes:
            if np.delete(end - start, axis).min() > 1e-9:
                yield _cast(surface, (low, high), (start, end), axis, rays), allowed


def _cast(
    surface: Surface, bounds: tuple[Array, Array], box: tuple[Array, Array], axis: int, rays: int
) -> _Stretches:
    """`bounds` are the least and greatest coordinates (3, faces) of the faces, and `box` is what the grid covers."""
    across = [(axis + 1) % 3, (axis + 2) % 3]
    while True:
        cell = (box[1] - box[0])[across] / rays
        origin = box[0][across] + cell * _OFFSETS
        first, last = (
            np.clip(np.ceil((b[across] - origin[:, None]) / cell[:, None]), 0, rays) for b in bounds
        )
        spans = (last - first).astype(np.intp)
        if (counts := spans[0] * spans[1]).sum() <= _MOST_TRIALS or rays == 1:
            break
        rays //= 2
    face, rank = spread(counts)
    column, row = first[:, face].astype(np.intp) + np.divmod(rank, spans[1, face])
    corners = surface.triangles[face]
    places = origin + cell * np.column_stack([column, row])
    u, v = (corners[:, :, across[k]] - places[:, k, None] for k in (0, 1))
    weights = u[:, [1, 2, 0]] * v[:, [2, 0, 1]] - u[:, [2, 0, 1]] * v[:, [1, 2, 0]]
    turn = np.sign(weights).sum(axis=1).astype(np.intp)
    ray, hit = column * rays + row, np.abs(turn) == 3
    hit &= (
        np.bincount(ray[hit], turn[hit], rays * rays)[ray] == 0
    )  # a ray that slipped through an edge says nothing
    depth = (weights[hit] * corners[hit, :, axis]).sum(axis=1) / weights[hit].sum(axis=1)
    order = np.lexsort((depth, ray[hit]))
    depth, hits = depth[order], np.flatnonzero(hit)[order]
    normals = surface.normals[face[hits]]
    normals /= np.maximum(np.linalg.norm(normals, axis=1), 1e-300)[:, None]
    slant, within = np.abs(normals[:, axis]), np.clip(depth, box[0][axis], box[1][axis])
    middles = np.empty((max(len(hits) - 1, 0), 3))
    middles[:, across], middles[:, axis] = places[hits[1:]], (within[1:] + within[:-1]) / 2
    return _Stretches(
        middles=middles,
        volumes=np.diff(within) * cell.prod(),
        thickness=np.where(
            np.diff(ray[hits]) == 0, np.diff(depth) * np.maximum(slant[1:], slant[:-1]), np.inf
        ),
        winding=-np.cumsum(turn[hits] // 3)[:-1],
        facing=(normals[1:] * normals[:-1]).sum(axis=1),
    )
