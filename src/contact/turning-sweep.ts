import { type FeatureDrop, NEAR } from './features.ts';

const planArea = (v: Float64Array): number => (v[3] - v[0]) * (v[7] - v[1]) - (v[4] - v[1]) * (v[6] - v[0]);

/** Tests a triangle that, seen from the cutter, moves from one place to another and turns a little. */
export class TurningSweep {
  /** The triangle's corners in the cutter's frame. */
  readonly before = new Float64Array(9);
  readonly after = new Float64Array(9);
  /** How far the flat pieces that stand for a twisted side may lie from it. */
  precision = 0.5;
  private readonly features: FeatureDrop;

  constructor(features: FeatureDrop) {
    this.features = features;
  }

  /** Whether it holds the cutter above `features.best` at any time. */
  touches(): boolean {
    const { features, before, after } = this;
    const { corners } = features;
    features.isPlaneInReach = false;
    for (let i = 0; i < 9; i++) corners[i] = before[i];
    if (features.triangle(NEAR)) return true;
    for (let i = 0; i < 9; i++) corners[i] = after[i];
    if (features.triangle(NEAR)) return true;
    // A facet that swings through upright can pass the cutter with its plane out of reach at both ends.
    const mayCross = features.isPlaneInReach || planArea(before) * planArea(after) < 0;
    return mayCross && (this.side(0, 3) || this.side(3, 6) || this.side(6, 0));
  }

  /** The surface that one edge sweeps, as a strip of triangles. */
  private side(a: number, b: number): boolean {
    const { features, before, after } = this;
    const { corners } = features;
    if (Math.max(before[a + 2], before[b + 2], after[a + 2], after[b + 2]) <= features.best) return false;
    let twistSq = 0;
    for (let k = 0; k < 3; k++) twistSq += (after[b + k] - after[a + k] - before[b + k] + before[a + k]) ** 2;
    const pieces = Math.ceil(Math.sqrt(twistSq) / (4 * this.precision)) || 1;
    for (let piece = 0; piece < pieces; piece++) {
      const from = piece / pieces;
      const to = (piece + 1) / pieces;
      for (let k = 0; k < 3; k++) {
        corners[k] = before[a + k] + from * (before[b + k] - before[a + k]);
        corners[3 + k] = after[a + k] + to * (after[b + k] - after[a + k]);
        corners[6 + k] = before[a + k] + to * (before[b + k] - before[a + k]);
      }
      if (features.triangle(NEAR)) return true;
      for (let k = 0; k < 3; k++) corners[6 + k] = after[a + k] + from * (after[b + k] - after[a + k]);
      if (features.triangle(NEAR)) return true;
    }
    return false;
  }
}
