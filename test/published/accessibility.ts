// The cases of Li, "Process Planning for Five-Axis Milling of Sculptured Surfaces".
import { DEGREE } from '../../src/base/maths.ts';
import { ToolGuard } from '../../src/contact/clearance/guard.ts';
import { curvatureAt } from '../../src/geometry/nurbs/curvature.ts';
import { distance, lengthOf } from '../../src/geometry/polyline.ts';
import { adviseCutter } from '../../src/job/advice/cutter.ts';
import { adviseDirection } from '../../src/job/advice/direction.ts';
import { parseJob } from '../../src/job/parse.ts';
import { Planner } from '../../src/job/planner.ts';
import { SURFACE_SAMPLES } from '../../src/models/samples/surfaces.ts';
import { describeCutter } from '../../src/tooling/cutter.ts';
import { ADDED_LEAN, LeanGrid } from '../../src/toolpath/least-lean/grid.ts';
import { Leaner } from '../../src/toolpath/least-lean/leaner.ts';
import { contactNear } from '../../src/toolpath/orient/contact.ts';
import { safeLeadsAt } from '../../src/toolpath/orient/leads.ts';
import { poseAt } from '../../src/toolpath/orient/pose.ts';
import { feedAlong, spanOf } from '../../src/toolpath/strip/course.ts';
import { stationOn } from '../../src/toolpath/strip/station.ts';
import { Terrain } from '../../src/toolpath/strip/terrain.ts';
import { finishing, tool } from '../jobs.ts';
import { pointAt, samplePatches } from '../nets.ts';
import { contactOn } from '../orientation.ts';
import { profile } from '../shapes.ts';
import { surfaceModel } from '../surfaces.ts';
import type { Row } from './row.ts';

const SPEC = 'bull:12:0.5';
const LIMIT = 80;
const [patch] = samplePatches('ridges');

const LIBRARY = [24, 20, 16, 12].flatMap((diameter) =>
  [0.5, 1, 1.5, 2, 2.5, 3]
    .slice(0, diameter === 12 ? 4 : 6)
    .map((corner) => tool(`bull:${diameter}:${corner}`)),
);

/** One way along Y, as in the thesis. Its chord tolerance is the same as its ridge height. */
export const thesisJob = (scallop: number, tolerance = scallop) =>
  parseJob({
    burin: 1,
    source: SURFACE_SAMPLES.ridges.source(),
    origin: 'model',
    stock: { roughed: true },
    machine: { kind: 'xyzac' },
    tolerance,
    library: LIBRARY,
    operations: [
      finishing(SPEC, 'raster', {
        pattern: { kind: 'raster', angle: 90 },
        posture: 'least-lean',
        tilt: { limit: LIMIT, oneWay: true },
        scallop,
      }),
    ],
  });

export const thesisPlanner = async () => new Planner(await surfaceModel('ridges'));

export async function thesisPasses(planner: Planner, job) {
  const passes: Float64Array[] = [];
  const plan = await planner.plan(job, { onPasses: (_, found) => void passes.push(...found) });
  return { plan, count: passes.length, length: passes.reduce((sum, tips) => sum + lengthOf(tips), 0) };
}

function leanCeiling(part): number {
  const { point, curvature } = contactOn(patch, 0.7, 0.3);
  const way = curvature!.greatestDirection;
  const contact = contactNear(part, point, { feed: way.map((value) => value * Math.sign(way[0])) as never });
  const guard = new ToolGuard({ part, obstacles: [], margin: 0, tolerance: 0.0065 }, tool(SPEC));
  return safeLeadsAt(contact, { profile: profile(SPEC), guard, side: 40 * DEGREE }).at(-1)![1] / DEGREE;
}

function convexShare(): number {
  const steps = Array.from({ length: 201 }, (_, i) => i / 200);
  return steps.flatMap((u) => steps.filter((v) => curvatureAt(patch, u, v).greatest < 0)).length / 201 ** 2;
}

