import { clamp, length2, sin, cos } from '../../base/maths.ts';
import { AxialDropper } from '../../contact/axial.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { cross, dot, minus, type Pose, unit, UP } from '../../geometry/vector.ts';
import { needleProfile, type Profile } from '../../tooling/profile.ts';
import { tilterOf } from '../postures/solvers.ts';
import type { Site } from '../site.ts';
import type { Leaning } from './settings.ts';

/** Finds the top of the part at a place in plan, or its nearest edge if that is within reach. */
export class Probe {
  private readonly needle: Dropper;

  constructor(tree: MeshTree, reach: number) {
    this.needle = new Dropper(tree, needleProfile(reach));
  }

  at(x: number, y: number): Vec3 | undefined {
    const { needle } = this;
    needle.drop(x, y, -Infinity);
    const { contactX, contactY, contactZ } = needle.contact;
    return needle.triangle === NO_CONTACT ? undefined : [x + contactX, y + contactY, contactZ];
  }

  /** How the ground lies within `span` of a point of it, which facets do not disturb. */
  lieAt(ground: Vec3, span: number): { normal: Vec3; middle: Vec3 } {
    const at = (dx: number, dy: number) => this.at(ground[0] + dx, ground[1] + dy) ?? ground;
    const [east, west, north, south] = [at(span, 0), at(-span, 0), at(0, span), at(0, -span)];
    const normal = cross(minus(east, west), minus(north, south));
    return {
      normal: normal[2] > 1e-3 * span * span ? unit(normal) : UP,
      middle: mix(mix(east, west, 0.5), mix(north, south, 0.5), 0.5),
    };
  }
}

/** The axis, drawn back towards upright if it leans more than `limit`. */
export function withinLimit(axis: Vec3, limit: number): Vec3 {
  const sideways = length2(axis[0], axis[1]);
  if (axis[2] >= cos(limit) || sideways === 0) return axis;
  return [(axis[0] * sin(limit)) / sideways, (axis[1] * sin(limit)) / sideways, cos(limit)];
}

/** The axis that has this X and Y, within the limit. */
export const axisLeaning = (x: number, y: number, limit: number): Vec3 =>
  withinLimit([x, y, Math.sqrt(Math.max(0, 1 - x * x - y * y))], limit);

/** Chooses the axis for each footprint on its own. */
export class Aimer {
  private readonly profile: Profile;
  private readonly leaning: Leaning;
  private readonly tilt: (from: Pose) => Pose;
  private readonly mesh: AxialDropper;
  private readonly probe: Probe;
  /** A gap under the tip that is smaller than this is no gap. */
  private readonly touching: number;

  constructor(tree: MeshTree, { profile, target = tree, budget }: Site, leaning: Leaning) {
    const tolerance = budget.chord;
    this.profile = profile;
    this.leaning = leaning;
    this.tilt = tilterOf(leaning.solver, tree, profile, leaning.limit, tolerance / 3);
    this.mesh = new AxialDropper(tree, profile);
    this.probe = new Probe(target, 2 * profile.radius);
    this.touching = tolerance;
  }

  /**
   * Drop and tilt leaves a hill touching the rim of the flat bottom, and tips the cutter off an edge. So
   * the axis goes over to the ground's own normal, as far as that brings the flat bottom nearer to the part.
   */
  axisOver(ground: Vec3): Vec3 {
    if (!this.leaning.centreFlat) return this.tilted(ground).axis;
    const { corner } = this.profile;
    const [leanX, leanY] = this.lieOf(ground).normal;
    const underTip = this.probe.at(ground[0] - corner * leanX, ground[1] - corner * leanY) ?? ground;
    const { normal, middle } = this.lieOf(underTip);
    const centredGap = this.mesh.drop({ tip: underTip, axis: normal }, 0)?.lift ?? 0;
    if (centredGap < this.touching) return normal;

    const { tip, axis } = this.tilted(ground);
    const tiltedGap = dot(minus(tip, middle), axis) - dot(minus(underTip, middle), normal);
    const share = (2 * (tiltedGap - centredGap)) / (Math.abs(tiltedGap) + this.touching);
    return unit(mix(axis, normal, clamp(share, 0, 1)));
  }

  private lieOf(ground: Vec3) {
    const { normal, middle } = this.probe.lieAt(ground, this.profile.flat / 2);
    return { normal: withinLimit(normal, this.leaning.limit), middle };
  }

  private tilted([x, y, z]: Vec3) {
    return this.tilt({ tip: [x, y, z - this.touching], axis: UP });
  }
}
