import { clamp, length2 } from '../../base/maths.ts';
import { Travel } from '../../machine/motion.ts';
import { heightAt, type Profile } from '../../tooling/profile.ts';
import { LevelChord } from './level-chord.ts';
import { packNormal } from './normals.ts';
import type { Axis, Course, Sweep } from './sweep.ts';

/** Lengths below this are rounding. */
const TINY = 1e-9;
const ON_RIM = 1e-7;

/** The radius of the solid at a height above its tip. */
export function radiusAt(profile: Profile, height: number): number {
  if (height >= profile.shoulder) return profile.radius;
  if (height > profile.coneBase) return profile.coneStart + (height - profile.coneBase) / profile.coneSlope;
  return profile.flat + Math.sqrt(Math.max(0, height * (2 * profile.corner - height)));
}

/** The exact volume swept by a tool that points straight down. Times run from 0 to 1 along the move. */
export class UprightSweep implements Sweep {
  lowest = NaN;
  minX = NaN;
  maxX = NaN;
  minY = NaN;
  maxY = NaN;
  enter = NaN;
  leave = NaN;

  readonly profile: Profile;
  private readonly rise: number;
  private readonly isBall: boolean;
  private readonly chord: LevelChord;
  private x = NaN;
  private y = NaN;
  private z = NaN;
  private dx = NaN;
  private dy = NaN;
  private dz = NaN;
  /** The move seen from above: its length and unit direction. */
  private run = NaN;
  private headingX = NaN;
  private headingY = NaN;
  /** Its height at the start (the lower end, if it is vertical), its slope, and the sine of that slope. */
  private base = NaN;
  private slope = NaN;
  private lean = NaN;
  /** The solid's radius at the ceiling last bounded. */
  private reach = NaN;
  /** The last ray, and for a Z ray how far the tool had run when it was lowest there. */
  private rayAxis: Axis = 2;
  private rayX = NaN;
  private rayY = NaN;
  private lowestRun = NaN;

  /** The solid's tip is `rise` above the programmed point. */
  constructor(profile: Profile, rise = 0) {
    this.profile = profile;
    this.rise = rise;
    this.isBall = profile.flat === 0 && profile.coneSlope === Infinity;
    this.chord = new LevelChord(profile);
  }

  follow({ tips, travels }: Course, move: number, from: number, to: number): void {
    const end = 3 * move;
    const start = move === 0 || travels[move] === Travel.jump ? end : end - 3;
    const dx = tips[end] - tips[start];
    const dy = tips[end + 1] - tips[start + 1];
    const dz = tips[end + 2] - tips[start + 2];
    this.x = tips[start] + from * dx;
    this.y = tips[start + 1] + from * dy;
    this.z = tips[start + 2] + from * dz + this.rise;
    this.dx = (to - from) * dx;
    this.dy = (to - from) * dy;
    this.dz = Math.abs((to - from) * dz) < TINY ? 0 : (to - from) * dz;
    this.lowest = this.z + Math.min(0, this.dz);
    const run = length2(this.dx, this.dy);
    const isVertical = run < TINY;
    this.run = isVertical ? 0 : run;
    this.headingX = isVertical ? 1 : this.dx / run;
    this.headingY = isVertical ? 0 : this.dy / run;
    this.base = isVertical ? this.lowest : this.z;
    this.slope = isVertical ? 0 : this.dz / run;
    this.lean = this.slope / Math.sqrt(1 + this.slope * this.slope);
  }

  boundBelow(ceiling: number): boolean {
    if (!(this.lowest < ceiling)) return false;
    this.reach = radiusAt(this.profile, ceiling - this.lowest);
    this.minY = this.y + Math.min(0, this.dy) - this.reach;
    this.maxY = this.y + Math.max(0, this.dy) + this.reach;
    return true;
  }

  boundStrip(fromY: number, toY: number): boolean {
    const { dx, dy, reach } = this;
    const gap = Math.max(0, fromY - (this.maxY - reach), this.minY + reach - toY);
    if (gap > reach) return false;
    let first = 0;
    let last = dx;
    if (dy !== 0) {
      first = dx * clamp((fromY - reach - this.y) / dy, 0, 1);
      last = dx * clamp((toY + reach - this.y) / dy, 0, 1);
    }
    const half = Math.sqrt(reach * reach - gap * gap);
    this.minX = this.x + Math.min(first, last) - half;
    this.maxX = this.x + Math.max(first, last) + half;
    return true;
  }

  /** The lowest height that the solid reaches over a point; Infinity if it passes by. */
  floorAt(x: number, y: number): number {
    const { profile, headingX, headingY } = this;
    const along = (x - this.x) * headingX + (y - this.y) * headingY;
    const aside = (y - this.y) * headingX - (x - this.x) * headingY;
    const halfSq = profile.radius * profile.radius - aside * aside;
    if (halfSq < 0) return Infinity;
    // The underside's height there is convex in time, so the best moment within the move is the
    // nearest to the best moment on an endless one.
    const best = along - (this.isBall ? this.lean * Math.sqrt(halfSq) : this.leadAt(Math.abs(aside)));
    const run = best < 0 ? 0 : best > this.run ? this.run : best;
    const aheadSq = (along - run) * (along - run);
    if (aheadSq > halfSq + TINY) return Infinity;
    this.lowestRun = run;
    const height = this.isBall
      ? profile.radius - Math.sqrt(Math.abs(halfSq - aheadSq))
      : heightAt(profile, Math.sqrt(aheadSq + aside * aside));
    return this.base + this.slope * run + height;
  }

