import type { Vec3 } from '../../geometry/box.ts';
import { lengthOf3, minus, moved } from '../../geometry/vector.ts';
import type { Hit, Surface } from '../viewport/picking.ts';

const meetings = new WeakMap<Uint32Array, number[]>();

/** The vertices where three or more exact faces meet. Faces share no vertices, so they are matched to the micron. */
function cornersOf({ positions, triangles }: Surface, faces: Uint32Array): number[] {
  if (!meetings.has(triangles)) {
    const faceOf = new Map<number, number>();
    triangles.forEach((vertex, corner) => faceOf.set(vertex, faces[Math.floor(corner / 3)]));
    const places = new Map<string, { vertex: number; met: Set<number> }>();
    for (const [vertex, face] of faceOf) {
      const key = [0, 1, 2].map((axis) => Math.round(1000 * positions[3 * vertex + axis])).join();
      if (!places.has(key)) places.set(key, { vertex, met: new Set() });
      places.get(key)!.met.add(face);
    }
    meetings.set(
      triangles,
      [...places.values()].flatMap(({ vertex, met }) => (met.size > 2 ? vertex : [])),
    );
  }
  return meetings.get(triangles)!;
}

/** The point that was hit, or a vertex within `reach` of it. A corner of the design beats a nearer one of the mesh. */
export function snapped(surface: Surface & { faces?: Uint32Array }, hit: Hit, reach: number): Vec3 {
  const { positions: p, faces } = surface;
  const placeOf = (vertex: number): Vec3 => [p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]];
  const point = hit.corners.reduce<Vec3>(
    (sum, vertex, i) => moved(sum, placeOf(vertex), hit.weights[i]),
    [0, 0, 0],
  );
  const gapTo = (place: Vec3) => lengthOf3(minus(place, point));
  const nearest = (vertices: readonly number[]): Vec3 | undefined =>
    vertices
      .map(placeOf)
      .filter((place) => gapTo(place) <= reach)
      .sort((a, b) => gapTo(a) - gapTo(b))[0];
  return (faces && nearest(cornersOf(surface, faces))) ?? nearest(hit.corners) ?? point;
}
