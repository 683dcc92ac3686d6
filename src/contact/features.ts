import { contactRadius, heightAt, type Profile } from '../tooling/profile.ts';

/** A facet steeper than this is left to its edges, which lie within a millionth of its height in plan. */
const VERTICAL_SLOPE = 1e6;
/** Offsets in `corners` of a triangle, and of its copy as seen from the far end of a move. */
export const NEAR = 0;
export const FAR = 9;

/**
 * Rests an upright cutter, whose axis is the line x = y = 0, on facets, edges and vertices, and keeps the
 * highest contact. Numbers pass through `corners` and the fields, because a call would box them.
 *
 * The tip's height when touching a point p is p.z - heightAt(|p.xy|). That is concave in p, so the best
 * point of a segment is the best point of its line, clamped, and vertices need no case of their own.
 */
export class FeatureDrop {
  /** x, y, z of up to six corners, relative to the axis. */
  readonly corners = new Float64Array(18);
  // Fields start as fractions so that the engine stores them as floating point from the first.
  /** The tip height to beat. */
  best = 0.5;
  /** The contact that gave `best`, relative to the axis. */
  contactX = 0.5;
  contactY = 0.5;
  contactZ = 0.5;
  /** How `best` would change as the cutter moved in X and in Y. */
  gradientX = 0.5;
  gradientY = 0.5;
  /** For a contact during a move, the share of the move made by then. */
  fraction = 0.5;
  /** Set by `triangle` unless the facet's whole plane is too low to matter. */
  isPlaneInReach = false;

  private readonly profile: Profile;
  private readonly hasCone: boolean;
  /** The line being solved: its squared distance from the axis, its slope, and the stretch of it in reach. */
  private lineDistanceSq = 0.5;
  private lineSlope = 0.5;
  private from = 0.5;
  private to = 0.5;
  /** The answer for that line, measured uphill from its nearest point to the axis. */
  private along = 0.5;

  constructor(profile: Profile) {
    this.profile = profile;
    this.hasCone = profile.coneStart < profile.radius;
  }

  /** Rests on the triangle at `at`. Returns whether that raised `best`. */
  triangle(at: number): boolean {
    const v = this.corners;
    const ax = v[at];
    const ay = v[at + 1];
    const ux = v[at + 3] - ax;
    const uy = v[at + 4] - ay;
    const uz = v[at + 5] - v[at + 2];
    const wx = v[at + 6] - ax;
    const wy = v[at + 7] - ay;
    const wz = v[at + 8] - v[at + 2];
    const nx = uy * wz - uz * wy;
    const ny = uz * wx - ux * wz;
    const nz = ux * wy - uy * wx;
    const sidewaysSq = nx * nx + ny * ny;
    let u = -1;
    let w = -1;
    let rest = -1;
    if (sidewaysSq < VERTICAL_SLOPE * VERTICAL_SLOPE * nz * nz) {
      const { profile } = this;
      const inverse = 1 / nz;
      const gx = -nx * inverse;
      const gy = -ny * inverse;
      // The contact with the plane is `scale` times the gradient from the axis, and `rise` above the tip.
      let scale = 0;
      let rise = 0;
      if (sidewaysSq > 0 && this.hasCone) {
        const slope = Math.sqrt(gx * gx + gy * gy);
        const distance = contactRadius(profile, slope);
        scale = distance / slope;
        rise = heightAt(profile, distance);
      } else if (sidewaysSq > 0) {
        const upward = Math.abs(nz);
        if (profile.corner > 0) scale = (profile.corner * upward) / Math.sqrt(sidewaysSq + nz * nz);
        rise = profile.corner - scale;
        if (profile.flat > 0) scale += (profile.flat * upward) / Math.sqrt(sidewaysSq);
      }
      const px = gx * scale - ax;
      const py = gy * scale - ay;
      const z = v[at + 2] + gx * px + gy * py;
      const tip = z - rise;
      if (tip <= this.best) return false;
      u = (px * wy - py * wx) * inverse;
      w = (ux * py - uy * px) * inverse;
      rest = 1 - u - w;
      if (u >= 0 && w >= 0 && rest >= 0) {
        this.isPlaneInReach = true;
        this.best = tip;
        this.contactX = px + ax;
        this.contactY = py + ay;
        this.contactZ = z;
        this.gradientX = gx;
        this.gradientY = gy;
        return true;
      }
    }
    // The plane's contact is outside, so the facet's lies on an edge that it is beyond.
    this.isPlaneInReach = true;
    let raised = w < 0 && this.edge(at, at + 3);
    if (u < 0 && this.edge(at, at + 6)) raised = true;
    if (rest < 0 && this.edge(at + 3, at + 6)) raised = true;
    return raised;
  }

