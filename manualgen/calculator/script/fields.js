// Holds the values of a condition against their fields, as data/condition_schema.py describes them.
// Mirrors schemas/model.py and schemas/fields.py.

/** @import { Path } from "./refusal.js" */
/** @import { Axes, Spaces } from "./spaces.js" */
import { Faults, refusal } from "./refusal.js";
import {
  choiceOf,
  isTable,
  isText,
  mainText,
  notANumber,
  notOneOf,
  numberOf,
  stowageFactor,
  stripped,
  truthOf,
} from "./spellings.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} Field
 * @property {"number" | "x" | "y" | "stowage_factor" | "name" | "label" | "truth" | "choice"
 *   | "list" | "dict" | "table"} kind
 * @property {unknown} [default] A field that has none is required.
 * @property {number} [gt]
 * @property {number} [ge]
 * @property {number} [le]
 * @property {number} [max_length]
 * @property {(string | number)[]} [choices]
 * @property {Field} [item] Of a list or a dict.
 * @property {string} [name] Of a table's class.
 * @property {Fields} [fields] Of a table.
 */

/** @typedef {{[key: string]: Field}} Fields */

/**
 * @typedef {object} Context
 * @property {Axes} axes Those that positions are given in.
 * @property {Spaces["stowage_factors"]} stowage_factors
 * @property {(name: string | undefined, table: unknown, path: Path) => void} checkTable Refuses a
 *   table of this class whose values are sound one by one, but do not go together.
 */

/**
 * The value as the field means it. A dict becomes a Map, in which no id has a meaning of its own.
 * @param {unknown} value
 * @param {Field} field
 * @param {Path} path
 * @param {Context} context
 * @returns {unknown}
 */
export function validValue(value, field, path, context) {
  if (value === undefined || value === null) {
    if (field.default === null) return null;
    // Null stands for an absent key only where that has no other default.
    if (value === null || field.default === undefined) throw missing(path);
    return validValue(field.default, field, path, context);
  }
  switch (field.kind) {
    case "number":
      return within(validNumber(value, path), field, path);
    case "x":
      return within(validX(value, context.axes, path), field, path);
    case "y":
      return within(validNumber(value, path), field, path) * context.axes.y_sign + 0;
    case "stowage_factor":
      return stowageFactor(context.stowage_factors, value, path);
    case "name":
      return validText(mainText(value), field, path);
    case "label":
      return validText(Number.isSafeInteger(value) ? String(value) : value, field, path);
    case "truth":
      if (typeof truthOf(value) !== "boolean") throw notOneOf(path, [true, false]);
      return truthOf(value);
    case "choice":
      return validChoice(value, field.choices ?? [], path);
    case "list":
      if (!Array.isArray(value)) throw misshapen(path);
      return [...validItems([...value.entries()], field, path, context).values()];
    case "dict":
      if (!isTable(value)) throw misshapen(path);
      return validItems(Object.entries(value), field, path, context);
    case "table":
      if (!isTable(value)) throw misshapen(path);
      return validTable(value, field, path, context);
  }
}

/** @param {Path} path */
export function missing(path) {
  return refusal(path, N_("This is needed."));
}

/** @param {Path} path */
export function outOfPlace(path) {
  return refusal(path, N_("This has no place here. Remove it."));
}

/** @param {Path} path */
function misshapen(path) {
  return refusal(path, N_("This is not written as a condition file has it."));
}

/**
 * @param {Record<string, unknown>} given
 * @param {Field} field
 * @param {Path} path
 * @param {Context} context
 */
function validTable(given, { name, fields = {} }, path, context) {
  const faults = new Faults();
  /** @type {Record<string, unknown>} */
  const table = {};
  for (const [key, field] of Object.entries(fields)) {
    faults.gathering(() => {
      table[key] = validValue(given[key], field, [...path, key], context);
    });
  }
  for (const key of Object.keys(given)) {
    if (!Object.hasOwn(fields, key)) faults.found.push(...outOfPlace([...path, key]).faults);
  }
  faults.raiseAny();
  context.checkTable(name, table, path);
  return table;
}

/**
 * @param {[string | number, unknown][]} entries
 * @param {Field} field
 * @param {Path} path
 * @param {Context} context
 */
function validItems(entries, field, path, context) {
  const faults = new Faults();
  const items = new Map();
  for (const [key, value] of entries) {
    faults.gathering(() => {
      items.set(key, validValue(value, /** @type {Field} */ (field.item), [...path, key], context));
    });
  }
  faults.raiseAny();
  return items;
}

/**
 * @param {unknown} value
 * @param {Path} path
 */
function validNumber(value, path) {
  const meant = numberOf(value);
  if (typeof meant !== "number" || !Number.isFinite(meant)) throw notANumber(path);
  return meant;
}

/**
 * An x in our axes.
 * @param {unknown} value
 * @param {Axes} axes
 * @param {Path} path
 */
function validX(value, axes, path) {
  if (typeof numberOf(value) === "string") {
    const message = N_("Give a number of metres. This page reads no frame numbers or letters.");
    throw refusal(path, message);
  }
  const forward = validNumber(value, path) * axes.x_sign;
  return (axes.x_origin ? Math.round((forward + axes.x_origin) * 1e9) / 1e9 : forward) + 0;
}

/**
 * @param {number} value
 * @param {Field} field
 * @param {Path} path
 */
function within(value, { gt, ge = -Infinity, le = Infinity }, path) {
  if (gt !== undefined && value <= gt) {
    throw refusal(path, N_("Give a number above %(low)s."), { low: gt });
  }
  if (value < ge || value > le) {
    throw refusal(path, N_("Give a number from %(low)s to %(high)s."), { low: gt ?? ge, high: le });
  }
  return value;
}

/**
 * @param {unknown} value
 * @param {Field} field
 * @param {Path} path
 */
function validText(value, { max_length = Infinity }, path) {
  const text = typeof value === "string" ? stripped(value) : value;
  if (isText(text, max_length)) return text;
  throw refusal(path, N_("Give a text of 1 to %(count)s characters."), { count: max_length });
}

/**
 * @param {unknown} value
 * @param {(string | number)[]} choices
 * @param {Path} path
 */
function validChoice(value, choices, path) {
  const choice = choiceOf(value, choices);
  if (choice === undefined) throw notOneOf(path, choices);
  return choice;
}
