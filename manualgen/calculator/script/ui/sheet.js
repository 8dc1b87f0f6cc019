// The calculation sheet (A 7.2), which is all that the page prints.
// Mirrors templates/sheet.html and parts/sheet.html.

/** @import { ConditionResult } from "../check.js" */
/** @import { Page } from "../page.js" */
/** @import { Children } from "./markup.js" */
/** @import { Stage } from "./stage.js" */
import { _, clause, exact, language, ownText } from "../words.js";
import { criteriaTable } from "./criteria.js";
import { gzDiagram } from "./gz_diagram.js";
import { html, show } from "./markup.js";
import { abbreviations, afloat, beside, section, strength, warnings } from "./results.js";
import {
  fiveDegreeTable,
  grainTable,
  leversTable,
  strengthTable,
  weatherTable,
  weightsTable,
} from "./sheet_tables.js";
import { verdictOnAllRules, verdictOnGrain } from "./sheet_verdict.js";
import { amount, stageName } from "./stage.js";
import { stowagePlan } from "./stowage_plan.js";

/**
 * The sheet is filled just before each printing, however that was asked for, so it is never stale.
 * @param {Page} page
 * @param {() => Stage[]} currentStages
 */
export function installSheet(page, currentStages) {
  const sheet = Object.assign(document.createElement("div"), { id: "sheet", className: "report" });
  window.addEventListener("beforeprint", () => {
    // Should anything below fail, an empty sheet is printed, and not the last one.
    show(sheet);
    document.body.append(sheet);
    const stages = currentStages();
    setMargins(page, stages);
    show(sheet, head(page, stages), working(page, stages), conclusion(page, stages));
  });
}

/** A browser that prints without saying so first is to print the screen, and not an old sheet. */
export function discardSheet() {
  document.getElementById("sheet")?.remove();
}

/** @param {string} name "A4" or "Letter"; print.css gives their sizes */
export function setPaper(name) {
  document.documentElement.dataset.paper = name;
}

/**
 * The words that print.css puts in the margins of every page.
 * @param {Page} page
 * @param {Stage[]} stages
 */
function setMargins({ about }, stages) {
  const fails = resultsOf(stages).some((result) => !result.acceptable);
  const texts = {
    ship: ownText(about.name),
    failure: fails ? _("CONTAINS A FAILING CONDITION") : "",
    source: `${_("Revision %(revision)s", { revision: about.revision })} · ${about.digest} · manualgen ${about.release}`,
  };
  const { style } = document.documentElement;
  for (const [name, words] of Object.entries(texts)) {
    style.setProperty(`--sheet-${name}`, quoted(words));
  }
  // Words and the names of counters alternate between the bars.
  const pieces = _("Page %(page)s of %(pages)s", { page: "|page|", pages: "|pages|" }).split("|");
  const content = pieces.map((piece, index) => (index % 2 ? `counter(${piece})` : quoted(piece)));
  style.setProperty("--sheet-page", content.join(" "));
}

/** @param {string} words */
function quoted(words) {
  return `"${CSS.escape(words)}"`;
}

/**
 * @param {Page} page
 * @param {Stage[]} stages
 */
function head({ about, ship }, stages) {
  const { particulars } = ship.drawing;
  const revision = _("Revision %(revision)s", { revision: about.revision });
  const { summer_freeboard: freeboard, summer_deadweight: deadweight } = particulars;
  const metres = (/** @type {number} */ length) => `${exact(length, 2)} ${_("m")}`;
  const identity = facts([
    [_("Name"), ownText(about.name)],
    [_("IMO number"), about.imo_number],
    [_("Call sign"), particulars.call_sign],
    [_("Flag"), particulars.flag && ownText(particulars.flag)],
    [
      _("Grain loading manual"),
      [about.document, revision, language().date].filter(Boolean).join(" · "),
    ],
    [_("Fingerprint"), about.digest],
  ]);
  const dimensions = facts([
    [_("Keel laid"), particulars.keel_laid],
    [_("Length between perpendiculars"), metres(particulars.length_bp)],
    [_("Breadth, moulded"), metres(particulars.breadth)],
    [_("Summer draught, moulded"), metres(particulars.summer_draught)],
    [_("Summer freeboard"), freeboard === null ? null : amount(freeboard, "draught", _("m"))],
    [_("Summer deadweight"), deadweight === null ? null : amount(deadweight, "mass", _("t"))],
  ]);
  const blanks = [
    [_("Voyage"), _("Date")],
    [_("Loading port"), _("Discharge port")],
    [_("Bunkering ports"), _("Distance and days at sea")],
    [_("Daily consumption of fuel"), _("Daily consumption of water")],
  ].map((row) =>
    html(
      "tr",
      {},
      row.flatMap((name) => [html("th", {}, name), html("td")]),
    ),
  );
  return [
    html("h1", {}, `${_("Grain stability calculation")} (${clause("A 7.2")})`),
    html("div", { class: "beside" }, identity, dimensions),
    html("table", { class: "blanks" }, blanks),
    html("p", {}, _("This is an aid, and not an approved loading instrument.")),
    ...overall(ship, stages),
  ];
}

