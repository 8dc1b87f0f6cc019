// The limits and coefficients of the rules, which all come as data. Mirrors data/rules.py.

/** @import { Requirement } from "./assessment.js" */
/** @import { Precision } from "./numeric.js" */

/**
 * @typedef {object} Rules
 * @property {Precision} precision
 * @property {number} sea_water the density that the tables are for
 * @property {number} gravity
 * @property {Record<string, Requirement>} requirements
 * @property {string[]} grain_code the keys of its requirements
 * @property {{key: RuleSetKey, name: string, requirements: string[]}[]} rule_sets all the others
 * @property {boolean} judged_as_seaworthy whether her file asks for a verdict on those others
 * @property {GrainRules} grain
 * @property {{greatest_list: number, holds: Settled[]} | null} five_degrees if she is approved
 * @property {IntactRules} intact
 * @property {WeatherRules} weather
 * @property {Windage | null} windage
 * @property {LoadLines} load_line
 * @property {Warnings} warnings
 * @property {{trims: number[], relative_tolerance: number, lever_tolerance: number} | null}
 *   other_trims the trims of the printed permissible moments, if a reading between them may mislead
 */

/** @typedef {"intact" | "weather" | "strength" | "load_line"} RuleSetKey */

/**
 * @typedef {object} GrainRules A 7.1 and figure A 7.
 * @property {number} max_heel
 * @property {boolean} by_deck_edge whether the immersion of the deck edge limits the heel too
 * @property {number} min_residual_area
 * @property {number} max_area_angle
 * @property {number} min_gm
 * @property {number} arm_fall the share of λ₀ that the heeling arm has lost at `arm_fall_angle`
 * @property {number} arm_fall_angle
 */

/**
 * @typedef {object} Settled A hold's volumetric heeling moments by the 5° rule.
 * @property {string} id
 * @property {number} filled
 * @property {number[]} sounding
 * @property {number[]} moment
 * @property {number[]} overstowed
 */

/**
 * @typedef {object} IntactRules A 2.2 of the IS Code.
 * @property {number} middle_angle
 * @property {number} end_angle
 * @property {number} min_area_30
 * @property {number} min_area_40
 * @property {number} min_area_30_40
 * @property {number} min_gz_30
 * @property {number} min_angle_of_greatest_gz
 * @property {number} min_gm
 * @property {number} assumed_flooding of a ship that has no table of flooding angles
 */

/**
 * @typedef {object} WeatherRules A 2.3 of the IS Code.
 * @property {number} gust_factor
 * @property {number} max_steady_heel
 * @property {number} share_of_deck_edge
 * @property {number} max_area_angle
 * @property {number} min_area_ratio
 * @property {number} sharp_bilge_k
 * @property {number} roll_factor
 * @property {number} r_base
 * @property {number} r_per_height
 * @property {number} c_base
 * @property {number} c_per_breadth
 * @property {number} c_per_length
 * @property {Factors} x1
 * @property {Factors} x2
 * @property {Factors} k
 * @property {Factors} s
 * @property {number} max_breadth_to_draught
 * @property {number} min_kg_to_draught
 * @property {number} max_kg_to_draught
 * @property {number} max_period
 */

/** @typedef {{entry: number[], factor: number[]}} Factors */

/**
 * @typedef {object} Windage The lists are columns of one table.
 * @property {number} breadth
 * @property {number} pressure
 * @property {number} bilge_keel_area
 * @property {boolean} sharp_bilge
 * @property {number} draught_tolerance
 * @property {number[]} draught
 * @property {number[]} area
 * @property {number[]} centre
 * @property {number[]} waterline_length
 */

/**
 * @typedef {object} LoadLines
 * @property {Record<string, number>} zone_draughts moulded, in salt water
 * @property {number} fresh_water_allowance
 * @property {number} salt_water
 * @property {number} fresh_water
 * @property {number} keel_thickness
 * @property {{marks: string, x: number}[] | null} marks
 */

/**
 * @typedef {object} Warnings What is warned of, and leaves the verdict alone.
 * @property {number} noticeable_list
 * @property {number} noticeable_trim as a share of the length
 * @property {number} least_excess
 * @property {number} mass_tolerance
 * @property {number} trim_tolerance
 * @property {number | null} least_trim
 * @property {number | null} greatest_trim
 * @property {number | null} least_draught_aft
 * @property {{id: string, mass: number}[]} greatest_masses of the holds that have one
 */

/**
 * The heeling arm at an angle of heel: a straight line from λ₀ upright (figure A 7, note 1).
 * @param {GrainRules} grain
 * @param {number} uprightArm
 * @param {number} heel
 */
export function heelingArm(grain, uprightArm, heel) {
  return uprightArm * (1 - (grain.arm_fall * heel) / grain.arm_fall_angle);
}

/**
 * The greatest permitted angle of heel (A 7.1.1).
 * @param {GrainRules} grain
 * @param {number} deckEdge
 */
export function heelLimitAt(grain, deckEdge) {
  return grain.by_deck_edge ? Math.min(deckEdge, grain.max_heel) : grain.max_heel;
}
