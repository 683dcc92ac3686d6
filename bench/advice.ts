import { adviseCutter } from '../src/job/advice/cutter.ts';
import { adviseDirection } from '../src/job/advice/direction.ts';
import { loadModel } from '../src/job/model.ts';
import { parseJob } from '../src/job/parse.ts';
import { Planner } from '../src/job/planner.ts';
import { SURFACE_SAMPLES } from '../src/models/samples/surfaces.ts';
import { parseCutter } from '../src/tooling/cutter.ts';
import type { Case, Figure } from './figures.ts';

const jobOf = (interpolate: boolean) =>
  parseJob({
    burin: 1,
    source: SURFACE_SAMPLES.ridges.source(),
    stock: { roughed: true },
    machine: { kind: 'xyzac' },
    operations: [
      {
        kind: 'finish',
        tool: { cutter: parseCutter('bull:12:0.5') },
        pattern: { kind: 'raster', angle: 90 },
        posture: 'least-lean',
        tilt: { oneWay: true, interpolate },
        scallop: 0.1,
      },
    ],
  });

export const adviceCase: Case = {
  name: 'advice',
  about: 'advice, and least-lean passes, on the two ridges with five axes, on one thread',
  async run(repeats = 1) {
    const job = jobOf(false);
    const model = await loadModel(job.source);
    const works: Record<string, (planner: Planner) => Promise<unknown>> = {
      'largest cutter': (planner) => adviseCutter(job, planner.setUp(job)),
      'best direction': (planner) => adviseDirection(job, planner.setUp(job)),
      'least lean, searched': (planner) => planner.plan(job),
      'least lean, interpolated': (planner) => planner.plan(jobOf(true)),
    };
    const figures: Figure[] = [];
    for (const [label, work] of Object.entries(works)) {
      const samples = [];
      while (samples.length < repeats) {
        const planner = new Planner(model);
        planner.setUp(job);
        const started = performance.now();
        await work(planner);
        samples.push((performance.now() - started) / 1000);
      }
      figures.push({ label, unit: 's', samples });
    }
    return figures;
  },
};
