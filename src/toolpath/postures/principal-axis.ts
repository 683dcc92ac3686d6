import { poseAt } from '../orient/pose.ts';
import { azimuthOfTrough, leanToMatch, LEAST_LEAN, trustInTrough } from '../strip/curvature-match.ts';
import { cleared, resting } from '../strip/resting.ts';
import type { Brief, Rester } from '../strip/station.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

/** After Warkentin, "Multi-Point Machining of Sculptured Surfaces", with the sign in his tilt corrected. */
export const principalAxisPoses =
  ({ profile }: Pick<Brief, 'profile'>): Rester =>
  (stations) =>
    stations.map((station) => {
      const lean = Math.max(LEAST_LEAN, leanToMatch(profile, station.curvature.greatest));
      return poseAt(station, profile, lean, azimuthOfTrough(station) * trustInTrough(station, profile));
    });

export const principalAxis: Posture = {
  label: 'Principal axis',
  help: 'The cutter leans until its rim curves as the hollow does. Needs five axes.',
  settings: ['limit', 'smoothing', 'oneWay'],
  whyUnsuited: whyNoFlat,
  ...resting(cleared(principalAxisPoses), () => true),
};
