import type { Motion } from '../../machine/motion.ts';

/** X, Y or Z. */
export type Axis = 0 | 1 | 2;

/** The part of a Motion that says where the tool goes. */
export type Course = Pick<Motion, 'tips' | 'travels'>;

/**
 * The convex volume that a tool sweeps along one move. This is all that the dexel stock knows of tools.
 * Answers are left in fields, so that asking allocates nothing.
 */
export interface Sweep {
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

  /** Whether the Z ray at x, y passes through below `ceiling`. Sets `enter` and `leave`. */
  crossUpright(x: number, y: number, ceiling: number): boolean;
  /** Whether a ray along X or Y, at `across` on the other of the two, passes through. Sets the same. */
  crossLevel(axis: 0 | 1, across: number, z: number): boolean;
  readonly enter: number;
  readonly leave: number;

  /** The packed normal of the face left where the last ray entered or left, pointing into the sweep. */
  faceNormal(leaving: boolean): number;
}
