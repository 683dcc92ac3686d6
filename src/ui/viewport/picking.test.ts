import { expect, test } from 'vitest';
import { castRay, nearestStroke } from './picking.ts';

const level = (z) => [0, 0, z, 4, 0, z, 0, 4, z];
const decks = {
  positions: Float32Array.from([1, 3, 2].flatMap(level)),
  triangles: Uint32Array.from({ length: 9 }, (_, i) => i),
};

test('a ray meets the nearest triangle, from either side', async () => {
  const above = await castRay(decks, [1, 2, 10], [0, 0, -1]);
  expect(above).toMatchObject({ distance: 7, corners: [3, 4, 5], weights: [0.25, 0.25, 0.5] });
  expect(above.normal[2]).toBeGreaterThan(0);
  const below = await castRay(decks, [1, 2, 0], [0, 0, 1]);
  expect(below.distance).toBe(1);
  expect(below.normal[2]).toBeLessThan(0);
});

test('a ray that passes by, or points away, meets nothing', async () => {
  expect(await castRay(decks, [3, 3, 10], [0, 0, -1])).toBeUndefined();
  expect(await castRay(decks, [1, 1, 10], [0, 0, 1])).toBeUndefined();
});

test('a click finds the place along the nearest stroke, if one is within reach', () => {
  const points = Float32Array.of(0, 0, 0, 100, 0, 0, 100, 100, 0);
  const clickAt = (x, y) =>
    nearestStroke(points, [Uint32Array.of(0, 1, 1, 2)], [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, 0, 1]);
  expect(clickAt(25, 3)).toBeCloseTo(0.25);
  expect(clickAt(98, 50)).toBeCloseTo(1.5);
  expect(clickAt(50, 50)).toBeUndefined();
});
