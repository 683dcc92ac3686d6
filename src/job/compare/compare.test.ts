import { describe, expect, test } from 'vitest';
import { checked, finishing, jobOf, modelOf, roughing, tool } from '../../../test/jobs.ts';
import { extrusion } from '../../../test/shapes.ts';
import { heatmapOf, sectionOf } from '../../simulate/heatmap.ts';
import { parseCutter } from '../../tooling/cutter.ts';
import { POSTURES } from '../../toolpath/postures/index.ts';
import { parseJob } from '../parse.ts';
import { Planner } from '../planner.ts';
import { SAMPLES } from '../samples.ts';
import { recordOf, sectionsCsv, tableCsv, verdictOf } from './table.ts';
import { sectionPoints, trialOf } from './trial.ts';
import { suggestedVariants, usualVariants } from './usual.ts';
import {
  describeVariant,
  finishingAt,
  settledVariant,
  usualCutOf,
  variedCut,
  variedJob,
} from './variants.ts';

const FIVE_AXES = { machine: { kind: 'xyzac' } };

describe('an entry', () => {
  const holder = { diameter: 20, stickOut: 30 };
  const own = finishing('ball:6', 'raster', { tool: tool('ball:6', { holder }), scallop: 0.02, depth: 4 });
  const job = jobOf([roughing('flat:6'), { ...own, pattern: { kind: 'raster', angle: 30 } }], FIVE_AXES);

  test('changes only what it names', () => {
    expect(variedJob(job, 1, {})).toEqual(job);
    expect(variedCut(job, 1, { cutter: parseCutter('ball:3'), stepover: 0.5, pattern: 'raster' })).toEqual({
      ...job.operations[1],
      tool: tool('ball:3', { holder }),
      stepover: 0.5,
      scallop: undefined,
    });
    expect(variedCut(job, 1, { pattern: 'spiral' }).pattern).toMatchObject({ kind: 'spiral' });
  });

  test("takes a library cutter's own holder, and a bull-nose where a ball would not tilt", () => {
    const long = tool('ball:3', { holder: { diameter: 12, stickOut: 50 } });
    expect(variedCut({ ...job, library: [long] }, 1, { cutter: long.cutter }).tool).toEqual(long);
    expect(variedCut(job, 1, { posture: 'drop-tilt' }).tool).toEqual(tool('bull:6:1.5', { holder }));
  });

  test('is named for what is really cut', () => {
    const named = (variant) => describeVariant(settledVariant(job, 1, variant));
    expect(named({ posture: 'lead', lead: 10 })).toEqual({
      title: 'Lead angle, 10° lead',
      details: '6 mm ball. Raster at 30°, for 0.02 mm ridges',
    });
    expect(named({ posture: 'drop-tilt', cutter: parseCutter('ball:6') }).title).toBe('6 mm ball');
  });

  test.each([
    [{ pattern: 'helix' }, /cannot follow the pattern helix. Use one of raster/],
    [{ pattern: 'spiral', angle: 45 }, /spiral has no angle/],
    [{ lead: 5 }, /upright has no lead/],
    [{ posture: 'lead', pattern: 'waterline' }, /^Posture must be upright for this pattern/],
  ])('that cannot be says why: %j', (variant, reason) => {
    expect(() => variedCut(job, 1, variant)).toThrow(reason);
    expect(settledVariant(job, 1, variant)).toMatchObject(variant);
  });

  test('needs a finishing cut, and a job keeps at most four', () => {
    expect(() => finishingAt(job, 0)).toThrow(/Cut 1 of the job is not a finishing cut. Choose 2/);
    expect(() => finishingAt(jobOf([roughing('flat:6')]), 0)).toThrow(/no finishing cut/);
    expect(() => parseJob({ ...job, comparison: Array(5).fill({}) })).toThrow(/at most 4 entries/);
    expect(usualCutOf(jobOf([own, finishing('ball:2', 'raster', { rest: true })]))).toBe(0);
  });
});

describe('the suggested entries', () => {
  const jobs = Object.entries(SAMPLES)
    .map(([name, { job }]) => [name, job()])
    .filter(([, job]) => usualCutOf(job) !== undefined);

  test.each(jobs)('of %s are four different cuts, and can be kept in the job', (_, job) => {
    const cut = usualCutOf(job);
    const comparison = usualVariants(job, cut);
    const cuts = comparison.map((variant) => JSON.stringify(variedCut(job, cut, variant)));
    expect(new Set(cuts).size).toBe(4);
    expect(cuts).toContain(JSON.stringify(job.operations[cut]));
    expect(parseJob({ ...job, comparison }).comparison).toEqual(comparison);
    expect(comparison).not.toContainEqual(suggestedVariants(job, cut, comparison)[0]);
  });

  test('set a ball against tilted postures on five axes, and cutters and patterns on three', () => {
    const settled = (settings) => {
      const job = jobOf([finishing('ball:6')], settings);
      return usualVariants(job, 0).map((variant) => settledVariant(job, 0, variant));
    };
    const leaning = (variants) => variants.map(({ posture }) => POSTURES[posture].leans);
    expect(leaning(settled(FIVE_AXES))).toEqual([false, true, true, true]);
    const steep = jobOf([finishing('ball:6', 'raster', { zone: { kind: 'steep' } })], FIVE_AXES);
    for (const variant of usualVariants(steep, 0))
      expect(variedCut(steep, 0, variant).posture).toBe('upright');
    const upright = settled({ library: ['ball:6', 'ball:4', 'ball:20', 'flat:5'].map((spec) => tool(spec)) });
    expect(leaning(upright)).not.toContain(true);
    expect(upright.map(({ cutter }) => cutter.diameter)).toEqual([6, 4, 6, 6]);
    expect(upright.map(({ pattern, angle }) => angle ?? pattern)).toEqual([0, 0, 90, 'constant-scallop']);
  });
});

