import type { Vec3 } from '../../geometry/box.ts';
import { cross, dot, moved, scaled } from '../../geometry/vector.ts';
import type { ContactPoint } from '../orient/pose.ts';

type Frame = Pick<ContactPoint, 'normal' | 'feed'>;

/** A vector as the surface sees it: ahead, to the left, and up. */
export const inFrame = ({ normal, feed }: Frame, vector: Vec3): Vec3 => [
  dot(vector, feed),
  dot(vector, cross(normal, feed)),
  dot(vector, normal),
];

export const outOfFrame = ({ normal, feed }: Frame, [ahead, left, up]: Vec3): Vec3 =>
  moved(moved(scaled(feed, ahead), cross(normal, feed), left), normal, up);
