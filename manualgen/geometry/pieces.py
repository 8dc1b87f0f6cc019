"""The separate pieces of a surface, which need not be closed."""

import numpy as np

from manualgen.geometry import mesh
from manualgen.geometry.nearness import areas, dot
from manualgen.geometry.surface import Surface, groups
from manualgen.numeric import Array, Mask


def pieces_of(surface: Surface) -> list[Surface]:
    """The parts that share no edge, each with only its own points."""
    count = len(surface.faces)
    # Edges are numbered after the faces, and each face is linked with its three.
    linked = groups(4 * count, np.repeat(np.arange(count), 3), count + surface.edges)[:count]
    order = np.argsort(linked, kind="stable")
    pieces = []
    for faces in np.split(surface.faces[order], np.flatnonzero(np.diff(linked[order])) + 1):
        used, numbers = np.unique(faces, return_inverse=True)
        pieces.append(Surface(surface.points[used], numbers.reshape(-1, 3)))
    return pieces


def bulk(piece: Surface) -> float:
    """The volume of a closed piece, or roughly what an open one would hold."""
    centres = piece.triangles.mean(axis=1)
    weights = areas(piece.triangles)
    middle = weights @ centres / max(weights.sum(), 1e-300)
    return abs(float(dot(centres - middle, piece.normals).sum())) / 6


def encloses(body: Array, points: Array) -> Mask:
    """Which of the points (n, 3) lie within a body, by the solid angle that it fills there."""
    angles = []
    for point in points:
        a, b, c = (body - point).transpose(1, 0, 2)
        to_a, to_b, to_c = np.linalg.norm([a, b, c], axis=2)
        spread = to_a * to_b * to_c + dot(a, b) * to_c + dot(b, c) * to_a + dot(c, a) * to_b
        angles.append(2 * np.arctan2(dot(a, np.cross(b, c)), spread).sum())
    return np.asarray(np.abs(angles) > 2 * np.pi)


def facing_outward(body: Array) -> Array:
    """A closed mesh (n, 3, 3), turned if it is inside out."""
    return body if mesh.signed_volume(body) > 0 else body[:, ::-1]
