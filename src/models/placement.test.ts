import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fields } from '../base/fields.ts';
import { layFaceDown, placeMesh, placementSchema, translateMesh, turnAbout } from './placement.ts';

const meshAt = (point) => ({ positions: Float64Array.from(point), triangles: new Uint32Array(3) });
const place = (point, settings) => [...placeMesh(meshAt(point), placementSchema.parse(settings)).positions];
const turn = (point, rotation) => place(point, { rotation });
const near = (point) => point.map((value) => expect.closeTo(value, 4));

const angle = fc.oneof(
  fc.double({ min: -360, max: 360, noNaN: true }),
  fc.constantFrom(0, 90, -90, 180, 89.999),
);
const rotation = fc.tuple(angle, angle, angle);

test('every setting has a default and words', () => {
  expect(placementSchema.parse({})).toEqual({ units: 'mm', scale: 1, rotation: [0, 0, 0] });
  expect(Object.values(placementSchema.shape).map((schema) => fields.get(schema).label)).toEqual([
    'Units',
    'Scale',
    'Rotation',
  ]);
});

test.each([
  { scale: 0 },
  { scale: -1 },
  { units: 'yd' },
  { rotation: [0, NaN, 0] },
  { rotation: [90] },
  { size: 1 },
])('refuses %o', (settings) => expect(placementSchema.safeParse(settings).success).toBe(false));

test('a placement that changes nothing returns the same mesh', () => {
  const mesh = meshAt([1, 2, 3]);
  expect(placeMesh(mesh, placementSchema.parse({ rotation: [0, 360, 0] }))).toBe(mesh);
});

test('units and scale multiply', () => {
  expect(place([1, 2, -4], { units: 'in', scale: 0.5 })).toEqual([12.7, 25.4, -50.8]);
});

test('quarter turns are exact and right-handed, about X then Y then Z', () => {
  expect(turn([0.1, 0.2, 0.3], [90, 0, 0])).toEqual([0.1, -0.3, 0.2]);
  expect(turn([0.1, 0.2, 0.3], [0, -270, 0])).toEqual([0.3, 0.2, -0.1]);
  expect(turn([0.1, 0.2, 0], [0, 0, 180])).toEqual([-0.1, -0.2, 0]);
  expect(turn([0.1, 0.2, 0.3], [90, 90, 0])).toEqual([0.2, -0.3, -0.1]);
  expect(turn([0.1, 0.2, 0.3], [0, 90, 90])).toEqual([-0.2, 0.3, -0.1]);
});

test('translating makes shared positions and leaves the original alone', () => {
  const mesh = meshAt([1, 2, 3, 4, 5, 6]);
  const { positions } = translateMesh(mesh, [10, 0, -3]);
  expect([...positions]).toEqual([11, 2, 0, 14, 5, 3]);
  expect(positions.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect([...mesh.positions]).toEqual([1, 2, 3, 4, 5, 6]);
});

test('a further turn is about the work axis, whatever came before', () => {
  fc.assert(
    fc.property(rotation, fc.nat(2), angle, (before, axis, degrees) => {
      const point = [0.3, -0.5, 0.7];
      expect(turn(point, turnAbout(before, axis, degrees))).toEqual(
        near(turn(turn(point, before), [0, 0, 0].with(axis, degrees))),
      );
    }),
    { numRuns: 1000 },
  );
});

test('four presses of a quarter-turn button read simply and come home', () => {
  let angles = [0, 0, 0];
  const seen = [1, 2, 3, 4].map(() => (angles = turnAbout(angles, 1, 90)));
  expect(seen).toEqual([
    [0, 90, 0],
    [0, 180, 0],
    [0, -90, 0],
    [0, 0, 0],
  ]);
});

test('a face laid down looks along -Z, and its level line stays put', () => {
  fc.assert(
    fc.property(rotation, rotation, (before, towardsFace) => {
      const normal = turn([0, 0, 1], towardsFace);
      const [x, y, z] = turn(normal, before);
      const after = layFaceDown(before, [3 * x, 3 * y, 3 * z]);
      expect(turn(normal, after)).toEqual(near([0, 0, -1]));
      const hinge = [-y, x, 0];
      const hingeInModel = [2, 1, 0].reduce(
        (point, axis) => turn(point, [0, 0, 0].with(axis, -before[axis])),
        hinge,
      );
      expect(turn(hingeInModel, after)).toEqual(near(hinge));
    }),
    { numRuns: 1000 },
  );
});

test('a face that is square but for rounding gives exact quarter turns', () => {
  expect(layFaceDown([0, 0, 0], [2e-7, 1, -3e-7])).toEqual([-90, 0, 0]);
  expect(layFaceDown([0, 0, 0], [1, 2e-7, 3e-7])).toEqual([0, 90, 0]);
  expect(layFaceDown([0, 0, 0], [1e-7, -2e-7, 1])).toEqual([180, 0, 0]);
});

test('a face that is already down, or has no area, changes nothing', () => {
  expect(layFaceDown([10, 20, 30], [0, 0, -1])).toEqual([10, 20, 30]);
  expect(layFaceDown([10, 20, 30], [0, 0, 0])).toEqual([10, 20, 30]);
});
