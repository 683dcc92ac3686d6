import type { Mesh } from '../src/geometry/mesh.ts';
import { divideEvenly, pointsOnGrid } from '../src/geometry/nurbs/grid.ts';
import type { Patch } from '../src/geometry/nurbs/patch.ts';
import { tessellate } from '../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { findPoses } from '../src/job/poses.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { patchOf } from '../src/models/surface/net.ts';
import { parseCutter } from '../src/tooling/cutter.ts';
import type { SolverName } from '../src/toolpath/postures/solvers.ts';
import { gridOver } from './drops.ts';
import type { Case, Figure } from './figures.ts';

const CELLS = 100;
const SIDE = 50;

/** The patch as plain facets, two to each cell of an even grid. */
function faceted(patch: Patch): Mesh {
  const lines = divideEvenly([0, 1], CELLS);
  const corners = Array.from({ length: CELLS * CELLS }, (_, cell) => cell + Math.floor(cell / CELLS));
  const triangles = corners.flatMap((a) => [a, a + CELLS + 1, a + CELLS + 2, a, a + CELLS + 2, a + 1]);
  return { positions: pointsOnGrid(patch, lines, lines), triangles: Uint32Array.from(triangles) };
}

export const tiltCase: Case = {
  name: 'tilt',
  about: `${SIDE} x ${SIDE} tilted poses of bull:25.4:6 on the biquadratic, on one thread, index build included`,
  async run(repeats = 3) {
    const patch = patchOf(SURFACE_SAMPLES.biquadratic.source().patches[0]);
    const [facets, exact] = [faceted(patch), tessellate([patch], 0.001)];
    const points = gridOver(facets, SIDE);
    const trials: [SolverName, Mesh][] = [
      ['analytical', facets],
      ['bisection', facets],
      ['circular-rays', exact],
      ['drop-rotate-drop', exact],
    ];
    const figures: Figure[] = [];
    for (const [solver, mesh] of trials) {
      const samples = [];
      for (let repeat = 0; repeat < repeats; repeat++) {
        const started = performance.now();
        await findPoses(
          indexMesh(mesh),
          { cutter: parseCutter('bull:25.4:6'), posture: 'drop-tilt', tilt: { solver } },
          points,
        );
        samples.push((SIDE * SIDE) / ((performance.now() - started) / 1000));
      }
      const isMesh = mesh === facets;
      figures.push({
        label: solver,
        unit: 'poses/s',
        samples,
        target: isMesh ? 2000 : undefined,
        remark: isMesh ? '20,000 facets' : 'exact surface',
      });
    }
    return figures;
  },
};
