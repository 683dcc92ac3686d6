import { length3 } from '../base/maths.ts';
import { type Box, sizeOf } from '../geometry/box.ts';
import { facetNormal, type Mesh, triangleCount } from '../geometry/mesh.ts';

/** Whether any triangle is more than a point or a line. */
export function hasArea(mesh: Mesh, box: Box): boolean {
  const roundingArea = Number.EPSILON * length3(...sizeOf(box)) ** 2;
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    if (facetNormal(mesh, triangle, normal) > roundingArea) return true;
  }
  return false;
}
