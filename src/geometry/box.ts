export type Vec2 = readonly [x: number, y: number];
export type Vec3 = readonly [x: number, y: number, z: number];

export interface Box {
  readonly min: Vec3;
  readonly max: Vec3;
}

export const sizeOf = ({ min, max }: Box): Vec3 => [max[0] - min[0], max[1] - min[1], max[2] - min[2]];

/** The box round a list of x, y, z triples. */
export function boxOf(points: ArrayLike<number>): Box {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = axis; i < points.length; i += 3) {
      if (points[i] < low) low = points[i];
      if (points[i] > high) high = points[i];
    }
    min[axis] = low;
    max[axis] = high;
  }
  return { min, max };
}

/** The box grown in X and Y. */
export const widen = ({ min, max }: Box, by: number): Box => ({
  min: [min[0] - by, min[1] - by, min[2]],
  max: [max[0] + by, max[1] + by, max[2]],
});
