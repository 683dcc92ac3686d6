import type { Vec3 } from '../../geometry/box.ts';
import type { LocalShape } from '../../geometry/local-shape.ts';
import type { Curvature } from '../../geometry/nurbs/curvature.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import type { Pose } from '../../geometry/vector.ts';
import type { Profile } from '../../tooling/profile.ts';
import type { TiltSettings } from '../lean/settings.ts';
import type { ContactPoint } from '../orient/pose.ts';
import type { Spacing } from '../site.ts';

/** A point in the middle of a strip, with the shape of the part round it. */
export interface Station extends ContactPoint {
  readonly shape: LocalShape;
  readonly curvature: Curvature;
  /** How far along its pass it lies. */
  readonly travelled: number;
  /** The nearest point and the direction there of each curve that the pass is to touch, the right one first. */
  readonly sides?: readonly [Side, Side];
}

/** In plan. `way` is a unit vector. */
export interface Side {
  readonly point: Vec3;
  readonly way: Vec3;
}

/** What a posture knows of a cut, whether that is a whole operation or single poses. */
export interface Brief {
  /** The whole part, and the faces that are being finished. */
  readonly tree: MeshTree;
  readonly target: MeshTree;
  readonly profile: Profile;
  /** The furthest that the axis may lean from upright, in radians. */
  readonly limit: number;
  /** As the user gave them, in degrees. */
  readonly settings: Partial<TiltSettings>;
  /** Absent for single poses. */
  readonly spacing?: Spacing;
  /** The part may lift a pose by this much and still count as touched. */
  readonly tolerance: number;
}

/**
 * The pose that a posture wants at each station of one pass, as its method gives it. These may gouge, jump or pass
 * the tilt limit: `resting` smooths them, and puts them through the guard.
 */
export type Rester = (stations: readonly Station[]) => Pose[];

export const stationOn = (shape: LocalShape, feed: Vec3, travelled = 0): Station => ({
  point: shape.point,
  normal: shape.normal,
  curvature: shape.curvature,
  shape,
  feed,
  travelled,
});
