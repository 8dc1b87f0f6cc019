// A GZ curve, and readings from it. Mirrors loading/gz_curves.py and a part of loading/diagram.py.
//
// A curve has a lever at every STEP from upright. Nothing is read beyond its last angle: such a
// reading is NaN, and so is one at an angle that is NaN.

import { clip, interp, oddSpline, radians } from "./numeric.js";

/** @import { Numbers } from "./numeric.js" */

export const STEP = 0.5; // degrees; between points this close the curve is taken as straight
const BEAM_ENDS = 90;

/**
 * GZ along a smooth curve through KN at `heels`.
 * @param {Numbers} heels
 * @param {Numbers} kn
 * @param {number} kg
 */
export function rightingArms(heels, kn, kg) {
  const fair = oddSpline(heels, kn, diagramAngles(heels));
  return fair.map((lever, i) => lever - kg * Math.sin(radians(STEP * i)));
}

/**
 * GZ along straight lines between `heels`.
 * @param {Numbers} heels
 * @param {Numbers} kn
 * @param {number} kg
 */
export function armsByChords(heels, kn, kg) {
  const knots = [0, ...heels];
  const tabulated = [0, ...kn].map((lever, i) => lever - kg * Math.sin(radians(knots[i])));
  return diagramAngles(heels).map((angle) => interp(angle, knots, tabulated));
}

/** @param {Numbers} heels */
function diagramAngles(heels) {
  const steps = Math.floor(Math.min(heels[heels.length - 1], BEAM_ENDS) / STEP + 1e-9);
  return Array.from({ length: steps + 1 }, (_, i) => STEP * i);
}

/** @param {number[]} gz */
export function lastAngle(gz) {
  return STEP * (gz.length - 1);
}

/**
 * The index of the point before an angle, and the fraction of the way to the next.
 * @param {number[]} curve
 * @param {number} angle
 */
function stepAt(curve, angle) {
  const index = clip(Math.floor(angle / STEP), 0, curve.length - 2);
  return [index, clip(angle / STEP - index, 0, 1)];
}

/**
 * @param {number[]} gz
 * @param {number} angle
 */
export function gzAt(gz, angle) {
  if (!(angle <= lastAngle(gz) + 1e-9)) return Number.NaN;
  const [index, fraction] = stepAt(gz, angle);
  return gz[index] + fraction * (gz[index + 1] - gz[index]);
}

/**
 * The area from upright to an angle, m·rad. GZ is odd, so it is the same to either side.
 * @param {number[]} gz
 * @param {number} angle
 */
export function areaTo(gz, angle) {
  if (!(Math.abs(angle) <= lastAngle(gz) + 1e-9)) return Number.NaN;
  const [index, fraction] = stepAt(gz, Math.abs(angle));
  let runningSum = 0;
  for (let i = 0; i <= index; i++) runningSum += gz[i];
  const wholeSteps = runningSum - (gz[0] + gz[index]) / 2;
  const partStep = fraction * (gz[index] + (fraction * (gz[index + 1] - gz[index])) / 2);
  return radians(STEP) * (wholeSteps + partStep);
}

/**
 * The greatest GZ from `start`, which is an angle of the diagram, to `end`.
 * @param {number[]} gz
 * @param {number} start
 * @param {number} end
 */
export function greatestBetween(gz, start, end) {
  return Math.max(...gz.filter((_, i) => STEP * i >= start && STEP * i <= end), gzAt(gz, end));
}

/**
 * The angles at which GZ first rises above a lever, and at which it next falls back to it.
 *
 * Both are NaN if it never rises above it. The second is the last angle if it stays above.
 * @param {number[]} gz
 * @param {number} lever
 */
export function intercepts(gz, lever) {
  const spare = gz.map((arm) => arm - lever);
  const rise = spare.findIndex((arm) => arm > 0);
  if (rise < 0) return [Number.NaN, Number.NaN];
  const fall = spare.findIndex((arm, i) => i > rise && arm <= 0);
  return [crossing(spare, rise), fall < 0 ? lastAngle(gz) : crossing(spare, fall)];
}

/**
 * The angle at which a curve passes zero, just before its point of index `past`.
 * @param {number[]} curve
 * @param {number} past
 */
export function crossing(curve, past) {
  const before = Math.max(past, 1) - 1;
  const change = curve[before] - curve[before + 1];
  return STEP * (before + (change ? clip(curve[before] / change, 0, 1) : 0));
}

/**
 * The top of a parabola or of a cubic about the greatest value, whichever comes sooner.
 * @param {number[]} curve
 */
export function angleOfGreatest(curve) {
  const top = curve.indexOf(Math.max(...curve));
  const last = curve.length - 1;
  if (top === 0 || top === last) return STEP * top;
  // These are the first three derivatives by central differences, in steps of the diagram.
  const slope = (curve[top + 1] - curve[top - 1]) / 2;
  const bend = Math.min(curve[top - 1] - 2 * curve[top] + curve[top + 1], -1e-15);
  const skew = top >= 2 && top <= last - 2 ? (curve[top + 2] - curve[top - 2]) / 2 - 2 * slope : 0;
  const toParabola = -slope / bend;
  // The cubic may only move the top to a smaller angle, which ends an area sooner.
  const toCubic = clip((skew * (1 - 3 * toParabola ** 2)) / (6 * bend), -0.25, 0);
  return STEP * (top + (toParabola + toCubic));
}
