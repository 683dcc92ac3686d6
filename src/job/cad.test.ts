import { describe, expect, test } from 'vitest';
import { circle, flat, plane, rectangle } from '../../test/faces.ts';
import { band, sphere } from '../../test/nets.ts';
import { sizeOf } from '../geometry/box.ts';
import { rigidlyMoved } from '../geometry/map-mesh.ts';
import { NO_FACE } from '../geometry/mesh.ts';
import { mapPatch } from '../geometry/nurbs/transform.ts';
import { cadModel } from '../models/bodies/model.ts';
import { placementSchema } from '../models/placement.ts';
import { importSummary, scaleSuggestionOf, unitSuggestionOf } from '../models/summary.ts';
import { findPoses } from './poses.ts';
import { setUp } from './setup.ts';

const modelOf = (bodies, more = {}) =>
  cadModel('part', {
    bodies: bodies.map((body) => ({ name: '', faces: [], ...body })),
    declaredUnits: 'mm',
    failedFaces: 0,
    gap: 0,
    warnings: [],
    ...more,
  });

const placed = (model, placement = {}) =>
  setUp(model, {
    placement: placementSchema.parse(placement),
    stock: { above: 1 },
    origin: 'model',
    tolerance: 0.01,
  });

/** A closed can: a wall with a seam, and two trimmed lids. */
const can = (r, height) => [
  { patch: band([r, height], [r, 0]), loops: [rectangle(0, 0, 1, 4)] },
  { patch: flat([-r, -r, height], [2 * r, 0, 0], [0, 2 * r, 0]), loops: [circle(0.5, 0.5, 0.5)] },
  { patch: flat([-r, -r, 0], [0, 2 * r, 0], [2 * r, 0, 0]), loops: [circle(0.5, 0.5, 0.5)] },
];

/** Inside out, and with no vertex shared. */
const tetrahedron = (x) => {
  const points = [
    [x, 0, 0],
    [x + 8, 0, 0],
    [x, 8, 0],
    [x, 0, 8],
  ];
  const corners = [0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2];
  return {
    positions: Float64Array.from(corners.flatMap((k) => points[k])),
    triangles: Uint32Array.from(corners.keys()),
  };
};

async function heights(tree, points) {
  const request = { cutter: { shape: 'ball', diameter: 6 }, posture: 'upright' };
  const poses = await findPoses(tree, request, Float64Array.from(points.flat()));
  return points.map((_, i) => poses[6 * i + 2]);
}

describe('heights on trimmed faces match the closed form', () => {
  const points = Array.from({ length: 200 }, (_, k) => [
    12 * ((k * Math.SQRT2) % 1) - 6,
    12 * ((k * Math.PI) % 1) - 6,
  ]);
  const expectHeights = async (faces, closedForm) => {
    const found = await heights(placed(await modelOf([{ faces }])).tree, points);
    points.forEach(([x, y], i) => expect(Math.abs(found[i] - closedForm(x, y))).toBeLessThan(1e-4));
  };

  test('a sphere', () =>
    expectHeights(
      [{ patch: sphere(20), loops: [Float64Array.of(0, 0, 0.8, 0, 0.5, 1.7, 0.8, 4, 0, 4)] }],
      (x, y) => Math.sqrt(23 ** 2 - x * x - y * y) - 3,
    ));

  test('a cylinder', () => {
    const patch = mapPatch(band([20, 20], [20, -20]), ([x, y, z]) => [z, x, y]);
    return expectHeights(
      [{ patch, loops: [circle(0.5, 1, 0.45)] }],
      (_, y) => Math.sqrt(23 ** 2 - y * y) - 3,
    );
  });

  test('the rim of a hole', async () => {
    const faces = [
      { patch: plane(10, 5), loops: [rectangle(0, 0, 1, 1), circle(0.5, 0.5, 0.15)] },
      { patch: plane(10) },
    ];
    const offsets = [0, 0.2, 0.5, 0.9, 1.3];
    const found = await heights(
      placed(await modelOf([{ faces }])).tree,
      offsets.map((r) => [5 + 0.6 * r, 5 + 0.8 * r]),
    );
    offsets.forEach((r, i) =>
      expect(Math.abs(found[i] - (2 + Math.sqrt(9 - (1.5 - r) ** 2)))).toBeLessThan(1e-4),
    );
  });
});

