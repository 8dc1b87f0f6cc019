// Hatchings that tell grains apart without colour. Mirrors manualgen/booklet/figures/patterns.py.

import { svg } from "./markup.js";

/** @typedef {{x: number, y: number, width: number, height: number}} Rectangle */
/** @typedef {"rising" | "falling" | "upright" | "level"} Direction */
/** @typedef {{directions: Direction[], pitch: number, kind: string}} Pattern */

/** @type {Direction[][]} */
const GRAINS = [["rising"], ["falling"], ["rising", "falling"], ["upright"], ["upright", "level"]];
const TINTS = 3;
/** @type {Pattern} */
export const LIQUID = { directions: ["level"], pitch: 4, kind: "liquid" };

/**
 * When the directions run out they come again, further apart.
 * @param {number} index
 * @returns {Pattern}
 */
export function nthPattern(index) {
  const pitch = 7 + 5 * Math.floor(index / GRAINS.length);
  return { directions: GRAINS[index % GRAINS.length], pitch, kind: `grain tint-${index % TINTS}` };
}

/**
 * The lines are drawn, and cut off by a picture of their own: a browser prints an SVG pattern as a
 * coarse bitmap.
 * @param {Rectangle} rectangle
 * @param {Pattern} pattern
 */
export function hatched(rectangle, { directions, pitch, kind }) {
  const { width, height } = rectangle;
  const lines = [];
  for (let at = pitch / 2; at < width + height; at += pitch) {
    const through = {
      rising: `M${at},0l${-height},${height}`,
      falling: `M${at},${height}l${-height},${-height}`,
      upright: `M${at},0v${height}`,
      level: `M0,${at}h${width}`,
    };
    lines.push(...directions.map((direction) => through[direction]));
  }
  const ground = svg("rect", { width, height });
  return svg("svg", { ...rectangle, class: kind }, ground, svg("path", { d: lines.join("") }));
}

/**
 * A small box for a key, filled from the bottom.
 * @param {Pattern | null} pattern
 * @param {number} [share]
 */
export function swatch(pattern, share = 1) {
  const size = 16;
  const height = size * Math.min(share, 1);
  return svg(
    "svg",
    { viewBox: `0 0 ${size} ${size}`, class: "swatch", "aria-hidden": "true" },
    pattern && hatched({ x: 0, y: size - height, width: size, height }, pattern),
    svg("rect", { width: size, height: size, class: "frame" }),
  );
}
