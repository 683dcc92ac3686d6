import { leastBetween } from '../../base/roots.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { distanceToProfile, type Profile } from '../../tooling/profile.ts';
import type { Ground } from './relief.ts';

/** A cutter over some ground, seen from behind as it is carried along x. */
export interface Underside {
  /** It lies this far to each side of `middle`. */
  readonly middle: number;
  readonly half: number;
  /** The least gap on the line at this y. Negative is a gouge. */
  gapAt(y: number): number;
  /** After `gapAt`, how much more than that gap the line must be expected to keep. */
  readonly doubt: number;
}

/** A flat cutter, or the centres of a bull-nose's corner over ground that is offset by it. */
export class DiscUnderside implements Underside {
  readonly middle: number;
  readonly half: number;
  doubt = 0.5;
  private readonly ground: Ground;
  private readonly centre: Vec3;
  private readonly fallX: number;
  private readonly fallY: number;
  /** Half the longest chord, measured along x. */
  private readonly reach: number;
  /** How far ahead the middle of a chord lies, for each unit to the left. */
  private readonly shear: number;

  constructor(ground: Ground, radius: number, centre: Vec3, axis: Vec3) {
    const sideOn = 1 - axis[1] * axis[1];
    this.ground = ground;
    this.centre = centre;
    this.middle = centre[1];
    this.half = radius * Math.sqrt(sideOn);
    this.fallX = axis[0] / axis[2];
    this.fallY = axis[1] / axis[2];
    this.reach = (radius * axis[2]) / Math.sqrt(sideOn);
    this.shear = (-axis[0] * axis[1]) / sideOn;
  }

  gapAt(y: number): number {
    const { ground, centre, fallX } = this;
    const aside = y - this.middle;
    const share = aside / this.half;
    const reach = this.reach * Math.sqrt(Math.max(0, 1 - share * share));
    const x = centre[0] + this.shear * aside;
    const z = centre[2] - (fallX * this.shear + this.fallY) * aside;
    const toe = z - fallX * reach - ground.heightAt(x + reach, y);
    const heel = z + fallX * reach - ground.heightAt(x - reach, y);
    const bow = toe + heel - 2 * (z - ground.heightAt(x, y));
    const least = toe < heel ? toe : heel;
    // Where the toe takes over from the heel, the ground that lies hollow between them is cut by neither.
    this.doubt = bow < 0 ? Math.min(toe - least, -bow) : 0;
    if (2 * bow <= Math.abs(heel - toe)) return least;
    // The ground bulges, and comes nearest under the flat.
    const ahead = (reach * (heel - toe)) / (2 * bow);
    return Math.min(least, z - fallX * ahead - ground.heightAt(x + ahead, y));
  }
}

/** A V or a taper. It has no flat to make a second dip, so the least gap is found by a plain search. */
export class PointedUnderside implements Underside {
  readonly middle: number;
  readonly half: number;
  readonly doubt = 0;
  private readonly ground: Ground;
  private readonly profile: Profile;
  private readonly tip: Vec3;
  private readonly axis: Vec3;

  constructor(ground: Ground, profile: Profile, tip: Vec3, axis: Vec3) {
    const rim = profile.radius * Math.sqrt(1 - axis[1] * axis[1]);
    const [shoulder, nose] = [profile.shoulder * axis[1], profile.corner * axis[1]];
    const right = Math.min(shoulder - rim, nose - profile.corner);
    const left = Math.max(shoulder + rim, nose + profile.corner);
    this.middle = tip[1] + (left + right) / 2;
    this.half = (left - right) / 2;
    this.ground = ground;
    this.profile = profile;
    this.tip = tip;
    this.axis = axis;
  }

  gapAt(y: number): number {
    const { ground, profile, tip, axis } = this;
    const aside = y - tip[1];
    const gapOver = (ahead: number) => {
      const up = ground.heightAt(tip[0] + ahead, y) - tip[2];
      const height = ahead * axis[0] + aside * axis[1] + up * axis[2];
      const outSq = ahead * ahead + aside * aside + up * up - height * height;
      return distanceToProfile(profile, Math.sqrt(Math.max(0, outSq)), height);
    };
    const reach = profile.radius + profile.shoulder * Math.abs(axis[0]);
    return gapOver(leastBetween(gapOver, -reach, reach, reach / 300));
  }
}
