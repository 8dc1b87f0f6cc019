// Works the manual's conditions again, so that a page that reckons wrongly is never used.

/** @import { Expected, ManualCondition, Page } from "./page.js" */
import { check } from "./check.js";

/**
 * @typedef {object} Disagreement
 * @property {ManualCondition} condition
 * @property {string} detail what differs, in English and by the keys of the results
 */

const SHARE_OF_DIGIT = 0.1; // of the last printed one, by which a figure may differ

/** @param {Page} page */
export function testConditions(page) {
  return [...page.conditions, ...page.stand_ins];
}

/**
 * The conditions that do not come out as the manual has them.
 * @param {Page} page
 * @returns {Disagreement[]}
 */
export function selfTest(page) {
  return testConditions(page).flatMap((condition) => {
    const detail = difference(page, condition);
    return detail ? [{ condition, detail }] : [];
  });
}

/**
 * @param {Page} page
 * @param {ManualCondition} condition
 */
function difference({ ship }, { input, expected }) {
  try {
    const result = check(ship, input);
    for (const each of expected) {
      const found = each.path.reduce((/** @type {any} */ part, key) => part?.[key] ?? null, result);
      if (!agrees(found, each, ship)) return `${each.path.join(".")}: ${found} ≠ ${each.value}`;
    }
    return null;
  } catch (error) {
    // A refusal counts, and so does a browser that lacks something which the script needs.
    return String(error);
  }
}

/**
 * @param {unknown} found
 * @param {Expected} expected
 * @param {Page["ship"]} ship
 */
function agrees(found, { value, quantity }, ship) {
  if (typeof found !== "number" || typeof value !== "number" || !quantity) return found === value;
  return Math.abs(found - value) <= SHARE_OF_DIGIT / 10 ** ship.rules.precision[quantity].decimals;
}
