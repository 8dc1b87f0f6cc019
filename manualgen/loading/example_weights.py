"""The first half of the worked example (A 6.3.5).

It leads from the stowage plan to displacement, KG and heeling moment.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from manualgen.holds.results import HoldLevel, HoldResult
from manualgen.loading import by_hand
from manualgen.loading.by_hand import Interpolation
from manualgen.loading.condition import ConditionResult, SolidWeight
from manualgen.loading.contents import Grain, Liquid
from manualgen.precision import printed
from manualgen.rules.grain import criteria
from manualgen.schemas.fields import State
from manualgen.schemas.ship_file import Lightship
from manualgen.stability.tanks import TankResult

HOLD_QUANTITIES = ("volume", "sounding", "lcg", "vcg", "moment")
TANK_QUANTITIES = ("mass", "lcg", "vcg")
LineKind = Literal["lightship", "hold", "tank", "weight"]


@dataclass(frozen=True)
class GrainLine:
    id: str
    name: str | None
    state: State
    stowage_factor: float
    volume: float
    mass: float
    lcg: float
    vcg: float
    moment: float
    heeling_moment: float
    reading: Interpolation | None  # of HOLD_QUANTITIES; None in a filled hold
    tcg: float
    sounding: float | None
    ullage: float | None
    # As it is read: the ullage, or the sounding if there is none, and then HOLD_QUANTITIES.
    by_level: Interpolation | None


Mass = Lightship | Grain | GrainLine | Liquid | SolidWeight


@dataclass(frozen=True)
class WeightLine:
    kind: LineKind
    id: str | None  # of a hold or a tank, or the slot of a movable bulkhead
    name: str | None
    mass: float
    lcg: float
    vcg: float
    longitudinal_moment: float
    vertical_moment: float
    tcg: float
    transverse_moment: float
    free_surface: str | None = None
    free_surface_moment: float | None = None
    reading: Interpolation | None = None  # of TANK_QUANTITIES; None but in a partly filled tank
    percent: float | None = None  # of a tank's capacity


@dataclass(frozen=True)
class Weighing:
    holds: tuple[GrainLine, ...]
    heeling_moment: float
    lines: tuple[WeightLine, ...]
    displacement: float
    longitudinal_moment: float
    vertical_moment: float
    free_surface_moment: float
    lcg: float
    kg: float
    free_surface_correction: float
    kg_fluid: float
    cargo_mass: float
    transverse_moment: float
    tcg: float


def weigh(
    condition: ConditionResult,
    light: Lightship,
    holds: Sequence[HoldResult],
    tanks: Sequence[TankResult],
) -> Weighing:
    """The table of weights and its totals, each figure rounded as it is printed."""
    hold_by_id = {hold.id: hold for hold in holds}
    tank_by_id = {tank.id: tank for tank in tanks}
    grain = tuple(_grain_line(load, hold_by_id[load.id]) for load in condition.holds)

    lines = [_line("lightship", None, None, light)]
    lines += [_line("hold", line.id, line.name, line) for line in grain]
    lines += [_tank_line(load, tank_by_id[load.id]) for load in condition.tanks]
    lines += [_line("weight", weight.slot, weight.name, weight) for weight in condition.weights]

    displacement = printed(sum(line.mass for line in lines), "displacement")
    longitudinal = printed(sum(line.longitudinal_moment for line in lines), "static_moment")
    vertical = printed(sum(line.vertical_moment for line in lines), "static_moment")
    transverse = printed(sum(line.transverse_moment for line in lines), "static_moment")
    free_surface = sum(line.free_surface_moment or 0.0 for line in lines)
    free_surface = printed(free_surface, "free_surface_moment")
    kg = printed(vertical / displacement, "kg")
    correction = printed(free_surface / displacement, "free_surface_correction")
    return Weighing(
        holds=grain,
        heeling_moment=printed(sum(line.heeling_moment for line in grain), "heeling_moment"),
        lines=tuple(lines),
        displacement=displacement,
        longitudinal_moment=longitudinal,
        vertical_moment=vertical,
        free_surface_moment=free_surface,
        lcg=printed(longitudinal / displacement, "lcb"),
        kg=kg,
        free_surface_correction=correction,
        kg_fluid=printed(kg + correction, "kg"),
        cargo_mass=printed(sum(line.mass for line in grain), "mass"),
        transverse_moment=transverse,
        tcg=printed(transverse / displacement, "lever"),
    )


def _line(kind: LineKind, key: str | None, name: str | None, item: Mass) -> WeightLine:
    """A line of the table of weights, as printed."""
    mass = printed(item.mass, "mass")
    lcg = printed(item.lcg, "lcg")
    tcg = printed(item.tcg, "tcg")
    vcg = printed(item.vcg, "vcg")
    return WeightLine(
        kind=kind,
        id=key,
        name=name,
        mass=mass,
        lcg=lcg,
        vcg=vcg,
        longitudinal_moment=printed(mass * lcg, "static_moment"),
        vertical_moment=printed(mass * vcg, "static_moment"),
        tcg=tcg,
        transverse_moment=printed(mass * tcg, "static_moment"),
    )


def _grain_line(load: Grain, hold: HoldResult) -> GrainLine:
    """A filled hold is worked from its volume, and a slack one from its level."""
    factor = printed(load.stowage_factor, "stowage_factor")
    by_level = None
    reading = None
    sounding = None
    if load.sounding is None:
        volume = printed(load.volume, "volume")
        lcg = printed(load.lcg, "lcg")
        vcg = printed(load.vcg, "vcg")
        moment = printed(load.moment, "moment")
    else:
        is_untrimmed = load.state == "partly_filled_untrimmed"
        levels = hold.partly_filled_untrimmed if is_untrimmed else hold.partly_filled
        by_level = _read_level(levels, load.sounding, load.ullage)
        reading = _from_below(by_level, is_by_ullage=load.ullage is not None)
        volume, sounding, lcg, vcg, moment = reading.result
    if load.state == "secured":
        # There is no moment, or only that of the voids which the securing does not reach.
        moment = printed(load.moment, "moment")
    return GrainLine(
        id=load.id,
        name=load.name,
        state=load.state,
        stowage_factor=factor,
        volume=volume,
        mass=printed(volume / factor, "mass"),
        lcg=lcg,
        vcg=vcg,
        moment=moment,
        heeling_moment=printed(criteria.heeling_moment(moment, factor), "heeling_moment"),
        reading=reading,
        tcg=printed(load.tcg, "tcg"),
        sounding=sounding,
        ullage=None if load.ullage is None else printed(load.ullage, "ullage"),
        by_level=by_level,
    )


def _read_level(
    levels: Sequence[HoldLevel], sounding: float, ullage: float | None
) -> Interpolation:
    """Enter a hold's table with the ullage, or with the sounding if it has no ullages."""
    rows = []
    for row in levels:
        level = row.sounding if row.ullage is None else row.ullage
        rows.append((level, row.volume, row.sounding, row.lcg, row.vcg, row.moment))
    entry = printed(sounding if ullage is None else ullage, "ullage")
    return by_hand.interpolate(sorted(rows), entry, ("ullage", *HOLD_QUANTITIES))


