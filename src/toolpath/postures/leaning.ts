import { canLean } from '../../contact/tilt.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Profile } from '../../tooling/profile.ts';
import { AimedLayouts, type Aiming } from '../lean/aimed.ts';
import { LeanFollower } from '../lean/follow.ts';
import { passOf } from '../lean/stance.ts';
import type { Site } from '../site.ts';
import type { Posture } from './posture.ts';

/** All that a posture needs besides its aim: smoothing, avoiding collisions, dropping and refining. */
export function following(
  aimingOf: (tree: MeshTree, site: Site) => Aiming,
): Pick<Posture, 'leans' | 'follower' | 'sketcher'> {
  const partsOf = (tree: MeshTree, site: Site) =>
    [new AimedLayouts(tree, site, aimingOf(tree, site)), new LeanFollower(tree, site)] as const;
  return {
    leans: true,
    follower(tree, site, avoider) {
      const [layouts, follower] = partsOf(tree, site);
      return (guide) =>
        layouts
          .of(guide)
          .flatMap((layout) => follower.follow(layout, avoider))
          .map((stances) => passOf(stances, guide.rank));
    },
    sketcher(tree, site) {
      const [layouts, follower] = partsOf(tree, site);
      return (guide) => layouts.of(guide).map((layout) => passOf(follower.sketch(layout), guide.rank));
    },
  };
}

/** For a posture that lays a flat bottom close to the part. */
export const whyNoFlat = (profile: Profile): string | undefined =>
  canLean(profile)
    ? undefined
    : profile.corner === profile.radius
      ? 'Tilting gains nothing with a ball, which cuts the same at any angle, so it stays upright.'
      : 'Tilting gains nothing with a pointed cutter, which has no flat bottom to lay down, so it stays upright.';
