"""A loading condition: its weights, free surfaces, draughts, trim and verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass, replace

import numpy as np

from manualgen.errors import Faults
from manualgen.loading import condition_notices, diagram, humps, other_trims
from manualgen.loading.bulkheads import loaded_spaces, standing_slots
from manualgen.loading.cautions import cautions
from manualgen.loading.contents import Grain, Liquid, contents, overstows
from manualgen.loading.five_degrees import FiveDegreeVerdict, five_degree_verdict
from manualgen.loading.intact import IntactAssessment, assess_intact, counted_flooding
from manualgen.loading.load_line import LoadLineAssessment, assess_load_line
from manualgen.loading.permissible import GOVERNORS, Governor, arms_of
from manualgen.loading.strength import Strength, assess_strength
from manualgen.loading.verdict import Levers, list_angle, verdict
from manualgen.loading.weather import WeatherAssessment, assess_weather
from manualgen.loading.windage import windage
from manualgen.notices import Notice, bulkhead_wording
from manualgen.numeric import Array, floats
from manualgen.rules import assessment
from manualgen.rules.assessment import Assessed, Assessment, Criterion
from manualgen.schemas.fields import Stage
from manualgen.schemas.units import SEA_WATER
from manualgen.ship.model import GivenCondition, Ship
from manualgen.ship.tables import HullFigures, HullTables, OutsideTable
from manualgen.stability.flotation import Hydrostatics, float_upright
from manualgen.stability.hull_rows import reached
from manualgen.stability.own_figures import own_figures


@dataclass(frozen=True)
class SolidWeight:
    name: str
    mass: float
    lcg: float
    tcg: float
    vcg: float
    slot: str | None = None  # of a movable bulkhead, which has left it if the mass is negative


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
    # The defaults serve a program that builds a result with the fields of an earlier release.
    _: KW_ONLY
    acceptable: bool = False
    intact: IntactAssessment | None = None
    weather: WeatherAssessment | None = None
    strength: Strength | None = None
    load_line: LoadLineAssessment | None = None

    @property
    def rule_sets(self) -> tuple[Assessed, ...]:
        """Each set of rules besides the Grain Code, whether it could be assessed or not."""
        return (
            Assessed(assessment.INTACT, self.intact),
            Assessed(assessment.WEATHER, self.weather),
            Assessed(assessment.STRENGTH, self.strength),
            Assessed(assessment.LOAD_LINE, self.load_line),
        )

    @property
    def meets_other_rules(self) -> bool:
        """Whether no set of rules besides the Grain Code fails."""
        return all(each.assessment.complies for each in self.rule_sets if each.assessment)


def evaluate_all(ship: Ship, conditions: Sequence[GivenCondition]) -> tuple[ConditionResult, ...]:
    """Evaluate each condition, and raise the faults of all of them together."""
    faults = Faults()
    results = []
    for given in conditions:
        with faults.gathering():
            results.append(evaluate(ship, given))
    faults.raise_any()
    return tuple(results)


def evaluate(ship: Ship, given: GivenCondition) -> ConditionResult:
    """Evaluate one condition. One that lies outside the ship's tables is refused."""
    try:
        return _evaluate(ship, given)
    except OutsideTable as error:
        remedy = "Change the loading, or extend the table: nothing is extrapolated."
        raise given.place.error(f'in condition "{given.condition.id}" {error}', remedy) from None


