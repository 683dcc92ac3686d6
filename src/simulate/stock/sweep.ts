import { isUprightAt } from '../../contact/swept.ts';
import { type Motion, Travel } from '../../machine/motion.ts';

/** X, Y or Z. */
export type Axis = 0 | 1 | 2;

/** The part of a Motion that says where the tool goes. */
export type Course = Pick<Motion, 'tips' | 'axes' | 'travels'>;

/** The point that a move starts from. A jump is only the tool at its end. */
export const startOf = ({ travels }: Course, move: number): number =>
  move === 0 || travels[move] === Travel.jump ? move : move - 1;

export const leansIn = (course: Course, move: number): boolean =>
  !(isUprightAt(course.axes, move) && isUprightAt(course.axes, startOf(course, move)));

/** Where a tool may be during a move, for finding the rays to try. */
export interface SweepBounds {
  /** Takes up a move, or the part of it between two fractions. A jump is only the tool at its end. */
  follow(course: Course, move: number, from: number, to: number): void;

  /** Bounds what lies below `ceiling`: sets `lowest`, `minY` and `maxY`. False if nothing does. */
  boundBelow(ceiling: number): boolean;
  readonly lowest: number;
  readonly minY: number;
  readonly maxY: number;

  /** Bounds that part further, to a strip of Y: sets `minX` and `maxX`. False if it misses the strip. */
  boundStrip(fromY: number, toY: number): boolean;
  readonly minX: number;
  readonly maxX: number;
}

/**
 * The convex volume that a tool sweeps along one move without turning. Rays and answers go by field, since
 * numbers passed to a call too large to inline are boxed on the heap.
 */
export interface Sweep extends SweepBounds {
  /** A point on the ray to ask about. Its coordinate along the ray is ignored. */
  rayX: number;
  rayY: number;
  rayZ: number;
  /** Whether that ray, running along an axis, passes through. Sets `enter` and `leave`. */
  cross(axis: Axis): boolean;
  readonly enter: number;
  readonly leave: number;

  /** The packed normal of the face left where the last ray entered or left, pointing into the sweep. */
  faceNormal(leaving: boolean): number;
}
