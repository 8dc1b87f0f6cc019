// Warnings about how a condition floats, and about the limits that it breaks.
// Mirrors loading/condition_notices.py and other_trims.py.

import { notice } from "./assessment.js";
import { displacementAt } from "./flotation.js";
import { ownFigures } from "./hull_figures.js";
import { allTables, OutsideTable } from "./hull_tables.js";
import { interp, printed, sum } from "./numeric.js";
import { permissibleArm, stabilityOf } from "./permissible.js";

/** @import { Criterion } from "./assessment.js" */
/** @import { Ship } from "./check.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Hydrostatics } from "./flotation.js" */
/** @import { Rules } from "./rules.js" */

/**
 * The warning for a condition whose load line is under water.
 * @param {Ship} ship
 * @param {number} draughtAllowed
 * @param {number} density
 * @param {number} displacement
 * @param {number} trim
 */
export function overloading({ rules, hull }, draughtAllowed, density, displacement, trim) {
  const inSeaWater = displacementAt(hull.hydrostatics, draughtAllowed, trim, hull.length);
  const allowed = (inSeaWater * density) / rules.sea_water;
  const excess = Math.max(displacement - allowed, rules.warnings.least_excess);
  return notice("overloaded", { mass: printed(rules.precision, excess, "mass") });
}

/**
 * The warning for a ship whose file does not ask for a verdict on A 2.2.
 * @param {Rules} rules
 * @param {Criterion[]} criteria
 */
export function intactFailure(rules, criteria) {
  const failing = criteria.filter((each) => !each.complies);
  const clauses = new Set(failing.map((each) => rules.requirements[each.criterion].clause));
  return notice("intact_not_met", { clauses: [...clauses].join(", ") });
}

/**
 * Warnings of a list, and of a trim far from the only one that a table has.
 * @param {Ship} ship
 * @param {number} trim
 * @param {number | null} list
 */
export function flotationNotices({ rules, hull }, trim, list) {
  const { warnings, precision } = rules;
  const notices = [];
  if (list === null) {
    notices.push(notice("no_upright"));
  } else if (Math.abs(list) >= warnings.noticeable_list) {
    notices.push(notice("list", { angle: printed(precision, Math.abs(list), "list") }));
  }
  const reach = warnings.noticeable_trim * hull.length;
  const far = allTables(hull).find(
    ({ trims }) => trims.length === 1 && Math.abs(trim - trims[0]) > reach,
  );
  if (far) {
    const tabulated = printed(precision, far.trims[0], "trim");
    notices.push(notice("single_trim", { trim: printed(precision, trim, "trim"), tabulated }));
  }
  return notices;
}

/**
 * A warning if the printed permissible moments mislead at her trim. Her own is right regardless.
 * @param {Ship} ship
 * @param {number} displacement in sea water
 * @param {number} trim
 * @param {number} kg corrected for free surface
 */
export function otherTrimNotices(ship, displacement, trim, kg) {
  const { grain, precision, other_trims: table } = ship.rules;
  if (!table) return [];
  /** @param {number} at */
  const armAt = (at) =>
    permissibleArm(grain, stabilityOf(grain, ownFigures(ship, displacement, at), kg));
  const shares = table.trims
    .map((at) => {
      const unit = table.trims.map((other) => Number(other === at));
      return { at, share: interp(trim, table.trims, unit) };
    })
    .filter(({ share }) => share > 0);
  try {
    const cells = shares.map(({ at, share }) => ({ share, ...armAt(at) }));
    // Nothing can be read next to a cell that has no figure, so nobody is misled there.
    if (!cells.every((cell) => cell.allowed)) return [];
    const exact = armAt(trim).arm;
    const excess = sum(cells.map((cell) => cell.share * cell.arm)) - exact;
    if (excess <= Math.max(table.relative_tolerance * exact, table.lever_tolerance)) return [];
    const moment = printed(precision, excess * displacement, "heeling_moment");
    return [notice("other_trims", { trim: printed(precision, trim, "trim"), moment })];
  } catch (error) {
    // A supplied table does not reach there, so nothing is printed either.
    if (error instanceof OutsideTable) return [];
    throw error;
  }
}

/**
 * The owner's limits, which are not the Code's and so leave the verdict alone.
 * @param {Rules} rules
 * @param {Grain[]} holds
 * @param {Hydrostatics} upright
 */
export function brokenLimits({ warnings: limits }, holds, { draught, trim }) {
  const notices = [];
  for (const grain of holds) {
    const greatest = limits.greatest_masses.find(({ id }) => id === grain.id);
    if (greatest && grain.mass > greatest.mass + limits.mass_tolerance) {
      notices.push(notice("hold_overloaded", { ...greatest }));
    }
  }
  if (limits.least_trim !== null && limits.least_trim - trim > limits.trim_tolerance) {
    notices.push(notice("trim_limit", { trim: limits.least_trim }));
  }
  if (limits.greatest_trim !== null && trim - limits.greatest_trim > limits.trim_tolerance) {
    notices.push(notice("trim_limit", { trim: limits.greatest_trim }));
  }
  if (limits.least_draught_aft && draught - trim / 2 < limits.least_draught_aft) {
    notices.push(notice("draught_aft_limit", { draught: limits.least_draught_aft }));
  }
  return notices;
}
