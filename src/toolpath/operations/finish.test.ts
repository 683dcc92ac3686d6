import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { along, checked, finishing, MESH_PATTERNS, movesOf, planned, roughing } from '../../../test/jobs.ts';
import { block, coordinate, CUTTERS, extrusion, meshOf, ramp, sheet } from '../../../test/shapes.ts';
import { pointAt } from '../../geometry/polyline.ts';
import { subdivide } from '../../geometry/subdivide.ts';
import { distanceToSwept } from '../../contact/swept.ts';
import { Move } from '../toolpath.ts';

/** The gouge by another route than the planner's: from many points of the part to the swept cutter. */
function gougeFromPoints(facets, swept) {
  const { positions } = subdivide(meshOf(facets), 0.5, 1e6);
  let deepest = 0;
  for (let i = 0; i < positions.length / 3; i++)
    deepest = Math.max(deepest, -distanceToSwept(swept, ...pointAt(positions, i)));
  return deepest;
}

const cutsOf = (path) => movesOf(path).filter(({ kind }) => kind === Move.cut);

describe.each(MESH_PATTERNS)('%s', (pattern) => {
  const thinRib = extrusion(
    [
      [0, 1],
      [5.9, 1],
      [5.9, 4],
      [6.2, 4],
      [6.2, 1],
      [12, 1],
    ],
    0,
    5,
  );
  const needle = [
    [
      [2, 2, 1],
      [2.01, 2, 1],
      [2, 2, 3],
    ],
    [
      [2, 2.01, 1],
      [2, 2, 1],
      [2, 2, 3],
    ],
  ];

  test.each(CUTTERS)('holds the tolerance over a 0.3 mm rib and a needle with %s', async (spec) => {
    const facets = [...thinRib, ...needle];
    const { report, swept } = await checked(facets, [finishing(spec, pattern, { stepover: 0.7 })]);
    expect(report.verdict).toBe('pass');
    expect(report.gouge).toBeLessThanOrEqual(0.008);
    expect(gougeFromPoints(facets, swept)).toBeLessThanOrEqual(report.gouge + 1e-4);
  });

  test('keeps inside a boundary, links included', async () => {
    const points = [
      [1, 0.5],
      [11, 0.5],
      [11, 4.5],
      [8, 4.5],
      [8, 2],
      [5, 2],
      [5, 4.5],
      [1, 4.5],
    ];
    const { plan } = await planned(thinRib, [
      finishing('ball:1', pattern, { stepover: 0.4, boundary: { shape: 'polygon', points } }),
    ]);
    const places = movesOf(plan.paths[0])
      .filter(({ kind }) => kind !== Move.rapid)
      .flatMap((move) => [0, 0.25, 0.5, 0.75, 1].map((share) => along(move, share)));
    const isOutside = ([x, y]) =>
      x < 0.97 || x > 11.03 || y < 0.47 || y > 4.53 || (x > 5.03 && x < 7.97 && y > 2.03);
    expect(places.length).toBeGreaterThan(10);
    expect(places.filter(isOutside)).toEqual([]);
  });
});

test('any pattern and cutter passes its check on random steps and hills', async () => {
  const blocks = fc.array(fc.tuple(coordinate(4), coordinate(4), coordinate(1.5)), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(
      blocks,
      fc.constantFrom(...CUTTERS),
      fc.constantFrom(...MESH_PATTERNS),
      async (list, spec, pattern) => {
        const facets = [
          ...sheet((x, y) => 1 + Math.sin(x / 2) * Math.cos(y / 3), 16, 10),
          ...list.flatMap(([x, y, z]) => block(x, y, x + 1.6 + z, y + 2, 4 + z)),
        ];
        const { report } = await checked(facets, [
          roughing('flat:3'),
          finishing(spec, pattern, { stepover: 0.9 }),
        ]);
        expect(report.findings.filter(({ severity }) => severity === 'fault')).toEqual([]);
      },
    ),
    { numRuns: 10 },
  );
});

describe('spacing by scallop', () => {
  test.each([0, 30, 45, 70])(
    'constant-scallop at 0.02 leaves at most 0.03 on a %i° ramp',
    async (degrees) => {
      const { report } = await checked(ramp(degrees), [
        finishing('ball:6', 'constant-scallop', { scallop: 0.02 }),
      ]);
      expect(report.leftMax).toBeLessThanOrEqual(0.03);
      expect(report.left99).toBeGreaterThan(0.017);
    },
  );

  test.each([
    [{ kind: 'raster', angle: 90 }, 60],
    [{ kind: 'raster', angle: 30 }, 45],
    [{ kind: 'circles' }, 45],
    [{ kind: 'spiral' }, 30],
    [{ kind: 'waterline' }, 45],
  ])('%j closes up on a %i° ramp', async (pattern, degrees) => {
    const { report } = await checked(ramp(degrees), [finishing('ball:6', '', { pattern, scallop: 0.02 })]);
    expect(report.left99).toBeLessThanOrEqual(0.024);
    expect(report.left99).toBeGreaterThan(0.015);
  });
});

