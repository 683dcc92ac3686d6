import { describe, expect, test } from 'vitest';
import { finishing, jobOf, modelOf, roughing, tool } from '../../../test/jobs.ts';
import { extrusion } from '../../../test/shapes.ts';
import { lengthOf } from '../../geometry/polyline.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { parseJob } from '../parse.ts';
import { Planner } from '../planner.ts';
import { withTool } from './apply.ts';
import { adviseCutter, largestFirst } from './cutter.ts';
import { adviseDirection } from './direction.ts';
import { cutterSummary } from './wording.ts';

/** Each is 20 mm long in Y, with its section given as x and z. */
const partOf = (...section) => extrusion(section, 0, 20);
const arc = Array.from({ length: 61 }, (_, i) => (i - 30) / 30).map((angle) => [
  15 + 5 * Math.sin(angle),
  8 + 5 * (Math.cos(1) - Math.cos(angle)),
]);
const TROUGH = partOf([0, 8], ...arc, [30, 8]);
const GROOVE = partOf([0, 12], [10, 2], [20, 12]);
const STEP = partOf([0, 25], [10, 25], [10, 5], [40, 5]);
const FIVE_AXES = { machine: { kind: 'xyzac' } };

function ask(advise, facets, settings = {}, cut = finishing('ball:3'), options = {}) {
  const job = jobOf([cut], settings);
  return advise(job, new Planner(modelOf(facets)).setUp(job), options);
}
const cutters = (facets, specs, settings = {}, cut = undefined) =>
  ask(adviseCutter, facets, { library: specs.split(' ').map((spec) => tool(spec)), ...settings }, cut, {
    spots: 600,
  });
const specsOf = ({ trials }) => trials.map(({ tool }) => cutterSpec(tool.cutter));

describe('the cutter', () => {
  test('cutters are ranked by width and then by corner, and a point by its tip', () => {
    const ranked = ['flat:12', 'bull:12:2', 'ball:12', 'ball:3', 'taper:20:0.5:10', 'cone:30:60'];
    const sorted = largestFirst(ranked.toReversed().map((spec) => tool(spec)));
    expect(sorted.map(({ cutter }) => cutterSpec(cutter))).toEqual(ranked);
  });

  test('a trough of radius 5 takes the largest ball under 10 mm, and a larger one misses just the trough', async () => {
    const advice = await cutters(TROUGH, 'ball:3 ball:9.5 ball:20 flat:12');
    expect(specsOf(advice)).toEqual(['ball:20', 'flat:12', 'ball:9.5']);
    expect([advice.best, advice.corner, advice.limit]).toEqual([2, undefined, 0]);
    const [{ missed, why, at }] = advice.trials;
    expect(Math.abs(missed - 10 / (10 + 30 - 10 * Math.sin(1)))).toBeLessThan(0.02);
    expect([why, Math.abs(at[0] - 15) < 4.3]).toEqual(['tight', true]);
  });

  test('leaning lets a flat cutter into the trough, unless the machine or the cut cannot lean so far', async () => {
    const [leaning] = (await cutters(TROUGH, 'flat:6', FIVE_AXES)).trials;
    expect(leaning).toMatchObject({ reachesAll: true, mustLean: true });
    const limited = [
      cutters(TROUGH, 'flat:6'),
      cutters(TROUGH, 'flat:6', { machine: { kind: 'xyzac', tiltMin: -10, tiltMax: 10 } }),
      cutters(TROUGH, 'flat:6', FIVE_AXES, finishing('ball:3', 'raster', { tilt: { limit: 10 } })),
    ];
    for (const { trials } of await Promise.all(limited)) expect(trials[0].missed).toBeGreaterThan(0.03);
  });

  test('no ball reaches the bottom of a square groove, and each misses the band that the closed form gives', async () => {
    const advice = await cutters(GROOVE, 'ball:8 ball:2 ball:0.3');
    for (const { tool, missed, reachesAll } of advice.trials) {
      const radius = tool.cutter.diameter / 2;
      const band = Math.max(0, radius - Math.sqrt((radius + 0.05) ** 2 - radius ** 2));
      expect(Math.abs(missed - band / Math.hypot(10, 10))).toBeLessThan(0.02);
      expect(reachesAll).toBe(false);
    }
    expect(advice.corner[0]).toBeCloseTo(10, 1);
    expect(cutterSummary(advice)).toMatch(
      /^None of your cutters reaches everything: the part has sharp inside corners/,
    );
  });

  test('a flat cutter reaches the foot of a wall, but not in a holder that is too near its tip', async () => {
    expect((await cutters(STEP, 'flat:6')).trials[0].reachesAll).toBe(true);
    const held = (stickOut) =>
      finishing('ball:3', 'raster', { tool: tool('ball:3', { holder: { diameter: 20, stickOut } }) });
    expect((await cutters(STEP, 'flat:6', {}, held(30))).trials[0].reachesAll).toBe(true);
    const [{ missed, why, tool: taken }] = (
      await cutters(STEP, 'flat:6', { clearance: { margin: 1 } }, held(15))
    ).trials;
    expect([why, taken.holder.stickOut]).toEqual(['holder', 15]);
    expect(Math.abs(missed - (10 + 1 - 3) / 40)).toBeLessThan(0.03);
  });

  test('only what lies inside the boundary counts', async () => {
    const boundary = {
      shape: 'polygon',
      points: [
        [0, 0],
        [8, 0],
        [8, 20],
        [0, 20],
      ],
    };
    const { trials } = await cutters(TROUGH, 'ball:20', {}, finishing('ball:3', 'raster', { boundary }));
    expect(trials[0].reachesAll).toBe(true);
  });

  test('taking a cutter leaves a valid cut, with the posture that it needs', () => {
    const job = jobOf([finishing('ball:3', 'waterline', { stepover: 0.3 })], FIVE_AXES);
    const take = (cut, spec, mustLean) =>
      parseJob({ ...job, operations: [withTool(cut, tool(spec), mustLean)] }).operations[0];
    const leaning = take(job.operations[0], 'flat:12', true);
    expect(leaning).toMatchObject({ posture: 'least-lean', pattern: { kind: 'raster' }, stepover: 1.2 });
    expect(take(leaning, 'ball:6', false)).toMatchObject({ posture: 'upright', stepover: 0.6 });
    expect(take(leaning, 'ball:6', true)).toMatchObject({ posture: 'upright', tilt: { limit: 75 } });
  });
});

