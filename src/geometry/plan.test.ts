import fc from 'fast-check';
import { expect, test } from 'vitest';
import { coordinate, facet, meshOf, point } from '../../test/shapes.ts';
import { chainPoints } from './chain.ts';
import { contoursOf, nodeX, nodeY } from './contours.ts';
import { MAX_DEPTH, partition, ROOT } from './hierarchy.ts';
import { facetNormal, triangleCount } from './mesh.ts';
import { circleOf, contains, distanceToOutline } from './polygon.ts';
import { clipped, isClosed, lengthOf, pointAt, reversed, runsOf, startedNear } from './polyline.ts';
import { subdivide } from './subdivide.ts';

const SQUARE = Float64Array.from([0, 0, 0, 4, 0, 0, 4, 4, 0, 0, 4, 0, 0, 0, 0]);

test('a line clipped to a circle is its chord', () => {
  fc.assert(
    fc.property(coordinate(4.9), (y) => {
      const pieces = clipped(Float64Array.from([-9, y, 0, 9, y, 0]), circleOf([0, 0], 5, 1e-4));
      expect(pieces).toHaveLength(1);
      expect(lengthOf(pieces[0])).toBeCloseTo(2 * Math.sqrt(25 - y * y), 2);
    }),
  );
});

test('a line through a notch is cut in two', () => {
  const notched = [
    [0, 0],
    [9, 0],
    [9, 5],
    [6, 5],
    [6, 1],
    [3, 1],
    [3, 5],
    [0, 5],
  ];
  const pieces = clipped(Float64Array.from([-1, 3, 0, 11, 3, 0]), notched);
  expect(pieces.map(lengthOf)).toEqual([3, 3].map((length) => expect.closeTo(length, 9)));
  expect(contains(notched, 4, 3)).toBe(false);
  expect(distanceToOutline(notched, 4, 3)).toBe(1);
});

test('a run passes through the start of a closed line', () => {
  expect(runsOf(SQUARE, (step) => step !== 1).map((run) => [...run])).toEqual([
    [4, 4, 0, 0, 4, 0, 0, 0, 0, 4, 0, 0],
  ]);
  expect(runsOf(SQUARE, () => true)).toEqual([SQUARE]);
  expect(runsOf(SQUARE, () => false)).toEqual([]);
});

test('a loop can be started anywhere, and run backwards', () => {
  const loop = startedNear(SQUARE, [5, 1, 0]);
  expect([pointAt(loop, 0), isClosed(loop), lengthOf(loop)]).toEqual([[4, 1, 0], true, 16]);
  expect(pointAt(reversed(SQUARE), 1)).toEqual([0, 4, 0]);
});

test('a hill has one closed contour at each level, with the hill on its right', () => {
  const lattice = { x: -10, y: -10, stepX: 0.25, stepY: 0.25, columns: 81, rows: 81 };
  const values = Float64Array.from(
    { length: 81 * 81 },
    (_, n) => -Math.hypot(nodeX(lattice, n), nodeY(lattice, n)),
  );
  contoursOf(lattice, values, [-8, -3]).forEach((contours, level) => {
    expect(contours).toHaveLength(1);
    const corners = [...contours[0]]
      .filter((_, i) => i % 2)
      .map((n) => [nodeX(lattice, n), nodeY(lattice, n)]);
    expect(corners.at(-1)).toEqual(corners[0]);
    const area = corners
      .slice(1)
      .reduce((sum, [x, y], i) => sum + (corners[i][0] * y - corners[i][1] * x) / 2, 0);
    expect(-Math.sqrt(Math.abs(area) / Math.PI) * Math.sign(area)).toBeCloseTo([8.1, 3.1][level], 0);
  });
});

test('shuffled points of two circles are strung into two loops', () => {
  const points = [5, 9].flatMap((radius) => circleOf([0, 0], radius, 0.002).map(([x, y]) => [x, y, 0]));
  const shuffled = fc.sample(fc.shuffledSubarray(points, { minLength: points.length }), 1)[0];
  const lengths = chainPoints(shuffled, 0.6, 1).map((chain) => lengthOf(Float64Array.from(chain.flat())));
  expect(lengths.sort((a, b) => a - b)).toEqual(
    [10, 18].map((across) => expect.closeTo(Math.PI * across, 1)),
  );
});

test('a partition holds every item once, however they crowd', () => {
  const crowded = Array.from({ length: 3000 }, (_, i) => [2 ** -(i % 120), 0, i % 2]);
  fc.assert(
    fc.property(fc.array(point(5), { maxLength: 200 }), (centres) => {
      const { children, parents, starts, ends, order } = partition(Float32Array.from(centres.flat()), 4);
      const items = [];
      for (let node = ROOT; node < children.length; node++) {
        if (children[node] > 0) continue;
        let depth = 0;
        for (let up = node; up !== ROOT; up = parents[up]) depth++;
        expect(depth).toBeLessThan(MAX_DEPTH);
        expect(ends[node] - starts[node]).toBeLessThanOrEqual(4);
        items.push(...order.subarray(starts[node], ends[node]));
      }
      expect(items.sort((a, b) => a - b)).toEqual(centres.map((_, i) => i));
    }),
    { examples: [[crowded]], numRuns: 30 },
  );
});

test('subdividing keeps the area, and gives up past its limit', () => {
  const areaOf = (mesh) => {
    let area = 0;
    for (let t = 0; t < triangleCount(mesh); t++) area += facetNormal(mesh, t, new Float64Array(3));
    return area;
  };
  fc.assert(
    fc.property(facet(5), (corners) => {
      expect(areaOf(subdivide(meshOf([corners]), 1, 1e5))).toBeCloseTo(areaOf(meshOf([corners])), 6);
    }),
  );
  expect(
    subdivide(
      meshOf([
        [
          [0, 0, 0],
          [9, 0, 0],
          [0, 9, 0],
        ],
      ]),
      0.1,
      100,
    ),
  ).toBeUndefined();
});
