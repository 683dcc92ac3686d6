import { sharedArray } from '../base/buffers.ts';
import { cos } from '../base/maths.ts';
import { facetNormal, type Mesh, triangleCount } from './mesh.ts';

/** The triangles at each vertex: those of vertex v are `triangles[starts[v]]` up to `starts[v + 1]`. */
export function fansOf(mesh: Mesh): { starts: Uint32Array; triangles: Uint32Array } {
  const starts = new Uint32Array(mesh.positions.length / 3 + 2);
  for (const vertex of mesh.triangles) starts[vertex + 2]++;
  for (let i = 2; i < starts.length; i++) starts[i] += starts[i - 1];
  const triangles = new Uint32Array(mesh.triangles.length);
  mesh.triangles.forEach((vertex, corner) => (triangles[starts[vertex + 1]++] = corner / 3));
  return { starts, triangles };
}

/** Gives a function that labels all that can be reached from a seed without crossing an edge that bends more than `angle`. */
function spreader(mesh: Mesh, labels: Int32Array) {
  const fans = fansOf(mesh);
  const [own, other] = [new Float64Array(3), new Float64Array(3)];
  return (seed: number, angle: number, label: number, marks?: Uint8Array): void => {
    const least = cos(angle) - 1e-9;
    const pending = [seed];
    labels[seed] = label;
    for (let triangle = pending.pop(); triangle !== undefined; triangle = pending.pop()) {
      if (marks) marks[triangle] = 1;
      facetNormal(mesh, triangle, own);
      for (let side = 0; side < 3; side++) {
        const [from, to] = [side, (side + 1) % 3].map((corner) => mesh.triangles[3 * triangle + corner]);
        for (let i = fans.starts[from]; i < fans.starts[from + 1]; i++) {
          const next = fans.triangles[i];
          if (labels[next] === label || !mesh.triangles.subarray(3 * next, 3 * next + 3).includes(to))
            continue;
          facetNormal(mesh, next, other);
          if (own[0] * other[0] + own[1] * other[1] + own[2] * other[2] < least) continue;
          labels[next] = label;
          pending.push(next);
        }
      }
    }
  };
}

/** Marks the smooth region round each seed, as far as that seed's angle. */
export function markSmoothRegions(
  mesh: Mesh,
  seeds: readonly { triangle: number; angle: number }[],
  marks: Uint8Array,
): void {
  if (seeds.length === 0) return;
  const spread = spreader(mesh, new Int32Array(marks.length).fill(-1));
  seeds.forEach(({ triangle, angle }, index) => spread(triangle, angle, index, marks));
}

/** For each triangle, the first triangle of the smooth region that it is in. */
export function smoothRegionsOf(mesh: Mesh, angle: number): Uint32Array {
  const labels = new Int32Array(triangleCount(mesh)).fill(-1);
  const spread = spreader(mesh, labels);
  for (let seed = 0; seed < labels.length; seed++) if (labels[seed] < 0) spread(seed, angle, seed);
  return new Uint32Array(labels.buffer);
}

/** For each triangle, the connected piece that it is in. Pieces are numbered by their first vertices. */
export function piecesOf(mesh: Mesh): Uint32Array {
  const leaders = Uint32Array.from({ length: mesh.positions.length / 3 }, (_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    while (leaders[vertex] !== vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  mesh.triangles.forEach((vertex, corner) => {
    const [a, b] = [leaderOf(vertex), leaderOf(mesh.triangles[corner - (corner % 3)])];
    leaders[Math.max(a, b)] = Math.min(a, b);
  });
  const firsts = Uint32Array.from({ length: triangleCount(mesh) }, (_, triangle) =>
    leaderOf(mesh.triangles[3 * triangle]),
  );
  const numbers = new Map(
    [...new Set(firsts)].sort((a, b) => a - b).map((vertex, number) => [vertex, number]),
  );
  return firsts.map((vertex) => numbers.get(vertex)!);
}

/** The marked triangles, with their exact faces. */
export function markedPart({ positions, triangles, exact }: Mesh, marks: Uint8Array): Mesh {
  const kept = [...marks.keys()].filter((triangle) => marks[triangle]);
  const copy = <Values extends Uint32Array | Float32Array | Float64Array>(
    result: Values,
    values: Values,
  ): Values => {
    const each = values.length / marks.length;
    kept.forEach((triangle, i) =>
      result.set(values.subarray(each * triangle, each * (triangle + 1)), each * i),
    );
    return result;
  };
  const corners = copy(new Uint32Array(3 * kept.length), triangles);
  const vertices = [...new Set(corners)];
  const numbers = new Map(vertices.map((vertex, number) => [vertex, number]));
  const points = sharedArray(Float64Array, 3 * vertices.length);
  vertices.forEach((vertex, i) => points.set(positions.subarray(3 * vertex, 3 * vertex + 3), 3 * i));
  return {
    positions: points,
    triangles: corners.map((vertex) => numbers.get(vertex)!),
    exact: exact && {
      ...exact,
      faces: copy(new Uint32Array(kept.length), exact.faces),
      uvs: copy(new Float64Array(6 * kept.length), exact.uvs),
      errors: copy(new Float32Array(kept.length), exact.errors),
    },
  };
}
