// Where a ship floats upright. Trim is positive by the head. Mirrors stability/flotation.py.

/** @import { HullTable } from "./hull_tables.js" */
import { OutsideTable, shares, tableAt } from "./hull_tables.js";
import { clip, existing, interp } from "./numeric.js";

/**
 * @typedef {object} Hydrostatics A row of the hydrostatic table.
 * @property {number} trim
 * @property {number} draught
 * @property {number} displacement in sea water
 * @property {number | null} kb
 * @property {number} km
 * @property {number} lcb
 * @property {number} lcf
 * @property {number | null} tpc t/cm
 * @property {number} mct t·m/cm
 */

const CENTIMETRES = 100; // in a metre

/**
 * The row at this displacement in sea water and this trim.
 *
 * A table for a single trim is carried to this trim by MCT, about the LCF.
 * @param {HullTable} table
 * @param {number} displacement
 * @param {number} trim
 * @param {number} length
 * @returns {Hydrostatics}
 */
export function hydrostaticsAt(table, displacement, trim, length) {
  const [draught, kb, km, lcb, lcf, tpc, mct] = tableAt(table, displacement, trim);
  const changeOfTrim = table.trims.length === 1 ? trim - table.trims[0] : 0;
  return {
    trim,
    draught: draught + (changeOfTrim * (length / 2 - lcf)) / length,
    displacement,
    kb: existing(kb),
    km,
    lcb: lcb + (changeOfTrim * CENTIMETRES * mct) / displacement,
    lcf,
    tpc: existing(tpc),
    mct,
  };
}

/**
 * The row at the trim at which B lies under G: LCB − LCG = (KG − KB) · trim / L.
 *
 * The displacement is in sea water. Without KB it is the trim at which LCB = LCG, as by hand.
 * @param {HullTable} table
 * @param {number} displacement
 * @param {number} lcg
 * @param {number} kg
 * @param {number} length
 */
export function floatUpright(table, displacement, lcg, kg, length) {
  /** @param {number} trim */
  function trimmingLever(trim) {
    const row = hydrostaticsAt(table, displacement, trim, length);
    const gAboveB = row.kb === null ? 0 : kg - row.kb;
    return row.lcb - lcg - (gAboveB * trim) / length;
  }

  const [leastTrim, greatestTrim] = table.trim_range;
  const trims = table.trims.length === 1 ? [leastTrim, ...table.trims, greatestTrim] : table.trims;

  // Walk from level keel, the way that the ship would trim, until the lever changes its sign.
  const sizes = trims.map(Math.abs);
  let index = sizes.indexOf(Math.min(...sizes));
  const step = trimmingLever(trims[index]) > 0 ? -1 : 1;
  while (index + step in trims && trimmingLever(trims[index + step]) * step < 0) {
    index += step;
  }

  // If the table ends first, its last two trims give the trim that she would need. The table then
  // refuses that trim, unless it is within the tolerance.
  const bracketed = index + step in trims;
  const nearTrim = trims[index];
  const otherTrim = trims[bracketed ? index + step : index - step];
  const nearLever = trimmingLever(nearTrim);
  const otherLever = trimmingLever(otherTrim);
  if ((otherLever - nearLever) * (otherTrim - nearTrim) <= 0) {
    const leastLcg = lcg + Math.min(nearLever, otherLever);
    const greatestLcg = lcg + Math.max(nearLever, otherLever);
    throw new OutsideTable("LCG", lcg, leastLcg, greatestLcg);
  }

  const slope = (otherLever - nearLever) / (otherTrim - nearTrim);
  let trim = nearTrim - nearLever / slope;
  if (bracketed) {
    // Between two trims the lever is all but straight, so a few steps at one slope are enough.
    for (let count = 0; count < 4; count++) {
      trim -= trimmingLever(trim) / slope;
    }
  }
  // Adding zero turns −0 into 0.
  return hydrostaticsAt(table, displacement, trim + 0, length);
}

/**
 * Displacement in sea water at this draught amidships.
 *
 * If the table's deepest draught is less, it is the displacement at that one.
 * @param {HullTable} table
 * @param {number} draught
 * @param {number} trim
 * @param {number} length
 */
export function displacementAt(table, draught, trim, length) {
  const tabulated = shares(table, trim).map((share) => share.displacements);
  const low = Math.max(...tabulated.map((rows) => rows[0]));
  const high = Math.min(...tabulated.map((rows) => rows[rows.length - 1]));
  const covered = tabulated.flat().map((row) => clip(row, low, high));
  const displacements = [...new Set(covered)].sort((first, second) => first - second);
  const draughts = displacements.map((row) => hydrostaticsAt(table, row, trim, length).draught);
  return interp(draught, draughts, displacements);
}
