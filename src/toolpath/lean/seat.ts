import { DEGREE, length2 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import { dot, lengthOf3, minus, moved, type Pose } from '../../geometry/vector.ts';
import { contactRadius, heightAt, type Profile, restHeight } from '../../tooling/profile.ts';

/**
 * The tip of a cutter that lies square to its axis with its centre over the footprint. Over a hollow too
 * narrow for it, that is taken at the height where it rests `upright`, or each change of lean would swing it wide.
 */
export function tipOver(profile: Profile, [x, y, z]: Vec3, upright: number, axis: Vec3): Vec3 {
  const plane = Math.max(z, upright - restHeight(profile, length2(axis[0], axis[1]) / axis[2]));
  return moved([x, y, plane + profile.corner / axis[2]], axis, -profile.corner);
}

/** As the lean from the normal falls from this to none, the contact goes over from the rim of a flat bottom to its middle. */
const LYING_FLAT = 2 * DEGREE;

/** The tip of a cutter that touches a point of a plane. */
export function tipTouching(profile: Profile, point: Vec3, normal: Vec3, axis: Vec3): Vec3 {
  const cosine = dot(normal, axis);
  const inward = moved(normal, axis, -cosine);
  const sine = lengthOf3(inward);
  const out = contactRadius(profile, sine / Math.max(1e-9, cosine));
  const rim = profile.flat / Math.max(LYING_FLAT, sine) + (out - profile.flat) / Math.max(1e-12, sine);
  return moved(moved(point, inward, rim), axis, -heightAt(profile, out));
}

/** With another axis than it wanted, a cutter's tip moves as that of one which touches the spot would. */
export function tipReseated(profile: Profile, { point, normal }: Spot, wanted: Pose, axis: Vec3): Vec3 {
  const [before, after] = [wanted.axis, axis].map((each) => tipTouching(profile, point, normal, each));
  return moved(wanted.tip, minus(after, before), 1);
}
