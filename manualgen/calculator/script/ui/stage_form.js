// The parts of the form that each stage has for itself.

/** @import { Ship } from "../check.js" */
/** @import { Spaces } from "../spaces.js" */
/** @import { Options } from "./controls.js" */
/** @import { StageDraft } from "./draft.js" */
/** @import { Place } from "./form.js" */
import { _, exact, vocabulary } from "../words.js";
import { titled } from "./cargo_form.js";
import { button, figureLine, heading, headingWithUnit } from "./controls.js";
import { html } from "./dom.js";
import { blankWeight, TANK_MEASURES } from "./draft.js";
import { typedMass } from "./typed_numbers.js";

/**
 * @param {Spaces} spaces
 * @param {StageDraft} stage
 * @param {Place} place
 */
export function tankForm(spaces, stage, place) {
  const rows = spaces.tanks.map((tank, index) => {
    const draft = stage.tanks[index];
    const title = titled(tank.id, tank.name ?? _(vocabulary().contents[tank.contents]));
    const group = place.group(title, `tanks.${tank.id}`, () => ["tanks", tank.id], draft);
    const measures = TANK_MEASURES.filter(
      (by) => by !== "sounding" || by === draft.by || tank.soundings,
    );
    group.element.classList.add("tank-row");
    group.choice("by", _("Given as"), () => measures.map((by) => [by, headingWithUnit(by)]));
    group.number("amount", () => headingWithUnit(draft.by), { key: () => draft.by });
    group.tick("in_use", _("In use"));
    group.reading = (result) => {
      const liquid = result.tanks.find(({ id }) => id === tank.id);
      return liquid ? figureLine({ mass: liquid.mass, percent: liquid.percent }) : _("Empty");
    };
    return group.element;
  });
  return [html("div", { class: "card" }, rows)];
}

/**
 * @param {StageDraft} stage
 * @param {Place} place
 */
export function weightForm(stage, place) {
  const cards = stage.weights.map((draft, index) => {
    const title = `${_("Weights")} · ${index + 1}`;
    const group = place.group(title, `weights.${index}`, () => ["weights", index], draft);
    group.text("name", heading("name"));
    for (const key of ["mass", "lcg", "vcg", "tcg", "aft", "forward"]) {
      group.number(key, headingWithUnit(key), { signed: key !== "mass" });
    }
    group.reading = () => `${heading("mass")} ${exact(typedMass(draft.mass, []))} ${_("t")}`;
    const remove = () => {
      stage.weights.splice(index, 1);
      place.rebuild("weights.add");
    };
    const remover = button(`${group.about.name}.remove`, _("Remove"), remove, group.about.place);
    return html("div", { class: "card weight" }, group.element, remover);
  });
  const add = () => {
    stage.weights.push(blankWeight());
    place.rebuild(`weights.${stage.weights.length - 1}.name`);
  };
  return [...cards, button(`${place.name}.weights.add`, _("Add a weight"), add, place.title)];
}

/**
 * Its name and stage, the water and the zone.
 * @param {Ship} ship
 * @param {StageDraft} stage
 * @param {Place} place
 */
export function particularsForm({ rules, spaces }, stage, place) {
  const { stages, zones } = vocabulary();
  /** @type {(codes: string[], texts: Record<string, string>) => () => Options} */
  const options = (codes, texts) => () => codes.map((code) => [code, _(texts[code])]);
  const group = place.group("", "", () => [], stage);
  group.text("name", heading("name"));
  group.text("id", heading("id"));
  // The headings name the stage.
  const chooser = group.choice("stage", heading("stage"), options(Object.keys(stages), stages));
  chooser.addEventListener("input", () => place.rebuild("stage"));
  group.number("water_density", `${_("Water density")} (${_("t/m³")})`);
  group.choice("zone", _("Load line zone"), options(spaces.zones, zones));
  // A file may ask for the rule where she has no approval, and the tick must then be cleared.
  if (rules.five_degrees || stage.five_degree_rule) group.tick("five_degree_rule", _("5° rule"));
  return [html("div", { class: "card particulars" }, group.element)];
}
