import { cos, sin } from '../../base/maths.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { MeshBuilder } from './mesh-builder.ts';

const HALF_WIDTH = 50;

export const reliefHeight = (x: number, y: number): number => 10 + 4 * sin(x / 6) * cos(y / 8);

/** Waves on a square block, with `cells` squares along each side: 2 cells² + 8 cells + 2 triangles. */
export function buildRelief(cells = 200): Mesh {
  const builder = new MeshBuilder();
  const along = (step: number) => -HALF_WIDTH + (2 * HALF_WIDTH * step) / cells;
  const at = (column: number, row: number) => row * (cells + 1) + column;
  for (let row = 0; row <= cells; row++) {
    for (let column = 0; column <= cells; column++) {
      builder.vertex(along(column), along(row), reliefHeight(along(column), along(row)));
    }
  }
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      builder.quad(at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1));
    }
  }
  const side = (vertexAt: (step: number) => number) =>
    Array.from({ length: cells }, (_, step) => vertexAt(step));
  const foot = builder.wallsDown([
    ...side((step) => at(step, 0)),
    ...side((step) => at(cells, step)),
    ...side((step) => at(cells - step, cells)),
    ...side((step) => at(0, cells - step)),
  ]);
  builder.quad(foot[0], foot[3 * cells], foot[2 * cells], foot[cells]);
  return builder.toMesh();
}