  /** Rests on the inside of the parallelogram that edge a-b sweeps from NEAR to FAR. */
  sweptEdge(a: number, b: number): boolean {
    const v = this.corners;
    const ux = v[b] - v[a];
    const uy = v[b + 1] - v[a + 1];
    const uz = v[b + 2] - v[a + 2];
    const wx = v[FAR + a] - v[a];
    const wy = v[FAR + a + 1] - v[a + 1];
    const wz = v[FAR + a + 2] - v[a + 2];
    const inverse = 1 / (ux * wy - uy * wx);
    const gx = (uz * wy - wz * uy) * inverse;
    const gy = (wz * ux - uz * wx) * inverse;
    const slope = Math.sqrt(gx * gx + gy * gy);
    if (!(slope < VERTICAL_SLOPE)) return false;
    const distance = contactRadius(this.profile, slope);
    const scale = slope > 0 ? distance / slope : 0;
    const px = gx * scale - v[a];
    const py = gy * scale - v[a + 1];
    const u = (px * wy - py * wx) * inverse;
    const w = (ux * py - uy * px) * inverse;
    if (u < 0 || u > 1 || w < 0 || w > 1) return false;
    const z = v[a + 2] + u * uz + w * wz;
    const tip = z - heightAt(this.profile, distance);
    if (tip <= this.best) return false;
    this.best = tip;
    this.contactX = gx * scale;
    this.contactY = gy * scale;
    this.contactZ = z;
    this.gradientX = gx;
    this.gradientY = gy;
    this.fraction = w;
    return true;
  }

  /** Rests on the segment between two corners, ends included. Sets `fraction` to the place along it. */
  edge(first: number, second: number): boolean {
    const v = this.corners;
    const { profile } = this;
    const low = v[first + 2] <= v[second + 2] ? first : second;
    const high = first + second - low;
    if (v[high + 2] <= this.best) return false;
    let ex = v[high] - v[low];
    let ey = v[high + 1] - v[low + 1];
    let length = Math.sqrt(ex * ex + ey * ey);
    let slope = 0;
    if (length > 1e-11) {
      const inverse = 1 / length;
      ex *= inverse;
      ey *= inverse;
      slope = (v[high + 2] - v[low + 2]) * inverse;
    } else {
      // An upright edge is met at its top.
      ex = 1;
      ey = length = 0;
    }
    const aside = v[high] * ey - v[high + 1] * ex;
    const reachSq = profile.radius * profile.radius - aside * aside;
    if (reachSq < 0) return false;
    const reach = Math.sqrt(reachSq);
    const top = v[high] * ex + v[high + 1] * ey;
    const from = Math.max(top - length, -reach);
    const to = Math.min(top, reach);
    if (from > to || v[high + 2] - slope * (top - to) <= this.best) return false;

    let along: number;
    if (slope === 0 || to <= 0) along = 0;
    else if (this.hasCone || (profile.corner > 0 && profile.flat > 0)) {
      const nearest = Math.max(from, 0);
      const clearance = heightAt(profile, Math.sqrt(aside * aside + nearest * nearest));
      if (v[high + 2] - slope * (top - to) - clearance <= this.best) return false;
      this.lineDistanceSq = aside * aside;
      this.lineSlope = slope;
      this.from = nearest;
      this.to = to;
      if (this.hasCone) this.solveCone();
      else this.solveCorner();
      along = this.along;
    } else if (profile.corner === 0) along = reach;
    else along = (reach * slope) / Math.sqrt(1 + slope * slope);
    along = Math.min(Math.max(along, from), to);

    const distance = Math.sqrt(aside * aside + along * along);
    const z = v[high + 2] - slope * (top - along);
    const tip = z - heightAt(profile, distance);
    if (tip <= this.best) return false;
    this.best = tip;
    this.contactX = along * ex + aside * ey;
    this.contactY = along * ey - aside * ex;
    this.contactZ = z;
    const fromHigh = length > 0 ? (top - along) / length : 0;
    this.fraction = high === first ? fromHigh : 1 - fromHigh;
    if (distance < 1e-9) {
      this.gradientX = slope * ex;
      this.gradientY = slope * ey;
    } else {
      const isTangent = along > 1e-9 && along < top && along > top - length;
      const scale = isTangent ? slope / along : slopeAt(profile, distance) / distance;
      this.gradientX = scale * this.contactX;
      this.gradientY = scale * this.contactY;
    }
    return true;
  }

