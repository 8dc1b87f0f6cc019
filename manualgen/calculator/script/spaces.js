// What a ship can have aboard, as data/spaces.py gives it. Mirrors ship/model.py and the sounding
// tables of ship/tables.py. Spaces are listed in the order of the ship file.

/** @import { Fields } from "./fields.js" */
/** @import { Path } from "./refusal.js" */
import { bracket } from "./numeric.js";
import { refusal } from "./refusal.js";
import { N_ } from "./words.js";

/**
 * @typedef {"filled_trimmed" | "filled_untrimmed" | "partly_filled" | "partly_filled_untrimmed"
 *   | "secured"} State
 * @typedef {[number, number]} Range The least and the greatest.
 * @typedef {{volume: number, lcg: number, tcg: number, vcg: number, moment: number}} Filled
 * @typedef {Record<keyof Filled | "sounding", number[]>} HoldTable By columns.
 * @typedef {Record<"volume" | "lcg" | "tcg" | "vcg" | "inertia", number[]>} TankTable By columns.
 */

/**
 * The room that a space takes in one of the ship's plain holds.
 * @typedef {object} Room
 * @property {string} hold
 * @property {Range | null} extent The x of a compartment's ends; null for the whole hold.
 */

/**
 * @typedef {object} Securing
 * @property {number} floor The z from which the hold is sounded.
 * @property {number} overstow_height
 * @property {{sounding: number, volumetric_moment: number}[]} unsecured_voids By rising sounding.
 */

/**
 * A space for grain.
 * @typedef {object} Hold
 * @property {string} id
 * @property {string | null} name
 * @property {"hold" | "combination" | "compartment" | "arrangement"} kind
 * @property {Room[]} rooms
 * @property {State[]} states Those that it can have.
 * @property {number | null} height Sounding plus ullage; without it, it has no ullage.
 * @property {number | null} greatest_mass
 * @property {Partial<Record<State, {sounding: Range, volume: Range}>>} ranges Of the states that
 *   take an amount.
 * @property {Partial<Record<State, Filled>>} filled
 * @property {Partial<Record<State, HoldTable>>} tables A secured hold has that of `partly_filled`.
 * @property {Partial<Record<State, {volume: number[], midway: number[]}>>} allowances By how much
 *   the moment may exceed an imported table, midway between each two of its rows.
 * @property {Securing | null} securing
 * @property {boolean} has_saucer
 * @property {string[]} bulkheads The slots that must have a bulkhead when it is loaded.
 * @property {string[]} slots_within The slots that must not.
 */

/**
 * @typedef {object} Tank
 * @property {string} id
 * @property {string | null} name
 * @property {"ballast" | "fuel" | "lubricant" | "fresh_water" | "other"} contents
 * @property {number} density
 * @property {number} capacity In m³.
 * @property {boolean} is_hold Whether it is the hold of this id, carrying ballast.
 * @property {number[] | null} soundings Of the table's rows; null if it has only a capacity.
 * @property {TankTable} table
 * @property {number} greatest_inertia
 * @property {number | null} pressed_full The share of its capacity from which it has no free
 *   surface; null if it always has one.
 */

/**
 * @typedef {object} Bulkheads
 * @property {number} count
 * @property {{id: string, hold: string, aft: number, forward: number}[]} slots
 * @property {string[]} stowed
 * @property {number | null} mass Of each.
 * @property {number | null} vcg
 */

/**
 * The ship file's axes: our x is `x_origin + x_sign * x`, and our y is `y_sign * y`.
 * @typedef {{are_ours: boolean, x_origin: number, x_sign: number, y_sign: number}} Axes
 */

/**
 * @typedef {object} Weight
 * @property {string} name
 * @property {number} mass
 * @property {number} lcg
 * @property {number} vcg
 * @property {number} tcg
 * @property {number | null} aft
 * @property {number | null} forward
 */

/**
 * @typedef {object} Spaces
 * @property {Hold[]} holds
 * @property {Tank[]} tanks
 * @property {Bulkheads} bulkheads
 * @property {{mass: number, lcg: number, tcg: number, vcg: number}} lightship
 * @property {Weight[]} crew_and_stores In the manual's axes.
 * @property {Axes} axes
 * @property {string[]} zones
 * @property {{units: Record<string, number>, range: Range}} stowage_factors A figure times the
 *   value of its unit is in m³/t, as the range is.
 * @property {Fields} schema The keys of a condition, with their ranges, choices and defaults.
 * @property {{length: number, breadth: number, centre: Range, reach: number}} on_board Where a
 *   weight may lie: its centre as a share of the length, and its ends this share from amidships.
 * @property {string[]} consumables
 * @property {string} linseed A regular expression for the names of linseed.
 * @property {Record<"overfill" | "rounded_down" | "room_of_bags" | "nearly", number>} shares
 */

/**
 * The hold or tank of an id that is known to be the ship's.
 * @template {{id: string}} Space
 * @param {Space[]} spaces
 * @param {string} id
 */
export function byId(spaces, id) {
  return /** @type {Space} */ (spaces.find((space) => space.id === id));
}

/**
 * The plain hold in which two spaces share room, if they do. They cannot both be loaded then.
 * @param {Hold} first
 * @param {Hold} second
 * @returns {string | undefined}
 */
export function sharedHold(first, second) {
  return first.rooms.find((room) => second.rooms.some((other) => overlap(room, other)))?.hold;
}

/**
 * @param {Room} first
 * @param {Room} second
 */
function overlap(first, second) {
  if (first.hold !== second.hold) return false;
  if (!first.extent || !second.extent) return true;
  return first.extent[0] < second.extent[1] && second.extent[0] < first.extent[1];
}

/**
 * The first and the last figure of a column.
 * @param {number[]} column
 * @returns {Range}
 */
export function ends(column) {
  return [column[0], column[column.length - 1]];
}

/**
 * The row of a sounding table at which the column `entry` has this value.
 * @template {string} Column
 * @param {Record<Column, number[]>} table
 * @param {number[]} entry It never falls.
 * @param {number} value
 * @returns {Record<Column, number>}
 */
export function rowAt(table, entry, value) {
  // Of the rows of a full tank, which all have the same volume, the lowest is used.
  const top = entry.indexOf(Math.max(...entry));
  const rising = [...entry.keys()].filter((row) => row === top || entry[row + 1] > entry[row]);
  const knots = rising.map((row) => entry[row]);
  const [index, fraction] = bracket(knots, value);
  const [below, above] = rising.slice(index);
  const figures = Object.entries(table).map(([name, column]) => [
    name,
    column[below] + fraction * (column[above] - column[below]),
  ]);
  return Object.fromEntries(figures);
}

/**
 * The refusal of an amount that a space's table lacks. The range is in the amount's own unit, and
 * is rounded inwards, so that both its ends are taken.
 * @param {Path} path
 * @param {Range} range
 * @param {string} unit
 */
export function amountOutside(path, range, unit) {
  const low = Math.ceil(100 * range[0] - 1e-6) / 100 + 0;
  const high = Math.floor(100 * range[1] + 1e-6) / 100;
  const message = N_("This is outside the table, whose range is %(low)s to %(high)s %(unit)s.");
  return refusal(path, message, { low, high, unit });
}

/**
 * The refusal of a sounding or an ullage of a space that has none.
 * @param {Path} path
 */
export function noSuchLevel(path) {
  return refusal(path, N_("The table cannot be entered with this. Give the mass instead."));
}
