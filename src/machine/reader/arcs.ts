import { atan2, brief, cos, length2, sin, TURN } from '../../base/maths.ts';
import { chordCount } from '../chords.ts';
import { Travel } from '../motion.ts';
import { FARTHEST, type Recorder } from './recorder.ts';
import { type Block, letter, nameOf } from './words.ts';

const [I, R] = [...'IR'].map(letter);

/** How far, in millimetres, the chords of a Motion may be from their arc. */
export const CHORD_ERROR = 0.0003;

/** Ends closer than this make a full circle. It is far below any printed digit. */
const SAME_POINT = 1e-8;
const SMALLEST_RADIUS = 0.001;
/** How far rounding may leave R short of half the distance between the ends. */
const SHORT_RADIUS = 0.005;

/** Indices of the two axes of a plane, in anticlockwise order, and of the axis across it. */
export type Plane = readonly [first: number, second: number, normal: number];
export const XY: Plane = [0, 1, 2];
export const ZX: Plane = [2, 0, 1];
export const YZ: Plane = [1, 2, 0];

export interface ArcMove {
  readonly plane: Plane;
  readonly end: ArrayLike<number>;
  /** Along the plane's first and second axes. */
  readonly centre: readonly [number, number];
  /** 1 for anticlockwise, -1 for clockwise. */
  readonly turn: number;
  /** Whole circles before the last part. */
  readonly extraCircles: number;
  readonly feed: number;
  /** The radii may differ by this much, or by 0.1% up to a hundred times this much. */
  readonly radiusSlack: number;
}

interface ArcModes {
  readonly plane: Plane;
  readonly turn: number;
  readonly mmPerUnit: number;
  /** Whether I, J and K are measured from the origin, and not from the start. */
  readonly isAbsolute: boolean;
}

/** The centre that a line of G-code gives its arc, or what is wrong. */
export function centreOf(
  block: Block,
  start: ArrayLike<number>,
  end: ArrayLike<number>,
  { plane, turn, mmPerUnit, isAbsolute }: ArcModes,
): [number, number] | string {
  const [first, second, normal] = plane;
  const stated = Number(block.has(I + first)) + Number(block.has(I + second));
  if (block.has(I + normal) && block.values[I + normal] !== 0) {
    return `has ${nameOf(I + normal)}, which is not in the plane of the arc`;
  }
  if (block.has(R)) {
    if (stated > 0) return 'has both a radius and a centre';
    return centreFromRadius(start, end, plane, block.values[R] * mmPerUnit, turn);
  }
  if (stated < (isAbsolute ? 2 : 1)) return 'does not say where its centre is';
  const along = (axis: number) =>
    (block.has(I + axis) ? block.values[I + axis] * mmPerUnit : 0) + (isAbsolute ? 0 : start[axis]);
  return [along(first), along(second)];
}

/** The centre of an arc given by its radius, which is negative for more than half a turn; or what is wrong. */
function centreFromRadius(
  start: ArrayLike<number>,
  end: ArrayLike<number>,
  [first, second]: Plane,
  radius: number,
  turn: number,
): [number, number] | string {
  const across = end[first] - start[first];
  const up = end[second] - start[second];
  const chord = length2(across, up);
  if (chord < SAME_POINT) return 'ends where it starts, so R does not place its centre';
  if (chord / 2 > Math.abs(radius) + SHORT_RADIUS) return 'has an R too small to reach its end';
  const left =
    (turn * Math.sign(radius) * Math.sqrt(Math.max(0, radius * radius - (chord * chord) / 4))) / chord;
  return [start[first] + across / 2 - up * left, start[second] + up / 2 + across * left];
}

/** Records an arc from where the tool is. Returns what is wrong with it instead, if anything is. */
export function recordArc(recorder: Recorder, arc: ArcMove): string | undefined {
  const { plane, end, centre, turn, feed, radiusSlack } = arc;
  const [first, second, normal] = plane;
  const start = recorder.position;
  const startU = start[first] - centre[0];
  const startV = start[second] - centre[1];
  const endU = end[first] - centre[0];
  const endV = end[second] - centre[1];
  const startRadius = length2(startU, startV);
  const endRadius = length2(endU, endV);
  const radius = Math.max(startRadius, endRadius);
  const mismatch = Math.abs(startRadius - endRadius);
  if (!(radius <= FARTHEST)) return `has a radius of more than ${FARTHEST / 1000} m`;
  if (Math.min(startRadius, endRadius) < SMALLEST_RADIUS) return 'has no radius';
  if (mismatch > radiusSlack && mismatch > Math.min(radius / 1000, 100 * radiusSlack)) {
    return `starts ${brief(startRadius, 6)} mm from its centre but ends ${brief(endRadius, 6)} mm from it`;
  }

  const angle = turn * atan2(startU * endV - startV * endU, startU * endU + startV * endV);
  const isCircle = length2(endU - startU, endV - startV) < SAME_POINT;
  const sweep = (isCircle ? TURN : angle > 0 ? angle : angle + TURN) + TURN * arc.extraCircles;
  const chords = chordCount(startRadius, endRadius, sweep, CHORD_ERROR);
  recorder.reserve(chords);

  const startAngle = atan2(startV, startU);
  const startHeight = start[normal];
  const point = [0, 0, 0];
  for (let chord = 1; chord < chords; chord++) {
    const share = chord / chords;
    const direction = startAngle + turn * sweep * share;
    const distance = startRadius + (endRadius - startRadius) * share;
    point[first] = centre[0] + distance * cos(direction);
    point[second] = centre[1] + distance * sin(direction);
    point[normal] = startHeight + (end[normal] - startHeight) * share;
    recorder.moveTo(Travel.feed, point[0], point[1], point[2], feed);
  }
  recorder.moveTo(Travel.feed, end[0], end[1], end[2], feed);
  return undefined;
}
