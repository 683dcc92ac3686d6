import { atan2, DEGREE } from '../base/maths.ts';
import type { Vec3 } from './box.ts';
import { facetNormal, type Mesh, triangleCount } from './mesh.ts';
import { joinAcrossFaces, neighboursOf, nextCorner, NO_NEIGHBOUR } from './neighbours.ts';
import { pointAt } from './polyline.ts';
import { cross, dot, minus, unit } from './vector.ts';

/** An edge that bends more than this is a corner, and no facet of a curve. */
export const CREASE = 35 * DEGREE;

export interface Facets {
  readonly mesh: Mesh;
  readonly normals: Float64Array;
  readonly areas: Float64Array;
  readonly neighbours: Int32Array;
  /** The angle at the side that starts at each corner, positive in a hollow. */
  readonly bends: Float32Array;
}

export function sideOf({ positions, triangles }: Mesh, corner: number): Vec3 {
  return minus(pointAt(positions, triangles[nextCorner(corner)]), pointAt(positions, triangles[corner]));
}

export function facetsOf(mesh: Mesh): Facets {
  const normals = new Float64Array(mesh.triangles.length);
  const areas = new Float64Array(triangleCount(mesh)).map((_, triangle) =>
    facetNormal(mesh, triangle, normals.subarray(3 * triangle, 3 * triangle + 3)),
  );
  const neighbours = neighboursOf(mesh);
  if (mesh.exact) joinAcrossFaces({ ...mesh, exact: mesh.exact }, neighbours);
  const bends = new Float32Array(neighbours.length).map((_, corner) => {
    const [own, other] = [Math.floor(corner / 3), neighbours[corner]];
    if (other === NO_NEIGHBOUR || areas[own] === 0 || areas[other] === 0) return 0;
    const [a, b] = [pointAt(normals, own), pointAt(normals, other)];
    return atan2(dot(cross(b, a), unit(sideOf(mesh, corner))), dot(a, b));
  });
  return { mesh, normals, areas, neighbours, bends };
}
