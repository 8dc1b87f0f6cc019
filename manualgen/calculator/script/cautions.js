// Warnings about the grain and the liquids of a condition. Mirrors loading/cautions.py.

/** @import { Ship } from "./check.js" */
/** @import { Notice } from "./assessment.js" */
/** @import { Condition } from "./condition_file.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Liquid } from "./liquids.js" */
/** @import { Spaces } from "./spaces.js" */
import { bracket, printed, sum } from "./numeric.js";
import { leastOverstow } from "./overstow.js";
import { byId } from "./spaces.js";

/**
 * @param {Ship} ship
 * @param {Condition} condition
 * @param {Grain[]} holds
 * @param {Liquid[]} tanks
 * @param {number} spareMoment The permissible heeling moment less the actual one.
 */
export function cautions({ spaces, rules }, condition, holds, tanks, spareMoment) {
  /** @type {Notice[]} */
  const notices = [];
  for (const { id, state, sounding, stowage_factor, moment } of holds) {
    if (condition.holds.get(id)?.overstow_mass && state !== "secured") {
      // The overstow was too light to count, so the hold was taken as partly filled.
      const least = leastOverstow(byId(spaces.holds, id), sounding ?? 0, stowage_factor);
      const mass = printed(rules.precision, least, "heeling_moment"); // rounded up
      notices.push({ code: "overstow_too_light", values: { id, mass } });
    } else if (state === "secured" && moment) {
      notices.push({ code: "unsecured_voids", values: { id } });
    }
  }
  // The condition passes, but by less than the error of interpolation in its hold tables.
  const allowance = sum(holds.map((grain) => interpolationAllowance(spaces, grain)));
  if (0 <= spareMoment && spareMoment < allowance) {
    notices.push({ code: "coarse_hold_table", values: {} });
  }
  const ids = consumablesWithoutFreeSurface(spaces, tanks);
  if (ids.length) notices.push({ code: "no_tank_in_use", values: { tanks: ids.join(", ") } });
  return notices;
}

/**
 * The tanks of each kind of consumable that is aboard, and of which none is shown as in use.
 * @param {Spaces} spaces
 * @param {Liquid[]} tanks
 */
function consumablesWithoutFreeSurface(spaces, tanks) {
  return spaces.consumables.flatMap((kind) => {
    const aboard = tanks.filter(({ id }) => byId(spaces.tanks, id).contents === kind);
    const isInUse = aboard.some(({ id, free_surface_moment }) => {
      const tank = byId(spaces.tanks, id);
      return free_surface_moment >= tank.greatest_inertia * tank.density * spaces.shares.nearly;
    });
    return isInUse ? [] : aboard.map(({ id }) => id);
  });
}

/**
 * By how much a heeling moment may exceed the straight line between two imported rows, t·m.
 * @param {Spaces} spaces
 * @param {Grain} grain
 */
function interpolationAllowance(spaces, grain) {
  const allowances = byId(spaces.holds, grain.id).allowances[grain.state];
  if (!allowances) return 0;
  const [row, share] = bracket(allowances.volume, grain.volume);
  return (allowances.midway[row] * 4 * share * (1 - share)) / grain.stowage_factor;
}
