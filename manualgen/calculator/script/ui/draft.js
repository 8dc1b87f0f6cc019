// What stands in the form, as it was typed. It may be wrong; entered.js makes a condition of it.

/** @import { Hold, Spaces, Weight } from "../spaces.js" */
import { massText, numberText } from "./typed_numbers.js";

/**
 * @typedef {ReturnType<typeof blankLoad>} LoadDraft The grain in one space.
 * @typedef {ReturnType<typeof blankTank>} TankDraft
 * @typedef {ReturnType<typeof blankWeight>} WeightDraft
 */

/**
 * @typedef {object} Cargo
 * @property {LoadDraft[][]} holds For each plain hold, the spaces that start in it.
 * @property {boolean} lists_bulkheads If not, they stand where the loaded spaces need them.
 * @property {{id: string, standing: boolean}[]} slots
 */

/**
 * @typedef {object} StageDraft
 * @property {string} id
 * @property {string} name
 * @property {string} stage
 * @property {boolean} five_degree_rule
 * @property {string} water_density
 * @property {string} zone
 * @property {TankDraft[]} tanks In the ship's order.
 * @property {WeightDraft[]} weights In the manual's axes.
 */

/** @typedef {{cargo: Cargo, stage: StageDraft}} Draft One whole condition. */

/**
 * @typedef {object} Work
 * @property {Cargo[]} cargoes One for both stages, or one for each.
 * @property {StageDraft[]} stages Departure and arrival.
 * @property {Draft[]} saved The two as they were last opened or saved.
 */

export const HOLD_MEASURES = /** @type {const} */ (["mass", "sounding", "ullage"]);
export const TANK_MEASURES = /** @type {const} */ (["percent", "mass", "sounding"]);
export const OWN_UNIT = "m3/t";

/** @param {string} space */
export function blankLoad(space) {
  return {
    space,
    state: "",
    grain: "",
    stowage_factor: "",
    unit: OWN_UNIT,
    by: "mass",
    amount: "",
    secured_by: "",
    overstow_mass: "",
    overstow_vcg: "",
    linseed: false,
  };
}

export function blankTank() {
  return { by: "percent", amount: "", in_use: false };
}

export function blankWeight() {
  return { name: "", mass: "", lcg: "", vcg: "", tcg: "0", aft: "", forward: "" };
}

/** @param {Weight} weight */
export function weightDraft(weight) {
  return {
    name: weight.name,
    mass: massText(weight.mass),
    lcg: numberText(weight.lcg),
    vcg: numberText(weight.vcg),
    tcg: numberText(weight.tcg),
    aft: numberText(weight.aft),
    forward: numberText(weight.forward),
  };
}

/**
 * The ship with nothing aboard but her crew and stores.
 * @param {Spaces} spaces
 * @param {string} stage
 * @returns {Draft}
 */
export function emptyDraft(spaces, stage) {
  const { slots, stowed } = spaces.bulkheads;
  return {
    cargo: {
      holds: plainHolds(spaces).map((hold) => [blankLoad(hold.id)]),
      lists_bulkheads: false,
      slots: slots.map(({ id }) => ({ id, standing: stowed.includes(id) })),
    },
    stage: {
      id: stage,
      name: "",
      stage,
      five_degree_rule: false,
      water_density: numberText(Number(spaces.schema.water_density.default)),
      zone: String(spaces.schema.zone.default),
      tanks: spaces.tanks.map(blankTank),
      weights: spaces.crew_and_stores.map(weightDraft),
    },
  };
}

/** @param {Spaces} spaces */
export function emptyWork(spaces) {
  return newWork([emptyDraft(spaces, "departure"), emptyDraft(spaces, "arrival")]);
}

/**
 * @param {Draft[]} drafts
 * @param {Draft[]} [saved]
 * @returns {Work}
 */
export function newWork(drafts, saved = drafts) {
  const cargoes = drafts.map((draft) => copyOf(draft.cargo));
  return {
    cargoes: areSame(cargoes[0], cargoes[1]) ? [cargoes[0]] : cargoes,
    stages: drafts.map((draft) => copyOf(draft.stage)),
    saved: copyOf(saved),
  };
}

/**
 * @param {Work} work
 * @returns {Draft[]}
 */
export function draftsOf({ cargoes, stages }) {
  return stages.map((stage, column) => ({ cargo: cargoes[column] ?? cargoes[0], stage }));
}

/**
 * @param {Work} work
 * @param {number[]} [columns] 0 is the departure's, and 1 the arrival's
 */
export function isUnsaved(work, columns = [0, 1]) {
  return columns.some((column) => !areSame(draftsOf(work)[column], work.saved[column]));
}

/**
 * The tanks, weights, water and zone, which each stage has for itself.
 * @param {StageDraft} stage
 */
export function ownParts({ tanks, weights, water_density, zone }) {
  return { tanks, weights, water_density, zone };
}

/** @param {Spaces} spaces */
export function plainHolds(spaces) {
  return spaces.holds.filter((hold) => hold.kind === "hold");
}

/**
 * The hold itself, its arrangements and compartments, and the combinations that it heads.
 * @param {Spaces} spaces
 * @param {Hold} hold
 */
export function spacesIn(spaces, hold) {
  return spaces.holds.filter((space) => space.rooms[0].hold === hold.id);
}

/**
 * @param {unknown} first
 * @param {unknown} second
 */
export function areSame(first, second) {
  return JSON.stringify(first) === JSON.stringify(second);
}

/**
 * @template Value
 * @param {Value} value
 * @returns {Value}
 */
export function copyOf(value) {
  return JSON.parse(JSON.stringify(value));
}
