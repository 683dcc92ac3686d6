import { expect, test } from 'vitest';
import {
  interpolationErrors,
  thesisJob,
  thesisPasses,
  thesisPlanner,
} from '../../../test/published/accessibility.ts';
import { checkJob } from '../check.ts';
import { writeProgram } from '../program.ts';
import { adviseDirection } from './direction.ts';

const planner = await thesisPlanner();
const job = thesisJob(0.1);

test('the posture changes least along Y, and more the further the passes turn from it', async () => {
  const angles = [0, 30, 60, 90, 120, 150];
  const { best, shortest, directions } = await adviseDirection(job, planner.setUp(job), {
    angles,
    lines: 20,
  });
  expect([best.angle, shortest.angle]).toEqual([90, 90]);
  const rates = directions.slice(0, 4).map(({ rate }) => rate);
  expect(rates).toEqual(rates.toSorted((a, b) => b - a));
  expect(Math.abs(best.passes / 44 - 1)).toBeLessThan(0.15);
});

test('about the published 44 passes finish the surface to 0.1 mm', { timeout: 180_000 }, async () => {
  const { plan, count } = await thesisPasses(planner, job);
  expect(count).toBeLessThanOrEqual(1.1 * 44);
  const { report } = await checkJob(job, plan, writeProgram(job, plan));
  expect(report.verdict).toBe('pass');
  expect(report.gouge).toBeLessThanOrEqual(0.1);
  expect(report.left99).toBeLessThanOrEqual(0.1);
});

test('an interpolated axis is within the published error', () => {
  expect(Math.max(...interpolationErrors(planner.setUp(thesisJob(0.1, 0.02)).tree))).toBeLessThan(0.2545);
});
