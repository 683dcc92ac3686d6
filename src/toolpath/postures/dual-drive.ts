import { cleared, resting } from '../strip/resting.ts';
import type { Brief, Rester } from '../strip/station.ts';
import { straddlingSides } from '../strip/straddle.ts';
import { remarksOnPairs } from '../strip/suitability.ts';
import { whyNoFlat } from './leaning.ts';
import { multiPointPoses } from './multi-point.ts';
import type { Posture } from './posture.ts';

/**
 * After Xu and others, "Dual Drive Curve Tool Path Planning Method for 5-axis NC Machining of Sculptured Surfaces".
 * A spiral or a single pose has no curves to share, and has its contacts a step-over apart.
 */
function dualDrivePoses({ profile, spacing }: Brief): Rester {
  const unshared = multiPointPoses({ profile, spacing, settings: { separation: 1 } });
  return (stations) =>
    stations.map((station) =>
      station.sides ? straddlingSides(station, profile, station.sides) : unshared([station])[0],
    );
}

export const dualDrive: Posture = {
  label: 'Dual drive',
  help: 'Neighbouring passes touch a hollow on one shared curve, so no sharp ridge is left. Needs five axes.',
  settings: ['limit', 'smoothing', 'oneWay'],
  sharesCurves: true,
  whyUnsuited: whyNoFlat,
  ...resting(cleared(dualDrivePoses)),
  remarksOn: remarksOnPairs,
};
