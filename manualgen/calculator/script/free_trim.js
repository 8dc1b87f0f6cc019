// Floats a hull at given heels with her trim free. Mirrors stability/free_trim.py.
//
// The waterplane is n·p = offset, where n is the upward vertical after heeling to port about the x
// axis and then pitching bow up. Newton's method finds offset and pitch together. Whatever it
// leaves unsettled is found by bracketing; an unsettled state is never returned.

/** @import { Frame, Solid, Vector } from "./solid.js" */
import { clip, radians } from "./numeric.js";
import { centroid, dot } from "./solid.js";

/**
 * @typedef {object} Afloat A hull in equilibrium. Rates are per degree of heel.
 * @property {number} heel in degrees
 * @property {number} pitch in radians
 * @property {number} offset
 * @property {number} kn
 * @property {number} pitch_rate
 * @property {number} offset_rate
 * @property {number} kn_rate
 */

const NEWTON_STEPS = 12;
// A step that moves the waterplane by less than this fraction of the hull's length is the last. It
// is still applied as a correction, so the error is of the order of its square.
const TOLERANCE = 2e-5;
const GREATEST_PITCH = 1.4; // rad
// The derivatives hold only near the present waterplane, so one step may move it only so far.
const GREATEST_PITCH_STEP = 0.05; // rad
const GREATEST_SINKAGE_STEP = 0.03; // of the hull's length

/** No waterplane was found at which the hull floats at this heel. */
export class NoEquilibrium extends Error {
  /** @param {number} heel */
  constructor(heel) {
    super(`no equilibrium at a heel of ${heel}°`);
    this.heel = heel;
  }
}

/**
 * The level axes forward and to port, and the upward vertical, in ship coordinates.
 * @param {number} heel
 * @param {number} pitch
 * @returns {Frame}
 */
export function frame(heel, pitch) {
  const sinHeel = Math.sin(radians(heel));
  const cosHeel = Math.cos(radians(heel));
  const sinPitch = Math.sin(pitch);
  const cosPitch = Math.cos(pitch);
  return [
    [cosPitch, sinHeel * sinPitch, -cosHeel * sinPitch],
    [0, cosHeel, sinHeel],
    [sinPitch, -sinHeel * cosPitch, cosHeel * cosPitch],
  ];
}

/**
 * The least height above the water among the points, which is infinite if there are none.
 * @param {Afloat} afloat
 * @param {Vector[]} points
 */
export function freeboard(afloat, points) {
  const vertical = frame(afloat.heel, afloat.pitch)[2];
  let lowest = Infinity;
  for (const point of points) {
    lowest = Math.min(lowest, dot(vertical, point));
  }
  return lowest - afloat.offset;
}

/** A hull at one volume. Her G is where her B is upright at the given pitch. */
export class FloatingHull {
  /**
   * @param {Solid} solid
   * @param {number} volume
   * @param {number} pitch
   */
  constructor(solid, volume, pitch) {
    this.solid = solid;
    this.volume = volume;
    this.length = 2 * solid.halfSize[0];
    const { offset, cut } = sink(solid, frame(0, pitch), volume);
    this.centreOfGravity = centroid(cut);
    this.upright = this.settle(0, pitch, offset);
  }

  /**
   * The equilibrium at a further heel, started from those at the last two heels.
   * @param {Afloat[]} byHeel from upright on
   * @param {number} heel
   */
  heelOn(byHeel, heel) {
    const latest = byHeel[byHeel.length - 1];
    const previous = byHeel[byHeel.length - 2] ?? latest;
    const step = heel - latest.heel;
    // At first there is no earlier step, and an infinite one makes the guess straight.
    const lastStep = latest.heel - previous.heel || Infinity;

    /** @param {"pitch" | "offset"} name */
    function extrapolated(name) {
      const rate = latest[`${name}_rate`];
      const earlierRate = previous[`${name}_rate`];
      return latest[name] + step * (rate + (step * (rate - earlierRate)) / (2 * lastStep));
    }

    return this.settle(heel, extrapolated("pitch"), extrapolated("offset"));
  }

  /**
   * The equilibrium at this heel, from a guess at pitch and offset.
   * @param {number} heel
   * @param {number} pitch
   * @param {number} offset
   * @returns {Afloat}
   */
  settle(heel, pitch, offset) {
    let guess = { pitch, offset };
    for (let count = 0; count < NEWTON_STEPS; count++) {
      const { afloat, settled } = this.newtonStep(heel, guess);
      if (settled) {
        return afloat;
      }
      guess = afloat;
    }

    // One more step from the bracketed waterplane confirms it, and gives KN and the rates.
    const { afloat, settled } = this.newtonStep(heel, this.bracketed(heel, pitch));
    if (!settled) {
      throw new NoEquilibrium(heel);
    }
    return afloat;
  }

