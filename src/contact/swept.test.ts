import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyAxis, distanceToPose, leaning, leastOver, poseBetween } from '../../test/poses.ts';
import { CUTTERS, point, profile } from '../../test/shapes.ts';
import { moved, unit } from '../geometry/vector.ts';
import { distanceToSwept, sweptToolOf } from './swept.ts';

const courseOf = (poses) => ({
  tips: Float64Array.from(poses.flatMap(({ tip }) => tip)),
  axes: poses.flatMap(({ axis }) => axis),
});
const sweptOf = (spec, poses) => [sweptToolOf(profile(spec), courseOf(poses))];
const nearest = (spec, poses, at, steps) => {
  const solid = profile(spec);
  const overMove = (to, i) =>
    leastOver((s) => distanceToPose(solid, poseBetween(poses[i], to, s), at), steps);
  return Math.min(5, ...poses.slice(1).map(overMove));
};

test.each(CUTTERS)('the distance to a %s that swings about is the least over every move', (spec) => {
  const pose = fc.record({ tip: point(6), axis: anyAxis(80) });
  fc.assert(
    fc.property(fc.array(pose, { minLength: 2, maxLength: 4 }), point(8), (poses, at) => {
      expect(Math.abs(distanceToSwept(sweptOf(spec, poses), ...at) - nearest(spec, poses, at))).toBeLessThan(
        5e-4,
      );
    }),
    { numRuns: 40 },
  );
});

test.each([...CUTTERS, 'bull:25.4:6'])(
  'no node hides the nearest move of a %s on passes over a hill',
  (spec) => {
    const height = (x, y) => 3 * Math.sin(x / 7) * Math.cos(y / 9);
    const poses = Array.from({ length: 200 }, (_, i) => {
      const row = Math.floor(i / 40);
      const [x, y] = [0.7 * (row % 2 ? 39 - (i % 40) : i % 40), 3 * row];
      return { tip: [x, y, height(x, y)], axis: unit([-0.4 * Math.cos(x / 7), 0.03 * y, 1]) };
    });
    const swept = sweptOf(spec, poses);
    fc.assert(
      fc.property(point(1), ([u, v, w]) => {
        const at = [14 + 17 * u, 6 + 9 * v, height(14 + 17 * u, 6 + 9 * v) + w - 0.5];
        expect(Math.abs(distanceToSwept(swept, ...at) - nearest(spec, poses, at, 4))).toBeLessThan(5e-4);
      }),
      { numRuns: 25 },
    );
  },
);

test('a flat cutter that leans along its path leaves an elliptical groove', () => {
  const axis = leaning(20);
  const swept = sweptOf(
    'flat:10',
    [-30, 30].map((x) => ({ tip: [x, 0, 0], axis })),
  );
  for (const y of [0, 1, 3, 4.5]) {
    const floor = -axis[0] * Math.sqrt(25 - y * y);
    const normal = unit([0, y / 25, floor / (5 * axis[0]) ** 2]);
    expect(distanceToSwept(swept, ...moved([0, y, floor], normal, 0.3))).toBeCloseTo(0.3, 3);
  }
});

test('only the chosen moves count, and nothing is measured past the limit', () => {
  const course = courseOf([0, 10, 20].map((x) => ({ tip: [x, 0, 0], axis: leaning(90, 90) })));
  expect(sweptToolOf(profile('flat:2'), course, () => false)).toBeUndefined();
  const swept = [sweptToolOf(profile('flat:2'), course, (move) => move === 1)];
  expect(distanceToSwept(swept, 14, 5, 0)).toBeCloseTo(3, 3);
  expect(distanceToSwept(swept, 14, 5, 0, 0.5)).toBe(0.5);
});
