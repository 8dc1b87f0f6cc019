// The form, with departure and arrival side by side. Typing never builds it anew; adding or
// removing a part of it does.

/** @import { Ship } from "../check.js" */
/** @import { Path } from "../refusal.js" */
/** @import { Child } from "./dom.js" */
/** @import { StageDraft, Work } from "./draft.js" */
import { _, vocabulary } from "../words.js";
import { cargoForm } from "./cargo_form.js";
import { button, Group } from "./controls.js";
import { html } from "./dom.js";
import { areSame, copyOf, ownParts } from "./draft.js";
import { mayDiscard } from "./question.js";
import { particularsForm, tankForm, weightForm } from "./stage_form.js";

/**
 * Where a part of the form stands: under one stage, or under both.
 * @typedef {object} Place
 * @property {string} name What the names of its fields start with.
 * @property {string} title Of its stage; empty under both.
 * @property {(title: string, key: string, path: () => Path, draft: object) => Group} group
 * @property {(focus: string) => void} rebuild Builds the form anew, with the focus on that field.
 */

export const COLUMNS = ["departure", "arrival"];

/** @param {StageDraft} stage */
export function stageTitle(stage) {
  return _(vocabulary().stages[stage.stage]);
}

/**
 * @param {Ship} ship
 * @param {Work} work
 * @param {(focus: string) => void} rebuild
 */
export function conditionForm(ship, work, rebuild) {
  const { spaces } = ship;
  /** @type {Group[]} */
  const groups = [];
  const places = work.stages.map((stage, column) =>
    newPlace([column], stageTitle(stage), groups, rebuild),
  );
  /** @param {(stage: StageDraft, place: Place, column: number) => Child[]} part */
  const sideBySide = (part) => {
    const columns = places.map((place, column) =>
      html("div", {}, html("h3", {}, place.title), part(work.stages[column], place, column)),
    );
    return html("div", { class: "columns" }, columns);
  };

  const parts = [
    section(
      _("Holds"),
      sameCargoTick(work, rebuild),
      hint(_("Use a decimal comma or point, and only spaces between thousands.")),
      work.cargoes.length === 1
        ? html("div", {}, cargoForm(spaces, work.cargoes[0], newPlace([0, 1], "", groups, rebuild)))
        : sideBySide((_stage, place, column) => cargoForm(spaces, work.cargoes[column], place)),
    ),
    section(
      _("Condition"),
      button("copy", _("Copy departure to arrival"), () => copyToArrival(work, rebuild)),
      hint(copiedParts(), "at-end"),
      sideBySide((stage, place) => particularsForm(ship, stage, place)),
    ),
    spaces.tanks.length > 0 &&
      section(
        _("Tanks"),
        null,
        hint(_("In use: counted with its maximum free surface moment.")),
        sideBySide((stage, place) => tankForm(spaces, stage, place)),
      ),
    section(_("Weights"), null, hint(axesText()), sideBySide(weightForm)),
  ];
  return { parts, groups };
}

/**
 * @param {number[]} columns
 * @param {string} title
 * @param {Group[]} groups to which its own are added
 * @param {(focus: string) => void} rebuild
 * @returns {Place}
 */
function newPlace(columns, title, groups, rebuild) {
  const name = COLUMNS[columns[0]];
  return {
    name,
    title,
    rebuild: (focus) => rebuild(`${name}.${focus}`),
    group(ownTitle, key, path, draft) {
      const group = new Group({
        title: ownTitle,
        place: [title, ownTitle].filter(Boolean).join(_(": ")),
        name: key ? `${name}.${key}` : name,
        columns,
        path,
        draft,
      });
      groups.push(group);
      return group;
    },
  };
}

/**
 * @param {Work} work
 * @param {(focus: string) => void} rebuild
 */
function sameCargoTick(work, rebuild) {
  const isSame = work.cargoes.length === 1;
  const attributes = { type: "checkbox", id: "same-cargo", name: "same_cargo", checked: isSame };
  const input = html("input", attributes);
  input.addEventListener("change", async () => {
    const [departure, arrival] = work.cargoes;
    if (isSame) {
      work.cargoes.push(copyOf(departure));
    } else if (areSame(departure, arrival) || (await mayDiscard())) {
      work.cargoes.pop();
    }
    rebuild("same_cargo");
  });
  const label = html("label", { for: input.id }, _("The cargo is the same on arrival"));
  return html("div", { class: "tick" }, input, label);
}

/**
 * @param {Work} work
 * @param {(focus: string) => void} rebuild
 */
async function copyToArrival(work, rebuild) {
  const [departure, arrival] = work.stages.map(ownParts);
  const losesNothing = [departure, ownParts(work.saved[1].stage)].some((each) =>
    areSame(each, arrival),
  );
  if (losesNothing || (await mayDiscard())) {
    Object.assign(work.stages[1], copyOf(departure));
    rebuild("copy");
  }
}

/**
 * @param {string} title
 * @param {Child} action
 * @param {...Child} children
 */
function section(title, action, ...children) {
  const head = html("div", { class: "section-head" }, html("h2", {}, title), action);
  return html("section", {}, head, children);
}

/**
 * @param {string} text
 * @param {string} [kind]
 */
function hint(text, kind = "") {
  return html("p", { class: `hint ${kind}` }, text);
}

function copiedParts() {
  return [_("Water density"), _("Load line zone"), _("Tanks"), _("Weights")].join(" · ");
}

function axesText() {
  return _(
    "Lengths along the ship (x) are measured forward from the aft perpendicular, those across " +
      "her (y) to port from the centre line, and heights (z) up from the moulded base line. " +
      "Draught is moulded and taken amidships. Trim is the forward draught less the aft " +
      "draught, so a trim by the stern is negative.",
  );
}
