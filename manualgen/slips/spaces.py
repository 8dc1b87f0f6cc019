"""Tanks and holds as the checks see them: a volume at a centre, with a shape or a table."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from manualgen.errors import Place, Subject
from manualgen.geometry import mesh
from manualgen.numeric import Array, floats
from manualgen.schemas.fields import FileOptions
from manualgen.schemas.parsing import entry
from manualgen.schemas.ship_file import ShipFile
from manualgen.schemas.spaces import HoldEntry
from manualgen.ship.model import Hold, Ship, Tank
from manualgen.ship.tables import Filled, SoundingTable
from manualgen.slips.origins import Origin

_MOST_NAMED = 6  # spaces in one message


@dataclass(frozen=True, eq=False)
class Space:
    """A tank or a hold. Its volume and centre are the imported ones, if it has any."""

    kind: str  # "tank" or "hold"
    id: str
    names: tuple[str, ...]  # in every language that is given
    place: Place
    volume: float
    centre: Array  # (3,)
    is_tabulated: bool
    shape: Array | None  # (triangles, 3, 3)
    table: SoundingTable | None  # as imported
    origin: Origin  # of the centre
    table_origin: Origin

    def __str__(self) -> str:
        return f'{self.kind} "{self.id}"'

    @cached_property
    def box(self) -> Array:
        """The least and the greatest corner (2, 3) of its shape."""
        assert self.shape is not None
        return floats([self.shape.min(axis=(0, 1)), self.shape.max(axis=(0, 1))])

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The z of its floor and of its top, as far as its shape or its figures show them."""
        if self.shape is not None:
            return float(self.box[0, 2]), float(self.box[1, 2])
        vcg = float(self.centre[2])
        if self.table is None:
            # Nothing more than that it is above the base line is known.
            return 0.0, 2 * vcg
        volume = self.table["volume"]
        soundings = self.table["sounding"]
        # The centre of the first layer is about half way up it, and a pipe adds no volume.
        first = int(np.argmax(volume > 0))
        floor = float(self.table["vcg"][first] - soundings[first] / 2)
        top = floor + float(soundings[np.argmax(volume >= 0.995 * volume[-1])])
        return floor, max(top, 2 * vcg - floor)

    @property
    def region(self) -> Array:
        """The box around its shape or, for figures alone, a small one about their centre."""
        if self.shape is not None:
            return self.box
        return around(self.centre, float(np.cbrt(self.volume)) / 4)


def spaces_of(ship: Ship, given: ShipFile) -> list[Space]:
    """Each space once. Combinations, compartments and ballast holds are other uses of a hold."""
    files = {tank.id: tank.table or tank.mesh for tank in given.tanks}
    tanks = [
        _of_tank(ship, ship.tanks[tank.id], files[tank.id] or files.get(tank.mirror_of or ""))
        for tank in given.tanks
        if tank.id in ship.tanks
    ]
    holds = [
        _of_hold(ship, ship.holds[hold.id], hold) for hold in given.holds if hold.id in ship.holds
    ]
    return [*tanks, *(hold for hold in holds if hold)]


def _of_tank(ship: Ship, tank: Tank, file: FileOptions | None) -> Space:
    if tank.computed and tank.shape is not None:
        volume = mesh.signed_volume(tank.shape)
        centre = mesh.centroid(tank.shape)
    else:
        # The mirror image of a tabulated tank has no imported table of its own.
        volume, centre = _last_row(tank.supplied or tank.table)
    return Space(
        kind="tank",
        id=tank.id,
        names=_names(ship, tank.name),
        place=entry(ship.place, "tanks", tank.id),
        volume=volume,
        centre=centre,
        is_tabulated=not tank.computed,
        shape=tank.shape,
        table=tank.supplied,
        origin=Origin.of(ship, file),
        table_origin=Origin.of(ship, file),
    )


def _of_hold(ship: Ship, hold: Hold, given: HoldEntry) -> Space | None:
    shape = hold.shape.space.triangles if hold.shape else None
    table = hold.tables.supplied
    filled = next(iter(imported_filled(hold).values()), None)
    if filled:
        volume = filled.volume
        centre = floats([filled.lcg, filled.tcg, filled.vcg])
    elif table:
        volume, centre = _last_row(table)
    elif shape is not None:
        volume = mesh.signed_volume(shape)
        centre = mesh.centroid(shape)
    else:
        return None
    return Space(
        kind="hold",
        id=hold.id,
        names=_names(ship, hold.name),
        place=entry(ship.place, "holds", hold.id),
        volume=volume,
        centre=centre,
        is_tabulated=bool(filled or table),
        shape=shape,
        table=table,
        origin=Origin.of(ship, None if filled else given.table or given.mesh),
        table_origin=Origin.of(ship, given.table),
    )


def imported_filled(hold: Hold) -> dict[str, Filled]:
    """The figures that the ship file gives for the filled hold, by their keys; trimmed first."""
    states = ("filled_trimmed", "filled_untrimmed")
    given = [state for state in states if state not in hold.tables.computed]
    return {state: filled for state in given if (filled := getattr(hold.tables, state))}


def _last_row(table: SoundingTable) -> tuple[float, Array]:
    centre = floats([table[column][-1] for column in ("lcg", "tcg", "vcg")])
    return float(table["volume"][-1]), centre


def _names(ship: Ship, name: str | None) -> tuple[str, ...]:
    if not name:
        return ()
    return tuple(dict.fromkeys([name, *ship.sources.translations.get(name, {}).values()]))


def tanks_of(ship: Ship, spaces: Sequence[Space], *contents: str) -> list[Space]:
    tanks = [space for space in spaces if space.kind == "tank"]
    return [tank for tank in tanks if ship.tanks[tank.id].contents in contents]


def common_lcg(spaces: Sequence[Space]) -> float:
    volumes = [space.volume for space in spaces]
    return float(np.average([space.centre[0] for space in spaces], weights=volumes))


def listed(spaces: Sequence[Space]) -> str:
    """The ids of some spaces, for a message."""
    ids = ", ".join(f'"{space.id}"' for space in spaces[:_MOST_NAMED])
    further = len(spaces) - _MOST_NAMED
    return f"{ids} and {further} more" if further > 0 else ids


def subject(
    spaces: Sequence[Space], columns: tuple[str, ...] = (), region: Array | None = None
) -> Subject:
    """What a warning is about. `region` (2, 3) is by default that of a space that is alone."""
    if region is None and len(spaces) == 1:
        region = spaces[0].region
    corners = None
    if region is not None:
        (aft, starboard, bottom), (forward, port, top) = region.tolist()
        corners = ((aft, starboard, bottom), (forward, port, top))
    tables = {f"{space.kind}s": None for space in spaces if space.table and columns}
    return Subject(
        tanks=tuple(space.id for space in spaces if space.kind == "tank"),
        holds=tuple(space.id for space in spaces if space.kind == "hold"),
        tables=tuple(tables),
        columns=columns,
        region=corners,
    )


def around(centre: Array, reach: float) -> Array:
    """The corners (2, 3) of a cube about a point."""
    return floats([centre - reach, centre + reach])
