import type { Vec3 } from '../geometry/box.ts';
import { MAX_DEPTH, ROOT } from '../geometry/hierarchy.ts';
import { distance, mix } from '../geometry/polyline.ts';
import {
  LID_HEIGHT,
  LID_SLOPE,
  LID_UPHILL_X,
  LID_UPHILL_Y,
  MAX_X,
  MAX_Y,
  MAX_Z,
  type MeshTree,
  MIN_X,
  MIN_Y,
  MIN_Z,
  NODE_SIZE,
} from '../geometry/tree.ts';
import { dot, minus, moved, type Pose, unit } from '../geometry/vector.ts';
import { offsetProfile, type Profile, sagOf } from '../tooling/profile.ts';
import { FeatureDrop, NEAR } from './features.ts';
import { Frame } from './frame.ts';
import { TurningSweep } from './turning-sweep.ts';

/** Where a cutter that is lowered along its axis comes to rest. */
export interface Contact {
  /** From the place it was aimed at to its tip, along the axis. */
  readonly lift: number;
  readonly point: Vec3;
  /** The unit normal of the cutter there, pointing into it. */
  readonly normal: Vec3;
}

/** Drops a cutter along any axis, onto a mesh or onto exact surfaces. */
export interface AxialDrop {
  readonly profile: Profile;
  /** The first contact on the line of a pose, if that holds the tip more than `floor` above the pose's. */
  drop(pose: Pose, floor: number): Contact | undefined;
}

/** Dropper's counterpart for a cutter that leans. Each triangle is taken into the cutter's own frame. */
export class AxialDropper implements AxialDrop {
  readonly tree: MeshTree;
  readonly profile: Profile;
  /** After `touches`, the point of the mesh that is reached, and the share of the move made by then. */
  at: Vec3 = [0, 0, 0];
  share = 0.5;

  private readonly rise: number;
  private readonly hasCone: boolean;
  private readonly features: FeatureDrop;
  private readonly sweep: TurningSweep;
  private readonly start = new Frame();
  private readonly end = new Frame();
  private isMoving = false;
  /** How far the axis turns during the move. */
  private turn = 0.5;
  private lastLeaf = ROOT;
  private lastTriangle = 0;
  private readonly stack = new Uint32Array(2 * MAX_DEPTH);

  constructor(tree: MeshTree, profile: Profile, rise = 0) {
    this.tree = tree;
    this.profile = profile;
    this.rise = rise;
    this.hasCone = profile.coneStart < profile.radius;
    this.features = new FeatureDrop(profile);
    this.sweep = new TurningSweep(this.features);
  }

  /** The same cutter grown all round, or shrunk where `distance` is negative. */
  offset(distance: number): AxialDropper {
    const { profile, rise } = offsetProfile(this.profile, distance);
    return new AxialDropper(this.tree, profile, this.rise + rise);
  }

  drop(pose: Pose, floor: number): Contact | undefined {
    this.aim(pose, floor);
    return this.search(this.rest, false) ? this.start.contactOf(this.features) : undefined;
  }

  /** Whether the mesh holds the tip more than `floor` above the pose's. Quicker than finding by how much. */
  isHeldAbove(pose: Pose, floor: number): boolean {
    this.aim(pose, floor);
    return this.search(this.rest, true);
  }

  /** The triangles that hold the tip more than `floor` above the pose's. */
  trianglesAbove(pose: Pose, floor: number): number[] {
    const found: number[] = [];
    this.aim(pose, floor);
    this.search((triangle) => {
      if (this.rest(triangle)) found.push(triangle);
      this.features.best = floor;
      return false;
    }, false);
    return found;
  }

  /** The contact with one triangle alone. */
  dropOnTriangle(triangle: number, pose: Pose, floor: number): Contact | undefined {
    this.aim(pose, floor);
    return this.rest(triangle) ? this.start.contactOf(this.features) : undefined;
  }

  /**
   * Whether the cutter meets the mesh anywhere on a move in which its tip and axis each go the straight
   * way. A turning move is taken in steps that are true to within `precision`.
   */
  touches(from: Pose, to: Pose, precision: number): boolean {
    const { start, end, features, profile } = this;
    const length = distance(from.tip, to.tip);
    const turn = distance(from.axis, to.axis);
    // Seen from the cutter, a point of the part moves on a curve. This bounds how far that bows.
    const lever = Math.max(this.leverAt(from), this.leverAt(to));
    const bow = (turn * length) / 4 + (turn * turn * lever) / 8;
    const steps = Math.max(
      1,
      Math.ceil(Math.sqrt((2 * bow) / precision)),
      Math.min(64, Math.ceil(length / profile.radius)),
    );
    this.isMoving = true;
    this.turn = (2 * turn) / steps;
    this.sweep.precision = precision / 2;
    end.place(moved(from.tip, from.axis, this.rise), from.axis);
    for (let step = 1; step <= steps; step++) {
      const axis = unit(mix(from.axis, to.axis, step / steps));
      start.copy(end);
      end.carry(moved(mix(from.tip, to.tip, step / steps), axis, this.rise), axis);
      features.best = 0;
      if (!this.search(this.pass, true)) continue;
      this.at = start.contactOf(features).point;
      this.share = (step - 0.5) / steps;
      return true;
    }
    return false;
  }

  /** The furthest from the tip that the cutter can meet the mesh. */
  leverAt({ tip, axis }: Pose): number {
    const { min, max } = this.tree.box;
    const { radius } = this.profile;
    const corner = (k: number) => (axis[k] > 0 ? max[k] : min[k]);
    const toTop = axis[2] > 0 ? (max[2] - tip[2] + radius) / axis[2] : Infinity;
    return radius + Math.max(0, Math.min(toTop, dot(minus([corner(0), corner(1), corner(2)], tip), axis)));
  }

