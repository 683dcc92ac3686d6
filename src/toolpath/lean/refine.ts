import { DEGREE, length2 } from '../../base/maths.ts';
import { type AxialDrop, AxialDropper } from '../../contact/axial.ts';
import { finestDrop } from '../../contact/surface-drop.ts';
import { distance, distanceToStep } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { cross, lengthOf3, minus, moved, type Pose } from '../../geometry/vector.ts';
import { type Profile, sagOf } from '../../tooling/profile.ts';
import { meshMarginOf } from '../refine.ts';
import { axisAt, type Rotaries } from '../rotaries.ts';
import { bowOf, type Stance, stanceBetween } from './stance.ts';

const MAX_SPLITS = 16;
const LONGEST_TURN = 10 * DEGREE;

export interface Refining {
  /** The most material that a straight move may leave, where that is less than the tolerance. */
  readonly sag?: number;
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
    { sag = tolerance, isOnMesh }: Refining = {},
  ) {
    const { margin, isExact } = meshMarginOf(tree, tolerance);
    const mesh = new AxialDropper(tree, profile);
    this.about = about;
    this.tolerance = tolerance;
    this.sag = Math.min(sag, tolerance);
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
    const refine = (a: Stance, b: Stance, hugsPart: boolean, splits: number): void => {
      if (!this.isAlongAxis(a, b)) {
        const settleMiddle = () =>
          this.settle(stanceBetween(a, b, 0.5), hugsPart ? distance(a.tip, b.tip) : 0);
        const maySplit = splits < MAX_SPLITS;
        const middle = hugsPart && maySplit ? settleMiddle() : undefined;
        const isFar = middle && distanceToStep(middle.tip, a.tip, b.tip) > this.sag;
        if (isFar || Math.abs(b.turn - a.turn) > LONGEST_TURN || !this.isClear(a, b)) {
          if (maySplit) {
            const split = middle ?? settleMiddle();
            refine(a, split, hugsPart, splits + 1);
            refine(split, b, hugsPart, splits + 1);
            return;
          }
          runs.push([]);
        }
      }
      runs[runs.length - 1].push(b);
    };
    for (let i = 1; i < stances.length; i++) refine(stances[i - 1], stances[i], hugsAt(i - 1), 0);
    return runs.filter((run) => run.length > 1);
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
