"""A loading condition: its weights, free surfaces, draughts, trim and verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from manualgen.errors import Faults
from manualgen.loading import diagram, humps, other_trims
from manualgen.loading.cautions import cautions
from manualgen.loading.contents import Grain, Liquid, contents, overstows
from manualgen.loading.five_degrees import FiveDegreeVerdict, five_degree_verdict
from manualgen.loading.permissible import GOVERNORS, Governor, arms_of
from manualgen.loading.verdict import Levers, list_angle, verdict
from manualgen.notices import Notice
from manualgen.numeric import Array, floats
from manualgen.precision import printed
from manualgen.rules.assessment import Criterion
from manualgen.schema.fields import Stage
from manualgen.schema.units import SEA_WATER
from manualgen.ship.model import GivenCondition, Ship
from manualgen.ship.tables import HullTables, OutsideTable
from manualgen.stability.flotation import Hydrostatics, displacement_at, float_upright
from manualgen.stability.hull_rows import reached
from manualgen.stability.own_figures import own_figures

NOTICEABLE_LIST = 0.25  # degrees
NOTICEABLE_TRIM = 0.005  # of the length, from that of a table with one trim


@dataclass(frozen=True)
class SolidWeight:
    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float


@dataclass(frozen=True)
class ConditionResult:
    """docs/results.md describes each field."""

    id: str
    name: str | None
    stage: Stage
    generated: bool
    stowage_factor: float | None
    water_density: float
    complies: bool
    displacement: float
    deadweight: float
    cargo_mass: float
    lcg: float
    tcg: float
    kg: float
    free_surface_moment: float
    free_surface_correction: float
    kg_fluid: float
    km: float
    gm: float
    draught: float
    draught_aft: float
    draught_forward: float
    trim: float
    list: float | None
    heeling_moment: float
    heeling_arm: float
    permissible_moment: float | None
    governed_by: Governor
    heel: float | None
    heel_limit: float
    residual_area: float
    area_limit: float
    greatest_difference_angle: float
    flooding_angle: float | None
    deck_edge_angle: float | None
    criteria: tuple[Criterion, ...]
    holds: tuple[Grain, ...]
    tanks: tuple[Liquid, ...]
    weights: tuple[SolidWeight, ...]
    curve: tuple[Levers, ...]
    notices: tuple[Notice, ...]
    five_degree_rule: FiveDegreeVerdict | None


def evaluate_all(ship: Ship, conditions: Sequence[GivenCondition]) -> tuple[ConditionResult, ...]:
    """With the faults of all of them raised together."""
    faults, results = Faults(), []
    for given in conditions:
        with faults.gathering():
            results.append(evaluate(ship, given))
    faults.raise_any()
    return tuple(results)


def evaluate(ship: Ship, given: GivenCondition) -> ConditionResult:
    try:
        return _evaluate(ship, given)
    except OutsideTable as error:
        remedy = "Change the loading, or extend the table: nothing is extrapolated."
        raise given.place.error(f'in condition "{given.condition.id}" {error}', remedy) from None


def _evaluate(ship: Ship, given: GivenCondition) -> ConditionResult:
    condition, hull, length, light = (
        given.condition,
        ship.hull,
        ship.particulars.length_bp,
        ship.lightship,
    )
    holds, tanks = contents(ship, given)
    solids = *overstows(ship, given, holds), *condition.weights
    weights = tuple(SolidWeight(w.name, w.mass, w.lcg, w.tcg, w.vcg) for w in solids)
    items = floats(
        [(light.mass, light.lcg, light.tcg, light.vcg)]
        + [
            (item.mass, item.lcg, item.tcg, item.vcg)
            for group in (holds, tanks, weights)
            for item in group
        ]
    )
    displacement = float(items[:, 0].sum())
    lcg, tcg, kg = (items[:, 0] @ items[:, 1:] / displacement).tolist()
    free_surface_moment = sum((tank.free_surface_moment for tank in tanks), 0.0)
    kg_fluid = kg + free_surface_moment / displacement
    heeling_moment = sum((grain.heeling_moment for grain in holds), 0.0)

    entry = displacement * SEA_WATER / condition.water_density  # the tables are for sea water
    upright = float_upright(hull.close.hydrostatics, entry, lcg, kg, length)
    # This comes first, for the hull is cut at the printed trims and at her own in one pass.
    misleading = list(other_trims.condition_notices(ship, entry, upright.trim, kg_fluid))
    figures = own_figures(hull, entry, upright.trim)
    if hull.hydrostatics.computed:
        upright = replace(upright, km=float(figures.km))
    flooding = float(figures.flooding)
    deck_edge = float(figures.deck_edge)
    heel_limit = float(ship.heel_limit.at(deck_edge))
    gz = diagram.righting_arms(figures.heels, figures.kn[None], floats([kg_fluid]))[0]
    terms = heeling_moment / displacement, upright.km - kg_fluid, heel_limit, flooding
    found = verdict(gz, *terms)
    tabulated = figures.kn - kg_fluid * np.sin(np.radians(figures.heels))
    chords = np.interp(diagram.diagram_angles(figures.heels), (0, *figures.heels), (0, *tabulated))
    by_chords = verdict(chords, *terms)
    permissible = arms_of(ship, figures, kg_fluid)
    listing = _list(hull, entry, upright.trim, tcg, kg_fluid, gz)

    notices = list(_notices(ship, displacement, upright, listing))
    notices += misleading
    notices += _broken_limits(ship, holds, upright)
    if by_chords.complies != found.complies:
        notices.append(Notice("coarse_cross_curves"))
    notices += cautions(
        ship, condition, holds, tanks, float(permissible.arm) * displacement - heeling_moment
    )
    lesser = humps.with_lesser_shift(gz, float(permissible.signed_arm), *terms)
    if found.complies and lesser:
        found = lesser
        notices.append(Notice("lesser_shift_fails"))
    if found.complies and humps.rests_on_flooded_hump(gz, heeling_moment / displacement, flooding):
        notices.append(Notice("hump_beyond_flooding"))
    alternative = None
    if condition.five_degree_rule:
        alternative = five_degree_verdict(
            ship, holds, displacement, gz, given.place / "five_degree_rule"
        )
    factors = {grain.stowage_factor for grain in holds}
    return ConditionResult(
        id=condition.id,
        name=condition.name,
        stage=condition.stage,
        generated=False,
        stowage_factor=factors.pop() if len(factors) == 1 else None,
        water_density=condition.water_density,
        complies=(alternative or found).complies,
        displacement=displacement,
        deadweight=displacement - light.mass,
        cargo_mass=sum((grain.mass for grain in holds), 0.0),
        lcg=lcg,
        tcg=tcg,
        kg=kg,
        free_surface_moment=free_surface_moment,
        free_surface_correction=kg_fluid - kg,
        kg_fluid=kg_fluid,
        km=upright.km,
        gm=upright.km - kg_fluid,
        draught=upright.draught,
        draught_aft=upright.draught - upright.trim / 2,
        draught_forward=upright.draught + upright.trim / 2,
        trim=upright.trim,
        list=listing,
        heeling_moment=heeling_moment,
        heeling_arm=heeling_moment / displacement,
        permissible_moment=float(permissible.arm) * displacement if permissible.allowed else None,
        governed_by=GOVERNORS[int(permissible.governor)],
        heel=found.heel,
        heel_limit=heel_limit,
        residual_area=found.residual_area,
        area_limit=found.area_limit,
        greatest_difference_angle=found.greatest_difference_angle,
        flooding_angle=reached(flooding),
        deck_edge_angle=reached(deck_edge),
        criteria=found.criteria,
        holds=holds,
        tanks=tanks,
        weights=weights,
        curve=found.curve,
        notices=tuple(notices),
        five_degree_rule=alternative,
    )


def _list(
    hull: HullTables,
    displacement: float,
    trim: float,
    tcg: float,
    kg: float,
    gz: Array,
) -> float | None:
    """She lists by the lever of G about B, which need not lie on the centre line."""
    if hull.cut is None:
        return list_angle(gz, tcg)
    buoyancy = hull.cut(floats([displacement]), floats([trim]))
    lever = tcg - float(buoyancy.tcb[0])
    if hull.cross_curves.computed:  # `gz` is that of the worse side, which may be the other
        kn = buoyancy.kn_to_port if lever > 0 else buoyancy.kn_to_starboard
        gz = diagram.righting_arms(buoyancy.figures.heels, kn, floats([kg]))[0]
    return list_angle(gz, lever)


def _notices(
    ship: Ship, displacement: float, upright: Hydrostatics, listing: float | None
) -> Iterator[Notice]:
    length, trim = ship.particulars.length_bp, upright.trim
    table = ship.hull.close.hydrostatics
    excess = displacement - displacement_at(table, ship.particulars.summer_draught, trim, length)
    if excess > 0.05:
        yield Notice("overloaded", {"mass": printed(excess, "mass")})
    if listing is None:
        yield Notice("no_upright")
    elif abs(listing) >= NOTICEABLE_LIST:
        yield Notice("list", {"angle": printed(abs(listing), "list")})
    far = [
        t.trims[0]
        for t in ship.hull.close.all
        if len(t.trims) == 1 and abs(trim - t.trims[0]) > NOTICEABLE_TRIM * length
    ]
    if far:
        yield Notice(
            "single_trim", {"trim": printed(trim, "trim"), "tabulated": printed(far[0], "trim")}
        )


def _broken_limits(ship: Ship, holds: Sequence[Grain], upright: Hydrostatics) -> Iterator[Notice]:
    """The owner's limits, which are not the Code's and so leave the verdict alone."""
    limits = ship.planning
    for grain in holds:
        if grain.mass > (greatest := ship.holds[grain.id].greatest_mass or np.inf) + 0.05:
            yield Notice("hold_overloaded", {"id": grain.id, "mass": greatest})
    for limit, sign in ((limits.least_trim, -1), (limits.greatest_trim, 1)):
        if limit is not None and sign * (upright.trim - limit) > 0.005:
            yield Notice("trim_limit", {"trim": limit})
    if upright.draught - upright.trim / 2 < (limits.least_draught_aft or -np.inf):
        yield Notice("draught_aft_limit", {"draught": limits.least_draught_aft or 0.0})
