import type { WorkOptions } from '../../base/work.ts';
import { inSpans } from '../in-spans.ts';

// Side 3t + i of triangle t runs from its corner i to the next.
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
export const triangleOf = (side: number): number => (side / 3) | 0;

/** The mate of each side of a triangle with a repeated vertex, which neither joins nor bounds anything. */
export const COLLAPSED = -1;

export interface Edges {
  /** The sides on one edge form a ring, and each names the next. An open edge's side names itself. */
  readonly mates: Int32Array;
  readonly openEdges: number;
  readonly nonManifoldEdges: number;
}

/** Finds which sides lie on the same edge, in linear time even where a million meet at one vertex. */
export async function findEdges(
  triangles: Uint32Array,
  vertexCount: number,
  work: WorkOptions,
): Promise<Edges> {
  // First `mates` holds a list of sides for each edge's lower vertex; then each list is split into rings.
  const mates = new Int32Array(triangles.length);
  const firstSide = new Int32Array(vertexCount).fill(-1);
  await inSpans(work, triangles.length / 3, (start, end) =>
    listSides(triangles, firstSide, mates, start, end),
  );

  const ringTo = new Int32Array(vertexCount).fill(-1);
  const counts = { openEdges: 0, nonManifoldEdges: 0 };
  await inSpans(work, vertexCount, (start, end) =>
    closeRings(triangles, firstSide, mates, ringTo, counts, start, end),
  );
  return { mates, ...counts };
}

function listSides(
  triangles: Uint32Array,
  firstSide: Int32Array,
  links: Int32Array,
  start: number,
  end: number,
): void {
  for (let side = 3 * start; side < 3 * end; side += 3) {
    const a = triangles[side];
    const b = triangles[side + 1];
    const c = triangles[side + 2];
    if (a === b || b === c || c === a) {
      links.fill(COLLAPSED, side, side + 3);
      continue;
    }
    for (let i = 0; i < 3; i++) {
      const lower = i === 0 ? Math.min(a, b) : i === 1 ? Math.min(b, c) : Math.min(c, a);
      links[side + i] = firstSide[lower];
      firstSide[lower] = side + i;
    }
  }
}

function closeRings(
  triangles: Uint32Array,
  firstSide: Int32Array,
  mates: Int32Array,
  ringTo: Int32Array,
  counts: { openEdges: number; nonManifoldEdges: number },
  start: number,
  end: number,
): void {
  for (let lower = start; lower < end; lower++) {
    for (let side = firstSide[lower], following; side >= 0; side = following) {
      following = mates[side];
      const upper = triangles[side] + triangles[nextSide(side)] - lower;
      const ring = ringTo[upper];
      // An entry left by an earlier vertex has a different pair of ends.
      if (ring < 0 || triangles[ring] + triangles[nextSide(ring)] !== lower + upper) {
        ringTo[upper] = mates[side] = side;
        counts.openEdges++;
        continue;
      }
      if (mates[ring] === ring) counts.openEdges--;
      else if (mates[mates[ring]] === ring) counts.nonManifoldEdges++;
      mates[side] = mates[ring];
      mates[ring] = side;
    }
  }
}

/** The number of pieces that share no vertex. */
export async function countPieces(
  triangles: Uint32Array,
  vertexCount: number,
  { mates }: Edges,
  work: WorkOptions,
): Promise<number> {
  const UNSEEN = -1;
  const parents = new Int32Array(vertexCount).fill(UNSEEN);
  let pieces = 0;
  const rootOf = (vertex: number): number => {
    if (parents[vertex] === UNSEEN) {
      pieces++;
      return (parents[vertex] = vertex);
    }
    while (parents[vertex] !== vertex) vertex = parents[vertex] = parents[parents[vertex]];
    return vertex;
  };
  await inSpans(work, triangles.length, (start, end) => {
    for (let side = start; side < end; side++) {
      // One side of each ring is enough.
      if (mates[side] < side) continue;
      const a = rootOf(triangles[side]);
      const b = rootOf(triangles[nextSide(side)]);
      if (a === b) continue;
      parents[Math.max(a, b)] = Math.min(a, b);
      pieces--;
    }
  });
  return pieces;
}
