import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checked, finishing, jobOf, modelOf, roughing, tool } from '../../../test/jobs.ts';
import { block, extrusion, sheet } from '../../../test/shapes.ts';
import { CancelledError } from '../../base/errors.ts';
import { cutterSpec } from '../../tooling/cutter.ts';
import { readJobFile, writeJobFile } from '../file.ts';
import { Planner } from '../planner.ts';
import { writeProgram } from '../program.ts';
import { Commission } from './commission.ts';
import { planForMe } from './index.ts';
import { stampOf, withoutStaleNote } from './note.ts';
import { shelfOf } from './shelf.ts';
import { simplestOf } from './trial.ts';

const libraryOf = (specs) => specs.split(' ').map((spec) => tool(spec));
const cuttersOf = ({ operations }) => operations.map((cut) => `${cut.kind} ${cutterSpec(cut.tool.cutter)}`);
const FINISH = [finishing('ball:3')];

function plan(facets, specs, { operations = FINISH, wishes = {}, work, ...settings } = {}) {
  const job = jobOf(operations, { library: libraryOf(specs), ...settings });
  return planForMe(job, new Planner(modelOf(facets)), { scallop: 0.05, ...wishes }, work);
}

/** A ridge along Y with flanks at 27°, on a base that lets a ball finish its eaves. */
const ROOF = extrusion(
  [
    [0, 3],
    [10, 8],
    [20, 3],
  ],
  0,
  30,
);
/** Level, but for a round groove of radius 1.5 along Y. */
const GROOVED = extrusion(
  [
    [0, 4],
    ...Array.from({ length: 25 }, (_, i) => {
      const angle = (Math.PI / 3) * (i / 12 - 1);
      return [20 + 1.5 * Math.sin(angle), 4.75 - 1.5 * Math.cos(angle)];
    }),
    [40, 4],
  ],
  0,
  30,
);
/** A small post under it lets the cutter go below its corners. */
const HILL = [
  ...sheet((x, y) => 8 - ((x - 20) ** 2 + (y - 20) ** 2) / 300, 40, 30),
  ...block(19, 19, 20, 20, 1),
];

describe('on three axes', () => {
  test('the plan holds the finish, and no ball raster that does is quicker', async () => {
    const { job, check } = await plan(ROOF, 'ball:2 ball:6 ball:10');
    expect(check.report.verdict).toBe('pass');
    expect(check.report.left99).toBeLessThanOrEqual(0.05);
    expect(job.plan.minutes).toBeCloseTo(check.report.minutes, 1);
    for (const spec of ['ball:6', 'ball:10']) {
      for (const angle of [0, 90]) {
        const raster = finishing(spec, 'raster', { scallop: 0.05, pattern: { kind: 'raster', angle } });
        expect(check.report.minutes).toBeLessThanOrEqual((await checked(ROOF, [raster])).report.minutes);
      }
    }
  });

  test('a small cutter goes only into the groove, unless changing to it takes too long', async () => {
    const quick = await plan(GROOVED, 'flat:10 ball:2');
    expect(new Set(cuttersOf(quick.job))).toEqual(new Set(['finish flat:10', 'finish ball:2']));
    expect(quick.job.operations.at(-1).rest).toBe(true);
    expect(quick.check.report.left99).toBeLessThanOrEqual(0.05);
    expect(quick.job.plan.minutes).toBeLessThan(quick.job.plan.rasterMinutes / 2);
    const slow = await plan(GROOVED, 'flat:10 ball:2', { machine: { toolChange: 3000 } });
    expect(cuttersOf(slow.job)).toEqual(['finish ball:2']);
  });

  test('the share that no cutter reaches is told', async () => {
    const { job } = await plan(GROOVED, 'ball:10');
    // The groove is 3.14 of the 40.5 mm across, and its edges are as good as reached.
    const [, share] = /([\d.]+)% of the surface is out of reach/.exec(job.plan.reasons.join(' '));
    expect(Number(share)).toBeGreaterThan(6.5);
    expect(Number(share)).toBeLessThan(8);
  });

  test('roughing leaves the finishing cutter no heavy cut, and other cuts and the boundary stay', async () => {
    const boundary = { shape: 'circle', x: 10, y: 15, diameter: 16 };
    const cutOut = { kind: 'cut-out', tool: tool('flat:3') };
    const operations = [roughing('flat:3'), finishing('ball:3', 'raster', { boundary }), cutOut];
    const { job, check } = await plan(ROOF, 'flat:8 ball:2', { operations });
    expect(cuttersOf(job).slice(-2)).toEqual(['finish ball:2', 'cut-out flat:3']);
    expect(job.operations[0].kind).toBe('rough');
    expect(job.operations.at(-2).boundary).toEqual(boundary);
    expect(check.report.verdict).toBe('pass');
    expect(check.report.findings.map(({ kind }) => kind)).not.toContain('heavy-cut');
    expect(job.plan.reasons).toContain('The job keeps its own "Cut-out".');
  });

  test('a slot that no roughing cutter enters is taken in levels', async () => {
    const slotted = [...block(0, 0, 8, 10, 7), ...block(8, 0, 13, 10, 1), ...block(13, 0, 21, 10, 7)];
    const { job, check } = await plan(slotted, 'flat:8 ball:2', { stock: {} });
    expect(cuttersOf(job)).toContain('rough ball:2');
    expect(check.report.leftMedian).toBeLessThan(0.05);
    expect(check.report.findings.map(({ kind }) => kind)).not.toContain('heavy-cut');
  });

  test('a holder that would hit is avoided', async () => {
    const held = { ...finishing('ball:3'), tool: tool('ball:3', { holder: { diameter: 20, stickOut: 5 } }) };
    const { job, check } = await plan(ROOF, 'ball:4', { operations: [held] });
    expect(job.operations[0].tool).toEqual({ ...held.tool, cutter: tool('ball:4').cutter });
    expect(job.clearance.avoid).toBe(true);
    expect(check.report.verdict).toBe('pass');
  });
});

