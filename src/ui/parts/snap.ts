import type { Vec3 } from '../../geometry/box.ts';
import { lengthOf3, minus, moved } from '../../geometry/vector.ts';
import type { Hit, Surface } from '../viewport/picking.ts';

const meetings = new WeakMap<Uint32Array, number[]>();

/** The vertices where three or more exact faces meet. */
function cornersOf(triangles: Uint32Array, faces: Uint32Array): number[] {
  if (!meetings.has(triangles)) {
    const around: number[][] = [];
    triangles.forEach((vertex, corner) => {
      const face = faces[Math.floor(corner / 3)];
      if (!(around[vertex] ??= []).includes(face)) around[vertex].push(face);
    });
    meetings.set(
      triangles,
      around.flatMap((met, vertex) => (met.length > 2 ? vertex : [])),
    );
  }
  return meetings.get(triangles)!;
}

/** The point that was hit, or a vertex within `reach` of it. A corner of the design beats a nearer one of the mesh. */
export function snapped(surface: Surface & { faces?: Uint32Array }, hit: Hit, reach: number): Vec3 {
  const { positions: p, triangles, faces } = surface;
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
  return (faces && nearest(cornersOf(triangles, faces))) ?? nearest(hit.corners) ?? point;
}
