import { atan2, clamp, DEGREE, length2 } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { Dropper } from '../../contact/drop.ts';
import type { Vec3 } from '../../geometry/box.ts';
import {
  clippedToAll,
  divided,
  planDistance,
  pointAt,
  pointCount,
  type Polyline,
} from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { moved } from '../../geometry/vector.ts';
import { restHeight } from '../../tooling/profile.ts';
import { axisAt } from '../rotaries.ts';
import type { Site } from '../site.ts';
import { Probe, withinLimit } from './aim.ts';
import { LeanRefiner, type Stance } from './refine.ts';
import type { Leaning } from './settings.ts';
import { anglesAlong, lowered, slewLimited, smoothed } from './steer.ts';

/** Footprints lie this many to a cutter's radius. */
const FOOTPRINTS_PER_RADIUS = 6;
/** The axis swings by no more than this while the cutter travels its radius. */
const SWING_PER_RADIUS = 45 * DEGREE;
/** A lean that holds the cutter this many radii further off than upright would is blocked by a wall. */
const BLOCKED = 0.1;
/** On ground this much steeper than its lean, the cutter touches only at the rim of its flat bottom. */
const RIM_TAKES_OVER = 4 * DEGREE;

/** How far off the part a guide still gives a pass, which then runs along the part's edge. */
export const edgeReachOf = ({ pitch, profile }: Pick<Site, 'pitch' | 'profile'>): number =>
  Math.max(pitch, profile.flat);

/** Turns guides into passes that a machine can follow, for any posture that chooses an axis at each footprint. */
export class LeanFollower {
  private readonly site: Site;
  private readonly leaning: Leaning;
  private readonly axisOver: (ground: Vec3) => Vec3;
  private readonly probe: Probe;
  private readonly upright: Dropper;
  private readonly mesh: AxialDropper;
  readonly refiner: LeanRefiner;

  constructor(tree: MeshTree, site: Site, leaning: Leaning, axisOver: (ground: Vec3) => Vec3) {
    this.site = site;
    this.leaning = leaning;
    this.axisOver = axisOver;
    this.probe = new Probe(site.target ?? tree, edgeReachOf(site));
    this.upright = new Dropper(tree, site.profile);
    this.mesh = new AxialDropper(tree, site.profile);
    this.refiner = new LeanRefiner(tree, site.profile, leaning.rotaries, leaning.table, site.budget.chord);
  }

  /** Smooth runs of stances along a guide, each in contact. The moves between them are not yet tested. */
  stancesAlong(guide: Polyline): Stance[][] {
    return clippedToAll(guide, this.site.outlines)
      .flatMap((line) => this.groundUnder(line))
      .map((grounds) => this.steer(grounds));
  }

  private groundUnder(guide: Polyline): Vec3[][] {
    const step = this.site.profile.radius / FOOTPRINTS_PER_RADIUS;
    const line = divided(guide, step);
    const runs: Vec3[][] = [[]];
    for (let i = 0; i < pointCount(line); i++) {
      const [x, y] = pointAt(line, i);
      const ground = this.probe.at(x, y);
      const run = runs[runs.length - 1];
      const gap = ground && run.length > 0 ? planDistance(ground, run[run.length - 1]) : step;
      // A curved guide has more points than are needed here. A jump is from one edge to another, over a hole.
      if (!ground || gap > 4 * step) runs.push(ground ? [ground] : []);
      else if (gap > (i === pointCount(line) - 1 ? step / 100 : step / 2)) run.push(ground);
    }
    return runs.filter((run) => run.length > 1);
  }

  private steer(grounds: readonly Vec3[]): Stance[] {
    const { radius } = this.site.profile;
    const { rotaries, limit, smoothing } = this.leaning;
    let travelled = 0;
    const stations = grounds.map((ground, i) => (travelled += i ? planDistance(ground, grounds[i - 1]) : 0));
    const uprights = grounds.map(([x, y, z]) => this.upright.drop(x, y, z));
    const wanted = grounds.map(this.axisOver);
    const [xs, ys] = [0, 1].map((k) =>
      slewLimited(
        smoothed(
          wanted.map((axis) => axis[k]),
          stations,
          smoothing,
        ),
        stations,
        SWING_PER_RADIUS / radius,
      ),
    );
    const axisOf = (i: number, share: number): Vec3 => {
      const [x, y] = [share * xs[i], share * ys[i]];
      return withinLimit([x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))], limit);
    };
    // Smoothing can lean the shank into a wall. Upright never does, so the cutter straightens up there.
    const isFree = grounds.map((ground, i) => (this.isBlocked(ground, uprights[i], axisOf(i, 1)) ? 0 : 1));
    const shares = lowered(isFree, stations, 1 / radius);
    const angles = anglesAlong(
      rotaries,
      shares.map((share, i) => axisOf(i, share)),
      stations,
    );
    const backs = smoothed(
      grounds.map((ground) => this.standBackFrom(ground)),
      stations,
      smoothing,
    );
    return angles.map(([tilt, turn], i) => {
      const axis = axisAt(rotaries.about, tilt, turn);
      const downhill: Vec3 = [axis[0] * axis[2], axis[1] * axis[2], axis[2] * axis[2] - 1];
      const tip = moved(
        this.tipOver(grounds[i], uprights[i], axis),
        downhill,
        Math.max(0, backs[i]) / Math.max(0.1, length2(axis[0], axis[1])),
      );
      return this.refiner.settle({ tip, tilt, turn }, 4 * radius);
    });
  }

  /**
   * The tip of a cutter that lies square to its axis with its centre over the footprint. Over a hollow too
   * narrow for it, that is taken at the height where it rests, or each change of lean would swing it wide.
   */
  private tipOver([x, y, z]: Vec3, upright: number, axis: Vec3): Vec3 {
    const { profile } = this.site;
    const plane = Math.max(z, upright - restHeight(profile, length2(axis[0], axis[1]) / axis[2]));
    return moved([x, y, plane + profile.corner / axis[2]], axis, -profile.corner);
  }

  /** Ground steeper than the cutter may lean is touched by its rim, so the cutter stands that much downhill. */
  private standBackFrom(ground: Vec3): number {
    const { flat } = this.site.profile;
    const [x, y, z] = this.probe.lieAt(ground, flat / 2).normal;
    return flat * clamp((atan2(length2(x, y), z) - this.leaning.limit) / RIM_TAKES_OVER, 0, 1);
  }

  private isBlocked(ground: Vec3, upright: number, axis: Vec3): boolean {
    const tip = this.tipOver(ground, upright, axis);
    const allowed = (upright - tip[2]) / axis[2] + BLOCKED * this.site.profile.radius;
    return this.mesh.drop({ tip, axis }, allowed) !== undefined;
  }
}