def _from_below(by_level: Interpolation, is_by_ullage: bool) -> Interpolation:
    """The same reading without its level, from the row with less grain to the row with more."""
    lower = by_level.lower[1:]
    upper = by_level.upper[1:]
    result = by_level.result[1:]
    if is_by_ullage:
        return Interpolation(upper, lower, printed(1 - by_level.fraction, "fraction"), result)
    return Interpolation(lower, upper, by_level.fraction, result)


def _tank_line(load: Liquid, tank: TankResult) -> WeightLine:
    """The tables of a slack tank have no TCG, so it is that of the full one."""
    mass = printed(load.mass, "mass")
    lcg = tank.lcg
    vcg = tank.vcg
    reading = None
    if tank.soundings and mass < printed(tank.mass, "mass"):
        rows = [(row.mass, row.lcg, row.vcg) for row in tank.fills]
        reading = by_hand.interpolate(rows, mass, TANK_QUANTITIES)
        _, lcg, vcg = reading.result
    as_read = replace(load, lcg=lcg, tcg=tank.tcg, vcg=vcg)
    return replace(
        _line("tank", load.id, load.name, as_read),
        free_surface=load.free_surface,
        free_surface_moment=printed(_free_surface_moment(load, tank, mass), "free_surface_moment"),
        reading=reading,
        percent=printed(load.percent, "percent_limit"),
    )


def _free_surface_moment(load: Liquid, tank: TankResult, mass: float) -> float:
    """A slack tank's moment is not interpolated: it is that of the first row that has the mass."""
    if load.free_surface == "max":
        return tank.free_surface_moment
    if tank.pressed_full is not None and load.percent >= tank.pressed_full - 1e-6:
        return 0.0
    for row in tank.fills:
        if printed(row.mass, "mass") >= mass:
            return row.free_surface_moment
    return tank.fills[-1].free_surface_moment
