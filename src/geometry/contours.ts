import { NumberList } from '../base/buffers.ts';

/** Nodes in rows, from (x, y) onwards. */
export interface Lattice {
  readonly x: number;
  readonly y: number;
  readonly stepX: number;
  readonly stepY: number;
  readonly columns: number;
  readonly rows: number;
}

export const nodeX = (lattice: Lattice, node: number): number =>
  lattice.x + (node % lattice.columns) * lattice.stepX;
export const nodeY = (lattice: Lattice, node: number): number =>
  lattice.y + Math.floor(node / lattice.columns) * lattice.stepY;

/**
 * The lattice edges that a contour crosses, in order: the node above the level, then the one that is not,
 * for each. Higher values are on the right. A closed contour ends with its first edge again.
 */
export type Contour = Uint32Array;

/** Marching squares. Returns the contours at each of `levels`, which must be in rising order. */
export function contoursOf(lattice: Lattice, values: Float64Array, levels: readonly number[]): Contour[][] {
  const { columns, rows } = lattice;
  const cellsAt = levels.map(() => new NumberList(Uint32Array));
  for (let row = 0; row + 1 < rows; row++) {
    for (let cell = row * columns, end = cell + columns - 1; cell < end; cell++) {
      const low = Math.min(
        values[cell],
        values[cell + 1],
        values[cell + columns],
        values[cell + columns + 1],
      );
      const high = Math.max(
        values[cell],
        values[cell + 1],
        values[cell + columns],
        values[cell + columns + 1],
      );
      for (let level = firstAtLeast(levels, low); levels[level] < high; level++) cellsAt[level].push(cell);
    }
  }
  return levels.map((level, index) => followCells(columns, values, level, cellsAt[index].toArray()));
}

function firstAtLeast(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** An edge is numbered twice its lower node, plus one if it runs along Y. */
function followCells(columns: number, values: Float64Array, level: number, cells: Uint32Array): Contour[] {
  const next = new Map<number, number>();
  for (const cell of cells) {
    const corners = [cell, cell + 1, cell + columns + 1, cell + columns];
    const edges = [2 * cell, 2 * cell + 3, 2 * (cell + columns), 2 * cell + 1];
    const isHigh = corners.map((corner) => values[corner] > level);
    for (let side = 0; side < 4; side++) {
      if (isHigh[side] || !isHigh[(side + 1) & 3]) continue;
      // Leaving by the last possible side joins the high corners of a saddle.
      let exit = (side + 3) & 3;
      while (!isHigh[exit]) exit = (exit + 3) & 3;
      next.set(edges[side], edges[exit]);
    }
  }
  const entered = new Set(next.values());
  const openStarts = [...next.keys()].filter((edge) => !entered.has(edge));
  const contours: Contour[] = [];
  for (const start of [...openStarts, ...next.keys()]) {
    if (!next.has(start)) continue;
    const nodes = new NumberList(Uint32Array);
    for (let edge: number | undefined = start; edge !== undefined;) {
      const a = edge >>> 1;
      const b = a + (edge & 1 ? columns : 1);
      nodes.push(values[a] > level ? a : b);
      nodes.push(values[a] > level ? b : a);
      const following = next.get(edge);
      next.delete(edge);
      edge = following;
    }
    contours.push(nodes.toArray());
  }
  return contours;
}
