import { DEGREE } from '../../base/maths.ts';
import { UP } from '../../geometry/vector.ts';
import { Aimer } from '../lean/aim.ts';
import { USUAL_TILT_LIMIT } from '../lean/settings.ts';
import { following, whyNoFlat } from './leaning.ts';
import { EXACT_PRECISION, type Posture } from './posture.ts';
import { tilterOf } from './solvers.ts';

export const dropTilt: Posture = {
  label: 'Drop and tilt',
  help: 'A bull-nose leans until it rests on two points, and so cuts wide, smooth strips. Needs five axes.',
  settings: ['limit', 'smoothing', 'centreFlat', 'solver'],

  whyUnsuited: whyNoFlat,

  poser(tree, profile, floor, { limit = USUAL_TILT_LIMIT, solver = 'auto' } = {}) {
    const tilt = tilterOf(solver, tree, profile, limit * DEGREE, 4 * EXACT_PRECISION);
    return (x, y) => tilt({ tip: [x, y, floor], axis: UP });
  },

  ...following((tree, site) => {
    const aimer = new Aimer(tree, site, site.leaning!);
    return { seat: 'centred', axisOver: ({ ground }) => aimer.axisOver(ground) };
  }),
};
