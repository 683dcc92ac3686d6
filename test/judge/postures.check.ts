import { join } from 'node:path';
import { expect, test } from 'vitest';
import { POSTURES } from '../../src/toolpath/postures/index.ts';
import { sampled } from '../every-case.ts';
import { interpret } from '../rs274/interpret.ts';
import { expectAgreement, finishOnly, SHARED, sharedSurface } from './judge.ts';

const LEANING = Object.keys(POSTURES).filter((name) => POSTURES[name].leans);

const MODELS = [
  ...['convex', 'concave', 'saddle', 'biquadratic'].map((name) => [
    name,
    sharedSurface(name),
    'bull:25.4:6',
    '--stepover 14 --angle 90',
  ]),
  ['mould', sharedSurface('mould'), 'bull:16:3', '--stepover 12 --pattern flowline'],
  [
    'a face of linkrods',
    join(SHARED, 'corpus/step/linkrods.step'),
    'bull:6:1',
    '--scale 15 --faces 33 --stepover 2',
  ],
];

const CASES = LEANING.flatMap((posture) => MODELS.map(([name, ...rest]) => [posture, name, ...rest]));
const QUICK = ['multi-point a face of linkrods', 'hyper-osculating biquadratic'];

test.each(sampled(CASES, ([posture, name]) => QUICK.includes(`${posture} ${name}`)))(
  '%s does not gouge %s, and rs274 accepts it',
  async (posture, name, model, tool, options) => {
    const { judged, report, text } = await finishOnly(
      model,
      tool,
      `${options} --machine xyzac --posture ${posture}`,
    );
    // Between poses 0.25 apart, a corner of 3 mm or more can hide under 0.003 mm.
    const figures = await judged('--samples', '0', '--step', model.endsWith('.json') ? '0.25' : '0.1');
    console.log(`${posture} on ${name}: judge's gouge ${figures.gouge}, ours ${report.gouge}`);
    expect(figures.gouge).toBeLessThanOrEqual(0.01);
    expectAgreement(report, figures, ['gouge']);
    expect(interpret(text).moves.length).toBeGreaterThan(50);
  },
);
