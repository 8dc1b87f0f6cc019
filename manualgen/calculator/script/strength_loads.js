// How each weight on board, and the buoyancy, is spread along the ship.
// Mirrors loading/strength_loads.py and `immersed_areas` of stability/bonjean.py.

/** @import { Notice } from "./assessment.js" */
/** @import { Condition } from "./condition_file.js" */
/** @import { Envelopes } from "./envelopes.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Liquid } from "./liquids.js" */
/** @import { Range, Spaces } from "./spaces.js" */
/** @import { Spread } from "./spreads.js" */
import { bulkheadMoves } from "./bulkheads.js";
import { OutsideTable } from "./hull_tables.js";
import { clip, interp, interpolate } from "./numeric.js";
import { refusal } from "./refusal.js";
import { byId, ends } from "./spaces.js";
import { fitted, massOf, momentOf, overExtent, through, times, total } from "./spreads.js";
import { N_ } from "./words.js";

/**
 * Where a hold or tank lies. One with a shape has the areas of its sections under the level, with
 * a row to each volume and a column to each x.
 * @typedef {object} SpaceExtent
 * @property {string} id
 * @property {Range} extent
 * @property {{x: number[], volumes: number[], areas: number[][]} | null} table
 */

/**
 * @typedef {object} LimitRow The limits at one read-out point, as magnitudes.
 * @property {number} x
 * @property {number} shear_positive
 * @property {number} shear_negative
 * @property {number} hogging
 * @property {number} sagging
 * @property {number | null} harbour_shear_positive
 * @property {number | null} harbour_shear_negative
 * @property {number | null} harbour_hogging
 * @property {number | null} harbour_sagging
 */

/**
 * What data/strength.py gives.
 * @typedef {object} StrengthData
 * @property {number} length
 * @property {LimitRow[]} limits
 * @property {Envelopes} sea
 * @property {Envelopes | null} harbour
 * @property {number[]} grid The curves are worked out at these x at least.
 * @property {Spread} lightship Corrected, and with the modifications.
 * @property {Notice[]} lightship_notices
 * @property {{x: number[], draughts: number[], areas: number[][]}} bonjean A row to each x.
 * @property {SpaceExtent[]} holds
 * @property {SpaceExtent[]} tanks
 * @property {Record<"gravity" | "greatest_percent" | "noticeable_mass" | "noticeable_centre"
 *   | "incredible_mass" | "incredible_centre" | "diagram_tolerance", number>} method
 */

/**
 * By how much a spread had to be changed to give the stated mass and centre.
 * @typedef {{mass_percent: number, centre_percent: number}} Correction
 */

const ROUNDING = 5e-4; // m; half of the last printed digit of a draught

/**
 * The lightship, and all that a condition adds to it.
 * @param {StrengthData} girder
 * @param {Spaces} spaces
 * @param {Condition} condition
 * @param {Grain[]} holds
 * @param {Liquid[]} tanks
 */
export function weightSpread(girder, spaces, condition, holds, tanks) {
  const spreads = [girder.lightship];
  for (const { id, mass, lcg, volume, sounding } of holds) {
    // An overstow lies on the grain, and is spread as it is.
    const withOverstow = mass + (condition.holds.get(id)?.overstow_mass ?? 0);
    const filling = sounding === null ? Infinity : volume;
    spreads.push(spaceSpread(byId(girder.holds, id), withOverstow, lcg, filling));
  }
  for (const { id, mass, lcg } of tanks) {
    const volume = mass / byId(spaces.tanks, id).density;
    spreads.push(spaceSpread(byId(girder.tanks, id), mass, lcg, volume));
  }
  const solids = [...condition.weights, ...bulkheadMoves(spaces, condition)];
  for (const { mass, lcg, aft, forward } of solids) {
    spreads.push(overExtent(mass, lcg, [aft ?? lcg, forward ?? lcg]));
  }
  return total(spreads);
}

/**
 * The contents of a hold or tank, with the mass and the centre that its table gives them.
 * @param {SpaceExtent} space
 * @param {number} mass
 * @param {number} lcg
 * @param {number} volume It sets the level in a space with a shape.
 */
function spaceSpread({ table, extent }, mass, lcg, volume) {
  if (mass <= 0) return total([]);
  const areas = table && through(table.x, interpolate(table.volumes, table.areas, volume));
  // Tables often give zero as the centre of next to nothing, which lies in its space all the same.
  return (areas && fitted(areas, mass, lcg)) ?? overExtent(mass, clip(lcg, ...extent), extent);
}

/**
 * The buoyancy as a negative load, corrected so that it balances the weight at its centre.
 * @param {StrengthData} girder
 * @param {Spread} weight
 * @param {{draught: number, trim: number}} upright
 * @param {number} density
 */
export function buoyancySpread(girder, weight, upright, density) {
  const displacement = massOf(weight);
  const lcg = momentOf(weight) / displacement;
  const loads = immersedAreas(girder, upright).map((area) => density * area);
  const immersed = through(girder.bonjean.x, loads);
  const mass = massOf(immersed);
  const centre = mass > 0 ? momentOf(immersed) / mass : lcg;
  const correction = {
    mass_percent: (100 * (displacement - mass)) / displacement,
    centre_percent: (100 * (lcg - centre)) / girder.length,
  };
  const balanced = fitted(immersed, displacement, lcg);
  const { incredible_mass, incredible_centre } = girder.method;
  if (!balanced || exceeds(correction, incredible_mass, incredible_centre)) {
    const message = N_(
      "At this draught and trim the Bonjean table does not agree with the hydrostatic table.",
    );
    throw refusal([], message);
  }
  return { buoyancy: times(balanced, -1), correction };
}

/**
 * @param {Correction} correction
 * @param {number} massPercent
 * @param {number} centrePercent
 */
export function exceeds({ mass_percent, centre_percent }, massPercent, centrePercent) {
  const excess = [Math.abs(mass_percent) - massPercent, Math.abs(centre_percent) - centrePercent];
  return Math.max(...excess) > 1e-9;
}

/**
 * The area under water at each station.
 * @param {StrengthData} girder
 * @param {{draught: number, trim: number}} upright
 */
function immersedAreas({ bonjean, length }, { draught, trim }) {
  const draughts = bonjean.x.map((x) => draught + (trim * (x - length / 2)) / length);
  const deepest = Math.max(...draughts);
  const [low, high] = ends(bonjean.draughts);
  if (deepest > high + ROUNDING) throw new OutsideTable("draught", deepest, low, high);
  return draughts.map((at, station) => interp(at, bonjean.draughts, bonjean.areas[station]));
}
