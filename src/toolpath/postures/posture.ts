import type { Entry } from '../../base/fields.ts';
import type { AxialDrop } from '../../contact/axial.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { moved, type Pose } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { Avoider } from '../avoid/avoider.ts';
import type { TiltSettings } from '../lean/settings.ts';
import type { Remark } from '../operations/operation.ts';
import type { Guide, Pass, Site } from '../site.ts';
import type { Brief, Rester } from '../strip/station.ts';

/** How closely a single pose rests on an exact surface. */
export const EXACT_PRECISION = 1e-6;

/** Angles are in degrees. */
export type PoseSettings = Partial<TiltSettings>;

/** The pose slid along its axis into contact, or until its tip is down at `floor`. */
export function droppedFrom(dropper: AxialDrop, { tip, axis }: Pose, floor: number): Pose {
  const lowest = (floor - tip[2]) / axis[2];
  return { tip: moved(tip, axis, dropper.drop({ tip, axis }, lowest)?.lift ?? lowest), axis };
}

/** How a finishing cutter rests on the part. */
export interface Posture extends Entry {
  /** Whether it needs five axes. Its Site then has `leaning`. */
  readonly leans: boolean;
  /** The tilt settings that mean something to it, and its own values for some that are left out. */
  readonly settings: readonly (keyof TiltSettings)[];
  readonly usual?: Pick<
    PoseSettings,
    'limit' | 'smoothing' | 'lead' | 'sideTilt' | 'separation' | 'hullPoints' | 'swing'
  >;
  /** Whether its axis depends on the way it is going, so that a pass cannot be cut backwards. */
  readonly isDirected?: boolean;
  /**
   * Present if its guides are the middles of its strips, and it works from the shape of the part there. It gives
   * the poses that its method wants, before any smoothing or guard.
   */
  rester?(brief: Brief): Rester;
  /** Whether each pass touches the part on two curves that it shares with its neighbours. */
  readonly sharesCurves?: boolean;
  /** Why this cutter gains nothing from it, if so. The cutter is then kept upright. */
  whyUnsuited?(profile: Profile): string | undefined;
  /** Where on this part it cannot work as its name says, and what it does there. */
  remarksOn?(tree: MeshTree, site: Site): Remark[];
  /** Makes a function that gives the pose over one footprint, with no regard to its neighbours. */
  poser(
    tree: MeshTree,
    profile: Profile,
    floor: number,
    settings?: PoseSettings,
  ): (x: number, y: number) => Pose;
  /** Makes a function that turns a guide into passes that hold the tolerance. One that leans is steered by `avoider`. */
  follower(tree: MeshTree, site: Site, avoider?: Avoider): (guide: Guide) => Pass[];
  /** The same without testing the moves, for measuring strips. Such passes are never cut. */
  sketcher?(tree: MeshTree, site: Site): (guide: Guide) => Pass[];
}
