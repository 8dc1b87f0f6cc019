// The statical stability diagram: righting arm, heeling arm and the residual area between them.
// Mirrors manualgen/booklet/figures/stability.py.

/** @import { ConditionResult } from "../check.js" */
/** @import { Point } from "./plot.js" */
import { interp } from "../numeric.js";
import { _, formatted } from "../words.js";
import { html } from "./markup.js";
import { key, Plot } from "./plot.js";
import { amount } from "./stage.js";

const LAST_ANGLE = 60;
const HEIGHT = 215;

/** @param {ConditionResult} result */
export function gzDiagram(result) {
  const curve = result.curve.filter((point) => point.heel <= LAST_ANGLE);
  const lastAngle = curve[curve.length - 1].heel;
  const levers = curve.flatMap((point) => [point.gz, point.heeling_arm]);
  const top = Math.max(...levers, 0.1);
  const low = Math.max(Math.min(...levers, 0), -top / 5);
  const x = { title: `${_("Heel")}, °`, low: 0, high: lastAngle, steps: 8 };
  const y = { title: _("Lever (m)"), low, high: top * 1.06, steps: 8 };
  const entries = keyEntries(result, lastAngle);
  const highest = curve.reduce((most, point) => (point.gz > most.gz ? point : most));
  const description = [
    _("Statical stability diagram"),
    `max GZ ${amount(highest.gz, "gz", _("m"))}, ${amount(highest.heel, "count", "°")}`,
    ...entries.slice(1).map(([, words]) => words),
  ].join(_("; "));

  const plot = new Plot(description, HEIGHT, x, y, 5);
  // Without grain there is no heeling arm, and no residual area to mark.
  if (result.holds.length) {
    if (result.heel !== null) {
      plot.curve(residualArea(result, result.heel), "shade");
      plot.upright(result.heel, "chain");
    }
    plot.curve(
      curve.map((point) => [point.heel, point.heeling_arm]),
      "dashed",
    );
  }
  if (result.flooding_angle !== null) plot.upright(result.flooding_angle, "dotted");
  plot.curve(
    curve.map((point) => [point.heel, point.gz]),
    "heavy",
  );
  return html("div", { class: "figure" }, plot.element, key(entries));
}

/**
 * @param {ConditionResult} result
 * @param {number} lastAngle
 */
function keyEntries(result, lastAngle) {
  const { heel, flooding_angle: flooding } = result;
  /** @type {[string, string][]} */
  const entries = [["heavy", "GZ"]];
  if (result.holds.length) {
    const arm = amount(result.heeling_arm, "heeling_arm", _("m"));
    entries.push(["dashed", `${_("Heeling arm")} ${arm}`]);
    if (heel === null) {
      entries.push(["none", _("no equilibrium")]);
    } else {
      const area = amount(result.residual_area, "residual_area", _("m·rad"));
      const end = `φe\u00a0=\u00a0${formatted(result.area_limit, "angle")}°`;
      entries.push(["chain", `${_("Heel")} ${amount(heel, "heel", "°")}`]);
      entries.push(["shade", `${_("Residual area")} ${area} (${end})`]);
    }
  }
  if (flooding !== null && flooding <= lastAngle) {
    entries.push(["dotted", `${_("Angle of flooding")} ${amount(flooding, "flooding", "°")}`]);
  }
  return entries;
}

/**
 * The outline of the residual area (A 7.1.2): out along GZ, and back along the heeling arm.
 * @param {ConditionResult} result
 * @param {number} heel
 * @returns {Point[]}
 */
function residualArea({ curve, area_limit: limit }, heel) {
  const angles = curve.map((point) => point.heel);
  const between = angles.filter((angle) => heel < angle && angle < limit);
  const span = [heel, ...between, Math.max(heel, limit)];
  /** @type {(levers: number[]) => Point[]} */
  const along = (levers) => span.map((angle) => [angle, interp(angle, angles, levers)]);
  const upper = along(curve.map((point) => point.gz));
  const lower = along(curve.map((point) => point.heeling_arm));
  return [...upper, ...lower.reverse()];
}
