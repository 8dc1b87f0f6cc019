"""Capacities, centres and free surfaces of tanks (A 6.2.3, A 6.2.4)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from manualgen.schema.fields import Contents
from manualgen.ship.model import Tank

CONSUMABLES = ("fuel", "lubricant", "fresh_water")
FILLS = tuple(range(0, 101, 10))  # per cent; the rows that the booklet prints


@dataclass(frozen=True)
class TankLevel:
    sounding: float
    volume: float
    lcg: float
    tcg: float
    vcg: float
    inertia: float


@dataclass(frozen=True)
class TankFill:
    """`free_surface_moment` is the greatest between the row before and this one."""

    percent: float
    sounding: float
    mass: float
    lcg: float
    vcg: float
    free_surface_moment: float


@dataclass(frozen=True)
class TankResult:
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
    soundings: tuple[TankLevel, ...]
    is_hold: bool  # whether it is the hold of this id, carrying ballast
    pressed_full: (
        float | None
    )  # the per cent from which it has no free surface; None if it always has one


def greatest_inertia(tank: Tank, low: float = 0.0, high: float = np.inf) -> float:
    """The greatest moment of inertia of the surface, m⁴, between two volumes."""
    volumes = tank.table["volume"]
    return float(np.interp(np.clip(volumes, low, high), volumes, tank.table["inertia"]).max())


def has_free_surface(tank: Tank, volume: float) -> bool:
    return 0 < volume < tank.pressed_full * tank.capacity * (1 - 1e-9)


def tank_result(tank: Tank, summer_displacement: float | None) -> TankResult:
    full, inertia = tank.table.at("sounding", np.inf), greatest_inertia(tank)
    fills = []
    for before, percent in pairwise((0, *FILLS)):
        if (volume := tank.capacity * percent / 100) >= tank.table["volume"][0]:
            level = tank.table.at("volume", volume)
            band = greatest_inertia(tank, tank.capacity * before / 100, volume) if percent else 0.0
            sounding = level["sounding"] if percent else 0.0
            fills.append(
                TankFill(
                    percent,
                    sounding,
                    volume * tank.density,
                    level["lcg"],
                    level["vcg"],
                    band * tank.density,
                )
            )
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
        fills=tuple(fills),
        soundings=tuple(TankLevel(*row) for row in tank.table.rows.tolist()),
        is_hold=tank.is_hold,
        pressed_full=100 * tank.pressed_full if tank.pressed_full <= 1 else None,
    )
