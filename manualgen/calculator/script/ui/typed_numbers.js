// Numbers as they are typed: with a decimal comma or point, and spaces between thousands.

/** @import { Path } from "../refusal.js" */
import { refusal } from "../refusal.js";
import { language, N_ } from "../words.js";

const NUMBER = /^[-+]?(?:(?:\d+|\d{1,3}(?: \d{3})+)(?:[.,]\d+)?|[.,]\d+)$/;
// To one reader 1,250 is a thousand times what it is to another.
const TWO_READINGS = /^\+?[1-9]\d{0,2}[.,]\d{3}$/;

/**
 * @param {string} text
 * @param {Path} path where a fault is reported
 */
export function typedNumber(text, path) {
  const plain = plainText(text);
  if (!NUMBER.test(plain)) throw refusal(path, N_("Give a number."));
  return Number(plain.replaceAll(" ", "").replace(",", "."));
}

/**
 * Either reading of a mass such as 1,250 could be the unsafe one, so neither is taken.
 * @param {string} text
 * @param {Path} path
 */
export function typedMass(text, path) {
  const plain = plainText(text);
  if (TWO_READINGS.test(plain)) {
    throw refusal(path, N_("This can be read in two ways. Write %(whole)s or %(fraction)s."), {
      whole: plain.replace(/[.,]/, ""),
      fraction: plain.endsWith("0") ? plain.slice(0, -1) : `${plain}0`,
    });
  }
  return typedNumber(text, path);
}

/**
 * A text that is read as this very number.
 * @param {number | null | undefined} value
 */
export function numberText(value) {
  if (value === null || value === undefined) return "";
  const digits = value.toLocaleString("en", { useGrouping: false, maximumSignificantDigits: 21 });
  return digits.replace(".", language().decimal_mark);
}

/** @param {number | null | undefined} value */
export function massText(value) {
  const text = numberText(value);
  return TWO_READINGS.test(text) ? `${text}0` : text;
}

/**
 * The text without the full-width forms of a Chinese keyboard, or the spaces and minus of print.
 * @param {string} text
 */
function plainText(text) {
  return text
    .replace(/[\uff0b-\uff19]/g, (character) => character.normalize("NFKC"))
    .replace("。", ".")
    .replace("−", "-")
    .replace(/\s/g, " ")
    .trim();
}
