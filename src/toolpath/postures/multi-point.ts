import { STEEP_TILT_LIMIT } from '../lean/settings.ts';
import { cleared, resting } from '../strip/resting.ts';
import type { Brief, Rester } from '../strip/station.ts';
import { sidesOf, straddlingRidge, straddlingSides } from '../strip/straddle.ts';
import { remarksOnPairs } from '../strip/suitability.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

/** Where Warkentin found the ridges between and beside the contacts about equal. */
const USUAL_SEPARATION = 0.8;
/** The ridge between the contacts, as a share of the one asked for. The strip is hardly narrower for it. */
const INNER_RIDGE = 0.7;

/** After Warkentin, "Multi-Point Machining of Sculptured Surfaces". A single pose takes the flat's radius as its step-over. */
export function multiPointPoses({
  profile,
  settings,
  spacing = { stepover: profile.flat },
}: Pick<Brief, 'profile' | 'settings' | 'spacing'>): Rester {
  const { separation = USUAL_SEPARATION } = settings;
  return (stations) =>
    stations.map((station) =>
      'scallop' in spacing
        ? straddlingRidge(station, profile, INNER_RIDGE * spacing.scallop)
        : straddlingSides(station, profile, sidesOf(station, separation * spacing.stepover)),
    );
}

export const multiPoint: Posture = {
  label: 'Multi-point',
  help: 'Touches a hollow at two points and lies flat on a hill, for the widest strips. Needs five axes.',
  settings: ['limit', 'separation', 'smoothing', 'oneWay'],
  whyUnsuited: whyNoFlat,
  // Spacing by a ridge height allows for what little its strips lie to one side.
  ...resting(cleared(multiPointPoses), ({ spacing = {} }) => 'stepover' in spacing),
  usual: { limit: STEEP_TILT_LIMIT, separation: USUAL_SEPARATION },
  remarksOn: remarksOnPairs,
};
