import { basisAt, type Patch, sizeV, spanOf } from './patch.ts';

/** The distinct knots of the domain, in order. */
export const breaksOf = (knots: Float64Array, degree: number): number[] => [
  ...new Set(knots.subarray(degree, knots.length - degree)),
];

/** Each interval cut into equal pieces. */
export function divideEvenly(lines: readonly number[], pieces: number): number[] {
  const result = [lines[0]];
  for (let i = 1; i < lines.length; i++) {
    for (let k = 1; k < pieces; k++) result.push(lines[i - 1] + ((lines[i] - lines[i - 1]) * k) / pieces);
    result.push(lines[i]);
  }
  return result;
}

/** Evaluates a patch at the same values of v for one u after another, far faster than point by point. */
export class RowEvaluator {
  private readonly patch: Patch;
  private readonly firsts: Uint32Array;
  private readonly bases: Float64Array;
  private readonly basis: Float64Array;
  /** The weighted control points of the curve at the present u. */
  private readonly curve: Float64Array;

  constructor(patch: Patch, vs: readonly number[]) {
    const { degreeU, degreeV, knotsV } = patch;
    this.patch = patch;
    this.firsts = new Uint32Array(vs.length);
    this.bases = new Float64Array(vs.length * (degreeV + 1));
    this.basis = new Float64Array(Math.max(degreeU, degreeV) + 1);
    this.curve = new Float64Array(4 * sizeV(patch));
    vs.forEach((v, j) => {
      const span = spanOf(knotsV, degreeV, v);
      this.firsts[j] = 4 * (span - degreeV);
      basisAt(knotsV, degreeV, span, v, this.basis);
      for (let k = 0; k <= degreeV; k++) this.bases[j * (degreeV + 1) + k] = this.basis[k];
    });
  }

  /** Writes x, y, z for each v to `out`, from `at` onwards. */
  write(u: number, out: Float64Array, at: number): void {
    const { firsts, bases, basis, curve } = this;
    const { degreeU, degreeV, knotsU, points } = this.patch;
    const span = spanOf(knotsU, degreeU, u);
    basisAt(knotsU, degreeU, span, u, basis);
    curve.fill(0);
    for (let i = 0, p = (span - degreeU) * curve.length; i <= degreeU; i++) {
      for (let c = 0; c < curve.length; c += 4, p += 4) {
        const weight = basis[i] * points[p + 3];
        curve[c] += weight * points[p];
        curve[c + 1] += weight * points[p + 1];
        curve[c + 2] += weight * points[p + 2];
        curve[c + 3] += weight;
      }
    }
    for (let j = 0, b = 0; j < firsts.length; j++, at += 3) {
      let x = 0;
      let y = 0;
      let z = 0;
      let total = 0;
      for (let k = 0, c = firsts[j]; k <= degreeV; k++, c += 4) {
        const share = bases[b++];
        x += share * curve[c];
        y += share * curve[c + 1];
        z += share * curve[c + 2];
        total += share * curve[c + 3];
      }
      out[at] = x / total;
      out[at + 1] = y / total;
      out[at + 2] = z / total;
    }
  }
}

/** x, y, z at every u and v, with v varying first. */
export function pointsOnGrid(patch: Patch, us: readonly number[], vs: readonly number[]): Float64Array {
  const points = new Float64Array(3 * us.length * vs.length);
  const rows = new RowEvaluator(patch, vs);
  us.forEach((u, i) => rows.write(u, points, 3 * i * vs.length));
  return points;
}

/** Lines that show a patch's shape roughly: about `count` each way, and every knot. */
export function roughLines(patch: Patch, count: number): [us: number[], vs: number[]] {
  const lines = (breaks: number[]) => divideEvenly(breaks, Math.ceil(count / (breaks.length - 1)));
  return [lines(breaksOf(patch.knotsU, patch.degreeU)), lines(breaksOf(patch.knotsV, patch.degreeV))];
}
