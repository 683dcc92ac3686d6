import { SAMPLE_MODELS, type SampleModelName } from '../models/samples/index.ts';
import { parseCutter } from '../tooling/cutter.ts';
import { parseJob } from './parse.ts';
import { type Job, JOB_VERSION, type JobInput } from './schema.ts';

const tool = (spec: string) => ({ cutter: parseCutter(spec) });

function sample(name: SampleModelName, settings: Omit<JobInput, 'burin' | 'source'>) {
  const { label, help } = SAMPLE_MODELS[name];
  const job = (): Job =>
    parseJob({ burin: JOB_VERSION, name, source: { kind: 'sample', name }, ...settings });
  return { label, help, job };
}

/** Finished jobs to start from. */
export const SAMPLES = {
  rosette: sample('rosette', {
    origin: 'top-centre',
    operations: [
      { kind: 'rough', tool: tool('flat:6') },
      { kind: 'finish', tool: tool('ball:3'), pattern: { kind: 'spiral' } },
    ],
  }),
  shell: sample('shell', {
    operations: [
      { kind: 'rough', tool: tool('flat:6') },
      { kind: 'finish', tool: tool('ball:6'), pattern: { kind: 'constant-scallop' }, scallop: 0.02 },
    ],
  }),
  relief: sample('relief', {
    operations: [
      { kind: 'rough', tool: tool('flat:6') },
      { kind: 'finish', tool: tool('ball:6'), stepover: 0.6 },
    ],
  }),
  'test-block': sample('test-block', {
    operations: [
      { kind: 'rough', tool: tool('flat:4') },
      { kind: 'finish', tool: tool('bull:4:1'), pattern: { kind: 'waterline' }, stepover: 0.4 },
      { kind: 'finish', tool: tool('bull:4:1'), pattern: { kind: 'raster', angle: 45 } },
    ],
  }),
};

export type SampleName = keyof typeof SAMPLES;
