import { NumberList } from '../base/buffers.ts';
import type { Mesh } from './mesh.ts';

/**
 * Halves edges, the longest of each triangle first, until none is longer than `longest`. Neighbours halve
 * a shared edge alike, so no cracks open. Gives up with undefined past `maxVertices`.
 */
export function subdivide(mesh: Mesh, longest: number, maxVertices: number): Mesh | undefined {
  const positions = new NumberList(Float64Array, 2 * mesh.positions.length);
  for (const value of mesh.positions) positions.push(value);
  const triangles = new NumberList(Uint32Array, 2 * mesh.triangles.length);
  const middles = new Map<number, number>();

  const lengthSq = (a: number, b: number): number => {
    const p = positions.values;
    return (
      (p[3 * a] - p[3 * b]) ** 2 + (p[3 * a + 1] - p[3 * b + 1]) ** 2 + (p[3 * a + 2] - p[3 * b + 2]) ** 2
    );
  };
  const middleOf = (a: number, b: number): number => {
    const key = Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    let middle = middles.get(key);
    if (middle === undefined) {
      const p = positions.values;
      middles.set(key, (middle = positions.length / 3));
      positions.push3(
        (p[3 * a] + p[3 * b]) / 2,
        (p[3 * a + 1] + p[3 * b + 1]) / 2,
        (p[3 * a + 2] + p[3 * b + 2]) / 2,
      );
    }
    return middle;
  };
  const add = (a: number, b: number, c: number): boolean => {
    const ab = lengthSq(a, b);
    const most = Math.max(ab, lengthSq(b, c), lengthSq(c, a));
    if (most <= longest * longest) {
      triangles.push3(a, b, c);
      return true;
    }
    if (ab < most) return add(b, c, a);
    const middle = middleOf(a, b);
    return positions.length <= 3 * maxVertices && add(a, middle, c) && add(middle, b, c);
  };

  for (let i = 0; i < mesh.triangles.length; i += 3) {
    if (!add(mesh.triangles[i], mesh.triangles[i + 1], mesh.triangles[i + 2])) return undefined;
  }
  return { positions: positions.toArray(), triangles: triangles.toArray() };
}
