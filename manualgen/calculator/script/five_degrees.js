// A condition judged by the 5° rule of A.264(VIII), in place of the criteria of A 7.1.
// Mirrors loading/five_degrees.py.

import { listAngle } from "./diagram.js";
import { interp, sum } from "./numeric.js";
import { refusal } from "./refusal.js";
import { N_ } from "./words.js";

/** @import { Grain } from "./grain.js" */
/** @import { Rules, Settled } from "./rules.js" */

/** @typedef {ReturnType<typeof fiveDegreeVerdict>} FiveDegreeVerdict */

/**
 * The rule gives no heeling arm, so the grain lists her as any weight off the centre line does.
 * @param {Rules} rules
 * @param {Grain[]} holds
 * @param {number} displacement
 * @param {number[]} gz
 */
export function fiveDegreeVerdict({ five_degrees: rule }, holds, displacement, gz) {
  if (!rule) throw refusal(["five_degree_rule"], N_("The ship is not approved for the 5° rule."));
  const settled = holds.map((grain) => settledGrain(rule.holds, grain));
  const heelingMoment = sum(settled.map((grain) => grain.heeling_moment));
  const heel = listAngle(gz, heelingMoment / displacement);
  return {
    holds: settled,
    heeling_moment: heelingMoment,
    heel,
    limit: rule.greatest_list,
    complies: heel !== null && heel <= rule.greatest_list,
  };
}

/**
 * @param {Settled[]} tables
 * @param {Grain} grain
 */
function settledGrain(tables, grain) {
  const table = tables.find(({ id }) => id === grain.id);
  if (!table || grain.state.endsWith("untrimmed")) {
    const message = N_("The 5° rule does not serve for hold %(id)s in this state.");
    throw refusal(["five_degree_rule"], message, { id: grain.id });
  }
  const slack = grain.state === "secured" ? table.overstowed : table.moment;
  const moment =
    grain.sounding === null ? table.filled : interp(grain.sounding, table.sounding, slack);
  return { id: grain.id, moment, heeling_moment: moment / grain.stowage_factor };
}