/** In degrees, for each of eight headings, between the blended axis and the searched one with the same lean added. */
export function interpolationErrors(tree, spacing?: number): number[] {
  const brief = { tree, profile: profile(SPEC), limit: LIMIT * DEGREE, tolerance: 0.0035 };
  const [x, y] = pointAt(patch, 0.135727, 0.613037);
  const shape = new Terrain(tree, spanOf(brief.profile)).at(x, y)!;
  return Array.from({ length: 8 }, (_, i) => {
    const station = stationOn(
      shape,
      feedAlong(shape, [Math.cos((i * Math.PI) / 4), Math.sin((i * Math.PI) / 4), 0]),
    );
    const { lean, azimuth } = new Leaner(brief).freeAt(station)!;
    const { axis } = poseAt(station, brief.profile, lean + ADDED_LEAN, azimuth);
    return distance(new LeanGrid(brief, tree, spacing).blendAt(station)!.axis, axis) / DEGREE;
  });
}

const percent = (share: number) => `${(100 * share).toFixed(2)}%`;
const range = (values: number[]) =>
  `${Math.min(...values).toFixed(3)}° to ${Math.max(...values).toFixed(3)}°`;

export async function rows(): Promise<Row[]> {
  const planner = await thesisPlanner();
  const fine = thesisJob(0.01);
  const setup = planner.setUp(fine);
  const { trials, best } = await adviseCutter(fine, setup, { spots: 2000 });
  const job = thesisJob(0.1);
  const { directions } = await adviseDirection(job, planner.setUp(job), {
    angles: [0, 15, 30, 45, 60, 75, 90],
  });
  const coarse = await thesisPasses(planner, job);
  const finer = await thesisPasses(planner, thesisJob(0.05));
  return [
    {
      what: 'Greatest free lean at (0.7, 0.3), 40° round',
      published: '44.76°',
      ours: `${leanCeiling(setup.tree).toFixed(2)}°`,
    },
    { what: 'Convex share of the samples', published: '43.21%', ours: percent(convexShare()) },
    {
      what: 'Largest of the 22 cutters that reaches everything',
      published: '12 mm bull-nose, 0.5 mm corner',
      ours: describeCutter(trials[best].tool.cutter),
      note: 'Does not reproduce. At every place tried, Burin finds a lean that brings the 16 mm cutter within 0.01 mm.',
    },
    {
      what: 'Share that the 24 mm cutter misses',
      published: '20.24% of the samples',
      ours: `${percent(trials[0].missed)} of the area`,
      note: 'Does not reproduce, and the cause is not known.',
    },
    {
      what: 'Mean posture change rate at 0°, 15° … 90°',
      published: '0.0337, 0.0333, 0.0316, 0.0282, 0.0223, 0.0134, 0.0054 /mm',
      ours: `${directions.map(({ rate }) => rate.toFixed(4)).join(', ')} /mm`,
      note: 'The ranking is the same. The thesis measures its finished paths, and Burin sparse trial passes with no smoothing.',
    },
    {
      what: 'Path length at 0°, 15° … 90°',
      published: '8.6, 7.3, 5.9, 5.4, 5.2, 4.5, 3.7 m',
      ours: `${directions.map(({ length }) => (length / 1000).toFixed(1)).join(', ')} m, estimated for 0.1 mm ridges`,
      note: 'The thesis does not state its tolerances for these, so only the trend compares.',
    },
    { what: 'Passes along Y at 0.1 mm', published: '44', ours: `${coarse.count}` },
    {
      what: 'Passes along Y at 0.05 mm',
      published: '62',
      ours: `${finer.count}`,
      note: 'Burin spaces by the strips that are really cut, and aims a little under the ridge height.',
    },
    {
      what: 'Error of an interpolated axis at (0.136, 0.613)',
      published: '0.035° to 0.255°',
      ours: `${range(interpolationErrors(setup.tree))}, over eight headings`,
    },
  ];
}
