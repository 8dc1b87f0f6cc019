// What comes of one stage: its figures, or else the reasons why it has none.

/** @import { ConditionResult } from "../check.js" */
/** @import { Page } from "../page.js" */
/** @import { Fault } from "../refusal.js" */
/** @import { Draft } from "./draft.js" */
import { check } from "../check.js";
import { Refusal } from "../refusal.js";
import { N_ } from "../words.js";
import { enteredCondition } from "./entered.js";

/**
 * @typedef {object} Outcome
 * @property {string} source The draft that it comes of, as JSON.
 * @property {any} condition Null if it is refused.
 * @property {ConditionResult | null} result
 * @property {Fault[]} faults
 */

/**
 * @param {Page["ship"]} ship
 * @param {Draft} draft
 * @param {Outcome} [last] It is returned if the draft has not changed.
 * @returns {Outcome}
 */
export function outcomeOf(ship, draft, last) {
  const source = JSON.stringify(draft);
  if (last?.source === source) return last;
  try {
    const condition = enteredCondition(ship.spaces, draft);
    return { source, condition, result: check(ship, condition), faults: [] };
  } catch (error) {
    if (!(error instanceof Refusal)) return breakdown(error);
    return { source, condition: null, result: null, faults: error.faults };
  }
}

/**
 * The outcome of a fault in the script itself.
 * @param {unknown} error
 * @returns {Outcome}
 */
export function breakdown(error) {
  const message = N_("The calculator has failed (%(error)s). Work this condition by the manual.");
  const faults = [{ path: [], message, values: { error: String(error) } }];
  return { source: "", condition: null, result: null, faults };
}
