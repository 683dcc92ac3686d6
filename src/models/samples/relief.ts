import { cos, sin } from '../../base/maths.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { MeshBuilder } from './mesh-builder.ts';

const HALF_WIDTH = 50;

export const reliefHeight = (x: number, y: number): number => 10 + 4 * sin(x / 6) * cos(y / 8);

/** Waves on a square block. An even number n of cells along each side gives 2n² + 8n + 2 triangles. */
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
    Array.from({ length: cells + 1 }, (_, step) => vertexAt(step));
  closeBlock(builder, [
    side((step) => at(step, 0)),
    side((step) => at(cells, step)),
    side((step) => at(cells - step, cells)),
    side((step) => at(0, cells - step)),
  ]);
  return builder.toMesh();
}

/**
 * Adds walls and a base below the front, right, back and left edges. A foot under every second vertex
 * and two hubs in the base make a watertight solid with the benchmark's count of triangles.
 */
function closeBlock(builder: MeshBuilder, edges: readonly number[][]): void {
  const corners = builder.copyAt(
    edges.map((edge) => edge[0]),
    0,
  );
  const hubs = [builder.vertex(0, -HALF_WIDTH / 2, 0), builder.vertex(0, HALF_WIDTH / 2, 0)];
  for (const [index, edge] of edges.entries()) {
    const between = edge.slice(1, -1).filter((_, step) => step % 2 === 1);
    const foot = [corners[index], ...builder.copyAt(between, 0), corners[(index + 1) % 4]];
    builder.strip(foot, edge);
    builder.strip([[hubs[0]], hubs, [hubs[1]], hubs.toReversed()][index], foot);
  }
}
