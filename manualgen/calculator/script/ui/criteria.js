// Every criterion of every set of rules, with departure and arrival side by side. No criterion is
// known here by name. Mirrors templates/parts/other_criteria.html and sheet_verdict.html.

/** @import { Criterion } from "../assessment.js" */
/** @import { ConditionResult, Ship } from "../check.js" */
/** @import { Stage } from "./stage.js" */
import { _, clause, formatted, N_ } from "../words.js";
import { html } from "./markup.js";
import { isInBallast, NO_VALUE, stageName } from "./stage.js";

/** @typedef {{complies: boolean, criteria: Criterion[]}} Assessment */

/**
 * @typedef {object} RuleSet
 * @property {string} key
 * @property {string} name in the chosen language
 * @property {string[]} requirements
 * @property {(result: ConditionResult) => Assessment | null} of
 */

const GRAIN_CODE = "grain_code";
const COLUMNS = [N_("Attained"), N_("Required"), N_("Margin"), N_("Result")];
/** @type {Record<string, string>} */
const LACKING = {
  weather: N_("The ship’s data give no windage area."),
  strength: N_("The ship’s data give no limits of shear force and bending moment."),
};

/**
 * The Grain Code, and then each other set of rules.
 * @param {Ship} ship
 * @returns {RuleSet[]}
 */
export function ruleSets({ rules }) {
  return [
    {
      key: GRAIN_CODE,
      name: _("Grain Code"),
      requirements: rules.grain_code,
      of: (result) => result,
    },
    ...rules.rule_sets.map(({ key, name, requirements }) => ({
      key,
      name: _(name),
      requirements,
      of: (/** @type {any} */ result) => result[key],
    })),
  ];
}

/**
 * The names of the criteria that fail, each with its clause.
 * @param {Ship} ship
 * @param {ConditionResult} result
 */
export function failedCriteria(ship, result) {
  return ruleSets(ship).flatMap((rules) => {
    const assessment = rules.of(result);
    if (!assessment || assessment.complies) return [];
    if (isForInformation(rules, result)) return [_("5° rule")];
    const failed = assessment.criteria.filter((criterion) => !criterion.complies);
    return failed.map(({ criterion }) => {
      const requirement = ship.rules.requirements[criterion];
      return `${_(requirement.name)} (${clauseOf(rules, requirement.clause)})`;
    });
  });
}

/**
 * Why a set of rules is not assessed.
 * @param {string} key
 */
export function lacking(key) {
  return key in LACKING ? _(LACKING[key]) : "";
}

/**
 * @param {Ship} ship
 * @param {Stage[]} stages
 */
export function criteriaTable(ship, stages) {
  const names = stages.map((stage, index) =>
    html("th", { scope: "colgroup", colspan: COLUMNS.length }, stageName(stage, index)),
  );
  const headings = stages.flatMap(() =>
    COLUMNS.map((each) => html("th", { scope: "col" }, _(each))),
  );
  const first = html("th", { scope: "col" }, `${_("Clause")} · ${_("Criterion")}`);
  return html(
    "table",
    { class: "criteria" },
    html(
      "thead",
      {},
      html("tr", { class: "stages" }, html("td"), names),
      html("tr", {}, first, headings),
    ),
    ruleSets(ship).map((rules) => setRows(ship, rules, stages)),
  );
}

/**
 * @param {Ship} ship
 * @param {RuleSet} rules
 * @param {Stage[]} stages
 */
function setRows(ship, rules, stages) {
  const results = stages.map((stage) => stage.result);
  const isLacking = results.some((result) => result && !rules.of(result));
  const reason = isLacking && html("small", {}, lacking(rules.key));
  const heading = html(
    "tr",
    { class: "set" },
    html("th", { scope: "rowgroup" }, rules.name, reason),
    results.map((result) => html("td", { colspan: COLUMNS.length }, setOutcome(rules, result))),
  );
  const rows = (isLacking ? [] : rules.requirements).map((key) => {
    const requirement = ship.rules.requirements[key];
    const cited = html("span", { class: "clause" }, clauseOf(rules, requirement.clause));
    const unit = requirement.unit === "%" ? "%" : _(requirement.unit);
    return html(
      "tr",
      { "data-criterion": key },
      html("th", { scope: "row" }, cited, ` ${_(requirement.name)},\u00a0${unit}`),
      results.flatMap((result) => cells(requirement, rules, result)),
    );
  });
  return html("tbody", {}, heading, rows);
}

/**
 * @param {RuleSet} rules
 * @param {ConditionResult | null} result
 */
function setOutcome(rules, result) {
  if (!result) return NO_VALUE;
  const assessment = rules.of(result);
  if (!assessment) return _("not assessed");
  if (isForInformation(rules, result)) {
    return [`${_("5° rule")} `, outcome(assessment.complies)];
  }
  return rules.key === GRAIN_CODE && isInBallast(result)
    ? _("no grain")
    : outcome(assessment.complies);
}

/**
 * @param {Ship["rules"]["requirements"][string]} requirement
 * @param {RuleSet} rules
 * @param {ConditionResult | null} result
 */
function cells({ key, bound, limit_quantity }, rules, result) {
  const applies = result && !(rules.key === GRAIN_CODE && isInBallast(result));
  const criterion = applies && rules.of(result)?.criteria.find((each) => each.criterion === key);
  if (!criterion) return COLUMNS.map(() => html("td", {}, NO_VALUE));
  const counts = !isForInformation(rules, result);
  const hasNoHeel = criterion.value === null && key === "heel";
  return [
    hasNoHeel ? html("small", {}, _("no equilibrium")) : formatted(criterion.value, key),
    `${bound === "at least" ? "≥" : "≤"}\u00a0${formatted(criterion.limit, limit_quantity)}`,
    formatted(criterion.margin, limit_quantity),
    counts ? outcome(criterion.complies) : html("small", {}, _("for information")),
  ].map((cell) => html("td", { class: counts && !criterion.complies && "failing" }, cell));
}

/**
 * A word and a sign, so that nothing rests on colour.
 * @param {boolean} complies
 */
function outcome(complies) {
  const sign = html("span", { "aria-hidden": "true" }, complies ? "✓\u00a0" : "✗\u00a0");
  return html(
    "span",
    { class: complies ? "met" : "not-met" },
    sign,
    complies ? _("met") : _("NOT MET"),
  );
}

/**
 * Whether the 5° rule stands in place of these rules.
 * @param {RuleSet} rules
 * @param {ConditionResult} result
 */
function isForInformation(rules, result) {
  return rules.key === GRAIN_CODE && Boolean(result.five_degree_rule);
}

/**
 * @param {RuleSet} rules
 * @param {string} number
 */
function clauseOf(rules, number) {
  return rules.key === GRAIN_CODE ? clause(number) : _(number);
}
