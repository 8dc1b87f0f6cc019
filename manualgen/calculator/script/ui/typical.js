// The manual's conditions as starting points: each with the arrival of its voyage.

/** @import { ManualCondition, Page } from "../page.js" */
import { language } from "../words.js";
import { areSame, newWork } from "./draft.js";
import { openedDraft } from "./opened.js";

/**
 * One that has no arrival stands alone, as does an arrival that belongs to no other.
 * @param {ManualCondition[]} conditions
 * @returns {ManualCondition[][]}
 */
export function voyages(conditions) {
  const arrivals = conditions.map((each) => arrivalOf(each, conditions));
  return conditions.flatMap((condition, index) => {
    const arrival = arrivals[index];
    if (arrivals.includes(condition)) return [];
    return [arrival ? [condition, arrival] : [condition]];
  });
}

/** @param {ManualCondition} condition */
export function titleOf(condition) {
  return condition.titles[language().code];
}

/**
 * A condition that stands alone is copied to the other stage.
 * @param {Page["ship"]} ship
 * @param {ManualCondition[]} voyage
 */
export function voyageWork(ship, voyage) {
  const drafts = voyage.map((condition) => {
    const draft = openedDraft(ship, condition.input);
    draft.stage.name = titleOf(condition);
    return draft;
  });
  if (drafts.length > 1) return newWork(drafts);
  const [given] = drafts;
  const other = given.stage.stage === "arrival" ? "departure" : "arrival";
  const copy = { ...given, stage: { ...given.stage, id: other, name: "", stage: other } };
  return newWork(other === "arrival" ? [given, copy] : [copy, given]);
}

/**
 * The arrival whose id differs only in the stage, or else the next that has the same cargo.
 * @param {ManualCondition} condition
 * @param {ManualCondition[]} conditions
 */
function arrivalOf(condition, conditions) {
  const { id, stage, holds } = condition.input;
  if (stage === "arrival") return undefined;
  const index = conditions.indexOf(condition);
  const inTurn = [...conditions.slice(index), ...conditions.slice(0, index)];
  const arrivals = inTurn.filter(({ input }) => input.stage === "arrival");
  const twin = id.replace(/departure|intermediate(-\d+)?/, "arrival");
  return (
    arrivals.find(({ input }) => input.id === twin) ??
    arrivals.find(({ input }) => areSame(input.holds, holds))
  );
}
