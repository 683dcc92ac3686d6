import { clamp } from '../../base/maths.ts';
import { rootNear } from '../../base/roots.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { Spot } from '../../geometry/local-shape.ts';
import { mix } from '../../geometry/polyline.ts';
import { cross, dot, lengthOf3, minus, moved, type Pose, scaled, unit } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';

export type Pair = readonly [Spot, Spot];

export interface Straddling extends Pose {
  /** Zero when the cutter is tangent at the second spot too. Its sign tells which way that spot must slide. */
  readonly miss: number;
}

/**
 * The pose whose corner is tangent at the first spot, and whose ring of corner centres passes over the second, with
 * both ahead of the axis. There is none if they are too far apart, or the ground between them is not hollow.
 * After Warkentin, "Multi-Point Machining of Sculptured Surfaces".
 */
export function straddling(
  { flat, corner }: Profile,
  [first, second]: Pair,
  feed: Vec3,
): Straddling | undefined {
  const [one, other] = [first, second].map(({ point, normal }) => moved(point, normal, corner));
  const middle = mix(one, other, 0.5);
  const half = lengthOf3(minus(one, middle));
  const chord = scaled(minus(one, middle), 1 / half);
  const inward = -dot(chord, first.normal);
  if (!(half < flat && inward > 1e-9)) return undefined;
  // The first normal meets the axis here.
  const meeting = moved(one, first.normal, half / inward);
  const height = lengthOf3(minus(meeting, middle));
  const up = scaled(minus(meeting, middle), 1 / height);
  const setback = Math.sqrt(flat * flat - half * half);
  if (setback >= height) return undefined;
  const sideways = cross(up, chord);
  const cosine = setback / height;
  const back = Math.sqrt(1 - cosine * cosine) * (dot(sideways, feed) > 0 ? -1 : 1);
  const centre = moved(moved(middle, up, setback * cosine), sideways, setback * back);
  const axis = unit(minus(meeting, centre));
  return {
    tip: moved(centre, axis, -corner),
    axis,
    miss: dot(axis, cross(minus(other, centre), second.normal)),
  };
}

/** A miss this small, in radii, is no miss. On a sphere, every pair has none. */
const TANGENT = 1e-9;
const SKEW_STEPS = 6;

/** The pose that is tangent at both spots of a pair, whose skew is found within six steps of a guess. */
export function onTwoContacts(
  profile: Profile,
  pairAt: (skew: number) => Pair,
  feed: Vec3,
  guess: number,
  step: number,
): (Pose & { readonly skew: number }) | undefined {
  const missAt = (skew: number) => straddling(profile, pairAt(skew), feed)?.miss ?? NaN;
  const isMet = Math.abs(missAt(guess)) < TANGENT * profile.flat;
  const skew = isMet ? guess : rootNear(missAt, guess, step, SKEW_STEPS, step / 1e4);
  const pose = Number.isNaN(skew) ? undefined : straddling(profile, pairAt(skew), feed);
  return pose && { tip: pose.tip, axis: pose.axis, skew };
}

/**
 * In the largest sphere that fits a hollow, the rim touches at two points whose chord is this far ahead of the axis
 * for the ridge between them to be `height`. It is 0 where the cutter may lie square to the part.
 */
export function setbackFor(
  { flat, corner }: Profile,
  greatest: number,
  least: number,
  height: number,
): number {
  // The centres of the corner see the surface moved out by its radius.
  const [across, along] = [greatest, least].map((bend) => bend / Math.max(0.1, 1 - corner * bend));
  const ridgeAt = (setback: number) => {
    // On a saddle, the flat bottom may come closer than the rim does.
    const ahead = along < 0 ? clamp((across * setback) / -along, 0, flat - setback) : flat - setback;
    return (across * (flat * flat - setback * setback) - ahead * (2 * across * setback + along * ahead)) / 2;
  };
  if (across <= 0 || ridgeAt(0) <= height) return 0;
  let [low, high] = [0, flat];
  for (let halving = 0; halving < 24; halving++) {
    const middle = (low + high) / 2;
    if (ridgeAt(middle) > height) low = middle;
    else high = middle;
  }
  return high;
}
