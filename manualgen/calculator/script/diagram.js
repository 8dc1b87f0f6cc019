// The statical stability diagram of figure A 7, held against A 7.1.
// Mirrors loading/diagram.py, verdict.py and humps.py.

import { allMet, judge, ROUNDING } from "./assessment.js";
import { angleOfGreatest, areaTo, crossing, STEP } from "./gz_curves.js";
import { radians } from "./numeric.js";
import { heelingArm } from "./rules.js";

/** @import { Criterion } from "./assessment.js" */
/** @import { GrainRules, Rules } from "./rules.js" */

/**
 * @typedef {object} Stability What A 7.1 needs of the ship before her grain shifts.
 * @property {number[]} gz
 * @property {number} gm
 * @property {number} heel_limit
 * @property {number} flooding
 */

/** @typedef {{heel: number, gz: number, heeling_arm: number}} Levers */

/**
 * @typedef {object} Verdict
 * @property {number | null} heel null where she finds no equilibrium
 * @property {number} greatest_difference_angle
 * @property {number} area_limit
 * @property {number} residual_area
 * @property {Criterion[]} criteria
 * @property {boolean} complies
 * @property {Levers[]} curve at each whole degree
 */

const LEAST_LEVER = 1e-12; // m; anything less is binary noise
const SAME_ARM = 1e-6; // m

/**
 * The angle of heel, and the area between the curves from there to the limit of A 7.1.2.
 * @param {GrainRules} grain
 * @param {number[]} gz
 * @param {number} uprightArm
 * @param {number} flooding
 */
export function residual(grain, gz, uprightArm, flooding) {
  const difference = gz.map((lever, i) => lever - heelingArm(grain, uprightArm, STEP * i));
  const heel = equilibrium(difference);
  const greatest = angleOfGreatest(difference);
  const end = Math.min(greatest, flooding, grain.max_area_angle);
  const area = heel !== null && end > heel ? areaTo(difference, end) - areaTo(difference, heel) : 0;
  return { heel, greatest, end, area };
}

/**
 * The angle at which GZ first rises above a heeling lever, or null if it never does.
 * @param {number[]} spare GZ less that lever
 */
function equilibrium(spare) {
  const firstAbove = spare.findIndex((lever) => lever > LEAST_LEVER);
  return firstAbove < 0 ? null : crossing(spare, firstAbove);
}

/**
 * @param {Rules} rules
 * @param {Stability} stability
 * @param {number} uprightArm
 * @returns {Verdict}
 */
export function verdict(rules, stability, uprightArm) {
  const { grain } = rules;
  const { heel, greatest, end, area } = residual(
    grain,
    stability.gz,
    uprightArm,
    stability.flooding,
  );
  const criteria = [
    judge(rules, "heel", heel, stability.heel_limit),
    judge(rules, "residual_area", area, grain.min_residual_area),
    judge(rules, "gm", stability.gm, grain.min_gm),
  ];
  const curve = stability.gz
    .filter((_, i) => Number.isInteger(STEP * i))
    .map((gz, angle) => ({ heel: angle, gz, heeling_arm: heelingArm(grain, uprightArm, angle) }));
  return {
    heel,
    greatest_difference_angle: greatest,
    area_limit: end,
    residual_area: area,
    criteria,
    complies: allMet(criteria),
    curve,
  };
}

/**
 * The list, positive to port, at which GZ meets the lever of off-centre weights; null if never.
 * @param {number[]} gz
 * @param {number} tcg
 */
export function listAngle(gz, tcg) {
  const angle = equilibrium(gz.map((arm, i) => arm - Math.abs(tcg) * Math.cos(radians(STEP * i))));
  return angle && tcg < 0 ? -angle : angle;
}

/**
 * The failing verdict of a ship that meets A 7.1 with more than her permissible arm, or null.
 *
 * On a curve with two humps a steeper heeling arm can gain area. But the grain may shift less than
 * is assumed, so the area is ended where it ends with the permissible arm.
 * @param {Rules} rules
 * @param {Stability} stability
 * @param {number} permissibleArm
 * @param {number} arm
 */
export function withLesserShift(rules, stability, permissibleArm, arm) {
  if (arm <= permissibleArm + SAME_ARM) return null;
  const { gz, flooding } = stability;
  const lesser = residual(rules.grain, gz, Math.max(permissibleArm, 0), flooding);
  // Passing that end as the angle of flooding stops the area there.
  const shortened = verdict(rules, { ...stability, flooding: lesser.end }, arm);
  return shortened.complies ? null : shortened;
}

/**
 * Whether the area would fail if the curve ended where the ship floods.
 * @param {GrainRules} grain
 * @param {Stability} stability
 * @param {number} arm
 */
export function restsOnFloodedHump(grain, { gz, flooding }, arm) {
  const beforeFlooding = gz.filter((_, i) => STEP * i <= flooding + STEP);
  if (beforeFlooding.length < 3) return false;
  return residual(grain, beforeFlooding, arm, flooding).area < grain.min_residual_area - ROUNDING;
}
