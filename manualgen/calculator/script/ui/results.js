// All that the screen shows of the results, with departure and arrival side by side.

/** @import { ConditionResult, Ship } from "../check.js" */
/** @import { Children } from "./markup.js" */
/** @import { Stage } from "./stage.js" */
import { _, noticeText } from "../words.js";
import { draughtsTable, stabilityTable } from "./afloat.js";
import { criteriaTable, lacking } from "./criteria.js";
import { gzDiagram } from "./gz_diagram.js";
import { html, show } from "./markup.js";
import { NO_VALUE, stageName } from "./stage.js";
import { stowagePlan } from "./stowage_plan.js";
import { strengthDiagram, strengthKey } from "./strength_diagram.js";

/**
 * @param {Element} element
 * @param {Ship} ship
 * @param {Stage[]} stages
 */
export function showResults(element, ship, stages) {
  const hasNotices = stages.some(({ result }) => result && warnings(result).length);
  const view = html(
    "div",
    { class: "report results" },
    section(_("Stowage plan"), plans(ship, stages)),
    // An empty section keeps the place, so that the sections after it need not be made anew.
    hasNotices ? section(_("Warnings"), beside(stages, warnings)) : html("section"),
    section(_("Criteria"), criteriaTable(ship, stages), abbreviations()),
    section(_("Draughts, load line and GM"), afloat(stages)),
    section(_("GZ curve"), beside(stages, gzDiagram)),
    section(_("Longitudinal strength in still water"), strength(ship, stages)),
  );
  show(element, view);
}

/**
 * One view of each stage, under its name. A stage without a result keeps its place.
 * @param {Stage[]} stages
 * @param {(result: ConditionResult, stage: Stage) => Children} view
 * @param {string} [kind]
 */
export function beside(stages, view, kind = "") {
  const columns = stages.map((stage, index) => {
    const shown = stage.result ? view(stage.result, stage) : html("p", {}, NO_VALUE);
    return html("div", {}, html("h3", {}, stageName(stage, index)), shown);
  });
  return html("div", { class: `beside ${kind}` }, columns);
}

/** @param {Stage[]} stages */
export function afloat(stages) {
  return html("div", { class: "beside tables" }, draughtsTable(stages), stabilityTable(stages));
}

/**
 * @param {Ship} ship
 * @param {Stage[]} stages
 */
export function strength(ship, stages) {
  if (!ship.strength) {
    const rules = _("Longitudinal strength in still water");
    return [html("p", {}, _("Not assessed: %(rules)s.", { rules }), " ", lacking("strength"))];
  }
  const any = stages.find((stage) => stage.result)?.result?.strength;
  return [
    beside(stages, (result) => result.strength && strengthDiagram(result.strength)),
    any && html("p", { class: "small" }, strengthKey(any)),
  ];
}

/** @param {ConditionResult} result */
export function warnings(result) {
  const notices = [...result.notices, ...(result.weather?.notices ?? [])];
  return notices.map((notice) => html("p", { class: "warning" }, noticeText(notice)));
}

export function abbreviations() {
  const words = _(
    "In a clause, IS stands for part A of the Intact Stability Code of 2008, and ICLL for an " +
      "article of the Load Line Convention of 1966.",
  );
  return html("p", { class: "small" }, words);
}

/**
 * @param {Ship} ship
 * @param {Stage[]} stages
 */
function plans(ship, stages) {
  return beside(stages, (result, { condition }) => stowagePlan(ship, condition, result), "plans");
}

/**
 * @param {string} title
 * @param {...Children} children
 */
export function section(title, ...children) {
  return html("section", {}, html("h2", {}, title), ...children);
}
