import { NumberList } from '../base/buffers.ts';
import { type Dropper, NO_CONTACT } from '../contact/drop.ts';
import type { Vec3 } from '../geometry/box.ts';
import { distance, mix, planDistance, pointAt, pointCount, type Polyline } from '../geometry/polyline.ts';
import type { Refiner } from './refine.ts';
import type { Guide } from './site.ts';

/** A cutter resting on a level face is free at that face's height, whatever the rounding. */
export const HAIR = 1e-7;
const MAX_SPLITS = 14;

export interface Traced {
  readonly tips: Polyline;
  /** The steps that could not be made clear of the part, and must not be cut. */
  readonly blocked: ReadonlySet<number>;
}

/**
 * Refines curves that run along walls, where a pose that is a little off must move sideways: dropping it
 * would throw it to the top of the wall.
 */
export class Tracer {
  private readonly refiner: Refiner;
  private readonly dropper: Dropper;
  private readonly grown: Dropper;
  private readonly floor: number;

  constructor(refiner: Refiner, floor: number) {
    this.refiner = refiner;
    this.dropper = refiner.dropper;
    this.grown = refiner.dropper.offset(refiner.tolerance);
    this.floor = floor;
  }

  /** The guide's own points, each brought into contact. */
  place({ points, brackets }: Guide): Polyline {
    const placed = new Float64Array(points.length);
    const last = pointCount(points) - 1;
    for (let i = 0; i <= last; i++) {
      const [x, y, z] = pointAt(points, i);
      if (i === last && i > 1 && distance([x, y, z], pointAt(points, 0)) === 0)
        placed.copyWithin(3 * i, 0, 3);
      else if (!brackets || Number.isNaN(brackets[4 * i])) {
        placed.set([x, y, this.dropper.drop(x, y, this.floor)], 3 * i);
      } else {
        const [blockedX, blockedY, freeX, freeY] = brackets.subarray(4 * i, 4 * i + 4);
        placed.set(this.slideOut([blockedX, blockedY, z], [freeX, freeY, z]), 3 * i);
      }
    }
    return placed;
  }

  trace(placed: Polyline, settle: Guide['settle']): Traced {
    const points = new NumberList(Float64Array, 2 * placed.length);
    const blocked = new Set<number>();
    const refine = (a: Vec3, b: Vec3, splits: number): void => {
      const isClear = this.refiner.isClear(a, b);
      const isLong = distance(a, b) > 4 * this.refiner.tolerance;
      if (splits < MAX_SPLITS && (!isClear || (isLong && !this.isTouching(mix(a, b, 0.5))))) {
        const split = this.settle(mix(a, b, isClear ? 0.5 : this.refiner.worstShare), a, b, settle);
        // A clear move is split only while that shortens it, or a gap in the part would draw it in for ever.
        if (split && (!isClear || Math.max(distance(a, split), distance(split, b)) < 0.95 * distance(a, b))) {
          refine(a, split, splits + 1);
          refine(split, b, splits + 1);
          return;
        }
      }
      if (!isClear) blocked.add(points.length / 3 - 1);
      points.push3(b[0], b[1], b[2]);
    };
    points.push3(...pointAt(placed, 0));
    for (let i = 1; i < pointCount(placed); i++) refine(pointAt(placed, i - 1), pointAt(placed, i), 0);
    return { tips: points.toArray(), blocked };
  }

  private isTouching([x, y, z]: Vec3): boolean {
    return this.grown.drop(x, y, z) > z;
  }

  private isBlocked([x, y, z]: Vec3): boolean {
    this.dropper.drop(x, y, z + HAIR);
    return this.dropper.triangle !== NO_CONTACT;
  }

  /** A pose in contact near `point`, which lies on the move from a to b. */
  private settle(point: Vec3, a: Vec3, b: Vec3, settle: Guide['settle']): Vec3 | undefined {
    const [x, y, z] = point;
    const reach = distance(a, b);
    const rest = this.dropper.drop(x, y, this.floor);
    const fall = settle === 'sideways' ? Infinity : Math.abs(rest - z);
    const isBlocked = rest > z + HAIR;
    const run = planDistance(a, b);
    for (let step = reach / 16; run > 0 && step <= reach && step < fall; step *= 2) {
      for (const side of [step / run, -step / run]) {
        const other: Vec3 = [x + side * (b[1] - a[1]), y - side * (b[0] - a[0]), z];
        if (this.isBlocked(other) === isBlocked) continue;
        return isBlocked ? this.slideOut(point, other) : this.slideOut(other, point);
      }
    }
    return fall <= reach ? [x, y, rest] : undefined;
  }

  /** The first free pose on the level way from a blocked one to a free one. */
  private slideOut(from: Vec3, free: Vec3): Vec3 {
    const precision = this.refiner.tolerance / 8 / planDistance(from, free);
    const level = from[2] + HAIR;
    let share = 0;
    // Bisecting on the one triangle in the way is far cheaper than on the whole mesh.
    while (share < 1 && this.isBlocked(mix(from, free, share))) {
      const { triangle } = this.dropper;
      let low = share;
      share = 1;
      while (share - low > precision) {
        const middle = (low + share) / 2;
        const x = from[0] + middle * (free[0] - from[0]);
        const y = from[1] + middle * (free[1] - from[1]);
        if (this.dropper.dropOnTriangle(triangle, x, y, level) > level) low = middle;
        else share = middle;
      }
    }
    return share < 1 ? mix(from, free, share) : free;
  }
}
