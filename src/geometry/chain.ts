import type { Vec3 } from './box.ts';
import { distance } from './polyline.ts';

/**
 * Strings scattered points of curves into chains, by walking to the nearest point not yet taken. Steps are
 * at most `reach` in plan and `rise` in height. A chain whose ends meet is closed.
 */
export function chainPoints(points: readonly Vec3[], reach: number, rise: number): Vec3[][] {
  const keyOf = (column: number, row: number) => column * 2 ** 24 + row;
  const buckets = new Map<number, Set<Vec3>>();
  const bucketOf = ([x, y]: Vec3): Set<Vec3> => {
    const key = keyOf(Math.floor(x / reach), Math.floor(y / reach));
    if (!buckets.has(key)) buckets.set(key, new Set());
    return buckets.get(key)!;
  };
  for (const point of points) bucketOf(point).add(point);

  const gap = (a: Vec3, b: Vec3): number =>
    (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 > reach * reach || Math.abs(a[2] - b[2]) > rise
      ? Infinity
      : distance(a, b);

  const walk = (start: Vec3): Vec3[] => {
    const chain: Vec3[] = [];
    for (let here = start; ;) {
      let nearest: Vec3 | undefined;
      let least = Infinity;
      for (let around = 0; around < 9; around++) {
        const column = Math.floor(here[0] / reach) + (around % 3) - 1;
        const row = Math.floor(here[1] / reach) + Math.floor(around / 3) - 1;
        for (const point of buckets.get(keyOf(column, row)) ?? []) {
          if (gap(here, point) >= least) continue;
          least = gap(here, point);
          nearest = point;
        }
      }
      if (!nearest) return chain;
      bucketOf(nearest).delete(nearest);
      chain.push((here = nearest));
    }
  };

  const chains: Vec3[][] = [];
  for (const start of points) {
    if (!bucketOf(start).delete(start)) continue;
    const onwards = walk(start);
    const chain = [...walk(start).reverse(), start, ...onwards];
    const isLoop = chain.length > 5 && gap(chain[0], chain[chain.length - 1]) < Infinity;
    chains.push(isLoop ? [...chain, chain[0]] : chain);
  }
  return chains;
}
