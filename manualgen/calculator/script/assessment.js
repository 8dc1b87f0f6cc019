// The kind of answer that every set of rules gives. Mirrors rules/assessment.py and notices.py.

/** @import { Values } from "./refusal.js" */
/** @import { Rules } from "./rules.js" */

/**
 * @typedef {object} Requirement What one clause asks of one quantity.
 * @property {string} key also the quantity that decides how the value is printed
 * @property {string} clause
 * @property {string} name
 * @property {string} short_name in English alone
 * @property {"at most" | "at least"} bound
 * @property {string} unit
 * @property {string} limit_quantity decides how the limit and the margin are printed
 */

/**
 * @typedef {object} Criterion A requirement, held against one condition.
 * @property {string} criterion the key of the requirement
 * @property {number | null} value
 * @property {number} limit
 * @property {number | null} margin negative where it fails
 * @property {boolean} complies
 */

/** @typedef {{code: string, values: Values}} Notice */

export const ROUNDING = 1e-9; // a value that equals its limit meets it

/**
 * Hold a value against its limit. A value that does not exist, whether null or NaN, fails.
 * @param {Rules} rules
 * @param {string} key
 * @param {number | null} value
 * @param {number} limit
 * @returns {Criterion}
 */
export function judge(rules, key, value, limit) {
  if (value === null || Number.isNaN(value)) {
    return { criterion: key, value: null, limit, margin: null, complies: false };
  }
  const margin = rules.requirements[key].bound === "at least" ? value - limit : limit - value;
  return { criterion: key, value, limit, margin, complies: margin >= -ROUNDING };
}

/** @param {Criterion[]} criteria */
export function allMet(criteria) {
  return criteria.every((criterion) => criterion.complies);
}

/**
 * @param {string} code
 * @param {Values} [values]
 * @returns {Notice}
 */
export function notice(code, values = {}) {
  return { code, values };
}
