import { expect, test } from 'vitest';
import { traceOf, whiskersOf } from './tilt-drawing.ts';

test('a trace is thinned out, and keeps a spike of one point', () => {
  const seconds = Float32Array.from({ length: 100_000 }, (_, point) => point);
  const joints = new Float32Array(5 * seconds.length);
  joints[5 * 54_321 + 3] = -70;
  const { points, range } = traceOf(joints, seconds, 3);
  expect(range).toEqual([-70, 0]);
  expect(points.length).toBeLessThan(7000);
  expect(points[points.indexOf(-70) - 1]).toBe(54_321);
  expect(points.at(-2)).toBe(99_999);
});

test('whiskers stand evenly along the axis, and an upright cut has none', () => {
  const tips = Float64Array.of(0, 0, 0, 3, 0, 0, 5, 0, 0);
  const moves = Uint32Array.of(0, 1, 1, 2);
  const along = (...axis) => ({ tips, axes: Float32Array.of(...axis, ...axis, ...axis) });
  expect([...whiskersOf(along(0, 1, 0), moves, 4)]).toEqual([0, 2, 4].flatMap((x) => [x, 0, 0, x, 4, 0]));
  expect(whiskersOf(along(0, 0, 1), moves, 4)).toHaveLength(0);
});
