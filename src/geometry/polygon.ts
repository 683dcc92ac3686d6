import { cos, sin, TURN } from '../base/maths.ts';
import type { Box, Vec2 } from './box.ts';

/** The corners of a closed outline in plan. */
export type Polygon = readonly Vec2[];

export const rectangleOf = ({ min, max }: Box): Polygon => [
  [min[0], min[1]],
  [max[0], min[1]],
  [max[0], max[1]],
  [min[0], max[1]],
];

const CORNER_CHORDS = 6;

/** The outline of what lies within `distance` of a box in plan. */
export const surroundOf = (box: Box, distance: number): Polygon =>
  rectangleOf(box).flatMap(([x, y], corner) =>
    Array.from({ length: CORNER_CHORDS + 1 }, (_, i): Vec2 => {
      const angle = (TURN / 4) * (corner + 2 + i / CORNER_CHORDS);
      return [x + distance * cos(angle), y + distance * sin(angle)];
    }),
  );

/** How many chords follow a circle to within `sagitta`. */
export const chordsPerTurn = (radius: number, sagitta: number): number =>
  Math.max(12, Math.ceil(TURN * Math.sqrt(radius / (8 * sagitta))));

export function circleOf([x, y]: Vec2, radius: number, sagitta: number): Polygon {
  const count = chordsPerTurn(radius, sagitta);
  return Array.from({ length: count }, (_, i) => [
    x + radius * cos((TURN * i) / count),
    y + radius * sin((TURN * i) / count),
  ]);
}

export function contains(polygon: Polygon, x: number, y: number): boolean {
  let isInside = false;
  for (let i = 0, previous = polygon[polygon.length - 1]; i < polygon.length; previous = polygon[i++]) {
    const corner = polygon[i];
    if (corner[1] > y === previous[1] > y) continue;
    const share = (y - corner[1]) / (previous[1] - corner[1]);
    if (x < corner[0] + share * (previous[0] - corner[0])) isInside = !isInside;
  }
  return isInside;
}

export function distanceToOutline(polygon: Polygon, x: number, y: number): number {
  let nearestSq = Infinity;
  for (let i = 0, previous = polygon[polygon.length - 1]; i < polygon.length; previous = polygon[i++]) {
    const ex = polygon[i][0] - previous[0];
    const ey = polygon[i][1] - previous[1];
    const px = x - previous[0];
    const py = y - previous[1];
    const share = Math.min(1, Math.max(0, (px * ex + py * ey) / (ex * ex + ey * ey) || 0));
    nearestSq = Math.min(nearestSq, (px - share * ex) ** 2 + (py - share * ey) ** 2);
  }
  return Math.sqrt(nearestSq);
}

/** The shares of the way from a to b, in order, at which the outline is crossed. */
export function crossings(polygon: Polygon, ax: number, ay: number, bx: number, by: number): number[] {
  const shares = [];
  const dx = bx - ax;
  const dy = by - ay;
  for (let i = 0, previous = polygon[polygon.length - 1]; i < polygon.length; previous = polygon[i++]) {
    const corner = polygon[i];
    const before = dx * (previous[1] - ay) - dy * (previous[0] - ax);
    const after = dx * (corner[1] - ay) - dy * (corner[0] - ax);
    if (before > 0 === after > 0) continue;
    const along = before / (before - after);
    const x = previous[0] + along * (corner[0] - previous[0]) - ax;
    const y = previous[1] + along * (corner[1] - previous[1]) - ay;
    const share = (x * dx + y * dy) / (dx * dx + dy * dy);
    if (share > 0 && share < 1) shares.push(share);
  }
  return shares.sort((a, b) => a - b);
}
