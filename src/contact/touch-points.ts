import type { Vec3 } from '../geometry/box.ts';
import { distance } from '../geometry/polyline.ts';
import type { Pose } from '../geometry/vector.ts';
import type { AxialDropper } from './axial.ts';

/** A posted pose stands off the part by some of the tolerance, so this near along the axis counts as touching. */
const NEARLY = 0.02;
/** Nearer together than this share of the cutter's radius, two points belong to one contact. */
const APART = 0.5;

/** Where a cutter rests on the part: the highest contact, then the highest one well apart from it, if any. */
export function touchPoints(dropper: AxialDropper, pose: Pose, gap = NEARLY): Vec3[] {
  const points = dropper
    .trianglesAbove(pose, -gap)
    .flatMap((triangle) => dropper.dropOnTriangle(triangle, pose, -gap) ?? [])
    .sort((a, b) => b.lift - a.lift)
    .map(({ point }) => point);
  const second = points.find((point) => distance(point, points[0]) > APART * dropper.profile.radius);
  return second ? [points[0], second] : points.slice(0, 1);
}