/** @param {[name: string, value: string | null][]} rows one without a value is left out */
function facts(rows) {
  const given = rows.filter(([, value]) => value);
  const lines = given.map(([name, value]) =>
    html("tr", {}, html("th", {}, name), html("td", {}, value)),
  );
  return html("table", { class: "particulars" }, lines);
}

/**
 * The whole sheet can pass only if each of its stages has a verdict.
 * @param {Page["ship"]} ship
 * @param {Stage[]} stages
 */
function overall(ship, stages) {
  const results = resultsOf(stages);
  const kinds = results.map((result) => result.stage);
  const isDecided = results.length === stages.length || results.some((each) => !each.acceptable);
  const remarks = [];
  if (!kinds.includes("departure") || !kinds.includes("arrival")) {
    remarks.push(
      _(
        "The criteria apply to the whole voyage, and this sheet does not show both departure and " +
          "arrival.",
      ),
    );
  }
  if (!hasSameCargo(results))
    remarks.push(_("The grain is not the same in all of these conditions."));
  return [
    isDecided && verdictOnAllRules(ship, results),
    ...stages.map((stage, index) => !stage.result && noVerdict(`${stageName(stage, index)} · `)),
    ...remarks.map((words) => html("p", { class: "warning" }, words)),
  ];
}

/** @param {string} [prefix] */
function noVerdict(prefix = "") {
  return html("p", { class: "judgement none" }, prefix + _("NO VERDICT"));
}

/**
 * @param {Page} page
 * @param {Stage[]} stages
 */
function working({ ship }, stages) {
  const results = resultsOf(stages);
  if (!results.length) return [];
  /** @type {(subject: string, view: (title: string, result: ConditionResult, stage: Stage) => Children) => Children} */
  const ofEach = (subject, view) =>
    stages.flatMap(
      (stage, index) =>
        stage.result && view(`${titleOf(stage, index)} · ${subject}`, stage.result, stage),
    );
  const factor = _("The moments of partly filled holds include the factor %(factor)s (B 1.5).", {
    factor: ship.drawing.partly_filled_factor,
  });
  const hasGrain = results.some((result) => result.holds.length);
  return [
    section(
      _("Grain and its heeling moment"),
      ofEach(_("Stowage plan"), (title, result, { condition }) =>
        html("div", { class: "keep" }, html("h3", {}, title), stowagePlan(ship, condition, result)),
      ),
      hasSameCargo(results) ? grainTable(_("Grain"), results[0]) : ofEach(_("Grain"), grainTable),
      hasGrain && html("p", { class: "small" }, factor),
      ofEach(_("5° rule"), fiveDegreeTable),
    ),
    section(
      _("Displacement and centre of gravity"),
      ofEach(_("Weights"), (title, result) => weightsTable(title, ship, result)),
    ),
    section(_("Draughts, load line and GM"), afloat(stages)),
    section(_("GZ curve"), beside(stages, gzDiagram), ofEach(_("Righting arms"), leversTable)),
    section(
      _("Intact stability and strength"),
      ofEach(_("Weather criterion"), weatherTable),
      strength(ship, stages),
      ofEach(_("Longitudinal strength in still water"), strengthTable),
    ),
  ];
}

/**
 * The criteria, the verdicts and the signatures share the last page.
 * @param {Page} page
 * @param {Stage[]} stages
 */
function conclusion({ ship }, stages) {
  const verdicts = stages.map((stage, index) => {
    const { result } = stage;
    const words = result
      ? [verdictOnAllRules(ship, [result]), verdictOnGrain(result), ...warnings(result)]
      : noVerdict();
    return html("div", { class: "keep" }, html("h3", {}, titleOf(stage, index)), words);
  });
  const signers = [_("Worked by"), _("Master"), _("Examined by"), _("Place and date")];
  const signatures = html(
    "table",
    { class: "blanks signatures" },
    html(
      "tr",
      {},
      signers.map((name) => html("th", {}, name)),
    ),
    html(
      "tr",
      {},
      signers.map(() => html("td")),
    ),
  );
  const criteria = resultsOf(stages).length ? [criteriaTable(ship, stages), abbreviations()] : [];
  const whole = section(_("Verdict"), criteria, verdicts, signatures);
  return html("div", { class: "keep" }, whole);
}

/**
 * @param {Stage} stage
 * @param {number} index
 */
function titleOf(stage, index) {
  const name = stage.result?.name;
  return stageName(stage, index) + (name ? ` (${ownText(name)})` : "");
}

/** @param {Stage[]} stages */
function resultsOf(stages) {
  return stages.flatMap((stage) => stage.result ?? []);
}

/** @param {ConditionResult[]} results */
function hasSameCargo(results) {
  return new Set(results.map((result) => JSON.stringify(result.holds))).size < 2;
}
