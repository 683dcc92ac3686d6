import { sharedArray } from '../../base/buffers.ts';
import type { Face } from '../../geometry/nurbs/face.ts';
import { type FaceMesh, tessellateFaces } from '../../geometry/nurbs/tessellate-faces.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import type { ModelBody } from '../model.ts';
import { withFacets } from './join.ts';

/** The faces of all the bodies and then their plain facets, with the body of each triangle. */
export function meshOfBodies(
  bodies: readonly Pick<ModelBody, 'faces'>[],
  faces: readonly Face[],
  facets: Mesh | undefined,
  maxError: number,
): FaceMesh {
  const { failed, ...surface } = tessellateFaces(faces, maxError);
  const owners = new Uint32Array(faces.length);
  for (const [body, { faces: span }] of bodies.entries()) owners.fill(body, span.start, span.end);
  const numbers = sharedArray(Uint32Array, surface.exact.faces.length);
  surface.exact.faces.forEach((face, triangle) => (numbers[triangle] = owners[face]));
  const mesh = { ...surface, bodies: numbers };
  return { ...(facets ? withFacets(mesh, facets) : mesh), failed };
}
