import { DEGREE } from '../../base/maths.ts';
import type { Nearest } from '../../contact/clearance/clearance.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { distance } from '../../geometry/polyline.ts';
import { minus, type Pose } from '../../geometry/vector.ts';
import type { Section } from '../../tooling/assembly.ts';
import { distanceToProfile, type Profile } from '../../tooling/profile.ts';
import { type ContactPoint, localBoundOf, MOST_LEAN, type Orientation, poseAt } from '../orient/pose.ts';
import { LEAST_LEAN } from '../strip/curvature-match.ts';

/** A point that is in the tool's way, and the gap that it must be given before the tool is tried again. */
export interface Obstruction extends Pick<Nearest, 'point' | 'section'> {
  readonly needs: number;
}

/** What a tool must keep to. */
export interface Room {
  readonly profile: Profile;
  readonly grain: Grain;
  /** An angle that the axis can surely swing and stay within its limits. Negative beyond them. */
  swingOf(axis: Vec3): number;
  obstructionAt(pose: Pose): Obstruction | undefined;
}

export type Rest = Orientation & Pose;

/** How finely orientations are tried. A window that is narrower than the steps may be missed. */
export interface Grain {
  /** The first azimuth that will do is then brought nearer to the feed, by halving this step. */
  readonly azimuth: number;
  readonly halvings: number;
  readonly lean: number;
  readonly precision: number;
}

export const FINE: Grain = { azimuth: 8 * DEGREE, halvings: 2, lean: 0.5 * DEGREE, precision: 0.01 * DEGREE };
/** For asking only whether there is any rest. */
export const COARSE: Grain = { azimuth: 15 * DEGREE, halvings: 0, lean: 2 * DEGREE, precision: 2 * DEGREE };

const MOST_TRIES = 12;
const MOST_KEPT = 16;

/** The signed distance from a section of a tool to a point. */
export function gapTo(
  { profile, rise, length }: Omit<Section, 'part' | 'margin'>,
  { tip, axis }: Pose,
  point: Vec3,
): number {
  const [x, y, z] = minus(point, tip);
  const height = x * axis[0] + y * axis[1] + z * axis[2];
  const out = Math.sqrt(Math.max(0, x * x + y * y + z * z - height * height));
  return Math.max(distanceToProfile(profile, out, height - rise), height - rise - length);
}

/**
 * Finds how a cutter can rest on one point. Asking the part is dear, so each point that it names is kept, and
 * rules out other orientations for next to nothing.
 */
class LeanSearch {
  private readonly contact: ContactPoint;
  private readonly room: Room;
  private readonly floor: number;
  /** The gap to each changes by no more than `lever` for each radian of lean. */
  private readonly met: (Obstruction & { readonly lever: number })[] = [];

  constructor(contact: ContactPoint, room: Room, floor: number) {
    this.floor = floor;
    this.contact = contact;
    this.room = room;
  }

  leastAt(azimuth: number): Rest | undefined {
    const { contact, room } = this;
    let lean = Math.max(this.floor, localBoundOf(contact, room.profile, azimuth));
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      lean = this.nextHopeful(lean, azimuth);
      if (lean > MOST_LEAN) break;
      const pose = poseAt(contact, room.profile, lean, azimuth);
      const found = room.obstructionAt(pose);
      if (!found) return { ...pose, lean, azimuth };
      const { point, section, needs } = found;
      this.met.unshift({
        point,
        section,
        needs,
        lever: distance(point, contact.point) + room.profile.corner + 1e-9,
      });
      this.met.splice(MOST_KEPT);
    }
    return undefined;
  }

  /** The least lean from this one on that nothing known forbids. */
  private nextHopeful(from: number, azimuth: number): number {
    const { grain } = this.room;
    let [low, high] = [from, from];
    for (; high <= MOST_LEAN;) {
      const barred = this.barredFor(high, azimuth);
      if (barred === 0) break;
      low = high;
      high += Math.max(grain.lean, barred);
    }
    while (high <= MOST_LEAN && high - low > grain.precision) {
      const middle = (low + high) / 2;
      if (this.barredFor(middle, azimuth) > 0) low = middle;
      else high = middle;
    }
    return high;
  }

  /** How much more lean is surely of no use, or 0 if this one may do. */
  private barredFor(lean: number, azimuth: number): number {
    const pose = poseAt(this.contact, this.room.profile, lean, azimuth);
    const { met, room } = this;
    for (let i = 0; i < met.length; i++) {
      const own = met[i];
      const lack = own.needs - gapTo(own.section, pose, own.point);
      if (lack <= 0) continue;
      // What bars one orientation mostly bars the next, so it is tried first.
      met.copyWithin(1, 0, i)[0] = own;
      return lack / own.lever;
    }
    return Math.max(0, -room.swingOf(pose.axis));
  }
}

/**
 * The free azimuth that is nearest to the feed, with its least lean from `floor` up, after Li, "Process Planning for Five-Axis
 * Milling of Sculptured Surfaces". Of two that are as near, it takes the axis that is nearer to `before`.
 */
export function leastLeanAt(
  contact: ContactPoint,
  room: Room,
  before: Vec3,
  floor = LEAST_LEAN,
): Rest | undefined {
  const search = new LeanSearch(contact, room, floor);
  const ahead = search.leastAt(0);
  if (ahead) return ahead;
  const { azimuth: step, halvings } = room.grain;
  const nearestAt = (off: number) =>
    [off, -off]
      .flatMap((azimuth) => search.leastAt(azimuth) ?? [])
      .sort((a, b) => distance(a.axis, before) - distance(b.axis, before))
      .at(0);
  for (let off = step; off < Math.PI + step; off += step) {
    let best = nearestAt(Math.min(off, Math.PI));
    if (!best) continue;
    for (let halving = 1; halving <= halvings; halving++)
      best = search.leastAt(best.azimuth - (Math.sign(best.azimuth) * step) / 2 ** halving) ?? best;
    return best;
  }
  return undefined;
}
