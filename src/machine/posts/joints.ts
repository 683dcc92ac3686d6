import { clamp, DEGREE, length3 } from '../../base/maths.ts';
import type { Feeds } from '../../tooling/feeds.ts';
import { axisAt } from '../../toolpath/rotaries.ts';
import { Move, type Toolpath } from '../../toolpath/toolpath.ts';
import { bendOf, piecesFor, sweepOf } from '../bowing.ts';
import { type Joints, jointsAt, type Kinematics, poseOfWords } from '../kinematics.ts';
import { partWay, type Pose } from '../pose.ts';
import type { GcodeWriter } from './gcode.ts';
import { poseIn, RAPID_BOW, type TiltedTracer } from './tilted.ts';
import type { Grid, GridPose } from './types.ts';

export interface JointRules {
  readonly kinematics: Kinematics;
  readonly hasTipControl: boolean;
  readonly grid: Grid;
  readonly stepsPerDegree: number;
  /** How far the tip may leave a straight cut as the control moves its joints evenly. */
  readonly bow: number;
  readonly straightRapids: boolean;
  /** Whether a G0 that turns a rotary keeps all five axes in step, and within their speeds. */
  readonly turnsInRapids: boolean;
  readonly rapidFeed: number;
  readonly zFeed: number;
}

/** In radians. No control can take so short a turn the other way round, and speeds change little along it. */
const LONGEST_SWEEP = 10 * DEGREE;
/** In minutes. An inverse time of 1 or more keeps four digits. */
const LONGEST_BLOCK = 1;

/** The end of a block: its printed words, and what the control makes of them. */
interface Stop {
  readonly steps: GridPose;
  readonly pose: Pose;
  readonly joints: Joints;
}

/** Takes a G-code writer along a path that tilts, in the words of one machine. */
export class JointTracer implements TiltedTracer {
  private readonly writer: GcodeWriter;
  private readonly rules: JointRules;
  /** Set by the first block of a pass that turns a rotary, so that the feed mode holds to its end. */
  private isTimed = false;

  constructor(writer: GcodeWriter, rules: JointRules) {
    this.writer = writer;
    this.rules = rules;
  }

  trace(path: Toolpath, feeds: Feeds): void {
    const { rapidFeed } = this.rules;
    const travelling = { ...feeds, cut: rapidFeed, plunge: rapidFeed };
    let from = poseIn(path, 0);
    let at = this.stopAt(from);
    let hasSwung = false;
    for (let pose = 1; pose < path.moves.length; pose++) {
      const to = poseIn(path, pose);
      const isRapid = path.moves[pose] === Move.rapid;
      const swings = isRapid && sweepOf(from, to) > 0;
      if (hasSwung && !swings) this.writer.settle();
      hasSwung = swings;
      const pieces = this.piecesOf(from, to, isRapid, isRapid ? travelling : feeds);
      for (let piece = 1; piece <= pieces; piece++) {
        const next = this.stopAt(piece === pieces ? to : partWay(from, to, piece / pieces));
        this.block(at, next, isRapid, isRapid ? travelling : feeds);
        at = next;
      }
      from = to;
    }
    this.writer.leaveInverseTime();
    this.isTimed = false;
  }

  private piecesOf(from: Pose, to: Pose, isRapid: boolean, { cut, plunge }: Feeds): number {
    const { kinematics, hasTipControl, bow, zFeed, rapidFeed } = this.rules;
    const sweep = sweepOf(from, to);
    const slowest = Math.min(cut, plunge, zFeed, rapidFeed);
    const minutes = Math.max(distance(from, to) / slowest, sweep / DEGREE / kinematics.rotaryFeed);
    const least = Math.max(1, Math.ceil(minutes / LONGEST_BLOCK), Math.ceil(sweep / LONGEST_SWEEP));
    if (sweep === 0 || hasTipControl) return least;
    // At equal angles the linear axes are as far from their true curve as the tip is from its line.
    const bend = bendOf((share) => jointsAt(kinematics, partWay(from, to, share)), sweep);
    return Math.max(least, piecesFor(bend, isRapid ? RAPID_BOW : bow));
  }

