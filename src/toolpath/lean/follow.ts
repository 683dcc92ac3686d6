import { DEGREE, length2 } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import type { Vec2, Vec3 } from '../../geometry/box.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { moved, unit } from '../../geometry/vector.ts';
import { sagOf } from '../../tooling/profile.ts';
import type { Avoider, Course } from '../avoid/avoider.ts';
import { axisAt } from '../rotaries.ts';
import type { Site } from '../site.ts';
import { LeanRefiner, type Refining } from './refine.ts';
import type { Leaning } from './settings.ts';
import type { Stance } from './stance.ts';

/** The axis swings by no more than this while the cutter travels its radius. */
export const SWING_PER_RADIUS = 45 * DEGREE;
/** A lean that holds the cutter this many radii further off than upright would is blocked by a wall. */
export const BLOCKED = 0.1;
/** The ground's normal is taken over this many radii each way. */
export const NORMAL_SPAN = 1 / 6;

/** How far off the part a guide still gives a pass, which then runs along the part's edge. */
export const edgeReachOf = ({ pitch, profile }: Pick<Site, 'pitch' | 'profile'>): number =>
  Math.max(pitch, profile.flat);

/** The unit direction over the ground that runs along x, y in plan. */
export const feedOn = (normal: Vec3, x: number, y: number): Vec3 =>
  unit([x, y, -(normal[0] * x + normal[1] * y) / normal[2]]);

/** One run of footprints, with the angles that the posture wants at each. */
export interface Layout {
  readonly grounds: readonly Vec3[];
  /** Present if the axis is held at a lead from these. */
  readonly normals?: readonly Vec3[];
  /** The height at which an upright cutter rests. */
  readonly uprights: readonly number[];
  readonly angles: readonly Vec2[];
  /** Whether the cutter has been straightened up already, wherever its shank was in the way. */
  readonly isCentred?: boolean;
  /** True for each footprint past an edge, where the cutter carries on as if the surface did. */
  readonly overruns?: readonly boolean[];
  seat(index: number, axis: Vec3): Vec3;
}

const hugs = ({ overruns }: Layout, step: number): boolean => !overruns?.[step] && !overruns?.[step + 1];

/** Turns layouts into passes that a machine can follow, for any posture that leans. */
export class LeanFollower {
  private readonly site: Site;
  private readonly leaning: Leaning;
  private readonly mesh: AxialDropper;
  private readonly refiner: LeanRefiner;

  constructor(tree: MeshTree, site: Site, refining?: Refining) {
    const { rotaries, table } = (this.leaning = site.leaning!);
    this.site = site;
    this.mesh = new AxialDropper(tree, site.profile);
    this.refiner = new LeanRefiner(tree, site.profile, rotaries, table, site.budget.chord, refining);
  }

  /** A smooth run of stances, each in contact. The moves between them are not tested. */
  sketch(layout: Layout): Stance[] {
    return layout.angles.map((angles, i) => this.settled(layout, i, angles));
  }

  /** Runs of stances whose moves hold the tolerance, and with an avoider hit nothing either. */
  follow(layout: Layout, avoider?: Avoider): Stance[][] {
    const asWanted = () => this.refiner.follow(this.sketch(layout), (step) => hugs(layout, step));
    if (!avoider) return asWanted();
    const course = this.courseOf(layout);
    const rests = layout.isCentred || course.wanted.every((axis, i) => course.tipAt(i, axis));
    const runs = rests ? asWanted() : undefined;
    return runs?.every((run) => avoider.proof.clears(run)) ? runs : avoider.steer(course);
  }

  private settled({ seat, overruns }: Layout, index: number, [tilt, turn]: Vec2): Stance {
    const tip = seat(index, axisAt(this.leaning.rotaries.about, tilt, turn));
    return this.refiner.settle({ tip, tilt, turn }, overruns?.[index] ? 0 : 4 * this.site.profile.radius);
  }

  private courseOf(layout: Layout): Course {
    const { grounds, normals, uprights, angles, seat } = layout;
    const { profile } = this.site;
    const wanted = angles.map(([tilt, turn]) => axisAt(this.leaning.rotaries.about, tilt, turn));
    return {
      places: grounds,
      wanted,
      normals,
      tipAt: (i, axis) => {
        const tip = seat(i, axis);
        // A cutter that is lifted little, or no higher than it would be upright, still rests on its end.
        const sag = sagOf(profile, length2(axis[0], axis[1]), axis[2]);
        const allowed = Math.max(
          profile.radius,
          (uprights[i] + sag - tip[2]) / axis[2] + BLOCKED * profile.radius,
        );
        const isSure = layout.isCentred && axis === wanted[i];
        if (!isSure && this.mesh.isHeldAbove({ tip, axis }, allowed)) return undefined;
        return moved(tip, axis, this.mesh.drop({ tip, axis }, -4 * profile.radius)?.lift ?? 0);
      },
      wayOver: (step, from, to) => {
        const ends = [this.settled(layout, step, from), this.settled(layout, step + 1, to)];
        const [way, ...others] = this.refiner.follow(ends, () => hugs(layout, step));
        return others.length === 0 && way?.[0] === ends[0] && way.at(-1) === ends[1] ? way : undefined;
      },
    };
  }
}
