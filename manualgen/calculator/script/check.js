// A loading condition: its weights, free surfaces, draughts, trim and verdict.
// Mirrors loading/condition.py.

import { notice } from "./assessment.js";
import { cautions } from "./cautions.js";
import { validCondition } from "./condition_file.js";
import {
  brokenLimits,
  flotationNotices,
  intactFailure,
  otherTrimNotices,
  overloading,
} from "./condition_notices.js";
import { contents } from "./contents.js";
import { listAngle, restsOnFloodedHump, verdict, withLesserShift } from "./diagram.js";
import { fiveDegreeVerdict } from "./five_degrees.js";
import { floatUpright } from "./flotation.js";
import { armsByChords, rightingArms } from "./gz_curves.js";
import { cutHull } from "./hull_cut.js";
import { ownFigures } from "./hull_figures.js";
import { NOT_REACHED } from "./hull_tables.js";
import { assessIntact } from "./intact.js";
import { assessLoadLine } from "./load_line.js";
import { sum } from "./numeric.js";
import { permissibleArm, stabilityOf } from "./permissible.js";
import { assessStrength } from "./strength.js";
import { assessWeather, exposureAt } from "./weather.js";
import { solidWeights } from "./weights.js";

/** @import { Stability } from "./diagram.js" */
/** @import { Hydrostatics } from "./flotation.js" */

/**
 * @typedef {object} Ship What calculator/data gives.
 * @property {import("./hull_tables.js").Hull} hull
 * @property {import("./hull_cut.js").Shape | null} shape
 * @property {import("./spaces.js").Spaces} spaces
 * @property {import("./strength_loads.js").StrengthData | null} strength
 * @property {import("./rules.js").Rules} rules
 * @property {import("./ui/drawing.js").Drawing} drawing
 */

/** @typedef {ReturnType<typeof check>} ConditionResult docs/results.md describes each field. */

/**
 * What `manualgen check --json` prints for a condition. Where that refuses, this throws `Refusal`.
 * @param {Ship} ship
 * @param {unknown} given the condition, as JSON
 */
export function check(ship, given) {
  const { hull, rules, spaces } = ship;
  const condition = validCondition(spaces, given);

  // Weights
  const { holds, tanks } = contents(spaces, condition);
  const weights = solidWeights(spaces, condition, holds);
  const items = [spaces.lightship, ...holds, ...tanks, ...weights];
  const { displacement, lcg, tcg, kg } = massAndCentre(items);
  const freeSurfaceMoment = sum(tanks.map((tank) => tank.free_surface_moment));
  const kgFluid = kg + freeSurfaceMoment / displacement;
  const heelingMoment = sum(holds.map((grain) => grain.heeling_moment));
  const heelingArm = heelingMoment / displacement;

  // Flotation. The tables are for sea water, so they are entered with the displacement that the
  // same immersed volume has there.
  const density = condition.water_density;
  const tableDisplacement = (displacement * rules.sea_water) / density;
  const upright = floatUpright(hull.hydrostatics, tableDisplacement, lcg, kg, hull.length);
  const { draught, trim } = upright;
  const figures = ownFigures(ship, tableDisplacement, trim);
  const km = hull.hydrostatics.computed ? figures.km : upright.km;

  // Stability (A 7.1)
  const ofFigures = stabilityOf(rules.grain, figures, kgFluid);
  const stability = { ...ofFigures, gm: km - kgFluid };
  const permissible = permissibleArm(rules.grain, ofFigures);
  const permissibleMoment = permissible.arm * displacement;
  const list = angleOfList(ship, upright, tcg, kgFluid, stability.gz);
  const smooth = verdict(rules, stability, heelingArm);

  // The other sets of rules
  const exposure =
    rules.windage && exposureAt(rules, rules.windage, draught, displacement, density);
  /** @param {Stability} state */
  const seaworthiness = (state) =>
    intactStability(ship, state, exposure, kgFluid, figures.deck_edge);
  const { intact, weather } = seaworthiness(stability);
  const strength = assessStrength(ship, condition, holds, tanks, upright);
  const loadLine = assessLoadLine(ship, condition.zone, density, upright);

  const notices = [
    ...(loadLine.complies
      ? []
      : [overloading(ship, loadLine.draught_allowed, density, displacement, trim)]),
    ...flotationNotices(ship, trim, list),
    ...otherTrimNotices(ship, tableDisplacement, trim, kgFluid),
    ...brokenLimits(rules, holds, upright),
  ];
  // No verdict should depend on how the tabulated points of the curve are joined.
  const byChords = { ...stability, gz: armsByChords(figures.heels, figures.kn, kgFluid) };
  const others = seaworthiness(byChords);
  if (
    verdict(rules, byChords, heelingArm).complies !== smooth.complies ||
    others.intact.complies !== intact.complies ||
    others.weather?.complies !== weather?.complies
  ) {
    notices.push(notice("coarse_cross_curves"));
  }
  notices.push(...cautions(ship, condition, holds, tanks, permissibleMoment - heelingMoment));

  // A curve with two humps can meet A 7.1 for the wrong reason.
  const lesserShift =
    smooth.complies && withLesserShift(rules, stability, permissible.signed_arm, heelingArm);
  if (lesserShift) notices.push(notice("lesser_shift_fails"));
  const grainVerdict = lesserShift || smooth;
  if (grainVerdict.complies && restsOnFloodedHump(rules.grain, stability, heelingArm)) {
    notices.push(notice("hump_beyond_flooding"));
  }

  if (!(intact.complies || rules.judged_as_seaworthy)) {
    notices.push(intactFailure(rules, intact.criteria));
  }
  if (strength) notices.push(...strength.notices);

  const byFiveDegrees = condition.five_degree_rule
    ? fiveDegreeVerdict(rules, holds, displacement, stability.gz)
    : null;
  const { complies } = byFiveDegrees ?? grainVerdict;
  const meetsOtherRules = [intact, weather, strength, loadLine].every(
    (assessment) => assessment === null || assessment.complies,
  );
  const factors = new Set(holds.map((grain) => grain.stowage_factor));
  return {
    id: condition.id,
    name: condition.name,
    stage: condition.stage,
    generated: false,
    stowage_factor: factors.size === 1 ? holds[0].stowage_factor : null,
    water_density: density,
    complies,
    displacement,
    deadweight: displacement - spaces.lightship.mass,
    cargo_mass: sum(holds.map((grain) => grain.mass)),
    lcg,
    tcg,
    kg,
    free_surface_moment: freeSurfaceMoment,
    free_surface_correction: kgFluid - kg,
    kg_fluid: kgFluid,
    km,
    gm: stability.gm,
    draught,
    draught_aft: draught - trim / 2,
    draught_forward: draught + trim / 2,
    trim,
    list,
    heeling_moment: heelingMoment,
    heeling_arm: heelingArm,
    permissible_moment: permissible.allowed ? permissibleMoment : null,
    governed_by: permissible.governor,
    heel: grainVerdict.heel,
    heel_limit: stability.heel_limit,
    residual_area: grainVerdict.residual_area,
    area_limit: grainVerdict.area_limit,
    greatest_difference_angle: grainVerdict.greatest_difference_angle,
    flooding_angle: reached(figures.flooding),
    deck_edge_angle: reached(figures.deck_edge),
    criteria: grainVerdict.criteria,
    holds,
    tanks,
    weights,
    curve: grainVerdict.curve,
    notices,
    five_degree_rule: byFiveDegrees,
    acceptable: complies && meetsOtherRules,
    intact,
    weather,
    strength,
    load_line: loadLine,
  };
}

