// A closed triangle mesh that a plane cuts exactly. Mirrors geometry/solid.py.
//
// The part below a plane is a sum of signed tetrahedra from one origin: those of the triangles that
// lie below, the tips of the few that the plane crosses, and the cone over the cut. Triangles are
// kept in small clusters with bounding boxes, so a plane looks at only the corners near it.

/** @typedef {number[]} Vector x, y and z */

/** @typedef {Vector[]} Frame Right-handed: two axes in a plane, then its normal. */

/**
 * @typedef {object} Cut What lies below a plane. The cut is measured on the plane's two axes.
 * @property {number} volume
 * @property {Vector} moment about the origin
 * @property {number} area
 * @property {number} along the centroid of the cut, on the first axis
 * @property {number} across the same on the second axis
 * @property {number} inertia_along ∫ along² dA about the centroid
 * @property {number} inertia_across ∫ across² dA
 * @property {number} product ∫ along · across dA
 */

const AXES = [0, 1, 2];
// These turn the sums over the sides of a polygon into its area and moments.
const DIVISORS = [1, 1, 1, 1, 2, 6, 6, 12, 12, 24];

/**
 * @param {Vector} first
 * @param {Vector} second
 */
export function dot(first, second) {
  return first[0] * second[0] + first[1] * second[1] + first[2] * second[2];
}

/**
 * The centre of the volume below a plane.
 * @param {Cut} cut
 */
export function centroid(cut) {
  return cut.moment.map((moment) => moment / Math.max(cut.volume, 1e-300));
}

/** A closed mesh that is prepared for cutting. */
export class Solid {
  /**
   * @param {Float64Array} vertices x, y and z of each
   * @param {Uint32Array} indices three to a triangle, turning anticlockwise seen from outside
   * @param {number} members each run of so many triangles makes a cluster
   */
  constructor(vertices, indices, members) {
    const whole = boundingBox(vertices);
    this.origin = whole.middle;
    this.halfSize = whole.halfSize;
    this.members = members;
    this.count = indices.length / 3;

    // Nine figures to a triangle, measured from the solid's own origin.
    this.corners = new Float64Array(9 * this.count);
    for (let at = 0; at < this.corners.length; at++) {
      const axis = at % 3;
      this.corners[at] = vertices[3 * indices[(at - axis) / 3] + axis] - this.origin[axis];
    }

    // Each triangle makes a tetrahedron with the origin, which has a volume and three moments.
    const clusters = Math.ceil(this.count / members);
    this.tetrahedra = new Float64Array(4 * this.count);
    this.clusterSums = new Float64Array(4 * clusters);
    this.volume = 0;
    for (let triangle = 0; triangle < this.count; triangle++) {
      this.tetrahedra.set(tetrahedron(this.corners, 9 * triangle), 4 * triangle);
      this.volume += this.tetrahedra[4 * triangle];
      const cluster = Math.floor(triangle / members);
      for (let term = 0; term < 4; term++) {
        this.clusterSums[4 * cluster + term] += this.tetrahedra[4 * triangle + term];
      }
    }

    // Six figures to a cluster: the middle of its box, and half its size.
    this.boxes = new Float64Array(6 * clusters);
    for (let cluster = 0; cluster < clusters; cluster++) {
      const start = 9 * members * cluster;
      const box = boundingBox(this.corners.subarray(start, start + 9 * members));
      this.boxes.set([...box.middle, ...box.halfSize], 6 * cluster);
    }
  }

  /**
   * The cut by the plane n·p = offset. What lies exactly in the plane counts as above it.
   * @param {Frame} frame
   * @param {number} offset
   * @returns {Cut}
   */
  cut(frame, offset) {
    const origin = frame.map((axis) => dot(axis, this.origin));
    const localOffset = offset - origin[2];
    const integrals = this.integrals(frame, localOffset);
    const area = integrals[4];
    const along = area > 1e-12 ? integrals[5] / area : 0;
    const across = area > 1e-12 ? integrals[6] / area : 0;

    // The cone from the origin to the cut has its centroid three quarters of the way to the cut.
    const cone = (area * localOffset) / 3;
    const volume = integrals[0] + cone;
    const moment = AXES.map((axis) => {
      const centre =
        along * frame[0][axis] + across * frame[1][axis] + localOffset * frame[2][axis];
      return integrals[1 + axis] + 0.75 * cone * centre + volume * this.origin[axis];
    });
    return {
      volume,
      moment,
      area,
      along: along + origin[0],
      across: across + origin[1],
      inertia_along: integrals[7] - area * along * along,
      inertia_across: integrals[8] - area * across * across,
      product: integrals[9] - area * along * across,
    };
  }

