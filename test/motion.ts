import type { Vec3 } from '../src/geometry/box.ts';
import { type Motion, Travel } from '../src/machine/motion.ts';

/** One move of a hand-built program. The tool number, feed and axis carry over from the step before. */
export interface Step {
  readonly travel: Travel;
  readonly to: Vec3;
  readonly tool?: number;
  readonly feed?: number;
  readonly axis?: Vec3;
}

export const jump = (x: number, y: number, z: number, tool?: number): Step => ({
  travel: Travel.jump,
  to: [x, y, z],
  tool,
});

export const rapid = (x: number, y: number, z: number): Step => ({ travel: Travel.rapid, to: [x, y, z] });

export const feed = (x: number, y: number, z: number, rate?: number): Step => ({
  travel: Travel.feed,
  to: [x, y, z],
  feed: rate,
});

/** The same step, ending with the tool along a unit axis. */
export const along = (axis: Vec3, step: Step): Step => ({ ...step, axis });

/** A Motion in which step `i` is move `i`, on line `i + 1`. It starts upright, with tool 1 at 1000 mm/min. */
export function motionOf(steps: readonly Step[]): Motion {
  const count = steps.length;
  const motion = {
    tips: new Float64Array(3 * count),
    axes: new Float32Array(3 * count),
    travels: new Uint8Array(count),
    feeds: new Float32Array(count),
    tools: new Uint16Array(count),
    files: new Uint8Array(count),
    lines: new Uint32Array(count),
    dwellSeconds: 0,
    problems: [],
  };
  let tool = 1;
  let rate = 1000;
  let axis: Vec3 = [0, 0, 1];
  steps.forEach((step, move) => {
    tool = step.tool ?? tool;
    rate = step.feed ?? rate;
    motion.tips.set(step.to, 3 * move);
    axis = step.axis ?? axis;
    motion.axes.set(axis, 3 * move);
    motion.travels[move] = move === 0 ? Travel.jump : step.travel;
    motion.feeds[move] = motion.travels[move] === Travel.feed ? rate : 0;
    motion.tools[move] = tool;
    motion.lines[move] = move + 1;
  });
  return motion;
}
