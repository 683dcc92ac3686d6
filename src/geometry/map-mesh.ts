import { sharedArray } from '../base/buffers.ts';
import type { Vec3 } from './box.ts';
import type { Mesh } from './mesh.ts';
import { mapPatch } from './nurbs/transform.ts';
import { pointAt, pointCount } from './polyline.ts';

/** A mesh and its exact surfaces, moved rigidly. */
export function rigidlyMoved(
  { positions, triangles, exact, bodies }: Mesh,
  move: (point: Vec3) => Vec3,
): Mesh {
  const moved = sharedArray(Float64Array, positions.length);
  for (let i = 0; i < pointCount(positions); i++) moved.set(move(pointAt(positions, i)), 3 * i);
  return {
    positions: moved,
    triangles,
    bodies,
    exact: exact && { ...exact, patches: exact.patches.map((patch) => mapPatch(patch, move)) },
  };
}
