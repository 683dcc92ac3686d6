import type { Vec3 } from '../../geometry/box.ts';

export interface Surface {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
}

export interface Hit {
  readonly triangle: number;
  readonly distance: number;
  readonly corners: Vec3;
  /** The share of each corner at the point that was hit. */
  readonly weights: Vec3;
  /** Not of unit length, and on the side that the ray came from. */
  readonly normal: Vec3;
}

/** Blends values that are given for each vertex. */
export const valueAtHit = (values: Float32Array, { corners, weights }: Hit): number =>
  corners.reduce((sum, corner, i) => sum + weights[i] * values[corner], 0);

/** A few milliseconds' worth. Trying every triangle in turns needs no tree to be built or kept. */
const TRIANGLES_PER_TURN = 150_000;

/** The nearest triangle along a ray (Möller and Trumbore). It gives way to the page between turns. */
export async function castRay(surface: Surface, origin: Vec3, direction: Vec3): Promise<Hit | undefined> {
  let hit: Hit | undefined;
  for (let start = 0; start < surface.triangles.length; start += 3 * TRIANGLES_PER_TURN) {
    if (start > 0) await new Promise((resolve) => setTimeout(resolve));
    hit = nearestFrom(start, surface, origin, direction, hit);
  }
  return hit;
}

function nearestFrom(
  start: number,
  { positions: p, triangles }: Surface,
  [ox, oy, oz]: Vec3,
  [dx, dy, dz]: Vec3,
  hit?: Hit,
) {
  const end = Math.min(triangles.length, start + 3 * TRIANGLES_PER_TURN);
  for (let i = start; i < end; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ux = p[b] - p[a],
      uy = p[b + 1] - p[a + 1],
      uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a],
      vy = p[c + 1] - p[a + 1],
      vz = p[c + 2] - p[a + 2];
    const sx = ox - p[a],
      sy = oy - p[a + 1],
      sz = oz - p[a + 2];
    const nx = uy * vz - uz * vy,
      ny = uz * vx - ux * vz,
      nz = ux * vy - uy * vx;
    const qx = sy * dz - sz * dy,
      qy = sz * dx - sx * dz,
      qz = sx * dy - sy * dx;
    const facing = -(nx * dx + ny * dy + nz * dz);
    const u = (vx * qx + vy * qy + vz * qz) / facing;
    const v = -(ux * qx + uy * qy + uz * qz) / facing;
    if (!(u >= 0 && v >= 0 && u + v <= 1)) continue;
    const distance = (sx * nx + sy * ny + sz * nz) / facing;
    if (distance < 0 || distance >= (hit?.distance ?? Infinity)) continue;
    const normal: Vec3 = facing > 0 ? [nx, ny, nz] : [-nx, -ny, -nz];
    hit = { triangle: i / 3, distance, corners: [a / 3, b / 3, c / 3], weights: [1 - u - v, u, v], normal };
  }
  return hit;
}

const REACH_PIXELS = 8;

/**
 * The position in a program whose stroke passes nearest to a pixel. `toPixels` is a column-major matrix
 * from work coordinates to pixels counted from that one.
 */
export function nearestStroke(
  points: Float32Array,
  strokes: readonly Uint32Array[],
  toPixels: readonly number[],
): number | undefined {
  const row = (k: number, i: number) =>
    toPixels[k] * points[i] +
    toPixels[k + 4] * points[i + 1] +
    toPixels[k + 8] * points[i + 2] +
    toPixels[k + 12];
  let nearestSq = REACH_PIXELS ** 2;
  let position: number | undefined;
  for (const pairs of strokes) {
    for (let i = 0; i < pairs.length; i += 2) {
      const from = 3 * pairs[i];
      const to = 3 * pairs[i + 1];
      const fromDepth = row(3, from);
      const toDepth = row(3, to);
      if (fromDepth <= 0 || toDepth <= 0) continue;
      const x = row(0, from) / fromDepth;
      const y = row(1, from) / fromDepth;
      const dx = row(0, to) / toDepth - x;
      const dy = row(1, to) / toDepth - y;
      const share = Math.min(1, Math.max(0.001, -(x * dx + y * dy) / (dx * dx + dy * dy) || 1));
      const gapSq = (x + share * dx) ** 2 + (y + share * dy) ** 2;
      if (gapSq >= nearestSq) continue;
      nearestSq = gapSq;
      // A share of the way on the screen is a different share of the move, because of perspective.
      position = pairs[i] + (share * fromDepth) / (share * fromDepth + (1 - share) * toDepth);
    }
  }
  return position;
}
