import type { Mesh } from './mesh.ts';
import { fansOf } from './regions.ts';

export const NO_NEIGHBOUR = -1;

/** For the side that starts at each corner, a triangle that runs along it the other way. */
export function neighboursOf(mesh: Mesh): Int32Array {
  const { triangles } = mesh;
  const fans = fansOf(mesh);
  const neighbours = new Int32Array(triangles.length).fill(NO_NEIGHBOUR);
  for (let corner = 0; corner < triangles.length; corner++) {
    const from = triangles[corner];
    const to = triangles[nextCorner(corner)];
    for (let i = fans.starts[from]; i < fans.starts[from + 1]; i++) {
      const other = fans.triangles[i];
      for (let start = 3 * other; start < 3 * other + 3; start++) {
        if (triangles[start] === to && triangles[nextCorner(start)] === from) neighbours[corner] = other;
      }
    }
  }
  return neighbours;
}

export const nextCorner = (corner: number): number => (corner % 3 === 2 ? corner - 2 : corner + 1);
