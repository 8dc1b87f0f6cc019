// A condition's stowage plan: the ship from the side, with what each space contains written under
// her. Mirrors manualgen/booklet/figures/stowage.py.

/** @import { ConditionResult, Ship } from "../check.js" */
/** @import { Box, Load } from "./drawing.js" */
import { standingSlots } from "../bulkheads.js";
import { validCondition } from "../condition_file.js";
import { byId, sharedHold } from "../spaces.js";
import { _, formatted, ownText, vocabulary } from "../words.js";
import { sideView } from "./drawing.js";
import { LIQUID, nthPattern, swatch } from "./hatching.js";
import { html } from "./markup.js";
import { amount } from "./stage.js";

/**
 * @param {Ship} ship
 * @param {unknown} condition as it was given to `check`
 * @param {ConditionResult} result
 */
export function stowagePlan(ship, condition, result) {
  const standing = standingSlots(ship.spaces, validCondition(ship.spaces, condition));
  const loads = holdLoads(ship, result);
  const bulkheads = standing.length ? [`${_("Bulkheads in slots")} ${standing.join(", ")}`] : [];
  const description = [
    _("Stowage plan"),
    ...loads.map((load) => [load.id, ...load.phrases].join(", ")),
    `${_("Draught aft")} ${amount(result.draught_aft, "draught", _("m"))}`,
    `${_("Draught forward")} ${amount(result.draught_forward, "draught", _("m"))}`,
  ].join(_("; "));
  const entries = loads.map(({ id, pattern, phrases }) =>
    html(
      "li",
      {},
      html("b", {}, swatch(pattern), id),
      phrases.map((phrase) => html("span", {}, phrase)),
    ),
  );
  return html(
    "div",
    { class: "figure" },
    sideView(description, ship.drawing, result, loads, standing),
    html("ul", { class: "loads" }, entries),
    html(
      "ul",
      { class: "key" },
      bulkheads.map((words) => html("li", {}, words)),
      gauges(result),
    ),
  );
}

/**
 * The loaded spaces, and the holds that none of them takes, from aft and from the top down.
 * @param {Ship} ship
 * @param {ConditionResult} result
 * @returns {Load[]}
 */
function holdLoads({ drawing, spaces }, result) {
  const kinds = [...new Set(result.holds.map(kindOf))];
  /** @type {Load[]} */
  const loads = result.holds.map((grain) => {
    const { box } = byId(drawing.holds, grain.id);
    const level = grain.sounding === null ? 1 : grain.sounding / (box.top - box.floor);
    const pattern = nthPattern(kinds.indexOf(kindOf(grain)));
    return { id: grain.id, box, pattern, level, state: grain.state, phrases: phrasesOf(grain) };
  });
  for (const { id, mass, percent } of result.tanks) {
    if (mass > 0 && byId(spaces.tanks, id).is_hold) {
      const { box } = byId(drawing.holds, id);
      const phrases = [amount(mass, "mass", _("t")), _("Ballast")];
      loads.push({ id, box, pattern: LIQUID, level: percent / 100, state: "", phrases });
    }
  }
  const loaded = loads.map((load) => byId(spaces.holds, load.id));
  for (const { id, is_plain, box } of drawing.holds) {
    if (is_plain && !loaded.some((space) => sharedHold(space, byId(spaces.holds, id)))) {
      loads.push({ id, box, pattern: null, level: 0, state: "", phrases: [_("Empty")] });
    }
  }
  return loads.sort((a, b) =>
    standOnOneAnother(a.box, b.box) ? b.box.floor - a.box.floor : a.box.aft - b.box.aft,
  );
}

/**
 * @param {Box} first
 * @param {Box} second
 */
function standOnOneAnother(first, second) {
  const middle = (first.aft + first.forward) / 2;
  return second.aft < middle && middle < second.forward;
}

/** @param {ConditionResult["holds"][number]} grain */
function kindOf(grain) {
  const factor = amount(grain.stowage_factor, "stowage_factor", _("m³/t"));
  return grain.grain ? `${ownText(grain.grain)} · ${factor}` : factor;
}

/** @param {ConditionResult["holds"][number]} grain */
function phrasesOf(grain) {
  const state = _(vocabulary().states[grain.state]);
  const phrases = [amount(grain.mass, "mass", _("t")), kindOf(grain), state];
  if (grain.ullage !== null) {
    phrases.push(_("Ullage %(ullage)s m", { ullage: formatted(grain.ullage, "ullage") }));
  } else if (grain.sounding !== null) {
    phrases.push(_("Sounding %(sounding)s m", { sounding: formatted(grain.sounding, "sounding") }));
  }
  return phrases;
}

/**
 * Tanks hide one another from the side, so each that has liquid also gets a gauge.
 * @param {ConditionResult} result
 */
function gauges(result) {
  const tanks = result.tanks.filter((tank) => tank.mass > 0).sort((a, b) => a.lcg - b.lcg);
  // The fill is rounded down, so that no slack tank looks full.
  return tanks.map(({ id, percent }) =>
    html("li", {}, swatch(LIQUID, percent / 100), `${id} ${amount(percent, "percent_limit", "%")}`),
  );
}
