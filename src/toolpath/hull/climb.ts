import { length2 } from '../../base/maths.ts';

/** A place in a plane, and how good it is. */
export interface Tried {
  readonly x: number;
  readonly y: number;
  readonly score: number;
}

const MOST_STEPS = 40;

/**
 * The best place near a start, by the simplex of Nelder and Mead. It follows the crease along which a cutter has two
 * contacts, where a search that keeps to fixed directions would stall. The start is kept unless it is bettered.
 */
export function climbed<T extends Tried>(
  tryAt: (x: number, y: number) => T,
  start: T,
  step: number,
  precision: number,
): T {
  const simplex = [start, tryAt(start.x + step, start.y), tryAt(start.x, start.y + step)];
  const apart = (a: T, b: T) => length2(a.x - b.x, a.y - b.y);
  for (let steps = 0; ; steps++) {
    const [best, next, worst] = simplex.sort((a, b) => b.score - a.score);
    if (steps === MOST_STEPS || Math.max(apart(best, next), apart(best, worst)) < precision) return best;
    const [x, y] = [(best.x + next.x) / 2, (best.y + next.y) / 2];
    const beyond = (by: number) => tryAt(x + by * (x - worst.x), y + by * (y - worst.y));
    const mirrored = beyond(1);
    if (mirrored.score > next.score) {
      const further = mirrored.score > best.score ? beyond(2) : mirrored;
      simplex[2] = further.score > mirrored.score ? further : mirrored;
      continue;
    }
    simplex[2] = beyond(mirrored.score > worst.score ? 0.5 : -0.5);
    if (simplex[2].score > Math.max(mirrored.score, worst.score)) continue;
    simplex[1] = tryAt(x, y);
    simplex[2] = tryAt((best.x + worst.x) / 2, (best.y + worst.y) / 2);
  }
}
