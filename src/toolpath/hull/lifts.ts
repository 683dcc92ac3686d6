import { AxialDropper } from '../../contact/axial.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Remark } from '../operations/operation.ts';
import type { Site } from '../site.ts';
import { Course } from '../strip/course.ts';
import { leantClear } from '../strip/lean-clear.ts';
import { briefOf } from '../strip/resting.ts';
import { hullPoses, liftAllowed } from './along.ts';

/** Where trial passes cross the part, each way. */
const CROSSINGS = [0.1, 0.3, 0.5, 0.7, 0.9];
/** Less of the part than this is not remarked. */
const NOTICED = 0.01;

/** Says where the cutter has to be lifted off the part, as found on trial passes along X and along Y. */
export function remarksOnLifts(tree: MeshTree, site: Site): Remark[] {
  const brief = briefOf(tree, site);
  const [rest, course] = [hullPoses(brief), new Course(brief.target, site)];
  const mesh = new AxialDropper(tree, site.profile);
  const slack = brief.tolerance + (tree.exact?.error ?? 0);
  const { min, max } = site.region;
  const lines = CROSSINGS.flatMap((share) => {
    const [x, y] = [0, 1].map((k) => min[k] + share * (max[k] - min[k]));
    return [Float64Array.of(min[0], y, 0, max[0], y, 0), Float64Array.of(x, min[1], 0, x, max[1], 0)];
  });
  const lifted: Vec3[] = [];
  let count = 0;
  for (const places of lines.flatMap((points) => course.placesOn({ points, settle: 'down', rank: 0 }))) {
    count += places.length;
    rest(places.map(({ station }) => station)).forEach((pose, i) => {
      const { station } = places[i];
      const isHeld = () =>
        mesh.isHeldAbove(leantClear(mesh, station, pose, slack), slack + liftAllowed(brief));
      if (pose.isLifted || isHeld()) lifted.push(station.point);
    });
  }
  if (!(lifted.length / count >= NOTICED)) return [];
  const isLimited = brief.settings.swing !== undefined;
  return [
    {
      message: `On about ${Math.round((100 * lifted.length) / count)}% of the surface no face of the cutter can rest on the part${isLimited ? ' within the swing limit' : ''}, so it is lifted clear there and leaves more.`,
      remedy: `${isLimited ? 'Raise the swing limit, use' : 'Use'} a smaller cutter, or add a rest cut with a ball.`,
      at: lifted[lifted.length >> 1],
    },
  ];
}
