import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checked, finishing, jobOf, modelOf, planned, roughing, tool } from '../../../test/jobs.ts';
import { band } from '../../../test/nets.ts';
import { turnOf } from '../../../test/published/zones.ts';
import { extrusion, profile, sheet } from '../../../test/shapes.ts';
import { surfaceModel } from '../../../test/surfaces.ts';
import { DEGREE } from '../../base/maths.ts';
import { distanceToSwept, sweptToolOf } from '../../contact/swept.ts';
import { tessellate } from '../../geometry/nurbs/tessellate.ts';
import { rectangleOf } from '../../geometry/polygon.ts';
import { clipped, distance, lengthOf, pointAt } from '../../geometry/polyline.ts';
import { asOutline } from '../../geometry/shape.ts';
import { indexMesh } from '../../geometry/tree.ts';
import { minus, unit } from '../../geometry/vector.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { Move } from '../../toolpath/toolpath.ts';
import { outlineRound, stretchesIn } from '../../toolpath/zones/area.ts';
import { Planner } from '../planner.ts';
import { toolNumbersOf } from '../program.ts';
import { adviceOn, gainOf } from './gain.ts';
import { pairMapOf } from './maps.ts';
import { withTwoCutters } from './two-cutters.ts';

const FIVE_AXES = { machine: { kind: 'xyzac', post: 'linuxcnc' } };
const FLAT_BALL = { pair: 'flat-ball' };
const ball = (more = {}) => finishing('ball:6', 'raster', { scallop: 0.05, ...more });
const pairedCuts = (pairing, more) => withTwoCutters(jobOf([ball(more)]), pairing).operations;

test('on a cylinder of radius 20, passes 2 apart leave 0.025 with a flat cutter and 0.2 with a ball', () => {
  const upright = band([20, 10], [20, -10]);
  // Laid along Y.
  const points = upright.points.map((_, i, all) => all[i - (i % 4) + [1, 2, 0, 3][i % 4]]);
  const tree = indexMesh(tessellate([{ ...upright, points }], 0.001));
  const ridgeOf = (posture, spec, footprint) => {
    const poseAt = POSTURES[posture].poser(tree, profile(spec), -30);
    const swept = [-0.05, 0.05].map((angle) => {
      const poses = [-4, 4].map((y) => poseAt(footprint * Math.sin(angle), y));
      return sweptToolOf(profile(spec), {
        tips: Float64Array.from(poses.flatMap(({ tip }) => tip)),
        axes: poses.flatMap(({ axis }) => axis),
      });
    });
    return turnOf((height) => distanceToSwept(swept, 0, 0, 20 + height) > 0, 0, 1);
  };
  expect(ridgeOf('square', 'flat:6', 20) / 0.025).toBeCloseTo(1, 2);
  expect(ridgeOf('upright', 'ball:6', 23) / 0.2002).toBeCloseTo(1, 2);
});

describe('the partition', () => {
  test('gives a spherical cap to the flat cutter alone, with its axis on the normal', async () => {
    const boundary = { shape: 'rectangle', x: 4, y: 5, width: 24, depth: 16 };
    const { plan } = await planned(
      await surfaceModel('dome'),
      pairedCuts(FLAT_BALL, { boundary }),
      FIVE_AXES,
    );
    const [{ tips, axes, moves }, rest] = plan.paths;
    const centre = [0, 0, plan.setup.tree.box.max[2] - 50];
    const straysFrom = (least) =>
      [...moves.keys()]
        .filter((i) => moves[i] === Move.cut && Math.abs(tips[3 * i + 1]) >= least)
        .map((i) => distance(pointAt(axes, i), unit(minus(pointAt(tips, i), centre))) / DEGREE);
    expect(straysFrom(1).length).toBeGreaterThan(50);
    expect(Math.max(...straysFrom(1))).toBeLessThan(0.01);
    // A pass over the summit itself would spin the table, so there the axis gives way.
    expect(Math.max(...straysFrom(0))).toBeLessThan(1);
    expect(rest.moves).toHaveLength(0);
  });

  test.each([
    ['a bowl', (x, y) => 3 + (x * x + y * y) / 100],
    ['z = xy/50', (x, y) => 3 + (x * y) / 50],
  ])('gives %s to the ball alone', async (_, height) => {
    const facets = sheet(height, 12, 18);
    const { job, plan } = await planned(facets, pairedCuts(FLAT_BALL), FIVE_AXES);
    expect(plan.paths[0].moves).toHaveLength(0);
    expect(plan.warnings).toEqual([expect.stringContaining('no convex or flat area')]);
    const whole = (await planned(facets, [ball()], FIVE_AXES)).plan.paths[0];
    expect(lengthOf(plan.paths[1].tips) / lengthOf(whole.tips)).toBeCloseTo(1, 4);
    expect((await pairMapOf(job, plan.setup, FLAT_BALL)).shares.ball).toBeGreaterThan(0.99);
  });

  test('divides any path between a zone and its opposite, with nothing lost or repeated', () => {
    const lattice = { x: 0, y: 0, stepX: 1, stepY: 1, columns: 8, rows: 8 };
    const marks = fc.uint8Array({ minLength: 64, maxLength: 64, max: 1 });
    const corners = fc.array(fc.integer({ min: 0, max: 997 }), { minLength: 12, maxLength: 12 });
    const total = (lines) => lines.reduce((sum, line) => sum + lengthOf(line), 0);
    fc.assert(
      fc.property(marks, corners, (isIn, numbers) => {
        const line = Float64Array.from(numbers, (number, i) => 0.0013 * (i + 1) + number / 143);
        const [area, opposite] = [isIn, isIn.map((mark) => 1 - mark)].map((each) => ({
          ...lattice,
          isIn: each,
        }));
        expect(
          total([...stretchesIn(area, line), ...stretchesIn(opposite, line)]) / lengthOf(line),
        ).toBeCloseTo(1, 6);
        const outline = outlineRound(area);
        const outside = asOutline(
          [outline, rectangleOf({ min: [-1, -1, 0], max: [9, 9, 0] })].filter(({ length }) => length),
        );
        expect(total([...clipped(line, outline), ...clipped(line, outside)]) / lengthOf(line)).toBeCloseTo(
          1,
          6,
        );
      }),
      { seed: 14, numRuns: 50 },
    );
  });
});

