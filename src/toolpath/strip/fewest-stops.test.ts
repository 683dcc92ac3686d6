import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fewestStops } from './fewest-stops.ts';

const range = fc
  .tuple(fc.integer({ min: 0, max: 40 }), fc.integer({ min: 2, max: 9 }))
  .map(([low, size]) => [low, low + size]);
const isMet = (ways, stops) =>
  stops.some((stop, i) => ways[i % ways.length].some(([low, high]) => stop >= low && stop <= high));

test('one way, there are as many stops as ranges that do not overlap, which is the fewest there can be', () => {
  const property = fc.property(fc.array(range, { maxLength: 10 }), (ranges) => {
    const needs = ranges.map((one) => [[one]]);
    const stops = fewestStops(needs, 0.5);
    const apart = (chosen) =>
      chosen.every((a, i) => chosen.every((b, k) => i === k || a[1] < b[0] || b[1] < a[0]));
    const subsets = Array.from({ length: 2 ** ranges.length }, (_, bits) =>
      ranges.filter((_, i) => (bits >> i) & 1),
    );
    expect(needs.every((ways) => isMet(ways, stops))).toBe(true);
    expect(stops).toHaveLength(Math.max(...subsets.filter(apart).map(({ length }) => length)));
  });
  fc.assert(property, { seed: 7, numRuns: 60 });
});

test('back and forth, each pass serves what its own way reaches', () => {
  const needs = Array.from({ length: 30 }, (_, at) => [[[at - 1, at + 4]], [[at - 4, at + 1]]]);
  const stops = fewestStops(needs, 0.5);
  expect(needs.every((ways) => isMet(ways, stops))).toBe(true);
  expect(stops.length).toBeLessThanOrEqual(7);
});

test('a point that only the second way reaches is served by the second pass', () => {
  expect(fewestStops([[[], [[2, 3]]]], 1)).toEqual([2, 3]);
});

test('any needs at all give stops that are finite and the least distance apart', () => {
  const ways = fc.tuple(fc.array(range, { maxLength: 1 }), fc.array(range, { maxLength: 1 }));
  const property = fc.property(fc.array(ways, { maxLength: 20 }), (needs) => {
    const stops = fewestStops(needs, 1);
    expect(stops.every((stop, i) => Number.isFinite(stop) && !(stop - stops[i - 1] < 1))).toBe(true);
  });
  fc.assert(property, { seed: 7 });
});