  /**
   * One step of Newton's method, and whether it was too small to matter.
   * @param {number} heel
   * @param {{pitch: number, offset: number}} guess
   * @returns {{afloat: Afloat, settled: boolean}}
   */
  newtonStep(heel, { pitch, offset }) {
    const axes = frame(heel, pitch);
    const cut = this.solid.cut(axes, offset);

    // G and the moments of the immersed volume are resolved on the level axes.
    const gravity = axes.map((axis) => dot(axis, this.centreOfGravity));
    const moment = axes.map((axis) => dot(axis, cut.moment));
    const aboutG = moment.map((value, axis) => value - cut.volume * gravity[axis]);
    const [trimmingMoment, transverseMoment, verticalMoment] = aboutG;
    const missingVolume = this.volume - cut.volume;

    // The stiffness in pitch is the volume times the longitudinal GM. Where it or the waterplane
    // vanishes, an infinite divisor gives no step, and the state stays unsettled.
    const ownStiffness = cut.inertia_along + verticalMoment;
    const solvable = cut.area > 1e-9 && Math.abs(ownStiffness) > 1e-9;
    const stiffness = solvable ? ownStiffness : Infinity;
    const sinkage = missingVolume / (solvable ? cut.area : Infinity);
    const pitchStep = (trimmingMoment + missingVolume * (cut.along - gravity[0])) / stiffness;
    const movement = Math.abs(sinkage) + (Math.abs(pitchStep) * this.length) / 2;

    const sinPitch = Math.sin(pitch);
    const cosPitch = Math.cos(pitch);
    const coupling = cosPitch * cut.product + sinPitch * transverseMoment;
    const pitchRate = radians(coupling) / stiffness;
    // B moves along the curve of buoyancy, while the axis that KN is measured on turns.
    const heightMoment = cosPitch * moment[2] - sinPitch * moment[0];
    const momentRate = radians(heightMoment + cosPitch * cut.inertia_across);

    const pitchChange = limited(pitchStep, GREATEST_PITCH_STEP);
    const offsetChange = limited(sinkage, GREATEST_SINKAGE_STEP * this.length);
    const afloat = {
      heel,
      pitch: pitch + pitchChange,
      // The hull pitches about her centre of flotation.
      offset: offset + offsetChange + pitchChange * cut.along,
      kn: (moment[1] + missingVolume * cut.across - pitchStep * cut.product) / this.volume,
      pitch_rate: pitchRate,
      offset_rate: cut.along * pitchRate - radians(cosPitch * cut.across),
      kn_rate: (momentRate - pitchRate * cut.product) / this.volume,
    };
    return { afloat, settled: solvable && movement < TOLERANCE * this.length };
  }

  /**
   * Pitch and offset by bisection.
   *
   * The bracket is found by walking from `start` the way that the hull herself would turn.
   * @param {number} heel
   * @param {number} start a pitch
   */
  bracketed(heel, start) {
    const { solid, volume, centreOfGravity } = this;

    /** @param {number} pitch */
    function trimmingLever(pitch) {
      const axes = frame(heel, pitch);
      const { cut } = sink(solid, axes, volume);
      return dot(axes[0], centroid(cut)) - dot(axes[0], centreOfGravity);
    }

    let near = limited(start, GREATEST_PITCH);
    let far = near;
    const direction = trimmingLever(near) > 0 ? 1 : -1;
    for (let count = 0; count < 15 && trimmingLever(far) * direction > 0; count++) {
      near = far;
      far = limited(far + direction * 0.005 * 1.5 ** count, GREATEST_PITCH);
    }
    for (let count = 0; count < 32; count++) {
      const middle = (near + far) / 2;
      if (trimmingLever(middle) * direction > 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    const pitch = (near + far) / 2;
    return { pitch, offset: sink(solid, frame(heel, pitch), volume).offset };
  }
}

/**
 * The offset at which a plane with these axes cuts off this volume, and the cut there.
 *
 * This is Newton's method, kept within a bracket.
 * @param {Solid} solid
 * @param {Frame} axes
 * @param {number} volume
 */
function sink(solid, axes, volume) {
  const middle = dot(axes[2], solid.origin);
  const reach = dot(axes[2].map(Math.abs), solid.halfSize);
  let low = middle - reach;
  let high = middle + reach;
  let offset = low + ((high - low) * volume) / solid.volume / 2;
  for (let count = 0; count < 200; count++) {
    const cut = solid.cut(axes, offset);
    const missingVolume = volume - cut.volume;
    if (Math.abs(missingVolume) < 1e-10 * solid.volume) {
      return { offset, cut };
    }
    if (missingVolume > 0) {
      low = offset;
    } else {
      high = offset;
    }
    const newton = offset + missingVolume / Math.max(cut.area, 1e-12);
    offset = low < newton && newton < high ? newton : (low + high) / 2;
  }
  throw new NoEquilibrium(0);
}

/**
 * @param {number} value
 * @param {number} greatest to either side of zero
 */
function limited(value, greatest) {
  return clip(value, -greatest, greatest);
}
