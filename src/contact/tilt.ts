import { atan2, cos, length2, sin } from '../base/maths.ts';
import type { Vec3 } from '../geometry/box.ts';
import { cross, dot, lengthOf3, minus, moved, type Pose, scaled } from '../geometry/vector.ts';
import type { Profile } from '../tooling/profile.ts';
import type { AxialDrop, Contact } from './axial.ts';

/**
 * The line through the middle of the corner's section at the first contact. Turning about it slides that
 * section within itself, so the contact is kept. After Duvedi, "Tool Positioning Algorithms for Improved
 * Machining of Triangulated Surfaces".
 */
export class Hinge {
  /** The lean at which the flat bottom lies in the tangent plane. */
  readonly flatLean: number;
  private readonly profile: Profile;
  private readonly origin: Vec3;
  private readonly axis: Vec3;
  /** From the hinge towards the cutter's axis. */
  private readonly inward: Vec3;

  /** The contact's normal must not lie along the axis. */
  constructor(profile: Profile, { tip, axis }: Pose, normal: Vec3) {
    const across = moved(normal, axis, -dot(normal, axis));
    this.profile = profile;
    this.axis = axis;
    this.inward = scaled(across, 1 / lengthOf3(across));
    this.origin = moved(moved(tip, axis, profile.corner), this.inward, -profile.flat);
    this.flatLean = atan2(lengthOf3(across), dot(normal, axis));
  }

  poseAt(lean: number): Pose {
    const axis = moved(scaled(this.axis, cos(lean)), this.inward, sin(lean));
    const inward = moved(scaled(this.inward, cos(lean)), this.axis, -sin(lean));
    return { tip: moved(moved(this.origin, inward, this.profile.flat), axis, -this.profile.corner), axis };
  }

  /** The lean at which the cutter first meets a point; Infinity if it never does. */
  leanTo(point: Vec3): number {
    const offset = minus(point, this.origin);
    const local: Vec3 = [
      dot(offset, cross(this.inward, this.axis)),
      dot(offset, this.inward),
      dot(offset, this.axis),
    ];
    const underneath = circularRay(this.profile, local);
    return underneath < Infinity ? underneath : shankRay(this.profile, local);
  }
}

/**
 * Carries a point round the hinge until it meets the corner or the flat bottom, and gives the angle. The
 * point is measured along the hinge, towards the axis, and up. After Singh, "Fast and Robust Approach to
 * Find the Gouge-free Tool Position of the Toroidal Cutter for the Bézier Surface in Five Axis Machining".
 */
export function circularRay({ flat, corner }: Profile, [a, b, c]: Vec3): number {
  const circleSq = b * b + c * c;
  const start = atan2(c, b);
  const onFlat = Math.sqrt(circleSq - corner * corner);
  if (length2(a, onFlat - flat) <= flat) return atan2(-corner, onFlat) - start;
  const m = a * a + circleSq - corner * corner;
  const onCorner = m / (4 * flat) + flat * (1 - (a * a) / m);
  const fromAxis = m / (4 * flat) + (flat * a * a) / m;
  if (!(m > 0) || onCorner * onCorner > circleSq || fromAxis < flat) return Infinity;
  return atan2(-Math.sqrt(circleSq - onCorner * onCorner), onCorner) - start;
}

function shankRay({ flat, radius }: Profile, [a, b, c]: Vec3): number {
  const onShank = flat + Math.sqrt(radius * radius - a * a);
  const height = Math.sqrt(b * b + c * c - onShank * onShank);
  return height >= 0 ? atan2(height, onShank) - atan2(c, b) : Infinity;
}

export interface Lean {
  readonly lean: number;
  /** What stops the cutter leaning further, if anything does. */
  readonly second?: Vec3;
}

/** Finds the greatest lean, up to `most`, at which the part lifts the cutter by no more than `slack`. */
export type LeanSearch = (dropper: AxialDrop, hinge: Hinge, most: number, slack: number) => Lean;

const BRACKET = 1e-4;

export const bisectLean: LeanSearch = (dropper, hinge, most, slack) => {
  let second = dropper.drop(hinge.poseAt(most), slack)?.point;
  if (!second) return { lean: most };
  let low = 0;
  for (let high = most; high - low > BRACKET;) {
    const middle = (low + high) / 2;
    const blocking = dropper.drop(hinge.poseAt(middle), slack);
    if (blocking) [high, second] = [middle, blocking.point];
    else low = middle;
  }
  return { lean: low, second };
};

const MOST_RAYS = 16;

/**
 * Takes the point that lifts the leaning cutter most, and leans back to where its circular ray meets the
 * cutter. Each step is exact for a vertex, and closes in on the least angle of an edge, facet or surface.
 */
export const rayLean: LeanSearch = (dropper, hinge, most, slack) => {
  let lean = most;
  let second: Vec3 | undefined;
  for (let ray = 0; ray < MOST_RAYS; ray++) {
    const pose = hinge.poseAt(lean);
    const blocking = dropper.drop(pose, slack);
    if (!blocking) return { lean, second };
    second = blocking.point;
    // Aiming just inside the slack ends the search, and ends it where bisection would.
    const meeting = hinge.leanTo(moved(second, pose.axis, -0.9 * slack));
    if (Math.abs(meeting) < BRACKET / 10) return { lean: 0, second };
    // At the first contact itself the ray is 0/0.
    if (!(meeting > 0 && meeting < lean)) break;
    lean = meeting;
  }
  return bisectLean(dropper, hinge, lean, slack);
};

/** Only a cutter with a flat bottom and no cone can rest on two points by leaning. */
export const canLean = ({ flat, coneStart, radius }: Profile): boolean => flat > 0 && coneStart >= radius;

export interface Tilted extends Pose, Lean {
  /** The tip before leaning. */
  readonly dropped: Vec3;
  readonly first?: Contact;
}

export interface TiltOptions {
  readonly search: LeanSearch;
  readonly limit: number;
  readonly slack: number;
  /** For the first drop, if that is to be found more finely. */
  readonly fine?: AxialDrop;
}

/** Drops the cutter along the axis of `from`, no lower than its tip, then leans it onto a second contact. */
export function dropAndTilt(
  dropper: AxialDrop,
  from: Pose,
  { search, limit, slack, fine = dropper }: TiltOptions,
): Tilted {
  const { profile } = dropper;
  const first = fine.drop(from, 0);
  const dropped = moved(from.tip, from.axis, first?.lift ?? 0);
  const upright = { tip: dropped, axis: from.axis };
  if (!first || !canLean(profile) || lengthOf3(cross(first.normal, from.axis)) < 1e-9) {
    return { ...upright, dropped, first, lean: 0 };
  }
  const hinge = new Hinge(profile, upright, first.normal);
  const found = search(dropper, hinge, Math.min(limit, hinge.flatLean), slack);
  const { tip, axis } = hinge.poseAt(found.lean);
  // Whatever lift the search let pass is given back, so that the pose is clear.
  return { tip: moved(tip, axis, slack), axis, dropped, first, ...found };
}
