import { length3 } from '../../base/maths.ts';
import { strayAlongEdge, strayFromChord, strayOverTriangle } from './deviation.ts';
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

/**
 * Inside a patch, the edge of a piece may drift sideways from its triangle's, since the neighbour covers
 * what it leaves. On curved ground that is held to this many errors, so that a piece stays by its triangle.
 */
export const DRIFT_IN_ERRORS = 4;

/** The domain's ends, and the knots that are repeated often enough to allow a sharp edge. */
function edgesOf(knots: Float64Array, degree: number, ends: number[]): Set<number> {
  return new Set([...ends, ...knots.filter((knot, i) => knots[i + degree - 1] === knot)]);
}

/** Anything up to `rounding` counts as no error at all. */
export function measureCells(
  patch: Patch,
  us: readonly number[],
  vs: readonly number[],
  rounding: number,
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
  const isEdgeV = Uint8Array.from(vs, (v) => Number(edgesV.has(v)));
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
    const edges = Number(edgesU.has(us[i])) * LOW_U + Number(edgesU.has(us[i + 1])) * HIGH_U;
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

/** Which sides of a cell lie on a boundary or a crease. */
const LOW_U = 1;
const HIGH_U = 2;
const LOW_V = 4;
const HIGH_V = 8;

/** The other diagonal must be this much better, so that rounding never chooses. */
const CLEARLY_BETTER = 0.98;

/** Measures one cell at a time, from its 4 × 4 samples in a strip of four rows. */
class CellGauge {
  split = 0;
  first = 0.5;
  second = 0.5;
  fault = 0.5;
  blameU = 0.5;
  blameV = 0.5;
  private readonly strip: Float64Array;
  private readonly row: number;
  /** Each sample's height over the cell's first corner, square to the surface: four for each row. */
  private readonly heights = new Float64Array(16);
  /** Where each sample is, across the surface. */
  private readonly xs = new Float64Array(16);
  private readonly ys = new Float64Array(16);

  constructor(strip: Float64Array, row: number) {
    this.strip = strip;
    this.row = row;
  }

  measure(at: number, edges: number, rounding: number): void {
    const { strip, row, heights: h } = this;
    this.layFlat(at);
    // A diagonal is as good as its own middle, and the twist is what sets the two apart.
    const rising = Math.abs(h[5] + h[10] - h[0] - h[15]);
    const falling = Math.abs(h[6] + h[9] - h[3] - h[12]);
    const isFalling = falling + rounding < CLEARLY_BETTER * rising;
    this.split = isFalling ? 1 : 0;
    let first = isFalling ? this.overTriangle(0, 12, 3) : this.overTriangle(0, 12, 15);
    let second = isFalling ? this.overTriangle(12, 15, 3) : this.overTriangle(0, 15, 3);
    const isPlane = Math.max(first, second) <= rounding;

    const lowU = strayFromChord(strip, at, 3);
    const highU = strayFromChord(strip, at + 3 * row, 3);
    const lowV = strayFromChord(strip, at, row);
    const highV = strayFromChord(strip, at + 9, row);
    const share = isPlane ? 0 : 1 / DRIFT_IN_ERRORS;
    const drift =
      share * (isFalling ? strayFromChord(strip, at + 9, row - 3) : strayFromChord(strip, at, row + 3));
    const alongU = Math.max(
      edges & LOW_V ? lowV : Math.max(share * lowV, this.overEdge(0, 4)),
      edges & HIGH_V ? highV : Math.max(share * highV, this.overEdge(3, 4)),
    );
    const alongV = Math.max(
      edges & LOW_U ? lowU : Math.max(share * lowU, this.overEdge(0, 1)),
      edges & HIGH_U ? highU : Math.max(share * highU, this.overEdge(12, 1)),
    );
    if (edges !== 0) {
      const [ofFirst, ofSecond] = isFalling ? [LOW_U, HIGH_U] : [HIGH_U, LOW_U];
      first = Math.max(first, edges & LOW_V ? lowV : 0, edges & ofFirst ? (isFalling ? lowU : highU) : 0);
      second = Math.max(
        second,
        edges & HIGH_V ? highV : 0,
        edges & ofSecond ? (isFalling ? highU : lowU) : 0,
      );
    }
    this.first = first > rounding ? first : 0;
    this.second = second > rounding ? second : 0;
    const fault = Math.max(first, second, drift, alongU, alongV);
    this.fault = fault > rounding ? fault : 0;
    const twist = Math.max(0, fault - alongU - alongV) / 2;
    this.blameU = fault > rounding ? alongU + twist : 0;
    this.blameV = fault > rounding ? alongV + twist : 0;
  }

  /** Takes the samples into a frame that is square to the surface at the middle of the cell. */
  private layFlat(at: number): void {
    const { strip: p, row, heights, xs, ys } = this;
    const [a, b, c, d] = [at + row + 3, at + 2 * row + 6, at + 2 * row + 3, at + row + 6];
    let ux = p[b] - p[a];
    let uy = p[b + 1] - p[a + 1];
    let uz = p[b + 2] - p[a + 2];
    const vx = p[d] - p[c];
    const vy = p[d + 1] - p[c + 1];
    const vz = p[d + 2] - p[c + 2];
    let nx = uy * vz - uz * vy;
    let ny = uz * vx - ux * vz;
    let nz = ux * vy - uy * vx;
    const area = length3(nx, ny, nz);
    const scale = area > 0 ? 1 / area : 0;
    const shrink = area > 0 ? 1 / length3(ux, uy, uz) : 0;
    nx *= scale;
    ny *= scale;
    nz *= scale;
    ux *= shrink;
    uy *= shrink;
    uz *= shrink;
    const wx = ny * uz - nz * uy;
    const wy = nz * ux - nx * uz;
    const wz = nx * uy - ny * ux;
    for (let k = 1; k < 16; k++) {
      const from = at + (k >> 2) * row + 3 * (k & 3);
      const x = p[from] - p[at];
      const y = p[from + 1] - p[at + 1];
      const z = p[from + 2] - p[at + 2];
      heights[k] = x * nx + y * ny + z * nz;
      xs[k] = x * ux + y * uy + z * uz;
      ys[k] = x * wx + y * wy + z * wz;
    }
  }

  private overEdge(start: number, step: number): number {
    const { heights: h } = this;
    const rise = (h[start + 3 * step] - h[start]) / 3;
    return strayAlongEdge(h[start + step] - h[start] - rise, h[start + 2 * step] - h[start] - 2 * rise);
  }

  /** Takes the numbers of the samples at the corners. */
  private overTriangle(a: number, b: number, c: number): number {
    const { heights: h, xs, ys } = this;
    const bx = xs[b] - xs[a];
    const by = ys[b] - ys[a];
    const cx = xs[c] - xs[a];
    const cy = ys[c] - ys[a];
    const riseB = h[b] - h[a];
    const riseC = h[c] - h[a];
    const area = bx * cy - by * cx;
    const squareB = bx * bx + by * by;
    const squareC = cx * cx + cy * cy;
    let slopeX = 0;
    let slopeY = 0;
    if (Math.abs(area) > 1e-9 * (squareB + squareC)) {
      slopeX = (riseB * cy - riseC * by) / area;
      slopeY = (riseC * bx - riseB * cx) / area;
    } else if (squareB + squareC > 0) {
      // At a pole one triangle is only a line, which is taken as level from side to side.
      slopeX = (riseB * bx + riseC * cx) / (squareB + squareC);
      slopeY = (riseB * by + riseC * cy) / (squareB + squareC);
    }
    const base = h[a] - slopeX * xs[a] - slopeY * ys[a];
    const ab = (b - a) / 3;
    const bc = (c - b) / 3;
    const ca = (a - c) / 3;
    return strayOverTriangle(
      this.over(a + ab, slopeX, slopeY) - base,
      this.over(b - ab, slopeX, slopeY) - base,
      this.over(b + bc, slopeX, slopeY) - base,
      this.over(c - bc, slopeX, slopeY) - base,
      this.over(c + ca, slopeX, slopeY) - base,
      this.over(a - ca, slopeX, slopeY) - base,
      this.over(a + ab - ca, slopeX, slopeY) - base,
    );
  }

  private over(sample: number, slopeX: number, slopeY: number): number {
    return this.heights[sample | 0] - slopeX * this.xs[sample | 0] - slopeY * this.ys[sample | 0];
  }
}
