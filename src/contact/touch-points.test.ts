import { expect, test } from 'vitest';
import { extrusion, profile, radians, sheet, treeOf } from '../../test/shapes.ts';
import { AxialDropper } from './axial.ts';
import { touchPoints } from './touch-points.ts';

const UP = [0, 0, 1];
const near = (point) => point.map((value) => expect.closeTo(value, 6));

function touching(facets, spec, aim, axis, above = 0) {
  const dropper = new AxialDropper(treeOf(facets), profile(spec));
  const lift = dropper.drop({ tip: aim, axis }, -100).lift + above;
  return touchPoints(dropper, { tip: aim.map((value, k) => value + lift * axis[k]), axis });
}

const valley = extrusion(
  [
    [-20, 25],
    [0, 5],
    [20, 25],
  ],
  -20,
  20,
);

test('a ball in a valley touches both sides, the nearer first', () => {
  const [first, second] = touching(valley, 'ball:6', [0.004, 1, 0], UP);
  expect(first[0]).toBeCloseTo(0.004 + 3 * Math.SQRT1_2, 6);
  expect(second[0]).toBeCloseTo(-3 * Math.SQRT1_2, 1);
  expect(second[2]).toBeCloseTo(5 - second[0], 6);
});

test('a side that is more than 0.02 mm away is no contact', () => {
  expect(touching(valley, 'ball:6', [0.02, 1, 0], UP)).toHaveLength(1);
});

test('a cutter in the air touches nothing', () => {
  expect(touching(valley, 'ball:6', [0, 1, 0], UP, 0.03)).toEqual([]);
});

test('a leaning bull-nose on a finely divided plane touches once, under its corner', () => {
  const axis = [Math.sin(radians(30)), 0, Math.cos(radians(30))];
  const points = touching(
    sheet(() => 0, 20, 80),
    'bull:4:1',
    [5, 5, 0],
    axis,
  );
  // The tip is lifted until the middle of the corner, 1 out and 1 up from it, is 1 above the plane.
  const lift = (1 + axis[0] - axis[2]) / axis[2];
  expect(points).toEqual([near([5 + (lift + 1) * axis[0] + axis[2], 5, 0])]);
});
