import { InputError } from '../base/errors.ts';
import { brief } from '../base/maths.ts';
import type { Box } from '../geometry/box.ts';
import type { Polygon } from '../geometry/polygon.ts';
import type { Polyline } from '../geometry/polyline.ts';
import type { MeshTree } from '../geometry/tree.ts';
import type { Profile } from '../tooling/profile.ts';
import type { Avoidance } from './avoid/avoidance.ts';
import type { Leaning } from './lean/settings.ts';
import type { PostureName } from './postures/index.ts';
import type { RestArea } from './rest.ts';
import type { Budget } from './tolerance.ts';
import type { Extent } from './zones/zone.ts';

/** Passes are a set distance apart, or as far apart as leaves ridges of a set height. */
export type Spacing = { readonly stepover: number } | { readonly scallop: number };

/** What every worker needs to know of a finishing operation, besides the part. Plain data. */
export interface Site {
  readonly profile: Profile;
  /** The tip never goes below this. */
  readonly floor: number;
  readonly stock: Box;
  /** Where the cutter's axis can be and still meet both part and stock. */
  readonly region: Box;
  readonly boundary?: Polygon;
  /** Passes are cut off where they leave any of these. */
  readonly outlines: readonly Polygon[];
  /** In rest finishing, they are also cut off outside this. */
  readonly rest?: RestArea;
  /** Present if the cut keeps to a zone. */
  readonly zone?: Extent;
  readonly spacing: Spacing;
  /** The distance between passes on level ground. */
  readonly pitch: number;
  readonly budget: Budget;
  /** The faces to finish, if not all, and those to keep off. The whole part is protected either way. */
  readonly target?: MeshTree;
  readonly avoided?: MeshTree;
  readonly posture: PostureName;
  /** Present if the posture leans. */
  readonly leaning?: Leaning;
  /** Present if the cut is to avoid collisions. */
  readonly avoidance?: Avoidance;
}

/** A curve that a pattern wants the cutter to follow. */
export interface Guide {
  readonly points: Polyline;
  /**
   * How the cutter is brought into contact: dropped from above, whatever the guide's heights; slid
   * sideways at the guide's height; or whichever of those moves it less.
   */
  readonly settle: 'down' | 'sideways' | 'nearest';
  /**
   * For each point, x and y of a place where the cutter is blocked at that height, then of one where it
   * is free; the point is slid to the edge between them. NaN, or absent, where the point is dropped.
   */
  readonly brackets?: Float64Array;
  /** The two curves that the pass is to touch, one on each side of it. */
  readonly sides?: readonly [Polyline, Polyline];
  /** A pass waits for its neighbours of the rank before. */
  readonly rank: number;
}

/** One unbroken cut, every move of which is within tolerance. */
export interface Pass {
  readonly tips: Polyline;
  /** The tilt and turn for each point, if it leans. */
  readonly angles?: Float64Array;
  readonly rank: number;
}

/** A pass's points from `start` up to, but without, `end`. */
export const partOf = ({ tips, angles, rank }: Pass, start: number, end: number): Pass => ({
  tips: tips.slice(3 * start, 3 * end),
  angles: angles?.slice(2 * start, 2 * end),
  rank,
});

export const MAX_PATH_LENGTH = 2_000_000;

/** Refuses an operation whose estimated length, in millimetres, is past the limit. */
export function checkPathLength(length: number, remedy: string): void {
  if (length <= MAX_PATH_LENGTH) return;
  throw new InputError(
    `The path would be about ${brief(length / 1e6, 2)} km long, and the limit for one cut is ${MAX_PATH_LENGTH / 1e6} km.`,
    `${remedy} If the model is not meant to be this large, check its units.`,
  );
}

export const checkFinishLength = (length: number): void =>
  checkPathLength(length, 'Use a larger step-over or ridge height, a larger cutter, or a boundary.');
