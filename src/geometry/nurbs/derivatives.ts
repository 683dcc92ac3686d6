import type { Vec3 } from '../box.ts';
import { basisAt, MAX_DEGREE, type Patch, sizeV, spanOf } from './patch.ts';

/** A point of a surface, with its first and second derivatives. */
export interface Derivatives {
  readonly point: Vec3;
  readonly du: Vec3;
  readonly dv: Vec3;
  readonly duu: Vec3;
  readonly duv: Vec3;
  readonly dvv: Vec3;
}

const orders = () => [0, 1, 2].map(() => new Float64Array(MAX_DEGREE + 1));
const basesU = orders();
const basesV = orders();
/** How often each of the six sums is differentiated by u, and by v. */
const BY_U = [0, 1, 0, 2, 1, 0];
const BY_V = [0, 0, 1, 0, 1, 2];
const sums = new Float64Array(4 * BY_U.length);

/** The derivatives of the basis are differences of the basis of one degree less. */
function differentiateBasis(
  knots: Float64Array,
  degree: number,
  span: number,
  t: number,
  bases: Float64Array[],
): void {
  for (let times = 0; times < bases.length; times++) {
    const basis = bases[times].fill(0, 0, degree + 1);
    if (times > degree) continue;
    basisAt(knots, degree - times, span, t, basis);
    for (let order = degree - times + 1; order <= degree; order++) {
      let carried = 0;
      for (let i = 0; i < order; i++) {
        const share = (order * basis[i]) / (knots[span + 1 + i] - knots[span + 1 + i - order]);
        basis[i] = carried - share;
        carried = share;
      }
      basis[order] = carried;
    }
  }
}

/** On a crease, these are the derivatives on the side of the greater parameter. */
export function derivativesAt(patch: Patch, u: number, v: number): Derivatives {
  const { degreeU, degreeV, knotsU, knotsV, points } = patch;
  const spanU = spanOf(knotsU, degreeU, u);
  const spanV = spanOf(knotsV, degreeV, v);
  differentiateBasis(knotsU, degreeU, spanU, u, basesU);
  differentiateBasis(knotsV, degreeV, spanV, v, basesV);
  const columns = sizeV(patch);
  // Summing from a nearby control point keeps the digits that a far origin would cancel.
  const first = 4 * ((spanU - degreeU) * columns + spanV - degreeV);
  sums.fill(0);
  for (let i = 0; i <= degreeU; i++) {
    for (let j = 0, p = first + 4 * i * columns; j <= degreeV; j++, p += 4) {
      for (let k = 0; k < BY_U.length; k++) {
        const weight = basesU[BY_U[k]][i] * basesV[BY_V[k]][j] * points[p + 3];
        sums[4 * k] += weight * (points[p] - points[first]);
        sums[4 * k + 1] += weight * (points[p + 1] - points[first + 1]);
        sums[4 * k + 2] += weight * (points[p + 2] - points[first + 2]);
        sums[4 * k + 3] += weight;
      }
    }
  }
  // The quotient rule.
  const [w, wu, wv, wuu, wuv, wvv] = [sums[3], sums[7], sums[11], sums[15], sums[19], sums[23]];
  const divided = (part: (axis: number) => number): Vec3 => [part(0) / w, part(1) / w, part(2) / w];
  const s = divided((k) => sums[k]);
  const du = divided((k) => sums[4 + k] - wu * s[k]);
  const dv = divided((k) => sums[8 + k] - wv * s[k]);
  return {
    point: [points[first] + s[0], points[first + 1] + s[1], points[first + 2] + s[2]],
    du,
    dv,
    duu: divided((k) => sums[12 + k] - 2 * wu * du[k] - wuu * s[k]),
    duv: divided((k) => sums[16 + k] - wu * dv[k] - wv * du[k] - wuv * s[k]),
    dvv: divided((k) => sums[20 + k] - 2 * wv * dv[k] - wvv * s[k]),
  };
}
