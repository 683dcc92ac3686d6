import type { Vec3 } from '../../geometry/box.ts';
import { cross, dot, scaled } from '../../geometry/vector.ts';

/** Three rows of a 4 × 4 matrix. */
export type Location = readonly number[];

export const IDENTITY: Location = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];

export const located = (m: Location, [x, y, z]: Vec3): Vec3 => [
  m[0] * x + m[1] * y + m[2] * z + m[3],
  m[4] * x + m[5] * y + m[6] * z + m[7],
  m[8] * x + m[9] * y + m[10] * z + m[11],
];

/** Applies `inner` first. */
export function composed(outer: Location, inner: Location): Location {
  if (inner === IDENTITY) return outer;
  return outer.map((value, i) => {
    const [row, column] = [i - (i % 4), i % 4];
    const sum = outer[row] * inner[column] + outer[row + 1] * inner[column + 4];
    return sum + outer[row + 2] * inner[column + 8] + (column === 3 ? value : 0);
  });
}

/** Zero, but for rounding, if they are the same. */
export const differenceOf = (a: Location, b: Location): number =>
  a.reduce((sum, value, i) => sum + Math.abs(value - b[i]), 0);

export const isSamePlace = (a: Location, b: Location): boolean => differenceOf(a, b) < 1e-6;

const columnsOf = (m: Location): Vec3[] => [0, 1, 2, 3].map((k) => [m[k], m[k + 4], m[k + 8]]);

/** Negative for a mirror image. */
export function determinantOf(m: Location): number {
  const [x, y, z] = columnsOf(m);
  return dot(cross(x, y), z);
}

export function inverted(m: Location): Location {
  const [x, y, z, shift] = columnsOf(m);
  const rows = [cross(y, z), cross(z, x), cross(x, y)].map((row) => scaled(row, 1 / determinantOf(m)));
  return rows.flatMap((row) => [...row, -dot(row, shift)]);
}

/** A copy of points that are `stride` numbers apart, moved. */
export function locatedPoints(m: Location, points: Float64Array, stride: number): Float64Array {
  const copy = points.slice();
  for (let p = 0; p < copy.length; p += stride) copy.set(located(m, [copy[p], copy[p + 1], copy[p + 2]]), p);
  return copy;
}
