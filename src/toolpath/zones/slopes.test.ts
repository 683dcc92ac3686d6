import { expect, test } from 'vitest';
import { checked, finishing, jobOf, movesOf, planned } from '../../../test/jobs.ts';
import { extrusion, ramp, sheet } from '../../../test/shapes.ts';
import { Move } from '../toolpath.ts';

const SCALLOP = 0.02;
const within = (kind, pattern, more = {}) =>
  finishing('ball:4', pattern, { scallop: SCALLOP, zone: { kind }, ...more });
const cutsOf = (path) => movesOf(path).filter(({ kind }) => kind === Move.cut);
const hill = sheet((x, y) => 1 + 12 * Math.exp(-(x * x + y * y) / 16), 20, 30);

test('a waterline on the steep and a raster on the shallow leave no seam, and beat a raster alone', async () => {
  const pair = await checked(hill, [within('steep', 'waterline'), within('shallow', 'raster')]);
  const alone = await checked(hill, [within('all', 'raster')]);
  expect(pair.report.gouge).toBeLessThanOrEqual(0.01);
  expect(pair.report.left99).toBeLessThan(1.25 * SCALLOP);
  // One pass missing at the seam would leave four times the ridge.
  expect(pair.report.leftMax).toBeLessThan(3 * SCALLOP);
  expect(pair.report.minutes).toBeLessThan(0.9 * alone.report.minutes);
});

test.each(['raster', 'circles', 'spiral', 'constant-scallop', 'waterline'])(
  '%s keeps to a wall, and off the level ground beside it',
  async (pattern) => {
    const step = extrusion(
      [
        [0, 1],
        [15, 1],
        [17, 9],
        [30, 9],
      ],
      0,
      12,
    );
    const boundary = { shape: 'rectangle', x: 15, y: 6, width: 26, depth: 10 };
    const { plan } = await planned(step, [within('steep', pattern, { boundary })]);
    const xs = cutsOf(plan.paths[0]).map(({ to }) => to[0]);
    // The ball's centre is 1.56 short of the foot when it meets the wall, and at 45° is 1.41 short of the top.
    expect(Math.min(...xs)).toBeGreaterThan(13.44 - 1.2);
    expect(Math.max(...xs)).toBeLessThan(15.59 + 1.2);
    expect(xs.length).toBeGreaterThan(4);
  },
);

test('an empty zone says why', async () => {
  const boundary = { shape: 'circle', x: 8, y: 10, diameter: 6 };
  await expect(planned(ramp(30), [within('steep', 'raster', { boundary })])).rejects.toThrow(
    'Raster finishing of steep parts has nothing to cut. The cutter touches nothing steeper than 45°.',
  );
});

test('a slope zone refuses a cutter that leans', () => {
  const leaning = within('steep', 'raster', { posture: 'lead' });
  expect(() => jobOf([leaning])).toThrow(/needs an upright cutter/);
});
