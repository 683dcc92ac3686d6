import { describe, expect, test } from 'vitest';
import { checked, finishing, movesOf, planned } from '../../test/jobs.ts';
import { block, extrusion, meshOf } from '../../test/shapes.ts';
import { surfaceModel } from '../../test/surfaces.ts';
import { distanceToSwept } from '../contact/swept.ts';
import { indexMesh } from '../geometry/tree.ts';
import { writeStl } from '../models/export-stl.ts';
import { importModel } from '../models/import.ts';
import { marksOf, selectionSchema } from './selection.ts';
import { Move } from './toolpath.ts';

// A floor, a slope that bends by 11° half way, and a plateau; and a block that stands apart.
const FACETS = [
  ...extrusion(
    [
      [0, 2],
      [10, 2],
      [15, 5],
      [20, 9.5],
      [30, 9.5],
    ],
    0,
    10,
  ),
  ...block(40, 0, 46, 10, 4),
];
const MODEL = await importModel('steps.stl', writeStl(meshOf(FACETS)));
const triangleAt = (low, high) =>
  FACETS.findIndex(
    (corners) =>
      corners.every(([x, , z]) => x >= low && x <= high && z > 0) &&
      new Set(corners.map(([, y]) => y)).size > 1 &&
      new Set(corners.map(([x]) => x)).size > 1,
  );
const slope = (crease) => ({ regions: [{ triangle: triangleAt(10, 15), crease }] });

describe('a selection', () => {
  const tree = indexMesh(MODEL.mesh);
  const count = (selection) =>
    marksOf(tree, selectionSchema.parse(selection)).reduce((sum, mark) => sum + mark);

  test('spreads over a mesh as far as its crease angle', () => {
    expect([5, 20, 45].map((crease) => count(slope(crease)))).toEqual([2, 4, 8]);
  });

  test('takes whole bodies', () => {
    expect(count({ bodies: [1] })).toBe(12);
  });

  test.each([{ faces: [0] }, { bodies: [2] }, { regions: [{ triangle: 999, crease: 5 }] }])(
    '%j is refused',
    (selection) => {
      expect(() => count(selection)).toThrow(/which this model does not have/);
    },
  );
});

test('finishing keeps to the picked faces, right up to their edges', async () => {
  const { swept, report } = await checked(MODEL, [
    finishing('ball:2', 'raster', { only: slope(20), stepover: 0.3 }),
  ]);
  expect(report.verdict).toBe('pass');
  for (const point of [
    [11, 5, 2.6],
    [17, 0, 6.8],
    [20, 5, 9.5],
  ])
    expect(distanceToSwept(swept, ...point)).toBeLessThan(0.02);
  for (const point of [
    [4, 5, 2],
    [26, 5, 9.5],
    [43, 5, 4],
  ])
    expect(distanceToSwept(swept, ...point)).toBeGreaterThan(1);
});

test.each([
  ['upright', 'ball:2'],
  ['drop-tilt', 'bull:4:1'],
])('a %s cutter keeps off the avoided faces, on links too', async (posture, spec) => {
  const operation = finishing(spec, 'raster', { avoid: slope(20), posture, stepover: 1 });
  const { swept, report } = await checked(MODEL, [operation], { machine: { kind: 'xyzac' } });
  expect(report.verdict).toBe('pass');
  const onSlope = Array.from({ length: 121 }, (_, i) => [10 + (i % 11), Math.floor(i / 11)]).map(([x, y]) => [
    x,
    y,
    x < 15 ? 2 + 0.6 * (x - 10) : 5 + 0.9 * (x - 15),
  ]);
  expect(Math.min(...onSlope.map((point) => distanceToSwept(swept, ...point)))).toBeGreaterThan(0.19);
  expect(distanceToSwept(swept, 26, 5, 9.5)).toBeLessThan(0.02);
});

test('flowline and drop-tilt lay the flat on one picked face, and spare the others', async () => {
  const operation = finishing('bull:12:2', 'flowline', {
    posture: 'drop-tilt',
    only: { faces: [0] },
    stepover: 6,
  });
  const { plan, report, swept } = await checked(await surfaceModel('pyramid'), [operation], {
    machine: { kind: 'xyzbc' },
  });
  expect(report.verdict).toBe('pass');
  expect(distanceToSwept(swept, 0, 25, 10)).toBeLessThan(0.01);
  expect(distanceToSwept(swept, 0, -25, 10)).toBe(5);
  const [{ axes, moves }] = plan.paths;
  const leans = [...moves.keys()].filter((i) => moves[i] === Move.cut).map((i) => axes[3 * i + 1]);
  expect(leans.sort()[leans.length >> 1]).toBeCloseTo(20 / Math.hypot(20, 50), 3);
  expect(movesOf(plan.paths[0]).filter(({ kind, to }) => kind === Move.cut && to[1] < -3)).toEqual([]);
});

test('a face that cannot be reached is a clear error', async () => {
  const underside = {
    regions: [{ triangle: FACETS.findIndex((corners) => corners.every(([, , z]) => z === 0)), crease: 5 }],
  };
  await expect(planned(MODEL, [finishing('ball:2', 'raster', { only: underside })])).rejects.toThrow(
    /cannot touch the picked faces/,
  );
});

test('a picked top is finished and measured by itself, with no dive down the walls beside it', async () => {
  const top = { regions: [{ triangle: triangleAt(40, 46), crease: 5 }] };
  const stock = { roughed: true, width: 70, depth: 30 };
  const { plan, report } = await checked(
    MODEL,
    [finishing('ball:2', 'raster', { only: top, stepover: 0.3 })],
    { stock },
  );
  expect(Math.min(...movesOf(plan.paths[0]).map(({ to }) => to[2]))).toBeGreaterThan(4 - 1.2);
  expect(report.leftMax).toBeLessThan(0.02);
  expect(report.notChecked).toContain('what is left outside the picked faces');
  await expect(
    planned(MODEL, [finishing('ball:2', 'raster', { only: top, avoid: top })], { stock }),
  ).rejects.toThrow(/no path/);
});

test('units that a file declares are applied once, and its flaws reach the verdict', async () => {
  const cad = { faces: [], bodies: [], declaredUnits: 'in', failedFaces: 1, unreadFaces: 1, gap: 0 };
  const cut = (units) =>
    checked({ ...MODEL, cad }, [finishing('ball:6', 'raster', { stepover: 3 })], { placement: { units } });
  const { plan, report } = await cut('in');
  expect(plan.setup.tree.box.max[0]).toBe(46);
  expect(report.findings).toContainEqual(expect.objectContaining({ kind: 'model', severity: 'warning' }));
  await expect(cut('cm')).rejects.toThrow(/declares its units as "in", not "cm"/);
});