  /** The angles are rounded first, so that their rounding turns the tool about its tip and does not move it. */
  private stopAt([x, y, z, ...angles]: Pose): Stop {
    const { kinematics, hasTipControl, grid, stepsPerDegree } = this.rules;
    const [tilt, turn] = angles.map((angle, axis) => {
      const [min, max] = kinematics.limits[axis];
      const steps = Math.round(((kinematics.signs[axis] * angle) / DEGREE) * stepsPerDegree);
      return clamp(steps, Math.ceil(min * stepsPerDegree), Math.floor(max * stepsPerDegree));
    });
    const degrees = [tilt / stepsPerDegree, turn / stepsPerDegree] as const;
    const wanted = poseOfWords(kinematics, [x, y, z, ...degrees], true);
    const exact = hasTipControl ? wanted : jointsAt(kinematics, wanted);
    const { stepsPerMm } = grid;
    const steps = {
      x: Math.round(exact[0] * stepsPerMm),
      y: Math.round(exact[1] * stepsPerMm),
      z: Math.round(exact[2] * stepsPerMm),
      tilt,
      turn,
    };
    const words: Joints = [steps.x / stepsPerMm, steps.y / stepsPerMm, steps.z / stepsPerMm, ...degrees];
    const pose = poseOfWords(kinematics, words, hasTipControl);
    return { steps, pose, joints: hasTipControl ? jointsAt(kinematics, pose) : words };
  }

  private block(from: Stop, to: Stop, isRapid: boolean, feeds: Feeds): void {
    const { writer } = this;
    const [a, b] = [from.steps, to.steps];
    const turns = a.tilt !== b.tilt || a.turn !== b.turn;
    const linearAxes = Number(a.x !== b.x) + Number(a.y !== b.y) + Number(a.z !== b.z);
    if (!turns && linearAxes === 0) return;
    if (isRapid && (turns ? this.rules.turnsInRapids : this.staysStraight(a, linearAxes))) {
      this.isTimed = false;
      return writer.rapid(a, b);
    }
    this.isTimed ||= turns;
    const minutes = this.minutesOf(from, to, feeds);
    if (this.isTimed) writer.timedLine(a, b, minutes);
    else writer.line(a, b, distance(from.pose, to.pose) / minutes);
  }

  /**
   * Under tip control one word moves several axes, unless both rotaries are at zero. A G0 may then bend, or
   * drive an axis past its speed.
   */
  private staysStraight({ tilt, turn }: GridPose, linearAxes: number): boolean {
    const { straightRapids, hasTipControl } = this.rules;
    if (hasTipControl && (tilt !== 0 || turn !== 0)) return false;
    return straightRapids || linearAxes === 1;
  }

  private minutesOf(from: Stop, to: Stop, { cut, plunge }: Feeds): number {
    const { kinematics, hasTipControl, rapidFeed, zFeed } = this.rules;
    const middle = partWay(from.pose, to.pose, 0.5);
    const axis = axisAt(kinematics.about, middle[3], middle[4]);
    const sinking = axis.reduce((sum, along, k) => sum + along * (from.pose[k] - to.pose[k]), 0);
    const turned = Math.max(Math.abs(to.joints[3] - from.joints[3]), Math.abs(to.joints[4] - from.joints[4]));
    let minutes = Math.max(
      distance(from.pose, to.pose) / cut,
      sinking / plunge,
      turned / kinematics.rotaryFeed,
    );
    // Under tip control the linear axes follow a curve, which is fastest at one of its ends.
    const half = hasTipControl ? jointsAt(kinematics, middle) : partWay(from.joints, to.joints, 0.5);
    for (const [near, far] of [
      [from.joints, to.joints],
      [to.joints, from.joints],
    ]) {
      const rate = (k: number) => 4 * half[k] - 3 * near[k] - far[k];
      minutes = Math.max(minutes, length3(rate(0), rate(1), rate(2)) / rapidFeed, Math.abs(rate(2)) / zFeed);
    }
    return minutes;
  }
}

const distance = (a: Pose, b: Pose): number => length3(b[0] - a[0], b[1] - a[1], b[2] - a[2]);
