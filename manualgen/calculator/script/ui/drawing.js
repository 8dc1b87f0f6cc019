// The ship from the side, with her holds, tanks, bulkheads and waterline. Mirrors the drawing in
// manualgen/booklet/figures/stowage.py.

/** @import { ConditionResult } from "../check.js" */
/** @import { Pattern, Rectangle } from "./hatching.js" */
/** @import { Point } from "./plot.js" */
import { byId } from "../spaces.js";
import { _ } from "../words.js";
import { hatched, LIQUID } from "./hatching.js";
import { svg } from "./markup.js";
import { pathThrough, text } from "./plot.js";

/** @typedef {{aft: number, forward: number, floor: number, top: number}} Box */

/**
 * @typedef {object} Drawing As data/drawing.py gives it.
 * @property {Point[]} profile of the hull, in x and z
 * @property {{id: string, is_plain: boolean, box: Box}[]} holds
 * @property {{id: string, box: Box}[]} tanks those whose place is known
 * @property {{id: string, box: Box}[]} slots of the movable bulkheads
 * @property {Particulars} particulars
 * @property {number} partly_filled_factor
 */

/**
 * @typedef {object} Particulars
 * @property {string | null} call_sign
 * @property {string | null} flag
 * @property {string} keel_laid
 * @property {number} length_bp
 * @property {number} breadth
 * @property {number} summer_draught
 * @property {number | null} summer_freeboard
 * @property {number | null} summer_deadweight
 */

/**
 * What a space contains, and how that is shown.
 * @typedef {object} Load
 * @property {string} id
 * @property {Box} box
 * @property {Pattern | null} pattern null if it is empty
 * @property {number} level the share of its height that is filled
 * @property {string} state
 * @property {string[]} phrases
 */

const WIDTH = 640;
const MARGIN = 14;
const KEEL = 96; // heights are drawn larger than lengths, so that a level can be seen
const HIGHEST = 6;
const LETTER = 7.5; // about the width of a letter of a hold's id

/**
 * @param {string} description what the figure says, for those who cannot see it
 * @param {Drawing} drawing
 * @param {ConditionResult} result
 * @param {Load[]} loads
 * @param {string[]} standing
 */
export function sideView(description, drawing, result, loads, standing) {
  const xs = drawing.profile.map((point) => point[0]);
  const aft = Math.min(...xs);
  const along = (WIDTH - 2 * MARGIN) / (Math.max(...xs) - aft);
  const tops = [
    ...drawing.profile.map((point) => point[1]),
    ...drawing.holds.map((hold) => hold.box.top),
  ];
  const up = (KEEL - HIGHEST) / Math.max(...tops);
  /** @type {(point: Point) => Point} */
  const onCanvas = ([x, z]) => [MARGIN + (x - aft) * along, KEEL - z * up];
  /** @type {(box: Box) => Rectangle} */
  const placed = (box) => {
    const [x, y] = onCanvas([box.aft, box.top]);
    return { x, y, width: (box.forward - box.aft) * along, height: (box.top - box.floor) * up };
  };

  const length = drawing.particulars.length_bp;
  const ends = [aft - MARGIN / along, aft + (WIDTH - MARGIN) / along];
  const water = ends.map((x) => onCanvas([x, result.draught_aft + (result.trim * x) / length]));
  const hull = `${pathThrough(drawing.profile.map(onCanvas))}Z`;
  const fills = new Map(result.tanks.map((tank) => [tank.id, tank.percent / 100]));
  const tanks = drawing.tanks.flatMap(({ id, box }) => {
    const fill = fills.get(id);
    const outline = svg("rect", { ...placed(box), class: "tank" });
    return fill ? [hatched(filledPart(placed(box), fill), LIQUID), outline] : [outline];
  });
  const plain = drawing.holds.filter((hold) => hold.is_plain);
  const parts = [
    ...tanks,
    // This covers all that is outside the hull, as the corners of a peak tank's box are.
    svg("path", { d: `M0,0H${WIDTH}V${KEEL + 3}H0Z${hull}`, class: "blank" }),
    svg("path", { d: `${pathThrough(water)}V${KEEL + 3}H0Z`, class: "sea" }),
    ...plain.map(({ box }) => svg("rect", { ...placed(box), class: "hold" })),
    svg("path", { d: hull, class: "hull" }),
    ...loads.flatMap((load) => drawnLoad(placed(load.box), load)),
    ...standing.map((id) =>
      svg("rect", { ...placed(byId(drawing.slots, id).box), class: "bulkhead" }),
    ),
    svg("path", { d: pathThrough(water), class: "waterline" }),
    ...loads.map((load) => idOf(placed(load.box), load.id)),
    text(onCanvas([0, 0])[0], KEEL + 15, _("AP")),
    text(onCanvas([length, 0])[0], KEEL + 15, _("FP")),
  ];
  const viewBox = `0 0 ${WIDTH} ${KEEL + 18}`;
  return svg("svg", { class: "plan", viewBox, role: "img", "aria-label": description }, parts);
}

/**
 * @param {Rectangle} rectangle
 * @param {number} level
 */
function filledPart(rectangle, level) {
  const height = rectangle.height * Math.min(level, 1);
  return { ...rectangle, y: rectangle.y + rectangle.height - height, height };
}

/**
 * Untrimmed ends slope away, and a secured surface is a heavy line.
 * @param {Rectangle} rectangle
 * @param {Load} load
 */
function drawnLoad(rectangle, { pattern, level, state }) {
  if (!pattern) return [];
  const filled = filledPart(rectangle, level);
  const { x, y, width, height } = filled;
  const run = state.endsWith("untrimmed") ? width / 5 : 0;
  const drop = run ? height / 4 : 0;
  const surface = `M${x},${y + drop}l${run},${-drop}h${width - 2 * run}l${run},${drop}`;
  return [
    svg("rect", { ...rectangle, class: "blank" }),
    hatched(filled, pattern),
    svg("path", { d: `${surface}V${y}H${x}Z`, class: "blank" }),
    svg("path", { d: surface, class: state === "secured" ? "secured" : "thin" }),
    svg("rect", { ...rectangle, class: "frame" }),
  ];
}

/**
 * An id that is too long for its hold is left to the list under the picture.
 * @param {Rectangle} rectangle
 * @param {string} id
 */
function idOf({ x, y, width, height }, id) {
  const room = id.length * LETTER + 6;
  if (room > width) return null;
  const middle = x + width / 2;
  const top = y + height - Math.min(18, (height + 14) / 2);
  const ground = svg("rect", {
    x: middle - room / 2,
    y: top,
    width: room,
    height: 14,
    class: "blank",
  });
  return svg("g", { class: "id" }, ground, text(middle, top + 11, id));
}
