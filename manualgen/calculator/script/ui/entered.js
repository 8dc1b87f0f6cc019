// Makes a condition file's JSON of what stands in the form. Only the numbers are judged here:
// all else is for `check` to refuse.

/** @import { Path } from "../refusal.js" */
/** @import { Spaces } from "../spaces.js" */
/** @import { Draft, LoadDraft, TankDraft, WeightDraft } from "./draft.js" */
import { Faults } from "../refusal.js";
import { N_ } from "../words.js";
import { OWN_UNIT } from "./draft.js";
import { typedMass, typedNumber } from "./typed_numbers.js";

/**
 * @param {Spaces} spaces
 * @param {Draft} draft
 * @returns {Record<string, any>}
 */
export function enteredCondition(spaces, { cargo, stage }) {
  const faults = new Faults();
  const loads = cargo.holds.flat().filter((load) => load.state);
  const ids = loads.map((load) => load.space);
  // As a key of the condition, the second would replace the first.
  for (const id of new Set(ids.filter((id, index) => ids.indexOf(id) < index))) {
    faults.add(["holds", id], N_("Hold %(id)s is loaded twice. Remove one of its loads."), { id });
  }
  const tanks = stage.tanks.flatMap((tank, index) => {
    const { id } = spaces.tanks[index];
    return tank.amount.trim() || tank.in_use ? [[id, tankLoad(tank, ["tanks", id], faults)]] : [];
  });
  const standing = cargo.slots.filter((slot) => slot.standing).map((slot) => slot.id);
  const condition = {
    format: spaces.schema.format.default,
    id: stage.id,
    ...(stage.name.trim() && { name: stage.name }),
    stage: stage.stage,
    ...(!spaces.axes.are_ours && { axes: "manual" }),
    ...(stage.five_degree_rule && { five_degree_rule: true }),
    ...numbers({ water_density: stage.water_density }, [], faults),
    zone: stage.zone,
    ...(cargo.lists_bulkheads && { bulkheads: standing }),
    holds: Object.fromEntries(
      loads.map((load) => [load.space, holdLoad(load, ["holds", load.space], faults)]),
    ),
    tanks: Object.fromEntries(tanks),
    weights: stage.weights.map((each, index) => weight(each, ["weights", index], faults)),
  };
  faults.raiseAny();
  return condition;
}

/** @param {LoadDraft} load */
export function takesAmount(load) {
  return Boolean(load.state) && !load.state.startsWith("filled");
}

/** @param {LoadDraft} load */
export function isOverstowed(load) {
  return load.state === "secured" && load.secured_by === "overstowing";
}

/**
 * @param {LoadDraft} load
 * @param {Path} path
 * @param {Faults} faults
 */
function holdLoad(load, path, faults) {
  const texts = {
    stowage_factor: load.stowage_factor,
    ...(takesAmount(load) && { [load.by]: load.amount }),
    ...(isOverstowed(load) && { overstow_mass: load.overstow_mass }),
    ...(isOverstowed(load) && load.overstow_vcg.trim() && { overstow_vcg: load.overstow_vcg }),
  };
  const figures = numbers(texts, path, faults);
  return {
    state: load.state,
    ...(load.grain.trim() && { grain: load.grain }),
    ...(load.linseed && { linseed: true }),
    ...(load.state === "secured" && load.secured_by && { secured_by: load.secured_by }),
    ...figures,
    ...(load.unit !== OWN_UNIT && { stowage_factor: `${figures.stowage_factor} ${load.unit}` }),
  };
}

/**
 * @param {TankDraft} tank
 * @param {Path} path
 * @param {Faults} faults
 */
function tankLoad(tank, path, faults) {
  return {
    ...numbers({ [tank.by]: tank.amount.trim() || "0" }, path, faults),
    ...(tank.in_use && { free_surface: "max" }),
  };
}

/**
 * @param {WeightDraft} draft
 * @param {Path} path
 * @param {Faults} faults
 */
function weight({ name, aft, forward, ...centre }, path, faults) {
  const texts = (aft + forward).trim() ? { ...centre, aft, forward } : centre;
  return { name, ...numbers(texts, path, faults) };
}

/**
 * @param {Record<string, string>} texts by their keys in the condition
 * @param {Path} path
 * @param {Faults} faults
 */
function numbers(texts, path, faults) {
  /** @type {Record<string, number>} */
  const read = {};
  for (const [key, text] of Object.entries(texts)) {
    const reader = key.endsWith("mass") ? typedMass : typedNumber;
    faults.gathering(() => {
      read[key] = reader(text, [...path, key]);
    });
  }
  return read;
}
