// Values that were typed otherwise than the schema has them, and can mean only one thing.
// Mirrors schemas/spellings.py, schemas/units.py and schemas/translated_text.py.

/** @import { Path } from "./refusal.js" */
/** @import { Spaces } from "./spaces.js" */
import { refusal } from "./refusal.js";
import { N_ } from "./words.js";

// A comma is left out on purpose: "1,250" may be either of two numbers.
const NUMBER = /^[-+]?(?:\d{1,20}\.?\d{0,20}|\.\d{1,20})(?:e[-+]?\d{1,2})?$/;
const WITH_UNIT = /^[ \t-\r]*(\d+\.?\d*|\.\d+)[ \t-\r]*([^\n]*?)[ \t-\r]*$/;
const LANGUAGE_CODE = /^[a-z]{2,3}(_[A-Za-z]{2,4})*$/;
const LONGEST_TRANSLATION = 2000;
const TRUTHS = new Map([
  ["true", true],
  ["yes", true],
  ["false", false],
  ["no", false],
]);

/**
 * The number that a text spells. Anything else is returned as it is.
 * @param {unknown} value
 */
export function numberOf(value) {
  if (typeof value !== "string") return value;
  const text = plain(value).replaceAll("−", "-");
  return NUMBER.test(text) ? Number(text) : value;
}

/**
 * The truth that a text spells. Anything else is returned as it is.
 * @param {unknown} value
 */
export function truthOf(value) {
  return typeof value === "string" ? (TRUTHS.get(keyword(value)) ?? value) : value;
}

/**
 * The choice that a value stands for, if any.
 * @param {unknown} value
 * @param {(string | number)[]} choices
 */
export function choiceOf(value, choices) {
  if (typeof value !== "string") return choices.find((choice) => choice === value);
  const meant = keyword(value);
  return choices.find((choice) => String(choice) === meant);
}

/**
 * The English version of a text in several languages, or else its first. Anything else is returned
 * as it is.
 * @param {unknown} value
 */
export function mainText(value) {
  if (!isTable(value)) return value;
  const isInLanguages = Object.entries(value).every(
    ([code, text]) => LANGUAGE_CODE.test(code) && isText(text, LONGEST_TRANSLATION),
  );
  return isInLanguages ? (value.en ?? Object.values(value)[0]) : value;
}

/**
 * A stowage factor in m³/t, from a number in m³/t or a text such as "48 ft3/LT".
 * @param {Spaces["stowage_factors"]} factors
 * @param {unknown} given
 * @param {Path} path
 */
export function stowageFactor({ units, range }, given, path) {
  const meant = numberOf(given);
  const match = typeof meant === "string" ? WITH_UNIT.exec(meant) : null;
  const figure = match ? Number(match[1]) : meant;
  if (typeof figure !== "number" || !Number.isFinite(figure)) throw notANumber(path);
  const spelling = plainUnit(match ? match[2] : "");
  const unit = Object.keys(units).find((known) => known.toLowerCase() === spelling);
  if (spelling && !unit) throw notOneOf(path, Object.keys(units));

  const value = figure * (unit ? units[unit] : 1);
  const [low, high] = range;
  if (low <= value && value <= high) return value;
  const message = N_(
    "No grain stows at %(value)s m³/t. Check the figure and its unit: factors from %(low)s to %(high)s m³/t are taken.",
  );
  throw refusal(path, message, { value: Number(value.toPrecision(4)), low, high });
}

/** @param {Path} path */
export function notANumber(path) {
  return refusal(path, N_("Give a number."));
}

/**
 * @param {Path} path
 * @param {unknown[]} choices
 */
export function notOneOf(path, choices) {
  const values = { choices: choices.join(", ") || "–" };
  return refusal(path, N_("This is not one of the choices, which are: %(choices)s."), values);
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
export function isTable(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Whether it is a text of whole characters, from one up to this many.
 * @param {unknown} value
 * @param {number} longest
 */
export function isText(value, longest) {
  if (typeof value !== "string" || /\p{Surrogate}/u.test(value)) return false;
  return value !== "" && [...value].length <= longest;
}

/**
 * Without the white space at its ends, as Unicode defines it. `trim` has a list of its own.
 * @param {string} text
 */
export function stripped(text) {
  return /\P{White_Space}(?:.*\P{White_Space})?/su.exec(text)?.[0] ?? "";
}

/**
 * The text in small letters, with full-width characters as ordinary ones.
 * @param {string} text
 */
function plain(text) {
  return stripped(text.normalize("NFKC")).toLowerCase();
}

/**
 * One spelling for "Filled, trimmed", "FILLED-TRIMMED" and their like.
 * @param {string} text
 */
function keyword(text) {
  const small = plain(text);
  return /^[a-z]/.test(small) ? (small.match(/[\p{L}\p{N}]+/gu) ?? []).join("_") : small;
}

/**
 * Both "m^3/MT" and "m³ / t" become "m3/t".
 * @param {string} unit
 */
function plainUnit(unit) {
  const small = unit.replace(/[\p{White_Space}^]/gu, "").toLowerCase();
  return small.replaceAll("³", "3").replaceAll("/mt", "/t");
}
