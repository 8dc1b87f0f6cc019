// A stage of the voyage as it is shown, and the words that every view of a result needs.

/** @import { ConditionResult } from "../check.js" */
import { _, formatted, ownText, vocabulary } from "../words.js";

/**
 * @typedef {object} Stage
 * @property {any} condition as it was given to `check`
 * @property {ConditionResult | null} result null where the condition was refused
 */

export const NO_VALUE = "–";
const USUAL_STAGES = ["departure", "arrival"];

/**
 * @param {Stage} stage
 * @param {number} index its place, which names a stage that has no condition
 */
export function stageName(stage, index) {
  return _(vocabulary().stages[stage.result?.stage ?? USUAL_STAGES[index]]);
}

/**
 * Whether to leave out the figures of A 7, which say nothing of a ship without grain. They are
 * shown all the same if they fail, since the verdict then rests on them.
 * @param {ConditionResult} result
 */
export function isInBallast(result) {
  return result.complies && result.holds.length === 0;
}

/**
 * A figure with its unit.
 * @param {number | null} value
 * @param {string} quantity
 * @param {string} unit in the chosen language
 */
export function amount(value, quantity, unit) {
  if (value === null) return NO_VALUE;
  return formatted(value, quantity) + (unit === "°" || unit === "%" ? unit : `\u00a0${unit}`);
}

/** @param {{id: string, name: string | null}} space */
export function label({ id, name }) {
  return name ? `${id} – ${ownText(name)}` : id;
}
