import { expect, test } from 'vitest';
import { finishing, jobOf, modelOf } from '../../test/jobs.ts';
import { boxFacets } from '../../test/stl-files.ts';
import { Planner } from '../job/planner.ts';
import { compare } from './compare-queries.ts';

test('a close-up resolves ridges of a few microns, and an urgent look plans nothing', async () => {
  const job = jobOf([finishing('ball:6', 'raster', { stepover: 0.4 })], {
    stock: { above: 1, roughed: true },
  });
  const desk = { job, planner: new Planner(modelOf(boxFacets([0, 0, 0], [12, 8, 2]))), work: {} };
  const within = { min: [5, 3, 1], max: [7, 5, 3] };
  const slice = { kind: 'section', cut: 0, direction: 'y', at: 6, within, isUrgent: true };
  expect(await compare(slice, desk)).toBeUndefined();

  const { positions, deviations } = await compare({ kind: 'close-up', cut: 0, within }, desk);
  const crest = Math.hypot(3, 0.2) - 3;
  expect(positions.every((value, i) => value >= within.min[i % 3] && value <= within.max[i % 3])).toBe(true);
  expect(deviations.reduce((a, b) => Math.max(a, b)) / crest).toBeCloseTo(1, 1);
  // A parabolic ridge is a third as high on average as at its crest.
  expect(deviations.reduce((a, b) => a + b) / deviations.length / crest).toBeCloseTo(1 / 3, 1);

  expect(Math.max(...(await compare(slice, desk)).deviations) / crest).toBeCloseTo(1, 1);
  await compare({ kind: 'forget', cut: 0 }, desk);
  expect(await compare(slice, desk)).toBeUndefined();
});
