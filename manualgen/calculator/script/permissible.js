// The greatest heeling arm with which a ship still meets A 7.1.
// Mirrors loading/permissible.py, and the searches of loading/diagram.py.

import { ROUNDING } from "./assessment.js";
import { residual } from "./diagram.js";
import { gzAt, rightingArms, STEP } from "./gz_curves.js";
import { radians } from "./numeric.js";
import { heelingArm, heelLimitAt } from "./rules.js";

/** @import { Stability } from "./diagram.js" */
/** @import { HullFigures } from "./hull_figures.js" */
/** @import { GrainRules } from "./rules.js" */

/** @typedef {"heel" | "deck_edge" | "residual_area" | "gm"} Governor */

const LAST_STEP = 1e-6; // m; Newton's method ends with a step of arm this small
const MOST_STEPS = 60;
const BISECTIONS = 24;
const USUAL_SPAN = radians(30); // of a residual area; it turns a lack of area into one of arm

/**
 * @param {GrainRules} grain
 * @param {HullFigures} figures
 * @param {number} kg corrected for free surface
 * @returns {Stability}
 */
export function stabilityOf(grain, figures, kg) {
  return {
    gz: rightingArms(figures.heels, figures.kn, kg),
    gm: figures.km - kg,
    heel_limit: heelLimitAt(grain, figures.deck_edge),
    flooding: figures.flooding,
  };
}

/**
 * `signed_arm` is the greatest λ₀ that heel and area allow, negative if none. `allowed` says
 * whether any grain may be carried, and heeds GM too.
 * @param {GrainRules} grain
 * @param {Stability} stability
 */
export function permissibleArm(grain, stability) {
  const byHeel = armAtHeelLimit(grain, stability);
  const arm = armAtAreaLimit(grain, stability, byHeel);
  const lacksGm = stability.gm < grain.min_gm - ROUNDING;
  /** @type {Governor} */
  let governor = "heel";
  if (lacksGm) governor = "gm";
  else if (arm < byHeel) governor = "residual_area";
  else if (stability.heel_limit < grain.max_heel) governor = "deck_edge";
  return { signed_arm: arm, arm: Math.max(arm, 0), allowed: !lacksGm && arm >= 0, governor };
}

/**
 * The greatest λ₀ whose first crossing with GZ is not beyond the limit of heel.
 * @param {GrainRules} grain
 * @param {Stability} stability
 */
function armAtHeelLimit(grain, { gz, heel_limit: limit }) {
  const atLimit = gzAt(gz, limit) / heelingArm(grain, 1, limit);
  // A curve that falls before the limit can bear a greater arm at a smaller angle.
  const beforeLimit = gz
    .filter((_, i) => STEP * i <= limit)
    .map((lever, i) => lever / heelingArm(grain, 1, STEP * i));
  return Math.max(atLimit, ...beforeLimit);
}

/**
 * The greatest λ₀, up to `ceiling`, below which the residual area always suffices.
 *
 * Newton's method from zero never steps past the first failure, unless the end of the area leaps
 * across a trough. So a curve that has a trough is checked afterwards.
 * @param {GrainRules} grain
 * @param {Stability} stability
 * @param {number} ceiling
 */
function armAtAreaLimit(grain, stability, ceiling) {
  const { gz, flooding } = stability;
  let arm = 0;
  for (let iteration = 0; iteration < MOST_STEPS; iteration++) {
    const current = residual(grain, gz, arm, flooding);
    const spareArea = current.area - grain.min_residual_area;
    if (iteration === 0) arm = Math.min(spareArea, 0) / USUAL_SPAN;
    const heel = current.heel ?? 0;
    // This is the area that is lost for each metre of λ₀.
    const loss = radians(current.end - heel) * heelingArm(grain, 1, (current.end + heel) / 2);
    const step = (Math.max(spareArea, 0) / Math.max(loss, 1e-9)) * (1 - 1e-9);
    arm = Math.min(arm + step, ceiling);
    if (step <= LAST_STEP || arm >= ceiling) break;
  }
  const hasTrough = gz.slice(1, -1).some((lever, i) => lever < gz[i] && lever <= gz[i + 2]);
  return hasTrough && arm > 0 ? lastThatPasses(grain, stability, arm) : arm;
}

/**
 * `arm`, or where the area fails with it, the arm at which that begins, found by bisection.
 * @param {GrainRules} grain
 * @param {Stability} stability
 * @param {number} arm
 */
function lastThatPasses(grain, { gz, flooding }, arm) {
  /** @param {number} tried */
  const passes = (tried) =>
    residual(grain, gz, tried, flooding).area >= grain.min_residual_area - ROUNDING;
  if (passes(arm)) return arm;
  let low = 0;
  let high = arm;
  for (let count = 0; count < BISECTIONS; count++) {
    const middle = (low + high) / 2;
    if (passes(middle)) low = middle;
    else high = middle;
  }
  return low;
}
