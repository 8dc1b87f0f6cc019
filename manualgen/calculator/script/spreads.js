// Mass spread along the ship, and the shear force and bending moment that it causes.
// Mirrors rules/spreads.py. A downward load is positive.

/** @import { Range } from "./spaces.js" */
import { bracket, clip } from "./numeric.js";

/**
 * Trapezia and point loads, which may overlap.
 * @typedef {object} Spread
 * @property {number[][]} trapezia The x of the aft and the forward end, and the t/m at each.
 * @property {number[][]} points The x and the mass.
 */

/**
 * Shear and bending at a knot. Between two knots the load is a straight line.
 * @typedef {object} Knot
 * @property {number} x
 * @property {number} shear_aft Just aft of it, kN.
 * @property {number} shear_forward Just forward of it, which differs under a point load.
 * @property {number} bending In kN·m.
 * @property {number} load_aft Just aft of it, kN/m.
 * @property {number} load_forward
 */

const SHORTEST = 1e-3; // m; a load that is no longer than this acts at a point

/** @param {Spread} spread */
export function massOf({ trapezia, points }) {
  let mass = 0;
  for (const [aft, forward, atAft, atForward] of trapezia) {
    mass += ((forward - aft) * (atAft + atForward)) / 2;
  }
  for (const [, pointMass] of points) mass += pointMass;
  return mass;
}

/**
 * The static moment about x = 0, t·m.
 * @param {Spread} spread
 */
export function momentOf({ trapezia, points }) {
  let moment = 0;
  for (const [aft, forward, atAft, atForward] of trapezia) {
    const levers = atAft * (2 * aft + forward) + atForward * (aft + 2 * forward);
    moment += ((forward - aft) * levers) / 6;
  }
  for (const [x, mass] of points) moment += x * mass;
  return moment;
}

/**
 * Multiplied by `constant + slope · x` at each point and at both ends of each trapezium.
 * @param {Spread} spread
 * @param {number} constant
 * @returns {Spread}
 */
export function times({ trapezia, points }, constant, slope = 0) {
  return {
    trapezia: trapezia.map(([aft, forward, atAft, atForward]) => [
      aft,
      forward,
      atAft * (constant + slope * aft),
      atForward * (constant + slope * forward),
    ]),
    points: points.map(([x, mass]) => [x, mass * (constant + slope * x)]),
  };
}

/**
 * Multiplied by the linear function of x that gives it this mass and centre. The result is null if
 * no function does that without turning a part of the load negative.
 * @param {Spread} spread One without point loads.
 * @param {number} mass
 * @param {number} lcg
 */
export function fitted(spread, mass, lcg) {
  const presentMass = massOf(spread);
  if (presentMass <= 0) return null;
  const centre = momentOf(spread) / presentMass;
  // Only the slope of the function gives a moment about the present centre.
  const tilted = times(spread, -centre, 1);
  const tiltedMass = massOf(tilted);
  const inertia = momentOf(tilted) - centre * tiltedMass;
  if (inertia <= presentMass * SHORTEST ** 2) {
    return Math.abs(lcg - centre) <= SHORTEST ? times(spread, mass / presentMass) : null;
  }
  const slope = (mass * (lcg - centre)) / inertia;
  const atCentre = (mass - slope * tiltedMass) / presentMass;
  const result = times(spread, atCentre - slope * centre, slope);
  const isNegative = result.trapezia.some((row) => Math.min(row[2], row[3]) < -1e-9);
  return isNegative ? null : result;
}

/**
 * All these loads together.
 * @param {Spread[]} spreads
 * @returns {Spread}
 */
export function total(spreads) {
  return {
    trapezia: spreads.flatMap((spread) => spread.trapezia),
    points: spreads.flatMap((spread) => spread.points),
  };
}

/**
 * Straight lines between these loads at rising stations, and nothing beyond.
 * @param {number[]} xs
 * @param {number[]} loads In t/m.
 * @returns {Spread}
 */
export function through(xs, loads) {
  const trapezia = xs.slice(1).map((forward, i) => [xs[i], forward, loads[i], loads[i + 1]]);
  return { trapezia, points: [] };
}

/**
 * A trapezium from aft to forward that has this centre, or a point if the extent has no length.
 * If the centre lies outside the middle third, it is a triangle from the nearer end.
 * @param {number} mass
 * @param {number} lcg
 * @param {Range} extent
 * @returns {Spread}
 */
export function overExtent(mass, lcg, extent) {
  let [aft, forward] = extent;
  const length = Math.min(forward - aft, 3 * (lcg - aft), 3 * (forward - lcg));
  if (length <= SHORTEST) return { trapezia: [], points: [[lcg, mass]] };
  if (lcg < (aft + forward) / 2) forward = aft + length;
  else aft = forward - length;
  const tilt = clip((6 * (lcg - (aft + forward) / 2)) / length, -1, 1);
  const mean = mass / length;
  return { trapezia: [[aft, forward, mean * (1 - tilt), mean * (1 + tilt)]], points: [] };
}

/**
 * The exact sums from aft, at each x of `grid` and wherever a load begins, ends or acts.
 * @param {Spread} spread
 * @param {number[]} grid
 * @param {number} gravity
 */
export function curvesOf(spread, grid, gravity) {
  const xs = knotsOf(spread, grid);
  /** @param {number} x */
  const indexOf = (x) => (x === xs[xs.length - 1] ? xs.length - 1 : bracket(xs, x)[0]);

  // Each trapezium is a straight line, so between two knots their sum is one too. These are the
  // changes of that line at each knot.
  const slopes = new Float64Array(xs.length);
  const intercepts = new Float64Array(xs.length);
  for (const [aft, forward, atAft, atForward] of spread.trapezia) {
    if (forward <= aft) continue;
    const slope = (atForward - atAft) / (forward - aft);
    const first = indexOf(aft);
    const last = indexOf(forward);
    slopes[first] += slope;
    slopes[last] -= slope;
    intercepts[first] += atAft - slope * aft;
    intercepts[last] -= atAft - slope * aft;
  }
  const masses = new Float64Array(xs.length);
  for (const [x, mass] of spread.points) masses[indexOf(x)] += mass;

  /** @type {Knot[]} */
  const knots = [];
  let slope = 0;
  let intercept = 0;
  let before = { x: xs[0], shear_forward: 0, bending: 0, load_forward: 0 };
  for (let index = 0; index < xs.length; index++) {
    const x = xs[index];
    const length = x - before.x;
    const load = gravity * (intercept + slope * x);
    const shear = before.shear_forward + (length * (before.load_forward + load)) / 2;
    const fromLoad = (length * length * (2 * before.load_forward + load)) / 6;
    slope += slopes[index];
    intercept += intercepts[index];
    const knot = {
      x,
      shear_aft: shear,
      shear_forward: shear + gravity * masses[index],
      bending: before.bending + length * before.shear_forward + fromLoad,
      load_aft: load,
      load_forward: gravity * (intercept + slope * x),
    };
    knots.push(knot);
    before = knot;
  }
  return knots;
}

/**
 * @param {Spread} spread
 * @param {number[]} grid
 */
function knotsOf({ trapezia, points }, grid) {
  const xs = new Set(grid);
  for (const [aft, forward] of trapezia) xs.add(aft).add(forward);
  for (const [x] of points) xs.add(x);
  return Float64Array.from(xs).sort();
}
