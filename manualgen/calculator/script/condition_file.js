// Reads a loading condition. Mirrors schemas/condition_file.py and assembly/conditions.py.

/** @import { Path } from "./refusal.js" */
/** @import { Spaces, State, Weight } from "./spaces.js" */
import { missing, outOfPlace, validValue } from "./fields.js";
import { Faults, refusal } from "./refusal.js";
import { choiceOf, isTable } from "./spellings.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} HoldLoad
 * @property {State} state
 * @property {number} stowage_factor In m³/t.
 * @property {string | null} grain
 * @property {boolean} linseed
 * @property {string | null} secured_by
 * @property {number | null} overstow_mass
 * @property {number | null} overstow_vcg
 * @property {number | null} mass
 * @property {number | null} sounding
 * @property {number | null} ullage
 */

/**
 * @typedef {object} TankLoad
 * @property {number | null} mass
 * @property {number | null} percent
 * @property {number | null} sounding
 * @property {"actual" | "max"} free_surface
 */

/**
 * A sound condition, with its defaults filled in and its weights in the manual's axes.
 * @typedef {object} Condition
 * @property {string} id
 * @property {string | null} name
 * @property {"departure" | "intermediate" | "arrival"} stage
 * @property {boolean} five_degree_rule
 * @property {number} water_density
 * @property {string} zone
 * @property {string[] | null} bulkheads
 * @property {Map<string, HoldLoad>} holds
 * @property {Map<string, TankLoad>} tanks
 * @property {Weight[]} weights
 */

const OUR_AXES = { are_ours: true, x_origin: 0, x_sign: 1, y_sign: 1 };

/**
 * The condition that this JSON holds, or a refusal with all its faults.
 * @param {Spaces} spaces
 * @param {unknown} given
 */
export function validCondition(spaces, given) {
  const faults = new Faults();
  let read = given;
  if (isTable(given) && !spaces.axes.are_ours && leavesAxesUnclear(given)) {
    const message = N_(
      "The ship file has other axes than the manual, and it is not clear which these weights are given in.",
    );
    faults.add(["weights"], message);
    read = { ...given, weights: [] };
  }
  const context = {
    axes: isTable(given) && choiceOf(given.axes, ["manual"]) ? OUR_AXES : spaces.axes,
    stowage_factors: spaces.stowage_factors,
    checkTable,
  };
  /** @type {unknown} */
  let condition;
  faults.gathering(() => {
    condition = validValue(read, { kind: "table", fields: spaces.schema }, [], context);
  });
  faults.raiseAny();
  return /** @type {Condition} */ (condition);
}

/**
 * A master works from the manual and a naval architect from the ship file, so weights must say
 * whose axes they are in.
 * @param {Record<string, unknown>} given
 */
function leavesAxesUnclear({ axes, weights }) {
  const isUnnamed = axes === undefined || axes === null;
  return Array.isArray(weights) && weights.length > 0 && isUnnamed;
}

/**
 * @param {string | undefined} name
 * @param {unknown} table
 * @param {Path} path
 */
function checkTable(name, table, path) {
  if (name === "HoldLoad") checkHoldLoad(/** @type {HoldLoad} */ (table), path);
  if (name === "TankLoad") checkTankLoad(/** @type {TankLoad} */ (table), path);
  if (name === "Weight") checkExtent(/** @type {Weight} */ (table), path);
}

/**
 * @param {HoldLoad} load
 * @param {Path} path
 */
function checkHoldLoad(load, path) {
  const keys = /** @type {const} */ (["mass", "sounding", "ullage"]);
  const amounts = keys.filter((key) => load[key] !== null);
  const isFilled = load.state.startsWith("filled");
  const isOverstowed = load.secured_by === "overstowing";
  if (isFilled && amounts.length) throw outOfPlace([...path, amounts[0]]);
  if (load.secured_by && load.state !== "secured") throw outOfPlace([...path, "secured_by"]);
  if (isOverstowed && load.overstow_mass === null) throw missing([...path, "overstow_mass"]);
  for (const key of /** @type {const} */ (["overstow_mass", "overstow_vcg"])) {
    if (!isOverstowed && load[key] !== null) throw outOfPlace([...path, key]);
  }
  if (!isFilled && amounts.length !== 1) throw unclearAmount(path);
}

/**
 * @param {TankLoad} load
 * @param {Path} path
 */
function checkTankLoad({ mass, percent, sounding }, path) {
  const amounts = [mass, percent, sounding].filter((amount) => amount !== null);
  if (amounts.length !== 1) throw unclearAmount(path);
}

/** @param {Path} path */
function unclearAmount(path) {
  return refusal(path, N_("Give the amount, in one way only."));
}

/**
 * @param {Weight} weight
 * @param {Path} path
 */
function checkExtent({ aft, lcg, forward }, path) {
  if (aft === null && forward === null) return;
  if (aft === null) throw missing([...path, "aft"]);
  if (forward === null) throw missing([...path, "forward"]);
  if (!(aft < lcg && lcg < forward)) {
    const message = N_("The centre must lie between the aft end and the forward end.");
    throw refusal([...path, "lcg"], message);
  }
}
