import type { Vec3 } from '../geometry/box.ts';
import type { Mesh } from '../geometry/mesh.ts';
import { cross, dot, moved, scaled, squareTo, unit } from '../geometry/vector.ts';
import type { Contact } from './axial.ts';
import type { FeatureDrop } from './features.ts';

/** A cutter's own coordinates: its tip is the origin and its axis is Z. */
export class Frame {
  x = 0.5;
  y = 0.5;
  z = 0.5;
  axisX = 0.5;
  axisY = 0.5;
  axisZ = 0.5;
  /** The frame's X, then its Y. */
  private readonly sides = new Float64Array(6);

  place(origin: Vec3, axis: Vec3, side = squareTo(axis)): void {
    [this.x, this.y, this.z] = origin;
    [this.axisX, this.axisY, this.axisZ] = axis;
    this.sides.set(side);
    this.sides.set(cross(axis, side), 3);
  }

  /** Moves to a nearby pose without spinning about the axis. */
  carry(origin: Vec3, axis: Vec3): void {
    const side = this.side(0);
    this.place(origin, axis, unit(moved(side, axis, -dot(side, axis))));
  }

  copy(other: Frame): void {
    this.place([other.x, other.y, other.z], [other.axisX, other.axisY, other.axisZ], other.side(0));
  }

  /** Writes the point at `from` in `points` to `to` in `local`, in this frame. */
  takePoint(points: Float64Array, from: number, local: Float64Array, to: number): void {
    const { sides } = this;
    const x = points[from] - this.x;
    const y = points[from + 1] - this.y;
    const z = points[from + 2] - this.z;
    local[to] = x * sides[0] + y * sides[1] + z * sides[2];
    local[to + 1] = x * sides[3] + y * sides[4] + z * sides[5];
    local[to + 2] = x * this.axisX + y * this.axisY + z * this.axisZ;
  }

  takeTriangle({ positions, triangles }: Mesh, triangle: number, local: Float64Array): void {
    for (let corner = 0; corner < 3; corner++) {
      this.takePoint(positions, 3 * triangles[3 * triangle + corner], local, 3 * corner);
    }
  }

  /** A contact found in this frame, in the part's coordinates. */
  contactOf({ best, contactX, contactY, contactZ, gradientX, gradientY }: FeatureDrop): Contact {
    return {
      lift: best,
      point: moved([this.x, this.y, this.z], this.direction(contactX, contactY, contactZ), 1),
      normal: unit(this.direction(-gradientX, -gradientY, 1)),
    };
  }

  private direction(x: number, y: number, z: number): Vec3 {
    return moved(moved(scaled([this.axisX, this.axisY, this.axisZ], z), this.side(0), x), this.side(3), y);
  }

  private side(at: number): Vec3 {
    return [this.sides[at], this.sides[at + 1], this.sides[at + 2]];
  }
}
