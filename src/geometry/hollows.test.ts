import { describe, expect, test } from 'vitest';
import { patchOf } from '../models/surface/net.ts';
import { hollowsOf } from './hollows.ts';
import { tessellate } from './nurbs/tessellate.ts';

const RADIUS = 8;

/** A grid of quads whose fronts face the way that `at`'s first argument turns to its second. */
function gridOf(rows, columns, at) {
  const [positions, triangles] = [[], []];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const [a, b] = [row, row + 1].map((line) => line * (columns + 1) + column);
      positions.push(...at(row / rows, column / columns));
      if (row < rows && column < columns) triangles.push(a, b, b + 1, a, b + 1, a + 1);
    }
  }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}

const insideOut = (mesh) => ({ ...mesh, triangles: mesh.triangles.toReversed() });
const trough = gridOf(24, 6, (u, v) => [RADIUS * Math.sin(2 * u - 1), 30 * v, -RADIUS * Math.cos(2 * u - 1)]);
const bowl = gridOf(24, 24, (u, v) => {
  const [a, b] = [1.6 * u - 0.8, 1.6 * v - 0.8];
  return [Math.sin(a) * Math.cos(b), Math.sin(b), -Math.cos(a) * Math.cos(b)].map((part) => RADIUS * part);
});

describe.each([
  ['cylinder', trough, 6],
  ['sphere', bowl, 24],
])('the facets of a %s', (_, mesh, columns) => {
  test('give its radius within 2%, away from the rim', () => {
    const radii = [...hollowsOf(mesh).curvatures].flatMap((curvature, corner) => {
      const quad = Math.floor(corner / 6);
      const [row, column] = [Math.floor(quad / columns), quad % columns];
      return row > 1 && row < 22 && column > 1 && column < columns - 2 ? 1 / curvature : [];
    });
    expect(radii.length).toBeGreaterThan(200);
    for (const radius of radii) expect(Math.abs(radius / RADIUS - 1)).toBeLessThan(0.02);
  });

  test('show no hollow from outside', () => {
    expect(Math.max(...hollowsOf(insideOut(mesh)).curvatures)).toBeLessThan(0.01 / RADIUS);
  });
});

test('an exact cylinder gives its radius however coarse its mesh, on its hollow side only', () => {
  const arc = [
    [-1, 0, 1],
    [0, -1, Math.SQRT1_2],
    [1, 0, 1],
  ];
  const half = RADIUS * Math.SQRT1_2;
  const points = arc.map(([x, z, weight]) => [0, 20].map((y) => [half * x, y, half * z, weight]));
  const mesh = tessellate([patchOf({ degree: [2, 1], points })], 0.2);
  for (const curvature of hollowsOf(mesh).curvatures) expect(1 / curvature).toBeCloseTo(RADIUS, 5);

  const upsideDown = points.map((row) => row.map(([x, y, z, weight]) => [x, y, -z, weight]));
  const hill = tessellate([patchOf({ degree: [2, 1], points: upsideDown })], 0.2);
  expect(Math.max(...hollowsOf(hill).curvatures)).toBeLessThan(1e-9);
});

test('a sharp valley is a crease between flats, and a sharp ridge is nothing', () => {
  const valley = gridOf(2, 1, (u, v) => [2 * u - 1, v, Math.abs(2 * u - 1)]);
  const { curvatures, creases } = hollowsOf(valley);
  expect([...creases].sort()).toEqual([2, 3]);
  expect(Math.max(...curvatures)).toBeLessThan(1e-9);
  expect(hollowsOf(insideOut(valley)).creases).toHaveLength(0);
});

test('a valley between exact faces is found although they share no vertex', () => {
  const positions = Float64Array.of(-1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1);
  const slope = (from) =>
    patchOf({
      degree: [1, 1],
      points: [from, from + 1].map((x) => [0, 1].map((y) => [x, y, Math.abs(x)])),
    });
  const exact = {
    patches: [slope(-1), slope(0)],
    faces: Uint32Array.of(0, 1),
    uvs: Float64Array.of(0, 0, 1, 0, 1, 1, 0, 1, 0, 0, 1, 0),
    errors: new Float32Array(2),
    error: 0,
  };
  const { creases } = hollowsOf({ positions, triangles: Uint32Array.of(0, 1, 2, 3, 4, 5), exact });
  expect([...creases]).toEqual([1, 2]);
});
