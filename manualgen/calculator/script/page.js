// The data that stands in the page. Mirrors `page_data` in manualgen/calculator/page.py.

/** @import { Language, Vocabulary } from "./words.js" */

/**
 * @typedef {object} About The manual that the page belongs to.
 * @property {string} name of the ship
 * @property {string | null} imo_number
 * @property {string | null} document its number
 * @property {string} revision
 * @property {string | null} date as in 2026-01-31
 * @property {string} digest the fingerprint, as the manual prints it
 * @property {string} release of manualgen
 * @property {"A4" | "Letter"} paper
 * @property {boolean} judged_as_seaworthy whether `acceptable` is the verdict, or else `complies`
 */

/**
 * @typedef {object} Expected One verdict or figure of the manual.
 * @property {string[]} path the keys that lead to it in a result
 * @property {number | boolean | null} value
 * @property {string | null} quantity how a figure is printed
 */

/**
 * @typedef {object} ManualCondition
 * @property {any} input as a condition file gives it, in the manual's axes
 * @property {Record<string, string>} titles by the codes of the languages
 * @property {Expected[]} expected
 */

/**
 * @typedef {object} Page
 * @property {About} about
 * @property {Parameters<typeof import("./check.js").check>[0]} ship
 * @property {ManualCondition[]} conditions
 * @property {Vocabulary} vocabulary
 * @property {Language[]} languages
 */

/** @returns {Page} */
export function readPage() {
  return JSON.parse(document.getElementById("page-data")?.textContent ?? "");
}
