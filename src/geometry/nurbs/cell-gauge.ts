import { length2, length3 } from '../../base/maths.ts';
import { strayAlongEdge, strayFromChord, strayOverTriangle } from './deviation.ts';

/**
 * Inside a patch, the edge of a piece may drift sideways from its triangle's, since the neighbour covers
 * what it leaves. On curved ground that is held to this many errors, so that a piece stays by its triangle.
 */
const DRIFT_IN_ERRORS = 4;

/** Which sides of a cell lie on a boundary or a crease. */
export const LOW_U = 1;
export const HIGH_U = 2;
export const LOW_V = 4;
export const HIGH_V = 8;

/** The other diagonal must be this much better, so that rounding never chooses. */
const CLEARLY_BETTER = 0.98;
const SLOPE_IN_STRAYS = 6;
/** A bend or twist under this share of a cell's fault counts as none. */
const STRAIGHT = 1e-4;

/** Measures one cell at a time, from its 4 × 4 samples in a strip of four rows. */
export class CellGauge {
  /** The last cell's entries for `Cells`, with `first` and `second` the errors of its triangles. */
  split = 0;
  first = NaN;
  second = NaN;
  fault = NaN;
  blameU = NaN;
  blameV = NaN;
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
    const firstStray = this.overTriangle(0, 12, isFalling ? 3 : 15);
    const secondStray = this.overTriangle(isFalling ? 12 : 0, 15, 3);
    let first = firstStray * this.driftFactor(0, 12, isFalling ? 3 : 15);
    let second = secondStray * this.driftFactor(isFalling ? 12 : 0, 15, 3);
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
    if (edges & LOW_V) first = this.besideEdge(first, lowV, 0, 12);
    if (edges & HIGH_V) second = this.besideEdge(second, highV, 3, 15);
    if (edges & LOW_U && isFalling) first = this.besideEdge(first, lowU, 0, 3);
    if (edges & LOW_U && !isFalling) second = this.besideEdge(second, lowU, 0, 3);
    if (edges & HIGH_U && isFalling) second = this.besideEdge(second, highU, 12, 15);
    if (edges & HIGH_U && !isFalling) first = this.besideEdge(first, highU, 12, 15);
    this.first = first > rounding ? first : 0;
    this.second = second > rounding ? second : 0;
    const fault = Math.max(first, second, drift, alongU, alongV);
    this.fault = fault > rounding ? fault : 0;
    // What neither direction's bend accounts for is twist, which they share. The rest goes in proportion.
    const twist = Math.max(0, Math.max(firstStray, secondStray, drift) - alongU - alongV) / 2;
    const scale = fault > rounding ? Math.max(1, fault / (alongU + alongV + 2 * twist)) : 0;
    this.blameU = scale * (alongU + twist);
    this.blameV = scale * (alongV + twist);
    // Cutting across the straight lines of a cylinder or cone would gain nothing.
    const slight = STRAIGHT * this.fault;
    if (Math.max(lowV, highV) < slight && this.isUnrollable(at, 3, row, slight)) {
      [this.blameU, this.blameV] = [0, fault];
    } else if (Math.max(lowU, highU) < slight && this.isUnrollable(at, row, 3, slight)) {
      [this.blameU, this.blameV] = [fault, 0];
    }
  }

  /** Whether the inner rows of samples, `along` apart, are straight, and the corners lie in one plane. */
  private isUnrollable(at: number, across: number, along: number, slight: number): boolean {
    const { strip, heights: h, xs, ys } = this;
    if (strayFromChord(strip, at + across, along) > slight) return false;
    if (strayFromChord(strip, at + 2 * across, along) > slight) return false;
    const area = (a: number, b: number) => xs[a] * ys[b] - ys[a] * xs[b];
    const volume = h[3] * area(12, 15) + h[12] * area(15, 3) + h[15] * area(3, 12);
    return Math.abs(volume) <= slight * (Math.abs(area(12, 15)) + Math.abs(area(15, 3)));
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
    const ab = ((b - a) / 3) | 0;
    const bc = ((c - b) / 3) | 0;
    const ca = ((a - c) / 3) | 0;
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

  /**
   * Where the piece's edge drifts, the triangle's own edge lies under other ground, which slopes by a few
   * times the stray over the triangle's width. Even a drift of much of that width only doubles the stray.
   */
  private driftFactor(a: number, b: number, c: number): number {
    const { xs, ys } = this;
    const area = Math.abs((xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]));
    const drift = SLOPE_IN_STRAYS * Math.max(this.aside(a, b), this.aside(b, c), this.aside(c, a));
    return drift < area ? 1 + drift / area : 2;
  }

  /** On a boundary or a crease no neighbour covers for a drift, so it adds to the error, at right angles. */
  private besideEdge(error: number, fromChord: number, from: number, to: number): number {
    const length = length2(this.xs[to] - this.xs[from], this.ys[to] - this.ys[from]);
    return Math.max(fromChord, length2(error, length > 0 ? this.aside(from, to) / length : 0));
  }

  /** How far an edge's samples lie to one side of it, times its length. */
  private aside(from: number, to: number): number {
    const { xs, ys } = this;
    const step = ((to - from) / 3) | 0;
    const x = xs[to] - xs[from];
    const y = ys[to] - ys[from];
    return Math.max(
      Math.abs(x * (ys[from + step] - ys[from]) - y * (xs[from + step] - xs[from])),
      Math.abs(x * (ys[to - step] - ys[from]) - y * (xs[to - step] - xs[from])),
    );
  }

  private over(sample: number, slopeX: number, slopeY: number): number {
    return this.heights[sample] - slopeX * this.xs[sample] - slopeY * this.ys[sample];
  }
}
