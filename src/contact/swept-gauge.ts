import type { Profile } from '../tooling/profile.ts';

/**
 * The signed distance from a point to a tool at one pose, and how it changes with the pose. Numbers pass
 * through the fields, because a call would box them.
 */
export class PoseGauge {
  // Fields start as fractions so that the engine stores them as floating point from the first.
  /** The point, from the tip. */
  x = 0.5;
  y = 0.5;
  z = 0.5;
  /** The unit axis. */
  axisX = 0.5;
  axisY = 0.5;
  axisZ = 0.5;

  distance = 0.5;
  /** The point's height along the axis, its distance from the axis, and the unit direction of that. */
  height = 0.5;
  radius = 0.5;
  outX = 0.5;
  outY = 0.5;
  outZ = 0.5;
  /** The tool's outward normal nearest the point: its parts away from the axis and along it. */
  outward = 0.5;
  upward = 0.5;

  measure(profile: Profile): void {
    const { x, y, z, axisX, axisY, axisZ } = this;
    const height = x * axisX + y * axisY + z * axisZ;
    const outX = x - height * axisX;
    const outY = y - height * axisY;
    const outZ = z - height * axisZ;
    const radius = Math.sqrt(outX * outX + outY * outY + outZ * outZ);
    const scale = radius > 1e-9 ? 1 / radius : 0;
    this.outX = outX * scale;
    this.outY = outY * scale;
    this.outZ = outZ * scale;
    this.height = height;
    this.radius = radius;
    this.measureInPlane(profile);
  }

  /** Sets the distance and normal from `radius` and `height`. The distance is that of distanceToProfile. */
  measureInPlane(profile: Profile): void {
    const { radius, height } = this;
    const across = radius - profile.flat;
    const below = profile.corner - height;
    const side = radius - profile.radius;
    const over = height - profile.shoulder;
    let distance = -height;
    let outward = 0;
    let upward = -1;
    let isOnCorner = across > 0 && below > 0;
    if (profile.coneSlope !== Infinity) {
      const cosine = 1 / Math.sqrt(1 + profile.coneSlope * profile.coneSlope);
      const sine = profile.coneSlope * cosine;
      if (over < 0 && side * cosine + over * sine > 0) {
        this.distance = Math.sqrt(side * side + over * over);
        this.outward = side / this.distance;
        this.upward = over / this.distance;
        return;
      }
      isOnCorner = across > 0 && across * cosine < below * sine;
      const toCone = across * sine + below * cosine - profile.corner;
      if (toCone > distance) {
        distance = toCone;
        outward = sine;
        upward = -cosine;
      }
    }
    if (isOnCorner) {
      const length = Math.sqrt(across * across + below * below);
      distance = length - profile.corner;
      outward = across / length;
      upward = -below / length;
    }
    if (side > distance || (over >= 0 && side > 0)) {
      distance = side;
      outward = 1;
      upward = 0;
    }
    this.distance = distance;
    this.outward = outward;
    this.upward = upward;
  }

  /** How much the distance falls, to first order, with the change of tip and axis stored at `at`. */
  fallWith(change: Float64Array, at: number): number {
    const { outX, outY, outZ, outward, upward } = this;
    const tipOut = change[at] * outX + change[at + 1] * outY + change[at + 2] * outZ;
    const tipUp = change[at] * this.axisX + change[at + 1] * this.axisY + change[at + 2] * this.axisZ;
    const axisOut = change[at + 3] * outX + change[at + 4] * outY + change[at + 5] * outZ;
    return outward * tipOut + upward * tipUp + (this.height * outward - this.radius * upward) * axisOut;
  }
}
