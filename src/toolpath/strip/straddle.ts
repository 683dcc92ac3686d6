import { atan2, clamp, cos, DEGREE, sin } from '../../base/maths.ts';
import { cross, dot, minus, moved, type Pose, scaled, unit } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import { headingOf } from '../orient/pose.ts';
import { azimuthOfTrough } from './curvature-match.ts';
import type { Side, Station } from './station.ts';
import { onTwoContacts, type Pair, setbackFor } from './two-contact.ts';

/** A hollow that leaves less than this under a cutter that lies flat is taken as flat. */
const FLAT = 0.0005;
/** Where the hollow runs this near to square across the feed, the cutter goes over to lying square in it. */
const CROSSWISE = 20 * DEGREE;
/** With its contacts nearly opposite each other, the exact pose is ill-conditioned, and the sphere's is as good. */
const LEAST_SETBACK = 0.15;
const SKEW_STEP = 5 * DEGREE;
/** The rim of a cutter too large for a hollow is treated as if it just fitted. */
const TIGHTEST = 0.85;

/** The rim in the largest sphere that fits the hollow, with the chord between its contacts through the station. */
function inSphere(station: Station, { flat, corner }: Profile, setback: number): Pose {
  const { point, normal, curvature } = station;
  const greatest = Math.max(0, curvature.greatest);
  const bend = Math.min(TIGHTEST / flat, greatest / Math.max(1e-9, 1 - corner * greatest));
  // The rim's plane is `depth` from the sphere's middle, as a share of its radius.
  const depth = Math.sqrt(1 - (bend * flat) ** 2);
  const lean = atan2(bend * setback, depth);
  const heading = headingOf(station, azimuthOfTrough(station));
  const axis = moved(scaled(normal, cos(lean)), heading, sin(lean));
  // The sphere's middle less `depth` along the axis, written so that it holds as the sphere grows into a plane.
  const rise = (bend * flat * flat + (depth * sin(lean)) ** 2 / (bend || 1)) / (1 + depth * cos(lean));
  const centre = moved(moved(point, normal, corner + rise), heading, -setback * cos(lean));
  return { tip: moved(centre, axis, -corner), axis };
}

/** The setback that is wanted, eased off where it would swing the cutter from one side of its pass to the other. */
const eased = (station: Station, setback: number): number =>
  setback * clamp((Math.PI / 2 - Math.abs(azimuthOfTrough(station))) / CROSSWISE, 0, 1);

/** The widest two-contact pose that leaves no more than `height` between its contacts. */
export function straddlingRidge(station: Station, profile: Profile, height: number): Pose {
  const { shape, point, feed, curvature } = station;
  const { flat, corner } = profile;
  const wanted = setbackFor(profile, curvature.greatest, curvature.least, height);
  const setback = eased(station, wanted);
  const half = Math.sqrt(flat * flat - setback * setback) / Math.max(0.1, 1 - corner * curvature.greatest);
  const pairAt = (skew: number): Pair => {
    const across = headingOf(station, skew + Math.PI / 2);
    return [shape.over(moved(point, across, -half)), shape.over(moved(point, across, half))];
  };
  const isExact = setback === wanted && setback > LEAST_SETBACK * flat;
  const exact = isExact && onTwoContacts(profile, pairAt, feed, azimuthOfTrough(station), SKEW_STEP);
  return exact || inSphere(station, profile, setback);
}

/** The pose that touches two curves beside the station, as far as the hollow and the cutter allow. */
export function straddlingSides(station: Station, profile: Profile, [right, left]: readonly Side[]): Pose {
  const { shape, normal, feed, curvature } = station;
  const { flat, corner } = profile;
  const spotOn = ({ point, way }: Side, ahead: number) =>
    shape.under(point[0] + ahead * way[0], point[1] + ahead * way[1]);
  const pairAt = (skew: number): Pair => [spotOn(right, -skew), spotOn(left, skew)];
  const chordAt = (skew: number) => minus(spotOn(left, skew).point, spotOn(right, -skew).point);
  const width = Math.abs(dot(chordAt(0), cross(normal, feed)));
  const azimuth = azimuthOfTrough(station);
  const half = ((1 - corner * curvature.greatest) * width) / 2 / Math.max(1e-9, cos(azimuth));
  const wanted = Math.sqrt(Math.max(0, flat * flat - half * half));
  const setback = eased(
    station,
    Math.min(wanted, setbackFor(profile, curvature.greatest, curvature.least, FLAT)),
  );
  if (setback === wanted && setback > LEAST_SETBACK * flat) {
    // The chord between the contacts lies about square to the trough.
    const trough = headingOf(station, azimuth);
    const [square, skewed] = [0, 1].map((skew) => dot(chordAt(skew), trough));
    const exact = onTwoContacts(profile, pairAt, feed, square / (square - skewed), (SKEW_STEP * width) / 2);
    if (exact) return exact;
  }
  return inSphere(station, profile, setback);
}

/** Straight sides, `width` apart on the part. */
export function sidesOf({ point, normal, feed }: Station, width: number): Side[] {
  const way = unit([feed[0] || 1e-9, feed[1], 0]);
  return [-1, 1].map((side) => ({ point: moved(point, cross(normal, feed), (side * width) / 2), way }));
}
