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
import { minus, moved, unit } from '../../geometry/vector.ts';
import type { Guide, Site } from '../site.ts';
import { axisLeaning, Probe, withinLimit } from './aim.ts';
import { BLOCKED, edgeReachOf, feedOn, type Layout, NORMAL_SPAN, SWING_PER_RADIUS } from './follow.ts';
import { tipOver, tipTouching } from './seat.ts';
import type { Leaning } from './settings.ts';
import { anglesAlong, lowered, slewLimited, smoothed } from './steer.ts';

/** Footprints lie this many to a cutter's radius. */
const FOOTPRINTS_PER_RADIUS = 6;
/** On ground this much steeper than its lean, the cutter touches only at the rim of its flat bottom. */
const RIM_TAKES_OVER = 4 * DEGREE;

/** A point of the part that a pass goes over. */
export interface Footprint {
  readonly ground: Vec3;
  readonly normal: Vec3;
  readonly feed: Vec3;
}

/** All that a posture that leans has to say. */
export interface Aiming {
  /**
   * How the cutter stands before it is dropped: `centred` over the ground and about square to it, `touching` it
   * at a lead from the normal, or `aimed` at it along the axis.
   */
  readonly seat: 'centred' | 'touching' | 'aimed';
  axisOver(footprint: Footprint): Vec3;
}

/** Lays out guides for a posture that chooses an axis at each footprint on its own. */
export class AimedLayouts {
  private readonly site: Site;
  private readonly leaning: Leaning;
  private readonly aiming: Aiming;
  private readonly probe: Probe;
  private readonly upright: Dropper;
  private readonly mesh: AxialDropper;

  constructor(tree: MeshTree, site: Site, aiming: Aiming) {
    this.site = site;
    this.leaning = site.leaning!;
    this.aiming = aiming;
    this.probe = new Probe(site.target ?? tree, edgeReachOf(site));
    this.upright = new Dropper(tree, site.profile);
    this.mesh = new AxialDropper(tree, site.profile);
  }

  of({ points }: Guide): Layout[] {
    return clippedToAll(points, this.site.outlines)
      .flatMap((line) => this.groundUnder(line))
      .map((grounds) => this.layOut(grounds));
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

  private layOut(grounds: readonly Vec3[]): Layout {
    const { profile } = this.site;
    const { rotaries, limit, smoothing } = this.leaning;
    const { seat, axisOver } = this.aiming;
    let travelled = 0;
    const stations = grounds.map((ground, i) => (travelled += i ? planDistance(ground, grounds[i - 1]) : 0));
    const even = (values: readonly number[]) => smoothed(values, stations, smoothing);
    const evenAlong = (vectors: readonly Vec3[], k: number) => even(vectors.map((vector) => vector[k]));
    const uprights = grounds.map(([x, y, z]) => this.upright.drop(x, y, z));
    const lies = grounds.map((ground) => this.probe.lieAt(ground, NORMAL_SPAN * profile.radius).normal);
    const wanted = grounds.map((ground, i) => {
      const [x, y] = minus(grounds[i + 1] ?? ground, grounds[i - 1] ?? ground);
      const feed = x === 0 && y === 0 ? feedOn(lies[i], 1, 0) : feedOn(lies[i], x, y);
      const axis = axisOver({ ground, normal: lies[i], feed });
      return seat === 'centred' ? axis : withinLimit(axis, limit);
    });
    const [xs, ys] = [0, 1].map((k) =>
      slewLimited(evenAlong(wanted, k), stations, SWING_PER_RADIUS / profile.radius),
    );
    const axisOf = (i: number, share = 1): Vec3 => axisLeaning(share * xs[i], share * ys[i], limit);
    const laid = (shares: readonly number[] = []) => {
      const axes = grounds.map((_, i) => axisOf(i, shares[i]));
      return { grounds, uprights, angles: anglesAlong(rotaries, axes, stations) };
    };
    if (seat === 'aimed') return { ...laid(), seat: (i) => grounds[i] };
    if (seat === 'touching') {
      const [nx, ny, nz] = [0, 1, 2].map((k) => evenAlong(lies, k));
      const normals = grounds.map((_, i) => unit([nx[i], ny[i], nz[i]]));
      return { ...laid(), normals, seat: (i, axis) => tipTouching(profile, grounds[i], normals[i], axis) };
    }

    // Smoothing can lean the shank into a wall. Upright never does, so the cutter straightens up there.
    const isFree = grounds.map((ground, i) => (this.isBlocked(ground, uprights[i], axisOf(i)) ? 0 : 1));
    const backs = even(grounds.map((ground) => this.standBackFrom(ground)));
    return {
      ...laid(lowered(isFree, stations, 1 / profile.radius)),
      isCentred: true,
      seat: (i, axis) =>
        moved(
          tipOver(profile, grounds[i], uprights[i], axis),
          [axis[0] * axis[2], axis[1] * axis[2], axis[2] * axis[2] - 1],
          Math.max(0, backs[i]) / Math.max(0.1, length2(axis[0], axis[1])),
        ),
    };
  }

  /** Ground steeper than the cutter may lean is touched by its rim, so the cutter stands that much downhill. */
  private standBackFrom(ground: Vec3): number {
    const { flat } = this.site.profile;
    const [x, y, z] = this.probe.lieAt(ground, flat / 2).normal;
    return flat * clamp((atan2(length2(x, y), z) - this.leaning.limit) / RIM_TAKES_OVER, 0, 1);
  }

  private isBlocked(ground: Vec3, upright: number, axis: Vec3): boolean {
    const tip = tipOver(this.site.profile, ground, upright, axis);
    const allowed = (upright - tip[2]) / axis[2] + BLOCKED * this.site.profile.radius;
    return this.mesh.drop({ tip, axis }, allowed) !== undefined;
  }
}
