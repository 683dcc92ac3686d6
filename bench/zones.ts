import { tessellate } from '../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { shapeMapOf } from '../src/job/zones/maps.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { patchOf } from '../src/models/surface/net.ts';
import type { Case, Figure } from './figures.ts';

export const zonesCase: Case = {
  name: 'shape-map',
  about: 'the convex, concave and saddle map of the two hills, on one thread',
  async run(repeats = 3) {
    const exact = indexMesh(tessellate(SURFACE_SAMPLES['two-hills'].source().patches.map(patchOf), 0.001));
    const figures: Figure[] = [];
    for (const [label, tree] of Object.entries({
      'exact faces': exact,
      facets: { ...exact, exact: undefined },
    })) {
      const samples = [];
      for (let repeat = 0; repeat < repeats; repeat++) {
        const started = performance.now();
        await shapeMapOf(tree);
        samples.push((performance.now() - started) / 1000);
      }
      figures.push({
        label,
        unit: 's',
        samples,
        remark: `${(tree.triangles.length / 3).toLocaleString('en')} triangles`,
      });
    }
    return figures;
  },
};
