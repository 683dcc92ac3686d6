import { atan2, clamp, DEGREE } from '../../base/maths.ts';
import { cross, dot } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Station } from './station.ts';

/** Keeps the flat bottom from rubbing, on ground that asks for no lean. */
export const LEAST_LEAN = 0.25 * DEGREE;
/** A hollow that needs more than this is too tight for the cutter. */
const MOST_LEAN = 60 * DEGREE;

/** The lean at which the rim, seen along its heading, curves as much as this. None on flat or convex ground. */
export function leanToMatch({ flat, corner }: Profile, curvature: number): number {
  const sine = clamp((flat * curvature) / Math.max(1e-9, 1 - corner * curvature), 0, 1);
  return Math.min(MOST_LEAN, atan2(sine, Math.sqrt(1 - sine * sine)));
}

/** From the feed to the direction of least curvature, anticlockwise and within a quarter turn. */
export function azimuthOfTrough({ normal, feed, curvature: { leastDirection } }: Station): number {
  const [ahead, left] = [dot(leastDirection, feed), dot(leastDirection, cross(normal, feed))];
  return ahead < 0 ? atan2(-left, -ahead) : atan2(left, ahead);
}

/** A difference of height under the cutter that is too small to steer by. */
const FAINT = 0.005;
const FADE = 20 * DEGREE;

/**
 * How much that direction means, from 0 to 1. It spins round at an umbilic, is nothing on a hill, and changes sides
 * where it lies across the feed. Fading it out there is what keeps the axis from jumping.
 */
export function trustInTrough(station: Station, { flat }: Profile): number {
  const { greatest, least } = station.curvature;
  const depthOf = (curvature: number) => clamp((curvature * flat * flat) / 2 / FAINT, 0, 1);
  const sideways = clamp((Math.PI / 2 - Math.abs(azimuthOfTrough(station))) / FADE, 0, 1);
  return depthOf(greatest) * depthOf(greatest - least) * sideways;
}
