// Where the movable bulkheads stand in a condition. Mirrors loading/bulkheads.py and
// ship/bulkheads.py.

/** @import { Condition } from "./condition_file.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Bulkheads, Hold, Spaces } from "./spaces.js" */
import { refusal } from "./refusal.js";
import { notOneOf } from "./spellings.js";
import { N_ } from "./words.js";

/**
 * The slots that have a bulkhead. They are those that the condition lists. Else they are the slots
 * that bound the loaded spaces, and the other bulkheads are stowed.
 * @param {Spaces} spaces
 * @param {Condition} condition
 */
export function standingSlots(spaces, condition) {
  const { count, stowed } = spaces.bulkheads;
  const loaded = loadedSpaces(spaces, condition);
  const needed = [...new Set(loaded.flatMap((space) => space.bulkheads))].sort();
  if (needed.length > count) throw misplaced(["holds"], needed, count);
  if (condition.bulkheads) {
    checkListed(spaces.bulkheads, loaded, condition.bulkheads, needed);
    return condition.bulkheads;
  }

  const free = stowed.filter((slot) => !needed.includes(slot) && !obstructed(loaded, slot));
  const spare = count - needed.length;
  if (free.length < spare) {
    for (const slot of stowed) {
      const space = obstructed(loaded, slot);
      if (space) throw standsWithin(["holds", space.id], slot, space);
    }
  }
  return [...needed, ...free.slice(0, spare)];
}

/**
 * What to add to the lightship, which has the bulkheads stowed. The mass is negative in a stowage
 * that has been left.
 * @param {Spaces} spaces
 * @param {Condition} condition
 */
export function bulkheadMoves(spaces, condition) {
  const { slots, stowed, mass } = spaces.bulkheads;
  if (!mass) return [];
  const standing = standingSlots(spaces, condition);
  const left = slots.filter(({ id }) => stowed.includes(id) && !standing.includes(id));
  const taken = slots.filter(({ id }) => standing.includes(id) && !stowed.includes(id));
  return [...left, ...taken].map((slot) => ({
    ...slot,
    mass: left.includes(slot) ? -mass : mass,
    lcg: (slot.aft + slot.forward) / 2,
  }));
}

/**
 * The spaces that have grain or ballast.
 * @param {Spaces} spaces
 * @param {Condition} condition
 */
function loadedSpaces(spaces, condition) {
  const ballasted = spaces.tanks.filter((tank) => {
    const load = condition.tanks.get(tank.id);
    return tank.is_hold && (load?.mass || load?.percent || load?.sounding);
  });
  return spaces.holds.filter(
    ({ id }) => condition.holds.has(id) || ballasted.some((tank) => tank.id === id),
  );
}

/**
 * The space from which a bulkhead in this slot would take room, if any.
 * @param {Hold[]} loaded
 * @param {string} slot
 */
function obstructed(loaded, slot) {
  return loaded.find((space) => space.slots_within.includes(slot));
}

/**
 * @param {Bulkheads} bulkheads
 * @param {Hold[]} loaded
 * @param {string[]} listed
 * @param {string[]} needed
 */
function checkListed({ slots, stowed, count }, loaded, listed, needed) {
  const path = ["bulkheads"];
  const known = slots.map((slot) => slot.id);
  for (const slot of listed) {
    if (!known.includes(slot)) throw notOneOf(path, known);
    const space = obstructed(loaded, slot);
    if (space) throw standsWithin(path, slot, space);
  }
  const lacksOne = needed.some((slot) => !listed.includes(slot));
  const isShort = stowed.length > 0 && listed.length < count;
  if (lacksOne || isShort || listed.length > count || new Set(listed).size < listed.length) {
    throw misplaced(path, needed, count);
  }
}

/**
 * @param {Path} path
 * @param {string} slot
 * @param {Hold} space
 */
function standsWithin(path, slot, space) {
  const message = N_(
    "A bulkhead in slot %(slot)s would stand within %(id)s. Move it, or load the compartments that it makes.",
  );
  return refusal(path, message, { slot, id: space.id });
}

/**
 * @param {Path} path
 * @param {string[]} needed
 * @param {number} count
 */
function misplaced(path, needed, count) {
  const message = N_(
    "Each movable bulkhead stands in one slot, and the ship has %(count)s. The loaded spaces need them in these slots: %(slots)s.",
  );
  return refusal(path, message, { count, slots: needed.join(", ") || "–" });
}
