// The part of the form for the holds and the movable bulkheads.

/** @import { Hold, Spaces } from "../spaces.js" */
/** @import { Options } from "./controls.js" */
/** @import { Cargo, LoadDraft } from "./draft.js" */
/** @import { Place } from "./form.js" */
import { byId, sharedHold } from "../spaces.js";
import { _, exact, N_, ownText, vocabulary } from "../words.js";
import { button, figureLine, heading, headingWithUnit } from "./controls.js";
import { html } from "./dom.js";
import { blankLoad, HOLD_MEASURES, plainHolds, spacesIn } from "./draft.js";
import { isOverstowed, takesAmount } from "./entered.js";

const SECURINGS = {
  overstowing: N_("Overstowing"),
  strapping: N_("Strapping or lashing"),
  wire_mesh: N_("Securing with wire mesh"),
};

/**
 * @param {Spaces} spaces
 * @param {Cargo} cargo
 * @param {Place} place
 */
export function cargoForm(spaces, cargo, place) {
  const holds = plainHolds(spaces).map((hold, index) =>
    holdForm(spaces, cargo, hold, cargo.holds[index], place),
  );
  return [...holds, spaces.bulkheads.slots.length > 0 && bulkheadForm(cargo, place)];
}

/**
 * @param {Spaces} spaces
 * @param {Cargo} cargo
 * @param {Hold} hold
 * @param {LoadDraft[]} loads
 * @param {Place} place
 */
function holdForm(spaces, cargo, hold, loads, place) {
  const choices = spacesIn(spaces, hold);
  const compartments = choices.filter((space) => space.kind === "compartment");
  // A name such as "Hold 1" adds nothing, in any language.
  const name = hold.name === `Hold ${hold.id}` ? null : hold.name;
  const title = titled(_("Hold %(id)s", { id: hold.id }), name);
  const keyOf = (/** @type {number} */ row) => `holds.${hold.id}${row ? `+${row}` : ""}`;
  const rows = loads.map((load, row) => {
    const rowTitle = row ? `${title} (${row + 1})` : title;
    const group = place.group(rowTitle, keyOf(row), () => ["holds", load.space], load);
    if (choices.length > 1) {
      group.choice("space", _("Loaded as"), () => choices.map(spaceOption));
    }
    addLoadFields(spaces, load, group);
    group.reading = (result) => {
      const grain = load.state ? result.holds.find(({ id }) => id === load.space) : undefined;
      if (!grain) return combinedIn(spaces, cargo, hold);
      const { mass, sounding, ullage, stowage_factor } = grain;
      return figureLine({ mass, sounding, ullage, stowage_factor });
    };
    if (row) {
      const remove = () => {
        loads.splice(row, 1);
        place.rebuild(`${keyOf(0)}.space`);
      };
      group.row.append(button(`${group.about.name}.remove`, _("Remove"), remove, rowTitle));
    }
    return group.element;
  });
  const add = () => {
    const taken = loads.map((load) => byId(choices, load.space));
    const free = compartments.find((space) => !taken.some((other) => sharedHold(space, other)));
    loads.push(blankLoad((free ?? compartments[0]).id));
    place.rebuild(`${keyOf(loads.length - 1)}.space`);
  };
  const adder = compartments.length > 0 && button("", _("Add a compartment"), add, title);
  return html("div", { class: "card" }, rows, adder);
}

/**
 * @param {Spaces} spaces
 * @param {LoadDraft} load
 * @param {import("./controls.js").Group} group
 */
function addLoadFields(spaces, load, group) {
  const space = () => byId(spaces.holds, load.space);
  const loaded = { shown: () => Boolean(load.state) };
  const partly = { shown: () => takesAmount(load) };
  const overstowed = { shown: () => isOverstowed(load) };

  /** @returns {Options} */
  const states = () => {
    const offered = Object.entries(vocabulary().states).filter(
      ([state]) => state === load.state || space().states.some((each) => each === state),
    );
    return [["", N_("Empty")], ...offered].map(([state, text]) => [state, _(text)]);
  };
  /** @returns {Options} */
  const measures = () =>
    HOLD_MEASURES.filter((by) => by !== "ullage" || by === load.by || space().height !== null).map(
      (by) => [by, heading(by)],
    );
  /** @returns {Options} */
  const units = () =>
    Object.keys(spaces.stowage_factors.units).map((unit) => {
      const printed = unit.replace("3", "³");
      return [unit, _(printed)];
    });
  /** @returns {Options} */
  const securings = () =>
    [["", "–"], ...Object.entries(SECURINGS)].map(([code, text]) => [code, _(text)]);

  group.choice("state", heading("state"), states);
  group.text("grain", _("Grain"), loaded);
  group.tick("linseed", _("Linseed or the like"), loaded);
  group.row.append(html("span", { class: "break" }));
  group.number("stowage_factor", heading("stowage_factor"), loaded);
  group.choice("unit", _("Unit"), units, loaded);
  group.choice("by", _("Given as"), measures, partly);
  group.number("amount", () => headingWithUnit(load.by), { ...partly, key: () => load.by });
  group.choice("secured_by", _("Securing a surface"), securings, {
    shown: () => load.state === "secured",
  });
  const overstow = _("Overstowing") + _(": ");
  group.number("overstow_mass", overstow + headingWithUnit("mass"), overstowed);
  group.number("overstow_vcg", overstow + headingWithUnit("vcg"), overstowed);
}

/**
 * @param {Hold} space
 * @returns {Options[number]}
 */
function spaceOption({ id, name, rooms }) {
  const ends = rooms[0].extent?.map((x) => exact(x));
  return [id, ends ? `${id} · x ${ends.join("–")} ${_("m")}` : titled(id, name)];
}

/**
 * Words for a hold that is loaded as the lower part of a combination, and otherwise none.
 * @param {Spaces} spaces
 * @param {Cargo} cargo
 * @param {Hold} hold
 */
function combinedIn(spaces, cargo, hold) {
  const loaded = cargo.holds.flat().filter((load) => load.state);
  const above = loaded.find((load) =>
    byId(spaces.holds, load.space).rooms.some((room, index) => index && room.hold === hold.id),
  );
  return above ? _("Spaces loaded as one") + _(": ") + above.space : "";
}

/**
 * @param {Cargo} cargo
 * @param {Place} place
 */
function bulkheadForm(cargo, place) {
  const group = place.group(_("Movable bulkheads"), "bulkheads", () => ["bulkheads"], cargo);
  group.tick("lists_bulkheads", _("Choose the slots myself"));
  for (const [index, slot] of cargo.slots.entries()) {
    const manner = { shown: () => cargo.lists_bulkheads, within: slot, name: `slots.${index}` };
    group.tick("standing", `${_("Slot")} ${slot.id}`, manner);
  }
  return html("div", { class: "card" }, group.element);
}

/**
 * @param {string} id
 * @param {string | null} name
 */
export function titled(id, name) {
  return name && ownText(name) !== id ? `${id} · ${ownText(name)}` : id;
}
