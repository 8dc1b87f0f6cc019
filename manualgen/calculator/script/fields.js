// Holds the values of a condition against their fields, as data/condition_schema.py describes them.
// Mirrors schemas/model.py and schemas/fields.py.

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
