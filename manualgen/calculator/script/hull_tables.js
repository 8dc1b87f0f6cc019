// Reads the hull's tables, and refuses what lies outside them. Mirrors ship/tables.py.

import { bracket } from "./numeric.js";
import { Refusal } from "./refusal.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} TrimTable A hull table at one trim.
 * @property {number[]} displacements rising, in sea water
 * @property {(number | null)[][]} values the columns at each displacement
 */

/**
 * @typedef {object} HullTable Quantities by displacement and trim, never extrapolated.
 * @property {string} kind
 * @property {boolean} computed from the shape
 * @property {number[]} trims rising
 * @property {[number, number]} trim_range
 * @property {number} trim_tolerance
 * @property {[number, number] | null} displacement_range where the shape is cut in its stead
 * @property {TrimTable[]} trim_tables one for each trim; none where the shape is cut in its stead
 */

/**
 * @typedef {object} Hull The tables with the closest trims that there are: `HullTables.close`.
 * @property {number} length between perpendiculars
 * @property {number[]} heels those of the cross curves
 * @property {HullTable} hydrostatics
 * @property {HullTable} cross_curves
 * @property {HullTable | null} flooding
 * @property {HullTable | null} deck_edge
 */

/** This stands for a limit angle that is not reached. */
export const NOT_REACHED = 90;

const DISPLACEMENT_TOLERANCE = 1e-6; // t
const OUTSIDE = {
  displacement: N_(
    "The displacement of %(value)s t is outside the ship's tables (%(low)s to %(high)s t).",
  ),
  trim: N_("The trim of %(value)s m is outside the ship's tables (%(low)s to %(high)s m)."),
  draught: N_("The draught of %(value)s m is outside the ship's tables (%(low)s to %(high)s m)."),
  LCG: N_("The LCG of %(value)s m is outside the ship's tables (%(low)s to %(high)s m)."),
};

/** A table was entered outside its range. */
export class OutsideTable extends Refusal {
  /**
   * @param {keyof typeof OUTSIDE} quantity
   * @param {number} value
   * @param {number} low
   * @param {number} high
   */
  constructor(quantity, value, low, high) {
    const values = { value: shortened(value), low: shortened(low), high: shortened(high) };
    super([{ path: [], message: OUTSIDE[quantity], values }]);
    this.quantity = quantity;
  }
}

/**
 * A figure with few enough digits for a message.
 * @param {number} value
 */
export function shortened(value) {
  return Number(value.toFixed(Math.abs(value) < 1000 ? 3 : 1));
}

/** @param {Hull} hull */
export function allTables(hull) {
  const tables = [hull.hydrostatics, hull.cross_curves, hull.flooding, hull.deck_edge];
  return tables.filter((table) => table !== null);
}

/**
 * Refuse what `tableAt` would refuse, also for a table of which only the range is known.
 * @param {HullTable} table
 * @param {number} displacement
 * @param {number} trim
 */
export function checkRange(table, displacement, trim) {
  if (table.displacement_range === null) {
    tableAt(table, displacement, trim);
    return;
  }
  checkTrim(table, trim);
  checkDisplacement(displacement, table.displacement_range);
}

/**
 * @param {HullTable} table
 * @param {number} trim
 */
function checkTrim(table, trim) {
  const [low, high] = table.trim_range;
  if (!(trim >= low - table.trim_tolerance && trim <= high + table.trim_tolerance)) {
    throw new OutsideTable("trim", trim, low, high);
  }
}

/**
 * @param {number} displacement
 * @param {number[]} rows rising
 */
function checkDisplacement(displacement, rows) {
  const low = rows[0];
  const high = rows[rows.length - 1];
  const tolerance = DISPLACEMENT_TOLERANCE;
  if (!(displacement >= low - tolerance && displacement <= high + tolerance)) {
    throw new OutsideTable("displacement", displacement, low, high);
  }
}

/**
 * The one or two trim tables that serve this trim, each with its weight.
 * @param {HullTable} table
 * @param {number} trim
 * @returns {(TrimTable & {weight: number})[]}
 */
export function shares(table, trim) {
  checkTrim(table, trim);
  if (table.trims.length === 1) {
    return [{ ...table.trim_tables[0], weight: 1 }];
  }
  const [index, fraction] = bracket(table.trims, trim);
  const both = [
    { ...table.trim_tables[index], weight: 1 - fraction },
    { ...table.trim_tables[index + 1], weight: fraction },
  ];
  return both.filter((share) => share.weight > 0);
}

/**
 * The columns at this displacement and trim, with NaN for one that the table lacks.
 * @param {HullTable} table
 * @param {number} displacement
 * @param {number} trim
 */
export function tableAt(table, displacement, trim) {
  /** @type {number[]} */
  const total = [];
  for (const { displacements, values, weight } of shares(table, trim)) {
    checkDisplacement(displacement, displacements);
    const [row, fraction] = bracket(displacements, displacement);
    for (let column = 0; column < values[row].length; column++) {
      const below = values[row][column] ?? Number.NaN;
      const above = values[row + 1][column] ?? Number.NaN;
      total[column] = (total[column] ?? 0) + weight * (below + fraction * (above - below));
    }
  }
  return total;
}
