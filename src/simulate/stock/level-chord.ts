import type { Profile } from '../../tooling/profile.ts';

const BISECTIONS = 30;

/**
 * Where a level ray enters and leaves an upright tool that moves in a straight line. At each moment `t`
 * from 0 to 1 the ray's plane cuts the tool in a disc, and the ray cuts that disc in a chord; wanted are
 * the furthest ends of all those chords. Places along the ray count from where the tool starts.
 */
export class LevelChord {
  /** The ray's offset to the side of the tip, and its height above the tip, as the move starts. */
  side = NaN;
  height = NaN;
  /** How far the tool moves along the ray, to the side, and up. */
  advance = NaN;
  drift = NaN;
  climb = NaN;

  enter = NaN;
  leave = NaN;
  /** The moments at which the tool reaches `enter` and `leave`. */
  enterTime = NaN;
  leaveTime = NaN;

  private from = NaN;
  private to = NaN;
  // The square of half the chord is a t² + b t + c.
  private a = NaN;
  private b = NaN;
  private c = NaN;
  private readonly profile: Profile;

  constructor(profile: Profile) {
    this.profile = profile;
  }

  solve(): boolean {
    const { radius, flat, corner, coneStart, coneBase, coneSlope, shoulder } = this.profile;
    const { height, climb } = this;
    this.enter = Infinity;
    this.leave = -Infinity;
    if (this.during(shoulder, Infinity)) {
      this.setDisc(0, 0, radius * radius);
      this.widenByQuadric();
    }
    if (coneStart < radius && this.during(coneBase, shoulder)) {
      const start = coneStart + (height - coneBase) / coneSlope;
      const growth = -climb / coneSlope;
      this.setDisc(growth * growth, 2 * start * growth, start * start);
      this.widenByQuadric();
    }
    if (corner > 0 && this.during(0, coneBase)) {
      if (flat > 0) {
        this.widenByTorus(-1);
        this.widenByTorus(1);
      } else {
        this.setDisc(-climb * climb, 2 * climb * (height - corner), height * (2 * corner - height));
        this.widenByQuadric();
      }
    }
    return this.enter < this.leave;
  }

  /** Finds the time for which the ray is between two heights above the tip. */
  private during(low: number, high: number): boolean {
    const { height, climb } = this;
    if (climb === 0) {
      this.from = 0;
      this.to = 1;
      return height >= low && height <= high;
    }
    this.from = Math.max(0, (height - (climb > 0 ? high : low)) / climb);
    this.to = Math.min(1, (height - (climb > 0 ? low : high)) / climb);
    return this.from <= this.to;
  }

  /** Takes the square of the disc's radius as a t² + b t + c. */
  private setDisc(a: number, b: number, c: number): void {
    this.a = a - this.drift * this.drift;
    this.b = b + 2 * this.side * this.drift;
    this.c = c - this.side * this.side;
  }

  /** A chord's end is furthest at the start, at the finish, or when it stands still. */
  private widenByQuadric(): void {
    const { a, b, c, advance, from, to } = this;
    const stillSq = (b * b - 4 * a * c) / (4 * (advance * advance - a));
    // The form of the two roots that stays accurate as `a` vanishes.
    const q = -b / 2 - (b < 0 ? -1 : 1) * Math.abs(advance) * Math.sqrt(stillSq);
    for (let i = 0; i < 4; i++) {
      const t = i === 0 ? from : i === 1 ? to : i === 2 ? q / a : (c - stillSq) / q;
      if (t >= from && t <= to) this.widen(t, (a * t + b) * t + c);
    }
  }

  /** A torus has no closed form, but each end of the chord has only one turning point to bisect for. */
  private widenByTorus(direction: number): void {
    const { flat, corner } = this.profile;
    const { advance, drift, climb } = this;
    let { from, to } = this;
    for (let i = 0; i < BISECTIONS + 2 && from < to + (i === 0 ? 1 : 0); i++) {
      const t = i === 0 ? from : i === 1 ? to : (from + to) / 2;
      const below = corner - this.height + climb * t;
      const bulge = Math.sqrt(Math.max(1e-24, corner * corner - below * below));
      const radius = flat + bulge;
      const growth = (-below * climb) / bulge;
      const side = this.side - drift * t;
      const halfSq = radius * radius - side * side;
      this.widen(t, halfSq);
      // Where the ray misses the disc, head for where it comes closer.
      const gain =
        halfSq > 0
          ? direction * advance * Math.sqrt(halfSq) + radius * growth + side * drift
          : growth + Math.sign(side) * drift;
      if (gain > 0) from = t;
      else to = t;
    }
  }

  private widen(t: number, halfSq: number): void {
    if (halfSq < 0) return;
    const half = Math.sqrt(halfSq);
    const middle = this.advance * t;
    if (middle - half < this.enter) {
      this.enter = middle - half;
      this.enterTime = t;
    }
    if (middle + half > this.leave) {
      this.leave = middle + half;
      this.leaveTime = t;
    }
  }
}
