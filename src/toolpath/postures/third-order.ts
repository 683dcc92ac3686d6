import { clamp, DEGREE } from '../../base/maths.ts';
import { leastBetween, rootNear } from '../../base/roots.ts';
import type { Profile } from '../../tooling/profile.ts';
import { type Orientation, poseAt } from '../orient/pose.ts';
import { azimuthOfTrough, leanToMatch, LEAST_LEAN, trustInTrough } from '../strip/curvature-match.ts';
import { envelopeOf, matchingLean } from '../strip/envelope.ts';
import { cleared, resting } from '../strip/resting.ts';
import type { Brief, Rester, Station } from '../strip/station.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

/** The azimuth is sought this many steps each way from the trough's. */
const [STEP, STEPS] = [5 * DEGREE, 5];
/** Nearer to sideways than this, the strip collapses. */
const WIDEST = 80 * DEGREE;

/** The orientation whose envelope matches the part's curvature and its rate of change, or comes nearest. */
export function thirdOrderAt(station: Station, profile: Profile): Orientation {
  const trust = trustInTrough(station, profile);
  const safe = Math.max(LEAST_LEAN, leanToMatch(profile, station.curvature.greatest));
  if (trust === 0) return { lean: safe, azimuth: 0 };
  const rateAt = (azimuth: number) =>
    Math.abs(azimuth) > WIDEST
      ? NaN
      : envelopeOf(station, profile, { lean: matchingLean(station, profile, azimuth), azimuth }).bendRate;
  const trough = clamp(azimuthOfTrough(station), -WIDEST, WIDEST);
  let azimuth = rootNear(rateAt, trough, STEP, STEPS, 1e-7);
  if (Number.isNaN(azimuth)) {
    const [from, to] = [-1, 1].map((side) => clamp(trough + side * STEPS * STEP, -WIDEST, WIDEST));
    azimuth = leastBetween((tried) => Math.abs(rateAt(tried)), from, to, 1e-3);
  }
  const lean = trust * matchingLean(station, profile, azimuth) + (1 - trust) * safe;
  return { lean: Math.max(LEAST_LEAN, lean), azimuth: trust * azimuth };
}

const thirdOrderPoses =
  ({ profile }: Brief): Rester =>
  (stations) =>
    stations.map((station) => {
      const { lean, azimuth } = thirdOrderAt(station, profile);
      return poseAt(station, profile, lean, azimuth);
    });

export const thirdOrder: Posture = {
  label: 'Third-order',
  help: 'Matches the curve of a hollow and how fast it changes, so that both sides of a strip are alike. Needs five axes.',
  settings: ['limit', 'smoothing', 'oneWay'],
  whyUnsuited: whyNoFlat,
  ...resting(cleared(thirdOrderPoses), () => true),
};
