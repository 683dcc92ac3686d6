import { cos, DEGREE, length2, sin } from '../base/maths.ts';
import { AxialDropper } from '../contact/axial.ts';
import { Dropper } from '../contact/drop.ts';
import type { Vec3 } from '../geometry/box.ts';
import type { MeshTree } from '../geometry/tree.ts';
import { cross, dot, lengthOf3, moved, scaled, squareTo } from '../geometry/vector.ts';
import { type Motion, Travel } from '../machine/motion.ts';
import { contactRadius, heightAt, type Profile, profileOf } from '../tooling/profile.ts';
import type { Tool } from '../tooling/tool.ts';

/** A cutter held off a place by less than this fits it. */
export const TIGHT = 0.02;
/** A flat bottom cannot lie in a hollow, so it is also tried this far off the normal, in four directions. */
const HEEL_ANGLES = [8 * DEGREE, 25 * DEGREE];

/** A cutter that leaves the final surface. */
export interface Finisher {
  readonly profile: Profile;
  /** The least Z of its axis in any cut: 1 if it stays upright. */
  readonly leastUpward: number;
}

export function finisherOf({ axes, travels, tools }: Motion, number: number, { cutter }: Tool): Finisher {
  let leastUpward = 1;
  for (let move = 1; move < travels.length; move++) {
    if (travels[move] !== Travel.feed || tools[move] !== number) continue;
    leastUpward = Math.min(leastUpward, axes[3 * move - 1], axes[3 * move + 2]);
  }
  return { profile: profileOf(cutter), leastUpward };
}

/** Whether a finisher could touch places on the part, leaning no further than its program does. */
export class Fit {
  private readonly upright: Dropper;
  private readonly leaning: AxialDropper;
  private readonly leastUpward: number;

  constructor(tree: MeshTree, { profile, leastUpward }: Finisher) {
    this.upright = new Dropper(tree, profile);
    this.leaning = new AxialDropper(tree, profile);
    this.leastUpward = leastUpward;
  }

  reaches(point: Vec3, normal: Vec3): boolean {
    if (this.uprightStandOff(point, normal) <= TIGHT) return true;
    if (this.leastUpward === 1) return false;
    if (this.reachesAlong(normal, point, normal)) return true;
    if (this.leaning.profile.flat === 0) return false;
    const side = squareTo(normal);
    const ways = [side, cross(normal, side)].flatMap((way) => [way, scaled(way, -1)]);
    return HEEL_ANGLES.some((angle) =>
      ways.some((way) =>
        this.reachesAlong(moved(scaled(normal, cos(angle)), way, sin(angle)), point, normal),
      ),
    );
  }

  /** How far, along the normal, the rest of the part holds the cutter off a point. */
  private uprightStandOff([x, y, z]: Vec3, [nx, ny, nz]: Vec3): number {
    const { profile } = this.upright;
    const sideways = length2(nx, ny);
    const reach = contactRadius(profile, sideways / nz);
    const scale = sideways > 1e-9 ? reach / sideways : 0;
    const touching = z - heightAt(profile, reach);
    return (this.upright.drop(x + scale * nx, y + scale * ny, touching) - touching) * nz;
  }

  private reachesAlong(wanted: Vec3, point: Vec3, normal: Vec3): boolean {
    const { leaning, leastUpward } = this;
    const shrink = Math.sqrt(1 - leastUpward * leastUpward) / length2(wanted[0], wanted[1]);
    const axis: Vec3 =
      wanted[2] >= leastUpward ? wanted : [shrink * wanted[0], shrink * wanted[1], leastUpward];
    const upward = dot(normal, axis);
    const across = moved(normal, axis, -upward);
    const sideways = lengthOf3(across);
    const reach = sideways > 1e-9 ? contactRadius(leaning.profile, sideways / upward) : 0;
    const tip = moved(
      moved(point, across, reach && reach / sideways),
      axis,
      -heightAt(leaning.profile, reach),
    );
    return !leaning.isHeldAbove({ tip, axis }, TIGHT / upward);
  }
}
