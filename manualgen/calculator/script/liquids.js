// The mass, centre and free surface moment of the liquid in a tank. Mirrors loading/contents.py.

/** @import { TankLoad } from "./condition_file.js" */
/** @import { Path } from "./refusal.js" */
/** @import { Spaces, Tank } from "./spaces.js" */
import { amountOutside, ends, noSuchLevel, rowAt } from "./spaces.js";

/**
 * @typedef {object} Liquid
 * @property {string} id
 * @property {string | null} name
 * @property {number} percent
 * @property {number} mass
 * @property {number} lcg
 * @property {number} tcg
 * @property {number} vcg
 * @property {"actual" | "max"} free_surface
 * @property {number} free_surface_moment
 */

/**
 * @param {Spaces} spaces
 * @param {Tank} tank
 * @param {TankLoad} load
 * @param {Path} path
 * @returns {Liquid}
 */
export function liquidIn(spaces, tank, load, path) {
  const volume = liquidVolume(tank, load, spaces.shares.overfill, path);
  const level = rowAt(tank.table, tank.table.volume, volume);
  const pressedFull = (tank.pressed_full ?? Infinity) * tank.capacity * (1 - 1e-9);
  let inertia = 0 < volume && volume < pressedFull ? level.inertia : 0;
  if (load.free_surface === "max") inertia = tank.greatest_inertia;
  return {
    id: tank.id,
    name: tank.name,
    percent: (100 * volume) / tank.capacity,
    mass: volume * tank.density,
    lcg: level.lcg,
    tcg: level.tcg,
    vcg: level.vcg,
    free_surface: load.free_surface,
    free_surface_moment: tank.density * inertia,
  };
}

/**
 * The volume, m³, at the sounding, percentage or mass that the condition gives.
 * @param {Tank} tank
 * @param {TankLoad} load
 * @param {number} overfill The share of its capacity to which a tank may be filled.
 * @param {Path} path
 */
function liquidVolume(tank, { mass, percent, sounding }, overfill, path) {
  const { table, soundings, capacity, density } = tank;
  if (sounding !== null) {
    if (!soundings) throw noSuchLevel([...path, "sounding"]);
    const [low, high] = ends(soundings);
    // A sounding of zero means an empty tank, wherever the table starts.
    if (sounding && (sounding < low || sounding > high * overfill)) {
      throw amountOutside([...path, "sounding"], [low, high], "m");
    }
    return sounding >= low ? rowAt(table, soundings, sounding).volume : 0;
  }
  const volume = percent === null ? (mass ?? 0) / density : (capacity * percent) / 100;
  const least = table.volume[0];
  if (volume <= capacity * overfill * (1 + 1e-9) && (volume === 0 || volume >= least))
    return volume;
  if (percent === null) {
    throw amountOutside([...path, "mass"], [least * density, capacity * density], "t");
  }
  throw amountOutside([...path, "percent"], [(100 * least) / capacity, 100], "%");
}
