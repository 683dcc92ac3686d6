import { clamp, cos, length2 } from '../../base/maths.ts';
import { canLean } from '../../contact/tilt.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { dot, minus, moved, type Pose, UP } from '../../geometry/vector.ts';
import { type Profile, sagOf } from '../../tooling/profile.ts';
import { withinLimit } from '../lean/aim.ts';
import type { Spacing } from '../site.ts';
import { spanOf } from '../strip/course.ts';
import type { Brief, Station } from '../strip/station.ts';
import { tamed } from '../strip/tame.ts';
import { Gaps } from './gaps.ts';
import { normalOn, offsetShape, Relief } from './relief.ts';
import { DiscUnderside, PointedUnderside } from './underside.ts';

export type Gauging = Pick<Brief, 'profile' | 'limit' | 'spacing'>;

/** A cutter in contact, in the frame of a gauge's relief. */
export interface Fit {
  readonly axis: Vec3;
  /** The middle of the disc of its corner's centres, or the tip of a pointed cutter. */
  readonly centre: Vec3;
  /**
   * The width of its strip, or with a set step-over a number that grows as that would, less something for an awkward
   * pose. Only ratios mean anything.
   */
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
/** The most that a strip loses for leaning at all, for leaning back, and for being cut at the side of the cutter. */
const [LEANING, TRAILING, OFF_CENTRE] = [0.05, 0.5, 0.1];
/** Less than any real strip is wide. */
const NO_STRIP = 1e-3;
/** With less of its axis along the normal than this, a cutter is on its side and has no underside. */
const LEAST_UPRIGHT = 0.2;

/**
 * In a hollow it is the toe that cuts, so the centre keeps this share of the flat behind the station, or a pass would
 * begin inside the part's edge. A hollow less deep than this under the flat asks for less.
 */
const [SETBACK, HOLLOW] = [0.6, 0.05];

/** Drops the exact cutter on the shape of the part at one station, and tells how good a strip it cuts. */
export class StripGauge {
  /** Offset by the corner, if the cutter has a flat. */
  readonly relief: Relief;
  /** The x over which the cutter's centre belongs. The shape is known best under a cutter that stays near it. */
  readonly home: number;
  /** The radius of the end that is laid on the part. */
  readonly reach: number;
  /** About as much lean as the ground's curvature can ask for. */
  readonly scale: number;
  private readonly profile: Profile;
  private readonly spacing: Spacing;
  private readonly limit: number;
  private readonly leastRise: number;
  private readonly up: Vec3;
  private readonly offset: number;
  private readonly gaps: Gaps;

  /** A single pose takes the cutter's span as its step-over. */
  constructor({ profile, limit, spacing = { stepover: spanOf(profile) } }: Gauging, station: Station) {
    const { greatest, least } = station.curvature;
    const depth = (greatest * profile.flat * profile.flat) / 2;
    const span = spanOf(profile);
    this.reach = profile.flat || profile.radius;
    this.scale = clamp(this.reach * Math.max(greatest, -least), 0.002, 0.5);
    this.home = -SETBACK * profile.flat * clamp(depth / HOLLOW, 0, 1);
    this.profile = profile;
    this.spacing = spacing;
    this.limit = limit;
    this.leastRise = cos(limit);
    this.offset = canLean(profile) ? profile.corner : 0;
    this.relief = new Relief(offsetShape(tamed(station.shape, span), this.offset, span), station.feed);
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
    const width = this.width();
    const aside = (gaps.left + gaps.right) / 2;
    const [ahead, left] = minus(axis, normalOn(relief, x, y));
    const offCentre = (aside - y) / this.reach;
    const loss =
      LEANING * this.shareOf(length2(ahead, left)) +
      TRAILING * this.shareOf(Math.max(0, -ahead)) +
      OFF_CENTRE * offCentre * offCentre;
    const merit = width / (1 + loss);
    // A point may lie between two of the lines that were measured.
    const centre: Vec3 = [x, y, Math.max(z - gaps.fall, relief.heightAt(x, y))];
    return { axis, centre, merit, aside, standOff: gaps.leftAt(0) };
  }

  /** From 0 for no lean to 1 for much more than the ground asks for. */
  shareOf(lean: number): number {
    return lean / (lean + this.scale);
  }

  poseOf(fit: Fit): Pose {
    const { relief } = this;
    const axis = relief.toWorld(fit.axis);
    return { tip: moved(moved(relief.shape.point, relief.toWorld(fit.centre), 1), axis, -this.offset), axis };
  }

  private width(): number {
    const { gaps, spacing } = this;
    if ('scallop' in spacing) {
      // A pose that cuts no strip is still better for coming nearer to one.
      const width = gaps.widthUnder(spacing.scallop) + NO_STRIP / (1 + gaps.least());
      return width / (1 + SPLIT * Math.max(0, gaps.ridge() / spacing.scallop - INNER_RIDGE));
    }
    const height = gaps.heightAcross(spacing.stepover);
    return 1 / Math.sqrt(Math.sqrt(Math.max(height, gaps.ridge())));
  }
}
