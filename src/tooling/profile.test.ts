import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { coordinate, CUTTERS, profile } from '../../test/shapes.ts';
import { distanceToProfile, heightAt, offsetProfile, widenProfile } from './profile.ts';

/** Points along the outline, closer together where it turns upright. */
function outlineOf(shape) {
  const under = Array.from({ length: 4001 }, (_, i) => shape.radius * Math.sin((i / 4000) * (Math.PI / 2)));
  const side = Array.from({ length: 4000 }, (_, i) => [shape.radius, shape.shoulder + i / 200]);
  return [...under.map((r) => [r, heightAt(shape, r)]), ...side];
}

describe.each(CUTTERS)('%s', (spec) => {
  test.each([0, 0.5])(
    'the signed distance is that to the nearest point of the outline, widened by %f',
    (by) => {
      const shape = widenProfile(profile(spec), by);
      const outline = outlineOf(shape);
      fc.assert(
        fc.property(coordinate(5), coordinate(8), (u, v) => {
          const [r, z] = [Math.abs(u), v + 4];
          const nearest = Math.min(...outline.map((p) => Math.hypot(p[0] - r, p[1] - z)));
          const isInside = r < shape.radius && z > heightAt(shape, r);
          expect(Math.abs(distanceToProfile(shape, r, z) - (isInside ? -nearest : nearest))).toBeLessThan(
            0.004,
          );
        }),
      );
    },
  );

  test.each([0.004, 0.7, 1.4])('shrunk by %f, its outline lies that deep in the cutter', (depth) => {
    const { profile: inner, rise } = offsetProfile(profile(spec), -depth);
    for (const [r, z] of outlineOf(inner).filter((_, i) => i % 50 === 0)) {
      expect(distanceToProfile(profile(spec), r, z + rise)).toBeCloseTo(-depth, 6);
    }
  });

  test('grown, its outline is nowhere nearer than asked, and its tip is exactly that far', () => {
    const { profile: outer, rise } = offsetProfile(profile(spec), 0.3);
    const distances = outlineOf(outer).map(([r, z]) => distanceToProfile(profile(spec), r, z + rise));
    expect(Math.min(...distances)).toBeCloseTo(0.3, 6);
    expect(distances[0]).toBeCloseTo(0.3, 9);
  });
});
