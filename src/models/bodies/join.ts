import { sharedArray } from '../../base/buffers.ts';
import { type ExactMesh, type Mesh, NO_FACE, triangleCount } from '../../geometry/mesh.ts';
import { Welder } from '../welder.ts';

/** The same triangles in the same order, with one vertex for corners that are exactly equal. */
export function welded(mesh: Mesh): Mesh {
  const { positions: p, triangles } = mesh;
  const welder = new Welder(triangleCount(mesh), Float64Array);
  for (const vertex of triangles) welder.addCorner(p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]);
  return welder.toMesh();
}

/** One mesh after another, sharing no vertices. Each must have its `bodies`. */
export function joinMeshes(meshes: readonly Mesh[]): Mesh {
  const total = (size: (mesh: Mesh) => number) => meshes.reduce((sum, mesh) => sum + size(mesh), 0);
  const positions = sharedArray(
    Float64Array,
    total((mesh) => mesh.positions.length),
  );
  const triangles = sharedArray(Uint32Array, 3 * total(triangleCount));
  const bodies = sharedArray(Uint32Array, total(triangleCount));
  let [vertices, corners] = [0, 0];
  for (const mesh of meshes) {
    positions.set(mesh.positions, 3 * vertices);
    bodies.set(mesh.bodies ?? [], corners / 3);
    for (const vertex of mesh.triangles) triangles[corners++] = vertices + vertex;
    vertices += mesh.positions.length / 3;
  }
  return { positions, triangles, bodies };
}

/** Exact faces, followed by plain facets. */
export function withFacets(mesh: ExactMesh, facets: Mesh): ExactMesh {
  const joined = joinMeshes([mesh, facets]);
  const count = triangleCount(joined);
  const faces = sharedArray(Uint32Array, count).fill(NO_FACE);
  const uvs = sharedArray(Float64Array, 6 * count);
  const errors = sharedArray(Float32Array, count);
  faces.set(mesh.exact.faces);
  uvs.set(mesh.exact.uvs);
  errors.set(mesh.exact.errors);
  return { ...joined, exact: { ...mesh.exact, faces, uvs, errors } };
}
