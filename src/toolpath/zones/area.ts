import { NumberList, sharedArray } from '../../base/buffers.ts';
import { clamp } from '../../base/maths.ts';
import type { Vec2 } from '../../geometry/box.ts';
import { contoursOf, type Lattice, nodeX, nodeY } from '../../geometry/contours.ts';
import type { Polygon } from '../../geometry/polygon.ts';
import {
  lastPoint,
  mix,
  planDistance,
  pointAt,
  pointCount,
  type Polyline,
  runsOf,
} from '../../geometry/polyline.ts';
import { asOutline, simplified } from '../../geometry/shape.ts';
import { type DropGrid, latticeOver } from '../drop-grid.ts';
import type { Site } from '../site.ts';

/** Part of the plan: 1 at each node that is in it. Plain data. */
export interface Area extends Lattice {
  readonly isIn: Uint8Array;
}

/** Fine enough to tell one pass of an upright cutter from the next. */
export const latticeFor = ({ region, pitch, profile: { radius } }: Site): Lattice =>
  latticeOver(region, clamp(pitch / 2, radius / 16, radius / 4));

/** The nodes beside one, along its row and its column. */
function nodesBeside({ columns, rows }: Lattice, node: number): number[] {
  const beside: number[] = [];
  if (node % columns > 0) beside.push(node - 1);
  if (node % columns < columns - 1) beside.push(node + 1);
  if (node >= columns) beside.push(node - columns);
  if (node < columns * (rows - 1)) beside.push(node + columns);
  return beside;
}

/** The steepest way to a node beside. A wall that stands between two nodes shows only in their heights. */
export const steepestFrom = (grid: DropGrid, node: number): number =>
  nodesBeside(grid, node).reduce((steepest, next) => {
    const run = Math.abs(next - node) === 1 ? grid.stepX : grid.stepY;
    return Math.max(steepest, Math.abs(grid.heights[next] - grid.heights[node]) / run);
  }, grid.slopes[node]);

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

/** The area grown to take in the pass next to the last one inside, which finishes its edge. */
export function overlapped(area: Area, { pitch }: Pick<Site, 'pitch'>): Area {
  const { x, y, columns, rows, stepX, stepY } = area;
  const distance = pitch + Math.max(stepX, stepY);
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
function isInArea(area: Area, x: number, y: number): boolean {
  const column = clamp(Math.round((x - area.x) / area.stepX), 0, area.columns - 1);
  const row = clamp(Math.round((y - area.y) / area.stepY), 0, area.rows - 1);
  return area.isIn[row * area.columns + column] === 1;
}

/** The stretches of a line that lie in the area. Points are added only where it goes in or out. */
export function stretchesIn(area: Area, line: Polyline): Polyline[] {
  const points = new NumberList(Float64Array, line.length);
  const isKept: boolean[] = [];
  for (let i = 1; i < pointCount(line); i++) {
    const [from, to] = [pointAt(line, i - 1), pointAt(line, i)];
    const steps = Math.ceil(planDistance(from, to) / Math.min(area.stepX, area.stepY)) || 1;
    for (let step = 0; step < steps; step++) {
      const [x, y] = mix(from, to, (step + 0.5) / steps);
      const isIn = isInArea(area, x, y);
      if (step > 0 && isIn === isKept.at(-1)) continue;
      points.push3(...mix(from, to, step / steps));
      isKept.push(isIn);
    }
  }
  points.push3(...lastPoint(line));
  return runsOf(points.toArray(), (step) => isKept[step]);
}

/** An outline runs this share of a cell outside the last nodes in an area, since nothing is known beyond them. */
const OUTSET = 0.1;

/** The lattice's border is taken to be outside. */
export function outlineRound(area: Area): Polygon {
  const values = Float64Array.from(area.isIn, (isIn, node) =>
    nodesBeside(area, node).length < 4 ? 0 : isIn,
  );
  const [contours] = contoursOf(area, values, [0.5]);
  const loops = contours.map((contour) =>
    Array.from({ length: contour.length / 2 - 1 }, (_, i): Vec2 => {
      const between = (at: typeof nodeX) =>
        (1 - OUTSET) * at(area, contour[2 * i]) + OUTSET * at(area, contour[2 * i + 1]);
      return [between(nodeX), between(nodeY)];
    }),
  );
  return asOutline(simplified(loops, (OUTSET * area.stepX) / 2));
}
