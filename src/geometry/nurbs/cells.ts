import { CellGauge, HIGH_U, HIGH_V, LOW_U, LOW_V } from './cell-gauge.ts';
import { divideEvenly, RowEvaluator } from './grid.ts';
import { domainOf, type Patch } from './patch.ts';

/** A patch cut along lines of u and v, with each cell as two measured triangles. v varies first. */
export interface Cells {
  readonly us: readonly number[];
  readonly vs: readonly number[];
  readonly positions: Float64Array;
  /** Which of `SPLITS` each cell takes. */
  readonly splits: Uint8Array;
  /** Two for each cell. */
  readonly errors: Float32Array;
  /** For each cell, what finer lines must bring down: its error, or a share of its drift. */
  readonly faults: Float32Array;
  /** The parts of the fault that are due to the cell's length in u and in v, two for each cell. */
  readonly blame: Float32Array;
}

/** The steps in u and v to the corners of a cell's two triangles, for either diagonal. */
export const SPLITS = [
  [0, 0, 1, 0, 1, 1, 0, 0, 1, 1, 0, 1],
  [0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0, 1],
];

/** The domain's ends, and the knots that are repeated often enough to allow a sharp edge. */
function edgesOf(knots: Float64Array, degree: number, ends: number[]): Set<number> {
  return new Set([...ends, ...knots.filter((knot, i) => knots[i + degree - 1] === knot)]);
}

/**
 * Anything up to `rounding` counts as no error at all. On a trimmed patch any cell may lie beside a trim,
 * so all its sides are held as boundaries are.
 */
export function measureCells(
  patch: Patch,
  us: readonly number[],
  vs: readonly number[],
  rounding: number,
  isTrimmed = false,
): Cells {
  const columns = vs.length - 1;
  const count = (us.length - 1) * columns;
  const positions = new Float64Array(3 * us.length * vs.length);
  const splits = new Uint8Array(count);
  const errors = new Float32Array(2 * count);
  const faults = new Float32Array(count);
  const blame = new Float32Array(2 * count);

  const [u0, u1, v0, v1] = domainOf(patch);
  const edgesU = edgesOf(patch.knotsU, patch.degreeU, [u0, u1]);
  const edgesV = edgesOf(patch.knotsV, patch.degreeV, [v0, v1]);
  const isEdgeV = Uint8Array.from(vs, (v) => Number(isTrimmed || edgesV.has(v)));
  const thirdsU = divideEvenly(us, 3);
  const rows = new RowEvaluator(patch, divideEvenly(vs, 3));
  const row = 3 * (3 * columns + 1);
  const strip = new Float64Array(4 * row);
  const gauge = new CellGauge(strip, row);
  const keepVertices = (i: number) => {
    for (let from = 3 * row, to = 3 * i * vs.length; from < 4 * row; from += 9, to += 3) {
      for (let k = 0; k < 3; k++) positions[to + k] = strip[from + k];
    }
  };

  rows.write(us[0], strip, 3 * row);
  keepVertices(0);
  for (let i = 0, cell = 0; i < us.length - 1; i++) {
    strip.copyWithin(0, 3 * row);
    for (let k = 1; k <= 3; k++) rows.write(thirdsU[3 * i + k], strip, k * row);
    keepVertices(i + 1);
    const edges = isTrimmed
      ? LOW_U + HIGH_U
      : Number(edgesU.has(us[i])) * LOW_U + Number(edgesU.has(us[i + 1])) * HIGH_U;
    for (let j = 0; j < columns; j++, cell++) {
      gauge.measure(9 * j, edges + isEdgeV[j] * LOW_V + isEdgeV[j + 1] * HIGH_V, rounding);
      splits[cell] = gauge.split;
      errors[2 * cell] = gauge.first;
      errors[2 * cell + 1] = gauge.second;
      faults[cell] = gauge.fault;
      blame[2 * cell] = gauge.blameU;
      blame[2 * cell + 1] = gauge.blameV;
    }
  }
  return { us, vs, positions, splits, errors, faults, blame };
}