test('a raster runs at its angle, one merged move to a pass, without lifting', async () => {
  const pattern = { kind: 'raster', angle: 30 };
  const { plan } = await planned(block(0, 0, 30, 20, 5), [finishing('flat:4', '', { pattern, stepover: 2 })]);
  for (const { from, to } of cutsOf(plan.paths[0])) {
    expect((to[1] - from[1]) / (to[0] - from[0])).toBeCloseTo(Math.tan(Math.PI / 6), 6);
  }
  expect(cutsOf(plan.paths[0]).length).toBeLessThan(25);
  expect(movesOf(plan.paths[0]).filter(({ kind }) => kind === Move.entry)).toHaveLength(1);
});

test('circles on level ground are written as arcs', async () => {
  const boundary = { shape: 'circle', x: 20, y: 20, diameter: 21 };
  const { plan } = await planned(block(0, 0, 40, 40, 5), [
    finishing('ball:6', 'circles', { stepover: 2, boundary }),
  ]);
  const arcs = cutsOf(plan.paths[0]).filter(({ turn }) => turn !== 0);
  expect(arcs.length).toBeGreaterThanOrEqual(12);
  for (const { centre } of arcs) expect(centre).toEqual([expect.closeTo(20, 1), expect.closeTo(20, 1)]);
});

describe('round a boss on a plate', () => {
  const boss = [...block(0, 0, 30, 30, 2), ...block(10, 10, 20, 20, 8)];
  const offWall = ([x, y]) => Math.hypot(Math.max(10 - x, 0, x - 20), Math.max(10 - y, 0, y - 20));

  test.each([
    ['climb', -1],
    ['conventional', 1],
  ])('a %s waterline hugs the wall from the top down', async (direction, sense) => {
    const pattern = { kind: 'waterline', direction };
    const { plan } = await planned(boss, [finishing('flat:4', '', { pattern, stepover: 1.5 })]);
    const cuts = cutsOf(plan.paths[0]);
    expect([...new Set(cuts.map(({ to }) => to[2]))]).toEqual([6.5, 5, 3.5, 2]);
    for (const move of cuts) expect(Math.abs(offWall(along(move, 0.5)) - 2)).toBeLessThan(0.006);
    const swept = cuts.reduce((sum, { from, to }) => sum + from[0] * to[1] - from[1] * to[0], 0);
    expect(Math.sign(swept)).toBe(sense);
  });

  test('pencil runs once along the foot of the wall', async () => {
    const { plan, report } = await checked(boss, [finishing('ball:4', 'pencil')]);
    for (const move of cutsOf(plan.paths[0])) {
      expect(Math.abs(offWall(along(move, 0.5)) - 2)).toBeLessThan(0.01);
      expect(move.to[2]).toBeCloseTo(2, 6);
    }
    expect(report.feedLength - 7).toBeCloseTo(40 + 4 * Math.PI, 0);
  });
});

test('pencil finds the bottom of a V-groove, and says so when there is no corner', async () => {
  const { plan } = await planned(
    extrusion(
      [
        [0, 6],
        [10, 2],
        [20, 6],
      ],
      0,
      10,
    ),
    [finishing('ball:4', 'pencil')],
  );
  const cuts = cutsOf(plan.paths[0]);
  for (const { to } of cuts) expect(to[0]).toBeCloseTo(10, 2);
  expect(Math.min(...cuts.map(({ to, from }) => Math.min(to[1], from[1])))).toBeLessThan(0);
  expect(Math.max(...cuts.map(({ to, from }) => Math.max(to[1], from[1])))).toBeGreaterThan(10);
  await expect(planned(ramp(30), [finishing('ball:4', 'pencil')])).rejects.toThrow(/no path.*inside corners/);
});

test('a path past the limit is refused before it is planned', async () => {
  const plan = planned(block(0, 0, 900, 900, 5), [finishing('ball:1', 'raster', { stepover: 0.01 })]);
  await expect(plan).rejects.toThrow(/81 km long, and the limit for one cut is 2 km/);
});

test('finishing stays out of a deep hole that roughing could not enter, and says so', async () => {
  const holed = [
    ...block(0, 0, 8, 20, 30),
    ...block(13, 0, 21, 20, 30),
    ...block(8, 0, 13, 7, 30),
    ...block(8, 12, 13, 20, 30),
    ...block(8, 7, 13, 12, 1),
  ];
  const lowest = ({ plan }) => Math.min(...movesOf(plan.paths[1]).map(({ to }) => to[2]));
  const operations = (rest) => [roughing('flat:6'), finishing('ball:3', 'raster', { stepover: 1, ...rest })];
  const careful = await checked(holed, operations(), { stock: { above: 1 } });
  expect(lowest(careful)).toBeGreaterThan(30 - 6.5);
  expect(careful.report.findings.map(({ message }) => message).join()).toMatch(/buried over 6 mm deep/);
  expect(lowest(await planned(holed, operations({ deepestCut: 40 }), { stock: { above: 1 } }))).toBe(1);
});

test('no cut goes below its depth limit', async () => {
  const { plan } = await planned(ramp(45), [
    roughing('flat:6', { depth: 5 }),
    finishing('ball:6', 'raster', { depth: 5 }),
  ]);
  for (const path of plan.paths) {
    expect(Math.min(...movesOf(path).map(({ to }) => to[2]))).toBeCloseTo(plan.setup.tree.box.max[2] - 5, 6);
  }
});