  private aim({ tip, axis }: Pose, floor: number): void {
    this.isMoving = false;
    this.turn = 0;
    this.start.place(moved(tip, axis, this.rise), axis);
    this.features.best = floor;
  }

  private readonly rest = (triangle: number): boolean => {
    this.start.takeTriangle(this.tree, triangle, this.features.corners);
    return this.features.triangle(NEAR);
  };

  private readonly pass = (triangle: number): boolean => {
    this.start.takeTriangle(this.tree, triangle, this.sweep.before);
    this.end.takeTriangle(this.tree, triangle, this.sweep.after);
    return this.sweep.touches();
  };

  /** Climbs from the last contact's leaf to the root, trying the triangles of every node in reach. */
  private search(isHit: (triangle: number) => boolean, stopsAtFirst: boolean): boolean {
    const { children, parents, starts, ends } = this.tree;
    const { stack } = this;
    const first = this.lastTriangle;
    let hasHit = first < ends[ROOT] && isHit(first);
    let branch = this.lastLeaf;
    stack[0] = branch;
    for (let size = 1; !(hasHit && stopsAtFirst);) {
      let node: number;
      if (size > 0) node = stack[--size];
      else if (branch === ROOT) break;
      else {
        node = branch ^ 1;
        branch = parents[branch];
      }
      if (this.isApart(node)) continue;
      const child = children[node];
      if (child > 0) {
        stack[size++] = child + 1;
        stack[size++] = child;
        continue;
      }
      for (let triangle = starts[node]; triangle < ends[node]; triangle++) {
        if (triangle === first || !isHit(triangle)) continue;
        hasHit = true;
        this.lastTriangle = triangle;
        this.lastLeaf = node;
      }
    }
    return hasHit;
  }

  /** Whether a plane parts the node from the cutter. It tries the cutter's tangent plane nearest the node. */
  private isApart(node: number): boolean {
    const { bounds } = this.tree;
    const { profile, start, end } = this;
    const at = NODE_SIZE * node;
    const centreX = (bounds[at + MIN_X] + bounds[at + MAX_X]) / 2;
    const centreY = (bounds[at + MIN_Y] + bounds[at + MAX_Y]) / 2;
    const halfX = bounds[at + MAX_X] - centreX;
    const halfY = bounds[at + MAX_Y] - centreY;
    const slope = bounds[at + LID_SLOPE];
    const lidX = slope * bounds[at + LID_UPHILL_X];
    const lidY = slope * bounds[at + LID_UPHILL_Y];
    const top = bounds[at + MAX_Z];
    const lidZ = slope > 0 ? bounds[at + LID_HEIGHT] + lidX * centreX + lidY * centreY : top;

    const { axisX, axisY, axisZ } = start;
    const best = this.features.best;
    const x = centreX - start.x - best * axisX;
    const y = centreY - start.y - best * axisY;
    const tipZ = start.z + best * axisZ;
    const z = (lidZ < top ? lidZ : top) - tipZ;
    const height = x * axisX + y * axisY + z * axisZ;
    const outX = x - height * axisX;
    const outY = y - height * axisY;
    const outZ = z - height * axisZ;
    const radius = Math.sqrt(outX * outX + outY * outY + outZ * outZ);

    // The plane's normal, into the cutter, is `inward` towards the axis and `upward` along it.
    let inward = radius > profile.flat ? radius - profile.flat : 0;
    let upward = height < profile.corner ? profile.corner - height : 0;
    if (this.hasCone && inward > upward * profile.coneSlope) {
      const isBeside =
        radius > profile.radius && radius - profile.radius > (profile.shoulder - height) * profile.coneSlope;
      inward = isBeside ? radius - profile.radius : profile.coneSlope;
      upward = isBeside ? Math.max(0, profile.shoulder - height) : 1;
    }
    if (inward === 0 && upward === 0) return false;
    upward += this.turn * inward;
    const scale = inward > 0 ? -inward / radius : 0;
    const mx = scale * outX + upward * axisX;
    const my = scale * outY + upward * axisY;
    const mz = scale * outZ + upward * axisZ;

    // How far the node reaches along that normal, from the tip.
    const underTop =
      Math.abs(mx) * halfX + Math.abs(my) * halfY + mz * ((mz > 0 ? top : bounds[at + MIN_Z]) - tipZ);
    const underLid =
      mz > 0
        ? Math.abs(mx + mz * lidX) * halfX + Math.abs(my + mz * lidY) * halfY + mz * (lidZ - tipZ)
        : underTop;
    const reach = mx * x + my * y + (underLid < underTop ? underLid : underTop);
    if (reach + this.bulge(inward, upward) > 0) return false;
    if (!this.isMoving) return true;
    const upwardAfter = mx * end.axisX + my * end.axisY + mz * end.axisZ;
    const inwardAfter = Math.sqrt(Math.abs(mx * mx + my * my + mz * mz - upwardAfter * upwardAfter));
    const travel = mx * (end.x - start.x) + my * (end.y - start.y) + mz * (end.z - start.z);
    return reach - travel + this.bulge(inwardAfter, upwardAfter) <= 0;
  }

  /** How far the cutter reaches from its tip against a direction given in its own frame. */
  private bulge(inward: number, upward: number): number {
    const { profile } = this;
    if (!this.hasCone) {
      return profile.flat * inward + profile.corner * (Math.sqrt(inward * inward + upward * upward) - upward);
    }
    return sagOf(profile, inward, upward);
  }
}
