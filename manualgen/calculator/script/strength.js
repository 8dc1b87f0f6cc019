// A condition's still-water shear force and bending moment, against the ship's limits.
// Mirrors loading/strength.py. Forces are in kN and moments in kN·m.

/** @import { Criterion } from "./assessment.js" */
/** @import { Ship } from "./check.js" */
/** @import { Notice } from "./assessment.js" */
/** @import { Condition } from "./condition_file.js" */
/** @import { Peak } from "./envelopes.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Liquid } from "./liquids.js" */
/** @import { Knot } from "./spreads.js" */
/** @import { Correction, LimitRow, StrengthData } from "./strength_loads.js" */
import { judge } from "./assessment.js";
import { limitAt, peaks, percentAt } from "./envelopes.js";
import { printed } from "./numeric.js";
import { curvesOf, total } from "./spreads.js";
import { buoyancySpread, exceeds, weightSpread } from "./strength_loads.js";

/**
 * @typedef {{x: number, shear: number, bending: number}} GirderPoint A point of the diagram. Under
 *   a point load there are two at one x.
 * @typedef {ReturnType<typeof station>} Station
 */

/**
 * docs/strength.md describes each field.
 * @typedef {object} Strength
 * @property {Station[]} stations
 * @property {number} shear_percent
 * @property {number} bending_percent
 * @property {boolean} complies
 * @property {Criterion[]} criteria
 * @property {number | null} harbour_shear_percent
 * @property {number | null} harbour_bending_percent
 * @property {Peak} greatest_shear
 * @property {Peak} greatest_bending
 * @property {GirderPoint[]} curve
 * @property {LimitRow[]} limits
 * @property {Correction} buoyancy_correction
 * @property {Notice[]} notices
 */

/**
 * The strength of a condition that has these contents and floats so, if the ship has limits.
 * @param {Ship} ship
 * @param {Condition} condition
 * @param {Grain[]} holds
 * @param {Liquid[]} tanks
 * @param {{draught: number, trim: number}} upright
 * @returns {Strength | null}
 */
export function assessStrength(ship, condition, holds, tanks, upright) {
  const { strength: girder, spaces, rules } = ship;
  if (!girder) return null;
  const { method } = girder;
  const weight = weightSpread(girder, spaces, condition, holds, tanks);
  const { buoyancy, correction } = buoyancySpread(girder, weight, upright, condition.water_density);
  const curves = curvesOf(total([weight, buoyancy]), girder.grid, method.gravity);

  const { shear, bending } = peaks(curves, girder.sea);
  const criteria = [
    judge(rules, "shear_percent", shear.percent, method.greatest_percent),
    judge(rules, "bending_percent", bending.percent, method.greatest_percent),
  ];
  const harbour = girder.harbour && peaks(curves, girder.harbour);
  const notices = girder.lightship_notices.map(({ code, values }) => ({
    code,
    values: { ...values },
  }));
  if (exceeds(correction, method.noticeable_mass, method.noticeable_centre)) {
    const mass = printed(rules.precision, Math.abs(correction.mass_percent), "length");
    const lcg = printed(rules.precision, Math.abs(correction.centre_percent), "length");
    notices.push({ code: "buoyancy_corrected", values: { mass, lcg } });
  }
  const rows = new Set(girder.sea.shear.x);
  return {
    stations: curves.filter(({ x }) => rows.has(x)).map((knot) => station(knot, girder)),
    shear_percent: shear.percent,
    bending_percent: bending.percent,
    complies: criteria.every((criterion) => criterion.complies),
    criteria,
    harbour_shear_percent: harbour?.shear.percent ?? null,
    harbour_bending_percent: harbour?.bending.percent ?? null,
    greatest_shear: shear,
    greatest_bending: bending,
    curve: diagram(curves, girder, rows),
    limits: girder.limits.map((row) => ({ ...row })),
    buoyancy_correction: correction,
    notices,
  };
}

/**
 * The figures at one row of the limits. Under a point load, the shear is that on the side that
 * takes more of its limit.
 * @param {Knot} knot
 * @param {StrengthData} girder
 */
function station({ x, shear_aft, shear_forward, bending }, { sea, harbour }) {
  const isWorseAft = percentAt(sea.shear, x, shear_aft) > percentAt(sea.shear, x, shear_forward);
  const shear = isWorseAft ? shear_aft : shear_forward;
  return {
    x,
    shear,
    bending,
    shear_limit: limitAt(sea.shear, x, shear),
    bending_limit: limitAt(sea.bending, x, bending),
    shear_percent: percentAt(sea.shear, x, shear),
    bending_percent: percentAt(sea.bending, x, bending),
    harbour_shear_percent: harbour && percentAt(harbour.shear, x, shear),
    harbour_bending_percent: harbour && percentAt(harbour.bending, x, bending),
  };
}

/**
 * As few points as draw both curves truly with straight lines, and those at the rows of the limits.
 * @param {Knot[]} curves
 * @param {StrengthData} girder
 * @param {Set<number>} rows
 */
function diagram(curves, { sea, method }, rows) {
  /** @type {GirderPoint[]} */
  const points = [];
  for (const { x, shear_aft, shear_forward, bending } of curves) {
    if (shear_aft !== shear_forward) points.push({ x, shear: shear_aft, bending });
    points.push({ x, shear: shear_forward, bending });
  }
  const shearTolerance = method.diagram_tolerance * Math.max(...sea.shear.positive);
  const bendingTolerance = method.diagram_tolerance * Math.max(...sea.bending.positive);
  const kept = neededPoints(points, shearTolerance, bendingTolerance);
  return points.filter(({ x }, index) => kept.has(index) || rows.has(x));
}

/**
 * The indices between which straight lines are true to the tolerances. Each interval is split at
 * its worst point until none is out, as `needed_rows` of geometry/section_areas.py does.
 * @param {GirderPoint[]} points
 * @param {number} shearTolerance
 * @param {number} bendingTolerance
 */
function neededPoints(points, shearTolerance, bendingTolerance) {
  // The two sides of a point load are set a hair apart, so that the entry rises.
  const entry = points.map(({ x }, index) => x + 1e-9 * index);
  const intervals = [[0, points.length - 1]];
  for (const [first, last] of intervals) {
    const aft = points[first];
    const forward = points[last];
    let worst = 0;
    let worstError = 1;
    for (let index = first + 1; index < last; index++) {
      const fraction = (entry[index] - entry[first]) / (entry[last] - entry[first]);
      const shear = aft.shear + fraction * (forward.shear - aft.shear);
      const bending = aft.bending + fraction * (forward.bending - aft.bending);
      const shearError = Math.abs(shear - points[index].shear) / shearTolerance;
      const bendingError = Math.abs(bending - points[index].bending) / bendingTolerance;
      // Of points that are equally far out, the first is taken.
      const error = (1 - 1e-9 * index) * Math.max(shearError, bendingError);
      if (error > worstError) {
        worst = index;
        worstError = error;
      }
    }
    if (worst) intervals.push([first, worst], [worst, last]);
  }
  return new Set(intervals.flat());
}
