"""The first half of the worked example (A 6.3.5): from the stowage plan to displacement, KG and heeling moment."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from manualgen.holds.rows import HoldResult
from manualgen.loading import by_hand
from manualgen.loading.by_hand import Interpolation
from manualgen.loading.condition import ConditionResult
from manualgen.loading.contents import Grain, Liquid
from manualgen.precision import printed
from manualgen.rules.grain import criteria
from manualgen.schema.fields import State
from manualgen.schema.ship_file import Lightship
from manualgen.stability.tanks import TankResult

HOLD_QUANTITIES = ("volume", "sounding", "lcg", "vcg", "moment")
TANK_QUANTITIES = ("mass", "lcg", "vcg")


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


@dataclass(frozen=True)
class WeightLine:
    kind: Literal["lightship", "hold", "tank", "weight"]
    id: str | None
    name: str | None
    mass: float
    lcg: float
    vcg: float
    longitudinal_moment: float
    vertical_moment: float
    free_surface: str | None = None
    free_surface_moment: float | None = None
    reading: Interpolation | None = None  # of TANK_QUANTITIES; None but in a partly filled tank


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


def weigh(
    condition: ConditionResult,
    light: Lightship,
    holds: Sequence[HoldResult],
    tanks: Sequence[TankResult],
) -> Weighing:
    hold_by_id, tank_by_id = {hold.id: hold for hold in holds}, {tank.id: tank for tank in tanks}
    grain = tuple(_grain_line(load, hold_by_id[load.id]) for load in condition.holds)
    lines = (
        WeightLine("lightship", None, None, *_figures(light.mass, light.lcg, light.vcg)),
        *(
            WeightLine("hold", line.id, line.name, *_figures(line.mass, line.lcg, line.vcg))
            for line in grain
        ),
        *(_tank_line(load, tank_by_id[load.id]) for load in condition.tanks),
        *(
            WeightLine("weight", None, w.name, *_figures(w.mass, w.lcg, w.vcg))
            for w in condition.weights
        ),
    )
    displacement = printed(sum(line.mass for line in lines), "displacement")
    longitudinal = printed(sum(line.longitudinal_moment for line in lines), "static_moment")
    vertical = printed(sum(line.vertical_moment for line in lines), "static_moment")
    free_surface = printed(
        sum(line.free_surface_moment or 0.0 for line in lines), "free_surface_moment"
    )
    kg = printed(vertical / displacement, "kg")
    correction = printed(free_surface / displacement, "free_surface_correction")
    return Weighing(
        holds=grain,
        heeling_moment=printed(sum(line.heeling_moment for line in grain), "heeling_moment"),
        lines=lines,
        displacement=displacement,
        longitudinal_moment=longitudinal,
        vertical_moment=vertical,
        free_surface_moment=free_surface,
        lcg=printed(longitudinal / displacement, "lcb"),
        kg=kg,
        free_surface_correction=correction,
        kg_fluid=printed(kg + correction, "kg"),
    )


def _figures(mass: float, lcg: float, vcg: float) -> tuple[float, float, float, float, float]:
    mass, lcg, vcg = printed(mass, "mass"), printed(lcg, "lcg"), printed(vcg, "vcg")
    return (
        mass,
        lcg,
        vcg,
        printed(mass * lcg, "static_moment"),
        printed(mass * vcg, "static_moment"),
    )


def _grain_line(load: Grain, hold: HoldResult) -> GrainLine:
    factor, reading = printed(load.stowage_factor, "stowage_factor"), None
    if load.sounding is None:
        volume, lcg, vcg = (
            printed(load.volume, "volume"),
            printed(load.lcg, "lcg"),
            printed(load.vcg, "vcg"),
        )
        mass, moment = printed(volume / factor, "mass"), printed(load.moment, "moment")
    else:
        levels = (
            hold.partly_filled_untrimmed
            if load.state == "partly_filled_untrimmed"
            else hold.partly_filled
        )
        rows = [
            (level.volume, level.sounding, level.lcg, level.vcg, level.moment) for level in levels
        ]
        mass = printed(load.mass, "mass")
        reading = by_hand.interpolate(rows, printed(mass * factor, "volume"), HOLD_QUANTITIES)
        volume, _, lcg, vcg, moment = reading.result
    if load.state == "secured":  # none, or that of the voids which the securing does not reach
        moment = printed(load.moment, "moment")
    heeling_moment = printed(criteria.heeling_moment(moment, factor), "heeling_moment")
    return GrainLine(
        load.id,
        load.name,
        load.state,
        factor,
        volume,
        mass,
        lcg,
        vcg,
        moment,
        heeling_moment,
        reading,
    )


def _tank_line(load: Liquid, tank: TankResult) -> WeightLine:
    mass, lcg, vcg, reading, moment = printed(load.mass, "mass"), tank.lcg, tank.vcg, None, 0.0
    if tank.pressed_full is None or load.percent < tank.pressed_full - 1e-6:
        moment = next(
            (row for row in tank.fills if printed(row.mass, "mass") >= mass), tank.fills[-1]
        ).free_surface_moment
    if mass < printed(tank.mass, "mass"):
        reading = by_hand.interpolate(
            [(row.mass, row.lcg, row.vcg) for row in tank.fills], mass, TANK_QUANTITIES
        )
        _, lcg, vcg = reading.result
    moment = printed(
        tank.free_surface_moment if load.free_surface == "max" else moment, "free_surface_moment"
    )
    return WeightLine(
        "tank", load.id, load.name, *_figures(mass, lcg, vcg), load.free_surface, moment, reading
    )