test('a hill beside a valley is shared with one tool change, and no seam', async () => {
  const facets = sheet((x) => 5 + 2 * Math.cos(x / 5), 30, 40);
  const { job, report, plan } = await checked(facets, pairedCuts(FLAT_BALL), FIVE_AXES);
  expect(toolNumbersOf(job)).toEqual([1, 2]);
  expect(report.gouge).toBeLessThanOrEqual(0.01);
  expect(report.leftMax).toBeLessThan(1.5 * 0.05);
  const [flat, rest] = plan.paths.map(({ tips, moves }) =>
    [...moves.keys()].filter((i) => moves[i] === Move.cut).map((i) => Math.abs(tips[3 * i])),
  );
  // The inflections are at 7.85.
  expect(Math.max(...flat)).toBeLessThan(7.85 + 0.5);
  expect(Math.min(...rest)).toBeGreaterThan(5);
});

test('the ball still traces a groove that the bull-nose rides over', async () => {
  const groove = extrusion(
    [
      [0, 4],
      [9, 4],
      [10, 2],
      [11, 4],
      [20, 4],
    ],
    0,
    10,
  );
  const { plan } = await planned(groove, pairedCuts({ pair: 'bull-ball' }, { scallop: 0.01 }));
  const [bull, rest] = plan.paths.map(({ tips }) =>
    Math.min(
      ...tips.filter(
        (_, i) => i % 3 === 2 && Math.abs(tips[i - 2] - 10) < 1 && Math.abs(tips[i - 1] - 5) < 4,
      ),
    ),
  );
  expect(bull).toBeGreaterThan(3.99);
  expect(rest).toBeCloseTo(1 + Math.sqrt(8), 2);
});

test('normals that the machine cannot reach go to the ball', async () => {
  const facets = extrusion(
    [
      [0, 5],
      [20, 5 + 20 * Math.tan(30 * DEGREE)],
    ],
    0,
    20,
  );
  const shareWithin = async (limit) => {
    const job = jobOf([ball({ tilt: { limit } })], FIVE_AXES);
    return (await pairMapOf(job, new Planner(modelOf(facets)).setUp(job), FLAT_BALL)).shares.flat;
  };
  expect(await shareWithin(35)).toBeGreaterThan(0.9);
  expect(await shareWithin(25)).toBe(0);
});

describe('the gain', () => {
  test('of a bull-nose on wide terraces is measured, and recommended', async () => {
    const terraces = extrusion(
      [
        [0, 2],
        [25, 2],
        [29, 4],
        [60, 4],
      ],
      0,
      60,
    );
    const job = jobOf([ball({ scallop: 0.02, pattern: { kind: 'raster', angle: 90 } })]);
    const { alone, paired, isWorthIt } = await gainOf(new Planner(modelOf(terraces)), job, {
      pair: 'bull-ball',
    });
    expect(paired.minutes).toBeLessThan(0.7 * alone.minutes);
    expect(paired.ridge).toBeLessThan(1.25 * 0.02);
    expect(isWorthIt).toBe(true);
  });

  test.each([
    [{ minutes: 12 }, /alone: two cutters take 20% longer/],
    [{ minutes: 9.9 }, /alone: two cutters gain too little/],
    [{ minutes: 5, ridge: 0.1 }, /alone: two cutters leave higher ridges/],
    [{ minutes: 5, passes: false }, /alone: .* fails its check/],
    [{ minutes: 5 }, /Worth it: the job is 50% quicker/],
    [{ ridge: 0.01 }, /Worth it for the finish/],
  ])('of %o against 10 minutes is put in words', (changes, words) => {
    const alone = { minutes: 10, ridge: 0.05, passes: true };
    expect(adviceOn(alone, { ...alone, ...changes }).advice).toMatch(words);
  });
});

describe('a job with two cutters', () => {
  test('has its pair replaced, not doubled, and takes its partner from the library', () => {
    const library = ['bull:20:3', 'bull:8:1', 'flat:6'].map((spec) => tool(spec));
    const job = withTwoCutters(jobOf([roughing('flat:6'), ball()], { library }), FLAT_BALL);
    const { operations } = withTwoCutters(job, { pair: 'bull-ball-removal' });
    expect(operations.map((cut) => [cut.tool.cutter.diameter, cut.zone?.kind])).toEqual([
      [6, undefined],
      [8, 'shallow'],
      [6, 'remainder'],
    ]);
  });

  test('is refused without a finishing cut, or with a partner that has no flat end', () => {
    expect(() => withTwoCutters(jobOf([roughing('flat:6')]), FLAT_BALL)).toThrow(/no finishing cut/);
    expect(() => pairedCuts({ ...FLAT_BALL, partner: tool('ball:3').cutter })).toThrow(/needs a flat end/);
  });
});
