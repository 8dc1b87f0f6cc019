// Keeps the work over a reload. Browsers share one storage among all local files, and may refuse it.
// That one has the latest work, for a tab that is newly opened. Each tab also keeps its own, so
// that a reload does not bring another tab's.

/** @import { Page } from "../page.js" */
/** @import { Spaces } from "../spaces.js" */
/** @import { Cargo, StageDraft, Work } from "./draft.js" */
import { vocabulary } from "../words.js";
import {
  blankWeight,
  emptyWork,
  HOLD_MEASURES,
  plainHolds,
  spacesIn,
  TANK_MEASURES,
} from "./draft.js";

/** @typedef {{work: Work, language: string, paper: string}} Kept */

/**
 * @param {Page} page
 * @param {Kept} kept
 * @returns {boolean} whether it could be stored
 */
export function keep(page, kept) {
  try {
    const text = JSON.stringify(kept);
    sessionStorage.setItem(keyOf(page), text);
    localStorage.setItem(keyOf(page), text);
    return true;
  } catch {
    return false;
  }
}

/**
 * What was kept for this very manual, if it is sound.
 * @param {Page} page
 * @returns {Kept | null}
 */
export function recall(page) {
  try {
    const text = sessionStorage.getItem(keyOf(page)) ?? localStorage.getItem(keyOf(page));
    const kept = JSON.parse(text ?? "null");
    return isWork(page.ship.spaces, kept.work) ? kept : null;
  } catch {
    return null;
  }
}

/** @param {Page} page */
function keyOf({ about }) {
  return `manualgen ${about.digest} ${about.revision} ${about.name}`;
}

/**
 * @param {Spaces} spaces
 * @param {Work} work
 */
function isWork(spaces, work) {
  const model = emptyWork(spaces);
  for (const stage of [model.stages[0], model.saved[0].stage]) stage.weights = [blankWeight()];
  return (
    hasShape(work, model) &&
    [1, 2].includes(work.cargoes.length) &&
    [work.stages, work.saved].every((pair) => pair.length === 2) &&
    work.cargoes.every((cargo) => isCargo(spaces, cargo)) &&
    work.stages.every((stage) => isStage(spaces, stage))
  );
}

/**
 * Whether the value has the model's keys and types. A list's items are like the model's first.
 * @param {any} value
 * @param {any} model
 * @returns {boolean}
 */
function hasShape(value, model) {
  if (Array.isArray(model)) {
    return Array.isArray(value) && value.every((item) => hasShape(item, model[0]));
  }
  if (typeof model !== "object") return typeof value === typeof model;
  const keys = Object.keys(model);
  return (
    Object.keys(value).length === keys.length &&
    keys.every((key) => hasShape(value[key], model[key]))
  );
}

/**
 * @param {Spaces} spaces
 * @param {Cargo} cargo
 */
function isCargo(spaces, { holds, slots }) {
  const choices = plainHolds(spaces).map((hold) => spacesIn(spaces, hold).map(({ id }) => id));
  return (
    slots.length === spaces.bulkheads.slots.length &&
    holds.length === choices.length &&
    holds.every((loads) => loads.length > 0) &&
    holds.every((loads, index) => loads.every((load) => choices[index].includes(load.space))) &&
    holds.flat().every((load) => HOLD_MEASURES.some((measure) => measure === load.by))
  );
}

/**
 * @param {Spaces} spaces
 * @param {StageDraft} stage
 */
function isStage(spaces, { stage, tanks }) {
  return (
    Object.hasOwn(vocabulary().stages, stage) &&
    tanks.length === spaces.tanks.length &&
    tanks.every((tank) => TANK_MEASURES.some((measure) => measure === tank.by))
  );
}
