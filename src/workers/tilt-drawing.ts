import { NumberList } from '../base/buffers.ts';
import type { Vec2 } from '../geometry/box.ts';
import { distance, mix, pointAt } from '../geometry/polyline.ts';
import { moved, unit } from '../geometry/vector.ts';
import type { Motion } from '../machine/motion.ts';

/** One rotary axis through a program, in degrees. */
export interface Trace {
  /** Seconds and angle, for enough points to draw it. */
  readonly points: Float32Array;
  readonly range: Vec2;
}

const COLUMNS = 800;
const MOST_WHISKERS = 500;

/** Keeps the ends and the extremes of each column of a plot, so that no spike is lost. `joint` counts from X. */
export function traceOf(joints: Float32Array, seconds: Float32Array, joint: number): Trace {
  const angleAt = (point: number) => joints[5 * point + joint];
  const width = seconds[seconds.length - 1] / COLUMNS;
  const points: number[] = [];
  let [least, greatest] = [Infinity, -Infinity];
  for (let first = 0, next = 1; first < seconds.length; first = next++) {
    let [low, high] = [first, first];
    for (; next < seconds.length && seconds[next] <= seconds[first] + width; next++) {
      if (angleAt(next) < angleAt(low)) low = next;
      if (angleAt(next) > angleAt(high)) high = next;
    }
    for (const point of new Set([first, Math.min(low, high), Math.max(low, high), next - 1]))
      points.push(seconds[point], angleAt(point));
    [least, greatest] = [Math.min(least, angleAt(low)), Math.max(greatest, angleAt(high))];
  }
  return { points: Float32Array.from(points), range: [least, greatest] };
}

/** Both ends of a short line along the tool's axis, at even steps along `moves`. None if they are all upright. */
export function whiskersOf({ tips, axes }: Motion, moves: Uint32Array, length: number): Float32Array {
  const ends = new NumberList(Float32Array);
  const axisAt = (point: number) => [axes[3 * point], axes[3 * point + 1], axes[3 * point + 2]] as const;
  if (moves.every((point) => axes[3 * point] === 0 && axes[3 * point + 1] === 0)) return ends.toArray();
  const spanOf = (pair: number) => distance(pointAt(tips, moves[pair]), pointAt(tips, moves[pair + 1]));
  let total = 0;
  for (let pair = 0; pair < moves.length; pair += 2) total += spanOf(pair);
  const step = Math.max(length / 2, total / MOST_WHISKERS);
  let ahead = 0;
  for (let pair = 0; pair < moves.length; pair += 2) {
    const [from, to, span] = [moves[pair], moves[pair + 1], spanOf(pair)];
    for (; ahead < span; ahead += step) {
      const tip = mix(pointAt(tips, from), pointAt(tips, to), ahead / span);
      ends.push3(...tip);
      ends.push3(...moved(tip, unit(mix(axisAt(from), axisAt(to), ahead / span)), length));
    }
    ahead -= span;
  }
  return ends.toArray();
}
