import { expect, test } from 'vitest';
import { profile, radians } from '../../test/shapes.ts';
import { stripWidth } from './scallop.ts';

test.each([0, 30, 70])('a ball cuts the same strip on a %i° slope', (degrees) => {
  expect(stripWidth(profile('ball:6'), 3 - Math.sqrt(8.75), radians(degrees))).toBeCloseTo(1, 6);
});

// Salas Bolaños's cutters, 0.3 mm apart in plan across a 30° slope.
test.each([
  ['ball:3.175', 0.009477],
  ['bull:3.175:0.79375', 0.019128],
])('%s leaves %f', (spec, scallop) => {
  expect(stripWidth(profile(spec), scallop, radians(30)) * Math.cos(radians(30))).toBeCloseTo(0.3, 4);
});

test('a flat cutter leaves stairs on a slope, and a V leaves ridges of its own angle', () => {
  expect(stripWidth(profile('flat:6'), 0.02, radians(45))).toBeCloseTo(0.04, 6);
  expect(stripWidth(profile('flat:6'), 0.02, 0)).toBeCloseTo(6, 6);
  expect(stripWidth(profile('cone:6:90'), 0.05, 0)).toBeCloseTo(0.1, 6);
});
