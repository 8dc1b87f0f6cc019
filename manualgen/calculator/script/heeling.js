// Heels a hull in one state: her KN at every half degree, and her limit angles.
// Mirrors stability/heeling.py.

/** @import { Afloat } from "./free_trim.js" */
/** @import { Buoyancy, Shape } from "./hull_cut.js" */
/** @import { Solid, Vector } from "./solid.js" */
import { FloatingHull, frame, freeboard } from "./free_trim.js";
import { NOT_REACHED } from "./hull_tables.js";
import { bracket, oddSpline, radians } from "./numeric.js";

/**
 * @typedef {object} Side A hull as she is heeled to port.
 * @property {Solid} solid
 * @property {Vector[]} openings
 */

const FURTHER_HEELS = [70, 80, 90]; // only to find limit angles
// Where two fair curves through KN part by more than this, in metres, it may have a knuckle. Less
// care is needed from a heel that lies past the end of any residual area.
const KN_TOLERANCE = 0.00003;
const COARSE_KN_TOLERANCE = 0.0005;
const COARSE_FROM = 42.5; // degrees
const ANGLE_TOLERANCE = 0.004; // degrees, of a limit angle

/**
 * Heel the hull to port and to starboard. The lesser KN and the lesser angles count.
 * @param {Shape} shape
 * @param {Side[]} sides the hull and, if she is unsymmetrical, her mirror image
 * @param {number} volume
 * @param {number} pitch in radians
 * @returns {Buoyancy}
 */
export function heelBothWays(shape, sides, volume, pitch) {
  const hulls = sides.map(({ solid }) => new FloatingHull(solid, volume, pitch));
  const bySide = hulls.map((hull, index) => heelToPort(shape, hull, sides[index].openings));
  const port = bySide[0];
  const starboard = bySide[bySide.length - 1];

  const unmirrored = hulls[0];
  const waterplane = unmirrored.solid.cut(frame(0, pitch), unmirrored.upright.offset);
  // G was placed at the upright B.
  const [, tcb, kb] = unmirrored.centreOfGravity;
  return {
    figures: {
      heels: shape.fine_heels,
      kn: port.kn.map((kn, index) => Math.min(kn, starboard.kn[index])),
      km: kb + (waterplane.inertia_across / volume) * Math.cos(pitch),
      flooding: Math.min(port.flooding, starboard.flooding),
      deck_edge: Math.min(port.deck_edge, starboard.deck_edge),
    },
    tcb: sides.length > 1 ? tcb : 0,
    kn_to_port: port.kn,
    kn_to_starboard: starboard.kn,
  };
}

/**
 * KN at the fine heels, and the angles of flooding and of deck-edge immersion.
 * @param {Shape} shape
 * @param {FloatingHull} hull
 * @param {Vector[]} openings
 */
function heelToPort(shape, hull, openings) {
  const byHeel = [hull.upright];
  for (const heel of shape.heels) {
    byHeel.push(hull.heelOn(byHeel, heel));
  }
  const kn = fineKn(shape, hull, byHeel);

  // The further heels are needed only while some limit angle has not been reached.
  const pointSets = [openings, shape.deck_edge].filter((points) => points.length > 0);
  for (const heel of FURTHER_HEELS) {
    if (pointSets.some((points) => firstWet(byHeel, points) < 0)) {
      byHeel.push(hull.heelOn(byHeel, heel));
    }
  }
  return {
    kn,
    flooding: immersion(hull, byHeel, openings),
    deck_edge: immersion(hull, byHeel, shape.deck_edge),
  };
}

/**
 * KN at the fine heels.
 *
 * The curve bends sharply where the deck edge goes under or the bilge comes out, and a spline
 * swings about it there. Such a place shows in that the spline has not the hull's own slopes, and
 * there the hull is floated at every angle.
 * @param {Shape} shape
 * @param {FloatingHull} hull
 * @param {Afloat[]} byHeel upright and at the shape's heels
 */
function fineKn({ heels, fine_heels }, hull, byHeel) {
  // A hull whose B is off the centre line is taken as ballasted upright (A 7.3).
  const ballastLevers = fine_heels.map((heel) => hull.upright.kn * Math.cos(radians(heel)));
  const kn = hermite(byHeel, "kn", fine_heels).map((value, index) => value - ballastLevers[index]);

  const atKnots = heels.map((heel) => kn[fine_heels.indexOf(heel)]);
  const spline = oddSpline(heels, atKnots, fine_heels);
  const spans = fine_heels.map((heel) => heels.findIndex((knot) => knot >= heel));
  const differenceBySpan = heels.map(() => 0);
  spans.forEach((span, index) => {
    differenceBySpan[span] = Math.max(differenceBySpan[span], Math.abs(kn[index] - spline[index]));
  });

  const pitches = hermite(byHeel, "pitch", fine_heels);
  const offsets = hermite(byHeel, "offset", fine_heels);
  return fine_heels.map((heel, index) => {
    const tolerance = heel < COARSE_FROM ? KN_TOLERANCE : COARSE_KN_TOLERANCE;
    if (differenceBySpan[spans[index]] <= tolerance || heels.includes(heel)) {
      return kn[index];
    }
    return hull.settle(heel, pitches[index], offsets[index]).kn - ballastLevers[index];
  });
}

/**
 * One figure at these heels, along the cubics that have the hull's own values and slopes.
 * @param {Afloat[]} byHeel
 * @param {"kn" | "pitch" | "offset"} name
 * @param {number[]} heels
 */
function hermite(byHeel, name, heels) {
  const knots = byHeel.map((afloat) => afloat.heel);
  const values = byHeel.map((afloat) => afloat[name]);
  const rates = byHeel.map((afloat) => afloat[`${name}_rate`]);
  return heels.map((heel) => {
    const [span, t] = bracket(knots, heel);
    const width = knots[span + 1] - knots[span];
    const rise = values[span + 1] - values[span];
    const bend = (1 - t) * (rates[span] * width - rise) - t * (rates[span + 1] * width - rise);
    return values[span] + t * rise + t * (1 - t) * bend;
  });
}

/**
 * The index of the first heel at which one of the points is in the water, or −1.
 * @param {Afloat[]} byHeel
 * @param {Vector[]} points
 */
function firstWet(byHeel, points) {
  return byHeel.findIndex((afloat) => freeboard(afloat, points) <= 0);
}

/**
 * The least heel at which one of the points reaches the water, by false position.
 * @param {FloatingHull} hull
 * @param {Afloat[]} byHeel
 * @param {Vector[]} points
 */
function immersion(hull, byHeel, points) {
  const index = firstWet(byHeel, points);
  if (index <= 0) {
    return index === 0 ? 0 : NOT_REACHED;
  }
  let dry = byHeel[index - 1];
  let wet = byHeel[index];
  let lastHeel = dry.heel;
  for (let count = 0; count < 50; count++) {
    const dryFreeboard = freeboard(dry, points);
    const share = dryFreeboard / (dryFreeboard - freeboard(wet, points));
    const heel = dry.heel + share * (wet.heel - dry.heel);
    if (Math.abs(heel - lastHeel) < ANGLE_TOLERANCE) {
      return heel;
    }
    lastHeel = heel;
    const pitch = dry.pitch + share * (wet.pitch - dry.pitch);
    const offset = dry.offset + share * (wet.offset - dry.offset);
    const afloat = hull.settle(heel, pitch, offset);
    if (freeboard(afloat, points) > 0) {
      dry = afloat;
    } else {
      wet = afloat;
    }
  }
  // The last heel that is known to be dry is on the safe side.
  return dry.heel;
}
