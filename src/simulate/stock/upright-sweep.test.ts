import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { feed, jump, motionOf } from '../../../test/motion.ts';
import { parseCutter } from '../../tooling/cutter.ts';
import { distanceToProfile, profileOf } from '../../tooling/profile.ts';
import { normalPart } from './normals.ts';
import { UprightSweep } from './upright-sweep.ts';

const SPECS = [
  'flat:6',
  'ball:6',
  'bull:6:1',
  'bull:6:2.5',
  'cone:6:90',
  'cone:6:30',
  'taper:6:1:10',
  'taper:6:3:20',
];

/** The least value of a convex function, by golden section. */
function least(f, low, high) {
  for (let i = 0; i < 60; i++) {
    const step = 0.382 * (high - low);
    if (f(low + step) < f(high - step)) high -= step;
    else low += step;
  }
  return f((low + high) / 2);
}

const distanceToSweep = (profile, move, [x, y, z]) =>
  least(
    (t) => distanceToProfile(profile, Math.hypot(x - t * move[0], y - t * move[1]), z - t * move[2]),
    0,
    1,
  );

const within = (limit) => fc.integer({ min: -1e6, max: 1e6 }).map((n) => (n * limit) / 1e6);
// Level, upright, nearly level and 45° moves each take their own branch.
const part = fc.oneof(within(8), within(0.3), fc.constantFrom(0, 0, 1e-6, 4, -4));
const moves = fc.tuple(part, part, part);
// Offset so that no ray lies exactly in a face of the sweep.
const points = fc
  .tuple(within(5), within(5), within(5))
  .map(([x, y, z]) => [x + 0.01234, y + 0.02345, z + 2.03456]);

function shoot(profile, move, point, axis) {
  const sweep = new UprightSweep(profile);
  sweep.follow(motionOf([jump(0, 0, 0), feed(...move)]), 1, 0, 1);
  [sweep.rayX, sweep.rayY, sweep.rayZ] = point;
  return { sweep, isHit: sweep.cross(axis) };
}

describe.each(SPECS)('the sweep of %s', (spec) => {
  const profile = profileOf(parseCutter(spec));
  const cases = [moves, points, fc.constantFrom(0, 1, 2)];

  test('is entered and left on its surface, and missed only by rays that stay outside', () => {
    const property = fc.property(...cases, (move, point, axis) => {
      const { sweep, isHit } = shoot(profile, move, point, axis);
      const distanceAt = (place) => distanceToSweep(profile, move, point.with(axis, place));
      if (!isHit) return void expect(least(distanceAt, -40, 40)).toBeGreaterThan(-1e-6);
      expect(distanceAt(sweep.enter)).toBeCloseTo(0, 5);
      expect(distanceAt(sweep.enter - 1e-3)).toBeGreaterThan(0);
      if (axis === 2) return void expect(sweep.leave).toBe(Infinity);
      expect(distanceAt(sweep.leave)).toBeCloseTo(0, 5);
      expect(distanceAt(sweep.leave + 1e-3)).toBeGreaterThan(0);
    });
    fc.assert(property, { numRuns: 500 });
  });

  test('leaves faces whose normals point straight into it', () => {
    const property = fc.property(...cases, fc.boolean(), (move, point, axis, atLeave) => {
      const { sweep, isHit } = shoot(profile, move, point, axis);
      fc.pre(isHit);
      const leaving = atLeave && axis !== 2;
      const normal = sweep.faceNormal(leaving);
      // Only along its normal does a point leave a convex solid at full speed.
      const outside = point
        .with(axis, leaving ? sweep.leave : sweep.enter)
        .map((value, i) => value - normalPart(normal, i));
      expect(distanceToSweep(profile, move, outside)).toBeCloseTo(1, 2);
    });
    fc.assert(property, { numRuns: 300 });
  });

  test('keeps within its bounds', () => {
    const property = fc.property(moves, points, (move, point) => {
      const { sweep } = shoot(profile, move, point, 2);
      const [x, y, z] = point;
      if (sweep.floorAt(x, y) >= z) return true;
      return sweep.boundBelow(z) && sweep.boundStrip(y, y) && sweep.minX <= x && x <= sweep.maxX;
    });
    fc.assert(property, { numRuns: 500 });
  });
});
