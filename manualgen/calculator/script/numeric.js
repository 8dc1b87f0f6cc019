// Small numerical tools that know nothing of ships. Mirrors manualgen/numeric.py and precision.py.

/**
 * @typedef {readonly number[] | Float64Array} Numbers
 * @typedef {Record<string, {decimals: number, rounding: "up" | "down" | "nearest"}>} Precision
 *   How each quantity is printed.
 */

// A value within this fraction of its last digit from a round one differs only by binary noise.
const NOISE = 1e-6;

/**
 * `value` as it stands in the booklet.
 * @param {Precision} precision
 * @param {number} value
 * @param {string} quantity
 */
export function printed(precision, value, quantity) {
  const { decimals, rounding } = precision[quantity];
  const scale = 10 ** decimals;
  const scaled = value * scale;
  // Halves go away from zero, as they do on paper.
  let digits = Math.sign(scaled) * Math.floor(Math.abs(scaled) + 0.5 + NOISE);
  if (rounding === "up") digits = Math.ceil(scaled - NOISE);
  if (rounding === "down") digits = Math.floor(scaled + NOISE);
  return digits / scale + 0; // adding zero turns −0 into 0
}

/**
 * The value, or null for the NaN that stands for a figure that does not exist.
 * @param {number} value
 */
export function existing(value) {
  return Number.isNaN(value) ? null : value;
}

/** @param {number} angle in degrees */
export function radians(angle) {
  return angle * (Math.PI / 180);
}

/** @param {number} angle in radians */
export function degrees(angle) {
  return angle * (180 / Math.PI);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clip(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/** @param {Numbers} values */
export function sum(values) {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/**
 * The index of the knot below x, and the fraction of the way to the next. The knots rise.
 * @param {Numbers} knots two at least
 * @param {number} x
 * @returns {[number, number]}
 */
export function bracket(knots, x) {
  // Only the inner knots are searched, so an x beyond either end falls in the span at that end.
  let low = 0;
  let high = knots.length - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= x) low = middle;
    else high = middle;
  }
  return [low, clip((x - knots[low]) / (knots[high] - knots[low]), 0, 1)];
}

/**
 * The row at x, by straight lines between `rows`, held level past the ends.
 * @param {Numbers} knots
 * @param {readonly Numbers[]} rows one for each knot
 * @param {number} x
 */
export function interpolate(knots, rows, x) {
  const [index, fraction] = bracket(knots, x);
  const next = rows[index + 1];
  return Array.from(rows[index], (low, column) => low + fraction * (next[column] - low));
}

/**
 * The same for one column, as NumPy's `interp` does it. One knot is enough.
 * @param {number} x
 * @param {Numbers} knots
 * @param {Numbers} values
 */
export function interp(x, knots, values) {
  const last = knots.length - 1;
  if (x < knots[0]) return values[0];
  if (x >= knots[last]) return values[last];
  const [index] = bracket(knots, x);
  const slope = (values[index + 1] - values[index]) / (knots[index + 1] - knots[index]);
  return slope * (x - knots[index]) + values[index];
}

/**
 * The values at `points` of a cubic spline through the origin and `values` at `knots`.
 *
 * It has no curvature at the origin, as an odd function has none, and its last two pieces are one
 * cubic.
 * @param {Numbers} knots two at least, above zero
 * @param {Numbers} values
 * @param {readonly number[]} points
 */
export function oddSpline(knots, values, points) {
  const x = [0, ...knots];
  const y = [0, ...values];
  const width = x.slice(1).map((end, i) => end - x[i]);
  const slopes = width.map((span, i) => (y[i + 1] - y[i]) / span);
  const curvature = curvatures(width, slopes);
  return points.map((point) => {
    const [i, t] = bracket(x, point);
    const bend = ((1 - t) ** 3 - (1 - t)) * curvature[i] + (t ** 3 - t) * curvature[i + 1];
    return y[i] + t * (y[i + 1] - y[i]) + (bend * width[i] ** 2) / 6;
  });
}

/**
 * The spline's second derivative at the origin and at each knot.
 * @param {number[]} width of each piece
 * @param {number[]} slopes of each piece's chord
 */
function curvatures(width, slopes) {
  const last = width.length;
  // The slope is the same on both sides of an inner knot. So the curvature at each is
  // offset + share × that at the next.
  const offset = [0];
  const share = [0];
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (width[i - 1] + width[i]) + width[i - 1] * share[i - 1];
    offset.push((6 * (slopes[i] - slopes[i - 1]) - width[i - 1] * offset[i - 1]) / pivot);
    share.push(-width[i] / pivot);
  }
  // The last two pieces have the same third derivative.
  const factor = width[last - 1] * (share[last - 2] - 1) - width[last - 2];
  const constant = width[last - 1] * offset[last - 2] + factor * offset[last - 1];
  const curvature = new Array(last + 1).fill(0);
  curvature[last] = -constant / (factor * share[last - 1] + width[last - 2]);
  for (let i = last - 1; i > 0; i--) curvature[i] = offset[i] + share[i] * curvature[i + 1];
  return curvature;
}
