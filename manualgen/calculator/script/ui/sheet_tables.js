// The tables that only the printed sheet has. Mirrors templates/parts/weights.html, stowage.html,
// strength.html and weather.html.

/** @import { ConditionResult, Ship } from "../check.js" */
/** @import { Cell } from "./tables.js" */
import { _, clause, exact, formatted, N_, ownText, vocabulary } from "../words.js";
import { html } from "./markup.js";
import { label } from "./stage.js";
import { table, term } from "./tables.js";

/** @typedef {{mass: number, lcg: number, tcg: number, vcg: number}} Weight */

/** @type {Record<string, string>} */
const SECURING_CLAUSES = { overstowing: "A 16", strapping: "A 17", wire_mesh: "A 18" };
const GRAIN_FIGURES = /** @type {const} */ ([
  "ullage",
  "sounding",
  "volume",
  "stowage_factor",
  "mass",
  "moment",
  "heeling_moment",
]);
const GZ_ANGLES = [0, 5, 10, 12, 15, 20, 25, 30, 35, 40, 50, 60];
// Each figure of the weather criterion has its key, its symbol, its unit and its quantity.
const WEATHER_FIGURES = /** @type {const} */ ([
  ["wind_area", "A", N_("m²"), "volume"],
  ["wind_arm", "Z", N_("m"), "lever"],
  ["wind_lever", "lw1", N_("m"), "wind_lever"],
  ["gust_lever", "lw2", N_("m"), "wind_lever"],
  ["roll_period", "T", N_("s"), "roll_period"],
  ["steady_heel", "φ₀", "°", "steady_heel"],
  ["roll_angle", "φ₁", "°", "roll_angle"],
  ["area_b_end", "φ₂", "°", "flooding"],
  ["area_a", "a", N_("m·rad"), "area_a"],
  ["area_b", "b", N_("m·rad"), "area_b"],
]);

/**
 * @param {string} title
 * @param {ConditionResult} result
 */
export function grainTable(title, result) {
  if (!result.holds.length) return null;
  const rows = result.holds.map((grain) => {
    const kind = grain.grain ? `${ownText(grain.grain)} · ` : "";
    const means = grain.secured_by ? ` (${clause(SECURING_CLAUSES[grain.secured_by])})` : "";
    const state = kind + _(vocabulary().states[grain.state]) + means;
    return [grain.id, state, ...GRAIN_FIGURES.map((key) => grain[key])];
  });
  const total = [_("Total"), "", "", "", "", "", result.cargo_mass, "", result.heeling_moment];
  const columns = ["hold", "state", ...GRAIN_FIGURES].map((key) => term(key));
  return table(title, columns, [...rows, total], "totalled");
}

/**
 * The moments by which a condition is judged under the 5° rule, if it is.
 * @param {string} title
 * @param {ConditionResult} result
 */
export function fiveDegreeTable(title, { five_degree_rule: five }) {
  if (!five) return null;
  const rows = five.holds.map((hold) => [hold.id, hold.moment, hold.heeling_moment]);
  const columns = [term("hold"), term("moment"), term("heeling_moment")];
  return table(title, columns, [...rows, [_("Total"), "", five.heeling_moment]], "totalled");
}

/**
 * @param {string} title
 * @param {Ship} ship
 * @param {ConditionResult} result
 */
export function weightsTable(title, ship, result) {
  const { displacement, lcg, tcg, kg } = result;
  const rows = [
    weightRow(_("Lightship"), ship.spaces.lightship),
    ...result.holds.map((grain) => weightRow(holdName(grain), grain)),
    ...result.tanks.map((tank) => {
      const mark = tank.free_surface === "max" ? "*" : "";
      const moment = mark + formatted(tank.free_surface_moment, "free_surface_moment");
      return weightRow(label(tank), tank, tank.percent, tank.free_surface_moment ? moment : "");
    }),
    ...result.weights.map((weight) => weightRow(weightName(weight, result), weight)),
    weightRow(
      _("Displacement"),
      { mass: displacement, lcg, tcg, vcg: kg },
      "",
      result.free_surface_moment,
    ),
  ];
  const columns = [
    term("item"),
    // The fill is rounded down, so that no slack tank looks full enough to have no free surface.
    term("percent", { quantity: "percent_limit" }),
    term("mass"),
    term("lcg"),
    term("longitudinal_moment", { quantity: "count" }),
    term("tcg"),
    term("vertical_moment", { heading: _("Mass × TCG"), quantity: "count" }),
    term("vcg"),
    term("vertical_moment", { quantity: "count" }),
    term("free_surface_moment"),
  ];
  const inUse = result.tanks.some((tank) => tank.free_surface === "max");
  const remark = html(
    "p",
    { class: "small" },
    inUse && `* ${_("In use: counted with its maximum free surface moment.")} `,
    _("The moments are worked from unrounded masses and centres."),
  );
  return html("div", { class: "keep" }, table(title, columns, rows, "totalled"), remark);
}

