import { facetNormal, triangleCount } from '../src/geometry/mesh.ts';
import { patchOf } from '../src/models/surface/net.ts';

/** A parallelogram from a corner, with u and v from 0 to 1. */
export const flat = (corner, alongU, alongV) =>
  patchOf({
    degree: [1, 1],
    knots: [
      [0, 0, 1, 1],
      [0, 0, 1, 1],
    ],
    points: [0, 1].map((i) =>
      [0, 1].map((j) => corner.map((value, k) => value + i * alongU[k] + j * alongV[k])),
    ),
  });

export const plane = (side, z = 0) => flat([0, 0, z], [side, 0, 0], [0, side, 0]);

export const rectangle = (u0, v0, u1, v1) => Float64Array.of(u0, v0, u1, v0, u1, v1, u0, v1);

export const circle = (u, v, radius, count = 4000) =>
  Float64Array.from({ length: 2 * count }, (_, at) => {
    const angle = (2 * Math.PI * (at >> 1)) / count;
    return at % 2 ? v + radius * Math.sin(angle) : u + radius * Math.cos(angle);
  });

export function areaOf(mesh) {
  const normal = new Float64Array(3);
  let area = 0;
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++)
    area += facetNormal(mesh, triangle, normal);
  return area;
}
