import { NumberList } from '../base/buffers.ts';
import { clamp, length3 } from '../base/maths.ts';
import type { Dropper } from '../contact/drop.ts';
import type { Vec3 } from '../geometry/box.ts';
import { mix, planDistance, pointAt, pointCount, type Polyline } from '../geometry/polyline.ts';

/**
 * Adds poses until no move between them cuts deeper than `tolerance` into the part. The test is exact: a
 * move is good if the cutter, shrunk by the tolerance, can make it without touching.
 */
export class Refiner {
  readonly dropper: Dropper;
  readonly tolerance: number;
  private readonly shrunk: Dropper;

  constructor(dropper: Dropper, tolerance: number) {
    this.dropper = dropper;
    this.tolerance = tolerance;
    this.shrunk = dropper.offset(-tolerance);
  }

  isClear(a: Vec3, b: Vec3): boolean {
    return this.shrunk.lift(a[0], a[1], a[2], b[0], b[1], b[2]) === 0;
  }

  /** Where to split the move that `isClear` last refused: at its worst place, but not too near an end. */
  get worstShare(): number {
    return clamp(this.shrunk.fraction, 0.25, 0.75);
  }

  /** Follows the part between dropped poses, into its valleys as well as over its ridges. */
  follow(dropped: Polyline, floor: number): Polyline {
    const points = new NumberList(Float64Array, 2 * dropped.length);
    const dropBetween = (a: Vec3, b: Vec3, share: number): Vec3 => {
      const x = a[0] + share * (b[0] - a[0]);
      const y = a[1] + share * (b[1] - a[1]);
      return [x, y, this.dropper.drop(x, y, floor)];
    };
    const refine = (a: Vec3, b: Vec3): void => {
      if (!this.isUpright(a, b)) {
        const middle = dropBetween(a, b, 0.5);
        const isFar = distanceToLine(middle, a, b) > this.tolerance;
        if (isFar || !this.isClear(a, b)) {
          const split = isFar ? middle : dropBetween(a, b, this.worstShare);
          refine(a, split);
          refine(split, b);
          return;
        }
      }
      points.push3(b[0], b[1], b[2]);
    };
    points.push3(...pointAt(dropped, 0));
    for (let i = 1; i < pointCount(dropped); i++) refine(pointAt(dropped, i - 1), pointAt(dropped, i));
    return points.toArray();
  }

  /** The straight way between two free poses, raised wherever the part stands in it. */
  rideOver(from: Vec3, to: Vec3): Polyline {
    const points = [...from];
    const refine = (a: Vec3, b: Vec3, start: number, end: number): void => {
      if (this.isUpright(a, b) || this.isClear(a, b)) {
        points.push(...b);
        return;
      }
      const share = start + this.worstShare * (end - start);
      const [x, y, z] = mix(from, to, share);
      const split: Vec3 = [x, y, this.dropper.drop(x, y, z)];
      refine(a, split, start, share);
      refine(split, b, share, end);
    };
    refine(from, to, 0, 1);
    return Float64Array.from(points);
  }

  /** All above a free pose is free, so a move this near to upright is within tolerance of free poses. */
  private isUpright(a: Vec3, b: Vec3): boolean {
    return planDistance(a, b) <= this.tolerance;
  }
}

function distanceToLine(point: Vec3, a: Vec3, b: Vec3): number {
  const ex = b[0] - a[0];
  const ey = b[1] - a[1];
  const ez = b[2] - a[2];
  const px = point[0] - a[0];
  const py = point[1] - a[1];
  const pz = point[2] - a[2];
  const share = clamp((px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez), 0, 1);
  return length3(px - share * ex, py - share * ey, pz - share * ez);
}
