import { clamp } from '../../base/maths.ts';
import type { Vec2 } from '../../geometry/box.ts';

export type Height = (x: number, y: number) => number;

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ease(value: number, from: number, to: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

/** The smaller of two values, with the crease between them rounded over about `width`. */
export function softMin(a: number, b: number, width: number): number {
  const overlap = Math.max(0, 1 - Math.abs(a - b) / width);
  return Math.min(a, b) - (overlap * overlap * overlap * width) / 6;
}

export const softMax = (a: number, b: number, width: number): number => -softMin(-a, -b, width);

export interface Carving {
  /** The lower left corner and the side of the square that is sampled. */
  readonly corner: Vec2;
  readonly side: number;
  readonly cellSize: number;
  readonly ballRadius: number;
}

/** The surface as a ball would leave it, lightly sanded: every hollow is wide enough for that ball. */
export function carvedWithBall(height: Height, { corner, side, cellSize, ballRadius }: Carving): Height {
  const count = Math.ceil(side / cellSize) + 1;
  const drawn = Float64Array.from({ length: count * count }, (_, cell) =>
    height(corner[0] + (cell % count) * cellSize, corner[1] + Math.floor(cell / count) * cellSize),
  );
  // The lowest that the ball's centre can go, then the lowest that the ball reaches from there.
  const centres = raiseByBall(drawn, count, cellSize, ballRadius);
  const depths = raiseByBall(
    centres.map((z) => -z),
    count,
    cellSize,
    ballRadius,
  );

  return (x, y) => {
    const u = clamp((x - corner[0]) / cellSize, 3, count - 4);
    const v = clamp((y - corner[1]) / cellSize, 3, count - 4);
    let depth = 0;
    let weights = 0;
    for (let row = Math.floor(v) - 2; row <= v + 3; row++) {
      for (let column = Math.floor(u) - 2; column <= u + 3; column++) {
        const weight = bell(row - v) * bell(column - u);
        depth += weight * depths[row * count + column];
        weights += weight;
      }
    }
    return -depth / weights;
  };
}

/** A smooth weight that reaches zero three cells away, which hides the grid. */
function bell(cells: number): number {
  const t = 1 - (cells * cells) / 9;
  return t * t * t;
}

function raiseByBall(heights: Float64Array, count: number, cellSize: number, radius: number): Float64Array {
  const raised = new Float64Array(heights.length).fill(-Infinity);
  const reach = Math.floor(radius / cellSize);
  for (let down = -reach; down <= reach; down++) {
    for (let across = -reach; across <= reach; across++) {
      const riseSq = radius * radius - (down * down + across * across) * cellSize * cellSize;
      if (riseSq < 0) continue;
      const rise = Math.sqrt(riseSq);
      const shift = down * count + across;
      for (let row = Math.max(0, -down); row < Math.min(count, count - down); row++) {
        const end = row * count + Math.min(count, count - across);
        for (let cell = row * count + Math.max(0, -across); cell < end; cell++) {
          const z = heights[cell + shift] + rise;
          if (z > raised[cell]) raised[cell] = z;
        }
      }
    }
  }
  return raised;
}
