import { length2 } from '../base/maths.ts';
import type { Box, Vec3 } from '../geometry/box.ts';

export interface Ranked {
  readonly rank: number;
  readonly box: Box;
}

/**
 * Hands out work nearest first. An item waits for those of the rank before that come within `reach` of it,
 * so each hill or pocket is finished in order without a visit to the others.
 */
export class WorkQueue<Item extends Ranked> {
  private readonly ready = new Set<Item>();
  private readonly waitingFor = new Map<Item, number>();
  private readonly followers = new Map<Item, Item[]>();

  constructor(items: readonly Item[], reach: number) {
    const ranks = new Map<number, Item[]>();
    for (const item of items) {
      if (!ranks.has(item.rank)) ranks.set(item.rank, []);
      ranks.get(item.rank)!.push(item);
      this.followers.set(item, []);
    }
    let before: Item[] = [];
    for (const [, rank] of [...ranks].sort(([a], [b]) => a - b)) {
      for (const item of rank) {
        const leaders = before.filter((other) => gapBetween(item.box, other.box) <= reach);
        for (const leader of leaders) this.followers.get(leader)!.push(item);
        if (leaders.length === 0) this.ready.add(item);
        else this.waitingFor.set(item, leaders.length);
      }
      before = rank;
    }
  }

  /** Takes the ready item that is nearest by `distanceTo`, which is never less than the way to its box. */
  take(from: Vec3, distanceTo: (item: Item) => number): Item | undefined {
    const here = { min: from, max: from };
    const candidates = [...this.ready].map((item) => ({ item, bound: gapBetween(here, item.box) }));
    let nearest = candidates.reduce(
      (best, next) => (next.bound < best.bound ? next : best),
      candidates[0],
    )?.item;
    if (!nearest) return undefined;
    let least = distanceTo(nearest);
    for (const { item, bound } of candidates) {
      const distance = bound < least ? distanceTo(item) : Infinity;
      if (distance < least) [nearest, least] = [item, distance];
    }
    this.ready.delete(nearest);
    for (const follower of this.followers.get(nearest)!) {
      const left = this.waitingFor.get(follower)! - 1;
      this.waitingFor.set(follower, left);
      if (left === 0) this.ready.add(follower);
    }
    return nearest;
  }
}

export const gapBetween = (a: Box, b: Box): number =>
  length2(
    Math.max(0, a.min[0] - b.max[0], b.min[0] - a.max[0]),
    Math.max(0, a.min[1] - b.max[1], b.min[1] - a.max[1]),
  );
