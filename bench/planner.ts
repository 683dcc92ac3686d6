import { writeJobFile } from '../src/job/file.ts';
import { SAMPLES } from '../src/job/samples.ts';
import type { Case } from './figures.ts';
import { timeCut } from './jobs.ts';

const SURFACES = ['convex', 'concave', 'saddle', 'biquadratic', 'mould'] as const;
const FLAGS = '--auto --scallop 0.02 --machine xyzac --workers 2'.split(' ');

export const plannerCase = (launcher: string): Case => ({
  name: 'planner',
  about:
    'each published surface planned for ridges of 0.02 mm on five axes, roughed and checked, whole process',
  run: async (repeats = 1) =>
    SURFACES.map((name) => ({
      label: name,
      unit: 's',
      samples: timeCut(launcher, writeJobFile({ job: SAMPLES[name].job() }), FLAGS, repeats).seconds,
      target: 30,
    })),
});
