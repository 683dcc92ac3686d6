import { atan2, brief, DEGREE } from '../../base/maths.ts';
import { hullPoses, USUAL_HULL_POINTS } from '../hull/along.ts';
import { STEEPEST_FACE } from '../hull/search.ts';
import { STEEP_TILT_LIMIT } from '../lean/settings.ts';
import { cleared, resting } from '../strip/resting.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

export const convexHull: Posture = {
  label: 'Convex hull',
  help: 'Tries each face of the cutter on the part and keeps the widest strip. Suits a wide V too. Needs five axes.',
  settings: ['limit', 'hullPoints', 'swing', 'smoothing', 'oneWay'],

  whyUnsuited(profile) {
    if (profile.coneStart >= profile.radius) return whyNoFlat(profile);
    const lean = atan2(profile.coneSlope, 1);
    if (lean <= STEEPEST_FACE) return undefined;
    return `Tilting gains nothing with so slim a point, which would have to lean ${brief(lean / DEGREE)}° to lay its side on the part, so it stays upright.`;
  },

  ...resting(cleared(hullPoses)),
  usual: { limit: STEEP_TILT_LIMIT, hullPoints: USUAL_HULL_POINTS },
};
