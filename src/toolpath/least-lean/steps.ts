// The closed forms of Li, "Process Planning for Five-Axis Milling of Sculptured Surfaces". They serve as estimates:
// a real cut is refined against the part, and spaced by the strips that it cuts.
import { cos, DEGREE, sin } from '../../base/maths.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Orientation } from '../orient/pose.ts';

/** The longest chord that strays no more than `tolerance` from a curve, up to `longest`. */
export function forwardStep(curvature: number, tolerance: number, longest: number): number {
  const radius = 1 / Math.abs(curvature);
  const sag = Math.min(tolerance, radius);
  return Math.min(longest, Math.sqrt(8 * sag * radius - 4 * sag * sag));
}

const HALF_RIM = Array.from({ length: 180 }, (_, i) => [cos((i + 1) * DEGREE), sin((i + 1) * DEGREE)]);

/**
 * How wide a strip a leaning cutter finishes to within `ridge`, taking it for the circle through its contact.
 * `across` is the curvature of the part across the feed, and is positive in a hollow.
 */
export function circleStrip(
  { flat, corner }: Profile,
  { lean, azimuth }: Orientation,
  across: number,
  ridge: number,
): number {
  const radius = flat + corner * sin(lean);
  const [rise, skew, breadth] = [sin(lean), cos(lean) * sin(azimuth), cos(azimuth)];
  const reached = [0];
  for (const side of [1, -1]) {
    let [before, room] = [0, ridge];
    for (const [cosine, sine] of HALF_RIM) {
      const y = radius * (skew * (cosine - 1) + side * breadth * sine);
      const left = ridge + (across * y * y) / 2 - radius * rise * (1 - cosine);
      reached.push(left < 0 ? before + ((y - before) * room) / (room - left) : y);
      if (left < 0) break;
      [before, room] = [y, left];
    }
  }
  return Math.max(...reached) - Math.min(...reached);
}
