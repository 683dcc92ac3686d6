import { NumberList } from '../base/buffers.ts';
import { clamp } from '../base/maths.ts';
import type { AxialDrop } from '../contact/axial.ts';
import { type Dropper, NO_CONTACT } from '../contact/drop.ts';
import { finestDrop } from '../contact/surface-drop.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { UP } from '../geometry/vector.ts';
import type { Vec3 } from '../geometry/box.ts';
import {
  distanceToStep,
  mix,
  planDistance,
  pointAt,
  pointCount,
  type Polyline,
} from '../geometry/polyline.ts';

/**
 * Moves are tested against the mesh, so its error comes out of the tolerance. Poses rest on the exact
 * surfaces only where the mesh is fine enough that they pass that test themselves.
 */
export function meshMarginOf({ exact }: MeshTree, tolerance: number): { margin: number; isExact: boolean } {
  const error = exact?.error ?? 0;
  return { margin: Math.min(error, tolerance / 2), isExact: error > 0 && error <= 0.3 * tolerance };
}

/**
 * Adds poses until no move between them cuts deeper than `tolerance` into the part. The test is exact: a
 * move is good if the cutter, shrunk by the tolerance, can make it without touching.
 */
export class Refiner {
  readonly dropper: Dropper;
  readonly tolerance: number;
  private readonly shrunk: Dropper;
  private readonly exact?: AxialDrop;

  constructor(dropper: Dropper, tolerance: number) {
    this.dropper = dropper;
    this.tolerance = tolerance;
    const { margin, isExact } = meshMarginOf(dropper.tree, tolerance);
    this.shrunk = dropper.offset(margin - tolerance);
    this.exact = isExact ? finestDrop(dropper.tree, dropper.profile, tolerance / 30) : undefined;
  }

  /** A height from the dropper's last drop, moved onto the exact surface if there is one. */
  trued(x: number, y: number, height: number, floor: number): number {
    if (!this.exact || this.dropper.triangle === NO_CONTACT) return Math.max(height, floor);
    // At a wall the two can differ by the wall's height, and the mesh is what moves are tested against.
    const reach = 10 * this.tolerance;
    const lift = this.exact.drop({ tip: [x, y, height], axis: UP }, -reach)?.lift ?? 0;
    return Math.max(height + (lift < reach ? lift : 0), floor);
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
      return [x, y, this.trued(x, y, this.dropper.drop(x, y, floor), floor)];
    };
    const refine = (a: Vec3, b: Vec3): void => {
      if (!this.isUpright(a, b)) {
        const middle = dropBetween(a, b, 0.5);
        const isFar = distanceToStep(middle, a, b) > this.tolerance;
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
