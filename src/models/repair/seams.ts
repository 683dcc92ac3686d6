import type { WorkOptions } from '../../base/work.ts';
import { sizeOf, type Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { inSpans } from '../in-spans.ts';
import { hashTriple } from '../welder.ts';
import { nextSide, type Edges } from './edges.ts';

/** As a share of the model's size: what six printed digits can lose, or 0.0004 mm in 100 mm. */
const SEAM_WIDTH = 4e-6;
/** Cells are much wider than a seam, so most vertices need look in only one. */
const SEAMS_PER_CELL = 16;

/**
 * CAD programs mesh each face alone, and rounding leaves the two sides of a seam a hair apart. This
 * renumbers the triangles as if such vertices were one, for judging what is connected; the mesh
 * itself keeps them. Returns nothing if there are no such seams.
 */
export async function closeSeams(
  { positions, triangles }: Mesh,
  box: Box,
  { mates, openEdges }: Edges,
  work: WorkOptions,
): Promise<Uint32Array | undefined> {
  if (openEdges === 0) return undefined;
  const onRim = new Uint8Array(positions.length / 3);
  await inSpans(work, mates.length, (start, end) => {
    for (let side = start; side < end; side++) {
      if (mates[side] === side) onRim[triangles[side]] = onRim[triangles[nextSide(side)]] = 1;
    }
  });

  const grid = new VertexGrid(positions, box, openEdges);
  const standIns = new Uint32Array(onRim.length);
  let merged = 0;
  await inSpans(work, onRim.length, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) {
      standIns[vertex] = onRim[vertex] ? grid.findOrAdd(vertex) : vertex;
      if (standIns[vertex] !== vertex) merged++;
    }
  });
  return merged > 0 ? triangles.map((vertex) => standIns[vertex]) : undefined;
}

class VertexGrid {
  private readonly positions: Float64Array;
  private readonly box: Box;
  private readonly reach: number;
  private readonly firstInBucket: Int32Array;
  private readonly nextInBucket: Int32Array;

  constructor(positions: Float64Array, box: Box, expected: number) {
    this.positions = positions;
    this.box = box;
    this.reach = SEAM_WIDTH * Math.max(...sizeOf(box));
    this.firstInBucket = new Int32Array(1 << (32 - Math.clz32(expected))).fill(-1);
    this.nextInBucket = new Int32Array(positions.length / 3);
  }

  /** An earlier vertex within a seam's width of this one, or else this one. */
  findOrAdd(vertex: number): number {
    const { positions: p, reach, firstInBucket, nextInBucket } = this;
    const x = p[3 * vertex];
    const y = p[3 * vertex + 1];
    const z = p[3 * vertex + 2];
    for (let i = this.cell(x - reach, 0); i <= this.cell(x + reach, 0); i++) {
      for (let j = this.cell(y - reach, 1); j <= this.cell(y + reach, 1); j++) {
        for (let k = this.cell(z - reach, 2); k <= this.cell(z + reach, 2); k++) {
          for (let other = firstInBucket[this.bucket(i, j, k)]; other >= 0; other = nextInBucket[other]) {
            const at = 3 * other;
            const gap = Math.max(Math.abs(p[at] - x), Math.abs(p[at + 1] - y), Math.abs(p[at + 2] - z));
            if (gap <= reach) return other;
          }
        }
      }
    }
    const bucket = this.bucket(this.cell(x, 0), this.cell(y, 1), this.cell(z, 2));
    nextInBucket[vertex] = firstInBucket[bucket];
    firstInBucket[bucket] = vertex;
    return vertex;
  }

  private cell(value: number, axis: number): number {
    return Math.round((value - this.box.min[axis]) / (SEAMS_PER_CELL * this.reach));
  }

  private bucket(i: number, j: number, k: number): number {
    return hashTriple(i, j, k) & (this.firstInBucket.length - 1);
  }
}