test('a cutter whose flutes are too short is put aside', async () => {
  const library = [tool('flat:8', { fluteLength: 0.5 }), tool('flat:5'), tool('ball:6')];
  const { job, check } = await plan(ROOF, 'ball:6', { library, stock: {} });
  expect(check.report.verdict).toBe('pass');
  expect(cuttersOf(job)).toEqual(['rough flat:5', 'finish ball:6']);
  expect(job.plan.reasons).toContain(
    'The 8 mm flat cutter was put aside, because its cuts failed the check.',
  );
});

test('on five axes a hill is finished by a leaning bull-nose, within the limit of tilt', async () => {
  const operations = [finishing('ball:3', 'raster', { tilt: { limit: 20 } })];
  const made = await plan(HILL, 'bull:12:2 ball:4', { operations, machine: { kind: 'xyzac' } });
  expect(cuttersOf(made.job)).toEqual(['finish bull:12:2']);
  expect(made.check.report.left99).toBeLessThanOrEqual(0.05);
  expect(made.job.plan.minutes).toBeLessThan(made.job.plan.rasterMinutes / 2);
  const upward = made.plan.paths[0].axes.filter((_, at) => at % 3 === 2);
  expect(Math.min(...upward)).toBeGreaterThan(Math.cos((20.01 * Math.PI) / 180));
  expect(Math.min(...upward)).toBeLessThan(0.999);
});

test('on four axes the cuts are rotary ones', async () => {
  const operations = ['rotary-rough', 'rotary-finish'].map((kind) => ({ kind, tool: tool('ball:3') }));
  const { job, check } = await plan(block(0, 0, 40, 14, 14), 'flat:6 ball:3 ball:6', {
    operations,
    origin: undefined,
    stock: {},
    machine: { kind: 'xyza' },
    wishes: { scallop: 0.1 },
  });
  expect(job.operations[0].kind).toBe('rotary-rough');
  expect(cuttersOf(job).at(-1)).toBe('rotary-finish ball:6');
  expect(check.report.verdict).toBe('pass');
  expect(check.report.ridge).toBeLessThanOrEqual(0.1);
});

describe('the result', () => {
  test('is an ordinary job, whose reasons outlast saving and not an edit', async () => {
    const { job, files } = await plan(ROOF, 'ball:6');
    const saved = readJobFile('a.json', new TextEncoder().encode(writeJobFile({ job }))).job;
    expect(withoutStaleNote({ ...saved, name: 'other' }).plan).toEqual(job.plan);
    expect(writeProgram(saved, await new Planner(modelOf(ROOF)).plan(saved))).toEqual(files);
    for (const reason of job.plan.reasons) expect(reason).toMatch(/^[A-Z](?!.*(\. |undefined|NaN)).*\.$/);
    const respaced = { ...saved, operations: [{ ...saved.operations[0], scallop: 0.2 }] };
    expect(withoutStaleNote(respaced)).not.toHaveProperty('plan');
  });

  test('is stamped differently for any other tolerance', () => {
    const job = jobOf(FINISH);
    const tolerances = fc.uniqueArray(fc.integer({ min: 1, max: 500 }), { minLength: 2, maxLength: 2 });
    const stampAt = (microns) => stampOf({ ...job, tolerance: microns / 1000 });
    fc.assert(
      fc.property(tolerances, ([a, b]) => stampAt(a) !== stampAt(b)),
      { seed: 7 },
    );
  });

  test('comes with progress that never goes back, and can be cancelled', async () => {
    const fractions = [];
    await plan(ROOF, 'ball:6', { work: { onProgress: ({ fraction }) => fractions.push(fraction) } });
    expect(fractions.length).toBeGreaterThan(3);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    const controller = new AbortController();
    const onProgress = ({ stage }) => stage.startsWith('Trying') && controller.abort();
    await expect(plan(ROOF, 'ball:6', { work: { signal: controller.signal, onProgress } })).rejects.toThrow(
      CancelledError,
    );
  });
});

