import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { pointAt } from '../../src/geometry/polyline.ts';
import { importModel } from '../../src/models/import.ts';
import { EVERY_CASE, sampled } from '../every-case.ts';
import { interpret } from '../rs274/interpret.ts';
import { corpusModel, expectAgreement, finishOnly, sharedSurface, stlOf } from './judge.ts';

const BICUBICS = ['convex', 'concave', 'saddle'];
const PUBLISHED = 'bull:25.4:6';

/** The judge samples a whole model, so it is given only the facets along y = 27, from x = 18 to 126. */
async function judgeSection({ cwd, judged }) {
  const { mesh } = await importModel('work.stl', readFileSync(join(cwd, 'work.stl')));
  const facets = Array.from({ length: mesh.triangles.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => pointAt(mesh.positions, mesh.triangles[3 * i + corner])),
  );
  const onSection = facets.filter((corners) =>
    corners.every(([x, y]) => x >= 18 && x <= 126 && Math.abs(y - 27) < 0.6),
  );
  writeFileSync(join(cwd, 'work.stl'), stlOf(onSection));
  const figures = await judged('--samples', '4000', '--step', '0.3');
  expect(figures.samples).toBeGreaterThan(3000);
  return figures;
}

describe.each(sampled(BICUBICS, (name) => name === 'saddle'))('%s', (name) => {
  test('the published passes leave at most 0.70 on the section, and far more upright', async () => {
    const passes = '--angle 90 --stepover 18';
    const tilted = await judgeSection(
      await finishOnly(sharedSurface(name), PUBLISHED, `${passes} --machine xyzac --posture drop-tilt`),
    );
    const upright = await judgeSection(await finishOnly(sharedSurface(name), PUBLISHED, passes));
    console.log(`${name}: ${tilted.leftMax} tilted, ${upright.leftMax} upright`);
    expect(tilted.leftMax).toBeLessThanOrEqual(0.7);
    expect(upright.leftMax).toBeGreaterThan(2.5 * tilted.leftMax);
  });

  test.runIf(EVERY_CASE)("at a 0.05 scallop the path is at most a third of a ball's", async () => {
    const tilted = await finishOnly(
      sharedSurface(name),
      PUBLISHED,
      '--angle 90 --scallop 0.05 --machine xyzac --posture drop-tilt',
    );
    const ball = await finishOnly(sharedSurface(name), 'ball:25.4', '--angle 90 --scallop 0.05');
    const judged = await tilted.judged('--samples', '5000', '--step', '0.3');
    const figures = ({ report }) =>
      `${report.feedLength} mm in ${report.minutes} min, left99 ${report.left99}`;
    console.log(
      `${name}: tilted ${figures(tilted)} (judge ${judged.left99}, most ${judged.leftMax}); ball ${figures(ball)}`,
    );
    expect(judged.left99).toBeLessThanOrEqual(0.05);
    expect(ball.report.left99).toBeLessThanOrEqual(0.05);
    expect(judged.feedLength).toBeLessThanOrEqual(ball.report.feedLength / 3);
    expectAgreement(tilted.report, judged);
  });
});

const MODELS = [
  ...[...BICUBICS, 'biquadratic'].map((name) => [name, sharedSurface(name), PUBLISHED, 18]),
  ['mould', sharedSurface('mould'), 'bull:16:3', 12],
  ['mount_rush', corpusModel('mount_rush.stl'), 'bull:6:1', 4],
  ['demo', corpusModel('demo.stl'), 'bull:2:0.5', 0.5],
];
const MACHINES = ['xyzac', 'xyzac --tcp', 'xyzbc', 'xyzbc --tcp'];

const CASES = MODELS.flatMap(([name, ...rest], i) =>
  sampled(MACHINES, (_, k) => i > 3 && name !== 'mount_rush' && k === i - 3).map((machine) => [
    name,
    machine,
    ...rest,
  ]),
);

test.each(CASES)(
  '%s on %s is not gouged, and rs274 accepts it',
  async (name, machine, model, tool, stepover) => {
    const { judged, report, text } = await finishOnly(
      model,
      tool,
      `--posture drop-tilt --stepover ${stepover} --machine ${machine}`,
    );
    // Between poses 0.25 apart, a corner of 3 mm or more can hide under 0.003 mm.
    const figures = await judged('--samples', '0', '--step', model.endsWith('.json') ? '0.25' : '0.1');
    console.log(`${name} ${machine}: judge's gouge ${figures.gouge}, ours ${report.gouge}`);
    expect(figures.gouge).toBeLessThanOrEqual(0.01);
    expectAgreement(report, figures, ['gouge']);
    expect(interpret(text).moves.length).toBeGreaterThan(100);
  },
);
