// A condition's shear force and bending moment, each between its limits.
// Mirrors manualgen/booklet/figures/strength.py.

/** @import { ConditionResult } from "../check.js" */
/** @import { Point } from "./plot.js" */
import { _ } from "../words.js";
import { html } from "./markup.js";
import { Plot } from "./plot.js";
import { amount } from "./stage.js";
import { term } from "./tables.js";

/** @typedef {NonNullable<ConditionResult["strength"]>} Strength */

const HEIGHT = 160;
// The keys of each quantity's positive and negative limit.
const LIMITS = /** @type {const} */ ({
  shear: ["shear_positive", "shear_negative"],
  bending: ["hogging", "sagging"],
});

/** @param {Strength} strength */
export function strengthDiagram(strength) {
  return html("div", { class: "figure" }, panel(strength, "shear"), panel(strength, "bending"));
}

/** @param {Strength} strength */
export function strengthKey(strength) {
  const sea = _("The dashed lines are the limits at sea, and a ring marks the maximum percentage.");
  if (strength.harbour_shear_percent === null) return sea;
  return `${sea} ${_("The dotted lines are the limits in harbour.")}`;
}

/**
 * @param {Strength} strength
 * @param {"shear" | "bending"} quantity
 */
function panel(strength, quantity) {
  const { heading, unit } = term(quantity);
  const peak = strength[`greatest_${quantity}`];
  /** @type {Point[]} */
  const curve = strength.curve.map((point) => [point.x, point[quantity]]);
  const atSea = envelope(strength, quantity, "");
  const inHarbour = envelope(strength, quantity, "harbour_");
  const points = [curve, ...atSea, ...inHarbour].flat();
  const xs = points.map((point) => point[0]);
  // The extra room keeps a limit from lying on the frame.
  const ys = points.map((point) => 1.08 * point[1]);
  const x = { title: `x, ${_("m")}`, low: Math.min(...xs), high: Math.max(...xs), steps: 9 };
  const y = { title: `${heading}, ${unit}`, low: Math.min(...ys), high: Math.max(...ys), steps: 6 };
  const description = [
    `${heading} ${amount(peak.value, quantity, unit)}`,
    `x = ${amount(peak.x, "length", _("m"))}`,
    `${_("At sea")} ${amount(peak.percent, `${quantity}_percent`, "%")}`,
  ].join(_("; "));
  // Both panels leave the room that the longer marks need, so that their scales of x agree.
  const greatest = Math.max(...strength.limits.map((row) => row.harbour_hogging ?? row.hogging));
  const digits = Math.max(greatest, Math.abs(strength.greatest_bending.value)).toFixed().length + 1;

  const plot = new Plot(description, HEIGHT, x, y, digits);
  for (const limit of atSea) plot.curve(limit, "dashed");
  for (const limit of inHarbour) plot.curve(limit, "dotted");
  plot.curve(curve, "heavy");
  plot.ring([peak.x, peak.value]);
  return plot.element;
}

/**
 * The two limits with their signs, or none where they are not given.
 * @param {Strength} strength
 * @param {"shear" | "bending"} quantity
 * @param {"" | "harbour_"} place
 * @returns {Point[][]}
 */
function envelope({ limits }, quantity, place) {
  if (limits[0][`${place}hogging`] === null) return [];
  return LIMITS[quantity].map((key, side) =>
    limits.map((row) => [row.x, (side ? -1 : 1) * Number(row[`${place}${key}`])]),
  );
}
