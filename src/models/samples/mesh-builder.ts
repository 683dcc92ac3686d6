import { NumberList } from '../../base/buffers.ts';
import type { Mesh } from '../../geometry/mesh.ts';

/** Collects vertices and faces. Faces are given anticlockwise, as seen from outside. */
export class MeshBuilder {
  private readonly positions = new NumberList(Float64Array);
  private readonly triangles = new NumberList(Uint32Array);

  /** Rounded as STL rounds, so that a sample and its exported file are the same part. */
  vertex(x: number, y: number, z: number): number {
    this.positions.push3(Math.fround(x) + 0, Math.fround(y) + 0, Math.fround(z) + 0);
    return this.positions.length / 3 - 1;
  }

  coordinate(vertex: number, axis: 0 | 1 | 2): number {
    return this.positions.values[3 * vertex + axis];
  }

  /** Leaves out a triangle with a repeated vertex, so that a quad may close to a point. */
  triangle(a: number, b: number, c: number): void {
    if (a !== b && b !== c && c !== a) this.triangles.push3(a, b, c);
  }

  quad(a: number, b: number, c: number, d: number): void {
    this.triangle(a, b, c);
    this.triangle(a, c, d);
  }

  /**
   * Joins two anticlockwise loops that start side by side: an outer to an inner, or a wall's foot to its
   * top. They may differ in length.
   */
  band(outer: readonly number[], inner: readonly number[]): void {
    this.strip([...outer, outer[0]], [...inner, inner[0]]);
  }

  /** Joins two lines of vertices that run left to right, keeping level along both. */
  strip(lower: readonly number[], upper: readonly number[]): void {
    const lowerSteps = lower.length - 1;
    const upperSteps = upper.length - 1;
    for (let i = 0, j = 0; i < lowerSteps || j < upperSteps;) {
      if ((i + 0.5) * upperSteps <= (j + 0.5) * lowerSteps) this.triangle(lower[i], lower[++i], upper[j]);
      else this.triangle(upper[j], lower[i], upper[++j]);
    }
  }

  /** The loop's vertices again, at another height. */
  copyAt(loop: readonly number[], z: number): number[] {
    return loop.map((vertex) => this.vertex(this.coordinate(vertex, 0), this.coordinate(vertex, 1), z));
  }

  /** Closes a top with vertical walls and a base at Z 0. The whole rim must be in sight of x, y. */
  closeBelow(rim: readonly number[], x: number, y: number): void {
    const foot = this.copyAt(rim, 0);
    this.band(foot, rim);
    this.fan(foot.toReversed(), this.vertex(x, y, 0));
  }

  /** Fills a loop with triangles that meet at one vertex. */
  fan(loop: readonly number[], centre: number): void {
    loop.forEach((vertex, i) => this.triangle(vertex, loop[(i + 1) % loop.length], centre));
  }

  toMesh(): Mesh {
    return { positions: this.positions.toShared(), triangles: this.triangles.toShared() };
  }
}
