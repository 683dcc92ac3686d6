import { DEGREE } from '../../base/maths.ts';
import { canLean } from '../../contact/tilt.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { UP } from '../../geometry/vector.ts';
import { Aimer } from '../lean/aim.ts';
import { LeanFollower } from '../lean/follow.ts';
import type { Stance } from '../lean/refine.ts';
import { USUAL_TILT_LIMIT } from '../lean/settings.ts';
import type { Pass, Site } from '../site.ts';
import { EXACT_PRECISION, type Posture } from './posture.ts';
import { tilterOf } from './solvers.ts';

function followerOf(tree: MeshTree, site: Site): LeanFollower {
  const aimer = new Aimer(tree, site, site.leaning!);
  return new LeanFollower(tree, site, site.leaning!, (ground) => aimer.axisOver(ground));
}

const passOf = (stances: readonly Stance[], rank: number): Pass => ({
  tips: Float64Array.from(stances.flatMap(({ tip }) => tip)),
  angles: Float64Array.from(stances.flatMap(({ tilt, turn }) => [tilt, turn])),
  rank,
});

export const dropTilt: Posture = {
  label: 'Drop and tilt',
  help: 'A bull-nose leans until it rests on two points, and so cuts wide, smooth strips. Needs five axes.',
  leans: true,

  whyUnsuited: (profile) =>
    canLean(profile)
      ? undefined
      : profile.corner === profile.radius
        ? 'Tilting gains nothing with a ball, which cuts the same at any angle, so it stays upright.'
        : 'Tilting gains nothing with a pointed cutter, which has no flat bottom to lay down, so it stays upright.',

  poser(tree, profile, floor, { limit = USUAL_TILT_LIMIT, solver = 'auto' } = {}) {
    const tilt = tilterOf(solver, tree, profile, limit * DEGREE, 4 * EXACT_PRECISION);
    return (x, y) => tilt({ tip: [x, y, floor], axis: UP });
  },

  follower(tree, site) {
    const follower = followerOf(tree, site);
    return ({ points, rank }) =>
      follower
        .stancesAlong(points)
        .flatMap((stances) => follower.refiner.follow(stances))
        .map((stances) => passOf(stances, rank));
  },

  sketcher(tree, site) {
    const follower = followerOf(tree, site);
    return ({ points, rank }) => follower.stancesAlong(points).map((stances) => passOf(stances, rank));
  },
};
