import { clamp } from '../../base/maths.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import { boxOf, type Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { inSpans } from '../in-spans.ts';
import type { Shell } from './shells.ts';

/** One probe for each direction along each axis, on the triangle that lies furthest that way. */
const PROBES_PER_SHELL = 6;
/** Unrelated weights keep a probe off the diagonals and grid lines of other shells. */
const CORNER_WEIGHTS = [0.3183099, 0.2718282, 0.4098619];

/**
 * For each shell, the index of the largest shell that encloses it, or -1. Shells come largest first.
 * A shell is enclosed when a ray going up from each of its probes crosses the other an odd number of times.
 */
export async function findEnclosers(
  mesh: Mesh,
  shells: readonly Shell[],
  work: WorkOptions,
): Promise<Int32Array> {
  const enclosers = new Int32Array(shells.length).fill(-1);
  if (shells.length < 2) return enclosers;
  const points = new Float64Array(3 * PROBES_PER_SHELL * shells.length);
  for (const [index, shell] of shells.entries()) {
    await breathe(work.signal);
    placeProbes(mesh, shell, points.subarray(3 * PROBES_PER_SHELL * index));
  }
  const grid = new ProbeGrid(points);

  for (let outer = 0; outer < shells.length - 1; outer++) {
    if (enclosers[outer] >= 0) continue;
    const { members } = shells[outer];
    const inside = new Set<number>();
    const toggle = (probe: number) => inside.delete(probe) || inside.add(probe);
    await inSpans(work, members.length, (start, end) => {
      for (let i = start; i < end; i++) grid.forEachBelow(mesh, members[i], toggle);
    });
    for (const probe of inside) {
      const inner = probe / PROBES_PER_SHELL;
      if (!Number.isInteger(inner) || inner <= outer || enclosers[inner] >= 0) continue;
      let found = 1;
      while (found < PROBES_PER_SHELL && inside.has(probe + found)) found++;
      if (found === PROBES_PER_SHELL) enclosers[inner] = outer;
    }
  }
  return enclosers;
}

function placeProbes({ positions, triangles }: Mesh, { members }: Shell, probes: Float64Array): void {
  const point = [0, 0, 0];
  for (let i = 0; i < members.length; i++) {
    point.fill(0);
    for (let corner = 0; corner < 3; corner++) {
      const at = 3 * triangles[3 * members[i] + corner];
      for (let axis = 0; axis < 3; axis++) point[axis] += CORNER_WEIGHTS[corner] * positions[at + axis];
    }
    for (let axis = 0; axis < 3; axis++) {
      if (i === 0 || point[axis] < probes[6 * axis + axis]) probes.set(point, 6 * axis);
      if (i === 0 || point[axis] > probes[6 * axis + 3 + axis]) probes.set(point, 6 * axis + 3);
    }
  }
}

/** Probes sorted into a square grid in plan, so that a lattice of many cavities is not quadratic. */
class ProbeGrid {
  private readonly points: Float64Array;
  private readonly box: Box;
  private readonly side: number;
  private readonly firstInCell: Int32Array;
  private readonly nextInCell: Int32Array;

  constructor(points: Float64Array) {
    this.points = points;
    this.box = boxOf(points);
    this.nextInCell = new Int32Array(points.length / 3);
    this.side = Math.ceil(Math.sqrt(this.nextInCell.length));
    this.firstInCell = new Int32Array(this.side * this.side).fill(-1);
    for (let probe = 0; probe < this.nextInCell.length; probe++) {
      const cell = this.cell(points[3 * probe + 1], 1) * this.side + this.cell(points[3 * probe], 0);
      this.nextInCell[probe] = this.firstInCell[cell];
      this.firstInCell[cell] = probe;
    }
  }

  forEachBelow({ positions: p, triangles }: Mesh, triangle: number, visit: (probe: number) => void): void {
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const firstColumn = this.cell(Math.min(p[a], p[b], p[c]), 0);
    const lastColumn = this.cell(Math.max(p[a], p[b], p[c]), 0);
    const lastRow = this.cell(Math.max(p[a + 1], p[b + 1], p[c + 1]), 1);
    for (let row = this.cell(Math.min(p[a + 1], p[b + 1], p[c + 1]), 1); row <= lastRow; row++) {
      for (let column = firstColumn; column <= lastColumn; column++) {
        for (
          let probe = this.firstInCell[row * this.side + column];
          probe >= 0;
          probe = this.nextInCell[probe]
        ) {
          const x = this.points[3 * probe];
          const y = this.points[3 * probe + 1];
          const u = (p[b] - x) * (p[c + 1] - y) - (p[c] - x) * (p[b + 1] - y);
          const v = (p[c] - x) * (p[a + 1] - y) - (p[a] - x) * (p[c + 1] - y);
          const w = (p[a] - x) * (p[b + 1] - y) - (p[b] - x) * (p[a + 1] - y);
          if (u * v <= 0 || u * w <= 0) continue;
          if ((u * p[a + 2] + v * p[b + 2] + w * p[c + 2]) / (u + v + w) > this.points[3 * probe + 2])
            visit(probe);
        }
      }
    }
  }

  private cell(value: number, axis: number): number {
    const { min, max } = this.box;
    return clamp(
      Math.floor(((value - min[axis]) / (max[axis] - min[axis] || 1)) * this.side),
      0,
      this.side - 1,
    );
  }
}