  /**
   * Ten integrals about the solid's own origin.
   *
   * The first four are the volume below the plane and its three moments, without the cone. Then
   * come the area of the cut, its two first moments and its three second moments.
   * @param {Frame} frame
   * @param {number} offset
   */
  integrals(frame, offset) {
    const { boxes, members } = this;
    const normal = frame[2];
    const spread = normal.map(Math.abs);
    const sums = new Float64Array(DIVISORS.length);
    for (let cluster = 0; 6 * cluster < boxes.length; cluster++) {
      const height = dotAt(normal, boxes, 6 * cluster) - offset;
      const reach = dotAt(spread, boxes, 6 * cluster + 3) + 1e-9;
      if (height < -reach) {
        addWhole(sums, this.clusterSums, cluster);
      } else if (height <= reach) {
        const end = Math.min((cluster + 1) * members, this.count);
        for (let triangle = cluster * members; triangle < end; triangle++) {
          this.addTriangle(sums, frame, offset, triangle);
        }
      }
    }
    return sums.map((sum, term) => sum / DIVISORS[term]);
  }

  /**
   * Add what lies below the plane of a triangle that is near it.
   * @param {Float64Array} sums
   * @param {Frame} frame
   * @param {number} offset
   * @param {number} triangle
   */
  addTriangle(sums, frame, offset, triangle) {
    const { corners } = this;
    const start = 9 * triangle;
    const firstBelow = dotAt(frame[2], corners, start) < offset;
    const secondBelow = dotAt(frame[2], corners, start + 3) < offset;
    const thirdBelow = dotAt(frame[2], corners, start + 6) < offset;
    const below = Number(firstBelow) + Number(secondBelow) + Number(thirdBelow);
    // A triangle with two corners below the plane counts whole, and its tip is then taken off.
    if (below >= 2) {
      addWhole(sums, this.tetrahedra, triangle);
    }
    if (below === 0 || below === 3) {
      return;
    }

    // The tip is the corner that is alone on its side. The plane cuts its two sides at p and q.
    const lone = secondBelow === thirdBelow ? 0 : firstBelow === thirdBelow ? 1 : 2;
    const tip = start + 3 * lone;
    const second = start + 3 * ((lone + 1) % 3);
    const third = start + 3 * ((lone + 2) % 3);
    const tipHeight = dotAt(frame[2], corners, tip) - offset;
    const pFraction = tipHeight / (tipHeight - (dotAt(frame[2], corners, second) - offset));
    const qFraction = tipHeight / (tipHeight - (dotAt(frame[2], corners, third) - offset));
    const sign = below === 1 ? 1 : -1;
    const volume = sign * pFraction * qFraction * this.tetrahedra[4 * triangle];
    sums[0] += volume;
    let pAlong = 0;
    let pAcross = 0;
    let qAlong = 0;
    let qAcross = 0;
    for (let axis = 0; axis < 3; axis++) {
      const corner = corners[tip + axis];
      const p = corner + pFraction * (corners[second + axis] - corner);
      const q = corner + qFraction * (corners[third + axis] - corner);
      sums[1 + axis] += (volume / 4) * (corner + p + q);
      pAlong += frame[0][axis] * p;
      pAcross += frame[1][axis] * p;
      qAlong += frame[0][axis] * q;
      qAcross += frame[1][axis] * q;
    }

    // The line from p to q is a side of the cut.
    const twiceArea = sign * (qAlong * pAcross - pAlong * qAcross);
    const along = pAlong + qAlong;
    const across = pAcross + qAcross;
    sums[4] += twiceArea;
    sums[5] += twiceArea * along;
    sums[6] += twiceArea * across;
    sums[7] += twiceArea * (along * along - pAlong * qAlong);
    sums[8] += twiceArea * (across * across - pAcross * qAcross);
    sums[9] += twiceArea * (along * across + pAlong * pAcross + qAlong * qAcross);
  }
}

/**
 * The product of a vector with the one that starts at this place in an array.
 * @param {Vector} vector
 * @param {Float64Array} values
 * @param {number} at
 */
function dotAt(vector, values, at) {
  return vector[0] * values[at] + vector[1] * values[at + 1] + vector[2] * values[at + 2];
}

/**
 * Add the volume and the three moments of a whole tetrahedron or cluster.
 * @param {Float64Array} sums
 * @param {Float64Array} terms four to each
 * @param {number} index
 */
function addWhole(sums, terms, index) {
  for (let term = 0; term < 4; term++) {
    sums[term] += terms[4 * index + term];
  }
}

/**
 * The volume and moments between the origin and the triangle that starts at this place.
 * @param {Float64Array} corners
 * @param {number} at
 */
function tetrahedron(corners, at) {
  let volume = 0;
  for (const axis of AXES) {
    const next = at + ((axis + 1) % 3);
    const last = at + ((axis + 2) % 3);
    const cross = corners[next + 3] * corners[last + 6] - corners[last + 3] * corners[next + 6];
    volume += (corners[at + axis] * cross) / 6;
  }
  const sums = AXES.map(
    (axis) => corners[at + axis] + corners[at + axis + 3] + corners[at + axis + 6],
  );
  return [volume, ...sums.map((sum) => (volume * sum) / 4)];
}

/** @param {Float64Array} points x, y and z of each */
function boundingBox(points) {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < points.length; at++) {
    low[at % 3] = Math.min(low[at % 3], points[at]);
    high[at % 3] = Math.max(high[at % 3], points[at]);
  }
  return {
    middle: AXES.map((axis) => (low[axis] + high[axis]) / 2),
    halfSize: AXES.map((axis) => (high[axis] - low[axis]) / 2),
  };
}
