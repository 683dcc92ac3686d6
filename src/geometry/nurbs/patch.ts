/** A rational B-spline surface. Plain data. */
export interface Patch {
  readonly degreeU: number;
  readonly degreeV: number;
  /** Each holds as many knots as control points that way, plus the degree, plus one. */
  readonly knotsU: Float64Array;
  readonly knotsV: Float64Array;
  /** x, y, z and weight for each control point, with v varying first. The coordinates are not weighted. */
  readonly points: Float64Array;
}

export const MAX_DEGREE = 32;

export const sizeU = (patch: Patch): number => patch.knotsU.length - patch.degreeU - 1;
export const sizeV = (patch: Patch): number => patch.knotsV.length - patch.degreeV - 1;

/** The range of u, then of v. */
export const domainOf = (patch: Patch): [u0: number, u1: number, v0: number, v1: number] => [
  patch.knotsU[patch.degreeU],
  patch.knotsU[sizeU(patch)],
  patch.knotsV[patch.degreeV],
  patch.knotsV[sizeV(patch)],
];

/** The index of the last knot at or before `t` that starts a span of the domain. */
export function spanOf(knots: Float64Array, degree: number, t: number): number {
  let low = degree;
  let high = knots.length - degree - 1;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (knots[middle] <= t) low = middle;
    else high = middle;
  }
  while (knots[low] === knots[low + 1] && low > degree) low--;
  return low;
}

/** Writes the `degree + 1` basis functions that are not zero in a span, by the Cox-de Boor recurrence. */
export function basisAt(
  knots: Float64Array,
  degree: number,
  span: number,
  t: number,
  basis: Float64Array,
): void {
  basis[0] = 1;
  for (let order = 1; order <= degree; order++) {
    let carried = 0;
    for (let i = 0; i < order; i++) {
      const before = knots[span + 1 + i - order];
      const after = knots[span + 1 + i];
      const share = basis[i] / (after - before);
      basis[i] = carried + (after - t) * share;
      carried = (t - before) * share;
    }
    basis[order] = carried;
  }
}

const basisU = new Float64Array(MAX_DEGREE + 1);
const basisV = new Float64Array(MAX_DEGREE + 1);

/** Writes x, y, z of the surface at (u, v) to `out`, from `at` onwards. */
export function pointOn(patch: Patch, u: number, v: number, out: Float64Array, at = 0): void {
  const { degreeU, degreeV, knotsU, knotsV, points } = patch;
  const spanU = spanOf(knotsU, degreeU, u);
  const spanV = spanOf(knotsV, degreeV, v);
  basisAt(knotsU, degreeU, spanU, u, basisU);
  basisAt(knotsV, degreeV, spanV, v, basisV);
  const columns = knotsV.length - degreeV - 1;
  let x = 0;
  let y = 0;
  let z = 0;
  let total = 0;
  for (let i = 0; i <= degreeU; i++) {
    let p = 4 * ((spanU - degreeU + i) * columns + spanV - degreeV);
    for (let j = 0; j <= degreeV; j++, p += 4) {
      const weight = basisU[i] * basisV[j] * points[p + 3];
      x += weight * points[p];
      y += weight * points[p + 1];
      z += weight * points[p + 2];
      total += weight;
    }
  }
  out[at] = x / total;
  out[at + 1] = y / total;
  out[at + 2] = z / total;
}
