import fc from 'fast-check';
import { distance, mix } from '../src/geometry/polyline.ts';
import { dot, minus, moved, unit } from '../src/geometry/vector.ts';
import { distanceToProfile } from '../src/tooling/profile.ts';
import { greatest, radians } from './shapes.ts';

/** The axis that leans this far from upright, towards this bearing from X. Both are degrees. */
export const leaning = (tilt, bearing = 0) => [
  Math.sin(radians(tilt)) * Math.cos(radians(bearing)),
  Math.sin(radians(tilt)) * Math.sin(radians(bearing)),
  Math.cos(radians(tilt)),
];

export const anyAxis = (mostTilt = 110) =>
  fc
    .tuple(fc.integer({ min: 0, max: mostTilt }), fc.integer({ min: 0, max: 359 }))
    .map(([a, b]) => leaning(a, b));

export const poseBetween = (from, to, share) => ({
  tip: mix(from.tip, to.tip, share),
  axis: unit(mix(from.axis, to.axis, share)),
});

export function distanceToPose(profile, { tip, axis }, point) {
  const height = dot(minus(point, tip), axis);
  return distanceToProfile(profile, distance(point, moved(tip, axis, height)), height);
}

/** The least value over a move, by trying many shares and polishing each dip. */
export function leastOver(valueAt, steps = 200) {
  const values = Array.from({ length: steps + 1 }, (_, i) => valueAt(i / steps));
  let least = Math.min(...values);
  values.forEach((value, i) => {
    if (values[i - 1] <= value || values[i + 1] < value) return;
    const [low, high] = [Math.max(0, i - 1) / steps, Math.min(steps, i + 1) / steps];
    least = Math.min(least, -greatest((share) => -valueAt(low + share * (high - low))));
  });
  return least;
}
