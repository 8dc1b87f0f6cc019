// The solid weights of a condition. Mirrors parts of loading/condition.py, loading/contents.py and
// ship/dimensions.py.

/** @import { Condition } from "./condition_file.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Spaces, Weight } from "./spaces.js" */
import { bulkheadMoves } from "./bulkheads.js";
import { overstowVcg } from "./overstow.js";
import { Faults } from "./refusal.js";
import { byId } from "./spaces.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} SolidWeight
 * @property {string} name
 * @property {number} mass
 * @property {number} lcg
 * @property {number} tcg
 * @property {number} vcg
 * @property {string | null} slot Of a movable bulkhead, which has left it if the mass is negative.
 */

/**
 * The overstows, the condition's own weights, and the bulkheads that have moved.
 * @param {Spaces} spaces
 * @param {Condition} condition
 * @param {Grain[]} holds
 */
export function solidWeights(spaces, condition, holds) {
  /** @type {SolidWeight[]} */
  const weights = [];
  // An overstow is aboard whether or not it is heavy enough to secure its surface.
  for (const { id, sounding, lcg, tcg } of holds) {
    const load = condition.holds.get(id);
    if (!load?.overstow_mass || sounding === null) continue;
    const vcg = overstowVcg(spaces, byId(spaces.holds, id), load, sounding, ["holds", id]);
    weights.push({ name: `${id} (A 16)`, mass: load.overstow_mass, lcg, tcg, vcg, slot: null });
  }
  for (const { name, mass, lcg, tcg, vcg } of condition.weights) {
    weights.push({ name, mass, lcg, tcg, vcg, slot: null });
  }
  for (const { id, mass, lcg } of bulkheadMoves(spaces, condition)) {
    const name = bulkheadWording(mass).replace("%(slot)s", () => id);
    weights.push({ name, mass, lcg, tcg: 0, vcg: spaces.bulkheads.vcg ?? 0, slot: id });
  }
  return weights;
}

/**
 * The name of a bulkhead that is put on or taken off.
 * @param {number} mass
 */
function bulkheadWording(mass) {
  return mass > 0 ? N_("Bulkhead in slot %(slot)s") : N_("Bulkhead out of slot %(slot)s");
}

/**
 * Refuse a weight whose centre of gravity or whose ends are off the ship.
 * @param {Spaces} spaces
 * @param {Weight} weight
 * @param {Path} path
 */
export function checkWeight(spaces, weight, path) {
  const { length, breadth, centre, reach } = spaces.on_board;
  /** @param {number | null} x */
  const isAlong = (x) => x === null || Math.abs(x / length - 0.5) <= reach;
  const onBoard = {
    lcg: centre[0] <= weight.lcg / length && weight.lcg / length <= centre[1],
    tcg: Math.abs(weight.tcg) <= breadth,
    vcg: weight.vcg >= 0,
    aft: isAlong(weight.aft),
    forward: isAlong(weight.forward),
  };
  const faults = new Faults();
  for (const [key, isOnBoard] of Object.entries(onBoard)) {
    if (!isOnBoard) faults.add([...path, key], N_("This position is not on the ship."));
  }
  faults.raiseAny();
}