describe('a model of bodies', () => {
  test('has a true box, and is open only where a face is missing', async () => {
    const model = await modelOf([{ faces: can(10, 30) }]);
    sizeOf(model.box).forEach((side, axis) =>
      expect(Math.abs(side - [20, 20, 30][axis])).toBeLessThan(0.003),
    );
    expect([model.faces, model.openEdges, model.warnings]).toEqual([3, 0, []]);
    expect((await modelOf([{ faces: can(10, 30).slice(0, 2) }])).openEdges).toBe(1);
    expect((await modelOf([{ faces: [{ patch: sphere(5) }] }])).openEdges).toBe(0);
  });

  test('keeps body numbers on the fine mesh, where plain facets have no face', async () => {
    const model = await modelOf([
      { name: 'peg', facets: tetrahedron(20) },
      { name: 'can', faces: can(10, 30) },
    ]);
    expect(model.cad.bodies[0]).toEqual({ name: 'peg', faces: { start: 0, end: 0 }, triangles: 4 });
    const { tree } = placed(model, { scale: 2 });
    for (const { bodies, exact, positions, triangles } of [tree, rigidlyMoved(tree, (point) => point)]) {
      const isPeg = [...bodies.keys()].map((t) => positions[3 * triangles[3 * t]] >= 40);
      expect([...bodies].map((body) => body === 0)).toEqual(isPeg);
      expect([...exact.faces].map((face) => face === NO_FACE)).toEqual(isPeg);
    }
    expect((await heights(tree, [[40, 0]]))[0]).toBeCloseTo(16, 9);
  });

  test('of plain facets is repaired as a mesh', async () => {
    const model = await modelOf([{ facets: tetrahedron(0) }, { facets: tetrahedron(20) }]);
    expect(model.mesh.exact).toBeUndefined();
    expect([...model.mesh.bodies]).toEqual([0, 0, 0, 0, 1, 1, 1, 1]);
    expect([model.faces, model.bodies, model.openEdges]).toEqual([8, 2, 0]);
    expect(model.warnings.join()).toMatch(/2 bodies that were inside out/);
  });

  test('with no area is refused', async () => {
    await expect(modelOf([{}])).rejects.toThrow(/has no surface/);
    await expect(modelOf([{ faces: [{ patch: plane(0) }] }])).rejects.toThrow(/has no surface/);
  });

  test('warns of failed faces, and of a gap only where it exceeds the tolerance as scaled', async () => {
    const broken = { patch: plane(5), loops: [Float64Array.of(0, 0, NaN, 1, 1, 1)] };
    const model = await modelOf([{ faces: [...can(2, 4), broken] }], {
      failedFaces: 1,
      gap: 0.008,
      declaredUnits: 'in',
    });
    expect(placed(model).warnings).toEqual([expect.stringMatching(/^2 faces of the model could not be/)]);
    expect(placed(model, { scale: 2 }).warnings[1]).toMatch(/part by up to 0.016 mm/);
    expect(importSummary(model)).toEqual([
      '5 exact faces in 1 body.',
      'It is 4 × 4 × 4 mm, drawn in inches.',
      'It is closed.',
      '2 faces could not be read or meshed.',
      'Its faces meet to within 0.008 mm.',
    ]);
  });

  test('is offered a scale when it declares its units, and other units when it does not', async () => {
    const [small, tiny, huge] = await Promise.all(
      [4, 0.12, 38_000].map((side) => modelOf([{ faces: [{ patch: plane(side) }] }])),
    );
    expect([small, tiny, huge].map((model) => scaleSuggestionOf(model)?.scale)).toEqual([
      undefined,
      1000,
      0.01,
    ]);
    expect(unitSuggestionOf(small)).toBeUndefined();
    expect(() => placed(huge)).toThrow(/the limit is 5000 mm/);
    const bare = await modelOf([{ facets: tetrahedron(0) }], { declaredUnits: undefined });
    expect(unitSuggestionOf(bare).units).toBe('in');
  });
});
