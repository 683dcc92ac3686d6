import { InputError } from '../../base/errors.ts';
import { brief } from '../../base/maths.ts';
import { boxOf, sizeOf } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { orientPatches } from '../../geometry/nurbs/orient.ts';
import type { Patch } from '../../geometry/nurbs/patch.ts';
import { MAX_SURFACE_TRIANGLES, tessellate } from '../../geometry/nurbs/tessellate.ts';
import { hullOf } from '../../geometry/nurbs/transform.ts';
import { hasArea } from '../area.ts';
import type { Model } from '../model.ts';
import { type Placement, placeMesh, placePatches } from '../placement.ts';
import { grouped } from '../words.ts';

/** As a share of the size. Units and scale are not known yet, so the mesh for cutting is made later. */
const FAIR_ERROR = 1e-4;

export function surfaceModel(name: string, patches: readonly Patch[], warnings: string[] = []): Model {
  const size = Math.max(...sizeOf(hullOf(patches)));
  const mesh = size > 0 ? tessellate(patches, FAIR_ERROR * size) : undefined;
  const box = mesh && boxOf(mesh.positions);
  if (!mesh || !box || !hasArea(mesh, box)) {
    throw new InputError(
      `${name} has no surface: its control points make only a point or a line, with no area.`,
      'Spread them out in two directions.',
    );
  }
  const { bodies, openEdges } = orientPatches(patches);
  return { mesh, box, patches, faces: patches.length, bodies, openEdges, nonManifoldEdges: 0, warnings };
}

/** The model as placed. Exact surfaces are tessellated afresh, to `maxError` in millimetres. */
export const placeFinely = (model: Model, placement: Placement, maxError: number): Mesh =>
  model.patches
    ? tessellate(placePatches(model.patches, placement), maxError)
    : placeMesh(model.mesh, placement);

/** Says so if a mesh follows its surfaces less closely than was asked. */
export function coarsenessWarnings({ exact }: Mesh, maxError: number): string[] {
  if (!exact || exact.error <= maxError) return [];
  return [
    `Within the limit of ${grouped(MAX_SURFACE_TRIANGLES)} triangles, the surface is followed to ${brief(exact.error, 2)} mm instead of ${brief(maxError, 2)} mm, and the cut may stray further by the difference. Use a larger tolerance, or cut it in smaller parts.`,
  ];
}