def _evaluate(ship: Ship, given: GivenCondition) -> ConditionResult:
    condition = given.condition
    hull = ship.hull

    # Weights
    holds, tanks = contents(ship, given)
    solids = *overstows(ship, given, holds), *condition.weights
    weights = tuple(
        SolidWeight(solid.name, solid.mass, solid.lcg, solid.tcg, solid.vcg) for solid in solids
    )
    weights += tuple(_moved_bulkheads(ship, given))
    displacement, lcg, tcg, kg = _mass_and_centre(ship, [*holds, *tanks, *weights])
    free_surface_moment = sum((tank.free_surface_moment for tank in tanks), 0.0)
    kg_fluid = kg + free_surface_moment / displacement
    heeling_moment = sum((grain.heeling_moment for grain in holds), 0.0)
    heeling_arm = heeling_moment / displacement

    # Flotation. The tables are for sea water, so they are entered with the displacement that the
    # same immersed volume has there.
    table_displacement = displacement * SEA_WATER / condition.water_density
    length = ship.particulars.length_bp
    upright = float_upright(hull.close.hydrostatics, table_displacement, lcg, kg, length)
    # This comes first, for the hull is cut at the printed trims and at her own in one pass.
    trim_notices = list(
        other_trims.condition_notices(ship, table_displacement, upright.trim, kg_fluid)
    )
    figures = own_figures(hull, table_displacement, upright.trim)
    if hull.hydrostatics.computed:
        upright = replace(upright, km=float(figures.km))
    gm = upright.km - kg_fluid

    # Stability (A 7.1)
    flooding = float(figures.flooding)
    deck_edge = float(figures.deck_edge)
    heel_limit = float(ship.heel_limit.at(deck_edge))
    gz = diagram.righting_arms(figures.heels, figures.kn[None], floats([kg_fluid]))[0]
    grain_verdict = verdict(gz, heeling_arm, gm, heel_limit, flooding)
    gz_by_chords = _gz_by_chords(figures, kg_fluid)
    by_chords = verdict(gz_by_chords, heeling_arm, gm, heel_limit, flooding)
    permissible = arms_of(ship, figures, kg_fluid)
    permissible_moment = float(permissible.arm) * displacement
    angle_of_list = _angle_of_list(hull, table_displacement, upright.trim, tcg, kg_fluid, gz)

    # The other sets of rules
    density = condition.water_density
    intact, weather = _intact_stability(ship, figures, upright, density, gz, kg_fluid)
    intact_by_chords = _intact_stability(ship, figures, upright, density, gz_by_chords, kg_fluid)
    strength = assess_strength(ship, given, holds, tanks, upright)
    load_line = assess_load_line(ship, condition.zone, density, upright)

    notices = []
    if not load_line.complies:
        notices.append(condition_notices.overloading(ship, condition, displacement, upright.trim))
    notices += condition_notices.flotation_notices(ship, upright.trim, angle_of_list)
    notices += trim_notices
    notices += condition_notices.broken_limits(ship, holds, upright)
    # No verdict should depend on how the tabulated points of the curve are joined.
    if _verdicts(by_chords, *intact_by_chords) != _verdicts(grain_verdict, intact, weather):
        notices.append(Notice("coarse_cross_curves"))
    notices += cautions(ship, condition, holds, tanks, permissible_moment - heeling_moment)

    # A curve with two humps can meet A 7.1 for the wrong reason.
    lesser_shift = humps.with_lesser_shift(
        gz, float(permissible.signed_arm), heeling_arm, gm, heel_limit, flooding
    )
    if grain_verdict.complies and lesser_shift:
        grain_verdict = lesser_shift
        notices.append(Notice("lesser_shift_fails"))
    if grain_verdict.complies and humps.rests_on_flooded_hump(gz, heeling_arm, flooding):
        notices.append(Notice("hump_beyond_flooding"))

    if not (intact.complies or ship.judged_as_seaworthy):
        notices.append(condition_notices.intact_failure(intact))
    if strength:
        notices += strength.notices

    by_five_degrees = None
    if condition.five_degree_rule:
        place = given.place / "five_degree_rule"
        by_five_degrees = five_degree_verdict(ship, holds, displacement, gz, place)

    factors = {grain.stowage_factor for grain in holds}
    result = ConditionResult(
        id=condition.id,
        name=condition.name,
        stage=condition.stage,
        generated=False,
        stowage_factor=factors.pop() if len(factors) == 1 else None,
        water_density=condition.water_density,
        complies=(by_five_degrees or grain_verdict).complies,
        displacement=displacement,
        deadweight=displacement - ship.lightship.mass,
        cargo_mass=sum((grain.mass for grain in holds), 0.0),
        lcg=lcg,
        tcg=tcg,
        kg=kg,
        free_surface_moment=free_surface_moment,
        free_surface_correction=kg_fluid - kg,
        kg_fluid=kg_fluid,
        km=upright.km,
        gm=gm,
        draught=upright.draught,
        draught_aft=upright.draught - upright.trim / 2,
        draught_forward=upright.draught + upright.trim / 2,
        trim=upright.trim,
        list=angle_of_list,
        heeling_moment=heeling_moment,
        heeling_arm=heeling_arm,
        permissible_moment=permissible_moment if permissible.allowed else None,
        governed_by=GOVERNORS[int(permissible.governor)],
        heel=grain_verdict.heel,
        heel_limit=heel_limit,
        residual_area=grain_verdict.residual_area,
        area_limit=grain_verdict.area_limit,
        greatest_difference_angle=grain_verdict.greatest_difference_angle,
        flooding_angle=reached(flooding),
        deck_edge_angle=reached(deck_edge),
        criteria=grain_verdict.criteria,
        holds=holds,
        tanks=tanks,
        weights=weights,
        curve=grain_verdict.curve,
        notices=tuple(notices),
        five_degree_rule=by_five_degrees,
        intact=intact,
        weather=weather,
        strength=strength,
        load_line=load_line,
    )
    return replace(result, acceptable=result.complies and result.meets_other_rules)


