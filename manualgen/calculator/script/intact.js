// A ship held against the general criteria of the 2008 IS Code, A 2.2.
// Mirrors loading/intact.py and rules/intact/general.py.

import { allMet, judge, ROUNDING } from "./assessment.js";
import { angleOfGreatest, areaTo, greatestBetween, lastAngle } from "./gz_curves.js";
import { existing } from "./numeric.js";

/** @import { Rules } from "./rules.js" */

/** @typedef {ReturnType<typeof assessIntact>} IntactAssessment */

/**
 * @param {Rules} rules
 * @param {number[]} gz
 * @param {number} gm
 * @param {number} flooding stability counts as lost beyond it
 */
export function assessIntact(rules, gz, gm, flooding) {
  const limits = rules.intact;
  const middle = limits.middle_angle;
  const area30 = areaTo(gz, Math.min(flooding, middle));
  const area40 = areaTo(gz, Math.min(flooding, limits.end_angle));
  const end = Math.min(flooding, lastAngle(gz));
  const gz30 = end >= middle - ROUNDING ? greatestBetween(gz, middle, Math.max(end, middle)) : null;
  const peak = angleOfGreatest(gz);
  const criteria = [
    judge(rules, "area_30", area30, limits.min_area_30),
    judge(rules, "area_40", area40, limits.min_area_40),
    judge(rules, "area_30_40", area40 - area30, limits.min_area_30_40),
    judge(rules, "gz_30", gz30, limits.min_gz_30),
    judge(rules, "angle_of_greatest_gz", peak, limits.min_angle_of_greatest_gz),
    judge(rules, "intact_gm", gm, limits.min_gm),
  ];
  return {
    area_30: existing(area30),
    area_40: existing(area40),
    area_30_40: existing(area40 - area30),
    gz_30: gz30,
    angle_of_greatest_gz: peak,
    complies: allMet(criteria),
    criteria,
    flooding_angle: flooding,
    last_angle: lastAngle(gz),
  };
}
