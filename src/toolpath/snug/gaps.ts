import { cos } from '../../base/maths.ts';
import { leastBetween } from '../../base/roots.ts';
import type { Underside } from './underside.ts';

/** Lines across a cutter, evenly spaced round its rim. */
const LAST = 18;
const SHARES = Float64Array.from({ length: LAST + 1 }, (_, i) => -cos((Math.PI * i) / LAST));
const HALVINGS = 14;
/** Ridges under this are all as good. */
const SMOOTH = 0.0005;

/** What a cutter leaves across its path, once it has been dropped into contact. One is used over and over. */
export class Gaps {
  /** How far the cutter fell. */
  fall = 0.5;
  /** The outer ends of the strip that was last asked for. */
  right = 0.5;
  left = 0.5;

  private readonly corner: number;
  private readonly ys = new Float64Array(LAST + 1);
  /** A gap grows as the square of the distance from a contact, so its root is what is interpolated. */
  private readonly roots = new Float64Array(LAST + 1);
  private readonly gaps = new Float64Array(LAST + 1);
  private readonly doubts = new Float64Array(LAST + 1);
  private nearest = 0;
  private underside!: Underside;

  /** The cutter rises beyond the ends of its underside on a corner of this radius. */
  constructor(corner: number) {
    this.corner = corner;
  }

  drop(underside: Underside): void {
    const { ys, gaps, doubts, roots } = this;
    const { middle, half } = (this.underside = underside);
    for (let i = 0; i <= LAST; i++) {
      ys[i] = middle + half * SHARES[i];
      gaps[i] = underside.gapAt(ys[i]);
      doubts[i] = underside.doubt;
    }
    let fall = Math.min(gaps[0], gaps[LAST]);
    for (let i = 1; i < LAST; i++) {
      const [before, after] = [gaps[i - 1] - gaps[i], gaps[i + 1] - gaps[i]];
      if (before > 0 && after >= 0) {
        // The line is moved to the bottom of its dip.
        const by = (before - after) / (2 * (before + after));
        const y = ys[i] + (by * (ys[i + 1] - ys[i - 1] + by * (ys[i + 1] + ys[i - 1] - 2 * ys[i]))) / 2;
        const gap = underside.gapAt(y);
        if (gap < gaps[i]) [ys[i], gaps[i], doubts[i]] = [y, gap, underside.doubt];
      }
      if (gaps[i] < fall) fall = gaps[i];
    }
    for (let i = 0; i <= LAST; i++) {
      roots[i] = Math.sqrt(gaps[i] - fall + doubts[i]);
      if (i === 0 || roots[i] < roots[this.nearest]) this.nearest = i;
    }
    this.fall = fall;
  }

  /** What is left on the line at this y. */
  leftAt(y: number): number {
    const { underside } = this;
    if (Math.abs(y - underside.middle) > underside.half) return Infinity;
    return underside.gapAt(y) + underside.doubt - this.fall;
  }

  /** The least that is left anywhere, which is nothing unless only the heel touches. */
  least(): number {
    return this.roots[this.nearest] * this.roots[this.nearest];
  }

  /** The distance between the outermost places that are left under a height. */
  widthUnder(height: number): number {
    const root = Math.sqrt(height);
    this.right = this.endUnder(root, 0, 1);
    this.left = this.endUnder(root, LAST, -1);
    return this.left - this.right;
  }

  /** The height, from `SMOOTH` up, under which the strip is this wide, or nearly as wide as the cutter if that is less. */
  heightAcross(width: number): number {
    const wanted = Math.min(width, 1.9 * this.underside.half);
    // The width jumps where a second dip comes under the height, so the root is kept on its wide side.
    let [low, high] = [Math.sqrt(SMOOTH), Math.max(Math.sqrt(SMOOTH), ...this.roots) + 1e-9];
    for (let halving = 0; halving < HALVINGS; halving++) {
      const root = (low + high) / 2;
      if (this.widthUnder(root * root) < wanted) low = root;
      else high = root;
    }
    const height = high * high;
    this.widthUnder(height);
    return height;
  }

  /** The highest ridge between the ends of that strip. */
  ridge(): number {
    const { ys, roots } = this;
    let peak = 0;
    for (let i = 1; i < LAST; i++) {
      const isPeak = roots[i] > roots[i - 1] && roots[i] >= roots[i + 1];
      if (isPeak && ys[i] > this.right && ys[i] < this.left && (!peak || roots[i] > roots[peak])) peak = i;
    }
    if (!peak) return 0;
    // Where toe and heel each cut a side, the ridge is sharp, and no parabola would find it.
    const [from, to] = [ys[peak - 1], ys[peak + 1]];
    const y = leastBetween((tried) => -this.leftAt(tried), from, to, (to - from) / 16);
    return Math.max(roots[peak] * roots[peak], this.leftAt(y));
  }

  private endUnder(root: number, outermost: number, inward: number): number {
    const { ys, roots } = this;
    if (roots[this.nearest] > root) return ys[this.nearest];
    let i = outermost;
    if (roots[i] <= root)
      return ys[i] - inward * Math.sqrt(2 * this.corner * (root * root - roots[i] * roots[i]));
    while (roots[i + inward] > root) i += inward;
    return ys[i] + ((ys[i + inward] - ys[i]) * (roots[i] - root)) / (roots[i] - roots[i + inward]);
  }
}
