// The bagged grain or other cargo that secures a surface (A 16). Mirrors loading/overstow.py.

/** @import { HoldLoad } from "./condition_file.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Hold, HoldTable, Securing, Spaces } from "./spaces.js" */
import { clip, interp } from "./numeric.js";
import { refusal } from "./refusal.js";
import { ends, rowAt } from "./spaces.js";
import { N_ } from "./words.js";

const STEP = 0.01; // m; over which the area of a surface is measured
const LAYERS = 200; // of equal volume, into which the bags are cut

/**
 * The mass of the layer of A 16.2, t. It is taken as dense as the grain in bulk.
 * @param {Hold} hold
 * @param {number} sounding
 * @param {number} stowageFactor
 */
export function leastOverstow(hold, sounding, stowageFactor) {
  const table = tableOf(hold);
  const [lowest, highest] = ends(table.sounding);
  const soundings = [-STEP, 0, STEP].map((step) => clip(sounding + step, lowest, highest));
  const volumes = soundings.map((level) => interp(level, table.sounding, table.volume));
  // The area of the surface is the rate at which the volume grows. The greater of the rates just
  // below and just above is taken, in case the hold narrows at this very level.
  const rates = [0, 1].map(
    (i) => (volumes[i + 1] - volumes[i]) / Math.max(soundings[i + 1] - soundings[i], 1e-6),
  );
  return (Math.max(...rates) * securingOf(hold).overstow_height) / stowageFactor;
}

/**
 * As the condition gives it, or else that of bags that fill the hold from the surface up.
 * @param {Spaces} spaces
 * @param {Hold} hold
 * @param {HoldLoad} load
 * @param {number} sounding
 * @param {Path} path
 */
export function overstowVcg(spaces, hold, load, sounding, path) {
  const { floor, overstow_height } = securingOf(hold);
  if (load.overstow_vcg !== null) {
    if (load.overstow_vcg >= floor + sounding) return load.overstow_vcg;
    const message = N_("The overstow’s centre is below the surface of the grain, at z = %(z)s m.");
    throw refusal([...path, "overstow_vcg"], message, { z: Number((floor + sounding).toFixed(2)) });
  }
  const table = tableOf(hold);
  const grainVolume = rowAt(table, table.sounding, sounding).volume;
  const bagVolume = spaces.shares.room_of_bags * (load.overstow_mass ?? 0) * load.stowage_factor;
  // Above the table's last row, the hold goes on as it is there, as far as its top.
  const [lowVolume, topVolume] = table.volume.slice(-2);
  const [lowSounding, topSounding] = table.sounding.slice(-2);
  const lastSurface = (topVolume - lowVolume) / (topSounding - lowSounding);
  let total = 0;
  for (let layer = 0; layer < LAYERS; layer++) {
    const volume = grainVolume + (bagVolume * (layer + 0.5)) / LAYERS;
    const above = Math.max(volume - topVolume, 0) / lastSurface;
    total += Math.min(
      interp(volume, table.volume, table.sounding) + above,
      hold.height || Infinity,
    );
  }
  // The centre is never below that of the layer that A 16.2 asks for.
  return floor + Math.max(total / LAYERS, sounding + overstow_height / 2);
}

/** @param {Hold} hold One that can be secured. */
export function securingOf(hold) {
  return /** @type {Securing} */ (hold.securing);
}

/** @param {Hold} hold One that can be secured. */
function tableOf(hold) {
  return /** @type {HoldTable} */ (hold.tables.partly_filled);
}
