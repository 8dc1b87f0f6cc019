// A ship's draught held against her load lines. Mirrors loading/load_line.py.

import { judge } from "./assessment.js";
import { printed } from "./numeric.js";

/** @import { Ship } from "./check.js" */
/** @import { Hydrostatics } from "./flotation.js" */

/** @typedef {ReturnType<typeof assessLoadLine>} LoadLineAssessment */

/**
 * @param {Ship} ship
 * @param {string} zone
 * @param {number} density
 * @param {Hydrostatics} upright
 */
export function assessLoadLine({ rules, hull }, zone, density, { draught, trim }) {
  const lines = rules.load_line;
  // Water that is denser than salt water lessens the draught, since she will sink at sea.
  const allowance =
    (lines.fresh_water_allowance * (lines.salt_water - density)) /
    (lines.salt_water - lines.fresh_water);
  const allowed = lines.zone_draughts[zone] + allowance;
  // Load lines are assigned in whole millimetres, so nothing finer is compared.
  const criterion = judge(
    rules,
    "draught",
    printed(rules.precision, draught, "draught"),
    printed(rules.precision, allowed, "draught"),
  );
  const keel = lines.keel_thickness;
  const atMarks = lines.marks?.map(({ marks, x }) => ({
    marks,
    x,
    draught: draught + keel + trim * (x / hull.length - 0.5),
  }));
  return {
    zone,
    draught_allowed: allowed,
    complies: criterion.complies,
    criteria: [criterion],
    marks_allowed: allowed + keel,
    marks_aft: draught - trim / 2 + keel,
    marks_amidships: draught + keel,
    marks_forward: draught + trim / 2 + keel,
    at_marks: atMarks ?? null,
  };
}
