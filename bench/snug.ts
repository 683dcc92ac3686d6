import { DEGREE } from '../src/base/maths.ts';
import { tessellate } from '../src/geometry/nurbs/tessellate.ts';
import { indexMesh } from '../src/geometry/tree.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { patchOf } from '../src/models/surface/net.ts';
import { parseCutter } from '../src/tooling/cutter.ts';
import { profileOf } from '../src/tooling/profile.ts';
import { hullPoses } from '../src/toolpath/hull/along.ts';
import { osculatingAlong } from '../src/toolpath/osculate/along.ts';
import { feedAlong, spanOf } from '../src/toolpath/strip/course.ts';
import { type Rester, stationOn } from '../src/toolpath/strip/station.ts';
import { Terrain } from '../src/toolpath/strip/terrain.ts';
import type { Case } from './figures.ts';

const SIDE = 60;
const STEP = 2.5;

export const snugCase: Case = {
  name: 'snug',
  about: `${SIDE} passes of ${SIDE} stations of bull:25.4:6 on the saddle, whose shape is known already, on one thread`,
  async run(repeats = 3) {
    const profile = profileOf(parseCutter('bull:25.4:6'));
    const tree = indexMesh(tessellate(SURFACE_SAMPLES.saddle.source().patches.map(patchOf), 0.01));
    const terrain = new Terrain(tree, spanOf(profile));
    const stops = Array.from({ length: SIDE }, (_, i) => i * STEP);
    const passes = stops.map((y) =>
      stops.map((x) => {
        const shape = terrain.at(x, y)!;
        return stationOn(shape, feedAlong(shape, [1, 0, 0]), x);
      }),
    );
    const brief = { profile, limit: 75 * DEGREE, settings: {}, spacing: { scallop: 0.05 } };
    const resters: [string, Rester][] = [
      ['convex-hull', hullPoses(brief)],
      ['hyper-osculating', (stations) => osculatingAlong(brief, stations)],
    ];
    return resters.map(([label, rest]) => ({
      label,
      unit: 'poses/s',
      target: 3300,
      samples: Array.from({ length: repeats }, () => {
        const start = performance.now();
        passes.forEach((stations) => rest(stations));
        return (1000 * SIDE * SIDE) / (performance.now() - start);
      }),
    }));
  },
};
