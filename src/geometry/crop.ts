import { NumberList } from '../base/buffers.ts';
import type { Box, Vec3 } from './box.ts';
import type { Mesh } from './mesh.ts';
import { mix, pointAt } from './polyline.ts';

/** What is left of a convex polygon where `inset` is not negative. */
function keptOf(corners: readonly Vec3[], inset: (point: Vec3) => number): Vec3[] {
  return corners.flatMap((from, index) => {
    const to = corners[(index + 1) % corners.length];
    const [before, after] = [inset(from), inset(to)];
    const crossing = before * after < 0 ? [mix(from, to, before / (before - after))] : [];
    return before >= 0 ? [from, ...crossing] : crossing;
  });
}

/** The part of a mesh that lies in a box. */
export function cropped({ positions, triangles }: Mesh, { min, max }: Box): Mesh {
  const kept = { positions: new NumberList(Float64Array), triangles: new NumberList(Uint32Array) };
  const numbers = new Map<string, number>();
  const numberOf = (point: Vec3): number => {
    const key = point.join();
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      kept.positions.push3(...point);
    }
    return numbers.get(key)!;
  };
  const isBeyond = (first: number, axis: number): boolean => {
    const a = positions[3 * triangles[first] + axis];
    const b = positions[3 * triangles[first + 1] + axis];
    const c = positions[3 * triangles[first + 2] + axis];
    return Math.max(a, b, c) < min[axis] || Math.min(a, b, c) > max[axis];
  };
  for (let first = 0; first < triangles.length; first += 3) {
    if (isBeyond(first, 0) || isBeyond(first, 1) || isBeyond(first, 2)) continue;
    let corners = [0, 1, 2].map((corner) => pointAt(positions, triangles[first + corner]));
    for (const axis of [0, 1, 2]) {
      corners = keptOf(corners, (point) => point[axis] - min[axis]);
      corners = keptOf(corners, (point) => max[axis] - point[axis]);
    }
    const fan = corners.map(numberOf);
    for (let i = 2; i < fan.length; i++) kept.triangles.push3(fan[0], fan[i - 1], fan[i]);
  }
  return { positions: kept.positions.toArray(), triangles: kept.triangles.toArray() };
}
