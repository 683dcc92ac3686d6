import { cos, DEGREE, tan } from '../../base/maths.ts';
import { Clearance } from '../../contact/clearance/clearance.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { type Pose, UP } from '../../geometry/vector.ts';
import { TOOL_LENGTH } from '../../tooling/assembly.ts';
import { coneProfile } from '../../tooling/profile.ts';
import { poseAt } from '../orient/pose.ts';
import { LEAST_LEAN, leanToMatch } from '../strip/curvature-match.ts';
import type { Brief, Station } from '../strip/station.ts';
import { FINE, leastLeanAt, type Rest, type Room } from './search.ts';

export type LeanBrief = Pick<Brief, 'tree' | 'profile' | 'limit' | 'tolerance'>;

/** Where nothing is free, the cutter is let sink this many times deeper, up to this many radii. The guard lifts it. */
const EASING = 5;
const DEEPEST = 0.25;
/** A shank that grazes a wall is lifted right over it by the least error, so it keeps this angle clear where it can. */
const FLARE = tan(DEGREE);

/** Rests a cutter and its shank on stations. The holder is left to collision avoidance. */
export class Leaner {
  private readonly brief: LeanBrief;
  private readonly bare: Clearance;
  private readonly flared: Clearance;
  private readonly error: number;

  constructor(brief: LeanBrief) {
    const { tree, profile } = (this.brief = brief);
    const { radius, shoulder } = profile;
    const cutter = { part: 'cutter', profile, rise: 0, length: TOOL_LENGTH, margin: 0 } as const;
    const flare = coneProfile(radius, radius + FLARE * TOOL_LENGTH, TOOL_LENGTH);
    this.bare = new Clearance(tree, [cutter]);
    this.flared = new Clearance(tree, [
      { ...cutter, length: shoulder + radius },
      { ...cutter, part: 'shank', profile: flare, rise: shoulder + radius / 2 },
    ]);
    this.error = tree.exact?.error ?? 0;
  }

  /** Nothing, if the cutter cannot touch the station. */
  freeAt(station: Station, before = UP, floor?: number): Rest | undefined {
    const among = (clearance: Clearance) =>
      leastLeanAt(station, this.roomWith(clearance, this.slackAt(station)), before, floor);
    return among(this.flared) ?? among(this.bare);
  }

  /** Where the cutter cannot touch the station, one of the rests that come nearest. */
  bestAt(station: Station, before: Vec3 = UP): Rest {
    const { profile } = this.brief;
    const free = this.freeAt(station, before);
    if (free) return free;
    const loose = { ...station, curvature: undefined };
    const first = Math.max(EASING * this.slackAt(station), profile.radius / 1000);
    for (let slack = first; slack < DEEPEST * profile.radius; slack *= EASING) {
      const rest = leastLeanAt(loose, this.roomWith(this.bare, slack), before);
      if (rest) return rest;
    }
    const lean = Math.max(LEAST_LEAN, leanToMatch(profile, station.curvature.greatest));
    return { ...poseAt(station, profile, lean, 0), lean, azimuth: 0 };
  }

  isFree(station: Station, pose: Pose): boolean {
    const room = this.roomWith(this.flared, this.slackAt(station));
    return room.swingOf(pose.axis) >= 0 && !room.obstructionAt(pose);
  }

  /** A fitted shape stands off its facets by its misfit. */
  private slackAt({ shape }: Station): number {
    return this.brief.tolerance + (this.brief.tree.exact ? 0 : 2 * shape.misfit);
  }

  private roomWith(clearance: Clearance, slack: number): Room {
    const { error } = this;
    const { profile, limit } = this.brief;
    const lowest = cos(limit);
    return {
      profile,
      grain: FINE,
      swingOf: (axis) => axis[2] - lowest,
      obstructionAt(pose) {
        // A mesh may stand proud of its face by its error, and the kernel takes that error off again.
        clearance.toSurface(pose, -slack - 2 * error, slack / 4);
        const { nearest } = clearance;
        return nearest && { ...nearest, needs: -slack / 2 - error };
      },
    };
  }
}
