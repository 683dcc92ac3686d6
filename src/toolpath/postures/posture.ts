import type { Entry } from '../../base/fields.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Pose } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Guide, Pass, Site } from '../site.ts';

/** How a finishing cutter rests on the part. */
export interface Posture extends Entry {
  /** Makes a function that gives the pose over a footprint. */
  poser(tree: MeshTree, profile: Profile, floor: number): (x: number, y: number) => Pose;
  /** Makes a function that turns a guide into passes that hold the tolerance. */
  follower(tree: MeshTree, site: Site): (guide: Guide) => Pass[];
}
