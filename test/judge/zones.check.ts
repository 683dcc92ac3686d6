import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EVERY_CASE, sampled } from '../every-case.ts';
import { finishing, jobOf, roughing } from '../jobs.ts';
import { sheet } from '../shapes.ts';
import { corpusModel, cutIn, judge, SHARED, stlOf, toolArguments } from './judge.ts';

const SCALLOP = 0.03;
const STEP = EVERY_CASE ? '0.1' : '0.25';
const FIVE_AXES = { machine: { kind: 'xyzac' } };

/** A hill on a plain: level, saddle and convex ground, and slopes up to 50°. */
const hill = () => stlOf(sheet((x, y) => 3 + 9 * Math.max(0, 1 - (x * x + y * y) / 144) ** 2, 36, 60));
const MODELS = {
  'hill.stl': { bytes: hill, ball: 'ball:4' },
  'textbox.stl': { bytes: () => readFileSync(corpusModel('pycam-textbox.stl')), ball: 'ball:4' },
  'faces.stl': { bytes: () => readFileSync(corpusModel('mount_rush.stl')), ball: 'ball:3' },
  'saddle.json': { bytes: () => readFileSync(join(SHARED, 'surfaces/saddle.json')), ball: 'ball:12' },
};

async function judged(name, cuts, settings = {}, flags = []) {
  const job = jobOf(cuts, { source: { kind: 'file', name }, ...settings });
  const files = { [name]: MODELS[name].bytes(), 'job.json': JSON.stringify(job) };
  const { cwd, folder, report } = await cutIn(files, ['job.json', '--save-job', 'saved.json', ...flags]);
  const tools = toolArguments(folder.json('saved.json'));
  const figures = await judge(cwd, ['work.stl', 'out.nc', ...tools, '--samples', '6000', '--step', STEP]);
  return { ...figures, minutes: report.minutes };
}

const STRATEGIES = ['steep-shallow', 'flat-ball', 'bull-ball', 'flat-ball-band', 'bull-ball-removal'];
const CASES = Object.keys(MODELS).flatMap((name) => STRATEGIES.map((strategy) => [name, strategy]));
const alones = new Map();

test.each(sampled(CASES, ([name, strategy]) => name === 'hill.stl' && strategy === 'flat-ball'))(
  '%s by %s has no gouge, and no seam that a ball alone would not leave',
  async (name, strategy) => {
    const cut = (pattern, kind) =>
      finishing(MODELS[name].ball, pattern, { scallop: SCALLOP, zone: { kind } });
    const whole = [cut('raster', 'all')];
    if (!alones.has(name)) alones.set(name, await judged(name, whole));
    const alone = alones.get(name);
    const pair = await (strategy === 'steep-shallow'
      ? judged(name, [cut('waterline', 'steep'), cut('raster', 'shallow')])
      : judged(name, whole, strategy.startsWith('flat') ? FIVE_AXES : {}, ['--two-cutters', strategy]));
    const line = ({ gouge, left95, left99, leftMax, minutes }) =>
      [gouge, left95, left99, leftMax, minutes].join(' ');
    console.log(`${name} ${strategy}: ${line(pair)}; alone ${line(alone)}`);
    expect(pair.gouge).toBeLessThanOrEqual(0.01);
    expect(pair.left99).toBeLessThan(Math.max(1.25 * SCALLOP, alone.left99 + SCALLOP));
    // One pass missing at a seam would leave four times the ridge.
    expect(pair.leftMax).toBeLessThan(alone.leftMax + 2 * SCALLOP);
  },
);

test.runIf(EVERY_CASE)('a flat cutter in a holder follows roughing without a gouge or a hit', async () => {
  const cuts = [roughing('flat:4'), finishing('ball:4', 'raster', { scallop: SCALLOP })];
  const { gouge, left99 } = await judged('hill.stl', cuts, FIVE_AXES, [
    '--two-cutters',
    'flat-ball',
    '--holder',
    '16:25',
  ]);
  expect(gouge).toBeLessThanOrEqual(0.01);
  expect(left99).toBeLessThan(1.25 * SCALLOP);
});
