// The mass, centre and heeling moment of the grain in a hold. Mirrors loading/contents.py.

/** @import { HoldLoad } from "./condition_file.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Filled, Hold, HoldTable, Spaces, State } from "./spaces.js" */
import { leastOverstow, securingOf } from "./overstow.js";
import { refusal } from "./refusal.js";
import { amountOutside, ends, noSuchLevel, rowAt } from "./spaces.js";
import { notOneOf } from "./spellings.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} Grain
 * @property {string} id
 * @property {string | null} name
 * @property {string | null} grain
 * @property {State} state
 * @property {string | null} secured_by
 * @property {number} stowage_factor
 * @property {number | null} sounding Null in a filled hold.
 * @property {number | null} ullage
 * @property {number} volume
 * @property {number} mass
 * @property {number} lcg
 * @property {number} tcg
 * @property {number} vcg
 * @property {number} moment Volumetric, m⁴.
 * @property {number} heeling_moment
 */

// Python's \b knows the letters of every script, and JavaScript's only those of English.
const WORD_BOUNDARY = "(?:(?<![\\p{L}\\p{N}_])|(?![\\p{L}\\p{N}_]))";

/**
 * @param {Spaces} spaces
 * @param {Hold} hold
 * @param {HoldLoad} load
 * @param {Path} path
 * @returns {Grain}
 */
export function grainIn(spaces, hold, load, path) {
  if (!hold.states.includes(load.state)) throw notOneOf([...path, "state"], hold.states);
  checkSecuring(spaces, hold, load, path);

  const filled = hold.filled[load.state];
  const row = filled ? { ...filled, sounding: null } : level(hold, load, path);
  const { sounding } = row;
  let { moment } = row;
  let { state } = load;
  if (state === "secured" && sounding !== null) {
    const least = leastOverstow(hold, sounding, load.stowage_factor);
    if (load.overstow_mass && load.overstow_mass < least * spaces.shares.rounded_down) {
      state = "partly_filled"; // it does not secure the surface
    } else {
      // Grain can still shift in the voids that the securing does not reach.
      const reached = securingOf(hold).unsecured_voids.filter(
        (at) => sounding > at.sounding + 1e-9,
      );
      moment = reached.at(-1)?.volumetric_moment ?? 0;
    }
  }
  return {
    id: hold.id,
    name: hold.name,
    grain: load.grain,
    state,
    secured_by: state === "secured" ? load.secured_by : null,
    stowage_factor: load.stowage_factor,
    sounding,
    ullage: sounding === null || hold.height === null ? null : hold.height - sounding,
    volume: row.volume,
    mass: row.volume / load.stowage_factor,
    lcg: row.lcg,
    tcg: row.tcg,
    vcg: row.vcg,
    moment,
    heeling_moment: moment / load.stowage_factor,
  };
}

/**
 * Refuse a saucer, a bundle or strapping where it may not be used.
 * @param {Spaces} spaces
 * @param {Hold} hold
 * @param {HoldLoad} load
 * @param {Path} path
 */
function checkSecuring(spaces, hold, load, path) {
  if (hold.has_saucer) {
    const linseed = new RegExp(spaces.linseed.replaceAll("\\b", WORD_BOUNDARY), "iu");
    if (load.linseed || linseed.test(load.grain ?? "")) {
      throw refusal(path, N_("No saucer or bundle may be used with linseed (A 14.1)."));
    }
  }
  if (hold.kind === "combination" && load.state === "secured" && !load.overstow_mass) {
    const message = N_("Spaces that are loaded together can be secured only by overstowing.");
    throw refusal([...path, "state"], message);
  }
}

/**
 * The row of a hold's table at the mass, sounding or ullage that the condition gives.
 * @param {Hold} hold
 * @param {HoldLoad} load
 * @param {Path} path
 * @returns {Filled & {sounding: number}}
 */
function level({ tables, height }, load, path) {
  const state = load.state === "secured" ? "partly_filled" : load.state;
  const table = /** @type {HoldTable} */ (tables[state]);
  const { mass, sounding, ullage, stowage_factor: factor } = load;
  if (mass !== null) {
    const [low, high] = ends(table.volume);
    if (covers(table.volume, mass * factor)) return rowAt(table, table.volume, mass * factor);
    throw amountOutside([...path, "mass"], [low / factor, high / factor], "t");
  }
  const [low, high] = ends(table.sounding);
  if (sounding !== null) {
    if (covers(table.sounding, sounding)) return rowAt(table, table.sounding, sounding);
    throw amountOutside([...path, "sounding"], [low, high], "m");
  }
  if (ullage === null || height === null) throw noSuchLevel([...path, "ullage"]);
  if (covers(table.sounding, height - ullage)) return rowAt(table, table.sounding, height - ullage);
  throw amountOutside([...path, "ullage"], [Math.max(height - high, 0), height - low], "m");
}

/**
 * @param {number[]} column
 * @param {number} value
 */
function covers(column, value) {
  const [low, high] = ends(column);
  return low - 1e-6 <= value && value <= high + 1e-6;
}
