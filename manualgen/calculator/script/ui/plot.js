// A framed pair of axes for curves, in SVG. Mirrors manualgen/booklet/figures/plot.py.
// Lines differ in weight and dashes, which a photocopy keeps; results.css gives both.

import { exact } from "../words.js";
import { html, svg } from "./markup.js";

/** @typedef {[number, number]} Point */
/** @typedef {{title: string, low: number, high: number, steps: number}} Scale */

const WIDTH = 360;
const RIGHT = WIDTH - 10;
const TOP = 20;
const UNDER = 32; // the room for the marks and the title of x
const DIGIT = 7.2; // the width of a digit in a mark

export class Plot {
  /**
   * @param {string} description what the figure says, for those who cannot see it
   * @param {number} height
   * @param {Scale} x
   * @param {Scale} y
   * @param {number} digits in the longest mark of y
   */
  constructor(description, height, x, y, digits) {
    this.x = x;
    this.y = y;
    this.left = 8 + DIGIT * digits;
    this.bottom = height - UNDER;
    const viewBox = `0 0 ${WIDTH} ${height}`;
    this.element = svg("svg", { class: "plot", viewBox, role: "img", "aria-label": description });
    const frame = { x: this.left, y: TOP, width: RIGHT - this.left, height: this.bottom - TOP };
    // An inner picture with the same coordinates cuts off whatever leaves the frame.
    this.inner = svg("svg", { ...frame, viewBox: Object.values(frame).join(" ") });
    this.element.children.push(this.inner, svg("rect", { ...frame, class: "frame" }));
    this.#drawScales();
  }

  /**
   * @param {Point} point
   * @returns {Point}
   */
  onCanvas([x, y]) {
    return [
      this.left + (RIGHT - this.left) * share(this.x, x),
      this.bottom - (this.bottom - TOP) * share(this.y, y),
    ];
  }

  /**
   * @param {Point[]} points
   * @param {string} kind its class
   */
  curve(points, kind) {
    const d = pathThrough(points.map((point) => this.onCanvas(point)));
    this.inner.children.push(svg("path", { d, class: kind }));
  }

  /**
   * @param {number} x
   * @param {string} kind
   */
  upright(x, kind) {
    this.curve(
      [this.y.low, this.y.high].map((y) => [x, y]),
      kind,
    );
  }

  /** @param {Point} point */
  ring(point) {
    const [cx, cy] = this.onCanvas(point);
    this.element.children.push(svg("circle", { cx, cy, r: 3.5, class: "ring" }));
  }

  #drawScales() {
    const lines = [];
    for (const mark of marks(this.x)) {
      const [x] = this.onCanvas([mark, 0]);
      lines.push(`M${x},${TOP}V${this.bottom}`);
      this.element.children.push(text(x, this.bottom + 13, exact(mark)));
    }
    for (const mark of marks(this.y)) {
      const [, y] = this.onCanvas([0, mark]);
      lines.push(`M${this.left},${y}H${RIGHT}`);
      this.element.children.push(text(this.left - 4, y + 4, exact(mark), "end"));
    }
    this.inner.children.push(svg("path", { d: lines.join(""), class: "grid" }));
    this.curve(
      [this.x.low, this.x.high].map((x) => [x, 0]),
      "thin",
    );
    this.element.children.push(
      text((this.left + RIGHT) / 2, this.bottom + 28, this.x.title),
      text(this.left, TOP - 7, this.y.title, "start"),
    );
  }
}

/**
 * @param {number} x
 * @param {number} y
 * @param {string} words
 * @param {"start" | "middle" | "end"} [anchor]
 */
export function text(x, y, words, anchor = "middle") {
  return svg("text", { x, y, "text-anchor": anchor }, words);
}

/** @param {Point[]} points */
export function pathThrough(points) {
  return `M${points.map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ")}`;
}

/**
 * The key stands outside the picture, where words of any length can wrap.
 * @param {[kind: string, words: string][]} entries
 */
export function key(entries) {
  const items = entries.map(([kind, words]) => {
    const d = kind === "shade" ? "M0,1H26V9H0Z" : "M0,5H26";
    const sample = { viewBox: "0 0 26 10", class: "sample", "aria-hidden": "true" };
    return html("li", {}, svg("svg", sample, svg("path", { d, class: kind })), words);
  });
  return html("ul", { class: "key" }, items);
}

/**
 * @param {Scale} scale
 * @param {number} value
 */
function share({ low, high }, value) {
  return (value - low) / (high - low);
}

/**
 * Round figures within the scale, in no more than its number of steps.
 * @param {Scale} scale
 */
function marks({ low, high, steps }) {
  const least = (high - low) / steps;
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return Array.from({ length }, (_unused, index) => (first + index) * step);
}