  private solveCone(): void {
    const { coneSlope, coneStart, corner, flat } = this.profile;
    const { lineSlope: slope, lineDistanceSq: asideSq } = this;
    if (slope >= coneSlope) {
      this.along = this.to;
      return;
    }
    const alongSq = (asideSq * slope * slope) / (coneSlope * coneSlope - slope * slope);
    if (asideSq + alongSq >= coneStart * coneStart) this.along = Math.sqrt(alongSq);
    else if (corner === 0) this.along = Math.sqrt(flat * flat - asideSq);
    else this.solveCorner();
  }

  /**
   * Finds where the line is tangent to the corner's torus. With r the distance from the axis, that is
   * the one root of (r - flat) · sqrt(along² / r² + slope²) = corner · slope, whose left side only rises.
   */
  private solveCorner(): void {
    const { flat, corner } = this.profile;
    const { lineSlope: slope, lineDistanceSq: asideSq } = this;
    let low = Math.max(this.from, Math.sqrt(Math.max(0, flat * flat - asideSq)));
    let high = this.to;
    let along = high;
    let isLowTried = false;
    for (let step = 0; step < 60 && low < high; step++) {
      const distanceSq = asideSq + along * along;
      const distance = Math.sqrt(distanceSq);
      const sine = along / distance;
      const root = Math.sqrt(sine * sine + slope * slope);
      const excess = (distance - flat) * root - corner * slope;
      if (excess > 0) high = along;
      else low = along;
      const rate = sine * (root + ((distance - flat) * asideSq) / (root * distance * distanceSq));
      let next = along - excess / rate;
      if (Math.abs(next - along) < 1e-9) break;
      if (!(next > low && next < high)) {
        next = isLowTried || low === 0 ? (low + high) / 2 : low;
        isLowTried = true;
      }
      along = next;
    }
    this.along = along;
  }
}

const EQUATOR_SLOPE = 1e4;

/** The underside's slope at a distance from the axis; very steep but finite at a ball's equator. */
export function slopeAt(profile: Profile, distance: number): number {
  if (distance <= profile.flat) return 0;
  if (profile.coneStart < profile.radius && distance >= profile.coneStart) return profile.coneSlope;
  if (profile.corner === 0) return 0;
  const across = distance - profile.flat;
  const riseSq = profile.corner * profile.corner - across * across;
  return riseSq > 0 ? Math.min(EQUATOR_SLOPE, across / Math.sqrt(riseSq)) : EQUATOR_SLOPE;
}
