// The page's words and numbers in the chosen language. Mirrors manualgen/i18n/language.py.

/** @import { Precision } from "./numeric.js" */
/** @import { Fault, Values } from "./refusal.js" */
import { printed } from "./numeric.js";

/**
 * @typedef {object} Language
 * @property {string} code as in `zh_Hans`
 * @property {string} tag for a `lang` attribute
 * @property {string} name what it calls itself
 * @property {string} decimal_mark
 * @property {string | null} date of the manual, written out
 * @property {Record<string, string>} messages those that differ from their English source
 * @property {Record<string, string>} clauses as the manual cites them
 * @property {Record<string, string>} own_texts the user's translations of names
 */

/**
 * @typedef {object} Vocabulary English messages by their codes, to be given to `_`.
 * @property {Record<string, {heading: string, unit: string, quantity: string | null}>} terms
 * @property {Record<string, string>} states
 * @property {Record<string, string>} stages
 * @property {Record<string, string>} contents
 * @property {Record<string, string>} zones
 * @property {Record<string, string>} governors
 * @property {Record<string, string>} notices
 */

const NO_VALUE = "–";

/** @type {{languages: Language[], vocabulary: Vocabulary, precision: Precision}} */
let words;
/** @type {Language} */
let chosen;

/**
 * Call this before any function below but `N_`. The first language is chosen.
 * @param {Language[]} languages
 * @param {Vocabulary} vocabulary
 * @param {Precision} precision
 */
export function setUpWords(languages, vocabulary, precision) {
  words = { languages, vocabulary, precision };
  chosen = languages[0];
}

/**
 * Choose one of the manual's languages. Any other code changes nothing.
 * @param {string} code
 */
export function setLanguage(code) {
  chosen = words.languages.find((each) => each.code === code) ?? chosen;
  document.documentElement.lang = chosen.tag;
}

export function language() {
  return chosen;
}

export function vocabulary() {
  return words.vocabulary;
}

/**
 * Mark a message for the catalogues, to be translated where it is shown.
 * @param {string} message
 */
export function N_(message) {
  return message;
}

/**
 * The message in the chosen language. Numbers among the values keep the decimals that they have.
 * @param {string} message
 * @param {Values} [values]
 */
export function _(message, values = {}) {
  return lookedUp(chosen.messages, message).replace(/%\((\w+)\)s|%%/g, (_match, key) => {
    const value = key ? values[key] : "%";
    return typeof value === "number" ? exact(value) : value;
  });
}

/**
 * A text of the user's own, such as the name of a hold, in its translation if there is one.
 * @param {string} text
 */
export function ownText(text) {
  return lookedUp(chosen.own_texts, text);
}

/**
 * A requirement's clause as this manual cites it.
 * @param {string} number
 */
export function clause(number) {
  return lookedUp(chosen.clauses, number);
}

/**
 * The value, rounded as the quantity requires. Digits are not grouped.
 * @param {number | null | undefined} value
 * @param {string} quantity as in manualgen/precision.py
 */
export function formatted(value, quantity) {
  if (value === null || value === undefined || !Number.isFinite(value)) return NO_VALUE;
  const { precision } = words;
  return local(printed(precision, value, quantity).toFixed(precision[quantity].decimals));
}

/**
 * The value with the decimals that it has, up to six.
 * @param {number} value
 * @param {number} [leastDecimals]
 */
export function exact(value, leastDecimals = 0) {
  // Beyond this `toFixed` writes an exponent, whose zeros are not to be cut.
  if (!(Math.abs(value) < 1e21)) return local(String(value));
  const [whole, fraction] = Number(value.toFixed(6)).toFixed(6).split(".");
  const kept = fraction.replace(/0+$/, "").padEnd(leastDecimals, "0");
  return local(kept ? `${whole}.${kept}` : whole);
}

/** @param {{code: string, values: Values}} notice */
export function noticeText({ code, values }) {
  return _(words.vocabulary.notices[code], values);
}

/** @param {Fault} fault */
export function faultText({ message, values }) {
  return _(message, values);
}

/** @param {string} digits */
function local(digits) {
  return digits.replace(".", chosen.decimal_mark).replace("-", "−");
}

/**
 * A hold may be named "constructor", which every object seems to have.
 * @param {Record<string, string>} texts
 * @param {string} text
 */
function lookedUp(texts, text) {
  return Object.hasOwn(texts, text) ? texts[text] : text;
}
