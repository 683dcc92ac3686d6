import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checked, finishing, roughing, tool } from '../../test/jobs.ts';
import { feed, jump, motionOf } from '../../test/motion.ts';
import {
  between,
  block,
  CUTTERS,
  extrusion,
  greatest,
  point,
  profile,
  sheet,
  treeOf,
} from '../../test/shapes.ts';
import { distanceToSwept } from '../contact/swept.ts';
import { checkJob } from '../job/check.ts';
import { machineSchema } from '../machine/settings.ts';
import { distanceToProfile } from '../tooling/profile.ts';
import { checkProgram } from './check.ts';
import { heatmapOf, sectionOf } from './heatmap.ts';
import { duration } from './summary.ts';
import { sweptVolumeOf } from './swept.ts';

const PLATE = block(0, 0, 20, 20, 5);

/** Checks lines of G-code, the first of which is line 2, against a plate under 3 mm of stock. */
async function check(lines, chosen = tool('ball:6'), facets = PLATE) {
  const { report } = await checkProgram({
    files: [{ name: 'a.nc', text: ['G21 G90 G0 X10 Y10 Z20 F500', ...lines, 'M2'].join('\n') }],
    tree: treeOf(facets),
    stock: { box: { min: [0, 0, 0], max: [20, 20, 8] } },
    tools: {},
    otherTool: chosen,
    machine: machineSchema.parse({}),
    tolerance: 0.01,
  });
  return report;
}
const faultsOf = ({ findings }) =>
  findings.filter(({ severity }) => severity === 'fault').map(({ kind, line }) => [kind, line]);

describe('gouges', () => {
  test.each(['flat:6', 'ball:6', 'bull:6:1'])('%s sunk 0.2 into a face is 0.2 deep', async (spec) => {
    const report = await check(['G1 Z5', 'G1 X12 Z4.8', 'G1 Z9'], tool(spec));
    expect(report.gouge).toBeCloseTo(0.2, 3);
    expect(faultsOf(report)).toEqual([['gouge', 3]]);
    expect(report.summary).toBe('Failed: do not run this. The cutter goes 0.2 mm into the part at line 3.');
  });

  test('a V is measured square to its side', async () => {
    expect((await check(['G1 Z4'], tool('cone:6:60'))).gouge).toBeCloseTo(0.5, 3);
  });

  test('a rib between two good points is found, on a line and on an arc', async () => {
    const ribbed = [...PLATE, ...block(14.9, 0, 15.2, 20, 8)];
    expect(faultsOf(await check(['G1 Z7.9', 'G1 X19.5'], tool('flat:2'), ribbed))).toEqual([['gouge', 3]]);
    const arc = await check(['G1 Y6 Z5', 'G3 X10 Y14 I0 J4'], tool('flat:2'), ribbed);
    expect(arc.gouge).toBeCloseTo(0.1, 2);
  });

  test('lowering any one point of a good program by 0.05 fails it at that line', async () => {
    const hills = sheet((x, y) => 2 + Math.sin(x / 4) * Math.cos(y / 5), 20, 40);
    const { job, plan, files, report } = await checked(hills, [
      finishing('ball:3', 'raster', { stepover: 2 }),
    ]);
    expect(report.verdict).toBe('pass');
    const lines = files[0].text.split('\n');
    const inner = [...lines.keys()].filter((i) => /^G1 X-?\d\.\d+ Z/.test(lines[i]));
    for (const index of fc.sample(fc.constantFrom(...inner), 4)) {
      const lowered = lines[index].replace(/Z(\S+)/, (_, z) => `Z${(Number(z) - 0.05).toFixed(3)}`);
      const bad = await checkJob(job, plan, [{ ...files[0], text: lines.with(index, lowered).join('\n') }]);
      expect(faultsOf(bad.report)).toEqual([['gouge', index + 1]]);
    }
  });
});

