import { atan2, brief, DEGREE } from '../../base/maths.ts';
import { hullPoses, USUAL_HULL_POINTS } from '../hull/along.ts';
import { remarksOnLifts } from '../hull/lifts.ts';
import { STEEPEST_FACE } from '../hull/search.ts';
import { cleared, resting } from '../strip/resting.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

const rested = resting(cleared(hullPoses));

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

  ...rested,
  usual: { ...rested.usual, hullPoints: USUAL_HULL_POINTS },
  remarksOn: (tree, site) => [...rested.remarksOn!(tree, site), ...remarksOnLifts(tree, site)],
};
