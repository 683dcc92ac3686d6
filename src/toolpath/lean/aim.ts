import { clamp, length2, sin, cos } from '../../base/maths.ts';
import { type AxialDrop, AxialDropper } from '../../contact/axial.ts';
import { Dropper, NO_CONTACT } from '../../contact/drop.ts';
import { dropAndTilt, type TiltOptions } from '../../contact/tilt.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { mix } from '../../geometry/polyline.ts';
import type { MeshTree } from '../../geometry/tree.ts';
import { cross, dot, minus, unit, UP } from '../../geometry/vector.ts';
import { needleProfile, type Profile } from '../../tooling/profile.ts';
import { dropperFor, SOLVERS } from '../postures/solvers.ts';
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
}

/** The axis, drawn back towards upright if it leans more than `limit`. */
export function withinLimit(axis: Vec3, limit: number): Vec3 {
  const sideways = length2(axis[0], axis[1]);
  if (axis[2] >= cos(limit) || sideways === 0) return axis;
  return [(axis[0] * sin(limit)) / sideways, (axis[1] * sin(limit)) / sideways, cos(limit)];
}

/** Chooses the axis for each footprint on its own. */
export class Aimer {
  private readonly profile: Profile;
  private readonly leaning: Leaning;
  private readonly dropper: AxialDrop;
  private readonly mesh: AxialDropper;
  private readonly probe: Probe;
  private readonly options: TiltOptions;
  /** A gap under the tip that is smaller than this is no gap. */
  private readonly touching: number;

  constructor(tree: MeshTree, profile: Profile, leaning: Leaning, tolerance: number) {
    this.profile = profile;
    this.leaning = leaning;
    this.dropper = dropperFor(leaning.solver, tree, profile, tolerance / 50);
    this.mesh = new AxialDropper(tree, profile);
    this.probe = new Probe(tree, 2 * profile.radius);
    this.options = { search: SOLVERS[leaning.solver].search, limit: leaning.limit, slack: tolerance / 10 };
    this.touching = tolerance;
  }

  /**
   * Drop and tilt leaves a hill touching the rim of the flat bottom, and tips the cutter off an edge. So
   * the axis goes over to the ground's own normal, as far as that brings the tip nearer to the part.
   */
  axisOver(ground: Vec3): Vec3 {
    if (!this.leaning.centreFlat) return this.tilted(ground).axis;
    const { corner } = this.profile;
    const [leanX, leanY] = this.normalAt(ground);
    const underTip = this.probe.at(ground[0] - corner * leanX, ground[1] - corner * leanY) ?? ground;
    const normal = this.normalAt(underTip);
    const centredGap = this.mesh.drop({ tip: underTip, axis: normal }, 0)?.lift ?? 0;
    if (centredGap < this.touching) return normal;

    const { tip, axis } = this.tilted(ground);
    const tiltedGap = dot(minus(tip, this.probe.at(tip[0], tip[1]) ?? ground), normal);
    const share = (2 * (tiltedGap - centredGap)) / (Math.abs(tiltedGap) + this.touching);
    return unit(mix(axis, normal, clamp(share, 0, 1)));
  }

  private tilted([x, y, z]: Vec3) {
    return dropAndTilt(this.dropper, { tip: [x, y, z - this.touching], axis: UP }, this.options);
  }

  /** The normal of the ground over about the width of the flat bottom, which facets do not disturb. */
  private normalAt(ground: Vec3): Vec3 {
    const span = this.profile.flat / 2;
    const at = (dx: number, dy: number) => this.probe.at(ground[0] + dx, ground[1] + dy) ?? ground;
    const normal = cross(minus(at(span, 0), at(-span, 0)), minus(at(0, span), at(0, -span)));
    return normal[2] > 1e-3 * span * span ? withinLimit(unit(normal), this.leaning.limit) : UP;
  }
}
