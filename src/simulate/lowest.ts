import { length2 } from '../base/maths.ts';
import { axisAt } from '../contact/swept.ts';
import type { Vec3 } from '../geometry/box.ts';
import { distance, mix, pointAt } from '../geometry/polyline.ts';
import { type Pose, unit } from '../geometry/vector.ts';
import type { Motion } from '../machine/motion.ts';
import { contactRadius, heightAt, profileOf } from '../tooling/profile.ts';
import type { Tool } from '../tooling/tool.ts';
import { leansIn, startOf } from './stock/sweep.ts';
import { radiusAt } from './stock/upright-sweep.ts';

/** Few cutters have more flute than this many diameters. */
export const USUAL_FLUTE = 4;
/** A turning move is tried at poses this many radians apart. */
const TURN_STEP = 0.02;

export interface LowPoint {
  readonly move: number;
  readonly at: Vec3;
  readonly part: 'cutter' | 'shank' | 'holder';
}

/** The lowest place that any cutter reaches, and that any leaning shank or holder does. */
export function lowestPoints(
  motion: Motion,
  tools: Record<number, Tool>,
): { cutter?: LowPoint; mount?: LowPoint } {
  const lowest: { cutter?: LowPoint; mount?: LowPoint } = {};
  const offer = (move: number, part: LowPoint['part'], at: Vec3) => {
    const kind = part === 'cutter' ? part : 'mount';
    if (at[2] < (lowest[kind]?.at[2] ?? Infinity)) lowest[kind] = { move, at, part };
  };
  for (let move = 0; move < motion.travels.length; move++) {
    const tip = pointAt(motion.tips, move);
    if (!leansIn(motion, move)) {
      offer(move, 'cutter', tip);
      continue;
    }
    const { cutter, holder, fluteLength } = tools[motion.tools[move]];
    const profile = profileOf(cutter);
    const flute = Math.min(fluteLength ?? USUAL_FLUTE * cutter.diameter, holder?.stickOut ?? Infinity);
    const length = holder?.stickOut ?? Math.max(flute, USUAL_FLUTE * cutter.diameter);
    const start = startOf(motion, move);
    const from = axisAt(motion.axes, start);
    const to = axisAt(motion.axes, move);
    const steps = Math.ceil(distance(from, to) / TURN_STEP) || 1;
    for (let step = 1; step <= steps; step++) {
      const axis = unit(mix(from, to, step / steps));
      const pose = { tip: mix(pointAt(motion.tips, start), tip, step / steps), axis };
      // Past level, each part of the tool is lowest at its far end.
      const isRising = axis[2] > 0;
      const reach = isRising
        ? contactRadius(profile, length2(axis[0], axis[1]) / axis[2])
        : radiusAt(profile, flute);
      offer(move, 'cutter', underRing(pose, reach, isRising ? heightAt(profile, reach) : flute));
      const shank = isRising ? flute : length;
      offer(move, 'shank', underRing(pose, radiusAt(profile, shank), shank));
      // A holder is taken to be as long as it is wide.
      if (holder)
        offer(
          move,
          'holder',
          underRing(pose, holder.diameter / 2, length + (isRising ? 0 : holder.diameter)),
        );
    }
  }
  return lowest;
}

/** The lowest point of a circle about the axis. */
function underRing({ tip, axis: [x, y, z] }: Pose, radius: number, height: number): Vec3 {
  const sideways = length2(x, y);
  const along = height + (sideways > 0 ? (radius * z) / sideways : 0);
  return [tip[0] + along * x, tip[1] + along * y, tip[2] + height * z - radius * sideways];
}