def _intact_stability(
    ship: Ship, figures: HullFigures, upright: Hydrostatics, density: float, gz: Array, kg: float
) -> tuple[IntactAssessment, WeatherAssessment | None]:
    """A 2.2 of the IS Code, and A 2.3 if she has [wind]. KG is the corrected one."""
    gm = upright.km - kg
    flooding = float(counted_flooding(ship.hull, figures.flooding))
    intact = assess_intact(gz, gm, flooding)
    table = windage(ship)
    if table is None:
        return intact, None
    table.check_range(upright.draught)
    displacement = upright.displacement * density / SEA_WATER
    exposure = table.exposure([upright.draught], [displacement], density)
    deck_edge = float(figures.deck_edge) if ship.hull.deck_edge else None
    return intact, assess_weather(gz, exposure, kg, gm, flooding, deck_edge)


def _verdicts(*assessments: Assessment | None) -> list[bool]:
    return [each.complies for each in assessments if each]


def _moved_bulkheads(ship: Ship, given: GivenCondition) -> Iterator[SolidWeight]:
    """The lightship has the bulkheads stowed, so each that has moved is taken off and put on."""
    spaces = loaded_spaces(ship, given.condition)
    standing = standing_slots(ship, spaces, given.condition.bulkheads, given.place)
    for slot, mass in ship.bulkheads.moves(standing):
        name = bulkhead_wording(mass) % {"slot": slot.id}
        yield SolidWeight(name, mass, slot.centre, 0.0, ship.bulkheads.vcg or 0.0, slot.id)


def _mass_and_centre(
    ship: Ship, items: Sequence[Grain | Liquid | SolidWeight]
) -> tuple[float, float, float, float]:
    """The displacement, LCG, TCG and KG of the lightship with these items aboard."""
    lightship = ship.lightship
    rows = [(lightship.mass, lightship.lcg, lightship.tcg, lightship.vcg)]
    rows += [(item.mass, item.lcg, item.tcg, item.vcg) for item in items]
    table = floats(rows)
    masses = table[:, 0]
    displacement = float(masses.sum())
    lcg, tcg, kg = (masses @ table[:, 1:] / displacement).tolist()
    return displacement, lcg, tcg, kg


def _gz_by_chords(figures: HullFigures, kg: float) -> Array:
    """GZ at the angles of the diagram, along straight lines between the tabulated heels."""
    tabulated = figures.kn - kg * np.sin(np.radians(figures.heels))
    angles = diagram.diagram_angles(figures.heels)
    return floats(np.interp(angles, (0, *figures.heels), (0, *tabulated)))


def _angle_of_list(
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
    if hull.cross_curves.computed:
        # `gz` is that of the worse side, which may not be the side to which she lists.
        kn = buoyancy.kn_to_port if lever > 0 else buoyancy.kn_to_starboard
        gz = diagram.righting_arms(buoyancy.figures.heels, kn, floats([kg]))[0]
    return list_angle(gz, lever)