describe('other faults', () => {
  test('a rapid through stock', async () => {
    expect(faultsOf(await check(['G1 Z6', 'G0 X18']))).toEqual([['rapid-in-stock', 3]]);
    expect(faultsOf(await check(['G1 Z6', 'G1 X18', 'G0 X10']))).toEqual([]);
  });

  test('a cut deeper than the flutes, which is only noted if their length is not given', async () => {
    const cut = ['G1 Z7', 'G1 X12', 'G1 Z5'];
    expect(faultsOf(await check([...cut, 'G1 X18'], tool('flat:6', { fluteLength: 2.5 })))).toEqual([
      ['past-flutes', 5],
    ]);
    const unknown = await check([...cut, 'G1 X18'], tool('flat:6'));
    expect(unknown.verdict).toBe('pass');
    expect(unknown.notChecked).toContain('flute length');
    expect(unknown.findings.map(({ message }) => message)).toContain(
      'The 6 mm flat cutter needs 3 mm of flute at line 5.',
    );
  });

  test('a holder in the stock or in the part', async () => {
    const held = tool('flat:2', { holder: { diameter: 12, stickOut: 2 } });
    expect(faultsOf(await check(['G1 Z5'], held))).toEqual([['holder-hit', 2]]);
    const walled = await check(['G1 Z5'], held, [...PLATE, ...block(14, 0, 20, 20, 8)]);
    expect(walled.findings[0].message).toBe('The holder goes 1 mm into the part at line 2.');
  });

  test('a code that cannot be followed, and a program that cuts nothing', async () => {
    expect(faultsOf(await check(['G1 Z7', 'G41 D1']))).toEqual([['unread-code', 3]]);
    expect(faultsOf(await check([]))).toEqual([['no-cut', undefined]]);
  });
});

test.each(CUTTERS)('the distance to what %s sweeps is the least over every move', (spec) => {
  fc.assert(
    fc.property(fc.array(point(9), { minLength: 2, maxLength: 12 }), point(9), (tips, [x, y, z]) => {
      const motion = motionOf([jump(...tips[0]), ...tips.slice(1).map((tip) => feed(...tip))]);
      const nearest = tips.slice(1).map(
        (b, i) =>
          -greatest((share) => {
            const tip = between(tips[i], b, share);
            return -distanceToProfile(profile(spec), Math.hypot(x - tip[0], y - tip[1]), z - tip[2]);
          }),
      );
      const found = distanceToSwept(sweptVolumeOf(motion, { 1: tool(spec) }), x, y, z);
      expect(Math.abs(found - Math.min(5, ...nearest))).toBeLessThan(1e-4);
    }),
  );
});

describe('a 6 mm ball 1 mm apart on a plane', async () => {
  // The cusp is 0.0420 high; the nearest cutter to the plane beneath it is a little nearer.
  const NEAREST = Math.sqrt(9.25) - 3;
  const result = await checked(PLATE, [roughing('flat:6'), finishing('ball:6', 'raster', { stepover: 1 })], {
    stock: { above: 2 },
  });

  test('is reported in figures and in words', () => {
    expect(result.report.leftMax).toBeCloseTo(NEAREST, 3);
    expect(result.report.summary).toBe(
      'Checked: no gouges or collisions. Ridges up to 0.041 mm. About 2 min.',
    );
  });

  test('is shown by the heatmap and the section', async () => {
    const { deviations } = await heatmapOf(result, {});
    expect(deviations.reduce((a, b) => Math.max(a, b))).toBeCloseTo(NEAREST, 2);
    const section = sectionOf(result, 'y', 7);
    expect(new Set(section.heights)).toEqual(new Set([5]));
    // A sample is at most half a step from the cusp, whose sides have a slope of one in six.
    const step = section.along[1] - section.along[0];
    expect(Math.abs(Math.max(...section.deviations) - NEAREST)).toBeLessThan(step / 12);
    expect(Math.min(...section.deviations)).toBeCloseTo(0, 3);
  });
});

test('a slot narrower than the cutter is too tight, by its share of the area', async () => {
  const slotted = extrusion(
    [
      [0, 5],
      [9, 5],
      [9, 2],
      [11, 2],
      [11, 5],
      [20, 5],
    ],
    0,
    10,
  );
  const { report } = await checked(slotted, [finishing('ball:6')]);
  expect(report.unreachable).toBeCloseTo(0.1, 2);
  expect(report.summary).toContain('10% is too tight for this cutter.');
});

test('ground that the cutter fits but does not visit is left rough', async () => {
  const boundary = { shape: 'rectangle', x: 5, y: 10, width: 10, depth: 30 };
  const { report } = await checked(
    PLATE,
    [roughing('flat:6'), finishing('flat:2', 'raster', { boundary, stepover: 1 })],
    {
      stock: { above: 2 },
    },
  );
  // The cutter covers 11 of the 20 mm, and passes within 0.25 mm of a little more.
  expect(report.summary).toContain('44% is left rough.');
});

test('times are given in minutes and hours', () => {
  expect([0.2, 47.4, 59.7, 125].map(duration)).toEqual(['1 min', '47 min', '1 h', '2 h 5 min']);
});
