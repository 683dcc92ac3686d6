import { sharedArray } from '../base/buffers.ts';
import type { Vec3 } from './box.ts';
import type { Mesh } from './mesh.ts';

/** A mesh and its exact surfaces, moved rigidly. */
export function rigidlyMoved({ positions, triangles, exact }: Mesh, move: (point: Vec3) => Vec3): Mesh {
  const movedAll = (values: Float64Array, stride: number) => {
    const result = sharedArray(Float64Array, values.length);
    result.set(values);
    for (let i = 0; i < values.length; i += stride)
      result.set(move([values[i], values[i + 1], values[i + 2]]), i);
    return result;
  };
  const patches = exact?.patches.map((patch) => ({ ...patch, points: movedAll(patch.points, 4) }));
  return { positions: movedAll(positions, 3), triangles, exact: exact && patches && { ...exact, patches } };
}
