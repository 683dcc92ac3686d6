import type { Mesh } from '../../geometry/mesh.ts';
import { ROUGHED_SKIN } from './setup.ts';

/**
 * Z rays through stock that has only been cut from above, so that each is solid from the bottom to its
 * top. The ray in a row and column stands at `xs[column] + shiftsX[row]`, `ys[row] + shiftsY[column]`.
 */
export interface HeightField {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly cellX: number;
  readonly cellY: number;
  /** At least zero, and less than a cell. */
  readonly shiftsX: Float64Array;
  readonly shiftsY: Float64Array;
  /** Row after row. */
  readonly tops: Float64Array;
}

/** The height to which roughing cuts where the mesh is absent. */
export function roughedFloor({ positions }: Mesh): number {
  let lowest = Infinity;
  for (let i = 2; i < positions.length; i += 3) if (positions[i] < lowest) lowest = positions[i];
  return lowest + ROUGHED_SKIN;
}

/** Lets a ray on an edge between two triangles meet both, rather than neither. */
const EDGE_SLACK = 1e-9;

/**
 * Raises each ray to the skin over the highest triangle that it meets, whichever way that faces, and
 * notes that triangle in `facets`.
 */
export function raiseToMesh(
  field: HeightField,
  { positions: p, triangles }: Mesh,
  facets?: Int32Array,
): void {
  const { xs, ys, cellX, cellY, shiftsX, shiftsY, tops } = field;
  const columns = xs.length;
  const fromY = ys[0];
  const toY = ys[ys.length - 1] + cellY;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    const ay = p[a + 1];
    const by = p[b + 1];
    const cy = p[c + 1];
    if ((ay < fromY && by < fromY && cy < fromY) || (ay > toY && by > toY && cy > toY)) continue;
    const ux = p[b] - p[a];
    const vx = p[c] - p[a];
    const uy = by - ay;
    const vy = cy - ay;
    const twiceArea = ux * vy - uy * vx;
    if (Math.abs(twiceArea) < 1e-14) continue;
    // Each corner's weight, and so the height, is linear in x and y.
    const bPerX = vy / twiceArea;
    const bPerY = -vx / twiceArea;
    const cPerX = -uy / twiceArea;
    const cPerY = ux / twiceArea;
    const firstRow = Math.max(0, Math.floor((Math.min(ay, by, cy) - fromY) / cellY));
    const lastRow = Math.min(ys.length - 1, Math.floor((Math.max(ay, by, cy) - fromY) / cellY + EDGE_SLACK));
    for (let row = firstRow; row <= lastRow; row++) {
      let left = Math.min(0, ux, vx);
      let right = Math.max(0, ux, vx);
      // Narrow the row to the three edges, or long slanting slivers would each cost their whole box.
      for (let corner = 0; corner < 3 && right - left > 4 * cellX; corner++) {
        const perX = corner === 0 ? -bPerX - cPerX : corner === 1 ? bPerX : cPerX;
        const perY = corner === 0 ? -bPerY - cPerY : corner === 1 ? bPerY : cPerY;
        const most = (corner === 0 ? 1 : 0) + perY * (ys[row] - ay) + Math.max(0, perY * cellY) + EDGE_SLACK;
        if (perX > 0) left = Math.max(left, -most / perX);
        else if (perX < 0) right = Math.min(right, -most / perX);
      }
      const offset = p[a] - shiftsX[row];
      const first = Math.max(0, Math.ceil((offset + left - xs[0]) / cellX - EDGE_SLACK));
      const last = Math.min(columns - 1, Math.floor((offset + right - xs[0]) / cellX + EDGE_SLACK));
      for (let column = first; column <= last; column++) {
        const x = xs[column] - offset;
        const y = ys[row] + shiftsY[column] - ay;
        const atB = bPerX * x + bPerY * y;
        const atC = cPerX * x + cPerY * y;
        if (atB < -EDGE_SLACK || atC < -EDGE_SLACK || atB + atC > 1 + EDGE_SLACK) continue;
        const top = p[a + 2] + atB * (p[b + 2] - p[a + 2]) + atC * (p[c + 2] - p[a + 2]) + ROUGHED_SKIN;
        const ray = row * columns + column;
        if (!(top > tops[ray])) continue;
        tops[ray] = top;
        if (facets) facets[ray] = i / 3;
      }
    }
  }
}
