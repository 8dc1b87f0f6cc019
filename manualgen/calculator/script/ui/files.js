// Condition files: saving one, and reading those that the officer picks.

/** @import { Page } from "../page.js" */
/** @import { Draft } from "./draft.js" */
import { Refusal, refusal } from "../refusal.js";
import { _, faultText, N_, vocabulary } from "../words.js";
import { html } from "./dom.js";
import { openedDraft } from "./opened.js";

const MOST_BYTES = 1e6;
const MOST_FAULTS = 5; // that are shown of one file
const NO_CONDITION = N_("This is not a condition file in JSON.");

/** @param {Record<string, any>} condition */
export function saveCondition(condition) {
  const text = `${JSON.stringify(condition, null, 2)}\n`;
  const href = URL.createObjectURL(new Blob([text], { type: "application/json" }));
  const stem = condition.id.trim().replace(/[^\p{L}\p{N}_-]+/gu, "-");
  html("a", { href, download: `${stem}.json` }).click();
}

/**
 * The files' conditions in the order of a voyage, or none if any file is refused.
 * @param {Page["ship"]} ship
 * @param {File[]} files
 * @returns {Promise<{drafts: Draft[], messages: string[]}>}
 */
export async function readConditions(ship, files) {
  if (files.length > 2) return { drafts: [], messages: [_("Choose one file or two.")] };
  const drafts = [];
  const remarks = [];
  const faults = [];
  for (const file of files) {
    const place = file.name + _(": ");
    try {
      const given = await jsonOf(file);
      drafts.push(openedDraft(ship, given));
      remarks.push(...changes(ship, given).map((change) => place + change));
    } catch (error) {
      faults.push(...causes(error).map((cause) => place + cause));
    }
  }
  if (faults.length) return { drafts: [], messages: [_("Nothing was opened."), ...faults] };
  const order = Object.keys(vocabulary().stages);
  drafts.sort((one, other) => order.indexOf(one.stage.stage) - order.indexOf(other.stage.stage));
  return { drafts, messages: remarks };
}

/**
 * In what the form differs from a file that was opened.
 * @param {Page["ship"]} ship
 * @param {any} given
 */
function changes(ship, given) {
  /** @type {any[]} */
  const weights = given.weights ?? [];
  const grains = Object.values(given.holds ?? {}).map((load) => load.grain);
  const names = [given.name, ...grains, ...weights.map((weight) => weight.name)];
  const found = [];
  if (given.axes === "ship_file" && weights.length && !ship.spaces.axes.are_ours) {
    found.push(_("The weights have been carried into the axes of the manual."));
  }
  if (names.some((name) => name && typeof name === "object")) {
    found.push(_("Of a name in several languages, only one is kept."));
  }
  return found;
}

/** @param {File} file */
async function jsonOf(file) {
  if (file.size > MOST_BYTES) throw refusal([], NO_CONDITION);
  const text = new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
  const given = JSON.parse(text);
  // Of a key that is given twice, JSON.parse would drop the first without a word.
  if (keyCount(text) !== keyCount(JSON.stringify(given))) throw refusal([], NO_CONDITION);
  return given;
}

/** @param {string} json */
function keyCount(json) {
  return json.replace(/"(?:[^"\\]|\\.)*"/g, "").split(":").length - 1;
}

/** @param {unknown} error */
function causes(error) {
  if (!(error instanceof Refusal)) return [_(NO_CONDITION)];
  return error.faults
    .slice(0, MOST_FAULTS)
    .map((fault) => [fault.path.join("."), faultText(fault)].filter(Boolean).join(_(": ")));
}
