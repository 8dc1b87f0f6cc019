// The verdicts on the printed sheet. Mirrors templates/parts/sheet_verdict.html, five_degrees.html
// and the macro `verdict` of seaworthiness.html.

/** @import { ConditionResult, Ship } from "../check.js" */
import { _, formatted } from "../words.js";
import { ruleSets } from "./criteria.js";
import { html } from "./markup.js";
import { isInBallast } from "./stage.js";

/**
 * The verdict on one condition, or on several together, by all the rules.
 * @param {Ship} ship
 * @param {ConditionResult[]} results
 */
export function verdictOnAllRules(ship, results) {
  const sets = ruleSets(ship);
  const failed = sets.filter((set) => results.some((each) => set.of(each)?.complies === false));
  const unassessed = sets.filter((set) => results.some((each) => !set.of(each)));
  /** @type {(some: typeof sets) => {rules: string}} */
  const named = (some) => ({ rules: some.map((set) => set.name).join(_("; ")) });
  let words = _(
    "ACCEPTABLE. Stability, longitudinal strength and draught are within their limits.",
  );
  if (failed.length) {
    words = _(
      "NOT ACCEPTABLE. The ship shall not sail so loaded. Not met: %(rules)s.",
      named(failed),
    );
  } else if (unassessed.length) {
    words = _("ACCEPTABLE AS FAR AS ASSESSED.");
  }
  if (unassessed.length) words += ` ${_("Not assessed: %(rules)s.", named(unassessed))}`;
  return verdict(!failed.length, words);
}

/** @param {ConditionResult} result */
export function verdictOnGrain(result) {
  if (isInBallast(result)) {
    return html("p", {}, _("No grain is aboard, so the Grain Code does not apply."));
  }
  const five = result.five_degree_rule;
  if (five?.complies) {
    const words = _(
      "By the 5° rule the ship lists %(angle)s°, and so complies. The master shall confirm that " +
        "as many holds as possible are filled.",
      { angle: formatted(five.heel, "heel") },
    );
    return verdict(true, words);
  }
  if (five) {
    const words = _(
      "DOES NOT COMPLY. This condition fails the 5° rule, and the ship shall not sail so loaded.",
    );
    return verdict(false, words);
  }
  if (result.complies) {
    return verdict(true, _("This condition meets the stability criteria of A 7.1."));
  }
  const words = _(
    "DOES NOT COMPLY. This condition fails A 7.1, and the ship must not sail so loaded.",
  );
  return verdict(false, words);
}

/**
 * @param {boolean} complies
 * @param {string} words
 */
function verdict(complies, words) {
  return html("p", { class: complies ? "judgement" : "judgement fails" }, words);
}
