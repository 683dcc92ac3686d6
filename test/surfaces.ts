import { pointOn } from '../src/geometry/nurbs/patch.ts';
import { tessellate } from '../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { loadModel } from '../src/job/model.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { quad, treeOf } from './shapes.ts';

export const surfaceModel = (name) => loadModel(SURFACE_SAMPLES[name].source());

export const surfaceTree = async (name) => indexMesh(tessellate((await surfaceModel(name)).patches, 0.001));

/** A sample's first patch as a plain mesh, on an even grid of its parameters. */
export async function facetedTree(name, cells) {
  const [patch] = (await surfaceModel(name)).patches;
  const at = (i, j) => {
    const point = new Float64Array(3);
    pointOn(patch, i / cells, j / cells, point);
    return [...point];
  };
  const corners = Array.from({ length: cells * cells }, (_, cell) => [
    cell % cells,
    Math.floor(cell / cells),
  ]);
  return treeOf(corners.flatMap(([i, j]) => quad(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1))));
}
