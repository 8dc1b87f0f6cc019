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
 * @property {ManualCondition[]} stand_ins to test the page with, if the manual has no condition
 * @property {Vocabulary} vocabulary
 * @property {Language[]} languages
 */

const ADLER_MODULUS = 65521;

/** @returns {Page} */
export function readPage() {
  return JSON.parse(document.getElementById("page-data")?.textContent ?? "");
}

/** Whether the file is undamaged, also in figures that no test condition reads. */
export function isWhole() {
  const data = document.getElementById("page-data");
  // A browser drops a style sheet that does not have the hash which the policy names.
  const hasStyle = document.styleSheets.length > 0;
  return hasStyle && String(adler32(data?.textContent ?? "")) === data?.dataset.adler32;
}

/**
 * The checksum of RFC 1950.
 * @param {string} text
 */
function adler32(text) {
  let low = 1;
  let high = 0;
  for (const byte of new TextEncoder().encode(text)) {
    low = (low + byte) % ADLER_MODULUS;
    high = (high + low) % ADLER_MODULUS;
  }
  return high * 2 ** 16 + low;
}
