import { clamp, cos, DEGREE, length2 } from '../../base/maths.ts';
import type { Vec3 } from '../../geometry/box.ts';
import { unit, UP } from '../../geometry/vector.ts';
import type { Fit, StripGauge } from '../snug/gauge.ts';
import { normalOn } from '../snug/relief.ts';
import { climbed, type Tried } from './climb.ts';
import { type Hull, normalOf, turned } from './hull.ts';

/** Steeper faces are the cutter's side, and their partners slivers. */
export const STEEPEST_FACE = 61 * DEGREE;

/** A lean ahead (x) and to the left (y), as slopes from the ground's normal under the cutter's centre. */
export interface Seat extends Tried {
  readonly fit: Fit;
}

export interface Winner extends Seat {
  /** The face whose axis cut the widest strip. */
  readonly face: number;
}

/** The most that a strip loses for leaving the last lean. */
const CHANGING = 0.1;
/**
 * Every face is tried again when a strip is this much narrower than the last, or when the cutter leans back by this
 * share of the gauge's scale, as it does once the hollow that it follows has swung across the feed.
 */
const [NARROWED, BACKWARD] = [0.75, 0.05];
/** The cutter is searched for again if centring its strip moves it more than this many radii. */
const CENTRED = 0.03;
/** The lean is refined until the rim's height is known to this. */
const PRECISION = 0.0005;
const MOST_ROUNDS = 3;

/** Finds the axis at one station, after Tsainis, Papazafeiropoulos and Stergiou, "A novel convex hull method…". */
export class HullSearch {
  private readonly hull: Hull;
  private readonly gauge: StripGauge;
  private readonly last?: Winner;
  /** How far to the left of the station the cutter's centre is, and the ground's normal there. */
  private shift: number;
  private normal: Vec3;

  constructor(hull: Hull, gauge: StripGauge, last?: Winner) {
    this.hull = hull;
    this.gauge = gauge;
    this.last = last;
    this.shift = last?.fit.centre[1] ?? 0;
    this.normal = normalOn(gauge.relief, gauge.home, this.shift);
  }

  winner(): Winner {
    const { last, hull, gauge } = this;
    if (!last) return this.refined(this.bestOf(hull.faces.keys()));
    const near = this.refined(this.bestOf([last.face, ...hull.faces[last.face].neighbours]));
    if (near.fit.merit > NARROWED * last.fit.merit && near.x > -BACKWARD * gauge.scale) return near;
    const fresh = new HullSearch(hull, gauge).winner();
    return fresh.fit.merit > (1 + CHANGING / 2) * near.fit.merit ? fresh : near;
  }

  /** The axis that lays a face on the triangle of ground beneath it. */
  private proposedBy(face: number): Seat {
    const { points, faces } = this.hull;
    const { relief, home } = this.gauge;
    const { corners, normal } = faces[face];
    const [a, b, c] = corners.map((corner): Vec3 => {
      const [x, y] = [points[corner][0] + home, points[corner][1] + this.shift];
      return [x, y, relief.heightAt(x, y)];
    });
    const axis = turned(UP, normal, normalOf(a, b, c));
    const slopeOf = (k: number) => axis[k] / Math.max(0.1, axis[2]) - this.normal[k] / this.normal[2];
    return this.seatAt(slopeOf(0), slopeOf(1));
  }

  private bestOf(faces: Iterable<number>): Winner {
    const leastRise = cos(STEEPEST_FACE);
    let best: Winner | undefined;
    for (const face of faces) {
      if (best && this.hull.faces[face].normal[2] < leastRise) continue;
      const seat = this.proposedBy(face);
      if (!best || seat.score > best.score * (1 + 1e-9)) best = { ...seat, face };
    }
    return best!;
  }

  /** The faces are few, so the axis is improved from the best one's, or from the normal or the last axis if better. */
  private refined(proposed: Winner): Winner {
    const { last } = this;
    const { scale, reach } = this.gauge;
    const kept = last && this.seatAt(last.x, last.y);
    let seat = [this.seatAt(0, 0), proposed, kept ?? proposed].reduce((a, b) => (b.score > a.score ? b : a));
    for (let round = 0, step = scale / (seat === kept ? 16 : 3); round < MOST_ROUNDS; round++, step /= 2) {
      seat = climbed((x, y) => this.seatAt(x, y), seat, step, PRECISION / reach);
      const before = this.shift;
      this.shift = clamp(before - seat.fit.aside, -reach, reach);
      this.normal = normalOn(this.gauge.relief, this.gauge.home, this.shift);
      seat = this.seatAt(seat.x, seat.y);
      if (Math.abs(this.shift - before) < CENTRED * reach) break;
    }
    return { ...seat, face: proposed.face };
  }

  private seatAt(x: number, y: number): Seat {
    const { normal, last, shift } = this;
    const axis = unit([x + normal[0] / normal[2], y + normal[1] / normal[2], 1]);
    const fit = this.gauge.fit(axis, this.gauge.home, shift);
    const change = last ? this.gauge.shareOf(length2(x - last.x, y - last.y)) : 0;
    return { x, y, fit, score: fit.merit / (1 + CHANGING * change) };
  }
}