test('cutters that are absurd for the part or the router are passed over', () => {
  const finishersOf = (facets, router?) => {
    const job = jobOf(FINISH, {
      library: libraryOf('ball:1 ball:6 ball:12 ball:20 ball:60'),
      machine: { router },
    });
    const setup = new Planner(modelOf(facets)).setUp(job);
    return shelfOf(new Commission(job, {}, setup.stock), setup).finishers.map(
      ({ cutter }) => cutter.diameter,
    );
  };
  expect(finishersOf(block(0, 0, 100, 100, 10))).toEqual([20, 12, 6, 1]);
  expect(finishersOf(block(0, 0, 100, 100, 40), 'shapeoko')).toEqual([12, 6]);
  expect(finishersOf(block(0, 0, 100, 100, 10), 'cnc-3018')).toEqual([6, 1]);
  expect(finishersOf(block(0, 0, 1, 1, 1))).toEqual([1]);
});

test('a near-tie goes to fewer tool changes, unless the plain raster is quicker', () => {
  const trialOf = (minutes, specs) => ({
    minutes,
    job: { operations: libraryOf(specs).map((each) => ({ tool: each })) },
    plan: { paths: libraryOf(specs).map(() => ({ moves: [0] })) },
  });
  const trials = [
    trialOf(100, 'flat:6 ball:3 flat:6'),
    trialOf(101.5, 'flat:6 flat:6 ball:3'),
    trialOf(103, 'ball:3'),
  ];
  expect(simplestOf(trials, 200)).toBe(trials[1]);
  expect(simplestOf(trials, 101)).toBe(trials[0]);
  expect(simplestOf(trials, 90)).toBe(trials[0]);
});

test('of the usual set, cutters over 12.7 mm are used only on five axes', () => {
  const shelfOn = (kind, library?) => {
    const turned = [{ kind: 'rotary-finish', tool: tool('ball:3') }];
    const job = jobOf(kind === 'xyza' ? turned : FINISH, { library, machine: { kind }, origin: undefined });
    const setup = new Planner(modelOf(block(0, 0, 100, 60, 60))).setUp(job);
    const { roughers, finishers, untrusted } = shelfOf(new Commission(job, {}, setup.stock), setup);
    return [Math.max(...[...roughers, ...finishers].map(({ cutter }) => cutter.diameter)), untrusted.length];
  };
  expect(shelfOn('xyz')).toEqual([12, 4]);
  expect(shelfOn('xyza')).toEqual([12, 4]);
  expect(shelfOn('xyzac')).toEqual([25.4, 0]);
  expect(shelfOn('xyz', libraryOf('ball:6 flat:20'))).toEqual([20, 0]);
});

test('a cutter that is too wide for the router is used only with a warning', async () => {
  const machine = { router: 'cnc-3018' };
  const { job } = await plan(ROOF, 'ball:10', { machine });
  expect(job.plan.warnings).toEqual([expect.stringMatching(/10 mm ball.*3018.*6.35 mm.*List smaller/)]);
  expect((await plan(ROOF, 'ball:10 ball:6', { machine })).job.plan).not.toHaveProperty('warnings');
});

test.each([
  [/only V bits.*Add a ball/, ROOF, 'cone:6:60', {}],
  [/tolerance of 0.01 mm.*lower the tolerance to 0.002 mm/, ROOF, 'ball:6', { wishes: { scallop: 0.002 } }],
  [/km long/, block(0, 0, 900, 900, 5), 'ball:1', { wishes: { scallop: 0.005 } }],
  [/no finishing cut/, ROOF, 'ball:6', { operations: [roughing('flat:3')] }],
  [
    /Nothing that is to be finished/,
    ROOF,
    'ball:6',
    {
      operations: [
        finishing('ball:3', 'raster', { boundary: { shape: 'circle', x: 99, y: 0, diameter: 5 } }),
      ],
    },
  ],
])('refuses: %s', async (message, facets, specs, settings) => {
  await expect(plan(facets, specs, settings)).rejects.toThrow(message);
});
