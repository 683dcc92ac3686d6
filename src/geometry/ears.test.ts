import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillOutline } from './ears.ts';
import { cross, lengthOf3, minus } from './vector.ts';

test('a comb in any plane is filled once over, whichever corner comes first', () => {
  const heights = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(heights, fc.nat(), fc.nat(2), fc.boolean(), (teeth, first, axis, isReversed) => {
      const top = teeth.flatMap((height, i) => [
        [i, height],
        [i + 1, height],
      ]);
      const flat = [[0, 0], ...top, [teeth.length, 0]];
      const outline = flat.map((_, i) => flat[(i + first) % flat.length].toSpliced(axis, 0, 7));
      if (isReversed) outline.reverse();
      const corners = fillOutline(outline).map((i) => outline[i]);
      let area = 0;
      for (let i = 0; i < corners.length; i += 3)
        area += lengthOf3(cross(minus(corners[i + 1], corners[i]), minus(corners[i + 2], corners[i]))) / 2;
      expect(corners).toHaveLength(3 * (new Set(outline.map(String)).size - 2));
      expect(area).toBe(teeth.reduce((sum, height) => sum + height));
    }),
    { numRuns: 1000 },
  );
});
