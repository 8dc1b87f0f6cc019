// One stage's verdict, which stays in view. Word, symbol and border each tell it without colour.

/** @import { ConditionResult } from "../check.js" */
/** @import { Page } from "../page.js" */
/** @import { Outcome } from "./outcome.js" */
import { _ } from "../words.js";
import { figureLine, setText } from "./controls.js";
import { failedCriteria } from "./criteria.js";
import { html, setAttributes } from "./dom.js";

export class Verdict {
  stage = html("span", { class: "verdict-stage" });
  symbol = html("span", { class: "verdict-symbol", "aria-hidden": "true" });
  word = html("strong", { class: "verdict-word" });
  code = html("span", { class: "verdict-code" });
  reasons = html("p", { class: "verdict-reasons" });
  // These change at each keystroke, so they are not announced.
  figures = html("p", { class: "verdict-figures" });

  /** @param {string} column */
  constructor(column) {
    const head = html("p", { class: "verdict-head" }, this.stage, " ", this.word, " ", this.code);
    const live = { role: "status", "aria-live": "polite", "aria-atomic": "true" };
    const spoken = html("div", live, head, this.reasons);
    const words = html("div", { class: "verdict-text" }, spoken, this.figures);
    this.element = html("div", { class: "verdict", id: `verdict-${column}` }, this.symbol, words);
  }

  /**
   * @param {Page["ship"]} ship
   * @param {string} title of the stage
   * @param {Outcome["result"]} result
   * @param {string[]} causes why there is no result
   */
  show(ship, title, result, causes) {
    const shown = result ? judged(ship, result) : withheld(causes);
    setAttributes(this.element, { "data-verdict": shown.verdict, "data-partly": shown.partly });
    setText(this.stage, title);
    for (const part of /** @type {const} */ (["symbol", "word", "code", "reasons", "figures"])) {
      setText(this[part], shown[part]);
    }
  }
}

/** @param {string[]} causes */
function withheld(causes) {
  const reasons = causes.join(" ");
  const word = _("NO VERDICT");
  return { verdict: "none", partly: false, symbol: "?", word, code: "", reasons, figures: "" };
}

/**
 * @param {Page["ship"]} ship
 * @param {ConditionResult} result
 */
function judged(ship, result) {
  const { acceptable, complies, gm, heel, draught, trim } = result;
  const lacking = ship.rules.rule_sets.filter(({ key }) => Reflect.get(result, key) === null);
  const rules = lacking.map(({ name }) => _(name)).join(_("; "));
  const partly = acceptable && lacking.length > 0;
  const failed = acceptable ? [] : failedCriteria(ship, result);
  const reasons = [
    failed.length > 0 && `${_("NOT MET")}${_(": ")}${failed.join(_("; "))}.`,
    rules && _("Not assessed: %(rules)s.", { rules }),
  ];
  const code = result.five_degree_rule ? _("5° rule") : `${_("Grain Code")} A\u00a07`;
  const met = result.holds.length ? _("met") : _("no grain");
  const pass = partly ? _("ACCEPTABLE AS FAR AS ASSESSED.") : _("ACCEPTABLE");
  const passSymbol = partly ? "!" : "✓";
  return {
    verdict: acceptable ? "acceptable" : "not_acceptable",
    partly,
    symbol: acceptable ? passSymbol : "✕",
    word: acceptable ? pass : _("NOT ACCEPTABLE"),
    code: code + _(": ") + (complies ? met : _("NOT MET")),
    reasons: reasons.filter(Boolean).join(" "),
    figures: figureLine({ gm, heel, draught, trim }),
  };
}
