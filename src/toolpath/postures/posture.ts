import type { Entry } from '../../base/fields.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Pose } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Guide, Pass, Site } from '../site.ts';
import type { SolverName } from './solvers.ts';

/** How closely a single pose rests on an exact surface. */
export const EXACT_PRECISION = 1e-6;

export interface PoseSettings {
  /** The furthest from upright, in degrees. */
  readonly limit?: number;
  readonly solver?: SolverName;
}

/** How a finishing cutter rests on the part. */
export interface Posture extends Entry {
  /** Whether it needs five axes. Its Site then has `leaning`. */
  readonly leans: boolean;
  /** Why this cutter gains nothing from it, if so. The cutter is then kept upright. */
  whyUnsuited?(profile: Profile): string | undefined;
  /** Makes a function that gives the pose over one footprint, with no regard to its neighbours. */
  poser(
    tree: MeshTree,
    profile: Profile,
    floor: number,
    settings?: PoseSettings,
  ): (x: number, y: number) => Pose;
  /** Makes a function that turns a guide into passes that hold the tolerance. */
  follower(tree: MeshTree, site: Site): (guide: Guide) => Pass[];
  /** The same without testing the moves, for measuring strips. Such passes are never cut. */
  sketcher?(tree: MeshTree, site: Site): (guide: Guide) => Pass[];
}
