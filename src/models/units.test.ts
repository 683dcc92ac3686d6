import { expect, test } from 'vitest';
import { suggestUnits } from './units.ts';

test.each([
  [[4, 1.625, 3.312], 'in'],
  [[12, 8, 0.75], 'in'],
  [[0.034, 0.034, 0.07], 'm'],
  [[10, 10, 2], undefined],
  [[20, 20, 0], undefined],
  [[100, 100, 0.5], undefined],
  [[2400, 1200, 18], undefined],
  [[0, 0, 0], undefined],
])('a size of %j suggests %s', (size, units) => {
  expect(suggestUnits(size)?.units).toBe(units);
});

test('the reason gives the size both ways', () => {
  expect(suggestUnits([5, 2.5, 1]).reason).toMatch(/5 × 2.5 × 1 mm.*inches.*127 × 63.5 × 25.4 mm/);
});
