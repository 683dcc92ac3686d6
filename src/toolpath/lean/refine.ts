import { DEGREE, length2 } from '../../base/maths.ts';
import { type AxialDrop, AxialDropper } from '../../contact/axial.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { distance, distanceToStep, mix } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { cross, dot, lengthOf3, minus, moved, type Pose } from '../../geometry/vector.ts';
import { type Profile, sagOf } from '../../tooling/profile.ts';
import { meshMarginOf } from '../refine.ts';
import { axisAt, type Rotaries } from '../rotaries.ts';
import { bowOf, type Stance, stanceBetween, stanceOnCurve } from './stance.ts';

const MAX_SPLITS = 16;
/** Past this many, it is a corner of the part that needs splitting, and not the curve. */
const CURVED_SPLITS = 4;
/** A close-fitting cutter may stray this many times as far sideways as it may along its axis. */
const SIDEWAYS = 6;
const LONGEST_TURN = 10 * DEGREE;

export interface Refining {
  /** The most material that a straight move may leave, where that is less than the tolerance. */
  readonly sag?: number;
  /** Poses are added on the curve through the given ones, for a cutter that fits too closely to cut corners. */
  readonly isCurved?: boolean;
  /** Poses rest on the mesh, though there are exact faces. It is quicker, and good enough for a trial. */
  readonly isOnMesh?: boolean;
}

/**
 * The guard for a cutter that leans. Whatever axis a posture asks for, the cutter is dropped along it, and
 * poses are added until each move, with its angles changing evenly, is within tolerance.
 */
export class LeanRefiner {
  private readonly about: Rotaries['about'];
  private readonly tolerance: number;
  private readonly sag: number;
  private readonly isCurved: boolean;
  private readonly precision: number;
  private readonly table: number;
  private readonly dropper: AxialDrop;
  private readonly shrunk: AxialDropper;

  constructor(
    tree: MeshTree,
    profile: Profile,
    { about }: Rotaries,
    table: number,
    tolerance: number,
    { sag = tolerance, isCurved = false, isOnMesh }: Refining = {},
  ) {
    const { margin, isExact } = meshMarginOf(tree, tolerance);
    const mesh = new AxialDropper(tree, profile);
    this.about = about;
    this.tolerance = tolerance;
    this.sag = Math.min(sag, tolerance);
    this.isCurved = isCurved;
    this.precision = tolerance / 6;
    this.table = table + tolerance;
    this.dropper = isExact && !isOnMesh ? finestDrop(tree, profile, tolerance / 10) : mesh;
    this.shrunk = mesh.offset(margin + this.precision - tolerance);
  }

  poseOf({ tip, tilt, turn }: Stance): Pose {
    return { tip, axis: axisAt(this.about, tilt, turn) };
  }

  /** Slides the cutter along its axis into contact, if there is any within `fall`, and out of the table. */
  settle(stance: Stance, fall: number): Stance {
    const pose = this.poseOf(stance);
    const { tip, axis } = pose;
    const onTable =
      (this.table + sagOf(this.dropper.profile, length2(axis[0], axis[1]), axis[2]) - tip[2]) / axis[2];
    const floor = Math.max(-fall, onTable);
    return { ...stance, tip: moved(tip, axis, this.dropper.drop(pose, floor)?.lift ?? Math.max(0, onTable)) };
  }

  /** Follows the part between settled stances. A move that cannot be made clear breaks the pass in two. */
  follow(stances: readonly Stance[], hugsAt: (step: number) => boolean = () => true): Stance[][] {
    return this.refined(stances, hugsAt);
  }

  /** The even way between two free stances, raised wherever the part stands in it. */
  rideOver(from: Stance, to: Stance): Stance[] | undefined {
    const [way, ...others] = this.refined([from, to], () => false);
    return others.length === 0 && way?.[0] === from && way.at(-1) === to ? way : undefined;
  }

  private refined(stances: readonly Stance[], hugsAt: (step: number) => boolean): Stance[][] {
    const runs = [[stances[0]]];
    /** Between `a` and `b`, which lie about the share `at` of a step. */
    const refine = (a: Stance, b: Stance, step: number, at: number, splits: number): void => {
      if (!this.isAlongAxis(a, b)) {
        const hugsPart = hugsAt(step);
        const settleMiddle = () =>
          this.settle(this.middleOf(a, b, stances, step, at, splits), hugsPart ? distance(a.tip, b.tip) : 0);
        const maySplit = splits < MAX_SPLITS;
        const middle = (hugsPart || this.isCurved) && maySplit ? settleMiddle() : undefined;
        if (
          (middle && this.isFar(a, middle, b)) ||
          Math.abs(b.turn - a.turn) > LONGEST_TURN ||
          !this.isClear(a, b)
        ) {
          if (maySplit) {
            const split = middle ?? settleMiddle();
            const quarter = 1 / (4 << splits);
            refine(a, split, step, at - quarter, splits + 1);
            refine(split, b, step, at + quarter, splits + 1);
            return;
          }
          runs.push([]);
        }
      }
      runs[runs.length - 1].push(b);
    };
    for (let i = 1; i < stances.length; i++) refine(stances[i - 1], stances[i], i - 1, 0.5, 0);
    return runs.filter((run) => run.length > 1);
  }

  /** The curve's bend is added to the middle of the move, whose ends the part may have lifted off the curve. */
  private middleOf(
    a: Stance,
    b: Stance,
    stances: readonly Stance[],
    step: number,
    at: number,
    splits: number,
  ): Stance {
    const straight = stanceBetween(a, b, 0.5);
    if (!this.isCurved || splits >= CURVED_SPLITS) return straight;
    const half = 1 / (2 << splits);
    const [start, middle, end] = [at - half, at, at + half].map((share) =>
      stanceOnCurve(stances, step, share),
    );
    return { ...middle, tip: moved(straight.tip, minus(middle.tip, mix(start.tip, end.tip, 0.5)), 1) };
  }

  private isFar(a: Stance, middle: Stance, b: Stance): boolean {
    const away = distanceToStep(middle.tip, a.tip, b.tip);
    if (!this.isCurved || away <= this.sag) return away > this.sag;
    const along = dot(minus(middle.tip, mix(a.tip, b.tip, 0.5)), this.poseOf(middle).axis);
    return Math.abs(along) > this.sag || away > SIDEWAYS * this.sag;
  }

  /** All further up the axis of a free pose is free, so a move this near to the axis is within tolerance. */
  private isAlongAxis(a: Stance, b: Stance): boolean {
    const aside = lengthOf3(cross(minus(b.tip, a.tip), this.poseOf(a).axis));
    const swing = Math.abs(b.tilt - a.tilt) + Math.abs(b.turn - a.turn);
    return aside + swing * (this.leverOf(a, b) + distance(a.tip, b.tip)) <= this.tolerance;
  }

  private isClear(a: Stance, b: Stance): boolean {
    const steps = Math.ceil(Math.sqrt((2 * bowOf(a, b) * this.leverOf(a, b)) / this.precision)) || 1;
    for (let step = 0, from = this.poseOf(a); step < steps; step++) {
      const to = this.poseOf(stanceBetween(a, b, (step + 1) / steps));
      if (this.shrunk.touches(from, to, this.precision)) return false;
      from = to;
    }
    return true;
  }

  private leverOf(a: Stance, b: Stance): number {
    return Math.max(this.shrunk.leverAt(this.poseOf(a)), this.shrunk.leverAt(this.poseOf(b)));
  }
}
