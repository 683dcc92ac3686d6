import { atan2, cos, sin } from '../../base/maths.ts';
import { cross, dot, moved, scaled, unit } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import { headingOf, type Orientation } from '../orient/pose.ts';
import { leanToMatch } from './curvature-match.ts';
import type { Station } from './station.ts';

/** Across the feed, the gap under the surface that a pose sweeps is about bend·y²/2 + bendRate·y³/6. */
export interface Envelope {
  readonly bend: number;
  /** It holds only where `bend` is near zero. */
  readonly bendRate: number;
  /** From the feed to the curve along which the cutter touches its envelope. */
  readonly characteristic: number;
}

/** The lean at which the envelope curves as the part does, for a cutter that leans at this azimuth. */
export function matchingLean(station: Station, profile: Profile, azimuth: number): number {
  const { along, across, twist } = station.shape.bendsAlong(headingOf(station, azimuth));
  const { corner } = profile;
  return leanToMatch(profile, across + (corner * twist * twist) / Math.max(1e-3, 1 - corner * along));
}

/**
 * After Zhu, Ding and Xiong, "Third-order point contact approach for five-axis sculptured surface machining using
 * non-ball-end tools". The corner's curvature is multiplied out, so that a flat cutter needs no case of its own.
 */
export function envelopeOf(
  station: Station,
  { flat, corner }: Profile,
  { lean, azimuth }: Orientation,
): Envelope {
  const { shape, normal, feed } = station;
  const heading = headingOf(station, azimuth);
  const { along, across, twist } = shape.bendsAlong(heading);
  const ring = flat + corner * sin(lean);
  // The cutter less the part: along the heading (times the corner radius), and across it.
  const [steep, gentle] = [1 - corner * along, sin(lean) / ring - across];
  const [c, s] = [cos(azimuth), -sin(azimuth)];
  const alongFeed = steep * c * c + corner * (gentle * s * s - 2 * twist * c * s);
  const skew = corner * (gentle * c * s - twist * (c * c - s * s)) - steep * c * s;

  const matched = unit(moved(scaled(heading, corner * twist), cross(normal, heading), steep));
  const sideways = dot(matched, cross(normal, heading));
  const ownRate = (3 * flat * cos(lean) * twist * sideways ** 3) / (steep * ring * ring);
  return {
    bend: (steep * gentle - corner * twist * twist) / alongFeed,
    bendRate: (ownRate - shape.bendRateAlong(matched)) / dot(matched, cross(normal, feed)) ** 3,
    characteristic: atan2(alongFeed, -skew),
  };
}
