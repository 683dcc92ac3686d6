import { length3 } from '../../base/maths.ts';
import { breathe, type WorkOptions } from '../../base/work.ts';
import type { Box } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { SPAN_SIZE } from '../in-spans.ts';
import { COLLAPSED, nextSide, triangleOf } from './edges.ts';

/** A patch is a solid if its rim is this short: holes of up to 2% of its area, if they are round. */
const LARGEST_RIM_SQUARED_PER_AREA = 0.25;
/** How far round a non-manifold edge to look for a side of the same patch. */
const RING_SEARCH = 8;

/** Sums over triangles, each signed by the way that it is wound. */
export class Measures {
  area = 0;
  /** Of the cones from the model's centre to each triangle. */
  volume = 0;
  /** Area as seen along each axis. All three are zero on a closed surface. */
  areaX = 0;
  areaY = 0;
  areaZ = 0;
  /** Area as seen along Z, counting every layer. */
  planArea = 0;
  /** The length of the edges that are not joined to the rest of the patch. */
  rim = 0;

  add(other: Measures, sign: number): void {
    this.area += other.area;
    this.volume += sign * other.volume;
    this.areaX += sign * other.areaX;
    this.areaY += sign * other.areaY;
    this.areaZ += sign * other.areaZ;
    this.planArea += other.planArea;
    this.rim += other.rim;
  }
}

/** Triangles that are turned over together or not at all. */
export interface Shell {
  readonly members: Uint32Array;
  readonly measures: Measures;
}

export interface Shells {
  /** For each triangle, 1 if it is wound against the greater part of its patch. */
  readonly reversed: Uint8Array;
  /** For each triangle, the number of its patch. */
  readonly patchOf: Uint32Array;
  /** Patches that are closed, or nearly so. */
  readonly solids: Shell[];
  /** All the other patches as one, since a loose face says nothing alone about which side is out. */
  readonly loose: Shell;
}

/** Splits a mesh into patches joined across two-sided edges, and finds one winding for each. */
export async function findShells(
  mesh: Mesh,
  mates: Int32Array,
  box: Box,
  work: WorkOptions,
): Promise<Shells> {
  const flood = new Flood(mesh, mates, box);
  const count = mates.length / 3;
  const solids: Shell[] = [];
  const looseMembers = new Uint32Array(count);
  const looseMeasures = new Measures();
  let looseCount = 0;
  let nextBreath = SPAN_SIZE;

  for (let seed = flood.nextSeed(0); seed < count; seed = flood.nextSeed(seed)) {
    const start = flood.begin(seed);
    while (flood.spreadTo(nextBreath)) {
      await breathe(work.signal);
      work.onProgress?.({ stage: 'Checking the surface', fraction: nextBreath / count });
      nextBreath += SPAN_SIZE;
    }
    const patch = flood.finish(start);
    const { rim, area } = patch.measures;
    if (rim * rim < LARGEST_RIM_SQUARED_PER_AREA * area) solids.push(patch);
    else {
      looseMembers.set(patch.members, looseCount);
      looseCount += patch.members.length;
      looseMeasures.add(patch.measures, 1);
    }
  }
  const loose = { members: looseMembers.subarray(0, looseCount), measures: looseMeasures };
  return { reversed: flood.reversed, patchOf: flood.patchOf, solids, loose };
}

/** A breadth-first walk over one patch after another. */
class Flood {
  readonly reversed: Uint8Array;
  private readonly mesh: Mesh;
  private readonly mates: Int32Array;
  private readonly centre: Float64Array;
  /** Triangles in the order reached, so each patch is one run. */
  private readonly queue: Uint32Array;
  /** Numbered from 1; zero until reached. */
  readonly patchOf: Uint32Array;
  private patch = 0;
  private queued = 0;
  private visited = 0;
  /** For the triangles wound like the seed, and for the others. */
  private sums = [new Measures(), new Measures()];
  private crowdedSides: number[] = [];

  constructor(mesh: Mesh, mates: Int32Array, { min, max }: Box) {
    this.mesh = mesh;
    this.mates = mates;
    this.centre = Float64Array.from(min, (low, axis) => (low + max[axis]) / 2);
    this.queue = new Uint32Array(mates.length / 3);
    this.patchOf = new Uint32Array(this.queue.length);
    this.reversed = new Uint8Array(this.queue.length);
  }

  nextSeed(from: number): number {
    const { patchOf, mates } = this;
    let seed = from;
    while (seed < patchOf.length && (patchOf[seed] !== 0 || mates[3 * seed] === COLLAPSED)) seed++;
    return seed;
  }

  /** Starts a patch, and returns its place in the queue. */
  begin(seed: number): number {
    this.sums = [new Measures(), new Measures()];
    this.crowdedSides = [];
    this.patchOf[seed] = ++this.patch;
    this.queue[this.queued] = seed;
    return this.queued++;
  }

  /** Walks until this many triangles have been visited in all, and says whether the patch has more. */
  spreadTo(limit: number): boolean {
    const { mates, queue, patchOf, reversed } = this;
    const { triangles } = this.mesh;
    while (this.visited < this.queued) {
      if (this.visited >= limit) return true;
      const triangle = queue[this.visited++];
      this.measure(triangle, this.sums[reversed[triangle]]);
      for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
        const mate = mates[side];
        const neighbour = triangleOf(mate);
        if (mate === side) this.sums[0].rim += this.lengthOf(side);
        else if (mates[mate] !== side) this.crowdedSides.push(side);
        else if (patchOf[neighbour] === 0) {
          // Neighbours that agree run along their shared edge in opposite directions.
          reversed[neighbour] = reversed[triangle] ^ (triangles[side] === triangles[mate] ? 1 : 0);
          patchOf[neighbour] = this.patch;
          queue[this.queued++] = neighbour;
        }
      }
    }
    return false;
  }

  finish(start: number): Shell {
    const members = this.queue.subarray(start, this.queued);
    const majority = this.sums[1].area > this.sums[0].area ? 1 : 0;
    if (majority === 1) for (const triangle of members) this.reversed[triangle] ^= 1;
    const measures = this.sums[majority];
    measures.add(this.sums[1 - majority], -1);
    for (const side of this.crowdedSides) if (!this.hasMateInPatch(side)) measures.rim += this.lengthOf(side);
    return { members, measures };
  }

  /** True where two closed bodies touch along an edge. */
  private hasMateInPatch(side: number): boolean {
    for (let mate = this.mates[side], i = 0; mate !== side && i < RING_SEARCH; mate = this.mates[mate], i++) {
      if (this.patchOf[triangleOf(mate)] === this.patch) return true;
    }
    return false;
  }

  private lengthOf(side: number): number {
    const { positions: p, triangles } = this.mesh;
    const a = 3 * triangles[side];
    const b = 3 * triangles[nextSide(side)];
    return length3(p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]);
  }

  private measure(triangle: number, sums: Measures): void {
    const { positions: p, triangles } = this.mesh;
    const { centre } = this;
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    const x = (uy * vz - uz * vy) / 2;
    const y = (uz * vx - ux * vz) / 2;
    const z = (ux * vy - uy * vx) / 2;
    sums.area += length3(x, y, z);
    sums.volume += (x * (p[a] - centre[0]) + y * (p[a + 1] - centre[1]) + z * (p[a + 2] - centre[2])) / 3;
    sums.areaX += x;
    sums.areaY += y;
    sums.areaZ += z;
    sums.planArea += Math.abs(z);
  }
}
