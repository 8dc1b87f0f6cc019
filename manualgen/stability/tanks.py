"""Capacities, centres and free surfaces of tanks (A 6.2.3, A 6.2.4)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from manualgen.schemas.fields import Contents
from manualgen.ship.model import Tank

CONSUMABLES = ("fuel", "lubricant", "fresh_water")
FILLS = tuple(range(0, 101, 10))  # per cent; the rows that the booklet prints


@dataclass(frozen=True)
class TankLevel:
    """A row of a tank's sounding table. `inertia` is that of the surface, m⁴."""

    sounding: float
    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float


@dataclass(frozen=True)
class TankFill:
    """A tank that is filled to a round per cent of its capacity.

    `free_surface_moment` is the greatest between the row before and this one.
    """

    percent: float
    sounding: float | None  # None in a tank that is given by capacity alone
    mass: float
    lcg: float
    vcg: float
    free_surface_moment: float


@dataclass(frozen=True)
class TankResult:
    """All that the manual gives of one tank. Its volume, mass and centre are those when full."""

    id: str
    name: str | None
    contents: Contents
    computed: bool  # from geometry
    density: float
    volume: float
    mass: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float  # the greatest, as is the moment
    free_surface_moment: float
    correction: float | None  # to KG, at the summer displacement
    fills: tuple[TankFill, ...]
    soundings: tuple[TankLevel, ...]  # none if it is given by capacity alone
    is_hold: bool  # whether it is the hold of this id, carrying ballast
    # The per cent from which it has no free surface; None if it always has one.
    pressed_full: float | None


def greatest_inertia(tank: Tank, low: float = 0.0, high: float = np.inf) -> float:
    """The greatest moment of inertia of the surface, m⁴, between two volumes."""
    volumes = tank.table["volume"]
    return float(np.interp(np.clip(volumes, low, high), volumes, tank.table["inertia"]).max())


def has_free_surface(tank: Tank, volume: float) -> bool:
    """Whether the tank is slack with this volume in it."""
    return 0 < volume < tank.pressed_full * tank.capacity * (1 - 1e-9)


def _fills(tank: Tank) -> tuple[TankFill, ...]:
    """The rows at FILLS, apart from any that lie below the first row of the tank's table."""
    fills = []
    # Of a tank without soundings, rows between empty and full would feign a knowledge of levels.
    percents = FILLS if tank.by_level else (0, 100)
    for percent_before, percent in pairwise((0, *percents)):
        volume = tank.capacity * percent / 100
        if volume < tank.table["volume"][0]:
            continue
        level = tank.table.at("volume", volume)
        if percent:
            sounding = level["sounding"]
            inertia = greatest_inertia(tank, tank.capacity * percent_before / 100, volume)
        else:
            sounding = 0.0
            inertia = 0.0
        fill = TankFill(
            percent=percent,
            sounding=sounding if tank.by_level else None,
            mass=volume * tank.density,
            lcg=level["lcg"],
            vcg=level["vcg"],
            free_surface_moment=inertia * tank.density,
        )
        fills.append(fill)
    return tuple(fills)


def tank_result(tank: Tank, summer_displacement: float | None) -> TankResult:
    """The tank's figures. Without a summer displacement there is no correction to KG."""
    full = tank.table.at("sounding" if tank.by_level else "volume", np.inf)
    levels = tank.table.rows.tolist() if tank.by_level else []
    inertia = greatest_inertia(tank)
    return TankResult(
        id=tank.id,
        name=tank.name,
        contents=tank.contents,
        computed=tank.computed,
        density=tank.density,
        volume=tank.capacity,
        mass=tank.capacity * tank.density,
        lcg=full["lcg"],
        tcg=full["tcg"],
        vcg=full["vcg"],
        inertia=inertia,
        free_surface_moment=inertia * tank.density,
        correction=inertia * tank.density / summer_displacement if summer_displacement else None,
        fills=_fills(tank),
        soundings=tuple(TankLevel(*row) for row in levels),
        is_hold=tank.is_hold,
        pressed_full=100 * tank.pressed_full if tank.pressed_full <= 1 else None,
    )
