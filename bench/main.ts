// npm run bench [-- NAME... --repeats N] runs the cases whose names contain a NAME, or all of them.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, loadavg } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { adviceCase } from './advice.ts';
import { clearanceCase } from './clearance.ts';
import { dropCases } from './drops.ts';
import { HEADINGS, rowOf } from './figures.ts';
import { jobCases } from './jobs.ts';
import { orientationCase } from './orientation.ts';
import { plannerCase } from './planner.ts';
import { previewCase } from './preview.ts';
import { snugCase } from './snug.ts';
import { tiltCase } from './tilt.ts';
import { visibilityCase } from './visibility.ts';
import { zonesCase } from './zones.ts';

// npm runs its scripts in the project's folder.
const CORPUS = resolve('../shared/corpus/stl');
const cases = [
  ...dropCases(CORPUS),
  tiltCase,
  snugCase,
  zonesCase,
  adviceCase,
  clearanceCase,
  orientationCase,
  visibilityCase,
  previewCase(resolve('dist/app')),
  ...jobCases(resolve('bin/burin.js')),
  plannerCase(resolve('bin/burin.js')),
];

const { positionals, values } = parseArgs({
  options: { repeats: { type: 'string' } },
  allowPositionals: true,
});
const repeats = values.repeats === undefined ? undefined : Math.max(1, Number.parseInt(values.repeats) || 1);
const chosen = cases.filter(
  ({ name }) => positionals.length === 0 || positionals.some((part) => name.includes(part)),
);
if (chosen.length === 0) {
  console.error(`No case has that in its name. They are ${cases.map(({ name }) => name).join(', ')}.`);
  process.exit(2);
}

const load = loadavg()[0].toFixed(1);
console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, load ${load}, Node ${process.version}`);
console.log(
  'Each figure is the best of its repeats (the worst, for memory). Spread is their range, as a share of it.',
);
console.log(
  "Other programs' figures come from single earlier runs on a 2-core machine, so ratios are rough.",
);
if (!existsSync(CORPUS)) console.log(`There is no ${CORPUS}, so the cases on its models are left out.`);
console.log(`\n${HEADINGS}`);
for (const { name, about, run } of chosen) {
  console.log(`\n${name}: ${about}`);
  for (const figure of await run(repeats)) console.log(rowOf(figure));
}
