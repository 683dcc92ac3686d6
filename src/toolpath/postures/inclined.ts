import { atan2, brief, DEGREE, length2, tan } from '../../base/maths.ts';
import type { LocalShape } from '../../geometry/local-shape.ts';
import { STEEP_TILT_LIMIT } from '../lean/settings.ts';
import { type Orientation, poseAt } from '../orient/pose.ts';
import { leanToMatch } from '../strip/curvature-match.ts';
import { resting } from '../strip/resting.ts';
import type { Brief, Rester } from '../strip/station.ts';
import { remarksOnShape, ShapeSurvey } from '../strip/suitability.ts';
import { whyNoFlat } from './leaning.ts';
import type { Posture } from './posture.ts';

const USUAL = { lead: 6, sideTilt: 0 };

/** Lead is the lean as seen from the side, and side tilt the lean as seen from behind. */
function orientationBy({ lead = USUAL.lead, sideTilt = USUAL.sideTilt }: Brief['settings']): Orientation {
  const [ahead, left] = [tan(lead * DEGREE), tan(sideTilt * DEGREE)];
  return { lean: atan2(length2(ahead, left), 1), azimuth: atan2(left, ahead) };
}

export function inclinedPoses({ profile, settings }: Pick<Brief, 'profile' | 'settings'>): Rester {
  const { lean, azimuth } = orientationBy(settings);
  return (stations) => stations.map((station) => poseAt(station, profile, lean, azimuth));
}

export const inclined: Posture = {
  label: 'Inclined',
  help: 'A bull-nose keeps a small lead and side tilt from square to the surface. Needs five axes.',
  settings: ['lead', 'sideTilt', 'limit', 'smoothing', 'oneWay'],
  whyUnsuited: whyNoFlat,
  ...resting(inclinedPoses, () => true),
  usual: { ...USUAL, limit: STEEP_TILT_LIMIT },

  remarksOn(tree, site) {
    const survey = new ShapeSurvey(tree, site);
    const { lean } = orientationBy(site.leaning!.given ?? {});
    const neededAt = (shape: LocalShape) =>
      survey.terrain.isDoubtful(shape) ? 0 : leanToMatch(site.profile, shape.curvature.greatest);
    const lifted = survey.shareOf((shape) => neededAt(shape) > lean + 1e-6);
    const remarks = remarksOnShape(tree, site, survey);
    if (!lifted) return remarks;
    const needed = Math.ceil(Math.max(...survey.shapes.map(neededAt)) / DEGREE);
    return remarks.concat({
      message: `A lean of ${brief(lean / DEGREE)}° is too little for the hollows on ${lifted.percent} of the surface. The cutter is lifted there so as not to gouge, and leaves more.`,
      remedy: `Raise the lead to ${needed}°, or choose a posture that finds its own lean.`,
      at: lifted.at,
    });
  },
};
