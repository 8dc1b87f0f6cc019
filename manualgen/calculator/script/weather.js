// A ship held against the weather criterion of the 2008 IS Code, A 2.3.
// Mirrors loading/weather.py, loading/windage.py and rules/intact/weather.py.

import { allMet, judge, notice } from "./assessment.js";
import { areaTo, intercepts, lastAngle } from "./gz_curves.js";
import { OutsideTable } from "./hull_tables.js";
import { existing, interp, printed, radians } from "./numeric.js";

/** @import { Stability } from "./diagram.js" */
/** @import { Factors, Rules, Windage } from "./rules.js" */

/**
 * @typedef {ReturnType<typeof exposureAt>} Exposure
 * @typedef {ReturnType<typeof assessWeather>} WeatherAssessment
 */

/**
 * The terms of A 2.3 that do not depend on KG.
 * @param {Rules} rules
 * @param {Windage} windage
 * @param {number} draught amidships
 * @param {number} displacement
 * @param {number} density
 */
export function exposureAt(rules, windage, draught, displacement, density) {
  const { weather } = rules;
  const { breadth } = windage;
  const low = windage.draught[0];
  const high = windage.draught[windage.draught.length - 1];
  if (draught < low - windage.draught_tolerance || draught > high + windage.draught_tolerance) {
    throw new OutsideTable("draught", draught, low, high);
  }
  const area = interp(draught, windage.draught, windage.area);
  const arm = interp(draught, windage.draught, windage.centre) - draught / 2;
  const length = interp(draught, windage.draught, windage.waterline_length);
  const blockCoefficient = displacement / density / (length * breadth * draught);
  const keelPercent = (100 * windage.bilge_keel_area) / (length * breadth);
  return {
    breadth,
    draught,
    waterline_length: length,
    block_coefficient: blockCoefficient,
    area,
    arm,
    lever: (windage.pressure * area * arm) / (1000 * rules.gravity * displacement),
    k: windage.sharp_bilge ? weather.sharp_bilge_k : factor(weather.k, keelPercent),
    x1: factor(weather.x1, breadth / draught),
    x2: factor(weather.x2, blockCoefficient),
  };
}

/**
 * A factor from one of the tables of A 2.3.4.
 * @param {Factors} table
 * @param {number} entry
 */
function factor(table, entry) {
  return interp(entry, table.entry, table.factor);
}

/**
 * The roll to windward (A 2.3.4). The period, s and the angle are NaN where GM is not positive.
 * @param {Rules} rules
 * @param {Exposure} exposure
 * @param {number} kg
 * @param {number} gm
 */
function rolling({ weather }, exposure, kg, gm) {
  const { breadth, draught, k, x1, x2 } = exposure;
  const byBreadth = (weather.c_per_breadth * breadth) / draught;
  const byLength = (weather.c_per_length * exposure.waterline_length) / 100;
  const coefficient = weather.c_base + byBreadth - byLength;
  const period = gm > 0 ? (2 * coefficient * breadth) / Math.sqrt(gm) : Number.NaN;
  const r = weather.r_base + (weather.r_per_height * (kg - draught)) / draught;
  const s = factor(weather.s, period);
  const angle = weather.roll_factor * k * x1 * x2 * Math.sqrt(Math.max(r, 0) * s);
  return { period, r, s, angle };
}

/**
 * @param {Rules} rules
 * @param {Stability} stability
 * @param {Exposure} exposure
 * @param {number} kg corrected for free surface
 * @param {number | null} deckEdge null where the angle at which it immerses is not known
 */
export function assessWeather(rules, { gz, gm, flooding }, exposure, kg, deckEdge) {
  const { weather } = rules;
  const gust = weather.gust_factor * exposure.lever;
  const [steadyHeel] = intercepts(gz, exposure.lever);
  const [gustHeel, secondIntercept] = intercepts(gz, gust);
  const roll = rolling(rules, exposure, kg, gm);
  const start = steadyHeel - roll.angle;
  const end = Math.min(flooding, secondIntercept, weather.max_area_angle);

  /** @type {(from: number, to: number) => number} */
  const areaOverGust = (from, to) => areaTo(gz, to) - areaTo(gz, from) - gust * radians(to - from);
  const areaA = -areaOverGust(start, gustHeel);
  // There is no area b if she floods before GZ reaches the gust lever.
  const areaB = areaOverGust(gustHeel, Math.max(end, gustHeel));
  const byDeckEdge = weather.share_of_deck_edge * (deckEdge ?? Number.POSITIVE_INFINITY);
  const heelLimit = Math.min(byDeckEdge, weather.max_steady_heel);
  // Area a is not positive only if she rolls to windward far past her range of stability.
  const ratio = areaA > 0 ? (100 * areaB) / areaA : null;
  const criteria = [
    judge(rules, "steady_heel", steadyHeel, heelLimit),
    judge(rules, "area_ratio", ratio, weather.min_area_ratio),
  ];

  const notices = rangeNotices(rules, exposure, kg, roll.period);
  if (deckEdge === null) {
    notices.push(notice("weather_without_deck_edge", { angle: weather.max_steady_heel }));
  }
  if (-start > lastAngle(gz)) {
    notices.push(notice("roll_beyond_cross_curves", { angle: lastAngle(gz) }));
  }
  return {
    wind_lever: exposure.lever,
    steady_heel: existing(steadyHeel),
    roll_angle: existing(roll.angle),
    area_a: existing(areaA),
    area_b: existing(areaB),
    complies: allMet(criteria),
    criteria,
    wind_area: exposure.area,
    wind_arm: exposure.arm,
    gust_lever: gust,
    steady_heel_limit: heelLimit,
    roll_period: existing(roll.period),
    area_a_start: existing(start),
    gust_heel: existing(gustHeel),
    area_b_end: existing(end),
    waterline_length: exposure.waterline_length,
    block_coefficient: exposure.block_coefficient,
    k: exposure.k,
    x1: exposure.x1,
    x2: exposure.x2,
    r: roll.r,
    s: existing(roll.s),
    notices,
  };
}

/**
 * One notice for each way in which she is unlike the ships that the formulas rest on (A 2.3.5).
 * @param {Rules} rules
 * @param {Exposure} exposure
 * @param {number} kg
 * @param {number} period
 */
function rangeNotices({ weather, precision }, { breadth, draught }, kg, period) {
  const notices = [];
  if (breadth / draught >= weather.max_breadth_to_draught) {
    const ratio = printed(precision, breadth / draught, "ratio");
    notices.push(notice("weather_breadth", { ratio, limit: weather.max_breadth_to_draught }));
  }
  const low = weather.min_kg_to_draught;
  const high = weather.max_kg_to_draught;
  if (kg / draught < low || kg / draught > high) {
    const ratio = printed(precision, kg / draught, "ratio");
    notices.push(notice("weather_kg", { ratio, low, high }));
  }
  if (period >= weather.max_period) {
    const seconds = printed(precision, period, "roll_period");
    notices.push(notice("weather_period", { period: seconds, limit: weather.max_period }));
  }
  return notices;
}
