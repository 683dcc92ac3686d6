import fc from 'fast-check';
import { expect, test } from 'vitest';
import { across, anyPatch, band, pointAt, samplePatches, sphere, torus } from '../../../test/nets.ts';
import { patchOf } from '../../models/surface/net.ts';
import { cross, dot, lengthOf3, minus, scaled } from '../vector.ts';
import { curvatureAt, normalAt } from './curvature.ts';
import { derivativesAt } from './derivatives.ts';
import { breaksOf, pointsOnGrid } from './grid.ts';
import { turnOver } from './transform.ts';

const SHARES = [0, 0.13, 0.25, 0.5, 0.77, 1];
const allOver = (patch) => SHARES.flatMap((s) => SHARES.map((t) => across(patch, s, t)));
const gap = (a, b) => lengthOf3(minus(a, b));
const share = fc.integer({ min: 1, max: 99 }).map((percent) => percent / 100);

test.each([
  ['convex', 0.5, 0.5, [75, 75, 97.8125]],
  ['concave', 0.5, 0.5, [75, 75, 62.1875]],
  ['saddle', 0.5, 0.5, [75, 75, 92.265625]],
  ['saddle', 0.25, 0.75, [37.5, 112.5, 89.351807]],
  ['biquadratic', 0.5, 0.5, [50.8, 76.2, 79.375]],
  ['mould', 0.5, 0.5, [-48.55, -58.625, 13.71875]],
])('the %s surface at (%f, %f) is where it was published to be', (name, u, v, expected) => {
  expect(gap(pointAt(samplePatches(name)[0], u, v), expected)).toBeLessThan(1e-6);
});

test("the mould's tightest radius is 54.56 mm", () => {
  expect(1 / curvatureAt(samplePatches('mould')[0], 0.65, 1).greatest).toBeCloseTo(54.56, 1);
});

test('a sphere has its normal and curvature everywhere, the poles included', () => {
  const patch = sphere(50);
  for (const [u, v] of allOver(patch)) {
    const point = pointAt(patch, u, v);
    expect(lengthOf3(point)).toBeCloseTo(50, 11);
    expect(gap(normalAt(patch, u, v), scaled(point, 1 / 50))).toBeLessThan(1e-6);
    const { greatest, least } = curvatureAt(patch, u, v);
    expect(greatest).toBeCloseTo(-1 / 50, 6);
    expect(least).toBeCloseTo(-1 / 50, 6);
  }
});

test('a cylinder is straight along its axis, and bends away from its normal round it', () => {
  const patch = band([8, 30], [8, 0]);
  for (const [u, v] of allOver(patch)) {
    const { greatest, least, greatestDirection } = curvatureAt(patch, u, v);
    expect(greatest).toBeCloseTo(0, 12);
    expect(least).toBeCloseTo(-1 / 8, 12);
    expect(Math.abs(greatestDirection[2])).toBeCloseTo(1, 12);
  }
});

test('a torus is a saddle inside and a dome outside', () => {
  const patch = torus(20, 5);
  for (const [u, v] of allOver(patch)) {
    const [x, y] = pointAt(patch, u, v);
    const radius = Math.hypot(x, y);
    const { greatest, least, normal, greatestDirection, leastDirection } = curvatureAt(patch, u, v);
    expect(least).toBeCloseTo(-1 / 5, 11);
    expect(greatest).toBeCloseTo(-(radius - 20) / 5 / radius, 11);
    expect(Math.abs(dot(greatestDirection, [-y / radius, x / radius, 0]))).toBeCloseTo(1, 11);
    expect(gap(cross(greatestDirection, leastDirection), normal)).toBeLessThan(1e-12);
  }
});

test('principal directions do not follow skewed parameters', () => {
  // z = xy / 10, with v running along the diagonal.
  const blossom = (i, j) => [0, 0.5, 1][i] * [0, 0.5, 1][j] + [0, 0, 1][j];
  const points = [0, 1, 2].map((i) => [0, 1, 2].map((j) => [(i + j) / 2, j / 2, blossom(i, j) / 10]));
  const { greatest, least, greatestDirection } = curvatureAt(patchOf({ degree: [2, 2], points }), 0, 0);
  expect([greatest, least]).toEqual([expect.closeTo(0.1, 12), expect.closeTo(-0.1, 12)]);
  expect(Math.abs(dot(greatestDirection, [Math.SQRT1_2, Math.SQRT1_2, 0]))).toBeCloseTo(1, 12);
});

test("at a collapsed edge, the normal is that of the face's plane or of the cone's own line", () => {
  expect(
    gap(normalAt(samplePatches('pyramid')[0], 0.3, 1), scaled([0, 20, 50], 1 / Math.hypot(20, 50))),
  ).toBeLessThan(1e-7);
  expect(gap(normalAt(band([0, 10], [10, 0]), 0, 0), [Math.SQRT1_2, 0, Math.SQRT1_2])).toBeLessThan(1e-6);
});

test('derivatives match finite differences, and rows match single points', () => {
  fc.assert(
    fc.property(anyPatch, share, share, (patch, s, t) => {
      // Inside the last span each way, clear of any crease.
      const inside = (breaks, by) => breaks.at(-2) + by * (breaks.at(-1) - breaks.at(-2));
      const u = inside(breaksOf(patch.knotsU, patch.degreeU), s);
      const v = inside(breaksOf(patch.knotsV, patch.degreeV), t);
      const h = 1e-6;
      const slope = (of, du, dv) => scaled(minus(of(u + du, v + dv), of(u - du, v - dv)), 0.5 / h);
      const part = (key) => (a, b) => derivativesAt(patch, a, b)[key];
      const point = (a, b) => pointAt(patch, a, b);
      const found = derivativesAt(patch, u, v);
      for (const [exact, estimate] of [
        [found.point, point(u, v)],
        [found.point, pointsOnGrid(patch, [u], [v])],
        [found.du, slope(point, h, 0)],
        [found.dv, slope(point, 0, h)],
        [found.duu, slope(part('du'), h, 0)],
        [found.duv, slope(part('du'), 0, h)],
        [found.dvv, slope(part('dv'), 0, h)],
      ]) {
        expect(gap(exact, estimate)).toBeLessThan(1e-6 * (1 + lengthOf3(exact)));
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});

test('turning a patch over keeps its points and reverses its normals', () => {
  fc.assert(
    fc.property(anyPatch, share, (patch, t) => {
      const turned = turnOver(patch);
      const [here, there] = [across(patch, 0.3183, t), across(turned, 1 - 0.3183, t)];
      expect(gap(pointAt(patch, ...here), pointAt(turned, ...there))).toBeLessThan(1e-10);
      expect(dot(normalAt(patch, ...here), normalAt(turned, ...there))).toBeCloseTo(-1, 9);
    }),
    { seed: 4, numRuns: 30 },
  );
});