/**
 * @param {string} name
 * @param {Weight} weight
 * @param {Cell} [percent]
 * @param {Cell} [freeSurface]
 */
function weightRow(name, { mass, lcg, tcg, vcg }, percent = "", freeSurface = "") {
  return [name, percent, mass, lcg, mass * lcg, tcg, mass * tcg, vcg, mass * vcg, freeSurface];
}

/** @param {{id: string, name: string | null}} hold */
function holdName(hold) {
  if (!hold.name) return _("Hold %(id)s", { id: hold.id });
  const name = ownText(hold.name);
  return name.split(" ").includes(hold.id) ? name : label(hold);
}

/**
 * The result names what secures a surface by its hold and its clause alone.
 * @param {ConditionResult["weights"][number]} weight
 * @param {ConditionResult} result
 */
function weightName({ name, mass, slot }, result) {
  if (slot && mass > 0) return _("Bulkhead in slot %(slot)s", { slot });
  if (slot) return _("Bulkhead out of slot %(slot)s", { slot });
  for (const { id } of result.holds) {
    if (name === `${id} (A 16)`) return _("Overstow in hold %(id)s", { id });
    if (name === `${id} (A 18)`) return _("Wire mesh in hold %(id)s", { id });
  }
  return ownText(name);
}

/**
 * @param {string} title
 * @param {ConditionResult} result
 */
export function leversTable(title, { curve, holds }) {
  const points = curve.filter((point) => GZ_ANGLES.includes(point.heel));
  const angles = points.map(({ heel }) => ({
    heading: `${exact(heel)}°`,
    unit: "",
    quantity: "gz",
  }));
  const rows = [[`GZ, ${_("m")}`, ...points.map((point) => point.gz)]];
  if (holds.length) {
    rows.push([
      `λ, ${_("m")}`,
      ...points.map((point) => formatted(point.heeling_arm, "heeling_arm")),
    ]);
  }
  return table(title, [{ heading: "φ", unit: "", quantity: null }, ...angles], rows);
}

/**
 * @param {string} title
 * @param {ConditionResult} result
 */
export function weatherTable(title, { weather }) {
  if (!weather) return null;
  const columns = WEATHER_FIGURES.map(([, heading, unit, quantity]) => ({
    heading,
    unit: _(unit),
    quantity,
  }));
  return table(title, columns, [WEATHER_FIGURES.map(([key]) => weather[key])]);
}

/**
 * @param {string} title
 * @param {ConditionResult} result
 */
export function strengthTable(title, { strength }) {
  if (!strength) return null;
  const hasHarbour = strength.harbour_shear_percent !== null;
  const columns = [term("x")];
  /** @type {Cell[][]} */
  const rows = strength.stations.map((station) => [station.x]);
  /** @type {Cell[]} */
  const maxima = [""];
  for (const quantity of /** @type {const} */ (["shear", "bending"])) {
    const atSea = /** @type {const} */ (`${quantity}_percent`);
    const shares = hasHarbour ? /** @type {const} */ ([atSea, `harbour_${atSea}`]) : [atSea];
    const headings = shares.map((key) => (key === atSea ? _("At sea") : _("In harbour")));
    columns.push(term(quantity), ...headings.map((heading) => term(atSea, { heading })));
    for (const [index, station] of strength.stations.entries()) {
      rows[index].push(station[quantity], ...shares.map((key) => station[key]));
    }
    maxima.push("", ...shares.map((key) => strength[key]));
  }
  const note = _(
    "Each percentage is of the limit of the same sign; hogging is positive. The last row has the " +
      "maxima at or between the read-out points: at sea, %(shear)s kN at x = %(shear_x)s m, and " +
      "%(bending)s kN·m at x = %(bending_x)s m.",
    {
      shear: formatted(strength.greatest_shear.value, "shear"),
      shear_x: formatted(strength.greatest_shear.x, "length"),
      bending: formatted(strength.greatest_bending.value, "bending"),
      bending_x: formatted(strength.greatest_bending.x, "length"),
    },
  );
  const figures = table(title, columns, [...rows, maxima], "totalled");
  return html("div", { class: "keep" }, figures, html("p", { class: "small" }, note));
}
