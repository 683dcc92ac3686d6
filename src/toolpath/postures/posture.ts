import type { Entry } from '../../base/fields.ts';
import type { Vec3 } from '../../geometry/box.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Guide, Pass, Site } from '../site.ts';

export interface Pose {
  readonly tip: Vec3;
  /** The unit vector from tip to spindle. */
  readonly axis: Vec3;
}

/** How a finishing cutter rests on the part. */
export interface Posture extends Entry {
  /** Makes a function that gives the pose over a footprint. */
  poser(tree: MeshTree, profile: Profile, floor: number): (x: number, y: number) => Pose;
  /** Makes a function that turns a guide into passes that hold the tolerance. */
  follower(tree: MeshTree, site: Site): (guide: Guide) => Pass[];
}
