import { length3 } from '../base/maths.ts';
import type { Vec3 } from './box.ts';

/** Where a tool is. */
export interface Pose {
  readonly tip: Vec3;
  /** The unit vector from tip to spindle. */
  readonly axis: Vec3;
}

export const UP: Vec3 = [0, 0, 1];

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const minus = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

export const scaled = (a: Vec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];

/** The point `distance` along `direction` from `from`. */
export const moved = (from: Vec3, direction: Vec3, distance: number): Vec3 => [
  from[0] + distance * direction[0],
  from[1] + distance * direction[1],
  from[2] + distance * direction[2],
];

export const lengthOf3 = (a: Vec3): number => length3(a[0], a[1], a[2]);

export const unit = (a: Vec3): Vec3 => scaled(a, 1 / lengthOf3(a));

/** A unit vector square to a unit axis; X for an upright one. */
export const squareTo = (axis: Vec3): Vec3 =>
  unit(Math.abs(axis[0]) < 0.9 ? moved([1, 0, 0], axis, -axis[0]) : moved([0, 1, 0], axis, -axis[1]));