describe('a trial on a level plate', () => {
  const PLATE = extrusion(
    [
      [0, 2],
      [24, 2],
    ],
    0,
    18,
  );
  const stock = { above: 1 };
  const job = jobOf([roughing('flat:6'), finishing('ball:6')], { stock });
  const planner = new Planner(modelOf(PLATE));
  const tried = (variant) => trialOf(planner, variedJob(job, 1, variant), 1, {});

  test.each([
    [0.5, 0, 'y'],
    [1.5, 90, 'x'],
    [3, 0, 'y'],
  ])(
    'finds the ridges of a ball at a step-over of %f, in the table and the section',
    async (stepover, angle, across) => {
      const roughed = jobOf([finishing('ball:6', 'raster')], { stock: { ...stock, roughed: true } });
      const { figures, ridges, outcome } = await trialOf(
        planner,
        variedJob(roughed, 0, { stepover, angle }),
        0,
        {},
      );
      expect(ridges.across).toBe(across);
      const points = sectionPoints(24, [ridges]);
      const { along, deviations } = sectionOf(outcome, across, 9, { points });
      const crests = [...along.keys()].filter(
        (i) => deviations[i] > Math.max(deviations[i - 1], deviations[i + 1] - 1e-9),
      );
      // Passes are spread evenly over the part, so they may lie a little closer than was asked.
      const pitch = (along[crests.at(-1)] - along[crests[0]]) / (crests.length - 1);
      expect(pitch / stepover).toBeGreaterThan(0.85);
      expect(pitch / stepover).toBeLessThan(1.001);
      const exact = Math.hypot(3, pitch / 2) - 3;
      expect(figures.scallopPeak / exact).toBeCloseTo(1, 1);
      expect(figures.scallop99 / figures.scallopPeak).toBeCloseTo(0.99 ** 2, 1);
      for (const crest of crests) expect(deviations[crest] / exact).toBeGreaterThan(0.95);
    },
  );

  test('shows no false bands where the heatmap has one point to a ridge', async () => {
    const roughed = jobOf([finishing('ball:6', 'raster', { stepover: 0.55 })], {
      stock: { ...stock, roughed: true },
    });
    const { outcome, ridges } = await trialOf(planner, roughed, 0, {});
    /** How much the mean differs between strips that are each several ridges wide, as a share of the crest. */
    async function bandingOf(pitch) {
      const { positions, deviations } = await heatmapOf(outcome, {}, { added: 2500, pitch });
      const means = [1, 4, 7, 10, 13].map((from) => {
        const strip = deviations.filter(
          (_, i) =>
            positions[3 * i + 2] === 2 && positions[3 * i + 1] >= from && positions[3 * i + 1] < from + 3,
        );
        return strip.reduce((a, b) => a + b) / strip.length;
      });
      return (Math.max(...means) - Math.min(...means)) / (Math.hypot(3, 0.275) - 3);
    }
    expect(await bandingOf(undefined)).toBeGreaterThan(0.25);
    expect(await bandingOf(ridges.pitch)).toBeLessThan(0.1);
  });

  test('reports what the same job would if it were cut, and the finishing alone', async () => {
    await tried({ stepover: 2 });
    const { figures } = await tried({ stepover: 1 });
    const cut = finishing('ball:6', 'raster', { stepover: 1 });
    const { report, motion, timing } = await checked(PLATE, [roughing('flat:6'), cut], { stock });
    expect(figures.report).toEqual(report);
    const spinUp = motion.dwellSeconds / 2;
    const finishingSeconds = spinUp + timing.seconds.at(-1) - timing.seconds[motion.tools.indexOf(2)];
    expect((60 * figures.cutMinutes) / finishingSeconds).toBeCloseTo(1, 1);
    expect(figures.cutLength).toBeGreaterThan(24 * 18);
    expect(figures.cutLength).toBeLessThan(report.feedLength - (24 * 18) / 6);

    const row = { variant: settledVariant(job, 1, { stepover: 1 }), figures };
    expect(recordOf(row, 1)).toMatchObject({ entry: 'B', tool: 'ball:6', stepover: 1, verdict: 'pass' });
    expect(verdictOf(row)).toBe('Passes');
  });
});

test('the CSV keeps a reason as text, and gives no figure for what was not measured', () => {
  const [header, ...rows] = tableCsv([
    { variant: { angle: -45 }, failure: '=HYPERLINK("x")' },
    { variant: {} },
  ]).split('\n');
  expect(header).toMatch(/^entry,tool,posture,pattern,angle,.*,verdict,remarks$/);
  expect(rows[0]).toMatch(/^A,,,,-45,+no program,"'=HYPERLINK\(""x""\)"$/);
  expect(rows[1]).toMatch(/^B,+not measured,$/);
  const section = { along: [1, 2], heights: [NaN, 5], deviations: [NaN, -0.002] };
  expect(sectionsCsv('y', 7, [undefined, section])).toBe('x,y,z,A,B\n7,2,5,,-0.002\n');
});
