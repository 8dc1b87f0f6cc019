// Tables of figures. Mirrors manualgen/booklet/tables.py and the macros of templates/macros.html.

import { _, formatted, vocabulary } from "../words.js";
import { html } from "./markup.js";

/** @typedef {{heading: string, unit: string, quantity: string | null}} Column Text has no quantity. */
/** @typedef {string | number | null} Cell */

/**
 * The column of one of the manual's terms, in the chosen language.
 * @param {string} key
 * @param {Partial<Column>} [changes]
 * @returns {Column}
 */
export function term(key, changes = {}) {
  const { heading, unit, quantity } = vocabulary().terms[key];
  return { heading: _(heading), unit: _(unit), quantity, ...changes };
}

/**
 * The first cell of each row names it.
 * @param {string} title
 * @param {Column[]} columns
 * @param {Cell[][]} rows
 * @param {string} [kind] "totalled" sets the last row apart
 */
export function table(title, columns, rows, kind = "") {
  const classes = columns.map((column) => (column.quantity ? "number" : null));
  const headings = columns.map(({ heading, unit }, index) =>
    html("th", { scope: "col", class: classes[index] }, heading, unit && [html("br"), unit]),
  );
  const body = rows.map((row) =>
    html(
      "tr",
      {},
      row.map((cell, index) => {
        const words =
          typeof cell === "string" ? cell : formatted(cell, columns[index].quantity ?? "");
        return html(index ? "td" : "th", { scope: !index && "row", class: classes[index] }, words);
      }),
    ),
  );
  return html(
    "table",
    { class: kind },
    title && html("caption", {}, title),
    html("thead", {}, html("tr", {}, headings)),
    html("tbody", {}, body),
  );
}
