// What a condition puts into each hold and tank. Mirrors loading/contents.py.

/** @import { Condition } from "./condition_file.js" */
/** @import { Grain } from "./grain.js" */
/** @import { Liquid } from "./liquids.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Hold, Spaces } from "./spaces.js" */
import { standingSlots } from "./bulkheads.js";
import { grainIn } from "./grain.js";
import { liquidIn } from "./liquids.js";
import { Faults, refusal } from "./refusal.js";
import { byId, sharedHold } from "./spaces.js";
import { notOneOf } from "./spellings.js";
import { checkWeight } from "./weights.js";
import { N_ } from "./words.js";

/**
 * The condition's grain and liquids, in the order of the ship file.
 * @param {Spaces} spaces
 * @param {Condition} condition
 */
export function contents(spaces, condition) {
  const faults = new Faults();
  for (const kind of /** @type {const} */ (["holds", "tanks"])) {
    const known = spaces[kind].map((space) => space.id);
    for (const id of condition[kind].keys()) {
      if (!known.includes(id)) faults.found.push(...notOneOf([kind, id], known).faults);
    }
  }
  faults.gathering(() => {
    checkTogether(spaces.holds.filter((hold) => condition.holds.has(hold.id)));
    standingSlots(spaces, condition);
  });

  /** @type {Grain[]} */
  const holds = [];
  for (const hold of spaces.holds) {
    const load = condition.holds.get(hold.id);
    if (load) faults.gathering(() => holds.push(grainIn(spaces, hold, load, ["holds", hold.id])));
  }
  /** @type {Liquid[]} */
  const tanks = [];
  for (const tank of spaces.tanks) {
    const load = condition.tanks.get(tank.id);
    if (load) faults.gathering(() => tanks.push(liquidIn(spaces, tank, load, ["tanks", tank.id])));
  }

  faults.gathering(() => checkBallast(spaces, holds, tanks));
  for (const [index, weight] of condition.weights.entries()) {
    faults.gathering(() => checkWeight(spaces, weight, ["weights", index]));
  }
  faults.raiseAny();
  // An empty tank still counts if the condition asks for its maximum free surface.
  return { holds, tanks: tanks.filter((liquid) => liquid.mass || liquid.free_surface_moment) };
}

/**
 * Refuse spaces that share room.
 * @param {Hold[]} loaded
 */
function checkTogether(loaded) {
  for (const [index, second] of loaded.entries()) {
    for (const first of loaded.slice(0, index)) {
      const shared = sharedHold(first, second);
      if (shared) throw loadedTwice(["holds", second.id], shared);
    }
  }
}

/**
 * Refuse ballast in a hold that has grain, under whichever name.
 * @param {Spaces} spaces
 * @param {Grain[]} holds
 * @param {Liquid[]} tanks
 */
function checkBallast(spaces, holds, tanks) {
  const withGrain = holds
    .flatMap(({ id }) => byId(spaces.holds, id).rooms)
    .map((room) => room.hold);
  for (const { id, mass } of tanks) {
    if (mass && byId(spaces.tanks, id).is_hold && withGrain.includes(id)) {
      throw loadedTwice(["tanks", id], id);
    }
  }
}

/**
 * @param {Path} path
 * @param {string} id
 */
function loadedTwice(path, id) {
  return refusal(path, N_("Hold %(id)s is loaded twice. Remove one of its loads."), { id });
}
