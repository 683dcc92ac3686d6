import { NumberList } from '../../base/buffers.ts';
import type { Crossings } from './crossings.ts';
import { normalPart } from './normals.ts';

/** A quad's state: this while it waits to be drawn, plus 1 for each corner in a flat cell. */
const WAITING = 8;
const WAITING_AND_FLAT = WAITING + 4;

/** A tile's quads, one round each crossing, and their triangles. Flat stretches are merged. */
export class Quads {
  readonly positions = new NumberList(Float32Array);
  readonly normals = new NumberList(Float32Array);
  /** Four vertices for each quad, anticlockwise round its edge's axis. */
  corners = new Int32Array(0);
  private states = new Uint8Array(0);
  /** For each flat quad: the next quad in the direction from corner 0 to corner 1, then from 0 to 3. */
  private neighbours = new Int32Array(0);
  private readonly triangles = new NumberList(Uint32Array);
  /** The quads of the rectangle being merged, row by row. */
  private readonly patch = new NumberList(Int32Array);
  private readonly byCorner = new Int32Array(4);
  private readonly crossings: Crossings;

  constructor(crossings: Crossings) {
    this.crossings = crossings;
  }

  clear(): void {
    const { count } = this.crossings;
    if (count > this.states.length) {
      this.states = new Uint8Array(2 * count);
      this.corners = new Int32Array(8 * count);
      this.neighbours = new Int32Array(4 * count);
    }
    this.states.fill(0, 0, count);
    this.positions.length = this.normals.length = this.triangles.length = 0;
  }

  /** Marks a quad as this tile's own. */
  draw(quad: number): void {
    this.states[quad] += WAITING;
  }

  /** Takes the four quads round a flat cell, each given as four times its number plus its corner there. */
  joinFlat(list: Int32Array, first: number): void {
    const { byCorner } = this;
    for (let i = first; i < first + 4; i++) {
      byCorner[list[i] & 3] = list[i] >> 2;
      this.states[list[i] >> 2]++;
    }
    this.neighbours[2 * byCorner[2]] = byCorner[3];
    this.neighbours[2 * byCorner[2] + 1] = byCorner[1];
  }

  triangulate(): { positions: Float32Array; normals: Float32Array; triangles: Uint32Array } {
    for (let quad = 0; quad < this.crossings.count; quad++) {
      if (this.states[quad] === WAITING_AND_FLAT) this.merge(quad);
      else if (this.states[quad] >= WAITING) this.split(quad);
    }
    // Keep only the vertices in use.
    const triangles = this.triangles.toArray();
    const numbers = new Int32Array(this.positions.length / 3).fill(-1);
    let used = 0;
    for (let i = 0; i < triangles.length; i++) {
      if (numbers[triangles[i]] < 0) numbers[triangles[i]] = used++;
      triangles[i] = numbers[triangles[i]];
    }
    const positions = new Float32Array(3 * used);
    const normals = new Float32Array(3 * used);
    for (let vertex = 0; vertex < numbers.length; vertex++) {
      for (let axis = 0; axis < 3 && numbers[vertex] >= 0; axis++) {
        positions[3 * numbers[vertex] + axis] = this.positions.values[3 * vertex + axis];
        normals[3 * numbers[vertex] + axis] = this.normals.values[3 * vertex + axis];
      }
    }
    return { positions, normals, triangles };
  }

  /** Splits along the diagonal that passes nearer the crossing's tangent plane, which follows creases. */
  private split(quad: number): void {
    const { corners, crossings } = this;
    const p = this.positions.values;
    const a = corners[4 * quad];
    const b = corners[4 * quad + 1];
    const c = corners[4 * quad + 2];
    const d = corners[4 * quad + 3];
    let offAC = 0;
    let offBD = 0;
    for (let axis = 0; axis < 3; axis++) {
      const normal = normalPart(crossings.normals.values[quad], axis);
      const twice = 2 * crossings.points.values[3 * quad + axis];
      offAC += normal * (p[3 * a + axis] + p[3 * c + axis] - twice);
      offBD += normal * (p[3 * b + axis] + p[3 * d + axis] - twice);
    }
    const isAC = Math.abs(offAC) <= Math.abs(offBD);
    this.addTriangle(quad, a, b, isAC ? c : d);
    this.addTriangle(quad, isAC ? a : b, c, d);
    this.states[quad] = 0;
  }

  /** Draws the flat rectangle that starts at a quad as a fan. It keeps every rim vertex, so nothing cracks. */
  private merge(start: number): void {
    const { patch, corners } = this;
    const width = this.gatherPatch(start);
    const height = patch.length / width;
    const quads = patch.values;
    if (width * height <= width + height) {
      for (let i = 0; i < patch.length; i++) this.split(quads[i]);
      return;
    }
    const hub = corners[4 * quads[(height >> 1) * width + (width >> 1)]];
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const quad = quads[row * width + column];
        const at = 4 * quad;
        if (row === 0) this.addTriangle(quad, hub, corners[at], corners[at + 1]);
        if (column === width - 1) this.addTriangle(quad, hub, corners[at + 1], corners[at + 2]);
        if (row === height - 1) this.addTriangle(quad, hub, corners[at + 2], corners[at + 3]);
        if (column === 0) this.addTriangle(quad, hub, corners[at + 3], corners[at]);
        this.states[quad] = 0;
      }
    }
  }

  /** Grows a rectangle of waiting flat quads, first along and then across, and returns its width. */
  private gatherPatch(start: number): number {
    const { patch, states, neighbours } = this;
    patch.length = 0;
    for (let quad = start; states[quad] === WAITING_AND_FLAT; quad = neighbours[2 * quad]) patch.push(quad);
    const width = patch.length;
    for (;;) {
      const next = neighbours[2 * patch.values[patch.length - width] + 1];
      if (states[next] !== WAITING_AND_FLAT) break;
      patch.push(next);
    }
    patch.length -= patch.length % width;
    return width;
  }

  private addTriangle(quad: number, a: number, b: number, c: number): void {
    if (this.crossings.kinds.values[quad] & 1) this.triangles.push3(a, b, c);
    else this.triangles.push3(a, c, b);
  }
}
