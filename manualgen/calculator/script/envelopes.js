// Shear force and bending moment, held against the limits that class has assigned.
// Mirrors rules/strength.py. Hogging is positive.

/** @import { Knot } from "./spreads.js" */
import { interp } from "./numeric.js";
import { ends } from "./spaces.js";

/**
 * @typedef {{x: number[], positive: number[], negative: number[]}} Envelope The limits of one
 *   quantity as magnitudes, at rising x, joined by straight lines.
 * @typedef {{shear: Envelope, bending: Envelope}} Envelopes
 * @typedef {{x: number, value: number, limit: number, percent: number}} Peak Where a curve takes
 *   the greatest share of its limit.
 */

/**
 * The limit that applies to a value, with its sign.
 * @param {Envelope} limits
 * @param {number} x
 * @param {number} value
 */
export function limitAt(limits, x, value) {
  return value >= 0 ? interp(x, limits.x, limits.positive) : -interp(x, limits.x, limits.negative);
}

/**
 * A value as a per cent of the limit of its own sign.
 * @param {Envelope} limits
 * @param {number} x
 * @param {number} value
 */
export function percentAt(limits, x, value) {
  return (100 * value) / limitAt(limits, x, value);
}

/**
 * The greatest shear and bending from the first row of the limits to the last.
 *
 * Each curve is a cubic between two knots, and a cubic never exceeds a straight limit by more than
 * its four Bézier points do. They are its ends, and the points on the tangents there at a third of
 * the interval. So no peak between two knots is missed.
 * @param {Knot[]} curves
 * @param {Envelopes} limits
 */
export function peaks(curves, limits) {
  const [first, last] = ends(limits.shear.x);
  const knots = curves.filter(({ x }) => first <= x && x <= last);
  /** @type {number[][]} */
  const shears = [];
  for (const knot of knots) shears.push([knot.x, knot.shear_aft], [knot.x, knot.shear_forward]);
  const bendings = knots.map((knot) => [knot.x, knot.bending]);
  for (let index = 1; index < knots.length; index++) {
    const aft = knots[index - 1];
    const forward = knots[index];
    const third = (forward.x - aft.x) / 3;
    shears.push([aft.x + third, aft.shear_forward + aft.load_forward * third]);
    shears.push([forward.x - third, forward.shear_aft - forward.load_aft * third]);
    bendings.push([aft.x + third, aft.bending + aft.shear_forward * third]);
    bendings.push([forward.x - third, forward.bending - forward.shear_aft * third]);
  }
  return { shear: peak(shears, limits.shear), bending: peak(bendings, limits.bending) };
}

/**
 * @param {number[][]} points The x and the value.
 * @param {Envelope} limits
 * @returns {Peak}
 */
function peak(points, limits) {
  const percents = points.map((point) => percentAt(limits, point[0], point[1]));
  const percent = percents.reduce((greatest, each) => Math.max(greatest, each), 0);
  // Of peaks that differ only by binary noise, the aftermost knot is named on every machine.
  const [x, value] = points[percents.findIndex((each) => each >= percent - 1e-9)];
  return { x, value, limit: limitAt(limits, x, value), percent };
}
