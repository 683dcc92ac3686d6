import { cos } from '../../base/maths.ts';
import { canLean } from '../../contact/tilt.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { dot, moved, type Pose, UP } from '../../geometry/vector.ts';
import { type Profile, sagOf } from '../../tooling/profile.ts';
import { withinLimit } from '../lean/aim.ts';
import type { Spacing } from '../site.ts';
import { spanOf } from '../strip/course.ts';
import type { Brief, Station } from '../strip/station.ts';
import { Gaps } from './gaps.ts';
import { offsetShape, Relief } from './relief.ts';
import { DiscUnderside, PointedUnderside } from './underside.ts';

export type Gauging = Pick<Brief, 'profile' | 'limit' | 'spacing'>;

/** A cutter in contact, in the frame of a gauge's relief. */
export interface Fit {
  readonly axis: Vec3;
  /** The middle of the disc of its corner's centres, or the tip of a pointed cutter. */
  readonly centre: Vec3;
  /** The width of its strip. With a set step-over, a number that grows as that would. Only ratios mean anything. */
  readonly merit: number;
  /** How far to the left of the station the middle of that strip lies. */
  readonly aside: number;
  /** What it leaves on the station's own line. */
  readonly standOff: number;
}

/** The ridge between two contacts may reach this share of the one asked for, which leaves room for smoothing. */
const INNER_RIDGE = 0.75;
/** A strip counts for this many times less for each ridge height by which that is passed. */
const SPLIT = 8;
const NO_STRIP = 1e-3;
/** With a set step-over, ridges under this are all as good. */
const SMOOTH = 0.0005;
/** A cutter that leans further from the normal than this is on its side, and has no underside. */
const LEAST_UPRIGHT = 0.2;

/** The cutter's centre is this share of its flat behind the station, so that its toe starts outside the part. */
const SETBACK = 0.2;

/** Drops the exact cutter on the shape of the part at one station, and tells how good a strip it cuts. */
export class StripGauge {
  /** Offset by the corner, if the cutter has a flat. */
  readonly relief: Relief;
  /** The x over which the cutter's centre belongs. The shape is known best under a cutter that stays near it. */
  readonly home: number;
  private readonly profile: Profile;
  private readonly spacing: Spacing;
  private readonly limit: number;
  private readonly leastRise: number;
  private readonly up: Vec3;
  private readonly offset: number;
  private readonly gaps: Gaps;

  /** A single pose takes the cutter's span as its step-over. */
  constructor({ profile, limit, spacing = { stepover: spanOf(profile) } }: Gauging, station: Station) {
    this.profile = profile;
    this.home = -SETBACK * profile.flat;
    this.spacing = spacing;
    this.limit = limit;
    this.leastRise = cos(limit);
    this.offset = canLean(profile) ? profile.corner : 0;
    this.relief = new Relief(offsetShape(station.shape, this.offset, spanOf(profile)), station.feed);
    this.up = this.relief.fromWorld(UP);
    this.gaps = new Gaps(this.offset);
  }

  /** With its centre over x, y. An axis past the tilt limit is drawn back to it, and pays in width. */
  fit(wanted: Vec3, x: number, y: number): Fit {
    const { relief, profile, gaps } = this;
    const isPast = dot(wanted, this.up) < this.leastRise;
    const allowed = isPast ? relief.fromWorld(withinLimit(relief.toWorld(wanted), this.limit)) : wanted;
    const axis = allowed[2] > LEAST_UPRIGHT ? allowed : UP;
    let z = relief.heightAt(x, y);
    if (canLean(profile)) gaps.drop(new DiscUnderside(relief, profile.flat, [x, y, z], axis));
    else {
      // Its gaps are distances, which are heights only when it is nearly in contact.
      z += sagOf(profile, Math.sqrt(Math.max(0, 1 - axis[2] * axis[2])), axis[2]);
      gaps.drop(new PointedUnderside(relief, profile, [x, y, z], axis));
    }
    const merit = this.merit();
    const aside = (gaps.left + gaps.right) / 2;
    return { axis, centre: [x, y, z - gaps.fall], merit, aside, standOff: gaps.leftAt(0) };
  }

  poseOf(fit: Pick<Fit, 'axis' | 'centre'>): Pose {
    const { relief } = this;
    const axis = relief.toWorld(fit.axis);
    return { tip: moved(relief.toWorld(fit.centre, relief.shape.point), axis, -this.offset), axis };
  }

  private merit(): number {
    const { gaps, spacing } = this;
    if ('scallop' in spacing) {
      // A pose that cuts no strip is still better for coming nearer to one.
      const width = gaps.widthUnder(spacing.scallop) + NO_STRIP / (1 + gaps.least());
      return width / (1 + SPLIT * Math.max(0, gaps.ridge() / spacing.scallop - INNER_RIDGE));
    }
    const height = gaps.heightAcross(spacing.stepover);
    return 1 / Math.sqrt(Math.sqrt(Math.max(height, gaps.ridge()) + SMOOTH));
  }
}
