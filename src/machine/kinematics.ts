import { cos, DEGREE, sin } from '../base/maths.ts';
import type { Vec2, Vec3 } from '../geometry/box.ts';
import { axisAt, type Rotaries } from '../toolpath/rotaries.ts';
import { MACHINES } from './machines.ts';
import type { Pose } from './pose.ts';
import { POSTS } from './posts/index.ts';
import type { Machine } from './settings.ts';

/**
 * The five words without tip control: X, Y and Z in millimetres, which are those of the tip while both
 * rotaries are at zero, then the tilt and the turn in degrees with the machine's own signs.
 */
export type Joints = readonly [x: number, y: number, z: number, tilt: number, turn: number];

/** A four- or five-axis machine with every setting filled in. Places are work coordinates with the rotaries at zero. */
export interface Kinematics {
  readonly about: Rotaries['about'];
  readonly tiltOn: 'table' | 'head';
  readonly turnOn: 'table' | 'head' | 'none';
  /** Of the tilt and the turn, as are `signs` and `limits`. A four-axis machine has only the first. */
  readonly letters: readonly ('A' | 'B' | 'C')[];
  /** 1 for ISO 841, and -1 for the other way. */
  readonly signs: Vec2;
  /** The least and greatest word, in degrees. */
  readonly limits: readonly [Vec2, Vec2];
  /** A point on the axis of a table that turns, and one on the axis of a table that tilts. */
  readonly turnPivot: Vec3;
  readonly tiltPivot: Vec3;
  /** From the tip up to the axis of a head that tilts. */
  readonly pivotLength: number;
  /** In degrees a minute, and degrees a second squared. */
  readonly rotaryFeed: number;
  readonly rotaryAcceleration: number;
}

/** Undefined for a three-axis machine. */
export function kinematicsOf(machine: Machine): Kinematics | undefined {
  const preset = MACHINES[machine.kind].rotary;
  if (!preset) return undefined;
  const { about, tiltOn, turnOn } = preset;
  const {
    pivotX = preset.pivotX,
    pivotY = preset.pivotY,
    pivotZ = preset.pivotZ,
    axisOffset = preset.axisOffset,
    pivotLength = preset.pivotLength,
    tiltMin = preset.tiltMin,
    tiltMax = preset.tiltMax,
    turnMin = preset.turnMin,
    turnMax = preset.turnMax,
    rotaryFeed = preset.rotaryFeed,
    rotaryAcceleration = preset.rotaryAcceleration,
  } = settingsThatApply(machine);
  const letter = about === 'x' ? 'A' : 'B';
  const farthestTilt = turnOn === 'none' ? Infinity : 180;
  const signOf = (direction: Machine['tiltDirection']) =>
    (direction === 'preset' ? preset.direction : direction) === 'iso' ? 1 : -1;
  return {
    about,
    tiltOn,
    turnOn,
    letters: turnOn === 'none' ? [letter] : [letter, 'C'],
    signs: [signOf(machine.tiltDirection), signOf(machine.turnDirection)],
    limits: [
      [Math.max(tiltMin, -farthestTilt), Math.min(tiltMax, farthestTilt)],
      [turnMin, turnMax],
    ],
    turnPivot: [pivotX, pivotY, pivotZ],
    tiltPivot: about === 'x' ? [pivotX, pivotY + axisOffset, pivotZ] : [pivotX + axisOffset, pivotY, pivotZ],
    pivotLength: tiltOn === 'head' ? pivotLength : 0,
    rotaryFeed,
    rotaryAcceleration,
  };
}

/** A fourth axis passes through the work origin, whatever pivots are left over from another machine. */
function settingsThatApply(machine: Machine): Partial<Machine> {
  if (!turningAxisOf(machine)) return machine;
  const { tiltMin, tiltMax, rotaryFeed, rotaryAcceleration } = machine;
  return { tiltMin, tiltMax, rotaryFeed, rotaryAcceleration };
}

/** The axis that the stock turns about. Undefined unless the machine has four axes. */
export function turningAxisOf({ kind }: Pick<Machine, 'kind'>): 'x' | 'y' | undefined {
  const { rotary } = MACHINES[kind];
  return rotary?.turnOn === 'none' ? rotary.about : undefined;
}

