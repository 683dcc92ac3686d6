import { length2, length3 } from '../base/maths.ts';
import type { Pose } from './pose.ts';

/** An error of the tool's axis is counted this far above the tip, in millimetres. */
export const TOOL_REACH = 100;

/** Over this many radians a rotation is as good as a cubic. */
const CUBIC_SWEEP = 0.1;
/** Covers what a cubic leaves out, and the rounding of the angles at the ends of a piece. */
const MARGIN = 1.05;

/** How far the two rotaries turn between two poses, together. */
export const sweepOf = (from: Pose, to: Pose): number =>
  Math.abs(to[3] - from[3]) + Math.abs(to[4] - from[4]);

/**
 * The greatest second derivative of a point that the rotaries carry along a curve as its parameter goes
 * from 0 to 1. Only the first three numbers of each point count.
 */
export function bendOf(curve: (share: number) => Pose, sweep: number): number {
  const spans = Math.ceil(sweep / CUBIC_SWEEP);
  const steps = 3 * spans;
  let bend = 0;
  let a = curve(0);
  for (let step = 0; step < steps; step += 3) {
    const [b, c, d] = [curve((step + 1) / steps), curve((step + 2) / steps), curve((step + 3) / steps)];
    // The second derivative of a cubic is linear, so it is greatest at an end.
    bend = Math.max(bend, bendAtFirst(a, b, c, d), bendAtFirst(d, c, b, a));
    a = d;
  }
  return bend * steps * steps;
}

const bendAtFirst = (a: Pose, b: Pose, c: Pose, d: Pose): number =>
  length3(
    2 * a[0] - 5 * b[0] + 4 * c[0] - d[0],
    2 * a[1] - 5 * b[1] + 4 * c[1] - d[1],
    2 * a[2] - 5 * b[2] + 4 * c[2] - d[2],
  );

/** The same for the top of the tool, as evenly turning rotaries take its axis off a great circle. */
export function axisBendOf(from: Pose, to: Pose): number {
  const [tilt, turn] = [to[3] - from[3], to[4] - from[4]];
  const sineByCosine = Math.min(0.5, Math.max(Math.abs(from[3]), Math.abs(to[3])));
  return TOOL_REACH * length2(sineByCosine * turn * turn, 2 * tilt * turn);
}

/** How many equal chords keep within `sag` of a curve. Each strays by an eighth of its own bend. */
export const piecesFor = (bend: number, sag: number): number =>
  Math.max(1, Math.ceil(Math.sqrt((MARGIN * bend) / (8 * sag))));
