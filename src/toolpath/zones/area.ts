import { sharedArray } from '../../base/buffers.ts';
import { clamp } from '../../base/maths.ts';
import type { Lattice } from '../../geometry/contours.ts';
import { divided, type Polyline, runsOf } from '../../geometry/polyline.ts';

/** Part of the plan: 1 at each node that is in it. Plain data. */
export interface Area extends Lattice {
  readonly isIn: Uint8Array;
}

/** The nodes beside one, along its row and its column. */
export function nodesBeside({ columns, rows }: Lattice, node: number): number[] {
  const beside: number[] = [];
  if (node % columns > 0) beside.push(node - 1);
  if (node % columns < columns - 1) beside.push(node + 1);
  if (node >= columns) beside.push(node - columns);
  if (node < columns * (rows - 1)) beside.push(node + columns);
  return beside;
}

/**
 * Turns over every connected patch of `value` that is smaller than `least` in plan, unless one of its nodes
 * `isFirm`. With 1 that removes islands, and with 0 it fills holes.
 */
export function dropPatches(
  area: Area,
  value: 0 | 1,
  least: number,
  isFirm: (node: number) => boolean = () => false,
): void {
  const { isIn, stepX, stepY } = area;
  const isSeen = new Uint8Array(isIn.length);
  for (let first = 0; first < isIn.length; first++) {
    if (isSeen[first] || isIn[first] !== value) continue;
    const patch = [first];
    isSeen[first] = 1;
    for (const node of patch) {
      for (const next of nodesBeside(area, node)) {
        if (isSeen[next] || isIn[next] !== value) continue;
        isSeen[next] = 1;
        patch.push(next);
      }
    }
    if (patch.length * stepX * stepY >= least || patch.some(isFirm)) continue;
    for (const node of patch) isIn[node] = 1 - value;
  }
}

/** The area with all that lies within `distance` of it. */
export function grown(area: Area, distance: number): Area {
  const { x, y, columns, rows, stepX, stepY } = area;
  const isIn = sharedArray(Uint8Array, area.isIn.length);
  isIn.set(area.isIn);
  const reach = Math.floor(distance / stepY);
  for (let node = 0; node < isIn.length; node++) {
    if (!area.isIn[node] || nodesBeside(area, node).every((next) => area.isIn[next])) continue;
    const [column, row] = [node % columns, Math.floor(node / columns)];
    for (let other = Math.max(0, row - reach); other <= Math.min(rows - 1, row + reach); other++) {
      const half = Math.floor(Math.sqrt(Math.max(0, distance ** 2 - ((other - row) * stepY) ** 2)) / stepX);
      const start = other * columns;
      isIn.fill(1, start + Math.max(0, column - half), start + Math.min(columns, column + half + 1));
    }
  }
  return { x, y, columns, rows, stepX, stepY, isIn };
}

/** By the nearest node. */
export function isInArea(area: Area, x: number, y: number): boolean {
  const column = clamp(Math.round((x - area.x) / area.stepX), 0, area.columns - 1);
  const row = clamp(Math.round((y - area.y) / area.stepY), 0, area.rows - 1);
  return area.isIn[row * area.columns + column] === 1;
}

/** The stretches of a line that lie in the area. */
export function stretchesIn(area: Area, line: Polyline): Polyline[] {
  const fine = divided(line, Math.min(area.stepX, area.stepY));
  const isIn = (point: number) => isInArea(area, fine[3 * point], fine[3 * point + 1]);
  return runsOf(fine, (step) => isIn(step) && isIn(step + 1));
}
