import { InputError } from '../../base/errors.ts';
import { brief } from '../../base/maths.ts';
import { boxOf, sizeOf } from '../../geometry/box.ts';
import type { Mesh } from '../../geometry/mesh.ts';
import { orientPatches } from '../../geometry/nurbs/orient.ts';
import type { Patch } from '../../geometry/nurbs/patch.ts';
import { MAX_SURFACE_TRIANGLES, tessellate } from '../../geometry/nurbs/tessellate.ts';
import { hullOf } from '../../geometry/nurbs/transform.ts';
import { hasArea } from '../area.ts';
import { meshOfBodies } from '../bodies/mesh.ts';
import type { Model } from '../model.ts';
import { factorOf, type Placement, placeMesh, placePatches } from '../placement.ts';
import { failedFacesWarning } from '../summary.ts';
import { grouped } from '../words.ts';

/** As a share of the size. Units and scale are not known yet, so the mesh for cutting is made later. */
export const FAIR_ERROR = 1e-4;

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

/** Whether a model has surfaces, and so a mesh that depends on the tolerance. */
export const isExact = ({ patches, cad }: Pick<Model, 'patches' | 'cad'>): boolean =>
  patches !== undefined || (cad !== undefined && cad.faces.length > 0);

/** `failed` lists the faces that could not be meshed. */
export type PlacedMesh = Mesh & { readonly failed?: readonly number[] };

/** The model as placed. Exact surfaces are tessellated afresh, to `maxError` in millimetres. */
export function placeFinely(model: Model, placement: Placement, maxError: number): PlacedMesh {
  const { patches, cad } = model;
  if (patches) return tessellate(placePatches(patches, placement), maxError);
  if (!cad?.faces.length) return placeMesh(model.mesh, placement);
  const placed = placePatches(
    cad.faces.map(({ patch }) => patch),
    placement,
  );
  const faces = cad.faces.map((face, index) => ({ ...face, patch: placed[index] }));
  // A tiny part is never given a rougher mesh than the one on show.
  const fair = FAIR_ERROR * factorOf(placement) * Math.max(...sizeOf(model.box));
  return meshOfBodies(
    cad.bodies,
    faces,
    cad.facets && placeMesh(cad.facets, placement),
    Math.min(maxError, fair),
  );
}

/** Says where the file itself falls short of the tolerance: faces that are missing, and gaps between them. */
export function flawWarnings(
  { cad }: Model,
  placed: PlacedMesh,
  placement: Placement,
  tolerance: number,
): string[] {
  if (!cad) return [];
  const failed = placed.failed ? cad.unreadFaces + placed.failed.length : cad.failedFaces;
  const gap = cad.gap * factorOf(placement);
  return [
    failed > 0 && failedFacesWarning(failed),
    gap > tolerance &&
      `The model's own faces part by up to ${brief(gap, 2)} mm, which is more than the tolerance of ${brief(tolerance)} mm, so the cut may be out by that much along those edges. Export it with a finer tolerance, or accept the difference.`,
  ].filter((warning) => warning !== false);
}

/** Says so if a mesh follows its surfaces less closely than was asked. */
export function coarsenessWarnings({ exact }: Mesh, maxError: number): string[] {
  if (!exact || exact.error <= maxError) return [];
  return [
    `Within the limit of ${grouped(MAX_SURFACE_TRIANGLES)} triangles, the surface is followed to ${brief(exact.error, 2)} mm instead of ${brief(maxError, 2)} mm, and the cut may stray further by the difference. Use a larger tolerance, or cut it in smaller parts.`,
  ];
}
