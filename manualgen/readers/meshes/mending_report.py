"""The warnings that say what was mended in a mesh, and what that did to its volume."""

from collections.abc import Sequence

import numpy as np

from manualgen.errors import Place, Subject
from manualgen.files.sources import Sources
from manualgen.geometry import mesh
from manualgen.geometry.surface import Surface
from manualgen.numeric import Array, Mask

_SILENCE = "To be rid of this warning, export it as one closed solid."
_UNCHANGED = "The volume is unchanged"


def near(file: Place, point: Array, is_hull: bool) -> tuple[Place, Subject]:
    """The place of a point (3,) of a mesh, for a message and for a drawing."""
    x, y, z = (np.round(point, 3) + 0.0).tolist()
    place = Place(file.file, f"near x = {x:.3f}, y = {y:.3f}, z = {z:.3f}")
    return place, Subject(hull=is_hull, region=((x, y, z), (x, y, z)))


def _cubic_metres(volume: float) -> str:
    return f"{volume:.1f} m³" if volume >= 10 else f"{max(volume, 0.0):.3f} m³"


def _changed_by_at_most(volume: float) -> str:
    return f"That changed the volume by no more than about {_cubic_metres(max(volume, 0.001))}"


class Report:
    """Gathers the warnings, which are given only once the mending has succeeded."""

    def __init__(self, file: Place, is_hull: bool) -> None:
        self._file = file
        self._is_hull = is_hull
        self._notes: list[tuple[str, str, Array | None]] = []

    def warn(self, sources: Sources) -> None:
        for problem, remedy, point in self._notes:
            if point is None:
                about = Subject(hull=True) if self._is_hull else None
                sources.warn(self._file, problem, remedy, about)
            else:
                place, about = near(self._file, point, self._is_hull)
                sources.warn(place, problem, remedy, about)

    def dropped(self, count: int) -> None:
        if count:
            problem = f"triangles that are repeated or have no area were left out, {count} in all"
            self._notes.append((f"{problem}. {_UNCHANGED}", _SILENCE, None))

    def turned(self, inward: Mask) -> None:
        if inward.any():
            which = "all" if inward.all() else f"{inward.sum()} of {len(inward)}"
            problem = f"{which} triangles faced inward, and were turned"
            self._notes.append((problem, "Export it with normals outward.", None))

    def cracks(self, drawn: Surface, width: float) -> None:
        """Only faces with a loose point have moved, and none by more than about the width."""
        is_moved = np.isin(drawn.faces, drawn.starts[drawn.loose_sides]).any(axis=1)
        problem = (
            f"cracks, T-junctions or doubled points, up to {1000 * width:.2g} mm apart,"
            f" were closed. {_changed_by_at_most(width * drawn.areas[is_moved].sum())}"
        )
        self._notes.append((problem, _SILENCE, None))

    def decked(self, volume: float) -> None:
        problem = (
            "the hull is open at the top, and was closed with a deck that runs straight from side"
            f" to side. She then encloses {_cubic_metres(volume)}"
        )
        remedy = (
            "All below it counts as buoyant:"
            " if the mesh has bulwarks, export it with its deck and without them."
        )
        self._notes.append((problem, remedy, None))

    def left_out(self, triangles: Array, volume: float) -> None:
        """`volume` is about what the triangles (n, 3, 3) would have added if they were closed."""
        areas = Surface.of(triangles).areas
        effect = _UNCHANGED
        if volume >= 0.0005:
            effect = f"As closed bodies they might have added about {_cubic_metres(volume)}"
        problem = (
            "slivers, fins, sheets or loose shards that are no part of the solid were left out:"
            f" {len(triangles)} triangle{'s' * (len(triangles) > 1)} of {areas.sum():.3g} m²,"
            f" the largest here. {effect}"
        )
        self._notes.append((problem, _SILENCE, triangles[np.argmax(areas)].mean(axis=0)))

    def capped(self, bodies: Sequence[Array]) -> None:
        volume = sum(map(mesh.signed_volume, bodies))
        problem = (
            "what is open only within the hull was closed there,"
            f" and encloses {_cubic_metres(volume)}"
        )
        self._notes.append((problem, _SILENCE, bodies[0].mean(axis=(0, 1))))

    def united(self, overlap: Array, volumes: Sequence[float], union: float) -> None:
        problem = (
            f"bodies run into each other or lie within each other, and were united."
            f" Their union is {_cubic_metres(union)}, which is"
            f" {_cubic_metres(sum(volumes) - union)} less than their sum"
            f" and {_cubic_metres(union - max(volumes))} more than the largest"
        )
        if self._is_hull:
            remedy = "All of it counts as buoyant: leave out what is not, or choose a `part`."
        else:
            remedy = "If they are separate spaces, give each by itself, with a `part`."
        self._notes.append((problem, remedy, overlap))

    def joined(self, contact: Array) -> None:
        problem = (
            "the space is drawn as bodies that touch, and the faces between them were removed."
            f" {_UNCHANGED}"
        )
        remedy = "If a tight wall stands there, give it or each space by itself."
        self._notes.append((problem, remedy, contact))
