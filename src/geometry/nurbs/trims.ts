import { clamp, length2, length3 } from '../../base/maths.ts';
import type { Vec2 } from '../box.ts';
import type { Breaks } from './extremes.ts';
import { breaksOf, divideEvenly, pointsOnGrid } from './grid.ts';
import { domainOf, type Patch } from './patch.ts';

/** A stretch of a trim that is straight in u and v. */
export interface Segment {
  readonly from: Vec2;
  readonly to: Vec2;
  /** The furthest that the true trim lies from it, on the surface. */
  readonly stray: number;
}

/** A face's loops, thinned out to a tolerance. */
export interface Trims {
  /** The box round the loops, and the knots within it. */
  readonly breaks: Breaks;
  readonly segments: readonly Segment[];
  /** The most that a step in u, and in v, moves a point of the surface. */
  readonly speeds: Vec2;
}

const SPEED_SAMPLES = 12;
/** The samples may miss the fastest spot. */
const SPEED_MARGIN = 1.15;
/** Points this near the box, as a share of the tolerance, are put on it, so that noise makes no slivers. */
const SNAP = 0.25;
/** A smaller stray, as a share of the tolerance, is only rounding. */
const NOISE = 1e-3;

/** Nothing, if the loops enclose no part of the patch. */
export function trimsOf(patch: Patch, loops: readonly Float64Array[], tolerance: number): Trims | undefined {
  const [u0, u1, v0, v1] = domainOf(patch);
  const outlines = loops
    .filter((loop) => loop.length >= 6)
    .map((loop) =>
      Array.from({ length: loop.length >> 1 }, (_, i): Vec2 => [
        clamp(loop[2 * i], u0, u1),
        clamp(loop[2 * i + 1], v0, v1),
      ]),
    );
  const [us, vs] = [breaksOf(patch.knotsU, patch.degreeU), breaksOf(patch.knotsV, patch.degreeV)].map(
    (knots, way) => {
      let [low, high] = [Infinity, -Infinity];
      for (const outline of outlines) {
        for (const point of outline) {
          low = Math.min(low, point[way]);
          high = Math.max(high, point[way]);
        }
      }
      const margin = 1e-9 * (high - low);
      return [low, ...knots.filter((knot) => knot > low + margin && knot < high - margin), high];
    },
  );
  if (!(us[0] < us[1] && vs[0] < vs[1])) return undefined;
  const breaks: Breaks = [us, vs];
  const speeds = speedsOf(patch, breaks);
  const snap = (point: Vec2, way: 0 | 1) => {
    const [low, high] = [breaks[way][0], breaks[way][breaks[way].length - 1]];
    const reach = Math.min((SNAP * tolerance) / speeds[way], (high - low) / 1000);
    return point[way] - low < reach ? low : high - point[way] < reach ? high : point[way];
  };
  const snapped = (point: Vec2): Vec2 => [snap(point, 0), snap(point, 1)];
  return { breaks, speeds, segments: outlines.flatMap((each) => thin(each, snapped, speeds, tolerance)) };
}

function speedsOf(patch: Patch, breaks: Breaks): Vec2 {
  const [us, vs] = breaks.map((lines) =>
    divideEvenly(lines, Math.max(2, Math.ceil(SPEED_SAMPLES / (lines.length - 1)))),
  );
  const p = pointsOnGrid(patch, us, vs);
  const apart = (a: number, b: number) => length3(p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]);
  let [alongU, alongV, skew] = [0, 0, 0];
  for (let i = 0, at = 0; i < us.length; i++) {
    for (let j = 0; j < vs.length; j++, at += 3) {
      if (us[i] > us[i - 1]) alongU = Math.max(alongU, apart(at - 3 * vs.length, at) / (us[i] - us[i - 1]));
      if (vs[j] > vs[j - 1]) alongV = Math.max(alongV, apart(at - 3, at) / (vs[j] - vs[j - 1]));
      if (i === 0 || j === 0) continue;
      const [a, b, c] = [apart(at - 3 * vs.length, at), apart(at - 3, at), apart(at - 3 * vs.length, at - 3)];
      if (a * b > 0) skew = Math.max(skew, Math.abs(a * a + b * b - c * c) / (2 * a * b));
    }
  }
  // Where u and v do not cross squarely, steps along both add up to more.
  const margin = SPEED_MARGIN * Math.sqrt(1 + Math.min(1, skew));
  return [margin * alongU, margin * alongV];
}

/** Douglas and Peucker's method. The first two divisions are always made, so a sliver keeps its area. */
function thin(
  outline: readonly Vec2[],
  snapped: (point: Vec2) => Vec2,
  [speedU, speedV]: Vec2,
  tolerance: number,
): Segment[] {
  const segments: Segment[] = [];
  const count = outline.length;
  const spans = [[0, count, 0]];
  for (let span = spans.pop(); span; span = spans.pop()) {
    const [start, end, depth] = span;
    const [from, to] = [snapped(outline[start]), snapped(outline[end % count])];
    const x = (to[0] - from[0]) * speedU;
    const y = (to[1] - from[1]) * speedV;
    const inverse = x * x + y * y > 0 ? 1 / (x * x + y * y) : 0;
    let [stray, furthest, worst] = [0, 0, -1];
    for (let i = start; i <= end; i++) {
      const px = (outline[i % count][0] - from[0]) * speedU;
      const py = (outline[i % count][1] - from[1]) * speedV;
      const along = clamp((px * x + py * y) * inverse, 0, 1);
      const distance = length2(px - along * x, py - along * y);
      stray = Math.max(stray, distance);
      if (i > start && i < end && distance > furthest) [furthest, worst] = [distance, i];
    }
    if (worst >= 0 && (stray > tolerance || depth < 2)) {
      spans.push([worst, end, depth + 1], [start, worst, depth + 1]);
    } else segments.push({ from, to, stray: stray > NOISE * tolerance ? stray : 0 });
  }
  return segments;
}
