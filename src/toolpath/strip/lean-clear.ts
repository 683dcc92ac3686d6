import { cos, DEGREE, sin } from '../../base/maths.ts';
import type { AxialDropper } from '../../contact/axial.ts';
import { dot, lengthOf3, minus, moved, type Pose, scaled, unit } from '../../geometry/vector.ts';
import type { Station } from './station.ts';

const MOST_TRIES = 5;
const MOST_ADDED = 25 * DEGREE;

/**
 * The pose, leant further about the front of its rim until its heel is clear of the part. Lifting it instead would
 * lose the contact in front. What is in the way elsewhere is left to the guard.
 */
export function leantClear(
  mesh: AxialDropper,
  { normal, feed, shape }: Station,
  wanted: Pose,
  tolerance: number,
): Pose {
  const { flat, corner } = mesh.profile;
  const slack = tolerance + 2 * shape.misfit;
  let { tip, axis } = wanted;
  // A cutter that lies flat has no heading of its own.
  const heading = moved(moved(axis, normal, -dot(axis, normal)), feed, 1e-3);
  let forward = moved(heading, axis, -dot(heading, axis));
  if (flat === 0 || lengthOf3(forward) < 1e-9) return wanted;
  forward = unit(forward);
  const pivot = moved(moved(tip, axis, corner), forward, flat);
  for (let tries = 0, added = 0; tries < MOST_TRIES && added < MOST_ADDED; tries++) {
    const block = mesh.drop({ tip, axis }, slack);
    const lever = block ? dot(minus(pivot, block.point), forward) : 0;
    if (!block || lever < flat) break;
    const angle = Math.min(MOST_ADDED - added, (block.lift - slack / 2) / lever);
    [axis, forward] = [
      moved(scaled(axis, cos(angle)), forward, sin(angle)),
      moved(scaled(forward, cos(angle)), axis, -sin(angle)),
    ];
    tip = moved(moved(pivot, forward, -flat), axis, -corner);
    added += angle;
  }
  return { tip, axis };
}