  /** The moment at which the solid was lowest over the point last asked of `floorAt`. */
  lowestTime(): number {
    return this.run > 0 ? this.lowestRun / this.run : this.dz < 0 ? 1 : 0;
  }

  /** The height of the programmed point at a moment. */
  tipHeight(time: number): number {
    return this.z - this.rise + time * this.dz;
  }

  /** The first moment at which the solid is below `top` over the point last asked of `floorAt`. */
  firstTouch(x: number, y: number, top: number): number {
    const along = (x - this.x) * this.headingX + (y - this.y) * this.headingY;
    const aside = (y - this.y) * this.headingX - (x - this.x) * this.headingY;
    const half = Math.sqrt(Math.max(0, this.profile.radius ** 2 - aside * aside));
    let before = this.run > 0 ? Math.max(0, (along - half) / this.run) : 0;
    let after = this.lowestTime();
    for (let time = before; (after - before) * (this.run + Math.abs(this.dz)) > 1e-4;) {
      const underside =
        this.z + time * this.dz + heightAt(this.profile, length2(along - time * this.run, aside));
      if (underside < top) after = time;
      else before = time;
      time = (before + after) / 2;
    }
    return after;
  }

  crossUpright(x: number, y: number, ceiling: number): boolean {
    const floor = this.floorAt(x, y);
    if (!(floor < ceiling)) return false;
    this.rayAxis = 2;
    this.rayX = x;
    this.rayY = y;
    this.enter = floor;
    this.leave = Infinity;
    return true;
  }

  crossLevel(axis: 0 | 1, across: number, z: number): boolean {
    const { chord } = this;
    chord.side = across - (axis === 0 ? this.y : this.x);
    chord.height = z - this.z;
    chord.advance = axis === 0 ? this.dx : this.dy;
    chord.drift = axis === 0 ? this.dy : this.dx;
    chord.climb = this.dz;
    if (!chord.solve()) return false;
    this.rayAxis = axis;
    this.enter = chord.enter + (axis === 0 ? this.x : this.y);
    this.leave = chord.leave + (axis === 0 ? this.x : this.y);
    return true;
  }

  faceNormal(leaving: boolean): number {
    const { chord, rayAxis } = this;
    const { radius, flat, corner, coneStart, coneSlope, shoulder } = this.profile;
    const time = rayAxis === 2 ? this.lowestTime() : leaving ? chord.leaveTime : chord.enterTime;
    const along = leaving ? chord.leave : chord.enter;
    // From the point to the tool's axis.
    const x = time * this.dx - (rayAxis === 2 ? this.rayX - this.x : rayAxis === 0 ? along : chord.side);
    const y = time * this.dy - (rayAxis === 2 ? this.rayY - this.y : rayAxis === 1 ? along : chord.side);
    const height = (rayAxis === 2 ? this.enter - this.z : chord.height) - time * this.dz;
    const distance = length2(x, y);
    if (height > shoulder + ON_RIM) return packNormal(x, y, 0);
    if (distance > radius - ON_RIM && this.dz !== 0 && time > 0 && time < 1) {
      // A rim has no normal of its own: the face it leaves contains the direction of travel.
      return packNormal(x, y, Math.abs((x * this.dx + y * this.dy) / this.dz));
    }
    if (distance > coneStart && coneStart < radius) return packNormal(x, y, distance / coneSlope);
    if (distance <= flat || corner === 0) return packNormal(0, 0, 1);
    const share = (distance - flat) / distance;
    return packNormal(x * share, y * share, corner - height);
  }

  /** How far ahead of the axis a point `aside` from an endless move is when the solid is lowest over it. */
  private leadAt(aside: number): number {
    const { slope } = this;
    if (slope === 0) return 0;
    const { radius, flat, corner, coneStart, coneSlope } = this.profile;
    if (flat > 0 && corner > 0) return Math.sign(slope) * torusLead(flat, corner, Math.abs(slope), aside);
    if (aside < corner) {
      const lead = this.lean * Math.sqrt(corner * corner - aside * aside);
      if (lead * lead + aside * aside <= coneStart * coneStart) return lead;
    }
    const toRim = Math.sqrt(radius * radius - aside * aside);
    const spare = coneStart < radius ? coneSlope * coneSlope - slope * slope : 0;
    return (
      Math.sign(slope) * (spare > 0 ? Math.min(toRim, (aside * Math.abs(slope)) / Math.sqrt(spare)) : toRim)
    );
  }
}

/**
 * The same lead for a bull-nose, by Newton's method on the sine of the contact's bearing from the
 * direction of travel. The offset to the side is convex in that sine, so the method cannot wander.
 */
function torusLead(flat: number, corner: number, slope: number, aside: number): number {
  const slopeSq = slope * slope;
  const leastTilt = (aside - flat) / corner;
  let sine = aside / (flat + corner);
  if (leastTilt > 0) sine = Math.sqrt(Math.max(sine * sine, 1 + slopeSq - slopeSq / (leastTilt * leastTilt)));
  let distance = flat;
  for (let i = 0; i < 40; i++) {
    const spread = slopeSq + Math.max(0, 1 - sine * sine);
    const bulge = (corner * slope) / Math.sqrt(spread);
    distance = flat + bulge;
    const miss = sine * distance - aside;
    if (Math.abs(miss) < TINY) break;
    sine = Math.min(1, sine - miss / (distance + (sine * sine * bulge) / spread));
  }
  const lead = distance * Math.sqrt(Math.max(0, 1 - sine * sine));
  return Math.min(lead, Math.sqrt(Math.max(0, (flat + corner) ** 2 - aside * aside)));
}