/** @param {{mass: number, lcg: number, tcg: number, vcg: number}[]} items */
function massAndCentre(items) {
  const displacement = sum(items.map((item) => item.mass));
  /** @param {"lcg" | "tcg" | "vcg"} axis */
  const centre = (axis) => sum(items.map((item) => item.mass * item[axis])) / displacement;
  return { displacement, lcg: centre("lcg"), tcg: centre("tcg"), kg: centre("vcg") };
}

/**
 * A 2.2 of the IS Code, and A 2.3 if her windage is known.
 * @param {Ship} ship
 * @param {Stability} stability
 * @param {import("./weather.js").Exposure | null} exposure
 * @param {number} kg corrected for free surface
 * @param {number} deckEdge
 */
function intactStability({ hull, rules }, stability, exposure, kg, deckEdge) {
  // The IS Code looks further than the Grain Code, and so further than "no opening floods" reaches.
  const flooding = hull.flooding ? stability.flooding : rules.intact.assumed_flooding;
  const knownDeckEdge = hull.deck_edge ? deckEdge : null;
  return {
    intact: assessIntact(rules, stability.gz, stability.gm, flooding),
    weather:
      exposure && assessWeather(rules, { ...stability, flooding }, exposure, kg, knownDeckEdge),
  };
}

/**
 * She lists by the lever of G about B, which need not lie on the centre line.
 * @param {Ship} ship
 * @param {Hydrostatics} upright
 * @param {number} tcg
 * @param {number} kg corrected for free surface
 * @param {number[]} gz
 */
function angleOfList({ hull, shape }, upright, tcg, kg, gz) {
  if (shape === null) return listAngle(gz, tcg);
  const buoyancy = cutHull(shape, upright.displacement, upright.trim);
  const lever = tcg - buoyancy.tcb;
  if (!hull.cross_curves.computed) return listAngle(gz, lever);
  // `gz` is that of the worse side, which may not be the side to which she lists.
  const kn = lever > 0 ? buoyancy.kn_to_port : buoyancy.kn_to_starboard;
  return listAngle(rightingArms(buoyancy.figures.heels, kn, kg), lever);
}

/**
 * The limit angle, or null if it stands for one that is not reached.
 * @param {number} angle
 */
function reached(angle) {
  return angle >= NOT_REACHED - 1e-9 ? null : angle;
}
