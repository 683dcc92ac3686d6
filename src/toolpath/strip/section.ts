import { leastBetween, rootBetween } from '../../base/roots.ts';
import { cross, dot, lengthOf3, minus, moved, type Pose } from '../../geometry/vector.ts';
import { distanceToProfile, type Profile } from '../../tooling/profile.ts';
import type { Station } from './station.ts';

/** What a pose leaves at a distance to the left of its station, if it is carried along the feed. Negative is a gouge. */
export type Section = (left: number) => number;

const SOUNDINGS = 24;

/**
 * Measured on the true cutter, since a series gives no width once its first terms vanish. The place along the feed
 * where the cutter comes closest is found to `precision`.
 */
export function sectionOf(
  { shape, point, normal, feed }: Station,
  profile: Profile,
  { tip, axis }: Pose,
  precision = profile.radius / 1e6,
): Section {
  const leftward = cross(normal, feed);
  const middle = dot(minus(tip, point), feed);
  const step = (2.4 * profile.radius) / SOUNDINGS;
  return (left) => {
    const gapAt = (ahead: number) => {
      const offset = minus(shape.over(moved(moved(point, leftward, left), feed, ahead)).point, tip);
      const height = dot(offset, axis);
      return distanceToProfile(profile, lengthOf3(moved(offset, axis, -height)), height);
    };
    const aheads = Array.from({ length: SOUNDINGS + 1 }, (_, i) => middle + (i - SOUNDINGS / 2) * step);
    const gaps = aheads.map(gapAt);
    // The front of the rim, its heel and the flat bottom can each make a dip.
    const dips = aheads.filter((_, i) => !(gaps[i - 1] < gaps[i]) && !(gaps[i + 1] < gaps[i]));
    return Math.min(...dips.map((dip) => gapAt(leastBetween(gapAt, dip - step, dip + step, precision))));
  };
}

/** The ends of the unbroken stretch about the station that is left under `height`. Nothing if it keeps more itself. */
export function stripOf(
  section: Section,
  height: number,
  radius: number,
): [right: number, left: number] | undefined {
  const excessAt = (left: number) => section(left) - height;
  if (excessAt(0) > 0) return undefined;
  const endTowards = (step: number) => {
    let inside = 0;
    while (Math.abs(inside) < 2 * radius && excessAt(inside + step) <= 0) inside += step;
    return rootBetween(excessAt, inside, inside + step, radius / 1e5) || inside;
  };
  return [endTowards(-radius / 16), endTowards(radius / 16)];
}