/** A winding path gets a share of what the control can count, so that several can follow one another. */
const PATHS_IN_A_ROW = 3;

/** What a planner may ask of the machine: its limits with ISO signs, within what its control can count. */
export function rotariesOf(machine: Machine): Rotaries | undefined {
  const kinematics = kinematicsOf(machine);
  if (!kinematics) return undefined;
  const { rotary, fourth } = POSTS[machine.post];
  const farthest = turningAxisOf(machine)
    ? (fourth?.farthest ?? Infinity) / PATHS_IN_A_ROW
    : (rotary?.farthest ?? Infinity);
  const [tilts, turns] = kinematics.limits.map(([min, max], axis): Vec2 => {
    const [low, high] = [Math.max(min, -farthest) * DEGREE, Math.min(max, farthest) * DEGREE];
    return kinematics.signs[axis] > 0 ? [low, high] : [0 - high, 0 - low];
  });
  const { about, turnOn, turnPivot } = kinematics;
  return { about, tilts, turns, ...(turnOn === 'table' && { hub: [turnPivot[0], turnPivot[1]] }) };
}

/** Inverse kinematics. */
export function jointsAt(kinematics: Kinematics, [x, y, z, tilt, turn]: Pose): Joints {
  const { about, tiltOn, turnOn, turnPivot, tiltPivot, signs } = kinematics;
  let point: Vec3 = [x, y, z];
  if (turnOn === 'table') point = rotated(point, 'z', -turn, turnPivot);
  point =
    tiltOn === 'table' ? rotated(point, about, -tilt, tiltPivot) : swung(kinematics, point, tilt, turn, 1);
  return [point[0], point[1], point[2], (signs[0] * tilt) / DEGREE, (signs[1] * turn) / DEGREE];
}

/** Forward kinematics. */
export function poseAt(kinematics: Kinematics, joints: Joints): Pose {
  const { about, tiltOn, turnOn, turnPivot, tiltPivot, signs } = kinematics;
  const [tilt, turn] = [signs[0] * joints[3] * DEGREE, signs[1] * joints[4] * DEGREE];
  let point: Vec3 = [joints[0], joints[1], joints[2]];
  point =
    tiltOn === 'table' ? rotated(point, about, tilt, tiltPivot) : swung(kinematics, point, tilt, turn, -1);
  if (turnOn === 'table') point = rotated(point, 'z', turn, turnPivot);
  return [point[0], point[1], point[2], tilt, turn];
}

/** The pose that a program's five words ask for. With tip control, X, Y and Z are the tip already. */
export function poseOfWords(kinematics: Kinematics, words: Joints, hasTipControl: boolean): Pose {
  if (!hasTipControl) return poseAt(kinematics, words);
  const { signs } = kinematics;
  return [words[0], words[1], words[2], signs[0] * words[3] * DEGREE, signs[1] * words[4] * DEGREE];
}

function rotated(point: Vec3, about: 'x' | 'y' | 'z', angle: number, pivot: Vec3): Vec3 {
  if (angle === 0) return point;
  const [c, s] = [cos(angle), sin(angle)];
  const [x, y, z] = [point[0] - pivot[0], point[1] - pivot[1], point[2] - pivot[2]];
  if (about === 'x') return [point[0], pivot[1] + c * y - s * z, pivot[2] + s * y + c * z];
  if (about === 'y') return [pivot[0] + c * x + s * z, point[1], pivot[2] + c * z - s * x];
  return [pivot[0] + c * x - s * y, pivot[1] + s * x + c * y, point[2]];
}

/** From the tip to where it would hang if the head swung upright about its pivot; or back, with `way` -1. */
function swung(kinematics: Kinematics, [x, y, z]: Vec3, tilt: number, turn: number, way: number): Vec3 {
  const [i, j, k] = axisAt(kinematics.about, tilt, kinematics.turnOn === 'head' ? turn : 0);
  const length = way * kinematics.pivotLength;
  return [x + length * i, y + length * j, z + length * (k - 1)];
}
