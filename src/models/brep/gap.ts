import { clamp } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { dot, lengthOf3, minus } from '../../geometry/vector.ts';
import { evenly } from './curves.ts';
import { isSamePlace } from './location.ts';
import type { Border } from './trim.ts';

/** Gaps peak between the knots of a trim, which may be many. */
const SAMPLES = 256;
const NEWTON_STEPS = 4;

/** Two faces may run along their edge at different speeds, which is no gap. So the nearest point is sought. */
function distanceTo({ at, range: [from, to] }: Border, point: Vec3, t: number, enough: number): number {
  let least = Infinity;
  for (let step = 0; step <= NEWTON_STEPS; step++) {
    const here = at(t);
    const away = minus(point, here);
    least = Math.min(least, lengthOf3(away));
    if (least <= enough) break;
    const nudge = (t < (from + to) / 2 ? 1e-5 : -1e-5) * (to - from);
    const tangent = minus(at(t + nudge), here);
    t = clamp(t + ((nudge * dot(away, tangent)) / dot(tangent, tangent) || 0), from, to);
  }
  return least;
}

/** The widest that two faces part along an edge that they share. */
export function widestGap(borders: readonly Border[]): number {
  const seen = new Map<Border['edge'], Border[]>();
  let widest = 0;
  for (const border of borders) {
    const earlier = seen.get(border.edge) ?? [];
    const other = earlier.find(({ location }) => isSamePlace(location, border.location));
    if (!other) {
      seen.set(border.edge, [...earlier, border]);
      continue;
    }
    const starts = evenly(other.range, SAMPLES);
    evenly(border.range, SAMPLES).forEach((t, i) => {
      widest = Math.max(widest, distanceTo(other, border.at(t), starts[i], widest));
    });
  }
  return widest;
}
