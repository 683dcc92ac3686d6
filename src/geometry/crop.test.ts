import fc from 'fast-check';
import { expect, test } from 'vitest';
import { meshOf } from '../../test/shapes.ts';
import { cropped } from './crop.ts';
import { facetNormal, triangleCount } from './mesh.ts';

/** A 10 by 10 square in plan, on the plane z = x. */
const RAMP = meshOf([
  [
    [0, 0, 0],
    [10, 0, 10],
    [10, 10, 10],
  ],
  [
    [0, 0, 0],
    [10, 10, 10],
    [0, 10, 0],
  ],
]);

test('a cropped ramp has the area that lies in the box, and faces the same way', () => {
  const span = fc.tuple(fc.integer({ min: -4, max: 12 }), fc.integer({ min: 1, max: 12 }));
  const overlap = (...spans) =>
    Math.max(
      0,
      Math.min(10, ...spans.map(([low, size]) => low + size)) - Math.max(0, ...spans.map(([low]) => low)),
    );
  fc.assert(
    fc.property(span, span, span, (x, y, z) => {
      const spans = [x, y, z];
      const mesh = cropped(RAMP, {
        min: spans.map(([low]) => low),
        max: spans.map(([low, size]) => low + size),
      });
      const normal = new Float64Array(3);
      let upward = 0;
      for (let triangle = 0; triangle < triangleCount(mesh); triangle++)
        upward += facetNormal(mesh, triangle, normal) * (normal[2] || 0);
      expect(upward).toBeCloseTo(overlap(x, z) * overlap(y), 9);
    }),
    { seed: 1 },
  );
});
