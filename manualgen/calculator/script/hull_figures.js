// The hull's figures at a state's own displacement and trim. Mirrors stability/own_figures.py.

/** @import { Shape } from "./hull_cut.js" */
/** @import { Hull, HullTable } from "./hull_tables.js" */
import { hydrostaticsAt } from "./flotation.js";
import { cutHull } from "./hull_cut.js";
import { allTables, checkRange, NOT_REACHED, tableAt } from "./hull_tables.js";

/**
 * @typedef {object} HullFigures What A 7 needs of the hull in one state.
 * @property {number[]} heels
 * @property {number[]} kn at `heels`, on the worse side
 * @property {number} km
 * @property {number} flooding
 * @property {number} deck_edge
 */

/**
 * KN, KM and the limit angles.
 *
 * A table that was supplied is interpolated. One from the shape is not: the shape is cut anew.
 * @param {{hull: Hull, shape: Shape | null}} ship
 * @param {number} displacement in sea water
 * @param {number} trim
 * @returns {HullFigures}
 */
export function ownFigures({ hull, shape }, displacement, trim) {
  for (const table of allTables(hull)) {
    checkRange(table, displacement, trim);
  }

  /** @param {HullTable} table */
  function cutFor(table) {
    return shape && table.computed ? cutHull(shape, displacement, trim).figures : null;
  }

  /** @param {"flooding" | "deck_edge"} kind */
  function limitAngle(kind) {
    const table = hull[kind];
    if (table === null) {
      return NOT_REACHED;
    }
    return cutFor(table)?.[kind] ?? tableAt(table, displacement, trim)[0];
  }

  const curves = cutFor(hull.cross_curves);
  const upright =
    cutFor(hull.hydrostatics) ?? hydrostaticsAt(hull.hydrostatics, displacement, trim, hull.length);
  return {
    heels: curves?.heels ?? hull.heels,
    kn: curves?.kn ?? tableAt(hull.cross_curves, displacement, trim),
    km: upright.km,
    flooding: limitAngle("flooding"),
    deck_edge: limitAngle("deck_edge"),
  };
}
