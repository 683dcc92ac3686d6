import type { Part } from '../../workers/engine.ts';

let last: { all: Uint32Array; hidden: readonly number[]; shown: Uint32Array } | undefined;

/** The part's triangles, with those of hidden bodies shrunk to a point so that the rest keep their numbers. */
export function shownTriangles({ triangles, bodies }: Part, hidden: readonly number[]): Uint32Array {
  if (!bodies || hidden.length === 0) return triangles;
  if (last?.all !== triangles || last.hidden !== hidden) {
    const gone = new Set(hidden);
    const shown = triangles.map((vertex, corner) => (gone.has(bodies[Math.floor(corner / 3)]) ? 0 : vertex));
    last = { all: triangles, hidden, shown };
  }
  return last.shown;
}

/** The corners of the triangles that have this label. */
export function labelled(
  triangles: Uint32Array,
  labels: Uint8Array | Uint32Array,
  label: number,
): Uint32Array {
  const corners: number[] = [];
  for (let i = 0; i < labels.length; i++) {
    if (labels[i] === label) corners.push(triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]);
  }
  return Uint32Array.from(corners);
}

/** Those pairs of vertices that are not on a hidden body. */
export function shownLines(
  { positions, triangles }: Part,
  shown: Uint32Array,
  ends: Uint32Array,
): Uint32Array {
  if (shown === triangles) return ends;
  const isShown = new Uint8Array(positions.length / 3);
  for (const vertex of shown) isShown[vertex] = 1;
  return ends.filter((vertex, i) => isShown[vertex] && isShown[ends[i ^ 1]]);
}
