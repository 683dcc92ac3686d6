import { atan2, cos, length2, sin } from '../base/maths.ts';
import type { Vec2, Vec3 } from '../geometry/box.ts';

/**
 * The two rotary axes of a five-axis machine, as the tool's motion about the work with ISO 841 signs: a
 * tilt about X (A) or Y (B), then a turn about Z (C). Whether head or table moves makes no difference here.
 * A fourth axis is a tilt whose limits say how far a path may wind, with a turn that stays at zero.
 */
export interface Rotaries {
  readonly about: 'x' | 'y';
  /** The least and greatest of each, in radians. Those of the turn may be infinite. */
  readonly tilts: Vec2;
  readonly turns: Vec2;
  /** Where in plan the axis of a table that turns passes. */
  readonly hub?: Vec2;
}

/** The tool's axis in the work's coordinates. */
export const axisAt = (about: Rotaries['about'], tilt: number, turn: number): Vec3 =>
  about === 'x'
    ? [sin(turn) * sin(tilt), -cos(turn) * sin(tilt), cos(tilt)]
    : [cos(turn) * sin(tilt), sin(turn) * sin(tilt), cos(tilt)];

/** The tilt, from 0 to π, and a turn that give an axis. Negating the tilt and adding half a turn does too. */
export const anglesOf = (about: Rotaries['about'], [i, j, k]: Vec3): Vec2 => [
  atan2(length2(i, j), k),
  about === 'x' ? atan2(i, 0 - j) : atan2(j, i),
];
