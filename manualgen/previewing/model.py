"""What a preview shows, in metres and the manual's axes."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from manualgen.numeric import Array
from manualgen.schemas.spaces import Division, Hatch, Slot
from manualgen.ship.shapes import HoldShape

# The sheet of a workbook, or "" for a text file, and the number of a row in it.
RowAddress = tuple[str, int]


@dataclass(frozen=True)
class Dimensions:
    """Each is None where the ship file has no valid one."""

    length: float | None
    breadth: float | None
    depth: float | None
    draught: float | None


@dataclass(frozen=True, eq=False)
class Hull:
    triangles: Array | None  # None if she has no shape, or it cannot be read
    refused: bool
    file: str | None
    deck_edge: Array  # (points, 3) on the port side, from aft to forward


@dataclass(frozen=True, eq=False)
class Point:
    """The lightship's centre, an opening, or a centre from the hydrostatic table."""

    kind: str  # "lightship", "opening", "lcb" or "lcf"
    path: str  # of its keys in the ship file
    label: str
    position: Array  # (3,)


@dataclass(frozen=True, eq=False)
class Space:
    """A hold or a tank."""

    kind: str  # "hold" or "tank"
    path: str  # of its keys in the ship file
    id: str
    name: str | None
    refused: bool
    triangles: Array | None
    file: str | None  # of its mesh
    centre: Array | None  # (3,), of the full space by its imported figures
    box: Array | None = None  # opposite corners (2, 3) that its table suggests
    shape: HoldShape | None = None  # of a hold that was accepted
    hatches: tuple[Hatch, ...] = ()
    divisions: tuple[Division, ...] = ()
    temporary_divisions: tuple[Division, ...] = ()
    slots: tuple[Slot, ...] = ()

    @property
    def title(self) -> str:
        return space_title(self.kind, self.id, self.name)


def space_title(kind: str, space_id: str, name: str | None) -> str:
    title = f"{kind.capitalize()} {space_id}"
    return f"{title}: {name}" if name and name != title else title


@dataclass(frozen=True, eq=False)
class Curve:
    entries: Array  # (rows,), up the page
    values: Array  # (rows,), across it; NaN leaves a gap
    label: str = ""
    # "main", "other" for a further trim, or "check" for what other data make of the quantity
    role: str = "main"


@dataclass(frozen=True, eq=False)
class Strip:
    """One quantity of a table."""

    column: str
    title: str
    curves: tuple[Curve, ...]
    # A value that the scale takes in, with its label: the centre line, or midships.
    datum: tuple[float, str] | None = None


@dataclass(frozen=True, eq=False)
class Chart:
    """An imported table, as strips that share the quantity by which it is entered."""

    table: str  # a key of [hull.tables]; "tanks", "holds", "distribution", "strength" or "wind"
    path: str  # of the key that names its file
    file: str
    title: str
    remark: str
    entry_title: str
    strips: tuple[Strip, ...]
    rows: Mapping[RowAddress, float] = field(default_factory=dict)  # the entry of each row
    level: tuple[float, str] | None = None  # an entry to rule across, with its label

    @property
    def has_curves(self) -> bool:
        """A tank that is given by its capacity has none, and nor has a table without figures."""
        curves = [curve for strip in self.strips for curve in strip.curves if curve.role == "main"]
        return any(np.isfinite(curve.entries + curve.values).any() for curve in curves)


@dataclass(frozen=True, eq=False)
class Understood:
    name: str | None
    dimensions: Dimensions
    hull: Hull
    spaces: tuple[Space, ...]
    points: tuple[Point, ...]
    stowed: tuple[str, ...]  # the slots in which the movable bulkheads stand when not in use
    charts: tuple[Chart, ...]
    missing: tuple[str, ...]  # what could not be drawn
    wind_profile: Array | None = None  # (points, 3), closed