describe('the direction', () => {
  test('an upright raster is as long as the real one', async () => {
    const part = partOf([0, 2], [10, 17], [20, 2], [30, 2]);
    const cutAt = (angle) =>
      finishing('ball:3', 'raster', { pattern: { kind: 'raster', angle }, scallop: 0.02 });
    const { directions, leans } = await ask(adviseDirection, part, {}, cutAt(0), { angles: [0, 45, 90] });
    expect(leans).toBe(false);
    for (const { angle, length, rate } of directions) {
      let real = 0;
      const onPasses = (_, passes) => passes.forEach((tips) => (real += lengthOf(tips)));
      await new Planner(modelOf(part)).plan(jobOf([cutAt(angle)]), { onPasses });
      expect(Math.abs(length / real - 1)).toBeLessThan(0.05);
      expect(rate).toBe(0);
    }
  });

  test('a leaning cutter is steady along a trough, and on a plane every figure is finite', async () => {
    const cut = finishing('bull:4:0.5', 'raster', { posture: 'least-lean' });
    const options = { angles: [0, 45, 90], lines: 10 };
    const { best } = await ask(adviseDirection, TROUGH, FIVE_AXES, cut, options);
    expect(best.angle).toBe(90);
    const plane = await ask(adviseDirection, partOf([0, 5], [30, 5]), FIVE_AXES, cut, options);
    expect(plane.directions.flatMap(Object.values).every(Number.isFinite)).toBe(true);
    expect(plane.best.rate).toBeCloseTo(0, 6);
  });
});

test.each([adviseCutter, adviseDirection])(
  'question %# says why it has no answer, and can be cancelled',
  async (advise) => {
    await expect(ask(advise, TROUGH, {}, roughing('flat:6'))).rejects.toThrow(/no cut to advise on/);
    await expect(ask(advise, TROUGH, {}, undefined, { cut: 3 })).rejects.toThrow(/no cut 4/);
    const boundary = {
      shape: 'polygon',
      points: [
        [100, 100],
        [110, 100],
        [110, 110],
      ],
    };
    await expect(ask(advise, TROUGH, {}, finishing('ball:3', 'raster', { boundary }))).rejects.toThrow(
      /no surface to finish/,
    );
    await expect(ask(advise, TROUGH, {}, undefined, { signal: AbortSignal.abort() })).rejects.toThrow(
      'Cancelled.',
    );
  },
);
