// How the ship floats at each stage, and what the grain does to her.
// Mirrors templates/parts/afloat.html and draughts.html.

/** @import { ConditionResult } from "../check.js" */
/** @import { Stage } from "./stage.js" */
/** @import { Cell } from "./tables.js" */
import { _, formatted, N_, vocabulary } from "../words.js";
import { isInBallast, stageName } from "./stage.js";
import { table } from "./tables.js";

/**
 * A row: its name, its unit, its quantity, and how to read it from a result.
 * @typedef {[string, string, string, (result: ConditionResult) => Cell | undefined]} Line
 */

const DRAUGHTS = /** @type {const} */ ([
  [N_("Draught aft"), "aft", "draught_aft", "marks_aft"],
  [N_("Draught amidships"), "midships", "draught", "marks_amidships"],
  [N_("Draught forward"), "forward", "draught_forward", "marks_forward"],
]);

/** @param {Stage[]} stages */
export function draughtsTable(stages) {
  const m = _("m");
  /** @type {Line[]} */
  const lines = [
    [_("Displacement"), _("t"), "displacement", (c) => c.displacement],
    [_("Deadweight"), _("t"), "mass", (c) => c.deadweight],
    [_("Grain"), _("t"), "mass", (c) => c.cargo_mass],
    [_("Water density"), _("t/m³"), "density", (c) => c.water_density],
    [_("Trim t, negative by the stern"), m, "trim", (c) => c.trim],
    [_("List, positive to port"), "°", "list", (c) => c.list],
  ];
  for (const [name, , key] of DRAUGHTS) {
    lines.push([`${_(name)} · ${_("Moulded")}`, m, "draught", (c) => c[key]]);
  }
  // The keel's thickness is nil, and there are no marks, unless the ship file gives them.
  const line = stages.find((stage) => stage.result)?.result?.load_line;
  for (const [name, marks, , key] of DRAUGHTS) {
    if (line?.at_marks?.some((reading) => reading.marks === marks)) {
      lines.push([`${_(name)} · ${_("At the marks")}`, m, "draught", (c) => atMarks(c, marks)]);
    } else if (line && line.marks_allowed !== line.draught_allowed) {
      const words = `${_(name)} · ${_("From underside of keel")}`;
      lines.push([words, m, "draught", (c) => c.load_line[key]]);
    }
  }
  const allowed = `${_("Load line in this water")} · ${_("Moulded")}`;
  lines.push(
    [_("Load line"), "", "", (c) => _(vocabulary().zones[c.load_line.zone])],
    [allowed, m, "draught", (c) => c.load_line.draught_allowed],
  );
  return sideBySide(_("Draughts and displacements"), lines, stages);
}

/** @param {Stage[]} stages */
export function stabilityTable(stages) {
  const m = _("m");
  const moment = _("t·m");
  const { governors } = vocabulary();
  /** @type {(read: Line[3]) => Line[3]} */
  const ofGrain = (read) => (c) => (isInBallast(c) ? null : read(c));
  return sideBySide(
    _("Stability"),
    [
      ["KG", m, "kg", (c) => c.kg],
      [_("Free surface moment"), moment, "free_surface_moment", (c) => c.free_surface_moment],
      [
        _("Free surface correction"),
        m,
        "free_surface_correction",
        (c) => c.free_surface_correction,
      ],
      ["KGf", m, "kg", (c) => c.kg_fluid],
      ["KM", m, "km", (c) => c.km],
      ["GM", m, "gm", (c) => c.gm],
      [_("Angle of flooding"), "°", "flooding", (c) => c.flooding_angle],
      [_("Angle of deck-edge immersion"), "°", "deck_edge", (c) => c.deck_edge_angle],
      [_("Heeling arm"), m, "heeling_arm", ofGrain((c) => c.heeling_arm)],
      [_("Heeling moment"), moment, "heeling_moment", ofGrain((c) => c.heeling_moment)],
      [
        _("Maximum permissible heeling moment"),
        moment,
        "permissible_moment",
        ofGrain((c) => c.permissible_moment),
      ],
      [_("Set by"), "", "", ofGrain((c) => _(governors[c.governed_by]))],
    ],
    stages,
  );
}

/**
 * @param {ConditionResult} result
 * @param {string} marks
 */
function atMarks(result, marks) {
  return result.load_line.at_marks?.find((reading) => reading.marks === marks)?.draught;
}

/**
 * @param {string} title
 * @param {Line[]} lines
 * @param {Stage[]} stages
 */
function sideBySide(title, lines, stages) {
  const columns = [
    { heading: title, unit: "", quantity: null },
    // Each row has its own quantity, so this one only sets the column to the right.
    ...stages.map((stage, index) => ({
      heading: stageName(stage, index),
      unit: "",
      quantity: "count",
    })),
    { heading: _("Unit"), unit: "", quantity: null },
  ];
  const rows = lines.map(([name, unit, quantity, read]) => {
    const cells = stages.map(({ result }) => result && read(result));
    const figures = cells.map((cell) =>
      typeof cell === "string" ? cell : formatted(cell, quantity),
    );
    return [name, ...figures, unit];
  });
  return table("", columns, rows, "lines");
}
