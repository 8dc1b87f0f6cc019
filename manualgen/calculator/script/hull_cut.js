// Cuts the hull's shape in one state. Mirrors `HullTabulator.cut` in stability/hull_tables.py.

/** @import { Side } from "./heeling.js" */
/** @import { HullFigures } from "./hull_figures.js" */
/** @import { Vector } from "./solid.js" */
import { NoEquilibrium } from "./free_trim.js";
import { heelBothWays } from "./heeling.js";
import { shortened } from "./hull_tables.js";
import { refusal } from "./refusal.js";
import { Solid } from "./solid.js";
import { N_ } from "./words.js";

/**
 * @typedef {object} Shape The buoyant part of a hull.
 * @property {string} vertices base64 of little-endian float64: x, y and z of each
 * @property {string} indices base64 of little-endian uint32: three to a triangle
 * @property {number} cluster_size each run of so many triangles is compact
 * @property {boolean} symmetrical
 * @property {Vector[]} openings
 * @property {Vector[]} deck_edge on both sides
 * @property {number} density the displacement of a cubic metre of the shape, with its shell
 * @property {number} length between perpendiculars
 * @property {number[]} heels at which the hull is always floated
 * @property {number[]} fine_heels those of the stability diagram
 */

/**
 * @typedef {object} Buoyancy What a hull's shape gives in one state.
 * @property {HullFigures} figures
 * @property {number} tcb upright, positive to port
 * @property {number[]} kn_to_port at the figures' heels, with G over the upright B
 * @property {number[]} kn_to_starboard
 */

const REMEMBERED_STATES = 16;

/** @type {WeakMap<Shape, {sides: Side[], states: Map<string, Buoyancy>}>} */
const memories = new WeakMap();

/**
 * The hull in this very state. The result is remembered, so the caller must not change it.
 * @param {Shape} shape
 * @param {number} displacement in sea water
 * @param {number} trim
 */
export function cutHull(shape, displacement, trim) {
  const memory = memories.get(shape) ?? { sides: sidesOf(shape), states: new Map() };
  memories.set(shape, memory);
  const { sides, states } = memory;
  const key = `${displacement} ${trim}`;
  /** @type {Buoyancy} */
  const buoyancy = states.get(key) ?? heelState(shape, sides, displacement, trim);
  states.set(key, buoyancy);
  if (states.size > REMEMBERED_STATES) {
    const [oldest] = states.keys();
    states.delete(oldest);
  }
  return buoyancy;
}

/**
 * Heel the hull in this state, or refuse it if she finds no equilibrium.
 * @param {Shape} shape
 * @param {Side[]} sides
 * @param {number} displacement
 * @param {number} trim
 */
function heelState(shape, sides, displacement, trim) {
  const pitch = -Math.atan(trim / shape.length);
  try {
    return heelBothWays(shape, sides, displacement / shape.density, pitch);
  } catch (error) {
    if (!(error instanceof NoEquilibrium)) {
      throw error;
    }
    const message = N_("The hull finds no equilibrium at %(angle)s° of heel.");
    throw refusal([], message, { angle: shortened(error.heel) });
  }
}

/**
 * The hull and her openings for heeling to port, and mirrored for starboard.
 *
 * A symmetrical hull is heeled only to port, with her openings on both sides.
 * @param {Shape} shape
 * @returns {Side[]}
 */
function sidesOf(shape) {
  const vertices = new Float64Array(decoded(shape.vertices));
  const indices = new Uint32Array(decoded(shape.indices));
  const solid = new Solid(vertices, indices, shape.cluster_size);
  /** @type {Vector[]} */
  const mirroredOpenings = shape.openings.map(([x, y, z]) => [x, -y, z]);
  if (shape.symmetrical) {
    return [{ solid, openings: [...shape.openings, ...mirroredOpenings] }];
  }
  // With their corners in the opposite order, the mirrored triangles still face outward.
  const mirroredVertices = vertices.map((value, index) => (index % 3 === 1 ? -value : value));
  const reversed = indices.map((_index, at) => indices[at + 2 - 2 * (at % 3)]);
  const mirrorImage = new Solid(mirroredVertices, reversed, shape.cluster_size);
  return [
    { solid, openings: shape.openings },
    { solid: mirrorImage, openings: mirroredOpenings },
  ];
}

/** @param {string} base64 */
function decoded(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) {
    bytes[index] = text.charCodeAt(index);
  }
  return bytes.buffer;
}
