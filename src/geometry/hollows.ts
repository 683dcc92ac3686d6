import { NumberList } from '../base/buffers.ts';
import { length2 } from '../base/maths.ts';
import { CREASE, type Facets, facetsOf, sideOf } from './facets.ts';
import { type ExactFaces, type Mesh, NO_FACE, triangleCount } from './mesh.ts';
import { nextCorner, NO_NEIGHBOUR } from './neighbours.ts';
import { curvatureAt } from './nurbs/curvature.ts';
import { pointAt } from './polyline.ts';
import { cross, dot, lengthOf3, squareTo } from './vector.ts';

export interface Hollows {
  /** At each corner of each triangle, one over the tightest hollow radius. Zero where there is no hollow. */
  readonly curvatures: Float32Array;
  /** Pairs of vertices, along inside corners that have no radius at all. */
  readonly creases: Uint32Array;
}

/** A neighbour counts for at most this many times a triangle's area, so that a flat does not drown a fillet. */
const MOST_WEIGHT = 2;

/** How tightly a surface is hollowed: from its exact faces where it has them, and otherwise as its facets suggest. */
export function hollowsOf(mesh: Mesh): Hollows {
  const facets = facetsOf(mesh);
  const { exact, triangles } = mesh;
  const onFace = exact && exactCurvatures(facets, exact);
  const curvatures = new Float32Array(triangles.length);
  const creases = new NumberList(Uint32Array);
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const isExact = exact !== undefined && exact.faces[triangle] !== NO_FACE;
    const estimate = isExact ? 0 : estimated(facets, triangle);
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      curvatures[corner] = Math.max(0, isExact ? onFace!(corner) : estimate);
      const other = facets.neighbours[corner];
      if (other < triangle || facets.bends[corner] <= CREASE) continue;
      if (isExact && exact.faces[other] === exact.faces[triangle]) continue;
      creases.push(triangles[corner]);
      creases.push(triangles[nextCorner(corner)]);
    }
  }
  return { curvatures, creases: creases.toArray() };
}

/** Gives the curvature at a corner. A vertex is evaluated once for each run of triangles on one face. */
function exactCurvatures({ mesh, normals }: Facets, { patches, faces, uvs }: ExactFaces) {
  const lastFaces = new Int32Array(mesh.positions.length / 3).fill(-1);
  const known = new Float64Array(lastFaces.length);
  return (corner: number): number => {
    const triangle = Math.floor(corner / 3);
    const [vertex, face] = [mesh.triangles[corner], faces[triangle]];
    if (lastFaces[vertex] !== face) {
      const { normal, greatest, least } = curvatureAt(patches[face], uvs[2 * corner], uvs[2 * corner + 1]);
      // A patch's own normal may point into the solid.
      known[vertex] = dot(normal, pointAt(normals, triangle)) < 0 ? -least : greatest;
      lastFaces[vertex] = face;
    }
    return known[vertex];
  };
}

/** The greater eigenvalue of the bending at the edges of a triangle and its neighbours, over their area. */
function estimated({ mesh, normals, areas, neighbours, bends }: Facets, triangle: number): number {
  if (areas[triangle] === 0) return 0;
  const normal = pointAt(normals, triangle);
  const along = squareTo(normal);
  const across = cross(normal, along);
  let [xx, xy, yy, area] = [0, 0, 0, 0];
  const add = (member: number) => {
    const weight = Math.min(1, (MOST_WEIGHT * areas[triangle]) / areas[member]);
    area += weight * areas[member];
    for (let corner = 3 * member; corner < 3 * member + 3; corner++) {
      if (bends[corner] === 0 || Math.abs(bends[corner]) > CREASE) continue;
      const side = sideOf(mesh, corner);
      // Half of an edge's bend belongs to each side of it, and acts square to the edge.
      const share = (weight * bends[corner]) / (2 * lengthOf3(side));
      const [x, y] = [dot(side, across), -dot(side, along)];
      xx += share * x * x;
      xy += share * x * y;
      yy += share * y * y;
    }
  };
  add(triangle);
  for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
    if (neighbours[corner] !== NO_NEIGHBOUR && Math.abs(bends[corner]) <= CREASE) add(neighbours[corner]);
  }
  return ((xx + yy) / 2 + length2((xx - yy) / 2, xy)) / area;
}
