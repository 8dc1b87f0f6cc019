// Puts a condition into the form, whole. It is the way back from entered.js.

/** @import { Page } from "../page.js" */
/** @import { Spaces } from "../spaces.js" */
/** @import { Draft, LoadDraft } from "./draft.js" */
import { check } from "../check.js";
import { validCondition } from "../condition_file.js";
import {
  blankLoad,
  blankTank,
  emptyDraft,
  HOLD_MEASURES,
  OWN_UNIT,
  plainHolds,
  spacesIn,
  TANK_MEASURES,
  weightDraft,
} from "./draft.js";
import { massText, numberText } from "./typed_numbers.js";

/** @typedef {ReturnType<typeof validCondition>} Condition */

const SHORT_DECIMALS = 4;

/**
 * A condition that the form cannot hold is refused. One that merely lies outside the ship's tables
 * is opened, so that it can be corrected.
 * @param {Page["ship"]} ship
 * @param {any} given as a condition file has it
 * @returns {Draft}
 */
export function openedDraft(ship, given) {
  const { spaces } = ship;
  const condition = validCondition(spaces, given);
  // `check` words the refusal.
  if (!hasFields(spaces, condition)) check(ship, given);

  const { cargo } = emptyDraft(spaces, condition.stage);
  cargo.holds = plainHolds(spaces).map((hold) => {
    const loads = spacesIn(spaces, hold).flatMap(({ id }) =>
      loadDrafts(spaces, condition, given, id),
    );
    return loads.length ? loads : [blankLoad(hold.id)];
  });
  const listed = condition.bulkheads;
  if (listed) {
    cargo.lists_bulkheads = true;
    cargo.slots = cargo.slots.map(({ id }) => ({ id, standing: listed.includes(id) }));
  }
  const stage = {
    id: condition.id,
    name: condition.name ?? "",
    stage: condition.stage,
    five_degree_rule: condition.five_degree_rule,
    water_density: numberText(condition.water_density),
    zone: condition.zone,
    tanks: spaces.tanks.map(({ id }) => {
      const load = condition.tanks.get(id);
      if (!load) return blankTank();
      return { ...amount(load, TANK_MEASURES), in_use: load.free_surface === "max" };
    }),
    weights: condition.weights.map(weightDraft),
  };
  return { cargo, stage };
}

/**
 * Whether the form has a field for each hold, tank and slot that the condition names.
 * @param {Spaces} spaces
 * @param {Condition} condition
 */
function hasFields(spaces, { holds, tanks, bulkheads }) {
  /** @type {(ids: string[], known: {id: string}[]) => boolean} */
  const areKnown = (ids, known) => known.filter(({ id }) => ids.includes(id)).length === ids.length;
  return (
    areKnown([...holds.keys()], spaces.holds) &&
    areKnown([...tanks.keys()], spaces.tanks) &&
    areKnown(bulkheads ?? [], spaces.bulkheads.slots)
  );
}

/**
 * The space's load, or none if it is empty.
 * @param {Spaces} spaces
 * @param {Condition} condition
 * @param {any} given
 * @param {string} id
 * @returns {LoadDraft[]}
 */
function loadDrafts(spaces, condition, given, id) {
  const load = condition.holds.get(id);
  if (!load) return [];
  const draft = {
    ...blankLoad(id),
    state: load.state,
    grain: load.grain ?? "",
    ...stowageFactorAsGiven(spaces, given.holds[id].stowage_factor, load.stowage_factor),
    ...amount(load, HOLD_MEASURES),
    secured_by: load.secured_by ?? "",
    overstow_mass: massText(load.overstow_mass),
    overstow_vcg: numberText(load.overstow_vcg),
    linseed: load.linseed,
  };
  return [draft];
}

/**
 * A factor keeps its unit, which is known by its value, however it is spelt. The manual's own
 * conditions have lost theirs, and get the one in which the very same factor is a short figure.
 * @param {Spaces} spaces
 * @param {string | number} given
 * @param {number} factor in m³/t
 */
function stowageFactorAsGiven(spaces, given, factor) {
  for (const [unit, value] of Object.entries(spaces.stowage_factors.units)) {
    const figure = Number.parseFloat(
      typeof given === "string" ? given : (factor / value).toFixed(SHORT_DECIMALS),
    );
    if (figure * value === factor) return { stowage_factor: numberText(figure), unit };
  }
  return { stowage_factor: numberText(factor), unit: OWN_UNIT };
}

/**
 * @template {string} Measure
 * @param {Record<NoInfer<Measure>, number | null>} load
 * @param {readonly Measure[]} measures
 */
function amount(load, measures) {
  const by = measures.find((measure) => load[measure] !== null) ?? measures[0];
  return { by, amount: by === "mass" ? massText(load[by]) : numberText(load[by]) };
}
